// The two kinds of lock. One is held briefly, to change notes. The other is held through a request, so that those take turns.
import { attempt, StorageUnavailableError } from '../errors.js'
import { listenTo } from '../stores/indexeddb/listen-to.js'
import { browserWindow, defaultStorage } from '../stores/web/web-storage.js'
import { atomically } from '../transaction/transaction.js'
import { hasOtherTabs, inTurn, locksOf } from '../transaction/turn.js'
import { unlessAborted } from '../transaction/unless-aborted.js'
import { databaseStorageOf } from './commits.js'
import { withLocks } from './network-lock.js'
import type { Outbox } from './outbox.js'
import { tidy } from './tidying.js'

const SUBJECT = 'connectBackend'

/** A tab that is awake ends its request within the timeout, and needs no more than this for the rest, but for a rare pull on the same line. */
const GRACE_MS = 1000

/** A turn takes milliseconds, or ten seconds after a tab has died in one. */
const TURN_WAIT_MS = 30_000

/** The longest wait that a timer takes. */
export const LONGEST_MS = 2 ** 31 - 1

/** What one request may do. Each call throws once the round is aborted, or the lock is lost. */
export interface Line {
  inTurn<R>(act: () => R | Promise<R>): Promise<R>
  request(subject: string, handler: (signal: AbortSignal) => unknown): Promise<unknown>
  tidy(): number
}

async function request(
  subject: string,
  handler: (signal: AbortSignal) => unknown,
  ended: AbortSignal,
  timeout: number,
): Promise<unknown> {
  ended.throwIfAborted()
  const controller = new AbortController()
  const { signal } = controller
  const end = (): void => controller.abort(ended.reason)
  const timer = setTimeout(
    () => controller.abort(new DOMException(`${subject}: no answer came within ${timeout} ms.`, 'TimeoutError')),
    Math.min(timeout, LONGEST_MS),
  )
  ended.addEventListener('abort', end)
  try {
    return await unlessAborted(() => handler(signal), signal)
  } finally {
    clearTimeout(timer)
    ended.removeEventListener('abort', end)
  }
}

/**
 * A tab that is frozen would keep its turn from every other. So it gives way, and asks again when it wakes. That comes too
 * late for a turn that has just been granted, so the wait has an end.
 */
async function inTurnAwake<R>(window: Window, act: () => Promise<R>): Promise<R> {
  const waiting = new AbortController()
  let wasFrozen = false
  const giveUp = (): void =>
    waiting.abort(new StorageUnavailableError(`${SUBJECT}: another tab keeps its turn. Show or close that tab.`))
  const timer = setTimeout(giveUp, TURN_WAIT_MS)
  const stopListening = listenTo(window, { freeze: () => ((wasFrozen = true), waiting.abort()) })
  const stopWaiting = (): void => (clearTimeout(timer), stopListening())
  try {
    return await inTurn(SUBJECT, () => (stopWaiting(), act()), waiting.signal).finally(stopWaiting)
  } catch (error) {
    if (!wasFrozen) throw error
    // No timer runs in a frozen tab.
    await new Promise((resolve) => setTimeout(resolve))
    return inTurnAwake(window, act)
  }
}

export class Turns {
  readonly #outboxes: readonly Outbox[]
  readonly #timeout: number
  #tidyings = 0

  constructor(outboxes: readonly Outbox[], timeout: number) {
    this.#outboxes = outboxes
    this.#timeout = timeout
  }

  /** Gives how often there has been anything new to tidy, so that a plan knows when it is out of date. */
  tidy(): number {
    return tidy(this.#outboxes) ? ++this.#tidyings : this.#tidyings
  }

  /** Runs `act` when no other tab is changing notes, and all that it can read is stored. With nothing to wait for, that is at once. */
  take<R>(act: () => R | Promise<R>): Promise<R> {
    const run = async (): Promise<R> => {
      for (let outbox; (outbox = this.#outboxes.find(({ hasWaitingCommit }) => hasWaitingCommit));) {
        outbox.hasWaitingCommit = false
        // One that cannot be stored is taken back, and its caller hears why.
        await databaseStorageOf(outbox)
          ?.flush()
          .catch(() => {})
      }
      // As a transaction, so that a storage which cannot be read does not pass for an empty one.
      for (const { notes } of this.#outboxes) atomically(() => notes.freshen())
      return act()
    }
    const window = this.#sharedWindow()
    if (window) return inTurnAwake(window, run)
    return this.#outboxes.some(databaseStorageOf) ? inTurn(SUBJECT, run) : run()
  }

  /** Runs `act` when no other tab has a request out. */
  async withLine<R>(stopped: AbortSignal, act: (line: Line) => Promise<R>): Promise<R> {
    const controller = new AbortController()
    const { signal } = controller
    const stop = (): void => controller.abort(stopped.reason)
    const line: Line = {
      inTurn: (step) => this.take(() => (signal.throwIfAborted(), step())),
      request: (subject, handler) => request(subject, handler, signal, this.#timeout),
      tidy: () => this.tidy(),
    }
    const window = this.#sharedWindow()
    stopped.throwIfAborted()
    stopped.addEventListener('abort', stop)
    try {
      if (!window) return await act(line)
      // One for each collection, as another backend may have a longer timeout. Every tab takes them in the same order.
      const names = this.#outboxes.map(({ table }) => `localrecord%backend-${table.prefix}`).sort()
      const claim = { names, patience: this.#timeout + GRACE_MS, ended: controller }
      return await withLocks(locksOf(SUBJECT, window), claim, () => act(line))
    } finally {
      stopped.removeEventListener('abort', stop)
    }
  }

  /** Undefined if no other tab can have these storages. */
  #sharedWindow(): Window | undefined {
    const window = browserWindow()
    const isShared = (outbox: Outbox): boolean =>
      !!databaseStorageOf(outbox) || outbox.table.storage === attempt(defaultStorage)
    return hasOtherTabs(window) && this.#outboxes.some(isShared) ? window : undefined
  }
}

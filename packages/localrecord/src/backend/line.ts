// The two locks. One is held briefly, to change notes. The other is held through a request, so that those take turns.
import { attempt } from '../errors.js'
import { browserWindow, defaultStorage } from '../stores/web/web-storage.js'
import { atomically } from '../transaction/transaction.js'
import { hasOtherTabs, inTurn, locksOf } from '../transaction/turn.js'
import { databaseStorageOf } from './commits.js'
import { withLock } from './network-lock.js'
import type { Outbox } from './outbox.js'
import { tidy } from './tidying.js'

const SUBJECT = 'connectBackend'

/** A tab that is awake ends its request within the timeout, and needs no more than this for the rest. */
const GRACE_MS = 1000

/** The longest wait that a timer takes. */
export const LONGEST_MS = 2 ** 31 - 1

/** What one request may do. Each call throws once the round is aborted, or the lock is lost. */
export interface Line {
  inTurn<R>(act: () => R | Promise<R>): Promise<R>
  request(subject: string, handler: (signal: AbortSignal) => unknown): Promise<unknown>
  tidy(): number
}

/** Ends at the abort, even if the handler takes no notice of it. */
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
    const aborted = new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason as Error)))
    return await Promise.race([aborted, handler(signal)])
  } finally {
    clearTimeout(timer)
    ended.removeEventListener('abort', end)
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
    return this.#sharedWindow() || this.#outboxes.some(databaseStorageOf) ? inTurn(SUBJECT, run) : run()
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
      const name = `localrecord%backend-${this.#outboxes[0]!.table.prefix.split(':')[0]}`
      const lock = { name, patience: this.#timeout + GRACE_MS, ended: controller }
      return await withLock(locksOf(SUBJECT, window), lock, () => act(line))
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

import { attempt, messageOf } from '../errors.js'
import { Listeners } from '../transaction/listeners.js'
import { page } from '../transaction/page.js'
import { databaseStorageOf } from './commits.js'
import { awaitsRow } from './discard-notes.js'
import { lacksMark, writeMarks } from './first-connection.js'
import { Turns } from './line.js'
import { allChanges, type Outbox } from './outbox.js'
import { outlookFor, waitsForRoom } from './outlook.js'
import { OtherIdError } from './pushing.js'
import { type Failure, runRound } from './round.js'
import { Alarm, Schedule } from './schedule.js'
import { fieldsToMend } from './tidying.js'
import type { BackendState } from './types.js'

/** How long changes gather before they are joined and sent. Another tab's are its own to see to, unless it does not. */
const GATHER_MS = 300
const OTHERS_WAIT_MS = 1000

/** On a server, and where site data is blocked, it never is. */
function isOpen({ table }: Outbox): boolean {
  return !!attempt(() => (table.buffer.store.requireOpen?.(), true))
}

function needsTidying(outbox: Outbox): boolean {
  return outbox.notes.untidy.size > 0 || outbox.cursor.hasUntriedRewind || lacksMark(outbox)
}

/** Runs one backend's work in this tab: its rounds, one at a time, and the tidying between them. */
export class Runner {
  readonly #listeners: Listeners
  readonly #outboxes: readonly Outbox[]
  readonly #turns: Turns
  readonly #schedule: Schedule
  readonly #tidying = new Alarm(() => void this.#tidy())
  /** Undefined while another backend has its collections. */
  #unwatch: (() => void)[] | undefined
  #queue: Promise<unknown> = Promise.resolve()
  /** The rounds that run or wait. */
  #rounds = 0
  #isRoundDue = false
  #stopping = new AbortController()
  #failure: (Failure & { readonly error: Error }) | undefined
  #hasReported = false

  constructor(outboxes: readonly Outbox[], { pullEvery, timeout }: { pullEvery: number; timeout: number }) {
    this.#outboxes = outboxes
    this.#turns = new Turns(outboxes, timeout)
    this.#schedule = new Schedule(() => this.#runPlanned(), pullEvery)
    this.#listeners = new Listeners('connectBackend', (error) => outboxes[0]!.notes.report(error))
  }

  get status(): BackendState['status'] {
    return this.#rounds ? 'syncing' : this.#failure ? 'failing' : 'idle'
  }

  get error(): Error | null {
    return this.#failure?.error ?? null
  }

  start(): void {
    if (this.error instanceof OtherIdError) {
      this.#failure = undefined
      this.#schedule.plan(0)
    }
    this.#schedule.start()
  }

  stop(): void {
    this.#schedule.stop()
    this.#stopping.abort(new DOMException('connectBackend: it was stopped.', 'AbortError'))
    this.#stopping = new AbortController()
  }

  takeUp(): void {
    if (this.#unwatch) return
    this.#unwatch = this.#outboxes.flatMap((outbox) => this.#watch(outbox))
    this.#tidying.set(GATHER_MS)
  }

  retire(): void {
    this.stop()
    this.#tidying.clear()
    for (const unwatch of this.#unwatch ?? []) unwatch()
    this.#unwatch = undefined
  }

  subscribe(listener: () => void): () => void {
    const stops = [
      this.#listeners.add(listener),
      ...this.#outboxes.flatMap((outbox) => [
        outbox.notes.watch(() => listener()),
        outbox.table.watch(() => outbox.mark || listener()),
      ]),
    ]
    return () => stops.forEach((stop) => stop())
  }

  async sync(): Promise<void> {
    const { signal } = this.#stopping
    // Later, as the caller may be in a transaction.
    const round = this.#queue.then(() => this.#runRound(signal))
    this.#queue = round.catch(() => {})
    if (!this.#rounds++) this.#listeners.callAll()
    return round
  }

  /** Runs `act` in a turn, with all changes read and joined, and then sends what it has set free. */
  async amend(act: () => Promise<void> | void): Promise<void> {
    if (page.transaction) await Promise.resolve()
    await this.#turns.take(async () => {
      for (const each of this.#outboxes) each.notes.suspectAll()
      const marking = writeMarks(this.#outboxes.filter(lacksMark))
      if (marking) await marking
      this.#turns.tidy()
      try {
        const storing = act()
        if (storing) await storing
      } finally {
        // Also if it is cut short, so that each record shows the changes that it still has.
        for (const each of this.#outboxes) each.notes.suspectAll()
        this.#turns.tidy()
      }
    })
    this.#schedule.plan(0)
  }

  async #runRound(stopped: AbortSignal): Promise<void> {
    if (!stopped.aborted) this.#schedule.roundBegan()
    const failure = OtherIdError.stillHolds(this.error)
      ? this.#failure
      : await runRound(this.#outboxes, this.#turns, stopped)
    const { error } = failure ?? {}
    if (!stopped.aborted) {
      const isError = error instanceof Error || error instanceof DOMException
      this.#failure = failure && { ...failure, error: isError ? error : new Error(messageOf(error), { cause: error }) }
      const hasEnded = this.#outboxes.some((outbox) =>
        /closed|erased/.test(attempt(() => databaseStorageOf(outbox))?.status ?? ''),
      )
      if (hasEnded) this.#schedule.stop()
    }
    this.#rounds--
    this.#schedule.roundEnded({ hasFailed: !!this.#failure })
    if (this.#isRoundDue) this.#schedule.plan(0)
    this.#isRoundDue = false
    this.#listeners.callAll()
    if (failure) throw error
  }

  #runPlanned(): void {
    if (this.#rounds) this.#isRoundDue = true
    // The state tells of a failure.
    else this.sync().catch(() => {})
  }

  #watch(outbox: Outbox): (() => void)[] {
    const { notes, table } = outbox
    const heard = (changes: readonly { origin: string }[]): void =>
      this.#tidying.set(changes.some(({ origin }) => origin === 'local') ? GATHER_MS : OTHERS_WAIT_MS)
    return [
      notes.watch(heard),
      table.watch((changes) => {
        for (const { key, origin } of changes) {
          if (origin !== 'remote') continue
          outbox.cursor.noteRemoteWrite(key)
          if (fieldsToMend(outbox, key) !== undefined) notes.untidy.add(key)
        }
        heard(changes)
      }),
    ]
  }

  #needsRound(): boolean {
    const changes = allChanges(this.#outboxes)
    // So that the app hears of it, and it is tried again.
    if (changes.some(waitsForRoom)) return true
    // After a failure the schedule has a pause of its own.
    if (changes.some((change) => awaitsRow(change) && !change.outbox.cursor.failure)) return true
    // Between this tab's rounds a request is another's, which may have failed there.
    return outlookFor(changes).due.some(({ state }) => state === 'waiting' || !this.#rounds)
  }

  async #tidy(): Promise<void> {
    const outboxes = this.#outboxes
    try {
      if (!outboxes.every(isOpen)) return
      for (const { notes } of outboxes) notes.freshen()
      if (outboxes.some(needsTidying)) {
        await this.#turns.take(async () => {
          this.#turns.tidy()
          await writeMarks(outboxes.filter(lacksMark))
        })
      }
      this.#hasReported = false
      if (this.#schedule.isStarted && !this.#failure?.endsPushing && this.#needsRound()) this.#schedule.plan(0)
    } catch (error) {
      if (!this.#hasReported) outboxes[0]!.notes.report(error)
      this.#hasReported = true
    }
  }
}

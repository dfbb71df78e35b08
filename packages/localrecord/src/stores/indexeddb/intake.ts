import { DamagedRecordError } from '../../errors.js'
import type { Backlog } from './backlog.js'
import type { Contents } from './contents.js'
import type { LifeCycle } from './life-cycle.js'
import { isNewer, type Log, type LogEntry, payloadOf } from './log.js'

/** Another tab's entry is its own to move, unless it has closed. */
const OTHERS_WAIT_MS = 2000

interface Parts<Change> {
  readonly life: LifeCycle
  readonly log: Log
  readonly backlog: Backlog<Change>
  readonly contents: Contents<Change>
  /** Has the backlog stored after that many milliseconds. */
  readonly storeAfter: (wait: number) => void
  readonly readDatabase: () => void
}

/** Takes in the log entries that other tabs, and earlier pages, have written. */
export class Intake<Change> {
  /** The keys of entries for another database. They go once a later read shows that ours is the one that lives. */
  readonly strays = new Set<string>()
  readonly #parts: Parts<Change>
  /** Entries that were heard of while rows were being read on which they may build, and how many such reads there are. */
  readonly #held: LogEntry[] = []
  #holds = 0
  #isStopped = false

  constructor(parts: Parts<Change>) {
    this.#parts = parts
  }

  hear(entry: LogEntry): void {
    if (this.#holds) this.#held.push(entry)
    else this.takeIn([entry])
  }

  /**
   * Keeps back these entries, and any that are heard of, until `read` is done. An entry that is applied before what it
   * builds on would show a record's older values for a moment.
   */
  async holdDuring(read: () => Promise<void>, entries: readonly LogEntry[] = []): Promise<void> {
    this.#held.push(...entries)
    this.#holds++
    await read()
    if (!--this.#holds) this.takeIn(this.#held.splice(0))
  }

  readLog(): void {
    const { log, backlog } = this.#parts
    const unknown = log.entries((key) => !backlog.has(key) && !this.strays.has(key))
    // A newer one was reported when it came.
    this.takeIn(unknown.filter((entry) => !isNewer(entry)))
  }

  takeIn(entries: readonly LogEntry[], wait = OTHERS_WAIT_MS): void {
    if (this.#isStopped) return
    const { life, log, backlog, contents, storeAfter, readDatabase } = this.#parts
    const changes = new Map<LogEntry, Change | undefined>()
    for (const entry of entries) {
      if (isNewer(entry)) {
        life.report(
          new DamagedRecordError(`${life.name}: a newer version of the app wrote ${entry.key}. Reload the page.`),
        )
      } else if ((log.databaseIdOf(entry.key) ?? log.databaseId) !== log.databaseId) {
        this.strays.add(entry.key)
        readDatabase()
      } else if (!backlog.has(entry.key)) {
        const payload = payloadOf(entry)
        changes.set(entry, payload === undefined ? undefined : contents.decode(payload))
      }
    }
    // First, as a subscriber that hears of them may build on them.
    for (const [entry, change] of changes) backlog.add(entry, change)
    const damaged = new Set(contents.takeIn([...changes.values()].filter((change) => change !== undefined)))
    for (const [entry, change] of changes) {
      if (change !== undefined && !damaged.has(change)) continue
      backlog.add(entry, undefined)
      contents.setAside(entry)
    }
    if (changes.size) storeAfter(wait)
  }

  stop(): void {
    this.#isStopped = true
  }
}

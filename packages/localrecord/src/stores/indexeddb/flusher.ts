import { isQuotaError } from '../storage-error.js'
import type { UpdateDatabase } from './update-database.js'
import type { UpdateLog } from './update-log.js'
import { mergeAll } from './updates.js'

/** How long updates gather before they go to the database, and the longest wait after a failure. */
export const GATHER_MS = 200
const LONGEST_RETRY_MS = 5000

interface Events {
  failed(error: unknown): void
  /** Updates that were never in the log are now in the database. */
  storedUnlogged(): void
}

/** Moves updates from the log to the database, one transaction at a time, and tries again until that works. */
export class Flusher {
  readonly #database: UpdateDatabase
  readonly #log: UpdateLog
  readonly #events: Events
  /** By log key. A damaged entry has no update, and only its key is to go. */
  readonly #logged = new Map<string, Uint8Array | undefined>()
  readonly #unlogged: Uint8Array[] = []
  #queue: Promise<unknown> = Promise.resolve()
  #timer: ReturnType<typeof setTimeout> | undefined
  #dueAt = Infinity
  #failures = 0
  #isStopped = false

  constructor(database: UpdateDatabase, log: UpdateLog, events: Events) {
    this.#database = database
    this.#log = log
    this.#events = events
  }

  /** Whether the document holds something that is neither in the log nor in the database. */
  get hasUnlogged(): boolean {
    return this.#unlogged.length > 0
  }

  addLogged(key: string, update: Uint8Array | undefined, wait: number): void {
    this.#logged.set(key, update)
    this.schedule(wait)
  }

  dropLogged(key: string): void {
    this.#logged.delete(key)
  }

  addUnlogged(update: Uint8Array): void {
    this.#unlogged.push(update)
    this.schedule(0)
  }

  /** Runs `act` once all that was asked for before it has ended. */
  inTurn(act: () => Promise<void>): Promise<void> {
    const turn = this.#queue.then(() => (this.#isStopped ? undefined : act()))
    this.#queue = turn.catch(() => {})
    return turn
  }

  flush(): Promise<void> {
    return this.inTurn(async () => {
      try {
        await this.#move()
        this.#failures = 0
      } catch (error) {
        if (this.#isStopped) throw error
        // A new connection may work where this one never will again. But it stores everything afresh, which takes room.
        if (!isQuotaError(error)) this.#database.disconnect()
        this.schedule(Math.min(GATHER_MS * 2 ** this.#failures, LONGEST_RETRY_MS))
        if (!this.#failures++) this.#events.failed(error)
        if ((error as Error).name !== 'InvalidStateError') throw error
        await this.#move()
        this.#failures = 0
      }
    })
  }

  schedule(wait: number): void {
    const dueAt = performance.now() + wait
    if (this.#isStopped || dueAt >= this.#dueAt) return
    clearTimeout(this.#timer)
    this.#dueAt = dueAt
    this.#timer = setTimeout(() => {
      this.#dueAt = Infinity
      const hasWork = this.#logged.size || this.hasUnlogged || this.#database.isDueForCompaction
      // The failure has been reported.
      if (hasWork) this.flush().catch(() => {})
    }, wait)
  }

  /** Resolves when the transaction in progress, if any, has ended. */
  stop(): Promise<unknown> {
    this.#isStopped = true
    clearTimeout(this.#timer)
    return this.#queue
  }

  async #move(): Promise<void> {
    const keys = [...this.#logged.keys()]
    const { length: unlogged } = this.#unlogged
    const updates = [...this.#unlogged, ...this.#logged.values()].filter((update) => !!update)
    await this.#database.write(updates.length ? mergeAll(updates) : undefined)
    this.#unlogged.splice(0, unlogged)
    for (const key of keys) this.#logged.delete(key)
    this.#log.remove(keys)
    if (unlogged) this.#events.storedUnlogged()
  }
}

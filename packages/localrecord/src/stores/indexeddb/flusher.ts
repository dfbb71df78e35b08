import { isQuotaError } from '../storage-error.js'

/** How long changes gather before they go to the database, and the longest wait after a failure. */
export const GATHER_MS = 200
const LONGEST_RETRY_MS = 5000

interface Work {
  isDue(): boolean
  run(): Promise<void>
  /** Called with the first failure of a series. */
  failed(error: unknown): void
  disconnect(): void
}

/** Decides when the database is used: one transaction at a time, and again until the work is done. */
export class Flusher {
  readonly #work: Work
  #queue: Promise<unknown> = Promise.resolve()
  #timer: ReturnType<typeof setTimeout> | undefined
  #dueAt = Infinity
  #failures = 0
  #isStopped = false

  constructor(work: Work) {
    this.#work = work
  }

  get isFailing(): boolean {
    return this.#failures > 0
  }

  /** Runs `act` once all that was asked for before it has ended. */
  inTurn(act: () => Promise<void>): Promise<void> {
    const turn = this.#queue.then(act)
    this.#queue = turn.catch(() => {})
    return turn
  }

  flush(): Promise<void> {
    return this.inTurn(async () => {
      try {
        await this.#work.run()
      } catch (error) {
        this.recover(error)
        // A connection that was closed without a word, or Firefox's first put after a full disk.
        if ((error as Error).name !== 'InvalidStateError') throw error
        await this.#work.run()
      }
      this.#failures = 0
    })
  }

  /** Plans the next try after a failure. */
  recover(error: unknown): void {
    if (this.#isStopped) return
    // A new connection may work where this one never will again.
    if (!isQuotaError(error)) this.#work.disconnect()
    this.schedule(Math.min(GATHER_MS * 2 ** this.#failures, LONGEST_RETRY_MS))
    if (!this.#failures++) this.#work.failed(error)
  }

  schedule(wait: number): void {
    const dueAt = performance.now() + wait
    if (this.#isStopped || dueAt >= this.#dueAt) return
    clearTimeout(this.#timer)
    this.#dueAt = dueAt
    this.#timer = setTimeout(() => {
      this.#dueAt = Infinity
      // A failure has been reported.
      if (this.#work.isDue()) this.flush().catch(() => {})
      else this.#failures = 0
    }, wait)
  }

  stop(): void {
    this.#isStopped = true
    clearTimeout(this.#timer)
  }
}

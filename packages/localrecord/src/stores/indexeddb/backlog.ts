import type { Log, LogEntry } from './log.js'

/** What this page knows of, and does not know to be in the database. */
export class Backlog<Change> {
  /** The changes that are in memory alone. */
  readonly unlogged = new Set<Change>()
  readonly #log: Log
  /** By log key, every tab's. A damaged entry has no change, and only its key is to go. */
  readonly #logged = new Map<string, { readonly text: string; readonly change: Change | undefined }>()
  /** How many keys localStorage had when this page last logged. */
  #length = 0

  constructor(log: Log) {
    this.#log = log
  }

  get isEmpty(): boolean {
    return !this.#logged.size && !this.unlogged.size
  }

  get keys(): string[] {
    return [...this.#logged.keys()]
  }

  get logged(): Change[] {
    return [...this.#logged.values()].flatMap(({ change }) => (change === undefined ? [] : [change]))
  }

  has(key: string): boolean {
    return this.#logged.has(key)
  }

  add({ key, text }: LogEntry, change: Change | undefined): void {
    this.#logged.set(key, { text, change })
  }

  /** Only for entries that are in the database. That a key has gone says nothing: an app may have cleared it. */
  drop(keys: Iterable<string>): void {
    for (const key of keys) this.#logged.delete(key)
  }

  /** Puts back the entries whose keys have gone, as later ones may build on them. Throws if there is no room. */
  restore(): void {
    for (const [key, { text, change }] of Array.from(this.#logged)) {
      if (change === undefined || this.#log.has(key)) continue
      const restored = this.#log.put({ key, text })
      if (restored.key !== key) this.#logged.delete(key)
      this.add(restored, change)
    }
  }

  /** As `restore`, at a cost that each write can pay: only if there is a sign that keys have gone. */
  restoreIfSwept(): void {
    const [oldest] = this.#logged.keys()
    const { length } = this.#log.storage
    if (oldest !== undefined && (length < this.#length || !this.#log.has(oldest))) this.restore()
  }

  noteLength(): void {
    this.#length = this.#log.storage.length
  }
}

import type { Connection } from './connection.js'
import { resultOf } from './requests.js'

/** What Chromium answers when the file of a large value is gone for good. Any other failure may pass. */
const LOST = new Set(['NotReadableError', 'NotFoundError'])
const TRIES = 3

/**
 * Reads past rows that the browser cannot read. One such row fails `getAll` as a whole, and in Chromium its own `get`
 * fails the transaction. So each is read by itself, and the transaction is run again without those that keep failing.
 */
export class RowReader {
  /** The names of the errors that each key has given in a row. */
  readonly #failures = new Map<IDBValidKey, string[]>()
  #failureCount = 0

  /** Runs a transaction that calls `read`, and again for as long as a row makes it fail. */
  async transact<R>(
    connection: Connection,
    mode: IDBTransactionMode,
    work: (transaction: IDBTransaction) => Promise<R>,
  ): Promise<R> {
    const before = this.#failureCount
    try {
      return await connection.transact(mode, work)
    } catch (error) {
      if (this.#failureCount === before) throw error
      return this.transact(connection, mode, work)
    }
  }

  /** A row that cannot be read is undefined. */
  read(store: IDBObjectStore, keys: readonly IDBValidKey[]): Promise<unknown[]> {
    return Promise.all(keys.map((key) => this.#readOne(store, key)))
  }

  /** Has the next read try every row anew. */
  forget(): void {
    this.#failures.clear()
  }

  /** Whether the browser says that this row can never be read again. */
  isLost(key: IDBValidKey): boolean {
    return !!this.#failures.get(key)?.every((name) => LOST.has(name))
  }

  async #readOne(store: IDBObjectStore, key: IDBValidKey): Promise<unknown> {
    const failures = this.#failures.get(key) ?? []
    if (failures.length >= TRIES) return undefined
    const reading = resultOf<unknown>(store.get(key))
    try {
      const row = await reading
      this.#failures.delete(key)
      return row ?? null
    } catch (error) {
      const { name } = error as Error
      if (name !== 'AbortError') {
        this.#failures.set(key, [...failures, name])
        this.#failureCount++
      }
      throw error
    }
  }
}

// The database, as docs/storage-format.md specifies it. It is y-indexeddb's, so that either can open the other's.
import { deleteDB, type IDBPDatabase, openDB } from 'idb'
import { isQuotaError } from '../storage-error.js'
import { areWorthCompacting } from './compaction.js'

const UPDATES = 'updates'
const CUSTOM = 'custom'

/** How long compaction rests after there was no room for it. */
const NO_ROOM_WAIT_MS = 60_000

/** The document's side of one transaction. */
export interface Exchange {
  /** Takes the stored updates that this page has not seen yet, and gives back those that are damaged. */
  receive(updates: Uint8Array[]): Uint8Array[]
  /** The whole document as one update. */
  snapshot(): Uint8Array
}

interface Events {
  /** Another page is deleting the database. */
  deleted(): void
  lost(): void
  /** The database that this page had read is not there any more. It refuses a new one by throwing. */
  missing(): void
}

/** A document's updates in IndexedDB. It connects whenever it has to. */
export class UpdateDatabase {
  readonly #name: string
  readonly #events: Events
  readonly #exchange: Exchange
  #connection: IDBPDatabase | undefined
  #hasConnected = false
  #needsSnapshot = false
  /** The highest key whose update this page has. Keys only rise, through compaction too. */
  #lastKey = 0
  /** The size in bytes of each sound row, by key. */
  readonly #sizes = new Map<number, number>()
  #mayCompactAt = 0
  /** What could not be read, to be set aside under these keys. */
  readonly #damaged = new Map<string, unknown>()

  constructor(name: string, events: Events, exchange: Exchange) {
    this.#name = name
    this.#events = events
    this.#exchange = exchange
  }

  get isDueForCompaction(): boolean {
    return this.#wouldCompact(undefined)
  }

  setAside(name: string, damaged: unknown): void {
    this.#damaged.set(`localrecord damaged ${name}`, damaged)
  }

  /** Hands the document what other pages have stored. */
  async read(): Promise<void> {
    const transaction = (await this.#connect()).transaction(UPDATES)
    await Promise.all([this.#receive(transaction.store), transaction.done])
  }

  /** Reads as `read` does, adds an update, and resolves when the transaction has completed. */
  async write(update: Uint8Array | undefined): Promise<void> {
    try {
      await this.#write(update)
    } catch (error) {
      if (!isQuotaError(error) || this.#needsSnapshot || !this.#wouldCompact(update)) throw error
      // Compaction needs room for a second copy of everything. The update alone may still fit.
      this.#mayCompactAt = performance.now() + NO_ROOM_WAIT_MS
      await this.#write(update)
    }
  }

  disconnect(): void {
    this.#connection?.close()
    this.#connection = undefined
  }

  async delete(): Promise<void> {
    this.disconnect()
    await deleteDB(this.#name)
  }

  #wouldCompact(update: Uint8Array | undefined): boolean {
    if (this.#needsSnapshot) return true
    const sizes = [...this.#sizes.values(), ...(update ? [update.byteLength] : [])]
    return performance.now() >= this.#mayCompactAt && areWorthCompacting(sizes)
  }

  async #write(update: Uint8Array | undefined): Promise<void> {
    // Strict, as the log's copy is removed afterwards.
    const transaction = (await this.#connect()).transaction([UPDATES, CUSTOM], 'readwrite', { durability: 'strict' })
    const updates = transaction.objectStore(UPDATES)
    const work = async (): Promise<() => void> => {
      await this.#receive(updates)
      const compacts = this.#wouldCompact(update)
      const row = compacts ? this.#exchange.snapshot() : update
      const damaged = [...this.#damaged]
      await Promise.all(damaged.map(([key, value]) => transaction.objectStore(CUSTOM).put(value, key)))
      const key = row ? Number(await updates.add(row)) : this.#lastKey
      // After the new row is in, so that the old ones stay whatever goes wrong.
      if (compacts) await updates.delete(IDBKeyRange.upperBound(key - 1))
      return () => {
        this.#lastKey = key
        for (const [name] of damaged) this.#damaged.delete(name)
        if (compacts) {
          this.#needsSnapshot = false
          this.#sizes.clear()
        }
        if (row) this.#sizes.set(key, row.byteLength)
      }
    }
    // A full disk may abort the transaction with no error on any request, and an abort hides its reason from them.
    const [worked, completed] = await Promise.allSettled([work(), transaction.done])
    if (completed.status === 'rejected') throw transaction.error ?? completed.reason
    if (worked.status === 'rejected') throw worked.reason
    worked.value()
  }

  async #receive(store: {
    getAll(range: IDBKeyRange): Promise<unknown[]>
    getAllKeys(): Promise<IDBValidKey[]>
  }): Promise<void> {
    const unseen = IDBKeyRange.lowerBound(this.#lastKey + 1)
    const [rows, allKeys] = await Promise.all([store.getAll(unseen) as Promise<Uint8Array[]>, store.getAllKeys()])
    // Another page's compaction must not count as growth, or two pages would compact in turn for ever.
    const present = new Set(allKeys)
    for (const key of this.#sizes.keys()) if (!present.has(key)) this.#sizes.delete(key)
    const keys = allKeys.slice(allKeys.length - rows.length)
    const damaged = new Set(this.#exchange.receive(rows))
    rows.forEach((row, i) => {
      this.#lastKey = Number(keys[i])
      if (damaged.has(row)) this.setAside(`update ${this.#lastKey}`, row)
      else this.#sizes.set(this.#lastKey, row.byteLength)
    })
    this.#needsSnapshot ||= damaged.size > 0
  }

  async #connect(): Promise<IDBPDatabase> {
    if (this.#connection) return this.#connection
    let isNew = false
    const connection = await openDB(this.#name, undefined, {
      upgrade(database) {
        isNew = true
        database.createObjectStore(UPDATES, { autoIncrement: true })
        database.createObjectStore(CUSTOM)
      },
      // Left open, the connection would block the other page for ever.
      blocking: (_, newVersion) => {
        connection.close()
        this.#connection = undefined
        if (newVersion === null) this.#events.deleted()
      },
      terminated: () => {
        this.#connection = undefined
        this.#events.lost()
      },
    })
    if (![UPDATES, CUSTOM].every((name) => connection.objectStoreNames.contains(name))) {
      connection.close()
      throw new Error(`the IndexedDB database "${this.#name}" holds something else. Choose another name`)
    }
    this.#connection = connection
    if (this.#hasConnected) {
      // It may be another database by now, which lacks what this page has read and numbers its rows afresh.
      this.#lastKey = 0
      this.#needsSnapshot = true
      if (isNew) this.#events.missing()
    }
    this.#hasConnected = true
    return connection
  }
}

// The database, as docs/storage-format.md specifies it. It is y-indexeddb's, so that either can open the other's.
import { deleteDB, type IDBPDatabase, openDB } from 'idb'

const UPDATES = 'updates'
const CUSTOM = 'custom'

/** The updates become one when there are this many, or when those after the first are this large beside it. */
const MOST_ROWS = 200
const MOST_GROWTH = 0.25
const LEAST_BYTES = 64 * 1024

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
  #firstBytes = 0
  #laterBytes = 0
  #rows = 0
  /** What could not be read, to be set aside under these keys. */
  readonly #damaged = new Map<string, unknown>()

  constructor(name: string, events: Events, exchange: Exchange) {
    this.#name = name
    this.#events = events
    this.#exchange = exchange
  }

  get isDueForCompaction(): boolean {
    return (
      this.#needsSnapshot ||
      this.#rows > MOST_ROWS ||
      this.#laterBytes > Math.max(this.#firstBytes * MOST_GROWTH, LEAST_BYTES)
    )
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
    // Strict, as the log's copy is removed afterwards.
    const transaction = (await this.#connect()).transaction([UPDATES, CUSTOM], 'readwrite', { durability: 'strict' })
    const updates = transaction.objectStore(UPDATES)
    const work = async (): Promise<() => void> => {
      await this.#receive(updates)
      if (update) this.#count(update)
      const compacts = this.isDueForCompaction
      const row = compacts ? this.#exchange.snapshot() : update
      const damaged = [...this.#damaged]
      await Promise.all(damaged.map(([key, value]) => transaction.objectStore(CUSTOM).put(value, key)))
      const key = row ? Number(await updates.add(row)) : this.#lastKey
      // After the new row is in, so that the old ones stay whatever goes wrong.
      if (compacts) await updates.delete(IDBKeyRange.upperBound(key - 1))
      return () => {
        this.#lastKey = key
        for (const [name] of damaged) this.#damaged.delete(name)
        if (!compacts) return
        this.#needsSnapshot = false
        this.#rows = this.#laterBytes = 0
        this.#count(row!)
      }
    }
    // A full disk may abort the transaction with no error on any request, and an abort hides its reason from them.
    const [worked, completed] = await Promise.allSettled([work(), transaction.done])
    if (completed.status === 'rejected') throw transaction.error ?? completed.reason
    if (worked.status === 'rejected') throw worked.reason
    worked.value()
  }

  disconnect(): void {
    this.#connection?.close()
    this.#connection = undefined
  }

  async delete(): Promise<void> {
    this.disconnect()
    await deleteDB(this.#name)
  }

  #count(update: Uint8Array): void {
    if (this.#rows++) this.#laterBytes += update.byteLength
    else this.#firstBytes = update.byteLength
  }

  async #receive(store: {
    getAll(range: IDBKeyRange): Promise<unknown[]>
    getAllKeys(range: IDBKeyRange): Promise<IDBValidKey[]>
  }): Promise<void> {
    const unseen = IDBKeyRange.lowerBound(this.#lastKey + 1)
    const [rows, keys] = await Promise.all([store.getAll(unseen) as Promise<Uint8Array[]>, store.getAllKeys(unseen)])
    const damaged = new Set(this.#exchange.receive(rows))
    rows.forEach((row, i) => {
      this.#lastKey = Number(keys[i])
      if (damaged.has(row)) this.setAside(`update ${this.#lastKey}`, row)
      else this.#count(row)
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

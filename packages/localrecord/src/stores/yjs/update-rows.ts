// The database, as docs/storage-format.md specifies it. It is y-indexeddb's, so that either can open the other's.
import { type Doc, encodeStateAsUpdate } from 'yjs'
import type { Connection, DatabaseLayout } from '../indexeddb/connection.js'
import { resultOf } from '../indexeddb/requests.js'
import { RowReader } from '../indexeddb/row-reader.js'
import { isQuotaError } from '../storage-error.js'
import type { Visit } from '../store.js'
import { countDeadBytes, isWorthSnapshot, rowsToMerge } from './compaction.js'
import { applyAll, mergeAll } from './updates.js'

const UPDATES = 'updates'
export const CUSTOM = 'custom'

export const STORES: DatabaseLayout['stores'] = { [UPDATES]: { autoIncrement: true }, [CUSTOM]: {} }

const SET_ASIDE = `, and was passed over. What is left of it is kept in the database's "${CUSTOM}" store.`

/** How long compaction rests after there was no room for it. */
const NO_ROOM_WAIT_MS = 60_000

/** A row to add, and the keys of the rows that it takes the place of. */
interface Replacement {
  readonly row: Uint8Array | undefined
  readonly replaced: readonly number[]
  readonly isSnapshot?: true
}

/** A document's updates in IndexedDB. */
export class UpdateRows {
  readonly #doc: Doc
  readonly #origin: unknown
  readonly #reportDamage: (message: string) => void
  readonly #reader = new RowReader()
  /** The highest key whose update this page has. Keys only rise, through compaction too. */
  #lastKey = 0
  /** The size in bytes of each sound row, by key. */
  readonly #sizes = new Map<number, number>()
  /** What is deleted and still in the rows, and how much of that this page has deleted since it last wrote. */
  #deadBytes = 0
  #newlyDeadBytes = 0
  /** The rows that are set aside, and go with the next snapshot. */
  readonly #damagedKeys = new Set<number>()
  #mayCompactAt = 0
  #hasPassedOver = false
  /** What could not be read, to be set aside under these keys. */
  readonly #damaged = new Map<string, unknown>()

  /** Rows are applied with `origin`. */
  constructor(doc: Doc, origin: unknown, reportDamage: (message: string) => void) {
    this.#doc = doc
    this.#origin = origin
    this.#reportDamage = reportDamage
    countDeadBytes(doc, (bytes, deleter) => {
      this.#deadBytes += bytes
      if (deleter !== origin) this.#newlyDeadBytes += bytes
    })
  }

  get isDueForCompaction(): boolean {
    return this.#wouldCompact(undefined)
  }

  setAside(name: string, damaged: unknown, problem: string): void {
    this.#damaged.set(`localrecord damaged ${name}`, damaged)
    this.#reportDamage(`${problem}${SET_ASIDE}`)
  }

  /** Visits the damage that is still to be set aside. */
  scanDamage(visit: Visit): void {
    if (this.#hasPassedOver) throw new Error('a row cannot be read')
    for (const damaged of this.#damaged.values()) visit(damaged)
  }

  /** Hands the document what other tabs have stored. */
  read(connection: Connection): Promise<void> {
    return this.#reader.transact(connection, 'readonly', (transaction) => this.#receive(connection, transaction))
  }

  /** Reads as `read` does, and adds an update. */
  async write(connection: Connection, update: Uint8Array | undefined): Promise<void> {
    const write = async (): Promise<void> => {
      const noteWritten = await this.#reader.transact(connection, 'readwrite', async (transaction) => {
        await this.#receive(connection, transaction)
        return this.#add(transaction, update)
      })
      noteWritten()
    }
    try {
      await write()
    } catch (error) {
      if (!isQuotaError(error) || !this.#wouldCompact(update)) throw error
      // Compaction needs room for a second copy. The update alone may still fit.
      this.#mayCompactAt = performance.now() + NO_ROOM_WAIT_MS
      await write()
    }
  }

  #wouldCompact(update: Uint8Array | undefined): boolean {
    if (performance.now() < this.#mayCompactAt) return false
    return this.#needsSnapshot(update) || rowsToMerge([...this.#sizes.values()]) > 0
  }

  #needsSnapshot(update: Uint8Array | undefined): boolean {
    return (
      this.#damagedKeys.size > 0 || isWorthSnapshot([...this.#sizes.values(), update?.byteLength ?? 0], this.#deadBytes)
    )
  }

  async #plan(updates: IDBObjectStore, update?: Uint8Array): Promise<Replacement> {
    if (!this.#wouldCompact(update)) return { row: update, replaced: [] }
    if (!this.#needsSnapshot(update)) {
      const keys = [...this.#sizes.keys()].slice(-rowsToMerge([...this.#sizes.values()]))
      const rows = (await this.#reader.read(updates, keys)) as (Uint8Array | undefined)[]
      if (rows.every((row) => !!row)) return { row: mergeAll(update ? [...rows, update] : rows), replaced: keys }
    }
    return {
      row: encodeStateAsUpdate(this.#doc),
      replaced: [...this.#sizes.keys(), ...this.#damagedKeys],
      isSnapshot: true,
    }
  }

  /** Gives the function to call once the transaction has completed. */
  async #add(transaction: IDBTransaction, update: Uint8Array | undefined): Promise<() => void> {
    const updates = transaction.objectStore(UPDATES)
    const [deadBytes, newlyDeadBytes] = [this.#deadBytes, this.#newlyDeadBytes]
    const { row, replaced, isSnapshot } = await this.#plan(updates, update)
    const damaged = [...this.#damaged]
    for (const [name, value] of damaged) transaction.objectStore(CUSTOM).put(value, name)
    const key = row ? Number(await resultOf(updates.add(row))) : this.#lastKey
    // After the new row is in, so that the old ones stay whatever goes wrong.
    for (const old of replaced) updates.delete(old)
    return () => {
      this.#lastKey = key
      this.#newlyDeadBytes -= newlyDeadBytes
      for (const [name] of damaged) this.#damaged.delete(name)
      for (const old of replaced) this.#sizes.delete(old)
      if (row) this.#sizes.set(key, row.byteLength)
      if (!isSnapshot) return
      this.#damagedKeys.clear()
      this.#deadBytes -= deadBytes
    }
  }

  async #receive(connection: Connection, transaction: IDBTransaction): Promise<void> {
    const updates = transaction.objectStore(UPDATES)
    const allKeys = (await resultOf(updates.getAllKeys())).map(Number)
    // Only this can tell two databases apart that have no id.
    if ((allKeys.at(-1) ?? 0) < this.#lastKey) connection.refuseAsErased()
    const keys = allKeys.filter((key) => key > this.#lastKey)
    const rows = (await this.#reader.read(updates, keys)) as (Uint8Array | undefined)[]
    const readable = rows.filter((row) => row !== undefined)
    const damaged = new Set(applyAll(this.#doc, readable, this.#origin))

    const present = new Set(allKeys)
    for (const key of this.#sizes.keys()) if (!present.has(key)) this.#sizes.delete(key)
    // Another tab's compaction must not be answered, or two tabs would compact in turn for ever.
    if (this.#lastKey && !this.#sizes.size) this.#deadBytes = this.#newlyDeadBytes
    rows.forEach((row, i) => {
      const key = (this.#lastKey = keys[i]!)
      if (row !== undefined && !damaged.has(row)) return void this.#sizes.set(key, row.byteLength)
      if (row === undefined && !this.#reader.isLost(key)) {
        this.#hasPassedOver = true
        return this.#reportDamage(
          `update ${key} in IndexedDB cannot be read, and was passed over. The next opening tries it again.`,
        )
      }
      this.#damagedKeys.add(key)
      const state = row === undefined ? 'missing from the disk' : 'damaged'
      this.setAside(`update ${key}`, row ?? null, `update ${key} in IndexedDB is ${state}`)
    })
  }
}

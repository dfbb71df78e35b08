// The database of `largeStorage`, as docs/storage-format.md specifies it.
import { isObject } from '../../values/objects.js'
import type { Connection, DatabaseLayout } from '../indexeddb/connection.js'
import { resultOf } from '../indexeddb/requests.js'
import { RowReader } from '../indexeddb/row-reader.js'
import type { Visit } from '../store.js'
import { type Change, operationsOf } from './change.js'
import { Commit } from './commit.js'
import { missedAfter } from './missed.js'
import { applyAll, type Text, type Texts } from './operations.js'
import { advance, FORMAT, isProgress, NO_PROGRESS, type Progress } from './progress.js'
import { isRow, type Row, Rows } from './rows.js'

const ROWS = 'rows'
export const NOTES = 'notes'
const PROGRESS = 'progress'

export const STORES: DatabaseLayout['stores'] = { [ROWS]: { autoIncrement: true }, [NOTES]: {} }

interface Events {
  /** The rows or the progress have changed. `before` has the earlier text of each record that may have. */
  advanced(before: Texts | undefined): void
  damaged(problem: string): void
  /** The text that the page shows. */
  shownAt(address: string): Text
}

/** Reads and writes the rows, and keeps a copy of them in memory. */
export class RowDatabase {
  readonly rows = new Rows()
  progress = NO_PROGRESS
  readonly #events: Events
  readonly #reader = new RowReader()
  /** The highest id that this page has seen. */
  #lastId = 0
  #hasRead = false
  /** The rows that were passed over at opening, and are still there. */
  unread: number[] = []
  /** What could not be read, to be kept under these names, with the id of the row that then goes. */
  readonly #damaged = new Map<string, { value: unknown; id?: number }>()

  constructor(events: Events) {
    this.#events = events
  }

  get needsUpkeep(): boolean {
    return this.#damaged.size > 0 || this.rows.isAmended
  }

  setAside(name: string, damaged: { value: unknown; id?: number }): void {
    if (!this.#damaged.has(name)) this.#events.damaged(`${name} is damaged, and was set aside. The rest is kept.`)
    this.#damaged.set(name, damaged)
  }

  /** Visits the damage that is still to be set aside. */
  scanDamage(visit: Visit): void {
    if (this.unread.length) throw new Error('a row cannot be read')
    for (const { value } of this.#damaged.values()) visit(value)
  }

  /** Takes in what other tabs have stored. */
  read(connection: Connection): Promise<void> {
    return this.#reader.transact(connection, 'readonly', (transaction) => this.#receive(transaction))
  }

  /** Reads as `read` does, and then applies the changes that `due` gives. */
  async write(connection: Connection, due: () => Change[]): Promise<void> {
    const noteWritten = await this.#reader.transact(connection, 'readwrite', async (transaction) => {
      await this.#receive(transaction)
      return this.#apply(transaction, due())
    })
    noteWritten?.()
  }

  /** Gives the function to call once the transaction has completed. */
  async #apply(transaction: IDBTransaction, changes: readonly Change[]): Promise<(() => void) | undefined> {
    const damaged = [...this.#damaged]
    if (!changes.length && !this.needsUpkeep) return undefined
    const rows = transaction.objectStore(ROWS)
    const notes = transaction.objectStore(NOTES)
    const commits = changes.filter((change) => change instanceof Commit)
    const { next, hasGap } = advance(this.progress, changes)
    const operations = operationsOf(changes)
    const texts = applyAll(operations, this.rows)
    for (const [address, text] of texts) {
      const shown = this.#events.shownAt(address)
      // An equal string would be a second copy in memory, beside the one that the collections hold.
      if (shown === text) texts.set(address, shown)
    }
    const { gone, added } = this.rows.planFor(texts)
    // A row that this page can read is written anew with what it had missed.
    const missed = Object.fromEntries(
      this.unread.map((id) => [id, missedAfter(id, next.missed ?? {}, operations, this.rows)]),
    )
    const moves = next.moves + Number(commits.some(({ direct }) => direct.isCopying))
    const progress = { ...next, moves, missed }

    notes.put(progress, PROGRESS)
    for (const [name, { value, id }] of damaged) {
      notes.put(value, `damaged ${name}`)
      if (id) rows.delete(id)
    }
    for (const id of gone) rows.delete(id)
    const ids = await Promise.all(added.map((row) => rows.add(row)).map(resultOf))
    return () => {
      for (const [name] of damaged) this.#damaged.delete(name)
      for (const commit of commits) commit.outcome = 'stored'
      this.#lastId = Number(ids.at(-1) ?? this.#lastId)
      this.#advance(progress, gone, new Map(added.map((row, i) => [Number(ids[i]), row])))
      if (hasGap && !damaged.length) this.#events.damaged('a write is missing from the log. Those after it were kept.')
    }
  }

  async #receive(transaction: IDBTransaction): Promise<void> {
    const stored = await resultOf<unknown>(transaction.objectStore(NOTES).get(PROGRESS))
    if (isObject(stored) && Number(stored.format) > FORMAT)
      throw new Error('a newer version of the app wrote it. Reload the page')
    const progress = isProgress(stored) ? stored : undefined
    if (progress?.tag === this.progress.tag) return

    const store = transaction.objectStore(ROWS)
    const present = new Set((await resultOf(store.getAllKeys())).map(Number))
    const ids = [...present].filter((id) => id > this.#lastId)
    const values = await this.#reader.read(store, ids)
    // Without a row that another tab has just written, this page would undo that tab's work.
    if (this.#hasRead && ids.some((id, i) => values[i] === undefined && !this.#reader.isLost(id))) {
      this.#reader.forget()
      throw new Error('a row cannot be read')
    }
    const added = new Map<number, Row>()
    values.forEach((value, i) => {
      const id = (this.#lastId = ids[i]!)
      if (isRow(value)) added.set(id, value)
      else if (value !== undefined || this.#reader.isLost(id)) this.setAside(`row ${id}`, { value, id })
      else {
        this.unread.push(id)
        this.#events.damaged(`row ${id} cannot be read, and was passed over. The next opening tries it again.`)
      }
    })
    if (!progress && stored !== undefined) this.setAside(PROGRESS, { value: stored })
    this.unread = this.unread.filter((id) => present.has(id))
    const gone = this.rows.ids.filter((id) => !present.has(id))
    this.#advance(progress ?? this.progress, gone, added)
  }

  #advance(progress: Progress, gone: readonly number[], added: ReadonlyMap<number, Row>): void {
    // Nobody has seen anything before the first read.
    const before: Texts | undefined = this.#hasRead ? new Map() : undefined
    this.rows.replace(gone, added, before)
    for (const [id, missed] of Object.entries(progress.missed ?? {})) this.rows.amend(Number(id), missed, before)
    this.progress = progress
    this.#hasRead = true
    this.#events.advanced(before)
  }
}

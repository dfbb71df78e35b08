import { nanoid } from 'nanoid'
import { referencesOf, targetOf } from '../collection/constraints.js'
import type { StoredTable } from '../collection/stored-table.js'
import { attempt } from '../errors.js'
import { reader } from '../query/plan.js'
import { compareValues } from '../query/table.js'
import { encodeKey, type Fields } from '../values/encoding.js'
import { equal } from '../values/equal.js'
import { type AnyRecord, type Attributes, type Id, isId, listOf } from '../values/objects.js'
import {
  CHANGE,
  type ChangeNote,
  CURSOR,
  type CursorNote,
  encodeChange,
  MARK,
  type MarkNote,
  type Position,
  ROW,
  type RowNote,
} from './format.js'
import { Notes } from './notes.js'
import { fieldsIn, readFields, storeFields, type Storing } from './records.js'
import { inSequence, withPending } from './rules/change.js'
import type { Target } from './rules/ordering.js'
import type { BackendConnection, BackendOptions } from './types.js'

export interface OutboxChange extends ChangeNote {
  readonly outbox: Outbox
  readonly address: string
}

const START: Position = [0, null]

/** A request goes before a change that was made earlier and came late. Every tab sorts alike. */
function bySending(a: ChangeNote, b: ChangeNote): number {
  return Number(!a.tries) - Number(!b.tries) || a.stamp - b.stamp || compareValues(a.key, b.key)
}

/** In microseconds, so that a bulk write does not run ahead of the other tabs' clock. */
export function nextStamp(outboxes: Iterable<Outbox>): number {
  return Math.max(Date.now() * 1000, ...Array.from(outboxes, ({ notes }) => notes.lastOrder + 1))
}

/** One connected collection: its changes, the server's rows beside them, and its cursor. Its writes need a transaction. */
export class Outbox {
  readonly table: StoredTable
  readonly notes: Notes
  readonly connection: BackendConnection<Attributes>
  /** Set by a `storage.commit`, whose writes show before they are stored, and may yet be taken back. */
  hasWaitingCommit = false
  /** Ends the background work of its backend, when another takes its place. */
  retire?: () => void
  readonly #existing: BackendOptions['existing']

  constructor(table: StoredTable, connection: BackendConnection<Attributes>, { existing, onError }: BackendOptions) {
    this.table = table
    this.notes = new Notes(table, onError ?? ((error) => table.report(error)))
    this.connection = connection
    this.#existing = existing
  }

  get name(): string {
    return this.connection.collection.name
  }

  get hasAnything(): boolean {
    this.table.freshen()
    return this.table.rows.size + this.notes.changes.size > 0
  }

  /** It is written once, so a write that races with a reset cannot bring it back. */
  get mark(): MarkNote | undefined {
    return this.notes.noteAt(MARK)
  }

  get progress(): Omit<CursorNote, 'token'> {
    const note = this.notes.noteAt<CursorNote>(CURSOR)
    return note && note.token === this.mark?.token ? note : { position: START, pulledAt: null }
  }

  /** The ids that some fields hold by a declared reference. */
  targetsIn(fields: Fields | null): Target[] {
    return (fields ? referencesOf(this.table.options) : []).flatMap(([path, reference]) => {
      const field = encodeKey(path)
      const { prefix } = (attempt(() => targetOf(reference, '')) ?? {}) as Partial<StoredTable>
      const holder = field in fields! ? field : field.split('.')[0]!
      return listOf(reader(field)(fields as AnyRecord)).flatMap((id): Target[] =>
        isId(id) ? [[holder, `${prefix}${id}`]] : [],
      )
    })
  }

  /** A change that is not stored yet. */
  newChange(id: Id, parts: Pick<ChangeNote, 'before' | 'after' | 'order' | 'stamp' | 'seen'>): OutboxChange {
    const version = this.table.builder.migrations.length
    const address = this.table.prefix + id
    return { key: CHANGE + nanoid(16), id, version, state: 'waiting', tries: 0, outbox: this, address, ...parts }
  }

  /** A record's changes as they were made, oldest first. */
  changesOf(key: string): OutboxChange[] {
    const address = this.table.prefix + key
    return [...(this.notes.changes.get(key) ?? [])].sort(bySending).map((note, i, all) => {
      const isExisting = !note.before && !note.after
      const after = isExisting ? (all[i + 1] ? all[i + 1]!.before : this.storedAt(key)) : note.after
      return { ...note, after, outbox: this, address }
    })
  }

  /** The same, as the server is to see them. */
  sequenceOf(key: string): OutboxChange[] {
    const changes = this.changesOf(key)
    // What the others make of the record cannot be known.
    if (!this.canRead(key)) return changes.map((change) => ({ ...change, state: 'unusable' }))
    return inSequence(changes, this.rowNoteOf(key)?.row)
  }

  canRead(key: string): boolean {
    return ![...(this.notes.changes.get(key) ?? [])].some(({ state }) => state === 'unusable')
  }

  rowNoteOf(key: string): RowNote | undefined {
    return this.notes.noteAt(ROW + key)
  }

  /** The fields that a key holds now. */
  storedAt(key: string): Fields | null {
    return fieldsIn(this.table, this.table.buffer.read(key))
  }

  /** Whether the collection could use these fields. */
  accepts(id: Id, fields: Fields | null): boolean {
    return !fields || !!attempt(() => readFields(this.table, id, fields))
  }

  /** Whether a record lacks one of its changes. */
  isHidden(key: string): boolean {
    if (!this.notes.changes.has(key) || !this.canRead(key)) return false
    const stored = this.storedAt(key)
    return !equal(stored, withPending(stored, this.changesOf(key)))
  }

  /** The server's last row, as far as it is known. */
  rowOf(key: string): Fields | null {
    const note = this.rowNoteOf(key)
    const [first] = this.changesOf(key)
    return note ? note.row : first ? first.before : this.storedAt(key)
  }

  /** A create for each record from before the first connection, unless those are only a cache. */
  existingRecords(): OutboxChange[] {
    if (this.mark || this.#isCache) return []
    const { table } = this
    return [...new Set([...table.rows.keys(), ...this.notes.changes.keys()])].flatMap((key) => {
      const [first] = this.changesOf(key)
      // One whose writer saw a mark has outlived a reset.
      if (first && (!first.before || first.seen)) return []
      const { id, order } = first ?? { id: table.require(key).record.id, order: table.require(key).order }
      return this.newChange(id, { before: null, after: null, order, stamp: order || 1 })
    })
  }

  writeMark(): void {
    this.table.freshen()
    for (const change of this.existingRecords()) this.writeChange(change)
    this.notes.write(MARK, { token: nanoid(8), isCache: this.#isCache })
  }

  writeChange(change: ChangeNote): void {
    const version = this.table.builder.migrations.length
    this.notes.write(change.key, encodeChange({ ...change, version }), change.stamp)
  }

  removeChange({ key, id }: ChangeNote): void {
    this.notes.write(key, undefined)
    if (!this.notes.changes.has(String(id))) this.notes.write(ROW + id, undefined)
  }

  /** Keeps the server's row beside a record's changes, unless the first of them has it. */
  writeRow(id: Id, row: Fields | null, position?: Position): void {
    const [first] = this.changesOf(String(id))
    const version = this.table.builder.migrations.length
    const isNeeded = first && (position || !equal(row, first.before))
    this.notes.write(ROW + id, isNeeded ? { id, version, row, position } : undefined)
  }

  writeProgress(progress: Partial<Outbox['progress']>): void {
    this.notes.write(CURSOR, { ...this.progress, ...progress, token: this.mark?.token ?? '' }, nextStamp([this]))
  }

  /** Has the next pull start from there, if the pulls are past it. */
  rewind(position: Position | undefined): void {
    if (position && position[0] < this.progress.position[0]) this.writeProgress({ position })
  }

  writeRecord(id: Id, fields: Fields | null, options: Storing): void {
    // Should this write outlive a reset in another tab, the cursor shows that the record is the server's.
    if (storeFields(this.table, id, fields, options) && !this.notes.buffer.staged.has(CURSOR)) this.writeProgress({})
  }

  /** A cursor with no mark has outlived a reset, and the records beside it are not this user's to send. */
  get #isCache(): boolean {
    return this.#existing === 'drop' || this.notes.textOf(CURSOR) !== undefined
  }
}

/** The changes of all these collections, in the order made, as the server is to see them. */
export function allChanges(outboxes: readonly Outbox[]): OutboxChange[] {
  return outboxes
    .flatMap((outbox) => [...outbox.notes.changes.keys()].sort().flatMap((key) => outbox.sequenceOf(key)))
    .sort((a, b) => a.stamp - b.stamp)
}

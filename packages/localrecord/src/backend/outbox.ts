import { referencesOf, targetOf } from '../collection/constraints.js'
import type { StoredTable } from '../collection/stored-table.js'
import { attempt, StorageUnavailableError } from '../errors.js'
import { reader } from '../query/plan.js'
import { compareValues } from '../query/table.js'
import { page } from '../transaction/page.js'
import { encodeKey, type Fields } from '../values/encoding.js'
import { equal } from '../values/equal.js'
import { type AnyRecord, type Attributes, ensure, type Id, isId, listOf, own } from '../values/objects.js'
import { Cursor } from './cursor.js'
import {
  type ChangeNote,
  CURSOR,
  encodeChange,
  isEmptyChange,
  type ListNote,
  MARK,
  type MarkNote,
  ROW,
  type RowNote,
  START,
} from './format.js'
import { Notes } from './notes.js'
import { fieldsIn, readFields, storeFields, type Storing } from './records.js'
import { inSequence } from './rules/change.js'
import type { Target } from './rules/references.js'
import type { BackendConnection, BackendOptions } from './types.js'

export interface OutboxChange extends ChangeNote {
  readonly outbox: Outbox
  readonly address: string
}

const isUnusable = ({ state }: ChangeNote): boolean => state === 'unusable'

/** A request goes before a change that was made earlier and came late, and one that is out goes first. Every tab sorts alike. */
function bySending(a: ChangeNote, b: ChangeNote): number {
  const rank = ({ state, tries }: ChangeNote): number => (state === 'sent' ? 0 : tries ? 1 : 2)
  return rank(a) - rank(b) || a.stamp - b.stamp || compareValues(a.key, b.key)
}

/** A record's changes keep their order. */
export function byStamp(a: OutboxChange, b: OutboxChange): number {
  return a.stamp - b.stamp || compareValues(a.address, b.address)
}

/** One connected collection: its changes, and the server's rows beside them. Its writes need a transaction. */
export class Outbox {
  readonly table: StoredTable
  readonly notes: Notes
  readonly cursor: Cursor = new Cursor(this)
  readonly connection: BackendConnection<Attributes>
  /** Set by a `storage.commit`, whose writes show before they are stored, and may yet be taken back. */
  hasWaitingCommit = false
  /** The addresses of the records whose changes cancel out, while its log has no room to drop them. */
  awaitingRoom: ReadonlySet<string> | undefined
  /** Ends the background work of its backend, when another takes its place. */
  retire?: () => void
  /** For a move, which adds changes. */
  tidy?: () => Promise<void>
  /** Whether the app has said that records from before the first connection are only a cache. */
  readonly dropsExisting: boolean

  constructor(table: StoredTable, connection: BackendConnection<Attributes>, { existing, onError }: BackendOptions) {
    this.table = table
    this.notes = new Notes(table, onError ?? ((error) => table.report(error)))
    this.connection = connection
    this.dropsExisting = existing === 'drop'
  }

  get name(): string {
    return this.connection.collection.name
  }

  get version(): number {
    return this.table.builder.migrations.length
  }

  /** A cursor with no mark has outlived a reset, and the records beside it are not this user's to send. */
  get holdsCache(): boolean {
    return this.dropsExisting || this.notes.textOf(CURSOR) !== undefined
  }

  /** It is written once, so a write that races with a reset cannot bring it back. */
  get mark(): MarkNote | undefined {
    return this.notes.noteAt(MARK)
  }

  /** Until the mark is written, the records themselves say what is pending. */
  freshenForRender(): void {
    this.notes.freshenForRender()
    if (!this.mark) this.table.freshenForRender()
  }

  /** The ids that some fields hold by a declared reference. */
  targetsIn(fields: Fields | null): Target[] {
    return (fields ? referencesOf(this.table.options) : []).flatMap(([path, reference]) => {
      const field = encodeKey(path)
      const { prefix } = (attempt(() => targetOf(reference, '')) ?? {}) as Partial<StoredTable>
      return listOf(reader(field)(fields as AnyRecord)).flatMap((id) =>
        isId(id) ? { field, id, address: `${prefix}${id}`, onDestroy: reference.onDestroy } : [],
      )
    })
  }

  /** Whether a record that this collection refers to is there now. */
  exists({ field, id }: Target): boolean {
    const [, reference] = referencesOf(this.table.options).find(([path]) => encodeKey(path) === field)!
    const target = attempt(() => targetOf(reference, ''))
    return !!attempt(() => (target?.freshen(String(id)), target?.rows.has(String(id))))
  }

  withPlace(note: ChangeNote): OutboxChange {
    return { ...note, outbox: this, address: this.table.prefix + note.id }
  }

  /** A record's changes as they are stored, oldest first. */
  notesOf(key: string): ChangeNote[] {
    return [...(this.notes.changes.get(key) ?? [])].sort(bySending)
  }

  /** The same, with the fields of a record from before the first connection. It waits while it is damaged. */
  changesOf(key: string): OutboxChange[] {
    return this.notesOf(key).map((note, i, all) => {
      if (!isEmptyChange(note)) return this.withPlace(note)
      if (all[i + 1]) return this.withPlace({ ...note, after: all[i + 1]!.before })
      this.table.freshenForRender(key)
      const isDamaged = this.table.hidden.get(key)?.damage
      return this.withPlace(
        isDamaged ? { ...note, after: {}, state: 'unusable' } : { ...note, after: this.storedAt(key) },
      )
    })
  }

  /** The same, as the server is to see them. */
  sequenceOf(key: string): readonly OutboxChange[] {
    const workOut = (): readonly OutboxChange[] => {
      const changes = this.changesOf(key)
      // What the others make of the record cannot be known.
      if (changes.some(isUnusable)) return changes.map((change) => ({ ...change, state: 'unusable' }))
      return inSequence(changes, this.rowNoteOf(key)?.row)
    }
    // What a transaction shows may be taken back.
    return page.transaction ? workOut() : (ensure(this.notes.memos, key, workOut) as OutboxChange[])
  }

  requireNothingNewer(): void {
    const { table, notes } = this
    const unusable = [...notes.changes.values()].flatMap((all) => [...all].filter(isUnusable))
    const damage = [...table.hidden.values(), ...notes.hidden.values()].map((each) => each.damage)
    if ([...unusable, ...damage].some((each) => each?.reason === 'newer'))
      throw new StorageUnavailableError(
        `${table.label}: a newer version of the app has written to it. Reload the page.`,
      )
  }

  canRead(key: string): boolean {
    return !this.changesOf(key).some(isUnusable)
  }

  rowNoteOf(key: string): RowNote | undefined {
    return this.notes.noteAt(ROW + key)
  }

  /** As when a newer version of the app has pulled it. */
  hasUnreadableRow(key: string): boolean {
    return this.notes.hidden.has(ROW + key)
  }

  /** The fields that a key holds now. */
  storedAt(key: string): Fields | null {
    return fieldsIn(this.table, this.table.buffer.read(key))
  }

  /** Whether the collection could use these fields. */
  accepts(id: Id, fields: Fields | null): boolean {
    return !fields || !!attempt(() => readFields(this.table, id, fields))
  }

  /** The server's last row, as far as it is known. */
  rowOf(key: string): Fields | null {
    const note = this.rowNoteOf(key)
    const [first] = this.changesOf(key)
    return note ? note.row : first ? first.before : this.storedAt(key)
  }

  writeChange(change: ChangeNote): void {
    this.#takeOffList(change)
    this.notes.write(change.key, encodeChange({ ...change, version: this.version }), change.stamp)
  }

  removeChange(change: ChangeNote): void {
    const { key, id } = change
    this.#takeOffList(change)
    this.notes.write(key, undefined)
    if (!this.notes.changes.has(String(id))) this.notes.write(ROW + id, undefined)
  }

  /** A record from before the first connection has its fields from the next change, so it takes them before that goes. */
  prepareDrop({ id, key }: ChangeNote): void {
    const [first, next] = this.notesOf(String(id))
    if (next?.key === key && isEmptyChange(first!)) this.writeChange(this.changesOf(String(id))[0]!)
  }

  /** Removes a change that is not to be sent. Only its changes have kept a record that the server no longer has. */
  dropChange(change: ChangeNote): void {
    const key = String(change.id)
    const isGone = this.rowNoteOf(key)?.row === null
    // The row goes with the last change, and this page cannot show it.
    if (this.hasUnreadableRow(key) && this.notesOf(key).length === 1) this.cursor.rewind(START)
    this.prepareDrop(change)
    this.removeChange(change)
    if (isGone && !this.notes.changes.has(key)) this.writeRecord(key, null, { isForeign: () => true })
  }

  /** Keeps the server's row beside a record's changes, unless the first of them has it. */
  writeRow(id: Id, row: Fields | null, { position, adjusted = [] }: Pick<RowNote, 'position' | 'adjusted'> = {}): void {
    const [first] = this.changesOf(String(id))
    const old = this.rowNoteOf(String(id))
    const isKept = (field: string): boolean => !!old?.row && !!row && equal(own(old.row, field), own(row, field))
    const fields = [...new Set([...adjusted, ...(old?.adjusted ?? []).filter(isKept)])]
    const note = { id, version: this.version, row, position, adjusted: fields.length ? fields : undefined }
    const isNeeded = first && (position || !equal(row, first.before))
    this.notes.write(ROW + id, isNeeded ? note : undefined)
  }

  /** Before the server's row goes: the undo of its destroy is to bring back what others have done to it, too. */
  keepRowInUndo(key: string): void {
    if (!this.rowNoteOf(key)?.row) return
    const [, ...later] = this.sequenceOf(key)
    for (const change of later)
      if (change.state === 'waiting' && !change.before && change.after) this.writeChange(change)
  }

  writeRecord(id: Id, fields: Fields | null, options: Storing): void {
    if (storeFields(this.table, id, fields, options)) this.cursor.noteRecordWritten()
  }

  #takeOffList({ list = '', id }: ChangeNote): void {
    const ids = this.notes.noteAt<ListNote>(list)?.ids.map((each) => (each === id ? null : each))
    if (ids) this.notes.write(list, ids.some(isId) ? { ids } : undefined, this.notes.require(list).order)
  }
}

/** The changes of all these collections, in the order made, as the server is to see them. */
export function allChanges(outboxes: readonly Outbox[]): OutboxChange[] {
  return outboxes
    .flatMap((outbox) => [...outbox.notes.changes.keys()].flatMap((key) => outbox.sequenceOf(key)))
    .sort(byStamp)
}

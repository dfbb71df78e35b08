import type { Cached } from '../collection/row-cache.js'
import { StoredTable } from '../collection/stored-table.js'
import { attempt, DamagedRecordError } from '../errors.js'
import type { RowChange } from '../query/table.js'
import { Damage } from '../record/damage.js'
import { backendPrefix, parseStored } from '../stores/format.js'
import type { Entry, Stored } from '../stores/store.js'
import type { Fields } from '../values/encoding.js'
import { type AnyRecord, ensure, type Id, isId } from '../values/objects.js'
import {
  CHANGE,
  type ChangeNote,
  decodeChange,
  decodeDiscard,
  decodeList,
  decodeRow,
  decodeSingle,
  DISCARD,
  EXISTING,
  type ListNote,
  makeNote,
  NOTE_FORMAT,
  ROW,
} from './format.js'

/** In microseconds, so that a bulk write does not run ahead of the other tabs' clock. */
export function nextStamp(outboxes: Iterable<{ notes: Notes }>): number {
  return Math.max(Date.now() * 1000, ...Array.from(outboxes, ({ notes }) => notes.lastOrder + 1))
}

/** The notes beside one connected collection, kept in step with storage as its records are, and migrated as they are read. */
export class Notes extends StoredTable {
  override readonly prefix: string
  /** By the key of the record, in any order. */
  readonly changes = new Map<string, Set<ChangeNote>>()
  /** The keys of the records whose changes have not been tidied since they came. */
  readonly untidy = new Set<string>()
  /** What has been worked out of a record's notes, by its key. It goes when one of them changes. */
  readonly memos = new Map<string, unknown>()
  readonly #records: StoredTable

  constructor(records: StoredTable, onError: (error: unknown) => void) {
    const { storage } = records.options
    super(records.label, { ...(storage && { storage }), onError })
    this.prefix = backendPrefix(records.prefix)
    this.#records = records
  }

  noteAt<Note>(key: string): Note | undefined {
    return this.rows.get(key)?.record as Note | undefined
  }

  /** Reads all again, and takes no change for tidy. A move, or another instance, may have added some without an event. */
  suspectAll(): void {
    this.rereadAll()
    this.memos.clear()
    for (const key of this.changes.keys()) this.untidy.add(key)
  }

  /** Undefined removes it. */
  write(key: string, fields: object | undefined, order = 1): void {
    const text = fields && makeNote(key, fields, order).text
    // Read back, which leaves out what is undefined.
    if (text !== this.textOf(key)) this.buffer.stage(key, text === undefined ? text : parseStored(key, text))
  }

  override build(key: string, stored: Stored | undefined): Cached | undefined {
    if (!stored) return undefined
    const { text } = stored
    const row = (note: object): Cached => ({ key, text, order: (stored as Entry).order, record: note as AnyRecord })
    try {
      return row(this.#decode(key, stored))
    } catch (error) {
      const damage = error as Damage
      const message = `${this.label}: cannot use the backend's note "${key}": ${damage.message}. It stays in storage.`
      this.errors.add(new DamagedRecordError(message, { cause: damage.cause }))
      if (stored.state || !key.startsWith(CHANGE) || !isId(stored.fields.id)) return { key, text, damage }
      // It holds back its record's later changes. Of its two states, only whether each is there counts.
      const { id, before, after } = stored.fields
      const states = { before: before || !after ? {} : null, after: after ? {} : null }
      return row({ key, id, stamp: stored.order, state: 'unusable', reason: damage.reason, ...states })
    }
  }

  override put(key: string, cached: Cached | undefined, origin: RowChange['origin']): void {
    const old = this.#changesAt(key)
    super.put(key, cached, origin)
    const now = this.#changesAt(key)
    for (const change of now) ensure(this.changes, String(change.id), () => new Set()).add(change)
    for (const change of old) {
      const changes = this.changes.get(String(change.id))!
      if (changes.delete(change) && !changes.size) this.changes.delete(String(change.id))
    }
    for (const { id } of [...old, ...now]) this.memos.delete(String(id))
    if (key.startsWith(ROW)) this.memos.delete(key.slice(ROW.length))
    // Another tab that is only sending leaves nothing to tidy.
    const change = now[0] ?? old[0]
    if (origin === 'remote' && change && change.state !== 'sent' && !change.list) this.untidy.add(String(change.id))
  }

  #changesAt(key: string): readonly ChangeNote[] {
    const note = this.noteAt<ChangeNote & ListNote>(key)
    return !note ? [] : key.startsWith(CHANGE) ? [note] : key.startsWith(EXISTING) ? note.changes : []
  }

  /** Throws `Damage`. */
  #decode(key: string, stored: Stored): object {
    if (stored.state === 'newer' || (!stored.state && stored.version > NOTE_FORMAT))
      throw new Damage('newer', 'a newer version of the app wrote it')
    if (stored.state) throw new Damage('unreadable', 'it is not in the storage format')
    if (key.startsWith(CHANGE)) {
      const change = decodeChange(key, stored)
      const after = this.#migrate(change, change.after)
      if (after === undefined) throw new Damage('invalid', 'a migration drops the record')
      // If it is dropped as it was before, all of its fields are new.
      const before = change.before && (this.#migrate(change, change.before) ?? {})
      return { ...change, before, after, known: this.#migrate(change, change.known ?? null) }
    }
    if (key.startsWith(EXISTING)) return decodeList(key, stored)
    if (key.startsWith(DISCARD)) return decodeDiscard(stored)
    if (!key.startsWith(ROW)) return decodeSingle(key, stored)
    const note = decodeRow(stored)
    return { ...note, row: this.#migrate(note, note.row) ?? null }
  }

  /** Undefined if a migration drops the record. Throws `Damage`. */
  #migrate({ id, version }: { id: Id; version: number }, fields: Fields | null): Fields | null | undefined {
    const { builder } = this.#records
    const migrated = fields && builder.migrate({ id, version, fields } as Entry)
    // A value may need a codec that this version of the app lacks.
    if (migrated && !attempt(() => builder.decode(id, migrated)))
      throw new Damage('unreadable', 'a value cannot be decoded')
    return migrated
  }
}

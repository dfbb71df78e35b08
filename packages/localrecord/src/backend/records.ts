// How a backend reads and writes records: as stored data, past `beforeSave`, the rules and the references.
import { nextOrder } from '../collection/stage.js'
import type { StoredTable } from '../collection/stored-table.js'
import { attempt } from '../errors.js'
import type { Draft } from '../record/converter.js'
import { asEntry, makeEntry, newLife } from '../stores/format.js'
import type { Entry, Stored } from '../stores/store.js'
import { PULLED } from '../transaction/connected.js'
import type { Fields } from '../values/encoding.js'
import { changedKeys, equal } from '../values/equal.js'
import { type Id, own, put } from '../values/objects.js'

/** Today's fields of what is stored, with its defaults. An invalid record has them too, as its repair is an update. */
export function fieldsIn({ builder, options }: StoredTable, stored: Stored | undefined): Fields | null {
  const entry = asEntry(stored)
  if (!entry) return null
  const mayLackFields = builder.schema || options.defaults
  const withDefaults = mayLackFields && attempt(() => builder.fieldsOf(builder.read(entry)!.record, entry))
  return withDefaults || (attempt(() => builder.migrate(entry)) ?? null)
}

/** Takes fields through the schema as if they were read. Throws `Damage`. */
export function readFields({ builder }: StoredTable, id: Id, fields: Fields): Draft {
  return builder.read({ id, version: builder.migrations.length, fields } as Entry)!
}

export interface Storing {
  /** Whether what differs is someone else's work, which no undo takes back. */
  readonly isForeign: (field: string, edits: Entry['edits']) => boolean
  /** Whether it counts as an edit, so that this tab puts it back if a late one overwrites it. */
  readonly isEdit?: boolean
  /** The place of a record that comes back. */
  readonly order?: number | undefined
  /** The edit counts to raise, to those that the fields' own writers gave them. */
  readonly counts?: readonly (readonly [field: string, count: number])[]
}

/**
 * Gives whether there was anything to write. Unless it `isEdit`, an edit that another tab makes at the same moment wins.
 */
export function storeFields(
  table: StoredTable,
  id: Id,
  fields: Fields | null,
  { isForeign, isEdit, order, counts = [] }: Storing,
): boolean {
  const { buffer } = table
  const key = String(id)
  const previous = table.reread(key)
  const row = table.rows.get(key)
  const old = row && table.builder.fieldsOf(row.record, previous as Entry)
  if (fields ? equal(old, fields) && !counts.length : !previous) return false
  let entry: Entry | undefined
  if (fields) {
    const current = old && (previous as Entry)
    const edits = { ...(current?.edits ?? (previous || order ? newLife() : {})) }
    for (const [field, count] of counts) put(edits, field, Math.max(count, own(edits, field) ?? 0))
    const raise = (name: string): void =>
      put(edits, name, (buffer.lastCount = Math.max(buffer.lastCount, own(edits, name) ?? 0) + 1))
    for (const field of old ? changedKeys(old, fields) : []) {
      if (isForeign(field, edits)) raise(PULLED + field)
      if (isEdit) raise(field)
    }
    entry = makeEntry({
      id: row?.record.id ?? id,
      version: table.builder.migrations.length,
      order: current?.order ?? (order || nextOrder(table)),
      fields,
      edits,
    })
  }
  buffer.stage(key, entry, table, previous)
  table.showRead(key, entry)
  return true
}

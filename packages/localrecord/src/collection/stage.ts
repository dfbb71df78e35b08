// Every write of a collection enters the transaction in progress here.
import type { Draft } from '../record/converter.js'
import { isEdited, LIFE, makeEntry, makeMarker, newLife } from '../stores/format.js'
import type { Entry, Stored } from '../stores/store.js'
import { changedKeys } from '../values/equal.js'
import { type AnyRecord, put } from '../values/objects.js'
import type { StoredTable } from './stored-table.js'

/** A record as it is now, and what is stored for it. An untouched seed has no entry. */
export interface Current extends Draft {
  readonly entry: Entry | undefined
}

/** Reads a record from storage, so that a stale copy undoes nothing. Throws a `RecordNotFoundError`. */
export function readCurrent(table: StoredTable, key: string): Current {
  const entry = table.reread(key) as Entry | undefined
  const { record } = table.require(key)
  return { record, entry, fields: entry ? table.builder.fieldsOf(record, entry) : table.seedAt(key)!.fields }
}

/** The next place in creation order: later than any seen, whatever the clock says. */
export function nextOrder(table: StoredTable): number {
  return Math.max(table.lastOrder + 1, Date.now())
}

/** `previous` is what the caller has just read under the record's key. */
export function stageRecord(
  table: StoredTable,
  draft: Draft,
  { order, edits }: Pick<Entry, 'order' | 'edits'>,
  previous: Stored | undefined,
): AnyRecord {
  const { record, fields } = draft
  const key = String(record.id)
  const entry = makeEntry({ id: record.id, version: table.builder.migrations.length, order, fields, edits })
  table.buffer.stage(key, entry, table, previous)
  table.showWrite(key, entry, table.rowOf(key, draft, entry))
  return record
}

/** Stages a record at the end of the list. */
export function stageNew(table: StoredTable, draft: Draft): AnyRecord {
  const key = String(draft.record.id)
  const previous = table.textOf(key) === undefined ? undefined : table.buffer.read(key)
  return stageRecord(table, draft, { order: nextOrder(table), edits: {} }, previous)
}

/** Stages a record in the place of a damaged one, with which it has only its place in the order in common. */
export function stageAnew(table: StoredTable, draft: Draft): AnyRecord {
  const entry = table.buffer.read(String(draft.record.id)) as Entry
  return stageRecord(table, draft, { order: entry.order, edits: newLife() }, entry)
}

/** Stages a record in the place of `current`, and counts the fields that differ. With none, it stages nothing. */
export function stageChange(table: StoredTable, draft: Draft, { record, fields, entry }: Current): AnyRecord {
  const changed = changedKeys(fields, draft.fields).filter((field) => field !== 'id')
  const { buffer } = table
  const key = String(record.id)
  if (!changed.length) {
    buffer.store.requireStored?.(table.prefix, key)
    return record
  }
  // This transaction has created or reset the record, so no other tab's edits belong to it.
  const isNewLife = buffer.staged.has(key) && !(entry && isEdited(entry))
  const edits = { ...(isNewLife ? newLife() : entry?.edits) }
  // Above this page's own counts too, as a stale write may have taken those out of the entry.
  for (const field in edits) if (field !== LIFE) buffer.lastCount = Math.max(buffer.lastCount, edits[field]!)
  buffer.lastCount++
  for (const field of changed) put(edits, field, buffer.lastCount)
  return stageRecord(table, draft, { order: entry?.order ?? 0, edits }, entry)
}

/** Gives the record that goes. A seed leaves a marker, so that it stays gone. */
export function stageRemoval(table: StoredTable, key: string): AnyRecord {
  const previous = table.reread(key)
  const { record } = table.require(key)
  const marker = table.seedAt(key) && makeMarker(key)
  table.buffer.stage(key, marker, table, previous)
  table.showWrite(key, marker)
  return record
}

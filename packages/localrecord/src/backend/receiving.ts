// Takes in a row from the server, whether it was pulled or answers a change.
import { attempt, DamagedRecordError, messageOf } from '../errors.js'
import type { Entry } from '../stores/store.js'
import type { Fields } from '../values/encoding.js'
import { equal } from '../values/equal.js'
import type { AnyRecord, Id } from '../values/objects.js'
import { renewDiscardNote, withoutDiscarded } from './discard-notes.js'
import { isEmptyChange, type Position } from './format.js'
import type { Outbox } from './outbox.js'
import { readFields, type Storing } from './records.js'
import { withPending } from './rules/change.js'
import { removeTombstone } from './tombstones.js'

/** Runs `read`. If that fails it reports why, and gives undefined. */
export function orReport<R>(outbox: Outbox, id: Id, read: () => R): R | undefined {
  try {
    return read()
  } catch (error) {
    const { notes, table } = outbox
    const message = `${table.label}: cannot use the server's row "${id}": ${messageOf(error)}. The record is as it was.`
    notes.errors.add(new DamagedRecordError(message, { cause: (error as Error).cause ?? error }))
    notes.errors.flush()
    return undefined
  }
}

/** A row merged onto some fields, as the collection would store it. Throws if it could not. */
export function merged({ table }: Outbox, fields: Fields | null, row: AnyRecord): Fields {
  const all = { ...fields, ...table.builder.encode(row) }
  if (equal(all, fields)) return all
  // Encoded afresh, so that what the schema has converted is stored that way.
  return { ...all, ...table.builder.encode(readFields(table, row.id, all).record) }
}

/** A part of a row may not fit what a record's changes have left, though it fits the row that they lie over. */
function mergedOntoRecord(outbox: Outbox, key: string, stored: Fields | null, row: AnyRecord): Fields {
  if (!outbox.notes.changes.has(key)) return merged(outbox, stored, row)
  return attempt(() => merged(outbox, stored, row)) ?? merged(outbox, outbox.rowOf(key), row)
}

/** Whether a row is sound only as a part of a create that has had no answer. It may as well be someone else's unsound row. */
function fitsOnlyUnansweredCreate(outbox: Outbox, key: string, row: AnyRecord): boolean {
  const { state, before, after = null } = outbox.notesOf(key)[0] ?? {}
  const fits = (fields: Fields | null): boolean => !!attempt(() => merged(outbox, fields, row))
  return state === 'sent' && !before && !outbox.rowOf(key) && !fits(null) && fits(after)
}

interface Showing extends Storing {
  /** Whether the record is only a cache, of which nothing is to stay. */
  readonly isReplaced?: boolean
}

/** Shows a row, or that there is none, under the record's changes. Gives false if the row cannot be used. */
export function showRow(outbox: Outbox, id: Id, row: AnyRecord | null, options: Showing): boolean {
  const { table } = outbox
  const key = String(id)
  const changes = outbox.changesOf(key)
  if (!outbox.canRead(key) || (!row && changes.length)) return true
  const entry = table.reread(key) as Entry
  const record = options.isReplaced ? undefined : table.rows.get(key)?.record
  // From the record, so that a default which is made by chance stays what it is.
  const stored = record ? table.builder.fieldsOf(record, entry) : (outbox.rowNoteOf(key)?.row ?? null)
  const fields = orReport(outbox, id, () => {
    const shown = withPending(row && mergedOntoRecord(outbox, key, stored, row), changes)
    if (shown && changes.length) readFields(table, id, shown)
    return shown
  })
  if (fields !== undefined) outbox.writeRecord(id, fields, options)
  return fields !== undefined
}

/** Takes in one row of a page, or null for one that the server no longer has. Gives false if it cannot be used. */
export function receivePulled(
  outbox: Outbox,
  id: Id,
  row: AnyRecord | null,
  { position, isReplaced }: { position: Position; isReplaced: boolean },
): boolean {
  const key = String(id)
  if (outbox.notes.changes.has(key)) {
    if (row && fitsOnlyUnansweredCreate(outbox, key, row)) {
      // Once the create is answered, the pulls go back to this position.
      outbox.writeRow(id, null, { position: outbox.rowNoteOf(key)?.position ?? position })
      return false
    }
    const known = outbox.canRead(key) ? outbox.rowOf(key) : null
    const fields = row && orReport(outbox, id, () => merged(outbox, withoutDiscarded(outbox, key, known), row))
    if (fields === undefined) return false
    const first = outbox.notesOf(key)[0]!
    // A record from before the first connection is its own change, which must not take in the row.
    if (row && isEmptyChange(first) && outbox.canRead(key)) outbox.writeChange(outbox.changesOf(key)[0]!)
    if (!row) outbox.keepRowInUndo(key)
    // The same row is news too after a request, which the server may have taken and someone else taken back.
    if (!equal(fields, known) || first.state === 'sent') outbox.writeRow(id, fields, { position })
  } else if (row) removeTombstone(outbox, key)
  const isUsed = showRow(outbox, id, row, { isForeign: () => true, isReplaced })
  renewDiscardNote(outbox, key)
  return isUsed
}

// What a move does with a backend's notes, beyond copying them.
import { CURSOR, EXISTING, inLists, makeNote, MARK } from '../backend/format.js'
import { compareValues } from '../query/table.js'
import { asEntry, makeEntry } from '../stores/format.js'
import type { Stored } from '../stores/store.js'
import type { WriteBuffer } from '../transaction/write-buffer.js'
import { type Id, isArray, isString } from '../values/objects.js'

/** One prefix, in the old storage and in the new. */
export interface Ends {
  readonly from: WriteBuffer
  readonly to: WriteBuffer
}

/** Whether a backend has been at work in the storage with these notes. */
export function hasConnected(notes: WriteBuffer): boolean {
  return !!(notes.read(MARK) ?? notes.read(CURSOR))
}

function cursorsIn(note: Stored | undefined): unknown[] {
  const { position, failedAt, owed } = asEntry(note)?.fields ?? {}
  return [...[position, failedAt].filter(isArray).map(([, cursor]) => cursor), ...(isArray(owed) ? owed : [])]
}

/**
 * Either storage may hold what has changed since its own cursor, so the pulls go back to both. The position alone will not
 * do for one of them: a change from the other storage can set it to a later cursor.
 */
export function withBothCursors(original: Stored, there: Stored | undefined): Stored {
  if (original.state || original.id !== CURSOR) return original
  const owed = [...new Set([original, there].flatMap(cursorsIn))]
  return makeEntry({ ...original, fields: { ...original.fields, owed } })
}

/** The mark that arrives says that every record has been seen to, which is not so of those that were there before it. */
export function listOwnRecords(records: Ends, notes: Ends): void {
  const token = asEntry(notes.from.read(MARK))?.fields.token
  if (!isString(token) || hasConnected(notes.to)) return
  const ids: Id[] = []
  records.to.each(({ id }) => records.from.read(String(id)) || ids.push(id))
  // In order and under the mark's token, so that every tab makes the very same lists.
  ids.sort(compareValues)
  for (const { at, fields, order } of inLists(ids)) {
    const key = `${EXISTING}${token}${at}-`
    notes.to.stage(key, makeNote(key, fields, order))
  }
}

// What a move does with a backend's notes, beyond copying them.
import { CURSOR, EXISTING, LIST_LENGTH, MARK, NOTE_FORMAT } from '../backend/format.js'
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

/** Either storage may hold what has changed since its own cursor, so the pulls go on from both. */
export function withBothCursors(original: Stored, there: Stored | undefined): Stored {
  const { token, position, failedAt, passedAt } = asEntry(there)?.fields ?? {}
  if (original.state || !token || !isArray(position)) return original
  // There is room for one cursor more. If others are owed, everything is pulled again.
  const cursor = (original.fields.passedAt ?? passedAt ?? failedAt) ? null : position[1]
  return makeEntry({ ...original, fields: { ...original.fields, passedAt: [0, cursor] } })
}

/** The mark that arrives says that every record has been seen to, which is not so of those that were there before it. */
export function listOwnRecords(records: Ends, notes: Ends): void {
  const token = asEntry(notes.from.read(MARK))?.fields.token
  if (!isString(token) || notes.to.read(MARK) || notes.to.read(CURSOR)) return
  const ids: Id[] = []
  records.to.each(({ id }) => records.from.read(String(id)) || ids.push(id))
  // In order and under the mark's token, so that every tab makes the very same lists.
  ids.sort(compareValues)
  for (let at = 0; at < ids.length; at += LIST_LENGTH) {
    const id = `${EXISTING}${token}${at}-`
    const fields = { ids: ids.slice(at, at + LIST_LENGTH) }
    notes.to.stage(id, makeEntry({ id, version: NOTE_FORMAT, order: at + 1, fields, edits: {} }))
  }
}

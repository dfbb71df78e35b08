// A tab that has not heard of a discard may still change the record, and takes the discarded values for the server's. So a
// discard leaves the hash of the server's row, and a change that starts from anything else waits for a pull of all rows.
// A copy of the row would hold the room that a discard is to free.
import type { Fields } from '../values/encoding.js'
import { hashText } from '../values/equal.js'
import { pick } from '../values/objects.js'
import { commitInSteps, tryToCommit } from './commits.js'
import { DISCARD, type DiscardNote, START } from './format.js'
import type { Outbox, OutboxChange } from './outbox.js'

function noteOf({ notes }: Outbox, key: string): DiscardNote | undefined {
  return notes.noteAt(DISCARD + key)
}

function rewrite(outbox: Outbox, key: string, fields: Partial<DiscardNote>): void {
  const { notes } = outbox
  notes.write(DISCARD + key, { ...noteOf(outbox, key), ...fields }, notes.require(DISCARD + key).order)
}

function hashOfRow(outbox: Outbox, key: string): number {
  const sorted = Object.entries(outbox.rowOf(key) ?? {}).sort(([a], [b]) => (a < b ? -1 : 1))
  return hashText(JSON.stringify(Object.fromEntries(sorted)))
}

export function isAwaitingRow(outbox: Outbox, key: string): boolean {
  const note = noteOf(outbox, key)
  return !!note && note.hash === undefined
}

/** Call once these changes of one record have been given up. */
export function leaveDiscardNote(changes: readonly OutboxChange[]): void {
  const { outbox, id } = changes[0]!
  const key = String(id)
  const record = outbox.storedAt(key)
  if (!outbox.connection.pull || !record || isAwaitingRow(outbox, key)) return
  const earlier = noteOf(outbox, key)?.removed ?? []
  const fields = new Set([...earlier, ...changes.flatMap(({ after }) => Object.keys(after ?? {}))])
  const removed = [...fields].filter((field) => !Object.hasOwn(record, field))
  outbox.notes.write(DISCARD + key, { id, hash: hashOfRow(outbox, key), version: outbox.version, removed }, Date.now())
}

/** Call when a row has been pulled, as changes start from that from now on. */
export function renewDiscardNote(outbox: Outbox, key: string): void {
  const note = noteOf(outbox, key)
  if (note?.hash === undefined) return
  const removed = note.removed.filter((field) => !Object.hasOwn(outbox.rowOf(key) ?? {}, field))
  rewrite(outbox, key, { hash: hashOfRow(outbox, key), version: outbox.version, removed })
}

export function removeDiscardNote({ outbox, id }: OutboxChange): void {
  outbox.notes.write(DISCARD + id, undefined)
}

/** Whether a record's first change starts from another row than a discard has left. A false alarm costs only a pull. */
function hasLateChange(outbox: Outbox, key: string): boolean {
  const { hash, version = 0 } = noteOf(outbox, key) ?? {}
  if (hash === undefined || version > outbox.version || outbox.rowNoteOf(key)) return false
  return outbox.notesOf(key)[0]?.tries === 0 && hash !== hashOfRow(outbox, key)
}

/** Call before old notes are removed, and before changes are joined. */
export function askForRowsOfLateChanges(outbox: Outbox): void {
  for (const key of outbox.notes.untidy) {
    if (!hasLateChange(outbox, key)) continue
    tryToCommit(() => {
      outbox.cursor.rewind(START)
      rewrite(outbox, key, { hash: undefined })
    })
  }
}

export function awaitsRow({ outbox, id, state }: OutboxChange): boolean {
  return state === 'waiting' && !!outbox.connection.pull && isAwaitingRow(outbox, String(id))
}

/** The row that a late change starts from, without the fields that the discard has removed. No pull would remove them. */
export function withoutDiscarded(outbox: Outbox, key: string, known: Fields | null): Fields | null {
  if (!known || !isAwaitingRow(outbox, key) || outbox.rowNoteOf(key)) return known
  const { removed, version = 0 } = noteOf(outbox, key)!
  // After a migration, those names may be of other fields.
  return version === outbox.version ? pick(known, (field) => !removed.includes(field)) : known
}

/** Call when the pulls have caught up. */
export function endWaitsForRows(outbox: Outbox): void {
  const { notes } = outbox
  const ended = [...notes.rows.keys()].filter(
    (key) => key.startsWith(DISCARD) && isAwaitingRow(outbox, key.slice(DISCARD.length)),
  )
  commitInSteps(ended.map((key) => () => notes.write(key, undefined)))
}

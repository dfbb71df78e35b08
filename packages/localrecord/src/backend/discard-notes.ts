// A tab that has not heard of a discard may still change the record, and takes the discarded values for the server's. So a
// discard leaves the hash of the server's row, and a change that starts from anything else waits for a pull of all rows.
// A copy of the row would hold the room that a discard is to free.
import { hashText } from '../values/equal.js'
import { commitInSteps, tryToCommit } from './commits.js'
import { DISCARD, type DiscardNote, START } from './format.js'
import type { Outbox, OutboxChange } from './outbox.js'

function hashOfRow(outbox: Outbox, key: string): number {
  return hashText(JSON.stringify(outbox.rowOf(key)))
}

function isAwaitingRow({ notes }: Outbox, key: string): boolean {
  const note = notes.noteAt<DiscardNote>(DISCARD + key)
  return !!note && note.hash === undefined
}

export function leaveDiscardNote({ outbox, id }: OutboxChange): void {
  const key = String(id)
  if (!outbox.connection.pull || !outbox.storedAt(key) || isAwaitingRow(outbox, key)) return
  outbox.notes.write(DISCARD + key, { id, hash: hashOfRow(outbox, key) }, Date.now())
}

export function removeDiscardNote({ outbox, id }: OutboxChange): void {
  outbox.notes.write(DISCARD + id, undefined)
}

/** Call before old notes are removed, and before changes are joined. */
export function askForRowsOfLateChanges(outbox: Outbox): void {
  const { notes, cursor } = outbox
  for (const key of notes.untidy) {
    const { id, hash } = notes.noteAt<DiscardNote>(DISCARD + key) ?? {}
    const isUnchecked = hash !== undefined && outbox.notesOf(key)[0]?.tries === 0 && !outbox.rowNoteOf(key)
    if (!isUnchecked || hash === hashOfRow(outbox, key)) continue
    tryToCommit(() => {
      cursor.rewind(START)
      notes.write(DISCARD + key, { id }, Date.now())
    })
  }
}

export function awaitsRow({ outbox, id, state }: OutboxChange): boolean {
  return state === 'waiting' && !!outbox.connection.pull && isAwaitingRow(outbox, String(id))
}

/** Call when the pulls have caught up. */
export function endWaitsForRows(outbox: Outbox): void {
  const { notes } = outbox
  const ended = [...notes.rows.keys()].filter(
    (key) => key.startsWith(DISCARD) && isAwaitingRow(outbox, key.slice(DISCARD.length)),
  )
  commitInSteps(ended.map((key) => () => notes.write(key, undefined)))
}

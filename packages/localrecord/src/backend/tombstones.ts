// Another tab may still change a record that has just gone here, with no request. Its change would then pass for one of
// a row that the server has. So for a while a tombstone stays: a row note which says that there is none.
import type { Id } from '../values/objects.js'
import { asOneStep, commitInSteps, databaseStorageOf } from './commits.js'
import { DISCARD, type DiscardNote, ROW } from './format.js'
import type { Outbox } from './outbox.js'

/** A tab hears of a write within milliseconds. */
const KEPT_MS = 60_000

/** So that any number of them fit through a log in the end. */
const REMOVED_AT_ONCE = 1000

/** Call when some of a record's changes have been given up. */
export function leaveTombstoneIfGone({ notes, table, version }: Outbox, id: Id): void {
  const key = String(id)
  if (!notes.changes.has(key) && !table.buffer.read(key)) notes.write(ROW + key, { id, version, row: null }, Date.now())
}

export function removeTombstone({ notes }: Outbox, key: string): void {
  notes.write(ROW + key, undefined)
}

/** Tombstones, and the notes of discards unless their record waits for its row. */
export function removeOldNotes(outbox: Outbox): void {
  const { notes } = outbox
  const isSpent = (key: string): boolean =>
    key.startsWith(ROW)
      ? !notes.changes.has(key.slice(ROW.length))
      : key.startsWith(DISCARD) && notes.noteAt<DiscardNote>(key)!.hash !== undefined
  const old = [...notes.rows.values()].filter(({ key, order }) => order < Date.now() - KEPT_MS && isSpent(key))
  const steps = old.map(
    ({ key }) =>
      () =>
        notes.write(key, undefined),
  )
  // In a log each removal takes room, and one by one they would take the last.
  commitInSteps(databaseStorageOf(outbox) ? [asOneStep(steps.slice(0, REMOVED_AT_ONCE))] : steps)
}

// Another tab may still change a record whose changes have just been given up here. What it saw would then pass for the
// server's row. So for a while a tombstone stays: a row note with no changes beside it.
import type { Id } from '../values/objects.js'
import { commitInSteps } from './commits.js'
import { ROW } from './format.js'
import type { Outbox } from './outbox.js'

/** A tab hears of a write within milliseconds. */
const KEPT_MS = 60_000

/** Call when some of a record's changes have been given up. */
export function leaveTombstone(outbox: Outbox, id: Id): void {
  const { notes, table, version } = outbox
  const key = String(id)
  const row = outbox.storedAt(key)
  const isUnreadable = !row && table.buffer.read(key)
  if (!notes.changes.has(key) && !isUnreadable) notes.write(ROW + key, { id, version, row }, Date.now())
}

/** For changes that cancel out, which is too common to keep a copy of each record. */
export function leaveTombstoneIfGone(outbox: Outbox, id: Id): void {
  if (!outbox.table.buffer.read(String(id))) leaveTombstone(outbox, id)
}

export function removeTombstone({ notes }: Outbox, key: string): void {
  notes.write(ROW + key, undefined)
}

export function removeOldTombstones(outbox: Outbox): void {
  const { rows, changes } = outbox.notes
  const old = [...rows.values()].filter(({ key, order }) => key.startsWith(ROW) && order < Date.now() - KEPT_MS)
  const keys = old.map(({ key }) => key.slice(ROW.length)).filter((key) => !changes.has(key))
  commitInSteps(keys.map((key) => () => removeTombstone(outbox, key)))
}

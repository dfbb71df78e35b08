// What the tab that has the turn does about the changes that writers have added.
import { asEntry } from '../stores/format.js'
import type { Fields } from '../values/encoding.js'
import { equal } from '../values/equal.js'
import { ensure, own } from '../values/objects.js'
import { asOneStep, commitInSteps, databaseStorageOf, freeReserve, tryToCommit } from './commits.js'
import { askForRowsOfLateChanges, leaveDiscardNote } from './discard-notes.js'
import { allChanges, type Outbox, type OutboxChange } from './outbox.js'
import { outlookFor } from './outlook.js'
import { typeOf, withPending } from './rules/change.js'
import { join, type Joining } from './rules/joining.js'
import { leaveTombstoneIfGone, removeOldNotes } from './tombstones.js'

/** What a record holds with the server's row merged onto it, and its changes laid over that. */
function laidOver(outbox: Outbox, key: string, row: Fields | null | undefined): Fields | null {
  const stored = outbox.storedAt(key)
  return withPending(row ? { ...stored, ...row } : stored, outbox.changesOf(key))
}

/** What a change had hidden of the server's row shows once it is dropped. A row that does not fit is pulled again. */
function stepsAfterDrop({ outbox, id }: OutboxChange): (() => void)[] {
  const key = String(id)
  const { row, position, adjusted } = outbox.rowNoteOf(key) ?? {}
  if (!row) return []
  const ifHidden = (act: (fields: Fields) => void) => (): void => {
    const stored = outbox.storedAt(key)
    const fields = stored && laidOver(outbox, key, row)
    if (fields && !equal(stored, fields) && outbox.accepts(id, fields)) act(fields)
  }
  return [
    ifHidden(() => outbox.cursor.rewind(position)),
    ifHidden((fields) => outbox.writeRecord(id, fields, { isForeign: (field) => !adjusted?.includes(field) })),
  ]
}

/** Beside the server's row an update stays as its writer made it, and so part of its cascade. */
function asStored(change: OutboxChange): OutboxChange {
  const { outbox, id, written } = change
  const isUpdate = written && [change, written].every((each) => typeOf(each) === 'update')
  return { ...change, ...(isUpdate && outbox.rowNoteOf(String(id))?.row && written), seen: undefined }
}

type Joined = Omit<Joining<OutboxChange>, 'changes'>

/** The records with dropped changes that cancel out, and that no joined change holds. Half of those would be sent. */
function cancellingIn({ grown, dropped }: Joined): Set<string> {
  const held = new Set(grown.map(({ address }) => address))
  const cancelling = dropped.filter((change) => typeOf(change) !== 'update' || !held.has(change.address))
  return new Set(cancelling.map(({ address }) => address))
}

function byRecord(changes: readonly OutboxChange[]): Map<string, OutboxChange[]> {
  const groups = new Map<string, OutboxChange[]>()
  for (const change of changes) ensure(groups, change.address, () => []).push(change)
  return groups
}

/**
 * One record's joined changes are written first, and those that they hold go right after. In Web Storage they go one by one,
 * which needs no room. In a log each would need some, so there it is all one step.
 */
function stepsOfRecord(grown: readonly OutboxChange[], held: readonly OutboxChange[]): (() => void)[] {
  const { outbox, before } = grown[0]!
  const steps = [
    // This may need room, so it comes before any cut. A create that has grown gets its fields anyway.
    ...(before ? held : []).map((change) => () => outbox.prepareDrop(change)),
    ...grown.map((change) => () => outbox.writeChange(asStored(change))),
    ...held.map((change) => () => outbox.dropChange(change)),
  ]
  return databaseStorageOf(outbox) ? [asOneStep(steps)] : steps
}

/** Changes that cancel out go together, after the joins. */
export function stepsOf({ grown, dropped }: Joined): (() => void)[] {
  const cancelling = cancellingIn({ grown, dropped })
  const drops = byRecord([...dropped].sort((a, b) => a.stamp - b.stamp))
  const drop = (change: OutboxChange): void => change.outbox.dropChange(change)
  const heldAt = (address: string): OutboxChange[] => (cancelling.has(address) ? [] : (drops.get(address) ?? []))
  return [
    ...[...byRecord(grown)].flatMap(([address, changes]) => stepsOfRecord(changes, heldAt(address))),
    ...[...drops].flatMap(([address, changes]) => (cancelling.has(address) ? () => changes.forEach(drop) : [])),
    ...dropped.flatMap(stepsAfterDrop),
    ...dropped.map((change) => () => leaveTombstoneIfGone(change.outbox, change.id)),
  ]
}

/** The edit counts of a record's changes that are above its own. A tab that has not heard yet would put such a field back. */
function countsAhead(outbox: Outbox, key: string): (readonly [field: string, count: number])[] {
  const { edits } = asEntry(outbox.table.buffer.read(key)) ?? {}
  return outbox
    .notesOf(key)
    .flatMap(({ counts = {} }) => Object.entries(counts))
    .filter(([field, count]) => edits && count > (own(edits, field) ?? 0))
}

/** What a record with changes is to hold, if that is not what it holds. */
export function fieldsToMend(outbox: Outbox, key: string): Fields | null | undefined {
  if (!outbox.notes.changes.has(key) || !outbox.canRead(key)) return undefined
  const fields = laidOver(outbox, key, outbox.rowNoteOf(key)?.row)
  return equal(outbox.storedAt(key), fields) && !countsAhead(outbox, key).length ? undefined : fields
}

/** A pull, or a stale write, may have hidden a change that was made at the same moment. */
function layOverAgain(outbox: Outbox): void {
  const { notes, table } = outbox
  const keys = [...notes.untidy].filter((key) => fieldsToMend(outbox, key) !== undefined)
  // In Chromium a record can be ahead of the events, and so of the notes that have been read.
  if (keys.length) notes.rereadAll()
  for (const key of keys) {
    table.reread(key)
    const fields = fieldsToMend(outbox, key)
    if (fields === undefined || table.hidden.has(key)) continue
    const { id, order } = outbox.notesOf(key)[0]!
    const { row, adjusted } = outbox.rowNoteOf(key) ?? {}
    const isForeign = (field: string): boolean =>
      !!row && !adjusted?.includes(field) && equal(own(row, field), own(fields!, field))
    const counts = countsAhead(outbox, key)
    const write = (): void => outbox.writeRecord(id, fields, { isForeign, order, counts })
    if (outbox.accepts(id, fields) && !tryToCommit(write)) commitInSteps([() => freeReserve(outbox), write])
  }
}

/** A pull that ran before a change had come has kept no row beside it, so it must bring that row again. */
function rewindForLate(outbox: Outbox): void {
  for (const key of outbox.notes.untidy) {
    for (const { seen } of outbox.notes.changes.get(key) ?? []) tryToCommit(() => outbox.cursor.rewind(seen))
  }
}

/** To a tab that has missed the undo, edits that have cancelled out are as good as discarded. */
function noteIfUndone(dropped: readonly OutboxChange[]): void {
  const { outbox, id } = dropped[0]!
  const hasEdit = dropped.some((change) => typeOf(change) === 'update')
  if (hasEdit && !outbox.notes.changes.has(String(id))) leaveDiscardNote(dropped)
}

/** Gives whether to join again, as a correction, a create or a destroy that has been joined may clear the way for more. */
function joinChanges(outboxes: readonly Outbox[]): boolean {
  const changes = allChanges(outboxes)
  const hasRejected = changes.some(({ state }) => state === 'rejected')
  const ripe = hasRejected ? outlookFor(changes).ripe : undefined
  const { grown, dropped } = join(changes, ripe)
  const stored = outboxes.filter((outbox) => {
    const isOwn = (change: OutboxChange): boolean => change.outbox === outbox
    const joined = { grown: grown.filter(isOwn), dropped: dropped.filter(isOwn) }
    const steps = stepsOf(joined)
    // A correction can go only once it is joined.
    const isStored = commitInSteps(ripe?.size ? [() => freeReserve(outbox), ...steps] : steps)
    // Not in Web Storage, where only sending may make room.
    outbox.awaitingRoom = !isStored && databaseStorageOf(outbox) ? cancellingIn(joined) : undefined
    return isStored
  })
  // All or none, so that they do not take the last of the room.
  for (const outbox of stored) {
    const ofRecords = byRecord(dropped.filter((change) => change.outbox === outbox))
    tryToCommit(() => ofRecords.forEach(noteIfUndone))
  }
  const mayClearWay = dropped.some(({ before }) => hasRejected || !before) || grown.some(({ after }) => !after)
  return mayClearWay && stored.length === outboxes.length
}

/** Gives whether there was anything new. */
export function tidy(outboxes: readonly Outbox[]): boolean {
  for (const { cursor } of outboxes) {
    cursor.hasUntriedRewind = false
    const { laterRewinds } = cursor
    if (laterRewinds.length && tryToCommit(() => laterRewinds.forEach((to) => cursor.rewind(to)))) cursor.noteRewound()
  }
  if (!outboxes.some(({ notes }) => notes.untidy.size)) return false
  for (const outbox of outboxes) {
    rewindForLate(outbox)
    askForRowsOfLateChanges(outbox)
    removeOldNotes(outbox)
    layOverAgain(outbox)
    outbox.notes.untidy.clear()
  }
  while (joinChanges(outboxes));
  return true
}

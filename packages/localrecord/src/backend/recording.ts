// Adds to each commit the changes that it makes to connected collections.
import { nanoid } from 'nanoid'
import { attempt } from '../errors.js'
import { asEntry, lifeOf } from '../stores/format.js'
import { automatically } from '../transaction/automatic.js'
import { outboxes, unsentWrites } from '../transaction/connected.js'
import { isWebStorage } from '../transaction/maintenance.js'
import type { StagedWrite, Transaction } from '../transaction/page.js'
import { onRollback } from '../transaction/transaction.js'
import type { Fields } from '../values/encoding.js'
import { changedKeys, equal } from '../values/equal.js'
import { own, pick } from '../values/objects.js'
import { noteDestroys } from './bare-destroys.js'
import { commit, freeReserve, keepReserve } from './commits.js'
import { listAsExisting } from './first-connection.js'
import { CHANGE, emptyChange, isEmptyChange, START } from './format.js'
import { nextStamp } from './notes.js'
import type { Outbox, OutboxChange } from './outbox.js'
import { fieldsIn } from './records.js'
import { layOver } from './rules/change.js'
import { inDependencyOrder } from './rules/dependencies.js'
import { join } from './rules/joining.js'

/** Of this page's changes, in any storage. */
let lastStamp = 0

/** A default or a migration that goes by chance gives something else at each reading. Only a field that was counted has changed. */
function fieldsBefore({ previous, stored }: StagedWrite, { table }: Outbox, after: Fields | null): Fields | null {
  const [old, now] = [asEntry(previous), asEntry(stored)]
  const before = fieldsIn(table, previous)
  if (!before || !after || lifeOf(old) !== lifeOf(now)) return before
  return { ...before, ...pick(after, (field) => own(old!.edits, field) === own(now!.edits, field)) }
}

/** With no writer, it may be `discardDamaged`, or damage that an import, a move or an undo has put there. */
function isDamage({ writer, stored, previous }: StagedWrite, { table }: Outbox): boolean {
  return !writer && !attempt(() => table.builder.read((stored ?? previous)!))
}

/** No server is sent damage. What is new here waits for its repair, and the row of what was discarded is pulled again. */
function noteDamage({ key, stored, previous }: StagedWrite, outbox: Outbox): void {
  const notes = outbox.notesOf(key)
  // Only listed as existing. Left so, it would become a destroy of the server's row.
  if (!stored && notes.every(isEmptyChange)) {
    for (const note of notes) outbox.removeChange(note)
    outbox.cursor.rewind(START)
  } else if (stored && !previous && !notes.length) listAsExisting(outbox, [stored.id])
}

function changeIn(write: StagedWrite, outbox: Outbox, { isReset }: { isReset: boolean }): OutboxChange | undefined {
  const { stored, previous, makesRoom } = write
  const after = fieldsIn(outbox.table, stored)
  const before = isReset ? null : fieldsBefore(write, outbox, after)
  if (!(before ?? after)) return undefined
  const { id, order, edits } = (asEntry(stored) ?? asEntry(previous))!
  const seen = before && outbox.mark ? outbox.cursor.progress.position : undefined
  const isHealed = before && after && isWebStorage(outbox.table.storage)
  const counts = isHealed ? pick(edits, (field) => !equal(own(before, field), own(after, field))) : undefined
  // Only a nullify changes a record in the course of a destroy.
  const nullified =
    before && after && makesRoom && outbox.table.options.beforeSave ? changedKeys(before, after) : undefined
  return outbox.withPlace({ ...emptyChange(CHANGE + nanoid(16), id, 0), before, after, order, seen, counts, nullified })
}

/** A change has been taken back with its commit. Those that were made on top of it must not carry it to the server. */
function takeOut(lost: OutboxChange): void {
  const { outbox, id, stamp } = lost
  for (const change of outbox.notesOf(String(id))) {
    if (change.stamp < stamp || !change.before || !lost.after) continue
    const before = layOver(change.before, { before: lost.after, after: lost.before })
    if (before) outbox.writeChange({ ...change, before, after: layOver(before, change) })
    else outbox.removeChange(change)
  }
}

/** A failed write puts back what it found, perhaps over a later pull. */
function noteFailure({ outbox, seen }: OutboxChange): void {
  if (isWebStorage(outbox.table.storage)) outbox.cursor.rewindLater(seen)
}

export function recordChanges(transaction: Transaction): void {
  const { writes, direct, resets = [] } = transaction
  const connected = outboxes.get(writes[0]?.buffer.store ?? {}) as Map<string, Outbox> | undefined
  if (!connected) return
  if (direct) for (const outbox of connected.values()) outbox.hasWaitingCommit = true
  const toSend = writes.filter((write) => connected.has(write.prefix) && !unsentWrites.has(write))
  if (!toSend.length) return
  for (const { notes } of connected.values()) notes.freshen()
  const isDestroying = writes.every(({ makesRoom }) => makesRoom)
  // A destroy needs no room for a journal.
  transaction.isDestroying = isDestroying
  const changes = toSend.flatMap((write) => {
    const outbox = connected.get(write.prefix)!
    const { key, buffer, stored } = write
    const isReset = resets.some(({ store, prefix }) => store === buffer.store && write.prefix.startsWith(prefix))
    // Whatever is there after a reset was made after it.
    if (isReset && (!stored || buffer.staged.get(key) !== write)) return []
    if (!isDamage(write, outbox)) return changeIn(write, outbox, { isReset }) ?? []
    automatically(() => noteDamage(write, outbox))
    return []
  })
  lastStamp = Math.max(lastStamp, nextStamp(connected.values()) - 1)
  const stamped = inDependencyOrder(join(changes).changes).map((change) => ({ ...change, stamp: ++lastStamp }))
  if (isDestroying) noteDestroys(stamped)
  automatically(() => {
    for (const outbox of new Set(stamped.map((change) => change.outbox))) {
      if (isDestroying) freeReserve(outbox)
      else keepReserve(outbox)
    }
    for (const change of stamped) {
      change.outbox.writeChange(change)
      change.outbox.notes.untidy.add(String(change.id))
    }
  })
  onRollback(() => stamped.forEach(noteFailure))
  direct?.ifTakenBack.push(() => attempt(() => commit(() => stamped.forEach(takeOut))))
}

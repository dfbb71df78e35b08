// What the app can do about a change: send it again, or give it up.
import { QuotaError } from '../errors.js'
import { afterCommit } from '../transaction/transaction.js'
import type { Fields } from '../values/encoding.js'
import { equal } from '../values/equal.js'
import { asOneStep, commit, commitAnySize, commitInSteps, databaseStorageOf, freeReserve } from './commits.js'
import { isAwaitingRow, leaveDiscardNote, withoutDiscarded } from './discard-notes.js'
import { START } from './format.js'
import { allChanges, type Outbox, type OutboxChange } from './outbox.js'
import { putBackIn } from './putting-back.js'
import { layOver } from './rules/change.js'
import { cascadeOf, type Target } from './rules/references.js'
import { leaveTombstoneIfGone } from './tombstones.js'

export function retry(outbox: Outbox, key: string): void {
  const rejected = outbox.notesOf(key).filter(({ state }) => state === 'rejected')
  commit(() => rejected.forEach((change) => outbox.writeChange({ ...change, state: 'waiting' })))
}

function show({ outbox, id, order }: OutboxChange, fields: Fields | null): void {
  if (!outbox.accepts(id, fields)) return
  // In Web Storage a late tab writes the whole record, with the values that are given up here.
  const isEdit = !databaseStorageOf(outbox)
  outbox.writeRecord(id, fields, { isForeign: () => true, isEdit, order })
  afterCommit(() => outbox.cursor.noteDiscard(String(id)))
}

/** Takes back one change of a cascade. Of an update, that is only the references that it lost. */
function takingBack(change: OutboxChange, targets: readonly Target[]): (() => void)[] {
  const { outbox, key, before, after } = change
  const id = String(change.id)
  const fromHere = (): OutboxChange[] => {
    const changes = outbox.changesOf(id)
    return changes.slice(changes.findIndex((each) => each.key === key))
  }
  /** Worked out once for both steps, as `beforeSave` may read the clock. */
  let rewritten: OutboxChange[] = []
  const showPutBack = (): void => {
    const changes = fromHere()
    rewritten = putBackIn(changes, targets)
    show(change, layOver(outbox.storedAt(id), { before: changes.at(-1)!.after, after: rewritten.at(-1)!.after }))
  }
  if (after) return [showPutBack, () => rewritten.forEach((each) => outbox.writeChange(each))]
  // If its id has been used again, the new record stays.
  if (fromHere().length > 1) return []
  return [() => show(change, { ...outbox.storedAt(id), ...before }), () => outbox.dropChange(change)]
}

/** Whether the server's row is known. It is not if the record and its changes disagree, as when a late tab has made one. */
function isRowKnown(outbox: Outbox, key: string): boolean {
  const takeBack = (fields: Fields | null, { before, after }: OutboxChange): Fields | null =>
    layOver(fields, { before: after, after: before })
  if (!outbox.canRead(key) || outbox.hasUnreadableRow(key) || isAwaitingRow(outbox, key)) return false
  return (
    !!outbox.rowNoteOf(key) ||
    equal(outbox.rowOf(key), outbox.changesOf(key).reduceRight(takeBack, outbox.storedAt(key)))
  )
}

export function discard(outbox: Outbox, key: string, outboxes: readonly Outbox[]): Promise<void> | void {
  const changes = outbox.changesOf(key)
  const [first] = changes
  if (!first) return
  const canRead = outbox.canRead(key)
  if (!canRead) outbox.requireNothingNewer()
  const cascade = cascadeOf(allChanges(outboxes), first.address)
  const steps = [
    () => freeReserve(outbox),
    () => isRowKnown(outbox, key) || outbox.cursor.rewind(START),
    () => (canRead || !first.before) && show(first, canRead ? withoutDiscarded(outbox, key, outbox.rowOf(key)) : null),
    ...cascade.flatMap(([change, targets]) => takingBack(change, targets)),
    // Last, as they hold back the cascade.
    ...changes.reverse().map((change) => () => outbox.removeChange(change)),
    () => leaveTombstoneIfGone(outbox, first.id),
  ]
  const nullified = cascade.filter(([{ after }]) => after).map(([change]) => [change])
  const noting = [changes, ...nullified].map((ofRecord) => () => leaveDiscardNote(ofRecord))
  if (databaseStorageOf(outbox)) return commitAnySize(outbox, asOneStep([...steps, ...noting]))
  if (!commitInSteps(steps))
    throw new QuotaError(
      `${outbox.table.label}: there is no room for the server's version of "${key}". Free some, and discard again.`,
    )
  // It has succeeded even if these do not fit.
  commitInSteps(noting)
}

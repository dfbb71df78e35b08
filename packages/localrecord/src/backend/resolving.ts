// What the app can do about a change: send it again, or give it up.
import { changesTo } from '../collection/destroy.js'
import { QuotaError } from '../errors.js'
import { reader } from '../query/plan.js'
import type { Fields } from '../values/encoding.js'
import type { AnyRecord } from '../values/objects.js'
import { commit, commitInSteps, freeReserve } from './commits.js'
import { allChanges, type Outbox, type OutboxChange } from './outbox.js'
import { layOver } from './rules/change.js'
import { cascadeOf } from './rules/ordering.js'

export function retry(outbox: Outbox, key: string): void {
  const rejected = outbox.notesOf(key).filter(({ state }) => state === 'rejected')
  commit(() => rejected.forEach((change) => outbox.writeChange({ ...change, state: 'waiting' })))
}

function show({ outbox, id, order }: OutboxChange, fields: Fields | null): void {
  if (outbox.accepts(id, fields)) outbox.writeRecord(id, fields, { isForeign: () => true, order })
}

/** Takes back one change of a cascade. Of an update, that is only the fields that held a reference. */
function takingBack(change: OutboxChange, fields: readonly string[]): (() => void)[] {
  const { outbox, id, before, after } = change
  const restore = (state: Fields, field: string): Fields =>
    // Unless the user has removed what held it.
    reader(field)(state as AnyRecord) === undefined
      ? state
      : { ...state, ...changesTo(state, field, reader(field)(before as AnyRecord)) }
  const kept = after ? fields.reduce(restore, after) : before
  return [
    () => show(change, layOver(outbox.storedAt(String(id)), { before: after, after: kept })),
    () => (after ? outbox.writeChange({ ...change, after: kept }) : outbox.dropChange(change)),
  ]
}

export function discard(outbox: Outbox, key: string, outboxes: readonly Outbox[]): void {
  const changes = outbox.changesOf(key)
  const [first] = changes
  if (!first) return
  const canRead = outbox.canRead(key)
  if (!canRead) outbox.requireNothingNewer()
  const steps = [
    () => freeReserve(outbox),
    // If its changes cannot be read, what the server has is not known, so every row is pulled again.
    () => canRead || outbox.rewind([0, null]),
    () => (canRead || !first.before) && show(first, canRead ? outbox.rowOf(key) : null),
    ...cascadeOf(allChanges(outboxes), first.address).flatMap(([change, fields]) => takingBack(change, fields)),
    // Last, as they hold back the cascade.
    ...changes.reverse().map((change) => () => outbox.removeChange(change)),
  ]
  if (!commitInSteps(steps))
    throw new QuotaError(
      `${outbox.table.label}: there is no room for the server's version of "${key}". Free some, and discard again.`,
    )
}

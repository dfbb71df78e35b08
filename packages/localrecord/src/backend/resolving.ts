// What the app can do about a change: send it again, or give it up.
import { changesTo } from '../collection/destroy.js'
import { QuotaError } from '../errors.js'
import { reader } from '../query/plan.js'
import type { Fields } from '../values/encoding.js'
import { type AnyRecord, isArray, listOf } from '../values/objects.js'
import { commit, commitAnySize, commitInSteps, databaseStorageOf, freeReserve } from './commits.js'
import { allChanges, type Outbox, type OutboxChange } from './outbox.js'
import { cascadeOf, type Target } from './rules/references.js'

export function retry(outbox: Outbox, key: string): void {
  const rejected = outbox.notesOf(key).filter(({ state }) => state === 'rejected')
  commit(() => rejected.forEach((change) => outbox.writeChange({ ...change, state: 'waiting' })))
}

function show({ outbox, id, order }: OutboxChange, fields: Fields | null): void {
  if (outbox.accepts(id, fields)) outbox.writeRecord(id, fields, { isForeign: () => true, order })
}

/** Puts an id that was nullified back where `before` had it, unless the user has set or removed that field since. */
function putBack(fields: Fields, { field, id }: Target, before: Fields): Fields {
  const [now, old] = [fields, before].map((each) => reader(field)(each as AnyRecord))
  const place = listOf(old).indexOf(id)
  if (!isArray(now)) return now === null && !isArray(old) ? { ...fields, ...changesTo(fields, field, id) } : fields
  const ids = now.includes(id) ? now : [...now.slice(0, place), id, ...now.slice(place)]
  return { ...fields, ...changesTo(fields, field, ids) }
}

/** Takes back one change of a cascade. Of an update, that is only the references that it lost. */
function takingBack(change: OutboxChange, targets: readonly Target[]): (() => void)[] {
  const { outbox, id, key, before, after } = change
  const stored = (): Fields | null => outbox.storedAt(String(id))
  // If its id has been used again, the new record stays.
  if (!after && outbox.notesOf(String(id)).at(-1)!.key !== key) return []
  if (!after) return [() => show(change, { ...stored(), ...before }), () => outbox.dropChange(change)]
  const restored = (fields: Fields | null, lost: readonly Target[]): Fields | null =>
    fields && lost.reduce((each, target) => putBack(each, target, before!), fields)
  // A later change of a list holds all of it.
  const listed = targets.filter(({ field }) => isArray(reader(field)(before as AnyRecord)))
  const rewrite = (): void => {
    const changes = outbox.changesOf(String(id))
    const [own, ...later] = changes.slice(changes.findIndex((each) => each.key === key))
    outbox.writeChange({ ...own!, after: restored(own!.after, targets) })
    for (const each of listed.length ? later : [])
      outbox.writeChange({ ...each, before: restored(each.before, listed), after: restored(each.after, listed) })
  }
  return [() => show(change, restored(stored(), targets)), rewrite]
}

export function discard(outbox: Outbox, key: string, outboxes: readonly Outbox[]): Promise<void> | void {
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
    ...cascadeOf(allChanges(outboxes), first.address).flatMap(([change, targets]) => takingBack(change, targets)),
    // Last, as they hold back the cascade.
    ...changes.reverse().map((change) => () => outbox.removeChange(change)),
  ]
  if (databaseStorageOf(outbox)) return commitAnySize(outbox, () => steps.forEach((step) => step()))
  if (!commitInSteps(steps))
    throw new QuotaError(
      `${outbox.table.label}: there is no room for the server's version of "${key}". Free some, and discard again.`,
    )
}

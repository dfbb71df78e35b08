// What a record's changes become when the destroy that nullified its references is given up.
import { changesTo, changesWithout } from '../collection/destroy.js'
import { attempt } from '../errors.js'
import { reader } from '../query/plan.js'
import { withChanges } from '../stores/fields.js'
import type { Fields } from '../values/encoding.js'
import { changedKeys, equal } from '../values/equal.js'
import { type AnyRecord, isArray, isId, listOf, own, pick } from '../values/objects.js'
import type { OutboxChange } from './outbox.js'
import { readFields } from './records.js'
import { changesBetween, layOver } from './rules/change.js'
import { type Target, targetsOnlyIn } from './rules/references.js'

const valueAt = (fields: Fields | null, field: string): unknown => fields && reader(field)(fields as AnyRecord)

/** Puts ids that were nullified back where `before` had them, unless the user has set or removed that field since. */
function putBack(fields: Fields | null, targets: readonly Target[], before: Fields | null): Fields | null {
  for (const { field, id } of targets) {
    const [now, old] = [valueAt(fields, field), valueAt(before, field)]
    if (!fields || (isArray(now) ? now.includes(id) : now !== null || isArray(old))) continue
    const place = listOf(old).indexOf(id)
    const value = isArray(now) ? [...now.slice(0, place), id, ...now.slice(place)] : id
    fields = { ...fields, ...changesTo(fields, field, value) }
  }
  return fields
}

function withoutTarget(fields: Fields, { field, id }: Target): Fields {
  return { ...fields, ...changesWithout(fields, field, new Set([String(id)])) }
}

/** What `beforeSave` makes of these fields. With no `previous` it sees no edit, and only derives its values afresh. */
function saved({ outbox: { table }, id }: OutboxChange, fields: Fields, previous = fields): Fields {
  const { builder, options } = table
  const save = (): Fields =>
    builder.normalise(builder.decode(id, fields), readFields(table, id, previous).record).fields
  return (options.beforeSave && attempt(save)) ?? fields
}

/** `fields`, with the values that `beforeSave` derives otherwise from them than from what the change had left. */
function rederived(change: OutboxChange, fields: Fields): Fields {
  // On both sides of it, as the hook may read the clock.
  const [earlier, result, later] = [saved(change, change.after!), saved(change, fields), saved(change, change.after!)]
  const isNew = (field: string): boolean =>
    [earlier, later].every((each) => !equal(own(each, field), own(result, field)))
  return withChanges(fields, pick(changesBetween(fields, result), isNew))
}

/** `base`, with these fields as `source` has them. */
function taking(base: Fields, source: Fields, fields: readonly string[]): Fields {
  return withChanges(
    base,
    pick(changesBetween(base, source), (field) => fields.includes(field)),
  )
}

/** The fields that a nullify and its `beforeSave` have changed. A redo records none, so the nullify is replayed too. */
function nullifiedBy(change: OutboxChange, targets: readonly Target[]): string[] {
  const [before, after] = [change.before!, change.after!]
  const replayed = saved(change, targets.reduce(withoutTarget, before), before)
  const isAsReplayed = (field: string): boolean => equal(own(after, field), own(replayed, field))
  return [...(change.nullified ?? []), ...changedKeys(before, replayed).filter(isAsReplayed)]
}

/** What is left of the nullify's own change: the user's edits that have been joined to it, and what other destroys did. */
function withoutNullify(change: OutboxChange, targets: readonly Target[]): Fields {
  const [before, after] = [change.before!, change.after!]
  const linked = putBack(after, targets, before)!
  if (equal(linked, after)) return linked
  const nullified = nullifiedBy(change, targets)
  const stillLost = targetsOnlyIn(change, before, linked).map(({ field }) =>
    field in linked ? field : field.split('.')[0]!,
  )
  const rest = taking(taking(linked, before, nullified), linked, stillLost)
  if (equal(rest, before)) return rest
  return rederived(change, stillLost.length ? taking(rest, saved(change, rest, before), nullified) : rest)
}

/** Puts the references that a nullify has taken back into its change, and into the later ones, which hold the whole record. */
export function putBackIn([first, ...later]: readonly OutboxChange[], targets: readonly Target[]): OutboxChange[] {
  const written = first!.before!
  const rewritten: OutboxChange[] = [{ ...first!, after: withoutNullify(first!, targets) }]
  let open = targets
  let linked = putBack(first!.after, open, written)
  for (const change of later) {
    const derived = { before: linked, after: rewritten.at(-1)!.after }
    const start = putBack(change.before, open, written)
    // Once the user has set a single id, a null after it is theirs too.
    open = open.filter(({ field }) => !isId(valueAt(change.after, field)))
    linked = putBack(change.after, open, written)
    const before = start && derived.before ? layOver(start, derived) : start
    const after = equal(linked, change.after)
      ? linked
      : rederived(change, layOver(before, { before: start, after: linked })!)
    rewritten.push({ ...change, before, after })
  }
  return rewritten
}

// What a record's changes become when the destroy that nullified its references is given up.
import { changesTo } from '../collection/destroy.js'
import { attempt } from '../errors.js'
import { reader } from '../query/plan.js'
import { withChanges } from '../stores/fields.js'
import type { Fields } from '../values/encoding.js'
import { equal } from '../values/equal.js'
import { type AnyRecord, isArray, isId, listOf, own, pick } from '../values/objects.js'
import type { OutboxChange } from './outbox.js'
import { readFields } from './records.js'
import { changesBetween, layOver } from './rules/change.js'
import type { Target } from './rules/references.js'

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

function nullified(fields: Fields, targets: readonly Target[]): Fields {
  for (const { field, id } of targets) {
    const now = valueAt(fields, field)
    if (!listOf(now).includes(id)) continue
    fields = { ...fields, ...changesTo(fields, field, isArray(now) ? now.filter((each) => each !== id) : null) }
  }
  return fields
}

/** What `beforeSave` makes of these fields. With no `previous` it sees no edit, and only derives its values afresh. */
function saved({ outbox: { table }, id }: OutboxChange, fields: Fields, previous = fields): Fields {
  const { builder, options } = table
  const save = (): Fields =>
    builder.normalise(builder.decode(id, fields), readFields(table, id, previous).record).fields
  return (options.beforeSave && attempt(save)) ?? fields
}

/** What is left of the nullify's own change: the user's edits, if any have been joined to it. */
function withoutNullify(change: OutboxChange, targets: readonly Target[]): Fields {
  const [before, after] = [change.before!, change.after!]
  const linked = putBack(after, targets, before)!
  if (equal(linked, after)) return after
  const replayed = saved(change, nullified(before, targets), before)
  const isFromNullify = (field: string): boolean => equal(own(after, field), own(replayed, field))
  const rest = withChanges(linked, pick(changesBetween(replayed, before), isFromNullify))
  // Saved on both sides of it, as the hook may read the clock.
  const [earlier, result, later] = [before, rest, before].map((fields) => saved(change, fields))
  return equal(result, earlier) || equal(result, later) ? before : result!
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
      : saved(change, layOver(before, { before: start, after: linked })!)
    rewritten.push({ ...change, before, after })
  }
  return rewritten
}

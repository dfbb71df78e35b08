// What a record's changes become when the destroy that nullified its references is given up.
import { changesTo } from '../collection/destroy.js'
import { attempt } from '../errors.js'
import { reader } from '../query/plan.js'
import type { Fields } from '../values/encoding.js'
import { changedKeys, equal } from '../values/equal.js'
import { type AnyRecord, isArray, isId, listOf } from '../values/objects.js'
import type { OutboxChange } from './outbox.js'
import { readFields } from './records.js'
import { layOver } from './rules/change.js'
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

/** What `beforeSave` makes of these fields, as an edit of those that a change has left. */
function saved({ outbox: { table }, id, after }: OutboxChange, fields: Fields | null): Fields | null {
  const { builder, options } = table
  if (!options.beforeSave || !after || !fields || equal(after, fields)) return fields
  const save = (): Fields => builder.normalise(builder.decode(id, fields), readFields(table, id, after).record).fields
  return attempt(save) ?? fields
}

/** The nullify's own change. If no more is left of it than what `beforeSave` derives, it comes to nothing. */
function withoutNullify(change: OutboxChange, targets: readonly Target[]): OutboxChange {
  const linked = putBack(change.after, targets, change.before)!
  const after = saved(change, linked)!
  const derived = changedKeys(linked, after)
  const hasEdits = changedKeys(change.before!, linked).some((field) => !derived.includes(field))
  return { ...change, after: hasEdits ? after : change.before }
}

/** Puts the references that a nullify has taken back into its change, and into the later ones, which hold the whole record. */
export function putBackIn([own, ...later]: readonly OutboxChange[], targets: readonly Target[]): OutboxChange[] {
  const written = own!.before!
  const rewritten = [withoutNullify(own!, targets)]
  let open = targets
  let linked = putBack(own!.after, open, written)
  for (const change of later) {
    const derived = { before: linked, after: rewritten.at(-1)!.after }
    const start = putBack(change.before, open, written)
    // Once the user has set a single id, a null after it is theirs too.
    open = open.filter(({ field }) => !isId(valueAt(change.after, field)))
    linked = putBack(change.after, open, written)
    const before = start && derived.before ? layOver(start, derived) : start
    rewritten.push({ ...change, before, after: saved(change, linked) })
  }
  return rewritten
}

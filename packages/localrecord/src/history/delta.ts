// What one commit did to one key, in as little as will undo it.
import type { StoredTable } from '../collection/stored-table.js'
import { withChanges } from '../stores/fields.js'
import { makeEntry } from '../stores/format.js'
import type { Entry, Stored } from '../stores/store.js'
import type { Fields } from '../values/encoding.js'
import { changedKeys, equal } from '../values/equal.js'
import { own, put } from '../values/objects.js'
import type { Trace } from './traces.js'

interface Common {
  readonly trace: Trace
  /** When it was made, by the clock of the traces. */
  readonly tick: number
}

/** Some fields of a record were changed. One that is undefined was absent. */
export interface FieldDelta extends Common {
  readonly kind: 'fields'
  readonly order: number
  readonly before: Fields
  readonly after: Fields
  readonly wasUntouchedSeed: boolean
}

/** A record was created or destroyed, or took the place of another. */
export interface WholeDelta extends Common {
  readonly kind: 'whole'
  readonly before: Stored | undefined
  readonly after: Stored | undefined
}

export type Delta = FieldDelta | WholeDelta

/** What a key shows, as today's version of the app stores it. Undefined if it shows no record. */
export function recordIn(
  table: StoredTable,
  key: string,
  stored: Stored | undefined,
): Pick<Entry, 'order' | 'fields'> | undefined {
  if (!stored) {
    const seed = table.seedAt(key)
    return seed && { order: 0, fields: seed.fields }
  }
  if (stored.state) return undefined
  try {
    const draft = table.builder.read(stored)
    return draft && { order: stored.order, fields: table.builder.fieldsOf(draft.record, stored) }
  } catch {
    return undefined
  }
}

/** Whether an update's two entries can be compared as they are, with no migration or default between them. */
function areComparable(before: Stored | undefined, after: Entry): before is Entry {
  return (
    !!before &&
    !before.state &&
    before.version === after.version &&
    !before.later &&
    Object.keys(after.fields).every((field) => Object.hasOwn(before.fields, field))
  )
}

/** Undefined if nothing changed. */
export function deltaOf(
  trace: Trace,
  tick: number,
  before: Stored | undefined,
  after: Stored | undefined,
): Delta | undefined {
  if (before?.text.trimEnd() === after?.text.trimEnd()) return undefined
  const { table, key } = trace
  const isHidden = table.hidden.get(key)?.text === after?.text
  const to = after ? (after.state || isHidden ? undefined : after) : recordIn(table, key, after)
  const from = to && (after && areComparable(before, after as Entry) ? before : recordIn(table, key, before))
  if (!from || from.order !== to.order) return { kind: 'whole', trace, tick, before, after }
  const delta: FieldDelta = {
    kind: 'fields',
    trace,
    tick,
    order: to.order,
    before: {},
    after: {},
    wasUntouchedSeed: !before,
  }
  for (const field of changedKeys(from.fields, to.fields)) {
    put(delta.before, field, own(from.fields, field))
    put(delta.after, field, own(to.fields, field))
  }
  return Object.keys(delta.after).length || !before ? delta : undefined
}

/** A delta and a later update of its record as one, if nobody else came between. */
export function joinDeltas(first: Delta, second: Delta): Delta | undefined {
  const { trace, tick } = first
  if (second.kind !== 'fields' || second.trace !== trace || trace.isReplacedSince(tick)) return undefined
  if (Object.keys(second.after).some((field) => trace.isChangedSince(tick, field))) return undefined
  if (first.kind === 'fields') {
    if (first.order !== second.order) return undefined
    return { ...first, before: { ...second.before, ...first.before }, after: { ...first.after, ...second.after } }
  }
  const { after } = first
  if (!after || after.state || after.order !== second.order || after.version !== trace.table.builder.migrations.length)
    return undefined
  return { ...first, after: makeEntry({ ...after, fields: withChanges(after.fields, second.after) }) }
}

/** Whether it is of updates that ended where they began. */
export function isRoundTrip(delta: Delta): boolean {
  return delta.kind === 'fields' && equal(delta.before, delta.after)
}

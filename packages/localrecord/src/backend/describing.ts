// A stored change, as the app sees it.
import { attempt } from '../errors.js'
import { decodeKey, type Fields } from '../values/encoding.js'
import { changedKeys } from '../values/equal.js'
import { type AnyRecord, type Attributes, own } from '../values/objects.js'
import { existingIdAt } from './first-connection.js'
import { emptyChange } from './format.js'
import type { Outbox, OutboxChange } from './outbox.js'
import { readFields } from './records.js'
import { asOne, isIdle, typeOf } from './rules/change.js'
import type { UnsentChange } from './types.js'

export function describe({ outbox: { table }, id, before, after }: OutboxChange): UnsentChange<Attributes> {
  const { builder } = table
  // What was valid when it was written is sent, whatever the schema says by now.
  const recordOf = (fields: Fields): AnyRecord =>
    (attempt(() => readFields(table, id, fields)) ?? builder.finish(builder.decode(id, fields))).record
  const record = recordOf((after ?? before)!)
  const changed = after ? changedKeys(before ?? {}, after).map(decodeKey) : []
  return {
    type: typeOf({ before, after }),
    id,
    record,
    previous: before && recordOf(before),
    changes: Object.fromEntries(changed.filter((field) => field !== 'id').map((field) => [field, own(record, field)])),
  } as UnsentChange<Attributes>
}

/** All of a record's changes as one. Null if they come to nothing, or cannot be read. It may be asked in a render. */
export function describeAll(outbox: Outbox, key: string): UnsentChange<Attributes> | null {
  outbox.freshenForRender()
  const id = existingIdAt(outbox, key)
  const create = id === undefined ? [] : [outbox.withPlace({ ...emptyChange('', id, 0), after: outbox.storedAt(key) })]
  const sequence = [...create, ...outbox.sequenceOf(key)]
  if (!sequence.length || sequence[0]!.state === 'unusable') return null
  const change = asOne(sequence)
  return isIdle(change) ? null : describe(change)
}

// A change to one record, and what it makes of a row. Nothing in this folder knows of storage, locks or timers.
import { withChanges } from '../../stores/fields.js'
import type { Fields } from '../../values/encoding.js'
import { changedKeys, equal } from '../../values/equal.js'
import { own } from '../../values/objects.js'

/** Two states of a record, each whole. Null is no record. */
export interface Difference {
  readonly before: Fields | null
  readonly after: Fields | null
}

export interface Change extends Difference {
  /** Names the record among those of every collection. */
  readonly address: string
  /** Its place among all changes. */
  readonly stamp: number
  /** One that is `sent` may have reached the server, and so stays as it is. This version of the app cannot read an `unusable` one. */
  readonly state: 'waiting' | 'sent' | 'rejected' | 'unusable'
}

export function typeOf({ before, after }: Difference): 'create' | 'update' | 'destroy' {
  return after ? (before ? 'update' : 'create') : 'destroy'
}

export function isIdle({ before, after }: Difference): boolean {
  return equal(before, after)
}

/** The fields that differ. One that was removed is undefined. */
export function changesBetween(before: Fields, after: Fields): Fields {
  return Object.fromEntries(changedKeys(before, after).map((field) => [field, own(after, field)]))
}

/** What a change makes of a row. An update brings back no record that has been destroyed. */
export function layOver(row: Fields | null, { before, after }: Difference): Fields | null {
  if (!before || !after) return after && { ...row, ...after }
  return row && withChanges(row, changesBetween(before, after))
}

/** What a record with these changes shows. It stays even if the server no longer has its row. */
export function withPending(row: Fields | null, changes: readonly Difference[]): Fields | null {
  return changes.reduce(layOver, row ?? changes[0]?.before ?? null)
}

/**
 * One record's changes as the server is to see them, each starting where the last has ended. The first starts from the
 * server's `row`, if that is known better than its writer knew it.
 */
export function inSequence<C extends Change>(changes: readonly C[], row: Fields | null | undefined): C[] {
  let current = row ?? changes[0]?.before ?? null
  let stamp = 0
  return changes.map((change) => {
    const before = current
    current = layOver(before, change)
    stamp = Math.max(stamp, change.stamp)
    return change.state === 'sent' ? change : { ...change, before, after: current, stamp }
  })
}

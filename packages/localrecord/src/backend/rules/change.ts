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
  /** Of a destroy, `before` as its writer knew it. An undo brings that back, however the row has changed since. */
  readonly known?: Fields | null | undefined
  /** What its writer did, if `before` and `after` are what that makes of the server's row. */
  readonly written?: Difference | undefined
  /** Whether the server has given a row beside the record's changes. */
  readonly isOverRow?: boolean | undefined
  /** The fields that only a nullify has changed, if a `beforeSave` may have added to them. */
  readonly nullified?: readonly string[] | undefined
  /** In Web Storage, the edit counts that its writer gave the fields. */
  readonly counts?: Readonly<Record<string, number>> | undefined
  /** One that is `sent` may have reached the server, and so stays as it is. This version of the app cannot read an `unusable` one. */
  readonly state: 'waiting' | 'sent' | 'rejected' | 'unusable'
}

export function typeOf({ before, after }: Difference): 'create' | 'update' | 'destroy' {
  return after ? (before ? 'update' : 'create') : 'destroy'
}

export function isIdle({ before, after }: Difference): boolean {
  return equal(before, after)
}

export function isFixed({ state }: Change): boolean {
  return state === 'sent' || state === 'unusable'
}

/** Each record's first change, by its address. */
export function firstsOf<C extends Change>(changes: readonly C[]): Map<string, C> {
  return new Map([...changes].reverse().map((change) => [change.address, change]))
}

/** The fields that differ. One that was removed is undefined. */
export function changesBetween(before: Fields, after: Fields): Fields {
  return Object.fromEntries(changedKeys(before, after).map((field) => [field, own(after, field)]))
}

/** Whether a record's `latest` state has another value for anything that a request has asked for. */
export function isOverruled({ before, after }: Difference, latest: Fields | null): boolean {
  if (!before || !after || !latest) return !equal(after, latest)
  return changedKeys(before, after).some((field) => !equal(own(after, field), own(latest, field)))
}

/** A record's changes as one. A request that is out may have reached the server, so what takes it back is still to be sent. */
export function asOne<C extends Change>(sequence: readonly C[]): C {
  const [first, last] = [sequence[0]!, sequence.at(-1)!]
  const whole = { ...first, after: last.after }
  return first.state === 'sent' && isIdle(whole) ? { ...last, before: first.after } : whole
}

/** What a change makes of a row. An update brings back no record that has been destroyed. */
export function layOver(row: Fields | null, { before, after }: Difference): Fields | null {
  if (!before || !after) return after && { ...row, ...after }
  return row && withChanges(row, changesBetween(before, after))
}

/** What a record holds after each of its changes. It stays even if the server no longer has its row. */
function statesOf(row: Fields | null | undefined, changes: readonly Change[]): (Fields | null)[] {
  const states = [row ?? changes[0]?.before ?? null]
  changes.forEach((change, i) => {
    const last = changes[i - 1]
    // A destroy that is taken back must not take back what others have done to the row.
    const isTakenBack = !change.before && last?.before && !last.after && states[i - 1]
    states.push(
      isTakenBack
        ? layOver(states[i - 1]!, { ...change, before: last.known ?? last.before })
        : layOver(states[i]!, change),
    )
  })
  return states
}

/** What a record with these changes shows. */
export function withPending(row: Fields | null, changes: readonly Change[]): Fields | null {
  return statesOf(row, changes).at(-1)!
}

/**
 * One record's changes as the server is to see them, each starting where the last has ended. The first starts from the
 * server's `row`, if that is known better than its writer knew it.
 */
export function inSequence<C extends Change>(given: readonly C[], row: Fields | null | undefined): C[] {
  // Where the server has no row, what came before the first create, if there is one, is in vain.
  const restart = row === null ? given.findIndex(({ before }) => !before) : 0
  const changes = given.map((change, i) =>
    i < restart && change.state !== 'sent' ? { ...change, before: null, after: null } : change,
  )
  const states = statesOf(row, changes)
  let stamp = 0
  return changes.map((change, i) => {
    stamp = Math.max(stamp, change.stamp)
    if (change.state === 'sent') return change
    const known = change.after ? undefined : (change.known ?? change.before)
    const written = { before: known ?? change.before, after: change.after }
    return { ...change, before: states[i]!, after: states[i + 1]!, known, written, isOverRow: !!row, stamp }
  })
}

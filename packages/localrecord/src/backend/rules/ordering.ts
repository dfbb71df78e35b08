import type { Fields } from '../../values/encoding.js'
import { type Change, typeOf } from './change.js'

/** An id that a record holds by a declared reference. */
export interface Target {
  /** The field, or the path, that has it. */
  readonly field: string
  readonly address: string
  readonly onDestroy: string | undefined
}

export interface Linked extends Change {
  readonly outbox: { targetsIn(fields: Fields | null): Target[] }
}

/** Moves each create before the changes that refer to its record, as the undo of a cascade makes the children first. */
export function parentsFirst<C extends Linked>(changes: readonly C[]): C[] {
  const firsts = new Map<string, C>()
  for (const change of changes) if (!firsts.has(change.address)) firsts.set(change.address, change)
  const seen = new Set<C>()
  const ordered = new Set<C>()
  // A stack of our own, as a chain of references may be thousands long.
  const stack = [...changes].reverse()
  for (let change = stack.pop(); change; change = stack.pop()) {
    if (seen.has(change)) ordered.add(change)
    else {
      seen.add(change)
      stack.push(change)
      for (const { address } of change.outbox.targetsIn(change.after)) {
        const parent = firsts.get(address)
        if (parent && !parent.before && !seen.has(parent)) stack.push(parent)
      }
    }
  }
  return [...ordered]
}

/** The references that one state of a record has, and another lacks. */
function targetsLost({ outbox }: Linked, from: Fields | null, to: Fields | null): Target[] {
  const kept = new Set(outbox.targetsIn(to).map(({ field, address }) => `${field} ${address}`))
  return outbox.targetsIn(from).filter(({ field, address }) => !kept.has(`${field} ${address}`))
}

/** The changes that may go, in order. One that `isStuck` holds back those that build on it. */
function sendable<C extends Linked>(changes: readonly C[], isStuck: (change: C) => boolean): C[] {
  /** The records with a change that is held, by its type. */
  const held = { create: new Set<string>(), update: new Set<string>(), destroy: new Set<string>() }
  /** On the server, something still refers to these. It might go with them. */
  const stillNeeded = new Set<string>()
  const waitsForOthers = (change: C): boolean =>
    Object.values(held).some((addresses) => addresses.has(change.address)) ||
    (!change.after && stillNeeded.has(change.address)) ||
    change.outbox.targetsIn(change.after).some(({ address }) => held.create.has(address)) ||
    targetsLost(change, change.before, change.after).some(({ address }) => held.destroy.has(address))
  return parentsFirst(changes).filter((change) => {
    const { state } = change
    if (!isStuck(change) && state !== 'unusable' && (state === 'sent' || !waitsForOthers(change))) return true
    held[typeOf(change)].add(change.address)
    for (const { address } of targetsLost(change, change.before, change.after)) stillNeeded.add(address)
    return false
  })
}

/** What is to become of the changes. A correction is a change that follows a rejected one, and so sends it again. */
export interface Outlook<C> {
  /** Those that may go now, in order. */
  readonly due: readonly C[]
  /** Those that can go once the corrections are joined. The rest wait for the user. */
  readonly free: ReadonlySet<C>
  /** The first of the free corrections. */
  readonly correction?: C | undefined
}

export function outlookOf<C extends Linked>(changes: readonly C[], isStuck: (change: C) => boolean): Outlook<C> {
  const isRejected = ({ state }: C): boolean => state === 'rejected'
  const rejected = new Set(changes.filter(isRejected).map(({ address }) => address))
  const isCorrection = ({ state, address }: C): boolean => state === 'waiting' && rejected.has(address)
  const corrected = new Set(changes.filter(isCorrection).map(({ address }) => address))
  const staysRejected = (change: C): boolean => isRejected(change) && !corrected.has(change.address)
  const due = sendable(changes, (change) => isStuck(change) || isRejected(change))
  const free = corrected.size ? sendable(changes, (change) => isStuck(change) || staysRejected(change)) : due
  return { due, free: new Set(free), correction: free.find(isCorrection) }
}

/** The fields in which a change does what the destroy of these records called for, and nothing else. */
function fieldsFollowing(change: Linked, destroyed: ReadonlySet<string>): string[] {
  const { before, after } = change
  const follows = ({ address, onDestroy }: Target): boolean =>
    destroyed.has(address) && onDestroy === (after ? 'nullify' : 'cascade')
  const lost = targetsLost(change, before, after)
  const ownEdits = after ? [...lost.filter((target) => !follows(target)), ...targetsLost(change, after, before)] : []
  return lost
    .filter(follows)
    .map(({ field }) => field)
    .filter((field) => !ownEdits.some((edit) => edit.field === field))
}

/** Whether a record has a change that followed from a destroy among these. */
export function isInCascade(changes: readonly Linked[], address: string): boolean {
  const destroyed = new Set<string>()
  for (const change of changes) {
    if (change.address === address && fieldsFollowing(change, destroyed).length) return true
    if (!change.after) destroyed.add(change.address)
  }
  return false
}

/** The changes that followed from the destroy of a record, each with the fields that held a reference. */
export function cascadeOf<C extends Linked>(changes: readonly C[], address: string): [C, string[]][] {
  const destroyed = new Set<string>()
  return changes.flatMap((change): [C, string[]][] => {
    const isOwn = change.address === address
    const fields = isOwn || change.state !== 'waiting' ? [] : fieldsFollowing(change, destroyed)
    if (!change.after && (isOwn || fields.length)) destroyed.add(change.address)
    return fields.length ? [[change, fields]] : []
  })
}

import { firstsOf, typeOf } from './change.js'
import { type Linked, restricts, targetsFollowed, targetsLost, targetsOnlyIn } from './references.js'

/** Keeps the order, but moves before each change those that it `needs`. */
function neededFirst<C>(changes: readonly C[], needs: (change: C) => readonly C[]): C[] {
  const seen = new Set<C>()
  const ordered = new Set<C>()
  // A stack of our own, as a chain of references may be thousands long.
  const stack = [...changes].reverse()
  for (let change = stack.pop(); change; change = stack.pop()) {
    if (seen.has(change)) ordered.add(change)
    else {
      seen.add(change)
      stack.push(change)
      for (const needed of needs(change)) if (!seen.has(needed)) stack.push(needed)
    }
  }
  return [...ordered]
}

/** Moves each create before the changes that refer to its record, as the undo of a cascade makes the children first. */
export function parentsFirst<C extends Linked>(changes: readonly C[]): C[] {
  const firsts = firstsOf(changes)
  return neededFirst(changes, ({ outbox, after }) =>
    outbox.targetsIn(after).flatMap(({ address }) => {
      const parent = firsts.get(address)
      return parent && !parent.before ? parent : []
    }),
  )
}

/**
 * Moves before each destroy the changes that let go of a `restrict` reference to its record. An undo or a `destroyAll` makes
 * them in any order, and a destroy that takes in an earlier change keeps its own place. A cascade stays behind its destroy.
 */
function restrictingFirst<C extends Linked>(changes: readonly C[]): C[] {
  const needs = new Map<C, C[]>()
  /** By record, the places of its last change so far, and of its last destroy. */
  const changedAt = new Map<string, number>()
  const destroyedAt = new Map<string, number>()
  const destroyed = new Set<string>()
  changes.forEach((change, place) => {
    const last = changedAt.get(change.address) ?? -1
    needs.set(change, changes.slice(last, last + 1))
    if (destroyed.size && !targetsFollowed(change, destroyed).length) {
      for (const { address } of targetsLost(change).filter(restricts)) {
        const at = destroyedAt.get(address) ?? -1
        if (at > last) needs.get(changes[at]!)!.push(change)
      }
    }
    changedAt.set(change.address, place)
    if (change.after) return
    destroyed.add(change.address)
    destroyedAt.set(change.address, place)
  })
  return neededFirst(changes, (change) => needs.get(change)!.reverse())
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
    targetsLost(change).some((target) => !restricts(target) && held.destroy.has(target.address))
  return parentsFirst(restrictingFirst(changes)).filter((change) => {
    const { state } = change
    if (!isStuck(change) && state !== 'unusable' && (state === 'sent' || !waitsForOthers(change))) return true
    held[typeOf(change)].add(change.address)
    for (const { address } of targetsOnlyIn(change, change.before, change.after)) stillNeeded.add(address)
    return false
  })
}

/** What is to become of the changes. A correction is a change that follows a rejected one, and so sends it again. */
export interface Outlook<C> {
  /** Those that may go now, in order. */
  readonly due: readonly C[]
  /** The oldest correction that waits for nothing but its turn. */
  readonly correction: C | undefined
  /** The corrections whose turn has come, as no create or destroy is to go before them. */
  readonly ripe: ReadonlySet<C>
}

export function outlookOf<C extends Linked>(changes: readonly C[], isStuck: (change: C) => boolean): Outlook<C> {
  const isRejected = ({ state }: C): boolean => state === 'rejected'
  const due = new Set(sendable(changes, (change) => isStuck(change) || isRejected(change)))
  const rejectedAt = new Map(changes.flatMap((change, place) => (isRejected(change) ? [[change.address, place]] : [])))
  const isCorrection = ({ state, address }: C): boolean => state === 'waiting' && rejectedAt.has(address)
  const corrected = new Set(changes.filter(isCorrection).map(({ address }) => address))
  const staysRejected = (change: C): boolean => isRejected(change) && !corrected.has(change.address)
  // As if all were joined already, so that none waits for what its own rejected change holds back.
  const free = new Set(corrected.size ? sendable(changes, (change) => isStuck(change) || staysRejected(change)) : [])
  const corrections = new Set(changes.filter((change) => isCorrection(change) && free.has(change)))

  const ripe = new Set<C>()
  const destroyed = new Set<string>()
  let lastBarrier = -1
  changes.forEach((change, place) => {
    const isNext = corrections.has(change) && lastBarrier < rejectedAt.get(change.address)!
    if (isNext && !targetsFollowed(change, destroyed).length) ripe.add(change)
    if (!change.after) destroyed.add(change.address)
    if (due.has(change) && typeOf(change) !== 'update') lastBarrier = place
  })
  // With nothing else to wait for, they follow destroys that their own rejected changes hold back.
  const [first] = corrections
  if (first && !ripe.size && lastBarrier < 0) ripe.add(first)
  return { due: [...due], correction: first, ripe }
}

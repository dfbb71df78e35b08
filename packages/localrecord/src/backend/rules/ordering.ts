import { typeOf } from './change.js'
import { inDependencyOrder } from './dependencies.js'
import { type Linked, restricts, targetsFollowed, targetsLost, targetsOnlyIn } from './references.js'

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
  return inDependencyOrder(changes).filter((change) => {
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

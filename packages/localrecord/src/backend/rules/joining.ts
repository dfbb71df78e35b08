import { hashText } from '../../values/equal.js'
import { type Change, isIdle, layOver, typeOf } from './change.js'
import type { Outlook } from './ordering.js'

export interface Joining<C> {
  /** What is left to send, in order. */
  readonly changes: C[]
  /** Those of them that have taken others in. */
  readonly grown: C[]
  /** Those that were taken in, or came to nothing. */
  readonly dropped: C[]
}

interface Slot<C> {
  readonly place: number
  /** Undefined once it has come to nothing, or moved on. */
  change: C | undefined
  hasGrown: boolean
}

const isFixed = ({ state }: Change): boolean => state === 'sent' || state === 'unusable'

/**
 * Other changes may rely on a create or a destroy, so none moves past one. But a run of them after which the same
 * records exist as before, such as a cascade and its undo, need not happen at all.
 */
function barriersAmong<C extends Change>(changes: readonly C[]): Set<C> {
  const barriers: (readonly [change: C, existing: string])[] = []
  /** How many barriers there were, by a checksum of which records existed then. */
  const counts = new Map([['0,0', 0]])
  let sums = [0, 0]
  for (const change of changes) {
    if (!change.before === !change.after) continue
    sums = sums.map((sum, seed) => sum ^ hashText(change.address, seed))
    if (isFixed(change)) counts.clear()
    const existing = sums.join()
    const count = counts.get(existing)
    if (count === undefined) counts.set(existing, barriers.push([change, existing]))
    else for (const [, passed] of barriers.splice(count)) counts.delete(passed)
  }
  return new Set(barriers.map(([change]) => change))
}

/** For each place, that of the last barrier before it. */
function barrierPlaces<C>(changes: readonly C[], barriers: Iterable<C>): number[] {
  const all = new Set(barriers)
  let last = 0
  return changes.map((_, place) => (last = all.has(changes[place - 1]!) ? place - 1 : last))
}

/** Gives, for the change at a place, the earliest place of a change that can take it in. */
function reachOf<C extends Change>(
  changes: readonly C[],
  { due, free, correction }: Outlook<C>,
): (place: number) => number {
  const freeBarriers = barriersAmong(changes.filter((change) => free.has(change)))
  const lastOfAll = barrierPlaces(changes, barriersAmong(changes))
  // A change that can go would pass one that is held anyway.
  const lastFree = barrierPlaces(changes, freeBarriers)
  // What a rejected change holds back can only go after its correction.
  const lastDue = barrierPlaces(
    changes,
    due.filter((change) => freeBarriers.has(change)),
  )
  return (place) => (changes[place] === correction ? lastDue : free.has(changes[place]!) ? lastFree : lastOfAll)[place]!
}

function highestCounts(...changes: Change[]): Change['counts'] {
  const all = changes.flatMap(({ counts = {} }) => Object.entries(counts))
  return all.length ? Object.fromEntries(all.sort(([, a], [, b]) => a - b)) : undefined
}

/** Joins the changes of each record where the order allows. They come in order, each record's `inSequence`. */
export function join<C extends Change>(
  changes: readonly C[],
  outlook: Outlook<C> = { due: [], free: new Set() },
): Joining<C> {
  const reach = reachOf(changes, outlook)
  const slots: Slot<C>[] = []
  const latest = new Map<string, Slot<C>>()
  const dropped: C[] = []

  function add(slot: Slot<C>, { address }: C): void {
    slots.push(slot)
    latest.set(address, slot)
  }

  changes.forEach((later, place) => {
    if (isIdle(later) && !isFixed(later)) return void dropped.push(later)
    const slot = latest.get(later.address)
    const earlier = slot?.change
    if (!earlier || isFixed(earlier) || isFixed(later) || slot.place < reach(place))
      return add({ place, change: later, hasGrown: false }, later)
    const joined = {
      before: earlier.before,
      after: later.after,
      // Without the edit, so that an undo sends that again.
      known: later.known && layOver(later.known, { before: earlier.after, after: earlier.before }),
      counts: highestCounts(earlier, later),
      // An edit sends a rejected change again. A move can bring together two that were rejected.
      state: earlier.state === 'rejected' ? later.state : 'waiting',
    }
    slot.change = undefined
    if (isIdle(joined)) dropped.push(earlier, later)
    else if (typeOf(later) === 'destroy') {
      // It keeps its own place.
      add({ place, change: { ...later, ...joined }, hasGrown: true }, later)
      dropped.push(earlier)
    } else {
      Object.assign(slot, { change: { ...earlier, ...joined }, hasGrown: true })
      dropped.push(later)
    }
  })
  return {
    changes: slots.flatMap(({ change }) => change ?? []),
    grown: slots.flatMap(({ change, hasGrown }) => (hasGrown && change) || []),
    dropped,
  }
}

import { hashText } from '../../values/equal.js'
import { type Change, isIdle, layOver, typeOf } from './change.js'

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

function highestCounts(...changes: Change[]): Change['counts'] {
  const all = changes.flatMap(({ counts = {} }) => Object.entries(counts))
  return all.length ? Object.fromEntries(all.sort(([, a], [, b]) => a - b)) : undefined
}

/** Joins the changes of each record where the order allows. They come in order, each record's `inSequence`. */
export function join<C extends Change>(changes: readonly C[]): Joining<C> {
  const barriers = barriersAmong(changes)
  const slots: Slot<C>[] = []
  const latest = new Map<string, Slot<C>>()
  const dropped: C[] = []
  let lastBarrier = 0

  function add(slot: Slot<C>, { address }: C): void {
    slots.push(slot)
    latest.set(address, slot)
  }

  changes.forEach((later, place) => {
    if (isIdle(later) && !isFixed(later)) return void dropped.push(later)
    const slot = latest.get(later.address)
    const earlier = slot?.change
    // An edit sends a rejected change again, which by itself would only be rejected again.
    const mayJoin = earlier?.state === 'rejected' || (earlier?.state === 'waiting' && slot!.place >= lastBarrier)
    if (barriers.has(later)) lastBarrier = place
    // A move can bring together two that were rejected.
    if (!mayJoin || isFixed(later)) return add({ place, change: later, hasGrown: false }, later)
    const joined = {
      before: earlier.before,
      after: later.after,
      // Without the edit, so that an undo sends that again.
      known: later.known && layOver(later.known, { before: earlier.after, after: earlier.before }),
      counts: highestCounts(earlier, later),
      state: earlier.state === 'rejected' ? later.state : 'waiting',
    }
    slot!.change = undefined
    if (isIdle(joined)) dropped.push(earlier, later)
    else if (typeOf(later) === 'destroy') {
      // It keeps its own place.
      add({ place, change: { ...later, ...joined }, hasGrown: true }, later)
      dropped.push(earlier)
    } else {
      Object.assign(slot!, { change: { ...earlier, ...joined }, hasGrown: true })
      dropped.push(later)
    }
  })
  return {
    changes: slots.flatMap(({ change }) => change ?? []),
    grown: slots.flatMap(({ change, hasGrown }) => (hasGrown && change) || []),
    dropped,
  }
}

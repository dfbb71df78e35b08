import { hashText } from '../../values/equal.js'
import { type Change, isIdle, layOver, typeOf } from './change.js'
import { type Linked, targetsLost, targetsOnlyIn } from './references.js'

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
  // A destroy that was in vain, as the server no longer had the row, still pairs with its undo.
  const inVain = new Set(changes.flatMap(({ before, after, address }) => (before || after ? [] : address)))
  let sums = [0, 0]
  for (const change of changes) {
    if (!change.before === !change.after || inVain.delete(change.address)) continue
    sums = sums.map((sum, seed) => sum ^ hashText(change.address, seed))
    if (isFixed(change)) counts.clear()
    const existing = sums.join()
    const count = counts.get(existing)
    if (count === undefined) counts.set(existing, barriers.push([change, existing]))
    else for (const [, passed] of barriers.splice(count)) counts.delete(passed)
  }
  return new Set(barriers.map(([change]) => change))
}

/** Whether a create takes the id of a child that went with its parent. As an update it would miss, if the server cascades too. */
function isReplacingOrphan(earlier: Linked, { after }: Linked): boolean {
  const left = earlier.after ? [] : targetsOnlyIn(earlier, earlier.before, after)
  return left.some((target) => target.onDestroy === 'cascade' && !earlier.outbox.exists(target))
}

function highestCounts(...changes: Change[]): Change['counts'] {
  const all = changes.flatMap(({ counts = {} }) => Object.entries(counts))
  return all.length ? Object.fromEntries(all.sort(([, a], [, b]) => a - b)) : undefined
}

/**
 * Joins the changes of each record where the order allows. They come in order, each record's `inSequence`. The corrections
 * that are `ripe` pass whatever is still before them.
 */
export function join<C extends Linked>(changes: readonly C[], ripe?: ReadonlySet<C>): Joining<C> {
  const barriers = barriersAmong(changes)
  const changed = new Set(changes.map(({ address }) => address))
  const slots: Slot<C>[] = []
  const latest = new Map<string, Slot<C>>()
  const dropped: C[] = []
  /** By record, the place of its last create; and that of a destroy which has been undone. */
  const createdAt = new Map<string, number>()
  const undoneAt = new Map<string, number>()
  let lastBarrier = 0

  function add(slot: Slot<C>, { address, before }: C): void {
    slots.push(slot)
    latest.set(address, slot)
    if (!before) createdAt.set(address, slot.place)
  }

  /** A cascade must not go without its destroy. But another parent, which is created anew, may have taken the record along. */
  function isUndoneCascade(earlier: C, later: C, place: number): boolean {
    return (
      targetsLost(earlier).some(({ address }) => (undoneAt.get(address) ?? place) < place) &&
      !later.outbox.targetsIn(later.after).some(({ address }) => (createdAt.get(address) ?? place) > place)
    )
  }

  /** The server would refuse it: the record that it names has gone from there, or is never to be sent. */
  function refersToNothing({ outbox, after }: C): boolean {
    return outbox.targetsIn(after).some((target) => !changed.has(target.address) && !outbox.exists(target))
  }

  function mayTakeIn(earlier: C, later: C, place: number): boolean {
    if (isFixed(earlier) || isFixed(later)) return false
    if (ripe?.has(later)) return true
    if (isReplacingOrphan(earlier, later)) return false
    return place >= lastBarrier || isUndoneCascade(earlier, later, place) || refersToNothing(earlier)
  }

  changes.forEach((later, place) => {
    if (isIdle(later) && !isFixed(later)) return void dropped.push(later)
    const slot = latest.get(later.address)
    const earlier = slot?.change
    const mayJoin = earlier && mayTakeIn(earlier, later, slot.place)
    if (barriers.has(later)) lastBarrier = place
    if (!mayJoin) return add({ place, change: later, hasGrown: false }, later)
    if (!earlier.after) undoneAt.set(later.address, slot.place)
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

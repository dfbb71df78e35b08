import { equal } from '../../values/equal.js'
import { own, pick } from '../../values/objects.js'
import { barriersAmong, isReplacingOrphan, leavingAmong } from './barriers.js'
import { type Change, type Difference, firstsOf, isFixed, isIdle, layOver } from './change.js'
import { type Linked, restricts, targetsLost, targetsOnlyIn } from './references.js'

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

/** Two updates as one, as their writers made them. What the second takes back is then left as the server has it. */
function writtenAsOne({ before: row, written: first }: Change, { written: second }: Change): Difference | undefined {
  if (!row || !first?.before || !first.after || !second?.before || !second.after) return undefined
  // If the server holds what the first wrote, or what the second has replaced, the second takes back the server's value.
  const reached = pick(row, (field) =>
    [first.after!, second.before!].some((fields) => equal(own(row, field), own(fields, field))),
  )
  const before = layOver(second.before, { before: first.after, after: { ...first.before, ...reached } })
  return { before, after: layOver(layOver(before, first), second) }
}

function highestCounts(...changes: Change[]): Change['counts'] {
  const all = changes.flatMap(({ counts = {} }) => Object.entries(counts))
  return all.length ? Object.fromEntries(all.sort(([, a], [, b]) => a - b)) : undefined
}

function nullifiedIn(...changes: Change[]): Change['nullified'] {
  const isEdited = (field: string): boolean =>
    changes.some((change) => {
      const { before, after } = change.written ?? change
      return !before || !after || !(change.nullified?.includes(field) || equal(own(before, field), own(after, field)))
    })
  const fields = [...new Set(changes.flatMap(({ nullified = [] }) => nullified))].filter((field) => !isEdited(field))
  return fields.length ? fields : undefined
}

function joinTwo(earlier: Change, later: Change): Omit<Change, 'address' | 'stamp'> {
  // With no row to keep, what counts is where the changes end. A late writer may have started from anywhere.
  const written = earlier.isOverRow ? writtenAsOne(earlier, later) : undefined
  return {
    before: earlier.before,
    after: written ? layOver(earlier.before, written) : later.after,
    written,
    // Without the edit, so that an undo sends that again.
    known: later.known && layOver(later.known, { before: earlier.after, after: earlier.before }),
    counts: highestCounts(earlier, later),
    nullified: nullifiedIn(earlier, later),
    // An edit sends a rejected change again. A move can bring together two that were rejected.
    state: earlier.state === 'rejected' ? later.state : 'waiting',
  }
}

/** The records that the server's rows never let go of once these corrections are joined, so that it cannot destroy them. */
function restrictedAfter<C extends Linked>(corrections: Iterable<C>, firsts: ReadonlyMap<string, C>): Set<string> {
  const kept = [...corrections].flatMap(({ outbox, address, after }) => {
    const held = new Set(outbox.targetsIn(firsts.get(address)!.before).map((target) => target.address))
    return outbox.targetsIn(after).filter((target) => held.has(target.address) && restricts(target))
  })
  return new Set(kept.map(({ address }) => address))
}

/**
 * Joins the changes of each record where the order allows. They come in order, each record's `inSequence`. The corrections
 * that are `ripe` pass whatever is still before them.
 */
export function join<C extends Linked>(changes: readonly C[], ripe?: ReadonlySet<C>): Joining<C> {
  const firsts = firstsOf(changes)
  const barriers = barriersAmong(changes, leavingAmong(changes, isFixed))
  const leaving = leavingAmong(changes, (destroy) => isFixed(destroy) || barriers.has(destroy))
  const restricted = restrictedAfter(ripe ?? [], firsts)
  const slots: Slot<C>[] = []
  const latest = new Map<string, Slot<C>>()
  const dropped: C[] = []
  /** By record, the place of its last create; and that of a destroy which has been undone. */
  const createdAt = new Map<string, number>()
  const undoneAt = new Map<string, number>()
  /** The creates behind a destroy that is still to go. What differs from that destroy must stay plain, so they take in an edit only if they cannot go without it. */
  const revivals = new Set<C>()
  let lastBarrier = 0

  function add(slot: Slot<C>, { address, before }: C): void {
    slots.push(slot)
    latest.set(address, slot)
    if (!before) createdAt.set(address, slot.place)
  }

  /** Whether a change refers to a record that is created after that place. Its earlier life may take this record along. */
  function hasNewerParent({ outbox, after }: C, place: number): boolean {
    return outbox.targetsIn(after).some(({ address }) => (createdAt.get(address) ?? place) > place)
  }

  /** A cascade must not go without its destroy. */
  function isUndoneCascade(earlier: C, later: C, place: number): boolean {
    const isUndone = targetsLost(earlier).some(({ address }) => (undoneAt.get(address) ?? place) < place)
    return isUndone && !hasNewerParent(later, place)
  }

  /** Whether the server has destroyed a record by the time of a change, and not yet made it again. */
  function isAwayAt(address: string, { stamp }: C): boolean {
    const change = !undoneAt.has(address) && leaving.get(address)
    return !!change && (change.before ? change.stamp < stamp : change.stamp > stamp)
  }

  /** Whether it takes back a nullify that the server may do by itself. */
  function isRelinking(earlier: C, later: C): boolean {
    const lost = targetsLost(earlier).filter(
      ({ address, onDestroy }) => onDestroy === 'nullify' && isAwayAt(address, earlier),
    )
    return (
      !!earlier.after &&
      lost.some(({ address }) => later.outbox.targetsIn(later.after).some((each) => each.address === address))
    )
  }

  /** The server would refuse it: a record that it newly names has gone from there, or is never to be sent. */
  function refersToNothing(change: C): boolean {
    const gained = targetsOnlyIn(change, change.after, change.before)
    return gained.some((target) => !firsts.has(target.address) && !change.outbox.exists(target))
  }

  function mayTakeIn(earlier: C, later: C, place: number): boolean {
    if (isFixed(earlier) || isFixed(later)) return false
    if (ripe?.has(later) || (!earlier.after && restricted.has(earlier.address))) return true
    if (isReplacingOrphan(earlier, later, leaving) || isRelinking(earlier, later)) return false
    if (revivals.has(earlier) && later.after) return refersToNothing(earlier)
    return place >= lastBarrier || isUndoneCascade(earlier, later, place) || refersToNothing(earlier)
  }

  changes.forEach((later, place) => {
    if (isIdle(later) && !isFixed(later)) return void dropped.push(later)
    const slot = latest.get(later.address)
    const earlier = slot?.change
    const mayJoin = earlier && mayTakeIn(earlier, later, slot.place)
    if (earlier && !earlier.after && !mayJoin) revivals.add(later)
    if (barriers.has(later) || revivals.has(later)) lastBarrier = place
    // An undone destroy has its row from the changes before it, even if those have come to nothing.
    if (!mayJoin) return add({ place, change: later, hasGrown: !!slot && !earlier && !later.before }, later)
    if (!earlier.after) undoneAt.set(later.address, slot.place)
    const joined = joinTwo(earlier, later)
    slot.change = undefined
    if (isIdle(joined)) dropped.push(earlier, later)
    else if (!later.after) {
      // It keeps its own place.
      add({ place, change: { ...later, ...joined }, hasGrown: true }, later)
      dropped.push(earlier)
    } else {
      const { stamp } = !earlier.after && hasNewerParent(later, slot.place) ? later : earlier
      Object.assign(slot, { change: { ...earlier, ...joined, stamp }, hasGrown: true })
      dropped.push(later)
    }
  })
  return {
    changes: slots.flatMap(({ change }) => change ?? []),
    grown: slots.flatMap(({ change, hasGrown }) => (hasGrown && change) || []),
    dropped,
  }
}

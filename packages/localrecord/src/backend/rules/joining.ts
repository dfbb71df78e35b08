import { type Change, isIdle, typeOf } from './change.js'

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

/** Other changes may rely on a create or a destroy, so none moves past one. */
function isBarrier({ change }: Slot<Change>): boolean {
  return !!change && typeOf(change) !== 'update'
}

function lastOf<S>(stack: S[], counts: (slot: S) => boolean): S | undefined {
  while (stack.length && !counts(stack.at(-1)!)) stack.pop()
  return stack.at(-1)
}

/** Joins the changes of each record where the order allows. They come in order, each record's `inSequence`. */
export function join<C extends Change>(changes: readonly C[]): Joining<C> {
  const slots: Slot<C>[] = []
  const barriers: Slot<C>[] = []
  const latest = new Map<string, Slot<C>>()
  const dropped: C[] = []

  function mayJoin(slot: Slot<C>, earlier: C, later: C): boolean {
    if (later.state !== 'waiting') return false
    // An edit sends a rejected change again. By itself it would only be rejected again.
    if (earlier.state !== 'waiting') return earlier.state === 'rejected'
    const areBothBarriers = isBarrier(slot) && typeOf(later) !== 'update'
    if (areBothBarriers) return lastOf(slots, ({ change }) => !!change) === slot
    return (lastOf(barriers, isBarrier)?.place ?? -1) <= slot.place
  }

  function add(change: C, place: number): Slot<C> {
    const slot = { place, change, hasGrown: false }
    slots.push(slot)
    if (isBarrier(slot)) barriers.push(slot)
    latest.set(change.address, slot)
    return slot
  }

  changes.forEach((later, place) => {
    const slot = latest.get(later.address)
    const earlier = slot?.change
    if (isIdle(later) && later.state !== 'sent' && later.state !== 'unusable') dropped.push(later)
    else if (!earlier || !mayJoin(slot, earlier, later)) add(later, place)
    else {
      const joined = { before: earlier.before, after: later.after, state: 'waiting' }
      slot.change = undefined
      if (isIdle(joined)) dropped.push(earlier, later)
      else if (later.after) {
        Object.assign(slot, { change: { ...earlier, ...joined }, hasGrown: true })
        dropped.push(later)
      } else {
        // A destroy keeps its own place.
        add({ ...later, ...joined }, place).hasGrown = true
        dropped.push(earlier)
      }
    }
  })
  return {
    changes: slots.flatMap(({ change }) => change ?? []),
    grown: slots.flatMap(({ change, hasGrown }) => (hasGrown && change) || []),
    dropped,
  }
}

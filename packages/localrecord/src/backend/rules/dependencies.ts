// The order in which a server that checks references can take the changes. A place is an index into them.
import { ensure } from '../../values/objects.js'
import { type Linked, restricts, targetsFollowed, targetsOnlyIn } from './references.js'

/** Why a change is to go after another, weakest first. Where they form a circle, the stronger wins. */
const REASONS = [
  // The server's own cascade or nullify would reach the other.
  'spares',
  // The server would refuse one of them.
  'needs',
  // It is its record's next change, or part of the other's cascade, and so must be held back with it.
  'follows',
] as const

interface Wait {
  readonly place: number
  readonly reason: (typeof REASONS)[number]
}

/** What each change waits for. */
function waitsAmong(changes: readonly Linked[]): Wait[][] {
  const waits = changes.map((): Wait[] => [])
  /** By record, the place of its last change so far. */
  const lasts = new Map<string, number>()
  const destroyed = new Set<string>()
  /** By record, the changes that are to go after its next create, and those that its next destroy waits for. */
  const afterCreate = new Map<string, number[]>()
  const beforeDestroy = new Map<string, Wait[]>()

  changes.forEach((change, place) => {
    const { outbox, address, before, after } = change
    const causes = [change, ...targetsFollowed(change, destroyed)].flatMap((each) => lasts.get(each.address) ?? [])
    for (const cause of causes) waits[place]!.push({ place: cause, reason: 'follows' })
    for (const target of targetsOnlyIn(change, before, after)) {
      const wait: Wait = { place, reason: restricts(target) ? 'needs' : 'spares' }
      const destroy = destroyed.has(target.address) ? lasts.get(target.address) : undefined
      if (destroy === undefined) ensure(beforeDestroy, target.address, () => []).push(wait)
      else if (causes.every((cause) => cause < destroy)) waits[destroy]!.push(wait)
    }
    for (const target of outbox.targetsIn(after)) {
      const last = lasts.get(target.address)
      if (last !== undefined && !changes[last]!.before) waits[place]!.push({ place: last, reason: 'needs' })
      else ensure(afterCreate, target.address, () => []).push(place)
      ensure(beforeDestroy, target.address, () => []).push({ place, reason: 'needs' })
    }
    if (!before) for (const each of afterCreate.get(address) ?? []) waits[each]!.push({ place, reason: 'needs' })
    if (!after) for (const each of beforeDestroy.get(address) ?? []) waits[place]!.push(each)
    afterCreate.delete(address)
    if (!after) beforeDestroy.delete(address)
    lasts.set(address, place)
    if (after) destroyed.delete(address)
    else destroyed.add(address)
  })
  return waits
}

/** Keeps the order, but moves before each place those that it waits for. Of a circle, one wait is not met. */
function awaitedFirst(places: readonly number[], waitsOf: (place: number) => Wait[]): number[] {
  const seen = new Set<number>()
  const ordered = new Set<number>()
  // A stack of our own, as a chain of references may be thousands long.
  const stack = [...places].reverse()
  for (let place = stack.pop(); place !== undefined; place = stack.pop()) {
    if (seen.has(place)) ordered.add(place)
    else {
      seen.add(place)
      stack.push(place)
      for (const wait of [...waitsOf(place)].reverse()) if (!seen.has(wait.place)) stack.push(wait.place)
    }
  }
  return [...ordered]
}

/**
 * An undo or a `destroyAll` makes its changes in any order, and joining moves some. So this puts a create before the changes
 * that refer to its record, and a destroy after those that let go of it, but before its own cascade.
 */
export function inDependencyOrder<C extends Linked>(changes: readonly C[]): C[] {
  const waits = waitsAmong(changes)
  let places = [...changes.keys()]
  // Each pass leaves out the weakest reason, and so mends what a circle has broken of the others.
  for (const reasons = [...REASONS]; reasons.length; reasons.shift())
    places = awaitedFirst(places, (place) => waits[place]!.filter(({ reason }) => reasons.includes(reason)))
  return places.map((place) => changes[place]!)
}

// The order in which a server that checks references can take the changes. A place is an index into them.
import { ensure } from '../../values/objects.js'
import { type Linked, type Target, targetsFollowed, targetsOnlyIn } from './references.js'

/** Keeps the order, but moves before each place those that it needs. Of a circle, one need is not met. */
function neededFirst(places: readonly number[], needs: readonly (readonly number[])[]): number[] {
  const seen = new Set<number>()
  const ordered = new Set<number>()
  // A stack of our own, as a chain of references may be thousands long.
  const stack = [...places].reverse()
  for (let place = stack.pop(); place !== undefined; place = stack.pop()) {
    if (seen.has(place)) ordered.add(place)
    else {
      seen.add(place)
      stack.push(place)
      for (const needed of [...needs[place]!].reverse()) if (!seen.has(needed)) stack.push(needed)
    }
  }
  return [...ordered]
}

/**
 * An undo or a `destroyAll` makes its changes in any order, and joining moves some. So this puts a create before the changes
 * that refer to its record, and a destroy after those that let go of a reference to it, where they `mustLetGo`.
 */
export function inDependencyOrder<C extends Linked>(
  changes: readonly C[],
  mustLetGo: (target: Target) => boolean,
): C[] {
  /** What each change follows from: its record's last change, and the destroys whose cascade it is part of. */
  const causes: number[][] = []
  const needs: number[][] = []
  /** By record, the place of its last change so far. */
  const lasts = new Map<string, number>()
  const destroyed = new Set<string>()
  /** By record, the places of the changes that are to go after its next create, and before its next destroy. */
  const afterCreate = new Map<string, number[]>()
  const beforeDestroy = new Map<string, number[]>()

  changes.forEach((change, place) => {
    const { outbox, address, before, after } = change
    const followed = [change, ...targetsFollowed(change, destroyed)].flatMap((each) => lasts.get(each.address) ?? [])
    const needed = [...followed]
    causes.push(followed)
    needs.push(needed)
    for (const target of targetsOnlyIn(change, before, after)) {
      const destroy = destroyed.has(target.address) ? lasts.get(target.address) : undefined
      if (destroy === undefined) ensure(beforeDestroy, target.address, () => []).push(place)
      else if (mustLetGo(target) && followed.every((cause) => cause < destroy)) needs[destroy]!.push(place)
    }
    for (const target of outbox.targetsIn(after)) {
      const last = lasts.get(target.address)
      if (last !== undefined && !changes[last]!.before) needed.push(last)
      else ensure(afterCreate, target.address, () => []).push(place)
      ensure(beforeDestroy, target.address, () => []).push(place)
    }
    if (!before) for (const each of afterCreate.get(address) ?? []) needs[each]!.push(place)
    if (!after) for (const each of beforeDestroy.get(address) ?? []) needed.push(each)
    afterCreate.delete(address)
    if (!after) beforeDestroy.delete(address)
    lasts.set(address, place)
    if (after) destroyed.delete(address)
    else destroyed.add(address)
  })
  const byNeeds = neededFirst([...changes.keys()], needs)
  // In a circle of needs, the causes must still be met. A change that went before its destroy would not be held back with it.
  return neededFirst(byNeeds, causes).map((place) => changes[place]!)
}

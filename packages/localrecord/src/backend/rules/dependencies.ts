// The order in which a server that checks references can take the changes.
import { ensure } from '../../values/objects.js'
import { type Linked, type Target, targetsFollowed, targetsOnlyIn } from './references.js'

/** Keeps the order, but moves before each place those that it needs. */
function neededFirst(needs: readonly (readonly number[])[]): number[] {
  const seen = new Set<number>()
  const ordered = new Set<number>()
  // A stack of our own, as a chain of references may be thousands long.
  const stack = [...needs.keys()].reverse()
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
 * that refer to its record, and a destroy after those that let go of its record. A cascade stays behind its destroy.
 * `mustLetGo` says of which references.
 */
export function inDependencyOrder<C extends Linked>(
  changes: readonly C[],
  mustLetGo: (target: Target) => boolean,
): C[] {
  const needs = changes.map((): number[] => [])
  /** By record, the place of its last change so far. */
  const lasts = new Map<string, number>()
  const destroyed = new Set<string>()
  /** By record, the places of the changes that are to go after its next create, and before its next destroy. */
  const afterCreate = new Map<string, number[]>()
  const beforeDestroy = new Map<string, number[]>()

  changes.forEach((change, place) => {
    const { outbox, address, before, after } = change
    const own = needs[place]!
    const causes = [address, ...targetsFollowed(change, destroyed).map((target) => target.address)]
    own.push(...causes.flatMap((each) => lasts.get(each) ?? []))
    const earliest = Math.max(-1, ...own)
    for (const target of targetsOnlyIn(change, before, after)) {
      const last = lasts.get(target.address)!
      if (!destroyed.has(target.address)) ensure(beforeDestroy, target.address, () => []).push(place)
      else if (last > earliest && mustLetGo(target)) needs[last]!.push(place)
    }
    for (const target of outbox.targetsIn(after)) {
      const last = lasts.get(target.address)
      if (last !== undefined && !changes[last]!.before) own.push(last)
      else ensure(afterCreate, target.address, () => []).push(place)
      ensure(beforeDestroy, target.address, () => []).push(place)
    }
    if (!before) for (const each of afterCreate.get(address) ?? []) needs[each]!.push(place)
    if (!after) for (const each of beforeDestroy.get(address) ?? []) own.push(each)
    afterCreate.delete(address)
    if (!after) beforeDestroy.delete(address)
    lasts.set(address, place)
    if (after) destroyed.delete(address)
    else destroyed.add(address)
  })
  return neededFirst(needs).map((place) => changes[place]!)
}

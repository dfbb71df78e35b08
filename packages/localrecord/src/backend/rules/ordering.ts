import type { Fields } from '../../values/encoding.js'
import { type Change, typeOf } from './change.js'

/** A declared reference: the field of the record that holds it, and the address that it leads to. */
export type Target = readonly [field: string, address: string]

export interface Linked extends Change {
  readonly outbox: { targetsIn(fields: Fields | null): Target[] }
}

/** Moves each create before the changes that refer to its record, as the undo of a cascade makes the children first. */
export function parentsFirst<C extends Linked>(changes: readonly C[]): C[] {
  const firsts = new Map<string, C>()
  for (const change of changes) if (!firsts.has(change.address)) firsts.set(change.address, change)
  const seen = new Set<C>()
  const ordered = new Set<C>()
  // A stack of our own, as a chain of references may be thousands long.
  const stack = [...changes].reverse()
  for (let change = stack.pop(); change; change = stack.pop()) {
    if (seen.has(change)) ordered.add(change)
    else {
      seen.add(change)
      stack.push(change)
      for (const [, address] of change.outbox.targetsIn(change.after)) {
        const parent = firsts.get(address)
        if (parent && !parent.before && !seen.has(parent)) stack.push(parent)
      }
    }
  }
  return [...ordered]
}

/** The fields in which a change lets go of one of these records. If one is being destroyed, that is its cascade. */
function fieldsLettingGo({ outbox, before, after }: Linked, addresses: ReadonlySet<string>): string[] {
  if (!addresses.size) return []
  const kept = new Set(outbox.targetsIn(after).map(([, address]) => address))
  return outbox
    .targetsIn(before)
    .flatMap(([field, address]) => (addresses.has(address) && !kept.has(address) ? field : []))
}

/** The changes that may go, in order. One that `isStuck` holds back those that build on it, as a rejected one does. */
export function sendable<C extends Linked>(changes: readonly C[], isStuck: (change: C) => boolean): C[] {
  const held = new Set<string>()
  const heldBy = { create: new Set<string>(), update: new Set<string>(), destroy: new Set<string>() }
  const waitsForOthers = (change: C): boolean =>
    held.has(change.address) ||
    change.outbox.targetsIn(change.after).some(([, address]) => heldBy.create.has(address)) ||
    fieldsLettingGo(change, heldBy.destroy).length > 0
  return parentsFirst(changes).filter((change) => {
    const { state, address } = change
    if (!isStuck(change) && (state === 'sent' || (state === 'waiting' && !waitsForOthers(change)))) return true
    held.add(address)
    heldBy[typeOf(change)].add(address)
    return false
  })
}

/** The changes that followed from the destroy of a record, each with the fields that held a reference. */
export function cascadeOf<C extends Linked>(changes: readonly C[], address: string): [C, string[]][] {
  const destroyed = new Set<string>()
  return changes.flatMap((change): [C, string[]][] => {
    const isOwn = change.address === address
    const fields = isOwn || change.state !== 'waiting' ? [] : fieldsLettingGo(change, destroyed)
    if (!change.after && (isOwn || fields.length)) destroyed.add(change.address)
    return fields.length ? [[change, fields]] : []
  })
}

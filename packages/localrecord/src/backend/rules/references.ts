// What changes do to the references between records.
import type { Fields } from '../../values/encoding.js'
import type { Id } from '../../values/objects.js'
import type { Change } from './change.js'

/** An id that a record holds by a declared reference. */
export interface Target {
  /** The field, or the path, that has it. */
  readonly field: string
  readonly id: Id
  readonly address: string
  readonly onDestroy: string | undefined
}

export interface Linked extends Change {
  readonly outbox: { targetsIn(fields: Fields | null): Target[]; exists(target: Target): boolean }
}

export function restricts({ onDestroy = 'restrict' }: Target): boolean {
  return onDestroy === 'restrict'
}

/** The references that one state of a record has, and another lacks. */
export function targetsOnlyIn({ outbox }: Linked, one: Fields | null, other: Fields | null): Target[] {
  const shared = new Set(outbox.targetsIn(other).map(({ field, address }) => `${field} ${address}`))
  return outbox.targetsIn(one).filter(({ field, address }) => !shared.has(`${field} ${address}`))
}

/** As its writer saw it: a change stays part of its cascade, whatever another device does to the row. */
export function targetsLost(change: Linked): Target[] {
  const { before, after } = change.written ?? change
  return targetsOnlyIn(change, before, after)
}

/** The references that a change has lost in the way that the destroy of these records called for. */
export function targetsFollowed(change: Linked, destroyed: ReadonlySet<string>): Target[] {
  const rule = change.after ? 'nullify' : 'cascade'
  return targetsLost(change).filter(({ address, onDestroy }) => destroyed.has(address) && onDestroy === rule)
}

/** Whether a record has a change that followed from a destroy among these. */
export function isInCascade(changes: readonly Linked[], address: string): boolean {
  const destroyed = new Set<string>()
  for (const change of changes) {
    if (change.address === address && targetsFollowed(change, destroyed).length) return true
    if (!change.after) destroyed.add(change.address)
  }
  return false
}

/** The changes that followed from the destroy of a record, each with the references that it lost. */
export function cascadeOf<C extends Linked>(changes: readonly C[], address: string): [C, Target[]][] {
  const destroyed = new Set<string>()
  return changes.flatMap((change): [C, Target[]][] => {
    const isOwn = change.address === address
    const targets = isOwn || change.state !== 'waiting' ? [] : targetsFollowed(change, destroyed)
    if (!change.after && (isOwn || targets.length)) destroyed.add(change.address)
    return targets.length ? [[change, targets]] : []
  })
}

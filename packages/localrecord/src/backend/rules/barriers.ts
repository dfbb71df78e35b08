// Which creates and destroys keep other records' changes from being joined.
import { hashText } from '../../values/equal.js'
import { type Change, firstsOf, isFixed } from './change.js'
import { type Linked, targetsOnlyIn } from './references.js'

/**
 * Other changes may rely on a create or a destroy, so none moves past one. But a run of them after which the same
 * records exist as before, such as a cascade and its undo, need not happen at all.
 */
export function barriersAmong<C extends Linked>(changes: readonly C[], leaving: ReadonlyMap<string, Change>): Set<C> {
  const barriers: (readonly [change: C, existing: string])[] = []
  /** How many barriers there were, by a checksum of which records existed then. */
  const counts = new Map([['0,0', 0]])
  // A destroy that was in vain, as the server no longer had the row, still pairs with its undo.
  const inVain = new Set(changes.flatMap(({ before, after, address }) => (before || after ? [] : address)))
  const lasts = new Map<string, C>()
  let sums = [0, 0]
  for (const change of changes) {
    if (!change.before === !change.after || inVain.delete(change.address)) continue
    sums = sums.map((sum, seed) => sum ^ hashText(change.address, seed))
    const last = lasts.get(change.address)
    lasts.set(change.address, change)
    // These do happen, so no run reaches back past them.
    if (isFixed(change) || (last && isReplacingOrphan(last, change, leaving))) counts.clear()
    const existing = sums.join()
    const count = counts.get(existing)
    if (count === undefined) counts.set(existing, barriers.push([change, existing]))
    else for (const [, passed] of barriers.splice(count)) counts.delete(passed)
  }
  return new Set(barriers.map(([change]) => change))
}

/** The records that the server lacks or is about to lose, each with the create that is its first change, or a destroy that `willGo`. */
export function leavingAmong<C extends Change>(changes: readonly C[], willGo: (destroy: C) => boolean): Map<string, C> {
  const firsts = firstsOf(changes)
  const isNew = (change: C): boolean => !change.before && firsts.get(change.address) === change
  return firstsOf(changes.filter((change) => isNew(change) || (!change.after && willGo(change))))
}

/** Whether a create takes the id of a child that went with its parent. As an update it would miss, if the server cascades too. */
export function isReplacingOrphan(earlier: Linked, { after }: Linked, leaving: ReadonlyMap<string, Change>): boolean {
  const left = earlier.after ? [] : targetsOnlyIn(earlier, earlier.before, after)
  return left.some(
    (parent) => parent.onDestroy === 'cascade' && (leaving.has(parent.address) || !earlier.outbox.exists(parent)),
  )
}

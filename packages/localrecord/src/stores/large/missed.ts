// A page that cannot read a row must still store the log. What may have been meant for that row waits beside it.
import type { Clear, Operation, Source } from './operations.js'

/** By a row's id, the operations that whoever reads that row applies to its records. */
export type Missed = Readonly<Record<string, readonly (Operation | Clear)[]>>

/**
 * What a row is to do for an operation that has found its address empty. If that has left a text in another row, the
 * unread one must go, or it would show again once that text is removed.
 */
function forUnreadRow(operation: Operation): Operation[] {
  const address = operation[1]
  const life = operation[0] === 'put' ? operation[3] : operation[2]
  // An empty address is in life 0, so there a marker or a patch's base has been stored.
  const hasLeftText = operation[0] === 'put' || (life === 0 && operation.at(-1) !== null)
  if (!hasLeftText) return [operation]
  return life === undefined ? [] : [['remove', address, life, null]]
}

/** What waits for an unread row once these operations have been applied to the other rows. */
export function missedAfter(rowId: number, earlier: Missed, operations: Missed[string], rows: Source): Missed[string] {
  let missed = [...(earlier[rowId] ?? [])]
  const made = new Set<string>()
  for (const operation of operations) {
    const [kind, address, onlyRow = rowId] = operation
    if (kind !== 'clear') {
      if (!made.has(address) && !rows.textOf(address)) missed.push(...forUnreadRow(operation))
      if (kind === 'put') made.add(address)
    } else if (onlyRow === rowId) missed = [...missed.filter(([, each]) => !each.startsWith(address)), operation]
  }
  return missed
}

// A page that cannot read a row must still store the log. What may have been meant for that row waits beside it.
import type { Clear, Operation, Source } from './operations.js'

/** By a row's id, the operations that whoever reads that row applies to its records. */
export type Missed = Readonly<Record<string, readonly (Operation | Clear)[]>>

/** What waits for an unread row once these operations have been applied to the other rows. */
export function missedAfter(rowId: number, earlier: Missed, operations: Missed[string], rows: Source): Missed[string] {
  let missed = [...(earlier[rowId] ?? [])]
  const made = new Set<string>()
  for (const operation of operations) {
    const [kind, address, onlyRow = rowId] = operation
    if (kind === 'put') made.add(address)
    else if (kind !== 'clear') {
      if (!made.has(address) && !rows.textOf(address)) missed.push(operation)
    } else if (onlyRow === rowId) missed = [...missed.filter(([, each]) => !each.startsWith(address)), operation]
  }
  return missed
}

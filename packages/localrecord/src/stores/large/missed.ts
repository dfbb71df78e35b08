// A page that cannot read a row must still store the log. What may have been meant for that row waits beside it.
import { type Change, inOrder } from './change.js'
import type { Clear, Operation } from './operations.js'

/** By a row's id, the operations that whoever reads that row applies to its records. */
export type Missed = Readonly<Record<string, readonly (Operation | Clear)[]>>

/** What waits for an unread row after these changes. `isAbsent` says that an address is empty before and after them. */
export function missedAfter(
  earlier: Missed[string],
  changes: readonly Change[],
  isAbsent: (address: string) => boolean,
): Missed[string] {
  let missed = earlier
  for (const { resets, operations } of inOrder(changes)) {
    for (const start of resets)
      missed = [...missed.filter(([, address]) => !address.startsWith(start)), ['clear', start]]
    missed = [
      ...missed,
      ...operations.filter(([kind, address]) => (kind === 'patch' || kind === 'remove') && isAbsent(address)),
    ]
  }
  return missed
}

// A transaction spans one storage. This gives it a part in another, for an undo of writes to both.
import { attempt } from '../errors.js'
import { page, type StagedWrite, type Transaction } from './page.js'
import { commit, onRollback } from './transaction.js'

function takeBack(writes: readonly StagedWrite[]): void {
  const latest = new Map(writes.map((write) => [write.prefix + write.key, write]))
  const reversed = Array.from(latest.values(), (write) => ({
    ...write,
    stored: write.replaced,
    replaced: write.stored,
  }))
  // If this fails too, the rollback reads what the storage holds.
  attempt(() => writes[0]?.buffer.store.commit(reversed))
}

/**
 * Stages what `act` writes apart from the transaction in progress, and gives the function that stores it and gives
 * its writes. If that transaction then fails, they are taken back.
 */
export function stageAlongside(act: () => void): () => readonly StagedWrite[] {
  const main = page.transaction
  const side: Transaction = { writes: [], rollbacks: [] }
  let isStored = false
  onRollback(() => {
    if (isStored) takeBack(side.writes)
    for (const rollback of side.rollbacks.reverse()) rollback()
  })
  page.transaction = side
  try {
    act()
  } finally {
    page.transaction = main
  }
  return () => {
    commit(side)
    isStored = true
    return side.writes
  }
}

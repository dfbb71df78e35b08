// A transaction spans one storage. This gives it a part in another, for an undo of writes to both.
import { page, type StagedWrite, type Transaction } from './page.js'
import { commit, onRollback } from './transaction.js'

/**
 * Stages what `act` writes apart from the transaction in progress, and gives the function that stores it and gives
 * its writes. If that transaction then fails, `takeBack` gets them.
 */
export function stageAlongside(
  act: () => void,
  takeBack: (writes: readonly StagedWrite[]) => void,
): () => readonly StagedWrite[] {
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
    page.beforeCommit?.(side)
  } finally {
    page.transaction = main
  }
  return () => {
    commit(side)
    isStored = true
    return side.writes
  }
}

import { atomically } from './transaction.js'

/** Runs `act` as a transaction that is always rolled back. It throws what `act` does. */
export function rehearse(act: () => unknown): void {
  const rollback = new Error('Only a rehearsal')
  try {
    atomically(() => {
      act()
      throw rollback
    })
  } catch (error) {
    if (error !== rollback) throw error
  }
}

// A backend's own writes, which no undo takes back and no server is sent.
import { QuotaError } from '../errors.js'
import type { DatabaseStorage } from '../storages/database-storage.js'
import { automatically } from '../transaction/automatic.js'
import { unsent } from '../transaction/connected.js'
import { isWebStorage } from '../transaction/maintenance.js'
import { RESERVE } from './format.js'
import type { Outbox } from './outbox.js'

type Step = () => void

/** The characters that are kept for a few destroys on a full storage, as each needs a note. */
const RESERVED = 1000

/** Undefined for a Web Storage. */
export function databaseStorageOf({ table: { storage } }: Outbox): DatabaseStorage | undefined {
  return isWebStorage(storage) ? undefined : (storage as DatabaseStorage)
}

export function asOneStep(steps: readonly Step[]): Step {
  return () => steps.forEach((step) => step())
}

export function commit(act: Step): void {
  automatically(() => unsent(act))
}

/** On a `largeStorage` it goes past the log, and gives a promise. */
export function commitAnySize(outbox: Outbox, act: Step): Promise<void> | void {
  const storage = databaseStorageOf(outbox)
  return storage ? storage.commit(() => commit(act)) : commit(act)
}

/** Gives whether there was room. */
export function tryToCommit(act: Step): boolean {
  try {
    commit(act)
    return true
  } catch (error) {
    if (error instanceof QuotaError) return false
    throw error
  }
}

/** The log of a `largeStorage` empties by itself. */
export function keepReserve({ table, notes }: Outbox): void {
  if (isWebStorage(table.storage)) notes.write(RESERVE, { room: ' '.repeat(RESERVED) })
}

export function freeReserve({ notes }: Outbox): void {
  notes.write(RESERVE, undefined)
}

/** For a small write without which nothing could be sent. */
export function usingReserve(outboxes: readonly Outbox[], act: Step): void {
  if (tryToCommit(act)) return
  for (const outbox of outboxes) commit(() => freeReserve(outbox))
  commit(act)
}

/**
 * Changes that fill a storage must still be able to leave it. So with no room for one commit, each step is its own,
 * until one does not fit. Their order must be safe to cut anywhere.
 */
export function commitInSteps(steps: readonly Step[]): boolean {
  return tryToCommit(asOneStep(steps)) || steps.every(tryToCommit)
}

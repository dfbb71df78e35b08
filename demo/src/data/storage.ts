// The one option that decides where the data lives.
import { isStorageAvailable, memoryStorage, QuotaError, type RecordStorage } from 'localrecord'
import type { LargeStorage } from 'localrecord/large'
import { readHome } from './home.js'

const syncUrl = import.meta.env.VITE_SYNC_URL as string | undefined

/** Not the synced one, so that trying synced mode at the same address sends nothing private to its server. */
export async function openLocalDatabase(onError?: (error: unknown) => void): Promise<LargeStorage> {
  return (await import('./database.js')).openDatabase(onError)
}

/** Only with `npm run demo:sync`. */
export const sync = syncUrl ? await (await import('./sync.js')).connect(syncUrl) : undefined

/** Only once the user has moved the planner to IndexedDB. */
export const database = !sync && readHome() !== 'local' ? await openLocalDatabase() : undefined

export const isBlocked = !sync && !database && !isStorageAvailable()

/** Undefined means localStorage. */
export const storage: RecordStorage | undefined = sync?.storage ?? database ?? (isBlocked ? memoryStorage() : undefined)

/** For a write that may be more than the database's log holds. */
export async function writeLarge<R>(write: () => R): Promise<R> {
  try {
    return write()
  } catch (error) {
    if (!database || !(error instanceof QuotaError)) throw error
    return database.commit<unknown>(write) as Promise<R>
  }
}

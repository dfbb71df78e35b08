// The one option that decides where the data lives.
import { isStorageAvailable, memoryStorage, type RecordStorage } from 'localrecord'

const syncUrl = import.meta.env.VITE_SYNC_URL as string | undefined

/** Only with `npm run demo:sync`. Other builds leave Yjs out. */
export const sync = syncUrl ? await (await import('./sync.js')).connect(syncUrl) : undefined

export const isBlocked = !sync && !isStorageAvailable()

/** Undefined means localStorage. */
export const storage: RecordStorage | undefined = sync?.storage ?? (isBlocked ? memoryStorage() : undefined)

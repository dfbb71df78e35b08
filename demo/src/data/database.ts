// Only ever imported on demand, as it brings Yjs with it.
import { DamagedRecordError } from 'localrecord'
import { type IndexedDbStorage, indexedDbStorage } from 'localrecord/indexeddb'
import { report } from './notices.js'

const TROUBLE = 'This browser’s database is full or failing. Your changes are kept, and will go there once it works.'

function reportTrouble(error: unknown): void {
  report(error instanceof DamagedRecordError ? error : TROUBLE)
}

/** Loads the data from this device's disk. */
export async function openDatabase(name: string, onError = reportTrouble): Promise<IndexedDbStorage> {
  const storage = indexedDbStorage(name, { onError })
  await storage.open()
  return storage
}

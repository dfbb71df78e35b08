// Only ever imported on demand, so that a planner in localStorage does not load it.
import { type LargeStorage, largeStorage } from 'localrecord/large'
import { reportTrouble } from './trouble.js'

/** Loads the data from this device's disk. */
export async function openDatabase(onError = reportTrouble): Promise<LargeStorage> {
  const storage = largeStorage('planner', { onError })
  await storage.open()
  return storage
}

// An earlier planner moved its data to a Yjs document. Only a visitor who has one loads Yjs, to bring it over.
import type { IndexedDbStorage } from 'localrecord/indexeddb'

const NAME = 'planner-local'

/** Undefined if this browser has none. */
export async function findEarlierDatabase(): Promise<IndexedDbStorage | undefined> {
  if (!(await indexedDB.databases()).some(({ name }) => name === NAME)) return undefined
  const { indexedDbStorage } = await import('localrecord/indexeddb')
  return indexedDbStorage(NAME)
}

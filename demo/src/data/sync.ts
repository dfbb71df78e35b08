import { HocuspocusProvider } from '@hocuspocus/provider'
import type { RecordStorage } from 'localrecord'
import { indexedDbStorage } from 'localrecord/indexeddb'
import { reportTrouble } from './trouble.js'

export interface Sync {
  readonly storage: RecordStorage
  readonly state: () => 'Synced' | 'Syncing' | 'Offline'
  readonly subscribe: (listener: () => void) => () => void
}

const EVENTS = ['status', 'synced', 'unsyncedChanges']

/** Resolves once the document is read from this device's disk. The server can follow whenever it is there. */
export async function connect(url: string): Promise<Sync> {
  const storage = indexedDbStorage('planner', { onError: reportTrouble })
  await storage.open()
  const provider = new HocuspocusProvider({ url, name: 'planner', document: storage.doc })
  let isOnline = false
  provider.on('status', ({ status }: { status: string }) => (isOnline = status === 'connected'))
  return {
    storage,
    state: () => (isOnline ? (provider.isSynced && !provider.hasUnsyncedChanges ? 'Synced' : 'Syncing') : 'Offline'),
    subscribe(listener) {
      for (const event of EVENTS) provider.on(event, listener)
      return () => EVENTS.forEach((event) => provider.off(event, listener))
    },
  }
}

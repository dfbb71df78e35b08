import { type ReactElement, useSyncExternalStore } from 'react'
import type { Sync } from '../data/sync.js'

export function SyncState({ sync }: { readonly sync: Sync }): ReactElement {
  const state = useSyncExternalStore(sync.subscribe, sync.state)
  return (
    <output className="sync" data-state={state} aria-label="Connection">
      {state === 'Offline' ? 'Offline, saving on this device' : state}
    </output>
  )
}

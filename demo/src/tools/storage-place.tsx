import { type ReactElement, useState } from 'react'
import { moveToIndexedDb } from '../data/move.js'
import { database, isBlocked, sync } from '../data/storage.js'
import { StorageMeter } from './storage-meter.js'
import type { Run } from './use-outcome.js'

interface Props {
  readonly run: Run
  readonly isAdding: boolean
}

/** Where the data is kept, and the way to more room. */
export function StoragePlace({ run, isAdding }: Props): ReactElement {
  const [isMoving, setMoving] = useState(false)

  async function move(): Promise<string> {
    setMoving(true)
    try {
      await moveToIndexedDb()
      return 'Moved. Reloading.'
    } catch (error) {
      setMoving(false)
      throw error
    }
  }

  if (sync) return <p>Your data is in this browser and on the sync server.</p>
  if (database) return <p>Your data is in IndexedDB, with room far beyond 5 MB. Nothing leaves this browser.</p>
  if (isAdding) return <p>Measuring once the tasks are in.</p>
  return (
    <>
      <StorageMeter />
      {!isBlocked && (
        <>
          <p>IndexedDB has far more room. Moving there reloads the planner in each tab.</p>
          <button aria-disabled={isMoving} onClick={() => isMoving || run(move)}>
            {isMoving ? 'Moving…' : 'Move to IndexedDB'}
          </button>
        </>
      )}
    </>
  )
}

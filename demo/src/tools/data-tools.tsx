import { clearNamespace, QuotaError } from 'localrecord'
import { type ReactElement, useState } from 'react'
import { NAMESPACE } from '../data/collections.js'
import { explain } from '../data/notices.js'
import { sweepPhotos } from '../data/photos.js'
import { drafts, newDrafts } from '../data/drafts.js'
import { addSamples, SAMPLE_COUNT } from '../data/samples.js'
import { findEarlierDatabase } from '../data/earlier-database.js'
import { database, storage, writeLarge } from '../data/storage.js'
import { countOf } from '../ui/count.js'
import { Backup } from './backup.js'
import { StoragePlace } from './storage-place.js'
import { useOutcome } from './use-outcome.js'

export function DataTools(): ReactElement {
  const [outcome, run] = useOutcome()
  const [added, setAdded] = useState<number>()
  const [isConfirming, setConfirming] = useState(false)
  const isAdding = added !== undefined

  async function addMany(): Promise<string> {
    setAdded(0)
    let total = 0
    try {
      await addSamples((count) => setAdded((total = count)))
      return 'Added 10,000 tasks to the project Samples.'
    } catch (error) {
      const why = error instanceof QuotaError ? 'This browser’s storage has no room for the rest.' : explain(error)
      throw new Error(`Added ${countOf(total, 'task')}, then stopped. ${why}`, { cause: error })
    } finally {
      setAdded(undefined)
    }
  }

  async function reset(): Promise<string> {
    setConfirming(false)
    await writeLarge(() => clearNamespace(NAMESPACE, storage))
    // Or what a move left behind would come back at the next start.
    if (database) {
      clearNamespace(NAMESPACE)
      await (await findEarlierDatabase())?.erase()
    }
    // A draft would hold on to its photo.
    for (const collection of [drafts, newDrafts]) collection.reset()
    await sweepPhotos({ keepFor: 0 }).catch((cause: unknown) => {
      throw new Error('The tasks are deleted, but their photos could not be. Try again.', { cause })
    })
    return 'Back to the starter tasks.'
  }

  return (
    <>
      <section>
        <h3>Storage</h3>
        <StoragePlace run={run} isAdding={isAdding} />
      </section>
      <section>
        <h3>Backup</h3>
        <Backup run={run} />
      </section>
      <section>
        <h3>Try it at scale</h3>
        <div className="row">
          <button aria-disabled={isAdding} onClick={() => isAdding || run(addMany)}>
            Add 10,000 tasks
          </button>
          {isAdding && <progress aria-label="Tasks added" value={added} max={SAMPLE_COUNT} />}
        </div>
      </section>
      <section>
        <h3>Start again</h3>
        {isConfirming && <p>This deletes your projects, tasks and photos, and brings back the starter ones.</p>}
        <div className="row">
          <button onClick={() => setConfirming(!isConfirming)}>{isConfirming ? 'Keep my data' : 'Reset'}</button>
          {isConfirming && (
            <button className="danger" aria-disabled={isAdding} onClick={() => isAdding || run(reset)}>
              Delete everything
            </button>
          )}
        </div>
      </section>
      <output className={outcome.isError ? 'error' : 'success'}>{outcome.text}</output>
    </>
  )
}

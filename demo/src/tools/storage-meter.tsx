import { storageUsage } from 'localrecord'
import { useRecords } from 'localrecord-react'
import type { ReactElement } from 'react'
import { projects, tasks } from '../data/collections.js'
import { storage } from '../data/storage.js'

/** What Chromium and Firefox allow. No browser reports its quota, so this is only a guide. */
const USUAL_QUOTA = 5 * 1024 * 1024

export function StorageMeter(): ReactElement {
  // To measure again after each change.
  useRecords(tasks)
  useRecords(projects)
  const { total } = storageUsage(storage)
  return (
    <>
      <meter aria-label="Storage used" value={total} max={USUAL_QUOTA} high={USUAL_QUOTA * 0.85} optimum={0} />
      <p>{total.toLocaleString('en')} characters used, of about 5 million. Nothing leaves this browser.</p>
    </>
  )
}

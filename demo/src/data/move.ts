// Moves the planner from localStorage to IndexedDB.
import {
  exportData,
  LocalRecord,
  memoryStorage,
  moveData,
  type MoveResult,
  QuotaError,
  type RecordStorage,
} from 'localrecord'
import type { LargeStorage } from 'localrecord/large'
import { countOf } from '../ui/count.js'
import { NAMESPACE, projects, tasks } from './collections.js'
import { findEarlierDatabase } from './earlier-database.js'
import { readHome, reloadOnceMoved, writeHome } from './home.js'
import { report } from './notices.js'
import { database, openLocalDatabase, storage } from './storage.js'

const JUST_MOVED = 'just moved'

/** Whether this page is the reload that ends a move. */
export const hasJustMoved = history.state === JUST_MOVED

/** Records move as they are stored, so the other side of a move needs no schema. A Yjs document needs the seeds. */
function counterpartsIn(other: RecordStorage): LocalRecord[] {
  return [projects, tasks].map(
    ({ name, options: { seed } }) => new LocalRecord(name, { namespace: NAMESPACE, storage: other, seed }),
  )
}

function describeFailure(error: unknown): string {
  if (error instanceof DOMException && error.name === 'QuotaExceededError')
    return 'The move needs a little free room to start. Delete a task or two, then try again.'
  if (error instanceof QuotaError) return 'This browser has no room in IndexedDB. Free some disk space, then try again.'
  return 'IndexedDB could not be used. Check your connection and that site data is allowed, then try again.'
}

/** Reloads the page once the data is on disk, as a collection keeps its storage for life. */
export async function moveToIndexedDb(): Promise<void> {
  let target: LargeStorage | undefined
  try {
    // What goes wrong also rejects the move, so it needs no notice.
    target = await openLocalDatabase(() => {})
    if (readHome() === 'local') writeHome('moving')
    await moveData([projects, tasks], counterpartsIn(target))
  } catch (error) {
    if (readHome() === 'moving') writeHome('local')
    // It rejects for the same reason.
    await target?.close().catch(() => {})
    throw new Error(`Nothing was moved. ${describeFailure(error)}`, { cause: error })
  }
  writeHome('moved')
  history.replaceState(JUST_MOVED, '')
  location.reload()
}

function reportConflicts({ conflicts: { length } }: MoveResult): void {
  if (!length) return
  report(`Two tabs changed ${countOf(length, 'record')} during the move. You see what is in IndexedDB.`)
}

async function emptyEarlierDatabase(): Promise<void> {
  const earlier = await findEarlierDatabase()
  if (!earlier) return
  const counterparts = counterpartsIn(earlier)
  try {
    reportConflicts(await moveData(counterparts, [projects, tasks]))
  } catch (error) {
    // Another tab that has just started was quicker.
    if (earlier.status !== 'erased') throw error
  }
  // What a tab of the earlier planner has written meanwhile is for the next start. Once erased, that tab refuses writes.
  const isEmpty = earlier.status === 'open' && exportData(counterparts) === exportData(counterpartsIn(memoryStorage()))
  if (isEmpty) earlier.erase().catch(report)
}

/** For each start. It brings over what a half-done move left, or what another tab wrote before it heard of the move. */
export async function followMove(): Promise<void> {
  if (hasJustMoved) history.replaceState(null, '')
  if (!storage) reloadOnceMoved()
  if (!database) return
  try {
    await emptyEarlierDatabase()
    reportConflicts(await moveData(counterpartsIn(localStorage), [projects, tasks]))
    writeHome('moved')
  } catch {
    report('The move to IndexedDB could not be finished, so tasks may be missing. None is lost: reload to try again.')
  }
}

import type { AnyCollection } from '../collection/any-collection.js'
import { openCollection } from '../collection/sources.js'
import { refuse } from '../errors.js'
import { isCount } from '../stores/format.js'
import { listenTo } from '../stores/indexeddb/listen-to.js'
import { browserWindow } from '../stores/web/web-storage.js'
import { isArray, isPlain } from '../values/objects.js'
import type { FileDatabase } from './file-database.js'
import { unheldAmong } from './holders.js'
import type { StoredFile } from './stored-file.js'

/** The options of `sweep`. */
export interface SweepOptions {
  /** For how many milliseconds a file stays after a sweep has found that no record holds it. The default is a week. */
  readonly keepFor?: number | undefined
}

const WEEK = 7 * 24 * 60 * 60 * 1000

/** The wait for other tabs' writes ends after this long with no storage event, or after this many such waits. */
const QUIET_MS = 200
const MOST_WAITS = 50

/** In Chromium, another tab's writes to localStorage reach this one late, and a large commit over several seconds. */
async function otherTabsWrites(): Promise<void> {
  const window = browserWindow()
  // Node and simulated DOMs have no other tabs.
  if (!window || !('isSecureContext' in window)) return
  let isBusy = true
  const stop = listenTo(window, { storage: () => (isBusy = true) })
  for (let waits = 0; isBusy && waits < MOST_WAITS; waits++) {
    isBusy = false
    await new Promise((resolve) => setTimeout(resolve, QUIET_MS))
  }
  stop()
}

export async function sweep(
  database: FileDatabase,
  collections: readonly AnyCollection[],
  options: SweepOptions,
): Promise<StoredFile[]> {
  const { keepFor = WEEK, ...others } = (isPlain(options) ? options : { options }) as SweepOptions
  if (
    !isArray(collections) ||
    !collections.length ||
    !(typeof keepFor === 'number' && keepFor >= 0) ||
    Object.keys(others).length
  )
    refuse('sweep', 'pass an array of collections, and as an option only keepFor, in milliseconds.')
  const tables = collections.map((collection) => openCollection(collection, 'sweep'))

  // Before the reading, as the page may be frozen for days after it.
  const now = Date.now()
  // Listed first, so that a file which comes meanwhile is left alone.
  let unheld = await unheldAmong(await database.list(), tables)
  if (unheld.length) {
    await otherTabsWrites()
    // Storages are read one after another, so a record that was moving between two may have been seen in neither.
    unheld = await unheldAmong(unheld, tables)
  }
  // At once, while the reading is fresh.
  const removed = await database.remove(unheld, (since) => !keepFor || (isCount(since) && since + keepFor <= now))
  const gone = new Set(removed)
  await database.noteUnheld(unheld.filter((file) => !gone.has(file)))
  return removed
}

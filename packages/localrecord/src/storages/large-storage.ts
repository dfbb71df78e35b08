import type { StoredTable } from '../collection/stored-table.js'
import { attempt } from '../errors.js'
import { asEntry, escapeName, makeEntry } from '../stores/format.js'
import { KeptRecords } from '../stores/large/kept-records.js'
import { NOTES, STORES } from '../stores/large/row-database.js'
import type { Entry, Write } from '../stores/store.js'
import type { StagedWrite } from '../transaction/page.js'
import { type DatabaseStorage, databaseStorage } from './database-storage.js'
import { lifeCycleFor } from './life-cycle-for.js'

/** The options of `largeStorage`. */
export interface LargeStorageOptions {
  /** Told when IndexedDB is full, lost or blocked, or something stored is damaged. The default is `console.error`. */
  readonly onError?: ((error: unknown) => void) | undefined
}

/** The result of `largeStorage`. */
export interface LargeStorage extends DatabaseStorage {
  /**
   * Runs `fn` as a transaction of any size, past the log. Its writes show at once, and are stored when the promise
   * resolves. If it rejects, they are taken back.
   */
  readonly commit: DatabaseStorage['commit']
}

/** Only the collection that made a write knows its seeds and migrations. */
function baseOf(write: Write): Entry | undefined {
  const { key, stored, replaced, writer } = write as StagedWrite
  const table = writer as StoredTable | undefined
  const earlier = asEntry(replaced)
  const fields = earlier ? attempt(() => table?.builder.migrate(earlier)) : table?.seedAt(key)?.fields
  return fields && makeEntry({ ...(stored as Entry), fields, edits: earlier?.edits ?? {} })
}

/**
 * Keeps collections in IndexedDB, beyond localStorage's 5 MB. Calls stay synchronous, a write is stored when its call
 * returns, and other tabs follow. It touches nothing until `open()`. To merge several devices through Yjs, use
 * `indexedDbStorage` from `localrecord/indexeddb`.
 *
 * @example
 * const storage = largeStorage('planner')
 * const notes = new LocalRecord<{ text: string }>('notes', { storage })
 * await storage.open()
 */
export function largeStorage(name: string, options: LargeStorageOptions = {}): LargeStorage {
  const life = lifeCycleFor('largeStorage', name, options)
  const contents = new KeptRecords(life, baseOf)
  const escaped = escapeName(name)
  return databaseStorage({
    layout: {
      name: `localrecord%large-${escaped}`,
      stores: STORES,
      noteStore: NOTES,
      logPrefix: `localrecord%large-log-${escaped}:`,
      signalKey: `localrecord%large-signal-${escaped}`,
    },
    life,
    contents,
    openStore: (listener) => contents.openStore(listener),
    members: {},
  })
}

import type { AnyCollection } from '../collection/any-collection.js'
import { linksTo, requireUnreferenced } from '../collection/referrers.js'
import type { StoredTable } from '../collection/stored-table.js'
import { readCurrent, stageChange, stageNew, stageRecord } from '../collection/stage.js'
import { ImportError, refuse } from '../errors.js'
import { makeMarker, newLife, parseStored } from '../stores/format.js'
import { refuseConnected } from '../transaction/connected.js'
import { atomically, noteReset } from '../transaction/transaction.js'
import type { AnyRecord } from '../values/objects.js'
import { tablesByName } from './collections.js'
import { type FileCollection, type FileRecord, readFile } from './file.js'
import { admit, incomingRow, stageIncoming } from './incoming.js'

/** The options of `importData`. */
export interface ImportOptions {
  /** `merge`, the default, keeps the records that the file does not name. `replace` removes them. */
  readonly mode?: 'merge' | 'replace'
}

function importRecord(
  table: StoredTable,
  version: number,
  { id, fields, seed }: FileRecord,
  mode: ImportOptions['mode'],
): AnyRecord | undefined {
  const key = String(id)
  const draft = admit(table, id, version, fields)
  if (!draft) {
    // What the user has made of the seed here stays, as it does where the file has destroyed it.
    if (seed && (mode === 'replace' || table.textOf(key) === undefined)) table.buffer.stage(key, makeMarker(key))
    return undefined
  }
  const current = table.rows.has(key) ? readCurrent(table, key) : undefined
  // Over a record in the same place it is an update, and other tabs and devices merge it as one.
  if (current && (seed ? !current.entry?.order : current.entry)) {
    const record = stageChange(table, draft, current)
    if (record !== current.record || current.entry) return record
  }
  if (!seed) return stageNew(table, draft)
  const previous = table.buffer.read(key)
  const edits = previous || table.buffer.staged.has(key) ? newLife() : {}
  return stageRecord(table, draft, { order: 0, edits }, previous)
}

/** Stages all of one collection's part of the file but its records, and gives the check to run once those are in. */
function prepare(table: StoredTable, file: FileCollection, mode: ImportOptions['mode']): () => void {
  table.rereadAll()
  const keysBefore = [...table.rows.keys()]
  if (mode === 'replace') {
    refuseConnected(table, "a replacing import would leave the server's records as they are. Use the mode 'merge'")
    noteReset(table.buffer.store, table.prefix)
    const editedSeeds = new Set(file.records.filter(({ seed }) => seed).map(({ id }) => String(id)))
    for (const key of table.storedKeys()) if (!editedSeeds.has(key)) table.buffer.stage(key, undefined)
  }
  // Neither may push out what the user has here.
  for (const stored of [
    ...file.destroyed.map(makeMarker),
    ...file.damaged.map(({ id, text }) => parseStored(String(id), text)),
  ]) {
    if (table.textOf(String(stored.id)) === undefined) table.buffer.stage(String(stored.id), stored)
  }
  return () => {
    const gone = keysBefore.filter((key) => !table.rows.has(key))
    for (const link of gone.length ? linksTo(table) : []) requireUnreferenced(table, link, gone)
  }
}

/**
 * Migrates and validates all of a file that `exportData` wrote, then commits all of it or nothing.
 * Returns the number of records imported. Throws an `ImportError` for a bad file, and a `ValidationError`,
 * whose paths are collection, id and field, for the bad records.
 *
 * @example
 * importData([projects, tasks], exportData([projects, tasks]), { mode: 'replace' })
 */
export function importData(
  collections: readonly AnyCollection[],
  data: string | ArrayBuffer | ArrayBufferView,
  options: ImportOptions = {},
): number {
  const tables = tablesByName(collections, 'importData')
  const { mode = 'merge', ...others } = options
  if (Object.keys(others).length || (mode !== 'merge' && mode !== 'replace'))
    refuse('importData', "the only option is { mode }, which is 'merge' or 'replace'.")
  const parts = readFile(data).map((file) => {
    const table = tables.get(file.name)
    if (!table)
      throw new ImportError(
        'foreign',
        `the file holds "${file.name}", which is not among the collections given. It may be another app's.`,
      )
    if (file.migrations > table.builder.migrations.length) {
      throw new ImportError(
        'newer',
        `a newer version of the app wrote ${table.label} in the file. Update the app first.`,
      )
    }
    return { table, file }
  })
  return atomically(() => {
    const checks = parts.map(({ table, file }) => prepare(table, file, mode))
    const incoming = parts.flatMap(({ table, file }) =>
      file.records.map((record) =>
        incomingRow(table, record.id, () => importRecord(table, file.migrations, record, mode)),
      ),
    )
    const count = stageIncoming('importData', incoming)
    for (const check of checks) check()
    return count
  })
}

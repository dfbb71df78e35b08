import type { AnyCollection } from '../collection/any-collection.js'
import type { StoredTable } from '../collection/stored-table.js'
import type { Entry } from '../stores/store.js'
import { atomically } from '../transaction/transaction.js'
import { tablesByName } from './collections.js'
import { FILE_FORMAT, FILE_VERSION, type FileCollection } from './file.js'

function describe(name: string, table: StoredTable): FileCollection {
  const { builder } = table
  table.rereadAll()
  const hidden = [...table.hidden.values()].sort((a, b) => (a.key < b.key ? -1 : 1))
  const seeds = table.seeds().rows
  return {
    name,
    migrations: builder.migrations.length,
    records: table.list().flatMap(({ key, record }) => {
      // An untouched seed is the app's, not the user's.
      const stored = table.buffer.read(key) as Entry | undefined
      if (!stored) return []
      return [
        {
          id: record.id,
          fields: builder.fieldsOf(record, stored),
          ...(!stored.order && { seed: true }),
        },
      ]
    }),
    // A marker counts even if this release lacks its seed.
    destroyed: hidden
      .filter(({ key, damage }) => !damage && (seeds.has(key) || table.buffer.read(key)?.state))
      .map(({ key }) => key),
    damaged: hidden.filter(({ damage }) => damage).map(({ key, text }) => ({ id: key, text })),
  }
}

/**
 * All that is stored for these collections, as versioned JSON text that `importData` reads.
 *
 * @example
 * const backup = new Blob([exportData([projects, tasks])], { type: 'application/json' })
 */
export function exportData(collections: readonly AnyCollection[]): string {
  const tables = tablesByName(collections, 'exportData')
  const described = atomically(() => [...tables].map(([name, table]) => describe(name, table)))
  return JSON.stringify({ format: FILE_FORMAT, version: FILE_VERSION, collections: described })
}

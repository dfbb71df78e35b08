import type { AnyCollection } from '../collection/any-collection.js'
import { openCollection, openSources } from '../collection/sources.js'
import type { StoredTable } from '../collection/stored-table.js'
import { refuse } from '../errors.js'

/** The collections by name, which is how a file knows them. */
export function tablesByName(collections: readonly AnyCollection[], caller: string): Map<string, StoredTable> {
  const tables = new Map<string, StoredTable>()
  for (const [i, { name }] of openSources(collections, caller).entries()) {
    if (tables.has(name)) refuse(caller, `two collections are named "${name}". Move each in a file of its own.`)
    tables.set(name, openCollection(collections[i], caller))
  }
  return tables
}

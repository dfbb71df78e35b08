import { openSources } from '../collection/sources.js'
import type { StoredTable } from '../collection/stored-table.js'
import type { AnySource } from '../collection/types.js'
import { refuse } from '../errors.js'
import { TABLE } from '../query/table.js'

/** Any collection, whatever its records. */
export interface AnyCollection extends AnySource {
  reset(): void
}

/** The collections by name, which is how a file knows them. */
export function tablesByName(collections: readonly AnyCollection[], caller: string): Map<string, StoredTable> {
  const tables = new Map<string, StoredTable>()
  for (const { name, [TABLE]: table } of openSources(collections, caller)) {
    if (!table.builder) refuse(caller, `${name} is a static table, which has no stored data. Leave it out.`)
    if (tables.has(name)) refuse(caller, `two collections are named "${name}". Move each in a file of its own.`)
    tables.set(name, table as StoredTable)
  }
  return tables
}

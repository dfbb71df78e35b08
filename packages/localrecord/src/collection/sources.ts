import { refuse } from '../errors.js'
import { type Table, TABLE } from '../query/table.js'
import { isArray, isObject } from '../values/objects.js'
import type { StoredTable } from './stored-table.js'
import type { AnySource, CollectionOptions } from './types.js'

/** A collection or static table, as the functions that take either see it. */
interface OpenSource {
  readonly name: string
  readonly options: CollectionOptions
  readonly table: Table & Partial<StoredTable>
}

export function openSource(source: unknown, caller: string): OpenSource {
  if (!isObject(source) || !(TABLE in source)) refuse(caller, 'pass a collection or a static table.')
  const { name, options, [TABLE]: table } = source as unknown as AnySource & Pick<OpenSource, 'options'>
  return { name, options, table: table() }
}

export function openCollection(source: unknown, caller: string): StoredTable {
  const { name, table } = openSource(source, caller)
  if (!table.builder) refuse(caller, `${name} is a static table, which has no stored data. Pass a collection.`)
  return table as StoredTable
}

export function openSources(sources: readonly AnySource[], caller: string): OpenSource[] {
  if (!isArray(sources)) refuse(caller, 'pass an array, such as [tasks, projects].')
  return sources.map((source) => openSource(source, caller))
}

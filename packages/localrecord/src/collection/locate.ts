import { RecordNotFoundError, refuse } from '../errors.js'
import { isArray, isId, isObject } from '../values/objects.js'
import { findCopy } from './constraints.js'
import type { StoredTable } from './stored-table.js'

/** The key of the record that `target` stands for: by its id, as an object once given to `create`, or by its content. */
export function locate(table: StoredTable, target: unknown): string {
  if (!isObject(target) || isArray(target)) {
    refuse(table.label, 'pass a saved record or { id }: not an id, null or an uncalled save.')
  }
  if (isId(target.id)) return String(target.id)
  table.freshen()
  const key = table.createdFrom.get(target) ?? findCopy(table, table.asStored({ ...target }) as object)?.key
  if (key !== undefined) return key
  throw new RecordNotFoundError(`${table.label}: no record has these attributes. Pass { id }.`)
}

import type { Fields } from '../values/encoding.js'
import { pick } from '../values/objects.js'

/** Fields with changes laid over them. A change that is undefined removes its field. */
export function withChanges(fields: Fields, changes: Fields | undefined): Fields {
  if (!changes) return fields
  const all = { ...fields, ...changes }
  return pick(all, (key) => all[key] !== undefined)
}

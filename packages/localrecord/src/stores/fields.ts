import type { Fields } from '../values/encoding.js'

/** Fields with changes laid over them. A change that is undefined removes its field. */
export function withChanges(fields: Fields, changes: Fields | undefined): Fields {
  return changes
    ? Object.fromEntries(Object.entries({ ...fields, ...changes }).filter(([, value]) => value !== undefined))
    : fields
}

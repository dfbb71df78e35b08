import type { RowChange } from '../query/table.js'
import type { Attributes } from '../values/objects.js'
import type { Change } from './types.js'

/** What a subscriber hears of the changes after `version`: one entry for each record and origin. */
export function netChanges(changes: readonly RowChange[], version: number): Change<Attributes>[] {
  const merged: RowChange[] = []
  const places = new Map<string, number>()
  for (const change of changes) {
    if (change.version <= version) continue
    const at = places.get(change.key) ?? -1
    const earlier = merged[at]
    if (earlier?.origin === change.origin) merged[at] = { ...change, before: earlier.before }
    else places.set(change.key, merged.push(change) - 1)
  }
  return merged.flatMap(({ before, after, origin, damaged }) => {
    const record = (after ?? before)?.record
    if (!record || before?.record === after?.record) return []
    const type = before ? (after ? 'update' : 'destroy') : 'create'
    return [{ type, id: record.id, record, previous: before?.record ?? null, origin, ...(damaged && { damaged }) }]
  })
}

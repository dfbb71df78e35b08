import type { Row } from '../query/table.js'
import { makeMarker } from '../stores/format.js'
import { type AnyRecord, isArray } from '../values/objects.js'
import { linksTo, referringRows, restriction } from './referrers.js'
import type { StoredTable } from './stored-table.js'
import { change, within } from './write.js'

/** Stages the removal of one record. A seed leaves a marker, so that it stays gone. */
function remove(table: StoredTable, key: string): void {
  const marker = table.seeds().rows.has(key) ? makeMarker(key) : undefined
  table.space.stage(key, marker, table)
  table.show(key, marker)
}

/** Stages the removal of rows, and all that follows from the references to them. */
export function destroyRows(table: StoredTable, rows: readonly Row[]): AnyRecord[] {
  const waves = [{ table, rows }]
  const afterwards: (() => void)[] = []
  for (const { key } of rows) remove(table, key)
  // Removed rows are not found again, which ends cycles.
  for (const wave of waves) {
    const keys = wave.rows.map(({ key }) => key)
    for (const link of keys.length ? linksTo(wave.table) : []) {
      const { from, field, onDestroy } = link
      if (onDestroy === 'cascade') {
        const doomed = referringRows(link, keys)
        for (const { key } of doomed) remove(from, key)
        waves.push({ table: from, rows: doomed })
        continue
      }
      // Only a referrer that survives every cascade counts.
      afterwards.push(() => {
        const gone = new Set(keys)
        for (const row of referringRows(link, keys)) {
          if (onDestroy !== 'nullify') throw restriction(wave.table, link, row)
          const ids = row.record[field]
          const rest = isArray(ids) ? ids.filter((id) => !gone.has(String(id))) : null
          within(`${from.label} "${row.key}", which nullify would change`, [], () =>
            change(from, row.key, { [field]: rest }),
          )
        }
      })
    }
  }
  for (const step of afterwards) step()
  return rows.map(({ record }) => record)
}

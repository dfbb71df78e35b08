import type { Row } from '../query/table.js'
import { page } from '../transaction/page.js'
import { type AnyRecord, isArray } from '../values/objects.js'
import { linksTo, referringRows, requireUnreferenced } from './referrers.js'
import { stageRemoval } from './stage.js'
import type { StoredTable } from './stored-table.js'
import { updateRecord } from './update.js'
import { within } from './validate.js'

/** Stages the removal of records, and all that follows from the references to them. Throws a `RecordNotFoundError`. */
export function destroyRecords(table: StoredTable, keys: readonly string[]): AnyRecord[] {
  const transaction = page.transaction!
  const { isDestroying } = transaction
  transaction.isDestroying = true
  try {
    const records = keys.map((key) => remove(table, key))
    followReferences(table, keys)
    return records
  } finally {
    transaction.isDestroying = isDestroying
  }
}

function remove(table: StoredTable, key: string): AnyRecord {
  const previous = table.reread(key)
  const { record } = table.require(key)
  stageRemoval(table, key, previous)
  return record
}

export function keysOfRows(rows: readonly Row[]): string[] {
  return rows.map(({ key }) => key)
}

function followReferences(first: StoredTable, firstKeys: readonly string[]): void {
  const waves = [{ table: first, keys: firstKeys }]
  const afterwards: (() => void)[] = []
  // Removed rows are not found again, which ends cycles.
  for (const { table, keys } of waves) {
    for (const link of keys.length ? linksTo(table) : []) {
      const { from, field, onDestroy } = link
      if (onDestroy === 'cascade') {
        const doomed = keysOfRows(referringRows(link, keys))
        for (const key of doomed) remove(from, key)
        waves.push({ table: from, keys: doomed })
        continue
      }
      // Only a referrer that survives every cascade counts.
      afterwards.push(() => {
        if (onDestroy !== 'nullify') return requireUnreferenced(table, link, keys)
        const gone = new Set(keys)
        for (const row of referringRows(link, keys)) {
          const ids = row.record[field]
          const rest = isArray(ids) ? ids.filter((id) => !gone.has(String(id))) : null
          within(`${from.label} "${row.key}", which nullify would change`, [], () =>
            updateRecord(from, row.key, { [field]: rest }),
          )
        }
      })
    }
  }
  for (const step of afterwards) step()
}

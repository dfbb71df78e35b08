import { RestrictedError } from '../errors.js'
import { holdsId } from '../query/conditions.js'
import { planOf, refine } from '../query/plan.js'
import type { Row, Table } from '../query/table.js'
import { makeMarker } from '../storage/format.js'
import { page, pageWide } from '../storage/page.js'
import { type AnyRecord, ensure, isArray, isFunction } from '../values/objects.js'
import { referencesOf, targetOf } from './constraints.js'
import type { StoredTable } from './stored-table.js'
import type { Reference } from './types.js'
import { change } from './write.js'

/** The collections with references, by storage and then by space: after a hot reload, the latest one counts. */
const referrers = /* @__PURE__ */ pageWide('referrers', /* @__PURE__ */ new WeakMap<object, Map<string, StoredTable>>())

interface Link {
  readonly from: StoredTable
  readonly field: string
  readonly onDestroy: Reference['onDestroy']
}

/** Where a collection's referrers are listed. The default storage goes by `page`, as it must not be touched yet. */
function listFor({ options }: Partial<StoredTable>): object {
  return options?.storage ?? page
}

export function registerReferences(table: StoredTable): void {
  for (const [, reference] of referencesOf(table.options)) {
    const target = isFunction(reference.to) ? table : targetOf(reference, table.label)
    ensure(referrers, listFor(target), () => new Map()).set(table.spaceName, table)
  }
}

export function linksTo(table: StoredTable): Link[] {
  const lists = new Set([page, table.storage])
  return [...new Set([...lists].flatMap((list) => [...(referrers.get(list)?.values() ?? [])]))].flatMap((from) =>
    referencesOf(from.options).flatMap(([field, reference]) => {
      const target: Table & Partial<StoredTable> = targetOf(reference, from.label)
      return target.spaceName === table.spaceName && target.space === table.space
        ? [{ from, field, onDestroy: reference.onDestroy }]
        : []
    }),
  )
}

export function referringRows({ from, field }: Link, keys: readonly string[]): readonly Row[] {
  return from.current(refine(planOf(from), [[field, holdsId(keys)]]))
}

export function restriction(table: StoredTable, { from, field }: Link, row: Row): RestrictedError {
  return new RestrictedError(
    `${table.label}: nothing was changed, because ${from.label} "${row.key}" refers by ${field} to a record that would go. Change or destroy that one first, or set onDestroy.`,
  )
}

/** Stages the removal of one record. A seed leaves a marker, so that it stays gone. */
export function remove(table: StoredTable, key: string): void {
  table.space.stage(key, table.seeds().rows.has(key) ? makeMarker(key) : undefined)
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
          change(from, row.key, { [field]: isArray(ids) ? ids.filter((id) => !gone.has(String(id))) : null })
        }
      })
    }
  }
  for (const step of afterwards) step()
  return rows.map(({ record }) => record)
}

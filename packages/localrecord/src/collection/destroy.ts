import { ValidationError } from '../errors.js'
import { reader } from '../query/plan.js'
import type { Row } from '../query/table.js'
import { page } from '../transaction/page.js'
import { type AnyRecord, type Attributes, isArray } from '../values/objects.js'
import { type Link, linksTo, referringRows, requireUnreferenced } from './referrers.js'
import { stageRemoval } from './stage.js'
import type { StoredTable } from './stored-table.js'
import { updateRecord } from './update.js'

/** Stages the removal of records, and all that follows from the references to them. Throws a `RecordNotFoundError`. */
export function destroyRecords(table: StoredTable, keys: readonly string[]): AnyRecord[] {
  const transaction = page.transaction!
  const { isDestroying } = transaction
  transaction.isDestroying = true
  try {
    const records = keys.map((key) => stageRemoval(table, key))
    followReferences(table, keys)
    return records
  } finally {
    transaction.isDestroying = isDestroying
  }
}

export function keysOfRows(rows: readonly Row[]): string[] {
  return rows.map(({ key }) => key)
}

/** The changes that set a field, or the value at a path. */
export function changesTo(object: Attributes, field: string, value: unknown): Attributes {
  const [step, ...rest] = field.split('.') as [string]
  const inner = object[step] as Attributes
  return field in object ? { [field]: value } : { [step]: { ...inner, ...changesTo(inner, rest.join('.'), value) } }
}

/** The changes that take the keys which are `gone` out of a reference. */
export function changesWithout(object: Attributes, field: string, gone: ReadonlySet<string>): Attributes {
  const ids = reader(field)(object as AnyRecord)
  return changesTo(object, field, isArray(ids) ? ids.filter((id) => !gone.has(String(id))) : null)
}

function nullify(link: Link, keys: readonly string[]): void {
  const { from, field } = link
  const gone = new Set(keys)
  for (const key of keysOfRows(referringRows(link, keys))) {
    try {
      updateRecord(from, key, (current: AnyRecord) => changesWithout(current, field, gone))
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error
      throw new ValidationError(`${from.label} "${key}", which nullify would change`, error.errors)
    }
  }
}

function followReferences(first: StoredTable, firstKeys: readonly string[]): void {
  const waves = [{ table: first, keys: firstKeys }]
  const afterwards: (() => void)[] = []
  // Removed rows are not found again, which ends cycles.
  for (const { table, keys } of waves) {
    for (const link of keys.length ? linksTo(table) : []) {
      const { from, onDestroy } = link
      if (onDestroy === 'cascade') {
        const doomed = keysOfRows(referringRows(link, keys))
        for (const key of doomed) stageRemoval(from, key)
        waves.push({ table: from, keys: doomed })
      } else {
        afterwards.push(() => (onDestroy === 'nullify' ? nullify(link, keys) : requireUnreferenced(table, link, keys)))
      }
    }
  }
  // Only a referrer that survives every cascade counts.
  for (const step of afterwards) step()
}

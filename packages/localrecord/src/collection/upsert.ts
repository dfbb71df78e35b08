import { attempt, refuse } from '../errors.js'
import { page } from '../transaction/page.js'
import { atomically } from '../transaction/transaction.js'
import { changedKeys, equal } from '../values/equal.js'
import { type AnyRecord, type Attributes, isArray, isId, isObject } from '../values/objects.js'
import { eachRow } from './bulk.js'
import { idIssues } from './create.js'
import { readCurrent, stageAnew, stageNew } from './stage.js'
import type { StoredTable } from './stored-table.js'
import { normalise, propose, type Revision, stageInBatch } from './update.js'
import { checkLater, requireNone, ruleIssues } from './validate.js'

/** `upsert` merges a row onto its record, and after `put` the record holds exactly the row. */
export type Verb = 'upsert' | 'put'

/** Whether `other` equals `value`, but for the parts that a clock or chance has made otherwise in `again`. */
function isAlike(other: unknown, value: unknown, again: unknown): boolean {
  if (!isObject(value)) return typeof other === typeof value && !equal(value, again)
  return (
    isObject(other) &&
    isArray(other) === isArray(value) &&
    changedKeys(other, value).every((key) => isAlike(other[key], value[key], (again as Attributes | undefined)?.[key]))
  )
}

function reviseWith(table: StoredTable, row: AnyRecord, verb: Verb): Revision {
  const { builder, options } = table
  const stored = readCurrent(table, String(row.id))
  const merged = propose(table, stored, { ...stored.record, ...row }, row)
  const proposed = verb === 'put' ? propose(table, stored, row, row) : merged
  const { current, draft } = proposed
  page.transaction!.changes = row
  // `beforeSave` would stamp a row that differs only in what the schema then takes out.
  const seemsSame = options.beforeSave && draft !== current && builder.conformsTo(merged.draft, current)
  // But it may also read that part. So the row is unchanged only if it is saved as the stored record would be.
  const resave = (): unknown =>
    seemsSame && attempt(() => builder.normalise(builder.revise(current, current.record, []), current.record).fields)
  // Before the row and after it, so that a clock which ticks in between shows as one.
  const resaved = resave()
  const revision = normalise(table, proposed)
  const { fields } = revision.draft
  const isWhole = Object.keys(current.fields).every((key) => key in fields)
  return isWhole && resaved && isAlike(fields, resaved, resave()) ? { current, draft: current } : revision
}

/** Gives the function that stages a row, which refuses an id that it has had before. */
function rowStager(table: StoredTable, verb: Verb): (row: unknown) => () => AnyRecord {
  const { builder, label } = table
  const seen = new Set<string>()
  return (row) => {
    if (!builder.isAttributes(row) || !isId(row.id))
      refuse(label, `${verb} takes objects with an id: a string or a finite number.`)
    const key = String(row.id)
    if (seen.has(key)) refuse(label, `the id "${key}" is given twice.`)
    seen.add(key)
    const issues = idIssues(table, row as AnyRecord)
    if (table.rows.has(key)) return stageInBatch(table, reviseWith(table, row as AnyRecord, verb))
    const isMending = verb === 'put' && table.hidden.get(key)?.damage?.reason === 'invalid'
    const draft = builder.create(builder.snapshot(row))
    requireNone(table, (isMending ? [] : issues).concat(ruleIssues(table, draft.record)))
    return checkLater(table, (isMending ? stageAnew : stageNew)(table, draft))
  }
}

export function storeRow(table: StoredTable, row: unknown, verb: Verb): AnyRecord {
  return atomically(() => rowStager(table, verb)(row)())
}

export function storeRows(table: StoredTable, rows: unknown, verb: Verb): AnyRecord[] {
  return eachRow(table, verb, rows, rowStager(table, verb))
}

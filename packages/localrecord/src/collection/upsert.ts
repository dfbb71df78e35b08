import { attempt, refuse } from '../errors.js'
import { page } from '../transaction/page.js'
import { atomically } from '../transaction/transaction.js'
import { changedKeys, equal } from '../values/equal.js'
import { type AnyRecord, type Attributes, isId, isObject } from '../values/objects.js'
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
  if (!isObject(value)) return !equal(value, again)
  return (
    isObject(other) &&
    changedKeys(other, value).every((key) => isAlike(other[key], value[key], (again as Attributes | undefined)?.[key]))
  )
}

function reviseWith(table: StoredTable, row: AnyRecord, verb: Verb): Revision {
  const { builder, options } = table
  const stored = readCurrent(table, String(row.id))
  const merged = propose(table, stored, { ...stored.record, ...row }, row)
  const { current } = merged
  page.transaction!.changes = row
  // `beforeSave` would stamp a row that differs only in what the schema then takes out.
  const isSame = options.beforeSave && builder.conformsTo(merged.draft, current)
  const unchanged = { current, draft: current }
  if (verb === 'upsert') return isSame ? unchanged : normalise(table, merged)
  // Nor is it a change that the row lacks the stamps themselves: it is then saved as the stored record would be.
  const resave = (): unknown =>
    isSame && attempt(() => builder.normalise(builder.revise(current, current.record, []), current.record).fields)
  const resaved = resave()
  const revision = normalise(table, propose(table, stored, row, row))
  const { fields } = revision.draft
  const isWhole = Object.keys(current.fields).every((key) => key in fields)
  return isWhole && resaved && isAlike(fields, resaved, resave()) ? unchanged : revision
}

/** Gives the function that stages a row, which refuses an id that it has had before. */
function rowStager(table: StoredTable, verb: Verb): (row: unknown) => () => AnyRecord {
  const { builder, label } = table
  const seen = new Set<string>()
  return (row) => {
    if (!builder.isAttributes(row) || !isId(row.id))
      refuse(label, `${verb} takes objects that each have an id: a string or a finite number.`)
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

import { refuse } from '../errors.js'
import { atomically } from '../transaction/transaction.js'
import { type AnyRecord, isArray, isId } from '../values/objects.js'
import { constraintIssues } from './constraints.js'
import { idIssues } from './create.js'
import { readCurrent, stageNew } from './stage.js'
import type { StoredTable } from './stored-table.js'
import { revise, stageInBatch } from './update.js'
import { eachRow, requireNone, ruleIssues } from './validate.js'

interface Upserted {
  readonly record: AnyRecord
  readonly previous?: AnyRecord
}

function stageRow(table: StoredTable, row: unknown, seen?: Set<string>): Upserted {
  const { builder, label } = table
  if (!builder.isAttributes(row) || !isId(row.id))
    refuse(label, 'upsert takes objects that each have an id: a string or a finite number.')
  const key = String(row.id)
  if (seen?.has(key)) refuse(label, `the id "${key}" is given twice. Pass each once.`)
  seen?.add(key)
  const issues = idIssues(table, row as AnyRecord)
  if (table.rows.has(key)) {
    const current = readCurrent(table, key)
    const merged = { ...current.record, ...row }
    // `beforeSave` would stamp a row that differs only in what the schema then takes out.
    const isSame = table.options.beforeSave && builder.conformsTo(current, merged)
    return stageInBatch(table, isSame ? { current, draft: current } : revise(table, current, merged, row))
  }
  const draft = builder.create(builder.snapshot(row))
  requireNone(table, issues.concat(ruleIssues(table, draft.record)))
  return { record: stageNew(table, draft) }
}

function checked(table: StoredTable, { record, previous }: Upserted): AnyRecord {
  requireNone(table, constraintIssues(table, table.options, record, previous))
  return record
}

export function upsertOne(table: StoredTable, row: unknown): AnyRecord {
  return atomically(() => checked(table, stageRow(table, row)))
}

export function upsertAll(table: StoredTable, rows: readonly unknown[]): AnyRecord[] {
  if (!isArray(rows)) refuse(table.label, 'upsertMany takes an array.')
  const seen = new Set<string>()
  return atomically(() => {
    const staged = eachRow(table, rows, (row) => stageRow(table, row, seen))
    return eachRow(table, staged, (upserted) => checked(table, upserted))
  })
}

import type { Issue } from '../errors.js'
import type { Draft } from '../record/converter.js'
import { page } from '../transaction/page.js'
import { atomically, onRollback } from '../transaction/transaction.js'
import type { AnyRecord, Attributes } from '../values/objects.js'
import { eachRow } from './bulk.js'
import { constraintIssues, findCopy, uniquenessIssues } from './constraints.js'
import { saver } from './save.js'
import { stageNew } from './stage.js'
import type { StoredTable } from './stored-table.js'
import type { Save } from './types.js'
import { checkLater, requireNone, ruleIssues } from './validate.js'

/** Reads the key again first: another tab's record may be in storage before its event is here. */
export function idIssues(table: StoredTable, { id }: AnyRecord): Issue[] {
  const key = String(id)
  table.freshen()
  if (page.transaction) table.showRead(key, table.buffer.read(key))
  else table.refresh(key)
  const isDamaged = table.hidden.get(key)?.damage
  if (!isDamaged && !table.rows.has(key)) return []
  return [{ path: ['id'], code: 'id_taken', message: `"${key}" is taken${isDamaged ? ' by a damaged record' : ''}` }]
}

/** Why a new record is refused, uniqueness and references aside. */
function creationIssues(table: StoredTable, record: AnyRecord): Issue[] {
  const issues = idIssues(table, record)
  if (!table.options.allowDuplicates && findCopy(table, record)) {
    issues.push({ path: [], code: 'duplicate', message: 'An exact copy exists' })
  }
  return issues.concat(ruleIssues(table, record))
}

export function createLater(table: StoredTable, attributes: object): Save<Attributes> {
  const snapshot = table.builder.snapshot(attributes)
  let isSaved = false

  function check(id: unknown): Draft {
    if (isSaved) requireNone(table, [{ path: [], code: 'duplicate', message: 'Already saved' }])
    const draft = table.builder.create(snapshot, id)
    requireNone(table, creationIssues(table, draft.record).concat(constraintIssues(table, draft.record)))
    return draft
  }

  return saver(check, (id) =>
    atomically(() => {
      const record = stageNew(table, check(id))
      isSaved = true
      onRollback(() => (isSaved = false))
      table.createdFrom.set(attributes, String(record.id))
      return record
    }),
  )
}

export function createAll(table: StoredTable, rows: readonly object[]): AnyRecord[] {
  const { builder, options } = table
  const records = eachRow(table, 'create', rows, (row) => {
    const draft = builder.create(builder.snapshot(row))
    requireNone(table, creationIssues(table, draft.record).concat(uniquenessIssues(table, options, draft.record)))
    return checkLater(table, stageNew(table, draft))
  })
  records.forEach(({ id }, i) => table.createdFrom.set(rows[i]!, String(id)))
  return records
}

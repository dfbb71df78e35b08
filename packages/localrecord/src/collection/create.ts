import { type Issue, ValidationError } from '../errors.js'
import type { Draft } from '../record/converter.js'
import type { Snapshot } from '../record/record-builder.js'
import { page } from '../transaction/page.js'
import { atomically, onRollback } from '../transaction/transaction.js'
import type { AnyRecord, Attributes } from '../values/objects.js'
import { findCopy, referenceIssues, uniquenessIssues } from './constraints.js'
import { stageNew } from './stage.js'
import type { StoredTable } from './stored-table.js'
import type { Save } from './types.js'
import { requireNone, ruleIssues, within } from './validate.js'

/** Why a new record is refused, references aside. */
function creationIssues(table: StoredTable, record: AnyRecord): Issue[] {
  const key = String(record.id)
  table.sync()
  // Another tab's record may be in storage before its event is here.
  if (page.transaction) table.reread(key)
  else table.refresh(key)
  const issues: Issue[] = []
  if (table.rows.has(key) || table.hidden.get(key)?.damage) {
    issues.push({ path: ['id'], code: 'id_taken', message: `"${key}" is taken` })
  }
  if (!table.options.allowDuplicates && findCopy(table, record)) {
    issues.push({ path: [], code: 'duplicate', message: 'An exact copy exists' })
  }
  return issues.concat(ruleIssues(table, record), uniquenessIssues(table, table.options, record))
}

/** The second step of `create`. `remember` is told the key that the attributes were stored under. */
export function saver(table: StoredTable, snapshot: Snapshot, remember: (key: string) => void): Save<Attributes> {
  let isSaved = false

  function check(id: unknown): Draft {
    if (isSaved) requireNone(table, [{ path: [], code: 'duplicate', message: 'Already saved' }])
    const draft = table.builder.create(snapshot, id)
    requireNone(table, creationIssues(table, draft.record).concat(referenceIssues(table, table.options, draft.record)))
    return draft
  }

  const write = (id: unknown): AnyRecord =>
    atomically(() => {
      const record = stageNew(table, check(id))
      isSaved = true
      onRollback(() => (isSaved = false))
      remember(String(record.id))
      return record
    })

  /** Gives the error in place of throwing it, and leaves its issues in `errors`. */
  function attempt<R>(act: () => R): R | ValidationError {
    try {
      const result = act()
      save.errors = []
      return result
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error
      save.errors = error.errors
      return error
    }
  }

  function save(id?: unknown): AnyRecord | false {
    const result = attempt(() => write(id))
    return !(result instanceof ValidationError) && result
  }
  save.errors = [] as readonly Issue[]
  save.isValid = (id?: unknown): boolean => !(attempt(() => check(id)) instanceof ValidationError)
  save.orThrow = (id?: unknown): AnyRecord => {
    const result = attempt(() => write(id))
    if (result instanceof ValidationError) throw result
    return result
  }
  return save
}

export function createAll(table: StoredTable, rows: readonly unknown[]): AnyRecord[] {
  const { builder, label, options } = table
  return atomically(() => {
    const records = Array.from(rows, (row, i) =>
      within(`${label}, row ${i}`, [i], () => {
        const draft = builder.create(builder.snapshot(row))
        requireNone(table, creationIssues(table, draft.record))
        return stageNew(table, draft)
      }),
    )
    // Last, so that a row may refer to a later one.
    records.forEach((record, i) =>
      within(`${label}, row ${i}`, [i], () => requireNone(table, referenceIssues(table, options, record))),
    )
    return records
  })
}

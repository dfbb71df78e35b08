import { type Issue, refuse, ValidationError } from '../errors.js'
import { atomically } from '../transaction/transaction.js'
import { type AnyRecord, type Id, isArray, isId } from '../values/objects.js'
import type { StoredTable } from './stored-table.js'

/** A bulk write lists the issues of this many rows, and looks no further. */
const MOST_BAD_ROWS = 100

/** One row of a bulk write. */
export interface BulkRow {
  readonly table: StoredTable
  readonly id: unknown
  /** What the paths of its issues start with. */
  readonly path: Issue['path']
  /**
   * Stages the row, and gives the check to run once all are staged, so that their order does not matter.
   * Either throws a `ValidationError` for a bad row.
   */
  readonly stage: () => () => unknown
}

/** Until the rollback a record like no other stands in for a bad row, or each row that refers to it would be listed too. */
function showStandIn(table: StoredTable, id: Id): void {
  const key = String(id)
  table.freshen(key)
  if (!table.rows.has(key)) table.showWrite(key, undefined, { key, order: 0, record: { id, '': key } })
}

/** Stages all of the rows and gives what their checks do, or throws one `ValidationError` for every bad row. */
export function inBulk(label: string, rows: readonly BulkRow[]): unknown[] {
  const issues: Issue[][] = []
  let badRows = 0

  function tryRow<R>(step: (() => R) | undefined, index: number): R | undefined {
    try {
      return badRows < MOST_BAD_ROWS ? step?.() : undefined
    } catch (error) {
      if (error instanceof ValidationError) {
        const { table, id, path } = rows[index]!
        issues[index] = error.errors.map((issue) => ({ ...issue, path: [...path, ...issue.path] }))
        badRows++
        if (isId(id)) showStandIn(table, id)
      } else if (badRows) badRows = MOST_BAD_ROWS // It may only follow from a bad row, which is the better news.
      else throw error
      return undefined
    }
  }

  const results = rows.map(({ stage }, index) => tryRow(stage, index)).map(tryRow)
  if (badRows) throw new ValidationError(label, issues.flat())
  return results
}

/** `inBulk` as one commit, for an array that the app has passed. The paths start with a row's index. */
export function eachRow(
  table: StoredTable,
  verb: string,
  rows: unknown,
  stage: (row: unknown) => () => AnyRecord,
): AnyRecord[] {
  if (!isArray(rows)) refuse(table.label, `${verb}Many takes an array.`)
  const all = Array.from(rows, (row, i) => ({
    table,
    id: (row as Partial<AnyRecord> | null)?.id,
    path: [i],
    stage: () => stage(row),
  }))
  return atomically(() => inBulk(table.label, all)) as AnyRecord[]
}

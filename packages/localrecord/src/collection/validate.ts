import { type Issue, refuse, ValidationError } from '../errors.js'
import type { AnyRecord } from '../values/objects.js'
import { constraintIssues } from './constraints.js'
import type { StoredTable } from './stored-table.js'

export function requireNone({ label }: StoredTable, issues: readonly Issue[]): void {
  if (issues.length) throw new ValidationError(label, issues)
}

/** What the `validate` option says of a record. */
export function ruleIssues({ options, builder, label }: StoredTable, record: AnyRecord): Issue[] {
  const problems: unknown = options.validate?.(record)
  if (problems == null) return []
  if (!builder.isAttributes(problems))
    refuse(label, "validate must return { field: 'message' } or nothing, synchronously.")
  return Object.entries(problems).flatMap(([field, message]): Issue[] =>
    message ? [{ path: [field], code: 'invalid', message: message as string }] : [],
  )
}

/** Gives the check of a staged record's uniqueness and references. A batch runs it at the end, so that values can swap. */
export function checkLater(table: StoredTable, record: AnyRecord, previous?: AnyRecord): () => AnyRecord {
  return () => {
    requireNone(table, constraintIssues(table, record, previous))
    return record
  }
}

import { type Issue, refuse, ValidationError } from '../errors.js'
import type { AnyRecord } from '../values/objects.js'
import type { StoredTable } from './stored-table.js'

export function requireNone(table: StoredTable, issues: readonly Issue[]): void {
  if (issues.length) throw new ValidationError(table.label, issues)
}

/** Puts `path` in front of the issues that `act` throws. */
export function within<R>(label: string, path: Issue['path'], act: () => R): R {
  try {
    return act()
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error
    throw new ValidationError(
      label,
      error.errors.map((issue) => ({ ...issue, path: [...path, ...issue.path] })),
    )
  }
}

/** Maps the rows of a batch. The paths of what it throws start with the row's index. */
export function eachRow<V, R>({ label }: StoredTable, rows: readonly V[], act: (row: V) => R): R[] {
  return Array.from(rows, (row, i) => within(`${label}, row ${i}`, [i], () => act(row)))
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

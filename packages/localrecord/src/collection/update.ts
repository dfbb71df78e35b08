import { refuse, UnknownPropertyError } from '../errors.js'
import { isKnownField } from '../record/known-fields.js'
import { type AnyRecord, type Attributes, isFunction, isId } from '../values/objects.js'
import { referenceIssues, uniquenessIssues } from './constraints.js'
import { readCurrent, stageChange } from './stage.js'
import type { StoredTable } from './stored-table.js'
import { requireNone, ruleIssues } from './validate.js'

export function requireChanges({ builder, label }: StoredTable, changes: unknown): asserts changes is Attributes {
  if (!builder.isAttributes(changes)) refuse(label, 'changes must be an object, or a function that returns one.')
}

function requireKnownFields(
  { builder: { check }, label }: StoredTable,
  record: AnyRecord,
  changes: Attributes,
  allowNewFields: boolean,
): void {
  for (const field of Object.keys(changes)) {
    if (Object.hasOwn(record, field) || (check ? isKnownField(check, record, changes, field) : allowNewFields)) continue
    const advice = check ? 'Add it to the schema before update or createProperty' : 'To add it, use createProperty'
    throw new UnknownPropertyError(`${label}: record "${record.id}" has no "${field}". ${advice}.`)
  }
}

/** Merges changes onto the record that is stored under `key` now: normalise, validate, stage. */
export function updateRecord(
  table: StoredTable,
  key: string,
  given: unknown,
  { allowNewFields = false } = {},
): AnyRecord {
  const changes = isFunction(given) ? given(readCurrent(table, key).record) : given
  // After the function, which may itself have written.
  const current = readCurrent(table, key)
  const previous = current.record
  requireChanges(table, changes)
  const { id = previous.id } = changes
  if (!isId(id) || String(id) !== key) refuse(table.label, 'ids never change. Create a new record instead.')
  requireKnownFields(table, previous, changes, allowNewFields)

  const draft = table.builder.change(current, { ...previous, ...changes }, changes)
  if (draft === current) return previous
  const { record } = draft
  requireNone(table, [
    ...ruleIssues(table, record),
    ...uniquenessIssues(table, table.options, record, previous),
    ...referenceIssues(table, table.options, record, previous),
  ])
  return stageChange(table, draft, current)
}

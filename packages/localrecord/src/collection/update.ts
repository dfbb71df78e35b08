import { refuse, UnknownPropertyError } from '../errors.js'
import type { Draft } from '../record/converter.js'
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
    if (
      field === 'id' ||
      Object.hasOwn(record, field) ||
      (check ? isKnownField(check, record, changes, field) : allowNewFields)
    )
      continue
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
  requireKnownFields(table, previous, changes, allowNewFields)
  return stageChange(table, normaliseChange(table, current, { ...previous, ...changes }, changes), current)
}

/** Gives `current` with exactly these attributes, of which `given` came from the caller, normalised and validated. */
export function normaliseChange(table: StoredTable, current: Draft, attributes: Attributes, given: Attributes): Draft {
  const previous = current.record
  const { id = previous.id } = given
  if (!isId(id) || String(id) !== String(previous.id))
    refuse(table.label, 'ids never change. Create a new record instead.')
  const draft = table.builder.change(current, attributes, given)
  if (draft === current) return current
  const { record } = draft
  requireNone(table, [
    ...ruleIssues(table, record),
    ...uniquenessIssues(table, table.options, record, previous),
    ...referenceIssues(table, table.options, record, previous),
  ])
  return draft
}

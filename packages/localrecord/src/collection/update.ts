// Every change to a record: read what is stored, merge, normalise, validate, stage.
import { RecordNotFoundError, refuse, UnknownPropertyError, ValidationError } from '../errors.js'
import type { Draft } from '../record/converter.js'
import { isKnownField } from '../record/known-fields.js'
import { page } from '../transaction/page.js'
import { atomically } from '../transaction/transaction.js'
import { type AnyRecord, type Attributes, isFunction, isId } from '../values/objects.js'
import { constraintIssues } from './constraints.js'
import { locate } from './locate.js'
import { saver } from './save.js'
import { type Current, readCurrent, stageChange } from './stage.js'
import type { StoredTable } from './stored-table.js'
import type { Save } from './types.js'
import { requireNone, ruleIssues } from './validate.js'

/** A change that is ready to be validated. The draft is `current` itself if nothing changes. */
interface Revision {
  readonly current: Current
  readonly draft: Draft
}

function requireChanges({ builder, label }: StoredTable, changes: unknown): asserts changes is Attributes {
  if (!builder.isAttributes(changes)) refuse(label, 'changes must be an object, or a function that returns one.')
}

/** `current` with exactly these attributes, of which `given` came from the caller. */
export function revise(table: StoredTable, current: Current, attributes: Attributes, given: Attributes): Revision {
  const { id = current.record.id } = given
  if (!isId(id) || String(id) !== String(current.record.id))
    refuse(table.label, 'ids never change. Create a new record instead.')
  return { current, draft: table.builder.change(current, attributes, given) }
}

/** Merges changes onto the record that is stored under `key` now. */
function merge(table: StoredTable, key: string, given: unknown, { allowNewFields } = table.options): Revision {
  const {
    builder: { check },
    label,
  } = table
  const changes = isFunction(given) ? given(readCurrent(table, key).record) : given
  // After the function, which may itself have written.
  const current = readCurrent(table, key)
  const { record } = current
  requireChanges(table, changes)
  for (const field of Object.keys(changes)) {
    if (field === 'id' || Object.hasOwn(record, field)) continue
    // A schema may strip an undefined value with no loss, as for a field of another variant.
    if (check ? changes[field] === undefined || isKnownField(check, record, changes, field) : allowNewFields) continue
    const advice = check ? 'Add it to the schema' : 'To add it, use createProperty or the option allowNewFields'
    throw new UnknownPropertyError(`${label}: record "${key}" has no "${field}". ${advice}.`)
  }
  if (page.transaction) page.transaction.changes = changes
  return revise(table, current, { ...record, ...changes }, changes)
}

function validate(table: StoredTable, revision: Revision): Revision {
  const { current, draft } = revision
  if (draft === current) return revision
  const { record } = draft
  requireNone(table, ruleIssues(table, record).concat(constraintIssues(table, table.options, record, current.record)))
  return revision
}

function stage(table: StoredTable, { current, draft }: Revision): AnyRecord {
  return stageChange(table, draft, current)
}

export function updateRecord(
  table: StoredTable,
  key: string,
  changes: unknown,
  options?: { allowNewFields: boolean },
): AnyRecord {
  return stage(table, validate(table, merge(table, key, changes, options)))
}

export function replaceRecord(table: StoredTable, key: string, attributes: unknown): AnyRecord {
  const current = readCurrent(table, key)
  if (!table.builder.isAttributes(attributes)) refuse(table.label, 'replace takes an object of all the attributes.')
  return stage(table, validate(table, revise(table, current, attributes, attributes)))
}

/** Stages one change of a batch. The caller checks uniqueness and references at the end, so that values can swap. */
export function stageInBatch(table: StoredTable, revision: Revision): { record: AnyRecord; previous: AnyRecord } {
  const { current, draft } = revision
  if (draft !== current) requireNone(table, ruleIssues(table, draft.record))
  return { record: stage(table, revision), previous: current.record }
}

export function updateAll(table: StoredTable, keys: readonly string[], changes: unknown): AnyRecord[] {
  if (!isFunction(changes)) requireChanges(table, changes)
  const staged = keys.map((key) => stageInBatch(table, merge(table, key, changes)))
  return staged.map(({ record, previous }) => {
    requireNone(table, constraintIssues(table, table.options, record, previous))
    return record
  })
}

export function updateLater(table: StoredTable, target: unknown, given: unknown): Save<Attributes> {
  const key = locate(table, target)
  let changes = given
  if (!isFunction(given)) {
    requireChanges(table, given)
    changes = { ...table.builder.decode(key, table.builder.encode(given)).record, id: given.id }
  }

  function check(): Revision {
    try {
      return validate(table, merge(table, key, changes))
    } catch (error) {
      // A form can be open while another tab destroys its record.
      if (!(error instanceof RecordNotFoundError) || table.rows.has(key)) throw error
      throw new ValidationError(table.label, [{ path: [], code: 'invalid', message: 'It no longer exists' }])
    }
  }

  return saver(check, () => atomically(() => stage(table, check())))
}

// Every change to a record: read what is stored, merge, normalise, validate, stage.
import { RecordNotFoundError, refuse, UnknownPropertyError, ValidationError } from '../errors.js'
import type { Draft } from '../record/converter.js'
import { page } from '../transaction/page.js'
import { atomically } from '../transaction/transaction.js'
import { equal } from '../values/equal.js'
import { type AnyRecord, type Attributes, isFunction, isId } from '../values/objects.js'
import { unknownField } from '../values/schema.js'
import { constraintIssues } from './constraints.js'
import { locate } from './locate.js'
import { saver } from './save.js'
import { type Current, readCurrent, stageChange } from './stage.js'
import type { StoredTable } from './stored-table.js'
import type { CollectionOptions, Save } from './types.js'
import { checkLater, requireNone, ruleIssues } from './validate.js'

/** A change on its way. The draft is `current` itself if nothing changes. */
export interface Revision {
  readonly current: Current
  readonly draft: Draft
}

function requireChanges({ builder, label }: StoredTable, changes: unknown): asserts changes is Attributes {
  if (!builder.isAttributes(changes)) refuse(label, 'changes must be an object.')
}

export function requireSameId({ label }: StoredTable, record: AnyRecord, { id = record.id }: Attributes): void {
  if (!isId(id) || String(id) !== String(record.id)) refuse(label, 'ids never change. Create a new record instead.')
}

/** A stored record with exactly these attributes, of which `given` came from the caller. */
export function propose(table: StoredTable, stored: Current, attributes: Attributes, given: Attributes): Revision {
  requireSameId(table, stored.record, given)
  const keys = Object.keys(given)
  const current = table.builder.restored(stored, keys)
  const draft = table.builder.revise(current, attributes, keys)
  return { current, draft: equal(draft.fields, current.fields) ? current : draft }
}

export function normalise({ builder }: StoredTable, { current, draft }: Revision): Revision {
  return { current, draft: draft === current ? draft : builder.normalise(draft, current.record) }
}

function requireKnown(
  table: StoredTable,
  record: AnyRecord,
  changes: Attributes,
  { allowNewFields } = table.options,
): void {
  const { schema } = table.builder
  // A schema may strip an undefined value with no loss, as for a field of another variant.
  const added = Object.keys(changes).filter(
    (field) =>
      field !== 'id' && !Object.hasOwn(record, field) && (schema ? changes[field] !== undefined : !allowNewFields),
  )
  const field = schema && added.length ? unknownField(schema, { record, changes, added }) : added[0]
  if (field === undefined) return
  const [outer, inner] = field.split('.')
  const advice = inner
    ? `To change a nested value, pass { ${outer}: { ...record.${outer}, ${inner} } }`
    : schema
      ? 'Add it to the schema'
      : 'To add it, use createProperty or the option allowNewFields'
  throw new UnknownPropertyError(`${table.label}: record "${record.id}" has no "${field}". ${advice}.`)
}

/** Merges changes onto the record that is stored under `key` now. */
function merge(table: StoredTable, key: string, given: unknown, options?: CollectionOptions): Revision {
  const changes = isFunction(given) ? given(readCurrent(table, key).record) : given
  // After the function, which may itself have written.
  const current = readCurrent(table, key)
  const { record } = current
  requireChanges(table, changes)
  requireKnown(table, record, changes, options)
  if (page.transaction) page.transaction.changes = changes
  return normalise(table, propose(table, current, { ...record, ...changes }, changes))
}

function validate(table: StoredTable, revision: Revision): Revision {
  const { current, draft } = revision
  if (draft === current) return revision
  const { record } = draft
  requireNone(table, ruleIssues(table, record).concat(constraintIssues(table, record, current.record)))
  return revision
}

function stage(table: StoredTable, { current, draft }: Revision): AnyRecord {
  const row = table.require(String(current.record.id))
  // It was changed in place, and is put right even if there is nothing to write.
  if (row.record !== current.record) table.showWrite(row.key, current.entry, { ...row, record: current.record })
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
  requireChanges(table, attributes)
  return stage(table, validate(table, normalise(table, propose(table, current, attributes, attributes))))
}

export function stageInBatch(table: StoredTable, revision: Revision): () => AnyRecord {
  const { current, draft } = revision
  if (draft !== current) requireNone(table, ruleIssues(table, draft.record))
  return checkLater(table, stage(table, revision), current.record)
}

export function updateAll(table: StoredTable, keys: readonly string[], changes: unknown): AnyRecord[] {
  if (!isFunction(changes)) requireChanges(table, changes)
  return keys.map((key) => stageInBatch(table, merge(table, key, changes))).map((check) => check())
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

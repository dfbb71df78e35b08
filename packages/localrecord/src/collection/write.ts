// The one path that every record takes into storage: normalise, validate, stage.
import { nanoid } from 'nanoid'
import { type Issue, refuse, UnknownPropertyError, ValidationError } from '../errors.js'
import { makeEntry } from '../stores/format.js'
import { page } from '../transaction/page.js'
import type { Entry } from '../stores/store.js'
import { decode, encode, encodeKey, type Fields } from '../values/encoding.js'
import { changedKeys, equal } from '../values/equal.js'
import { type AnyRecord, type Attributes, isFunction, isId, own, put } from '../values/objects.js'
import { findCopy, referenceIssues, uniquenessIssues } from './constraints.js'
import type { StoredTable } from './stored-table.js'

/** A record ready to be stored, with its stored form. */
export interface Candidate {
  readonly record: AnyRecord
  readonly fields: Fields
}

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

export function candidateOf({ shape }: StoredTable, draft: AnyRecord, isIdListed: boolean): Candidate {
  const fields = shape.fieldsOf(draft, isIdListed)
  return { fields, record: shape.finish(shape.draftOf(draft.id, fields), fields) }
}

function normalise(
  table: StoredTable,
  draft: AnyRecord,
  isIdListed: boolean,
  previous?: AnyRecord,
  stored?: AnyRecord,
): Candidate {
  const { shape, options } = table
  const { id } = shape.fillDefaults(draft)
  if (options.beforeSave) {
    const adjusted = options.beforeSave(shape.asModel(draft), previous ?? null)
    if (!shape.isAttributes(adjusted)) refuse(table.label, 'beforeSave must return the record.')
    draft = shape.fillDefaults(shape.copyOf({ ...adjusted, id }))
  }
  return candidateOf(table, shape.conform(draft, stored), isIdListed)
}

/** What `validate` and `unique` say of a record. */
export function ruleIssues(table: StoredTable, record: AnyRecord, previous?: AnyRecord): Issue[] {
  const { validate, unique } = table.options
  if (!validate && !unique) return []
  const problems: unknown = validate?.(record) ?? {}
  if (!table.shape.isAttributes(problems))
    refuse(table.label, "validate must return { field: 'message' } or nothing, synchronously.")
  return [
    ...Object.entries(problems).flatMap(([field, message]): Issue[] =>
      message ? [{ path: [field], code: 'invalid', message: message as string }] : [],
    ),
    ...uniquenessIssues(table, table.options, record, previous),
  ]
}

export function requireReferences(table: StoredTable, record: AnyRecord): void {
  requireNone(table, referenceIssues(table, table.options, record))
}

/** The next place in creation order: later than any seen, whatever the clock says. */
export function nextOrder(table: StoredTable): number {
  // The clock only makes it unlikely that a record takes the place of a destroyed one with its id.
  return Math.max(table.lastOrder + 1, Date.now())
}

/** Adds a record to the transaction in progress. */
export function stage(
  table: StoredTable,
  { record, fields }: Candidate,
  order: number,
  edits: Entry['edits'] = {},
): AnyRecord {
  const { id } = record
  const key = String(id)
  const entry = makeEntry({ id, version: table.shape.version, order, fields, edits })
  table.space.stage(key, entry, table)
  table.show(key, entry, { key, order: table.placeOf(key, order), record, text: entry.text })
  return record
}

/** Stages a record in the place of `stored`, or of its seed, and counts the fields that differ from `before`. */
export function stageChange(
  table: StoredTable,
  candidate: Candidate,
  before: AnyRecord,
  stored: Entry | undefined,
): AnyRecord | undefined {
  const changed = changedKeys(before, candidate.record)
    .filter((key) => key !== 'id')
    .map(encodeKey)
  const edits = { ...stored?.edits }
  for (const field of changed) put(edits, field, (own(edits, field) ?? 0) + 1)
  return changed.length ? stage(table, candidate, stored?.order ?? 0, edits) : undefined
}

/** Takes the copy of a caller's attributes that a later save works from. */
export function snapshot(table: StoredTable, attributes: unknown): Fields {
  if (!table.shape.isAttributes(attributes))
    refuse(table.label, 'a record must be a plain object, such as { title: "…" }.')
  return encode(attributes, table.shape)
}

/** Normalises and checks a new record. A batch leaves `withReferences` off, and checks them at its end. */
export function prepare(table: StoredTable, attributes: Fields, givenId?: unknown, withReferences = false): Candidate {
  const draft = decode(attributes, table.shape, { id: null })
  const id = (draft.id = givenId ?? draft.id ?? nanoid())
  if (!isId(id))
    refuse(table.label, 'an id must be a string or a finite number. As an event handler, use () => save().')
  const key = String(id)
  table.sync()
  // Another tab's record may be in storage before its event is here.
  table.refresh(key, !!page.work)
  const candidate = normalise(table, draft as AnyRecord, 'id' in attributes)
  const issues = ruleIssues(table, candidate.record)
  if (withReferences) issues.push(...referenceIssues(table, table.options, candidate.record))
  if (!table.options.allowDuplicates && findCopy(table, candidate.record)) {
    issues.unshift({ path: [], code: 'duplicate', message: 'An exact copy exists' })
  }
  if (table.rows.has(key) || table.hidden.get(key)?.damage)
    issues.unshift({ path: ['id'], code: 'id_taken', message: `"${key}" is taken` })
  requireNone(table, issues)
  return candidate
}

/** Whether the schema keeps a field that the record does not have yet. */
function schemaKeeps({ shape }: StoredTable, current: AnyRecord, field: string, value: unknown): boolean {
  // With undefined too, since this value may be at fault rather than the field.
  return [value, undefined].some((trial) => {
    const verdict = shape.check?.({ ...current, [field]: trial })
    return verdict?.issues
      ? verdict.issues.some(({ path }) => path[0] === field)
      : verdict && Object.hasOwn(verdict.value, field)
  })
}

export function requireChanges({ shape, label }: StoredTable, changes: unknown): asserts changes is Attributes {
  if (!shape.isAttributes(changes)) refuse(label, 'changes must be an object, or a function that returns one.')
}

/** Merges changes onto the record that is stored under `key` now. */
export function change(table: StoredTable, key: string, changes: unknown, mayAddFields = false): AnyRecord {
  const { shape, label } = table
  let patch = changes
  if (isFunction(changes)) {
    table.read(key)
    patch = changes(table.require(key).record)
  }
  // After the function, which may itself have written.
  const stored = table.read(key) as Entry | undefined
  const { record: previous } = table.require(key)
  requireChanges(table, patch)
  const { id = previous.id } = patch
  if (!isId(id) || String(id) !== key) refuse(label, 'ids never change. Create a new record instead.')

  // From storage rather than memory, where bytes cannot be frozen.
  const current = stored ? shape.fromStored(stored)! : shape.copyOf(previous)
  let isSame = true
  for (const field of Object.keys(patch)) {
    isSame &&= field === 'id' || (Object.hasOwn(current, field) && equal(current[field], patch[field]))
    if (
      Object.hasOwn(current, field) ||
      (shape.check ? schemaKeeps(table, current, field, patch[field]) : mayAddFields)
    )
      continue
    const advice = shape.check
      ? 'Add it to the schema before update or createProperty'
      : 'To add it, use createProperty'
    throw new UnknownPropertyError(`${label}: record "${key}" has no "${field}". ${advice}.`)
  }
  if (isSame) return previous

  const draft = { ...current, ...patch, id: current.id }
  // The app's own code gets a copy, which it is free to change.
  const isSeen = shape.check ?? table.options.beforeSave
  const candidate = normalise(
    table,
    isSeen ? shape.copyOf(draft) : draft,
    shape.isIdListed(previous),
    previous,
    current,
  )
  const { record } = candidate
  requireNone(table, [
    ...ruleIssues(table, record, previous),
    ...referenceIssues(table, table.options, record, previous),
  ])
  return stageChange(table, candidate, current, stored) ?? previous
}

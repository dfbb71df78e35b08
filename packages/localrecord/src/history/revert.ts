import { netChanges } from '../collection/changes.js'
import { constraintIssues } from '../collection/constraints.js'
import { linksTo, requireUnreferenced } from '../collection/referrers.js'
import { readCurrent, stageChange, stageRecord } from '../collection/stage.js'
import type { StoredTable } from '../collection/stored-table.js'
import type { ChangeOfType } from '../collection/types.js'
import { requireNone } from '../collection/validate.js'
import { ValidationError } from '../errors.js'
import type { Row } from '../query/table.js'
import type { Draft } from '../record/converter.js'
import { type Damage, issuesOf } from '../record/damage.js'
import { newLife } from '../stores/format.js'
import type { Entry, Stored } from '../stores/store.js'
import type { Fields } from '../values/encoding.js'
import { equal } from '../values/equal.js'
import { type Attributes, ensure, own, put } from '../values/objects.js'
import { type Delta, type FieldDelta, recordIn, type WholeDelta } from './delta.js'

/** One record's change by an undo or a redo: what `subscribe` reports, and the name of its collection. */
export type HistoryChange = ChangeOfType<Attributes> & { readonly collection: string }

/** Throws a `ValidationError` for an entry that the collection could not use. */
function requireUsable({ builder, label }: StoredTable, entry: Entry, earlier?: Draft): Draft | undefined {
  try {
    return builder.read(entry, earlier)
  } catch (error) {
    throw new ValidationError(label, issuesOf(error as Damage))
  }
}

/** Reads fields as if they were stored, so that no `beforeSave` or transform runs. */
function draftOf(table: StoredTable, current: Draft, fields: Fields): Draft {
  const version = table.builder.migrations.length
  const entry = { id: current.record.id, version, order: 0, fields, edits: {}, text: '' }
  return { record: requireUsable(table, entry, current)!.record, fields }
}

function revertFields({ trace, tick, order, before, after, wasUntouchedSeed }: FieldDelta): void {
  const { table, key } = trace
  if (!table.rows.has(key) || trace.isReplacedSince(tick)) return
  const current = readCurrent(table, key)
  if ((current.entry?.order ?? 0) !== order) return
  const fields = { ...current.fields }
  for (const field of Object.keys(after)) {
    if (trace.isChangedSince(tick, field) || !(trace.goesByCounts || equal(own(fields, field), after[field]))) continue
    if (before[field] === undefined) delete fields[field]
    else put(fields, field, before[field])
  }
  if (wasUntouchedSeed && !trace.isChangedSince(tick) && equal(fields, table.seedAt(key)!.fields)) {
    if (current.entry) table.buffer.stage(key, undefined)
  } else if (!equal(fields, current.fields)) stageChange(table, draftOf(table, current, fields), current)
}

function isAsLeft({ trace, tick, after }: WholeDelta, now: Stored | undefined): boolean {
  const { table, key } = trace
  const left = after && recordIn(table, key, after)
  if (!left) return !trace.isReplacedSince(tick) && now?.text.trimEnd() === after?.text
  const found = now && !trace.isChangedSince(tick) && recordIn(table, key, now)
  return !!found && (trace.goesByCounts ? found.order === left.order : equal(found, left))
}

function revertWhole(delta: WholeDelta, now: Stored | undefined): void {
  const {
    trace: { table, key },
    before,
  } = delta
  if (!isAsLeft(delta, now)) return
  const fields = before && recordIn(table, key, before)?.fields
  if (!fields) {
    // Discarded damage may come back, but a record that was repaired must not turn into damage again.
    if (before && !before.state && table.rows.has(key)) requireUsable(table, before)
    return table.buffer.stage(key, before)
  }
  const { order, edits } = before as Entry
  const { record } = table.builder.read(before)!
  // As a new life, or a tab that destroyed it too would take it for a stale write and destroy it again.
  // It keeps its counts, by which the histories of other tabs know their own edits.
  stageRecord(table, { record, fields }, { order, edits: { ...edits, ...newLife() } }, now)
}

/** What a reversal has done to one collection. */
export interface Reverted {
  readonly table: StoredTable
  readonly changes: readonly HistoryChange[]
}

/** Stages what takes the deltas of one storage back, wherever nobody else has been since. */
export function revert(deltas: readonly Delta[], tick: number): Reverted[] {
  const rowsBefore = new Map<StoredTable, Map<string, Row | undefined>>()
  for (const delta of [...deltas].reverse()) {
    const { table, key } = delta.trace
    const rows = ensure(rowsBefore, table, () => new Map())
    const now = table.reread(key)
    if (!rows.has(key)) {
      delta.trace.observe(now, tick)
      rows.set(key, table.rows.get(key))
    }
    if (delta.kind === 'fields') revertFields(delta)
    else revertWhole(delta, now)
  }

  return [...rowsBefore].reverse().map(([table, rows]) => {
    const { collection } = table.buffer
    const made = [...rows]
      .reverse()
      .map(([key, before]) => ({ key, before, after: table.rows.get(key), origin: 'local' as const, version: 1 }))
    return { table, changes: netChanges(made, 0).map((change) => ({ ...change, collection }) as HistoryChange) }
  })
}

/** Throws if the result breaks a rule. Call it once all of a step is staged, so that the order within does not matter. */
export function requireSound({ table, changes }: Reverted): void {
  for (const { type, record, previous } of changes) {
    if (type !== 'destroy') requireNone(table, constraintIssues(table, record, previous ?? undefined))
  }
  const gone = changes.flatMap(({ type, id }) => (type === 'destroy' ? String(id) : []))
  for (const link of gone.length ? linksTo(table) : []) requireUnreferenced(table, link, gone)
}

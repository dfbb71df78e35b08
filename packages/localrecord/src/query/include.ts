import { equal } from '../values/equal.js'
import { type AnyRecord, ensure, isArray, listOf, prototypeOf } from '../values/objects.js'
import { holdsId } from './conditions.js'
import {
  filteringTables,
  type Includer,
  type Join,
  type Plan,
  planOf,
  reader,
  refine,
  type Scope,
  tablesOf,
} from './plan.js'
import { resolved, run, select } from './run.js'
import type { RowChange, Table } from './table.js'

/** Up to this many records are looked for in a list. For more, one pass over it is quicker. */
const FEW = 32

/** Each table's version when the results were last made. */
type Versions = ReadonlyMap<Table, number>

/** Gives the function from a record to what is related to it. */
function finder({ plan, field, kind }: Join, scope: Scope): (record: AnyRecord) => unknown {
  const source = resolved(plan, scope)
  const holding = (key: string, id: unknown): AnyRecord[] => run(refine(source, [[key, holdsId([id])]]), scope)
  if (kind === 'many') return (record) => Object.freeze(holding(field, record.id))
  const read = reader(field)
  const found = new Map<unknown, AnyRecord[]>()
  return (record) => {
    const ids = read(record)
    const related = listOf(ids).flatMap((id) => ensure(found, id, () => holding('id', id)))
    return isArray(ids) ? Object.freeze(related) : (related[0] ?? null)
  }
}

function extend(record: AnyRecord, name: string, value: unknown): AnyRecord {
  // Descriptors keep a hidden id hidden and a lazy value lazy. The copy is no static record, so symbols stay behind.
  const descriptors = Object.fromEntries(Object.entries(Object.getOwnPropertyDescriptors(record)))
  const copy = Object.create(prototypeOf(record), { ...descriptors, [name]: { value, enumerable: true } }) as AnyRecord
  return Object.freeze(copy)
}

function recordsWhere(table: Table, field: string, ids: readonly unknown[]): AnyRecord[] {
  return ids.length ? select(refine(planOf(table), [[field, holdsId(ids)]])).rows.map((row) => row.record) : []
}

/** The changes to a plan's own table. Undefined if they are too many, or a subquery has changed. */
function changesOf(plan: Plan, versions: Versions): RowChange[] | undefined {
  const isRefiltered = filteringTables(plan).some((table) => versions.get(table) !== table.version)
  return isRefiltered ? undefined : plan.table.since(versions.get(plan.table)!)
}

function recordsIn(changes: readonly RowChange[], side: 'before' | 'after'): AnyRecord[] {
  return changes.flatMap((change) => change[side]?.record ?? [])
}

function placesIn(list: readonly AnyRecord[], records: readonly AnyRecord[]): number[] {
  const places = Array.from(new Set(records), (record) => list.indexOf(record))
  return places.filter((at) => at >= 0).sort((a, b) => a - b)
}

/** The records of a plan's table whose related records may have changed. Undefined if any may have. */
function withChangedRelations(plan: Plan, versions: Versions): AnyRecord[] | undefined {
  let affected: AnyRecord[] = []
  for (const [i, [, { plan: source, field, kind }]] of plan.joins.entries()) {
    if (tablesOf(source).every((table) => versions.get(table) === table.version)) continue
    const changes = changesOf(source, versions)
    const deeper = withChangedRelations(source, versions)
    // The field may be one that an earlier `include` added, which no stored record has.
    const isChained = plan.joins.slice(0, i).some(([name]) => field.startsWith(name))
    if (!changes || !deeper || isChained) return undefined
    const related = [...recordsIn(changes, 'before'), ...recordsIn(changes, 'after'), ...deeper]
    affected = affected.concat(
      kind === 'one'
        ? recordsWhere(
            plan.table,
            field,
            related.map(({ id }) => id),
          )
        : recordsWhere(
            plan.table,
            'id',
            related.flatMap((record) => listOf(reader(field)(record)).map(idOf)),
          ),
    )
  }
  return affected
}

/** A field may hold a static record in place of its id. */
function idOf(value: unknown): unknown {
  return (value as Partial<AnyRecord> | null | undefined)?.id ?? value
}

/** Makes the results of a plan with joins. From one call to the next, it joins only the records that a change reaches. */
export function includer(plan: Plan, scope: Scope, earlier: readonly AnyRecord[] = []): Includer {
  const tables = tablesOf(plan)
  // Only then does a record come or go by a change of its own alone.
  const isWhole = !plan.offset && plan.limit === Infinity
  let versions: Versions | undefined
  let records: readonly AnyRecord[] = []
  let results: AnyRecord[] = []
  /** The last result for each id, and the record that it was made from. */
  let made = new Map<unknown, { record?: AnyRecord; result: AnyRecord }>(
    earlier.map((result) => [result.id, { result }]),
  )

  // Spreading leaves out the ids that the unnamed collection hides.
  const contentsOf = (result: AnyRecord): unknown => [
    { ...result },
    plan.joins.map(([name]) => listOf(result[name]).map(idOf)),
  ]

  /** Takes out the results of the records that have `gone`, and puts in those that have `come`. */
  function patch(
    gone: AnyRecord[],
    come: AnyRecord[],
    next: readonly AnyRecord[],
    resultFor: (record: AnyRecord) => AnyRecord,
  ): void {
    const [from, to] = [placesIn(records, gone), placesIn(next, come)]
    if (!equal(from, to)) {
      for (const at of from.reverse()) results.splice(at, 1)
      for (const at of to) results.splice(at, 0, next[at]!)
    }
    for (const at of to) results[at] = resultFor(next[at]!)
  }

  return (next) => {
    const affected = versions && withChangedRelations(plan, versions)
    const own = versions && isWhole ? changesOf(plan, versions) : undefined
    // If a predicate throws halfway, the next call starts afresh.
    versions = undefined
    for (const entry of affected?.map(({ id }) => made.get(id)) ?? made.values()) if (entry) delete entry.record
    let finders: ((record: AnyRecord) => unknown)[] | undefined

    function resultFor(record: AnyRecord): AnyRecord {
      const known = made.get(record.id)
      if (known?.record === record) return known.result
      finders ??= plan.joins.map(([, join]) => finder(join, scope))
      const fresh = plan.joins.reduce((joined, [name], i) => extend(joined, name, finders![i]!(joined)), record)
      const result = known && equal(contentsOf(known.result), contentsOf(fresh)) ? known.result : fresh
      made.set(record.id, { record, result })
      return result
    }

    if (affected && own && affected.length + own.length <= FEW) {
      patch([...affected, ...recordsIn(own, 'before')], [...affected, ...recordsIn(own, 'after')], next, resultFor)
    } else results = next.map(resultFor)
    records = next
    if (made.size > 2 * next.length + FEW) made = new Map(next.map(({ id }) => [id, made.get(id)!]))
    versions = new Map(tables.map((table) => [table, table.version]))
    return results.slice()
  }
}

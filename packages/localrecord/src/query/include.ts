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
import type { Table } from './table.js'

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

/** The records of a plan's table whose related records may have changed. Undefined if any may have. */
function withChangedRelations(plan: Plan, versions: Versions): AnyRecord[] | undefined {
  let affected: AnyRecord[] = []
  for (const [i, [, { plan: source, field, kind }]] of plan.joins.entries()) {
    if (tablesOf(source).every((table) => versions.get(table) === table.version)) continue
    const changes = source.table.since(versions.get(source.table)!)
    const deeper = withChangedRelations(source, versions)
    const isRefiltered = filteringTables(source).some((table) => versions.get(table) !== table.version)
    // The field may be one that an earlier `include` added, which no stored record has.
    const isChained = plan.joins.slice(0, i).some(([name]) => field.startsWith(name))
    if (!changes || !deeper || isRefiltered || isChained) return undefined
    const related = [
      ...changes.flatMap(({ before, after }) => [before?.record ?? [], after?.record ?? []].flat()),
      ...deeper,
    ]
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
  const tables = plan.joins.flatMap(([, join]) => tablesOf(join.plan))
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

  return (next) => {
    const affected = versions && withChangedRelations(plan, versions)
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

    if (affected && affected.length <= FEW) {
      results = carryOver(records, results, next, resultFor)
      for (const record of affected) {
        const at = next.indexOf(record)
        if (at >= 0) results[at] = resultFor(record)
      }
    } else results = next.map(resultFor)
    records = next
    if (made.size > 2 * next.length + FEW) made = new Map(next.map(({ id }) => [id, made.get(id)!]))
    for (const table of tables) table.isLogged = true
    versions = new Map(tables.map((table) => [table, table.version]))
    return results.slice()
  }
}

/** Up to this many records are looked for in the list. For more, one pass over it is quicker. */
const FEW = 32

/** The results for `next`. Most records stand where they did in `records`, or one place off, and need no lookup. */
function carryOver(
  records: readonly AnyRecord[],
  results: readonly AnyRecord[],
  next: readonly AnyRecord[],
  resultFor: (record: AnyRecord) => AnyRecord,
): AnyRecord[] {
  const carried = next.slice()
  for (let i = 0, from = 0; i < next.length; i++) {
    const record = next[i]!
    if (record !== records[from] && record === records[from + 1]) from++
    carried[i] = record === records[from] ? results[from++]! : resultFor(record)
  }
  return carried
}

import { equal } from '../values/equal.js'
import { type AnyRecord, isArray, listOf } from '../values/objects.js'
import { rowOrder } from './ordering.js'
import { PLAN, type Plan, type Predicate } from './plan.js'
import { pinnedKey, recordsOf, run, select, windowOf, withJoins } from './run.js'
import type { Row, RowChange, Table } from './table.js'

/** A query's result as an external store: what a binding for a UI library needs. */
export interface LiveQuery<T> {
  /** The result now. It is frozen, and stays the same array until it changes. */
  readonly current: () => readonly T[]
  /** The result over the seeds alone, as a server sees it. */
  readonly seeded: () => readonly T[]
  /** Calls `listener` after each commit that changes the result, or makes `current` throw. Returns the way to stop. */
  readonly subscribe: (listener: () => void) => () => void
}

const LAST: unique symbol = Symbol.for('localrecord.last')

interface Live extends LiveQuery<AnyRecord> {
  readonly [PLAN]: Plan
  readonly [LAST]: () => readonly AnyRecord[] | undefined
}

function subqueriesOf(plan: Plan): Plan[] {
  return plan.filters.flatMap(({ tests }) =>
    isArray(tests) ? tests.flatMap(([, test]) => ('check' in test ? [] : [test])) : [],
  )
}

function tablesOf(plan: Plan): Table[] {
  return [plan.table, ...[...subqueriesOf(plan), ...plan.joins.map(([, join]) => join.plan)].flatMap(tablesOf)]
}

/** Gives `old` back if `next` holds the same. Joined records are copies, so equal ones are reused first. */
function share(plan: Plan, old: readonly AnyRecord[] | undefined, next: AnyRecord[]): readonly AnyRecord[] {
  if (old && plan.joins.length) {
    const known = new Map(old.map((record) => [record.id, record]))
    // Spreading leaves out the ids that the unnamed collection hides.
    const contents = (record: AnyRecord): unknown => [
      { ...record },
      plan.joins.map(([name]) => listOf(record[name]).map((related) => (related as AnyRecord).id)),
    ]
    next.forEach((record, i) => {
      const same = known.get(record.id)
      if (same && equal(contents(same), contents(record))) next[i] = same
    })
  }
  if (old?.length !== next.length) return Object.freeze(next)
  for (let i = 0; i < next.length; i++) if (next[i] !== old[i]) return Object.freeze(next)
  return old
}

/** Keeps a plan's result current by applying each change to it, instead of running the plan again. */
export function live(plan: Plan, previous?: LiveQuery<unknown>): LiveQuery<AnyRecord> {
  const earlier = previous as Live | undefined
  if (earlier && equal(earlier[PLAN], plan)) return earlier

  const { table } = plan
  const key = pinnedKey(plan)
  const others = [...new Set(tablesOf(plan).slice(1))]
  const filtering = subqueriesOf(plan).flatMap(tablesOf)
  const compare = rowOrder(plan.orderings)
  const versions = new Map<Table, number>()
  const moved = (source: Table): boolean => versions.get(source) !== source.version
  // `records` mirrors `rows`, so that a result is one block copy.
  let rows: Row[] = []
  let records: AnyRecord[] = []
  let matches: Predicate
  let result = earlier?.[LAST]()
  let seeded: readonly AnyRecord[] | undefined

  function apply({ before, after }: RowChange): boolean {
    const stays = after && matches(after.record)
    const from = before ? rows.indexOf(before) : -1
    if (from >= 0) {
      rows.splice(from, 1)
      records.splice(from, 1)
    }
    if (!stays) return from >= 0
    let low = 0
    for (let high = rows.length; low < high;) {
      const middle = (low + high) >> 1
      if (compare(rows[middle]!, after) < 0) low = middle + 1
      else high = middle
    }
    rows.splice(low, 0, after)
    records.splice(low, 0, after.record)
    return true
  }

  function advance(): readonly AnyRecord[] {
    let changed = others.some(moved)
    if (!changed && !moved(table)) return result!
    const changes = versions.has(table) && !filtering.some(moved) && table.since(versions.get(table)!)
    // If a predicate throws halfway, the next read starts afresh.
    versions.delete(table)
    if (changes) for (const change of changes) changed = apply(change) || changed
    else {
      const selection = select(plan)
      rows = selection.rows as Row[]
      records = recordsOf(rows)
      matches = selection.matches
    }
    versions.set(table, table.version)
    table.isLogged = true
    if (changed || !changes) result = share(plan, result, withJoins(plan, windowOf(plan, records)))
    for (const other of others) versions.set(other, other.version)
    return result!
  }

  function current(): readonly AnyRecord[] {
    table.sync(key, true)
    for (const other of others) other.sync(undefined, true)
    return advance()
  }

  const self: Live = {
    [PLAN]: plan,
    [LAST]: () => result,
    current,
    seeded() {
      seeded ??= share(plan, result, run(plan, true))
      // If nothing is stored, the first `current()` then gives this same array.
      result ??= seeded
      return seeded
    },
    subscribe(listener) {
      let seen: unknown = current()
      const tell = (): void => {
        const last = seen
        try {
          seen = advance()
        } catch {
          // The listener meets the error when it reads, where a UI library can show it.
          seen = undefined
        }
        if (!seen || seen !== last) listener()
      }
      const stops = [table.watch(tell, key), ...others.map((other) => other.watch(() => tell()))]
      return () => stops.forEach((stop) => stop())
    },
  }
  return self
}

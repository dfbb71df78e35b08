import { equal } from '../values/equal.js'
import type { AnyRecord } from '../values/objects.js'
import { placeAmong, rowOrder } from './ordering.js'
import {
  filteringTables,
  type Includer,
  includerFor,
  PLAN,
  type Plan,
  type Predicate,
  STORED,
  tablesOf,
} from './plan.js'
import { pinnedKey, recordsOf, run, select, windowOf } from './run.js'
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
  readonly [PLAN]: () => Plan
  readonly [LAST]: () => readonly AnyRecord[] | undefined
}

/** Gives `old` back if `next` holds the same. */
function share(old: readonly AnyRecord[] | undefined, next: AnyRecord[]): readonly AnyRecord[] {
  if (old?.length !== next.length) return Object.freeze(next)
  for (let i = 0; i < next.length; i++) if (next[i] !== old[i]) return Object.freeze(next)
  return old
}

/** Keeps a plan's result current by applying each change to it, instead of running the plan again. */
export function live(plan: Plan, previous?: LiveQuery<unknown>): LiveQuery<AnyRecord> {
  const earlier = previous as Live | undefined
  if (earlier && equal(earlier[PLAN](), plan)) return earlier

  const { table } = plan
  const key = pinnedKey(plan)
  const others = [...new Set(tablesOf(plan).slice(1))]
  const filtering = filteringTables(plan)
  const compare = rowOrder(plan.orderings)
  const versions = new Map<Table, number>()
  const moved = (source: Table): boolean => versions.get(source) !== source.version
  // `records` mirrors `rows`, so that a result is one block copy.
  let rows: Row[] = []
  let records: AnyRecord[] = []
  let matches: Predicate
  let result = earlier?.[LAST]()
  let include: Includer | undefined
  let seeded: readonly AnyRecord[] | undefined

  function apply({ before, after }: RowChange): boolean {
    const stays = after && matches(after.record)
    const from = before ? rows.indexOf(before) : -1
    if (from >= 0) {
      rows.splice(from, 1)
      records.splice(from, 1)
    }
    if (!stays) return from >= 0
    const to = placeAmong(rows, after, compare)
    rows.splice(to, 0, after)
    records.splice(to, 0, after.record)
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
      rows = [...selection.rows]
      records = recordsOf(rows)
      matches = selection.matches
    }
    if (changed || !changes) {
      const shown = windowOf(plan, records)
      include ??= includerFor(plan, STORED, result)
      result = share(result, include?.(shown) ?? shown)
    }
    for (const source of [table, ...others]) {
      versions.set(source, source.version)
      source.isLogged = true
    }
    return result!
  }

  function current(): readonly AnyRecord[] {
    table.freshenForRender(key)
    for (const other of others) other.freshenForRender()
    return advance()
  }

  const self: Live = {
    [PLAN]: () => plan,
    [LAST]: () => result,
    current,
    seeded() {
      seeded ??= share(
        result,
        run(plan, (source) => source.seeds(), result),
      )
      // If nothing is stored, the first `current()` then gives this same array.
      result ??= seeded
      return seeded
    },
    subscribe(listener) {
      let seen: unknown = current()
      const onCommit = (): void => {
        const last = seen
        try {
          seen = advance()
        } catch {
          // The listener meets the error when it reads, where a UI library can show it.
          seen = undefined
        }
        if (!seen || seen !== last) listener()
      }
      const stops = [table.watch(onCommit, key), ...others.map((other) => other.watch(() => onCommit()))]
      return () => stops.forEach((stop) => stop())
    },
  }
  return self
}

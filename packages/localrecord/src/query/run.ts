import { hash } from '../values/equal.js'
import { type AnyRecord, isArray } from '../values/objects.js'
import { holdsId } from './conditions.js'
import { firstInOrder } from './ordering.js'
import {
  type FieldTest,
  type Plan,
  type Predicate,
  reader,
  includerFor,
  type Scope,
  STORED,
  type Test,
} from './plan.js'
import type { Row, Table } from './table.js'

/** The rows that match a plan, in its order and before its limit, with the test that chose them. */
interface Selection {
  readonly rows: readonly Row[]
  readonly matches: Predicate
}

export type Tests = readonly (readonly [field: string, test: Test])[]

/** The field tests that every match passes: those of each `where` after the last `or`. */
function requiredTests({ filters }: Plan): readonly FieldTest[] {
  return filters.reduce<readonly FieldTest[]>(
    (required, { verb, tests }) =>
      verb === 'or' ? [] : verb === 'where' && isArray(tests) ? [...required, ...tests] : required,
    [],
  )
}

/** The key of the only record that a plan can match, if there is one. Such a plan loads nothing else. */
export function pinnedKey(plan: Plan): string | undefined {
  const among = (requiredTests(plan).find(([field]) => field === 'id')?.[1] as Test | undefined)?.among
  return among && among.length < 2 ? String(among[0]) : undefined
}

function bucketsFor(table: Table, field: string, among: readonly unknown[]): ReadonlySet<string>[] {
  if (field === 'id') return [new Set(among.map(String))]
  const read = reader(field)
  const index = table.index(field, (record) => {
    const value = read(record)
    return (isArray(value) ? [value, ...value] : [value]).map((item) => hash(item))
  })
  return among.map((value) => index.get(hash(value)))
}

/** The rows worth testing, from the most selective index. Undefined when no index can help. */
function candidates(table: Table, tests: Tests): Row[] | undefined {
  let best: ReadonlySet<string>[] | undefined
  // An index that rules out less than half is slower than a scan, which needs no sorting.
  let fewest = Math.max(table.rows.size / 2, 16)
  // Last first: a relation adds its own test last, and a subquery's long list need not be looked up then.
  for (const [field, { among }] of [...tests].reverse()) {
    if (!among || among.length > fewest || fewest < 2 || field.split('.')[0]! in table.prototype) continue
    const buckets = bucketsFor(table, field, among)
    const size = buckets.reduce((sum, bucket) => sum + bucket.size, 0)
    if (size < fewest) [best, fewest] = [buckets, size]
  }
  if (!best) return undefined
  const rows: Row[] = []
  for (const key of best.length === 1 ? best[0]! : new Set(best.flatMap((bucket) => [...bucket]))) {
    const row = table.rows.get(key)
    if (row) rows.push(row)
  }
  return rows
}

/** The plan with each subquery run, and replaced by a test for its ids. */
export function resolved(plan: Plan, scope: Scope): Plan {
  function resolve([field, test]: FieldTest): FieldTest {
    if (!('check' in test)) return [field, holdsId(windowOf(test, select(test, scope).rows).map((row) => row.key))]
    return [field, test.inner ? { check: test.check, operand: test.inner.map(resolve) } : test]
  }
  return {
    ...plan,
    filters: plan.filters.map(({ verb, tests }) => ({ verb, tests: isArray(tests) ? tests.map(resolve) : tests })),
  }
}

/** Passes what passes every test. */
export function predicateOf(tests: Tests): Predicate {
  const checks = tests.map(([field, { check, operand }]): Predicate => {
    const read = reader(field)
    return (record) => check(read(record), operand as never)
  })
  return (record) => checks.every((check) => check(record))
}

/** Runs a plan's filters and orderings. Only the first `wanted` rows are sure to be given. */
export function select(given: Plan, scope = STORED, wanted = Infinity): Selection {
  const plan = resolved(given, scope)
  const table = scope(plan.table)

  const matches = plan.filters.reduce<Predicate>(
    (soFar, { verb, tests }, i) => {
      const passes = isArray(tests) ? predicateOf(tests as Tests) : tests
      if (verb === 'or') return (record) => soFar(record) || passes(record)
      if (verb === 'not') return (record) => soFar(record) && !passes(record)
      return i ? (record) => soFar(record) && passes(record) : passes
    },
    () => true,
  )

  table.freshen(pinnedKey(given))
  const found = candidates(table, requiredTests(plan) as Tests)
  let rows = plan.filters.length ? (found ?? table.list()).filter((row) => matches(row.record)) : table.list()
  if (found || plan.orderings.length) rows = firstInOrder(rows, wanted, plan.orderings)
  return { rows, matches }
}

export function windowOf<V>({ offset, limit }: Plan, items: readonly V[]): V[] {
  return items.slice(offset, offset + limit)
}

export function recordsOf(rows: readonly Row[]): AnyRecord[] {
  return rows.map((row) => row.record)
}

export function run(plan: Plan, scope = STORED, earlier?: readonly AnyRecord[]): AnyRecord[] {
  const records = recordsOf(windowOf(plan, select(plan, scope, plan.offset + plan.limit).rows))
  return includerFor(plan, scope, earlier)?.(records) ?? records
}

import { refuse, refuseExtra } from '../errors.js'
import { type AnyRecord, ensure, isFunction } from '../values/objects.js'
import { ValueMap } from '../values/value-map.js'
import { testsFor } from './conditions.js'
import type { Explained, Inferring, NotAComparator } from './error-types.js'
import type { Field, FieldValue, Path, PathOfType } from './field-types.js'
import { live, type LiveQuery } from './live.js'
import { compareKeys, family, orderingsFor, refuseOrder, sortKey } from './ordering.js'
import { type Filter, PLAN, type Plan, reader, refine } from './plan.js'
import { run, select, windowOf } from './run.js'
import type { Conditions, Included, Order, Relation, With } from './types.js'

interface Planned {
  readonly [PLAN]: () => Plan
}

function labelOf(query: Planned): string {
  return query[PLAN]().table.label
}

/** A query of the same class, with a changed plan. */
function derive<Q extends Planned>(query: Q, changes: Partial<Plan>): Q {
  return new (query.constructor as new (plan: Plan) => Q)({ ...query[PLAN](), ...changes })
}

function filter<Q extends Planned>(query: Q, verb: Filter['verb'], conditions: unknown): Q {
  const plan = query[PLAN]()
  return derive(query, refine(plan, testsFor(conditions, plan.table), verb))
}

function requireSize(query: Planned, name: string, n: number): number {
  if (!(n >= 0) || Math.floor(n) !== n)
    refuse(labelOf(query), `${name} takes a whole number from 0 up, not ${String(n)}.`)
  return n
}

function readerFor(query: Planned, field: unknown): (record: AnyRecord) => unknown {
  return typeof field === 'string' ? reader(field) : refuse(labelOf(query), "name a field, such as 'title'.")
}

function valuesOf(query: Planned, field: unknown): unknown[] {
  return run(query[PLAN]()).map(readerFor(query, field))
}

function extreme(query: Planned, field: string, sign: number): never {
  let best: unknown = null
  for (const value of valuesOf(query, field)) {
    const key = sortKey(value)
    if (family(key) === 'object') refuseOrder(key as object)
    if (key !== undefined && (best === null || compareKeys(key, sortKey(best)) === sign)) best = value
  }
  return best as never
}

/**
 * An immutable, lazy query over a collection or a static table. Each refinement returns a new query.
 * `Result` is `T` with whatever `include` has added.
 *
 * @example
 * const open = tasks.query().where({ done: false }).order('due')
 * for (const task of open) console.log(task.title)
 */
export class Query<T, Result = T> implements Iterable<Result> {
  /** @internal */
  readonly [PLAN]: () => Plan

  /** @internal */
  constructor(plan: Plan) {
    this[PLAN] = () => plan
  }

  /**
   * The query itself, so that it can go wherever a collection can.
   *
   * @example
   * const countOf = (source: Source<unknown>) => source.query().all().length
   */
  query(): this {
    refuseExtra(labelOf(this), 'query', arguments[0])
    return this
  }

  /**
   * Keeps the records that also match `conditions`.
   *
   * @example
   * tasks.query().where({ done: false, priority: ['low', 'high'] })
   */
  where(conditions: Conditions<T>): this {
    return filter(this, 'where', conditions)
  }

  /**
   * Drops the records that match all of `conditions`.
   *
   * @example
   * tasks.query().not({ done: true })
   */
  not(conditions: Conditions<T>): this {
    return filter(this, 'not', conditions)
  }

  /**
   * Adds the records that match `conditions`, or that another query finds, to all chosen so far.
   *
   * @example
   * tasks.query().where({ priority: 'high' }).or({ due: lt(new Date()) })
   */
  or(conditions: Conditions<T> | Query<T>): this {
    return filter(this, 'or', conditions)
  }

  /**
   * Sorts. Calls add up, ties keep creation order, and null comes last in either direction.
   *
   * @example
   * tasks.query().order({ rank: 'desc' }).order('title')
   */
  order<Argument>(
    order: Explained<Order<T> | readonly Order<T>[], NotAComparator<Argument>> | Inferring<Argument>,
  ): this {
    refuseExtra(labelOf(this), 'order', arguments[1])
    return derive(this, { orderings: [...this[PLAN]().orderings, ...orderingsFor(order, labelOf(this))] })
  }

  /**
   * Takes at most `n` records.
   *
   * @example
   * tasks.query().order('due').limit(10)
   */
  limit(n: number): this {
    return derive(this, { limit: requireSize(this, 'limit', n) })
  }

  /**
   * Skips the first `n` records.
   *
   * @example
   * tasks.query().limit(10).offset(20)
   */
  offset(n: number): this {
    return derive(this, { offset: requireSize(this, 'offset', n) })
  }

  /**
   * Adds related records to each result, under `name`.
   *
   * @example
   * tasks.query().include('project', one(projects, 'projectId')).first()?.project
   */
  include<Name extends string, Related, Key extends Field<T> = never>(
    name: Name,
    relation: Relation<Related, Key>,
  ): Query<T, With<Result, Name, Included<T, Related, Key>>> {
    const join = (relation as Partial<typeof relation> | undefined)?.join
    if (typeof name !== 'string' || !join?.plan)
      refuse(labelOf(this), 'include takes a name, and one(...) or many(...).')
    return derive(this, { joins: [...this[PLAN]().joins, [name, join]] }) as never
  }

  /**
   * The records, as a new array.
   *
   * @example
   * tasks.query().where({ done: false }).all()
   */
  all(): Result[] {
    refuseExtra(labelOf(this), 'all', arguments[0])
    return run(this[PLAN]()) as Result[]
  }

  [Symbol.iterator](): Iterator<Result> {
    return this.all().values()
  }

  /**
   * The first record or null; with `n`, an array of the first `n`.
   *
   * @example
   * tasks.query().order('due').first()
   */
  first(): Result | null
  first(n: number): Result[]
  first(n?: number): Result | Result[] | null {
    const records = this.limit(Math.min(requireSize(this, 'first', n ?? 1), this[PLAN]().limit)).all()
    return n === undefined ? (records[0] ?? null) : records
  }

  /**
   * The last record or null; with `n`, an array of the last `n`, in the query's order.
   *
   * @example
   * tasks.query().last(3)
   */
  last(): Result | null
  last(n: number): Result[]
  last(n?: number): Result | Result[] | null {
    const all = this.all()
    const records = all.slice(Math.max(all.length - requireSize(this, 'last', n ?? 1), 0))
    return n === undefined ? (records[0] ?? null) : records
  }

  /**
   * The same as `first`: a query always has an order.
   *
   * @example
   * tasks.query().take(3)
   */
  take(): Result | null
  take(n: number): Result[]
  take(n?: number): Result | Result[] | null {
    return this.first(n!)
  }

  /**
   * How many records there are, after `limit` and `offset`.
   *
   * @example
   * tasks.query().where({ done: false }).count()
   */
  count(): number {
    refuseExtra(labelOf(this), 'count', arguments[0])
    return windowOf(this[PLAN](), select({ ...this[PLAN](), orderings: [] }).rows).length
  }

  /**
   * Whether there is any record.
   *
   * @example
   * tasks.query().where({ done: false }).exists()
   */
  exists(): boolean {
    refuseExtra(labelOf(this), 'exists', arguments[0])
    return this.count() > 0
  }

  /**
   * One field or path of each record.
   *
   * @example
   * tasks.query().pluck('title')
   */
  pluck<K extends Path<Result>>(field: K): FieldValue<Result, K>[] {
    return valuesOf(this, field) as FieldValue<Result, K>[]
  }

  /**
   * The total of a number field. Null and missing values count as 0.
   *
   * @example
   * tasks.query().sum('rank')
   */
  sum(field: PathOfType<T, number>): number {
    let total = 0
    for (const value of valuesOf(this, field)) {
      const amount = value ?? 0
      if (typeof amount !== 'number')
        refuse(labelOf(this), `cannot sum "${field}": it holds a ${typeof amount}, not a number.`)
      total += amount
    }
    return total
  }

  /**
   * The lowest value of a field, or null if no record has one.
   *
   * @example
   * tasks.query().min('due')
   */
  min<K extends Path<T>>(field: K): NonNullable<FieldValue<T, K>> | null {
    return extreme(this, field, -1)
  }

  /**
   * The highest value of a field, or null if no record has one.
   *
   * @example
   * tasks.query().max('rank')
   */
  max<K extends Path<T>>(field: K): NonNullable<FieldValue<T, K>> | null {
    return extreme(this, field, 1)
  }

  /**
   * The records in a Map, by the value of a field or of a function. Equal Dates and objects share a group.
   *
   * @example
   * tasks.query().groupBy('priority').get('high')
   */
  groupBy<K extends Path<Result>>(field: K): Map<FieldValue<Result, K>, Result[]>
  groupBy<K>(keyOf: (record: Result) => K): Map<K, Result[]>
  groupBy(by: unknown): Map<unknown, unknown[]> {
    const keyOf = isFunction(by) ? by : readerFor(this, by)
    const groups = new Map<unknown, AnyRecord[]>()
    const byValue = new ValueMap<AnyRecord[]>()
    for (const record of run(this[PLAN]())) {
      const key = keyOf(record)
      ensure(byValue, key, () => ensure(groups, key, () => [])).push(record)
    }
    return groups
  }

  /**
   * Calls `listener` with the new result after each commit that changes it, in this tab or another.
   * Returns the function that stops it.
   *
   * @example
   * const stop = tasks.query().where({ done: false }).subscribe((open) => console.log(open.length))
   */
  subscribe(listener: (records: readonly Result[]) => void): () => void {
    if (!isFunction(listener)) refuse(labelOf(this), 'subscribe takes a function.')
    const { subscribe, current } = this.live()
    return subscribe(() => listener(current()))
  }

  /**
   * The result as an external store, for binding to a UI library. Given the store of an equal query, it returns
   * that one; given any other, it starts from that one's result, so that an unchanged result keeps its identity.
   *
   * @example
   * const open = tasks.query().where({ done: false }).live()
   * open.subscribe(() => console.log(open.current()))
   */
  live(previous?: LiveQuery<unknown>): LiveQuery<Result> {
    return live(this[PLAN](), previous) as LiveQuery<Result>
  }
}

import { type AnyRecord, isArray, isPlain, isStatic, isObject, own } from '../values/objects.js'
import type { Table } from './table.js'

export const PLAN: unique symbol = Symbol.for('localrecord.plan')

/**
 * A test on one field. It is data, so that two queries written alike are equal,
 * and it holds a function, so that no stored value can pass for one.
 */
export interface Test {
  readonly check: (value: unknown, operand: never) => boolean
  readonly operand: unknown
  /** A value passes only if it, or one of its elements, is among these. Lets an index answer. */
  readonly among?: readonly unknown[]
  /** The tests that it runs in turn. Once their subqueries have been run, they are its operand. */
  readonly inner?: readonly FieldTest[]
}

/** A field's test, or the subquery whose ids the field must hold. */
export type FieldTest = readonly [field: string, test: Test | Plan]

export type Predicate = (record: AnyRecord) => unknown

export interface Filter {
  readonly verb: 'where' | 'not' | 'or'
  readonly tests: readonly FieldTest[] | Predicate
}

export type Comparator = (a: AnyRecord, b: AnyRecord) => number

export type Ordering = readonly [field: string, sign: number] | Comparator

/** Which table a query reads for each of its sources: the table itself, or its seeds. */
export type Scope = (table: Table) => Table

export const STORED: Scope = (table) => table

/** Takes a query's records to its results. It is called again after each change, and keeps what it can. */
export type Includer = (records: readonly AnyRecord[]) => AnyRecord[]

/** A relation given to `include`. It brings its own code, so that an app without relations ships none. */
export interface Join {
  readonly plan: Plan
  readonly field: string
  readonly kind: 'one' | 'many'
  /** For all the joins of `plan`. It reuses those of `earlier` results that it would make again. */
  readonly includer: (plan: Plan, scope: Scope, earlier?: readonly AnyRecord[]) => Includer
}

/** A query as immutable data. */
export interface Plan {
  readonly table: Table
  readonly filters: readonly Filter[]
  readonly orderings: readonly Ordering[]
  readonly offset: number
  readonly limit: number
  readonly joins: readonly (readonly [name: string, join: Join])[]
}

export function planOf(table: Table): Plan {
  return { table, filters: [], orderings: [], offset: 0, limit: Infinity, joins: [] }
}

export function refine(plan: Plan, tests: Filter['tests'], verb: Filter['verb'] = 'where'): Plan {
  return { ...plan, filters: [...plan.filters, { verb, tests }] }
}

export function includerFor(plan: Plan, scope: Scope, earlier?: readonly AnyRecord[]): Includer | undefined {
  return plan.joins[0]?.[1].includer(plan, scope, earlier)
}

function subqueriesIn(tests: Filter['tests'] | undefined): Plan[] {
  return isArray(tests) ? tests.flatMap(([, test]) => ('check' in test ? subqueriesIn(test.inner) : test)) : []
}

/** The tables of a plan's subqueries, which decide what it matches. */
export function filteringTables(plan: Plan): Table[] {
  return plan.filters.flatMap(({ tests }) => subqueriesIn(tests)).flatMap(tablesOf)
}

/** Every table that a plan reads, its own first. */
export function tablesOf(plan: Plan): Table[] {
  return [plan.table, ...filteringTables(plan), ...plan.joins.flatMap(([, join]) => tablesOf(join.plan))]
}

/** Reads a field, a model's getter or a path into plain objects, but nothing that every object inherits. */
export function reader(field: string): (record: AnyRecord) => unknown {
  if (field in Object.prototype) return (record) => own(record, field)
  if (!field.includes('.')) return (record) => record[field]
  const [first, ...steps] = field.split('.')
  const readFirst = reader(first!)
  return (record) => {
    if (field in record) return record[field]
    let value = readFirst(record)
    for (const step of steps)
      value = isPlain(value) || (isObject(value) && isStatic(value)) ? own(value, step) : undefined
    return value
  }
}

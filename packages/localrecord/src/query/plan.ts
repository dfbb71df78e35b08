import type { AnyRecord } from '../values/objects.js'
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

export interface Join {
  readonly plan: Plan
  readonly field: string
  /** Copies each record, with what is related to it under `name`. */
  readonly attach: (records: readonly AnyRecord[], name: string, join: Join, seeds: boolean) => AnyRecord[]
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

/** Reads a field or a model's getter, but nothing that every object inherits. */
export function reader(field: string): (record: AnyRecord) => unknown {
  return field in Object.prototype
    ? (record) => (Object.hasOwn(record, field) ? record[field] : undefined)
    : (record) => record[field]
}

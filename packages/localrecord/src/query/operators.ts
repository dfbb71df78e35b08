import { refuse } from '../errors.js'
import { foreign } from '../values/foreign.js'
import { isArray, isObject, kindOf } from '../values/objects.js'
import {
  choicesOf,
  comparing,
  holdsIds,
  idsAsText,
  isAmong,
  operandFor,
  same,
  TEST,
  type TestMaker,
} from './conditions.js'
import { membersOf } from './members.js'
import { compareKeys, family, refuseOrder, sortKey } from './ordering.js'
import type { Test } from './plan.js'
import { Table } from './table.js'
import type { Comparable, Operator } from './types.js'

function hasSubquery({ inner = [] }: Test): boolean {
  return inner.some(([, test]) => !('check' in test) || hasSubquery(test))
}

/** Called by itself, an operator tests a value as a table with no codecs and no references would. */
export function operator<Result>(makeTest: TestMaker): Result {
  let alone: Test | undefined
  const test = (value: unknown): boolean => {
    alone ??= makeTest({ table: new Table('localrecord'), field: 'a value' })
    if (hasSubquery(alone)) refuse('some', 'a query inside it works only in the conditions of another query.')
    return alone.check(value, alone.operand as never)
  }
  return Object.assign(test, { [TEST]: makeTest }) as Result
}

/** An operator that is the same on every field. */
function fixed<O, Result>(check: (value: unknown, operand: O) => boolean, operand: O): Result {
  return operator(() => ({ check, operand }))
}

/** A limit on one side: its sort key, whether it was an object, and the results of comparing that pass. */
type Limit = readonly [key: unknown, isObject: boolean, passing: readonly number[]]

function limit(name: string, bound: unknown, ...passing: number[]): Limit {
  const key = sortKey(bound)
  if (!/^(number|string|object .*)$/s.test(family(key))) {
    refuse(name, 'pass a number, a string, a BigInt, a valid Date, or a value whose codec has compare.')
  }
  return [key, isObject(bound), passing]
}

function passes(value: unknown, [bound, wasObject, passing]: Limit): boolean {
  const key = sortKey(value)
  // By the codec of the stored value, as the bound's class may have several.
  const type = isObject(key) ? foreign.classOf?.(key) : undefined
  if (type && !type.compare) refuseOrder(key as object)
  if (isObject(bound))
    return !!type?.matches(bound) && passing.includes(Math.sign(type.compare!(key as never, bound as never)))
  return family(key) === family(bound) && isObject(value) === wasObject && passing.includes(compareKeys(key, bound))
}

function within(value: unknown, limits: readonly Limit[]): boolean {
  return limits.every((each) => passes(value, each))
}

/**
 * Greater than. Like the other comparisons, it never matches null or a value of another type.
 *
 * @example
 * tasks.where({ rank: gt(2) })
 */
export function gt<V extends Comparable>(bound: V): Operator<'range', V> {
  return fixed(within, [limit('gt', bound, 1)])
}

/**
 * Greater than or equal to.
 *
 * @example
 * tasks.where({ rank: gte(2) })
 */
export function gte<V extends Comparable>(bound: V): Operator<'range', V> {
  return fixed(within, [limit('gte', bound, 0, 1)])
}

/**
 * Less than.
 *
 * @example
 * tasks.where({ due: lt(new Date()) })
 */
export function lt<V extends Comparable>(bound: V): Operator<'range', V> {
  return fixed(within, [limit('lt', bound, -1)])
}

/**
 * Less than or equal to.
 *
 * @example
 * tasks.where({ rank: lte(2) })
 */
export function lte<V extends Comparable>(bound: V): Operator<'range', V> {
  return fixed(within, [limit('lte', bound, -1, 0)])
}

/**
 * From `low` to `high`, both included.
 *
 * @example
 * tasks.where({ rank: between(2, 4) })
 */
export function between<V extends Comparable>(low: V, high: V): Operator<'range', V> {
  return fixed(within, [limit('between', low, 0, 1), limit('between', high, -1, 0)])
}

/**
 * Equal to one of `values`. A plain array says the same, except on a field that holds arrays.
 *
 * @example
 * tasks.where({ priority: oneOf(['low', 'high']) })
 */
export function oneOf<const V>(values: readonly V[] | ReadonlySet<V>): Operator<'oneOf', V> {
  if (!isObject(values) || !(Symbol.iterator in values)) refuse('oneOf', 'pass an array or a Set of values.')
  const list = [...values]
  return operator((subject) =>
    comparing(subject, list, (among: unknown[]) => ({ check: isAmong, operand: choicesOf(among), among })),
  )
}

function hasPart(value: unknown, part: unknown): boolean {
  if (typeof value === 'string') return typeof part === 'string' && value.includes(part)
  return !!membersOf(value)?.some((item) => same(item, part))
}

function hasId(value: unknown, id: unknown): boolean {
  return isArray(value) ? hasPart(idsAsText(value), idsAsText(id)) : hasPart(value, id)
}

/**
 * An array or Set with this element, or a string with this substring.
 *
 * @example
 * tasks.where({ labelIds: contains('home') })
 */
export function contains<V>(part: V): Operator<'contains', V> {
  return operator((subject) => ({
    check: holdsIds(subject) ? hasId : hasPart,
    operand: operandFor(subject, part),
  }))
}

function hasPrefix(value: unknown, prefix: string): boolean {
  return typeof value === 'string' && value.startsWith(prefix)
}

/**
 * A string that starts with `prefix`.
 *
 * @example
 * tasks.where({ title: startsWith('Water') })
 */
export function startsWith(prefix: string): Operator<'text', string> {
  if (typeof prefix !== 'string') refuse('startsWith', 'pass a string.')
  return fixed(hasPrefix, prefix)
}

function hasMatch(value: unknown, pattern: RegExp): boolean {
  // Unlike `test`, `search` keeps no position from one record to the next.
  return typeof value === 'string' && value.search(pattern) >= 0
}

/**
 * A string that `pattern` matches.
 *
 * @example
 * tasks.where({ title: matches(/ferns?$/i) })
 */
export function matches(pattern: RegExp): Operator<'text', string> {
  if (!isObject(pattern) || kindOf(pattern) !== 'RegExp')
    refuse('matches', 'pass a RegExp. For plain text, use contains().')
  return fixed(hasMatch, new RegExp(pattern))
}

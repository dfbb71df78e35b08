import { refuse } from '../errors.js'
import { isArray, isObject, kindOf } from '../values/objects.js'
import { choicesOf, isAmong, same, TEST } from './conditions.js'
import { compareKeys, family, sortKey } from './ordering.js'
import type { Test } from './plan.js'
import type { Comparable, Operator } from './types.js'

function operator<O, Result>(
  check: (value: unknown, operand: O) => boolean,
  operand: O,
  among?: readonly unknown[],
): Result {
  const test: Test = among ? { check, operand, among } : { check, operand }
  return Object.assign((value: unknown) => check(value, operand), { [TEST]: test }) as Result
}

/** A limit on one side: its sort key, whether it was a Date, and the results of comparing that pass. */
type Limit = readonly [key: unknown, isDate: boolean, passing: readonly number[]]

function limit(name: string, bound: unknown, ...passing: number[]): Limit {
  const key = sortKey(bound)
  if (family(key) !== 'number' && family(key) !== 'string')
    refuse(name, 'pass a number, a string, a BigInt or a valid Date.')
  return [key, isObject(bound), passing]
}

function within(value: unknown, limits: readonly Limit[]): boolean {
  const key = sortKey(value)
  return limits.every(
    ([bound, isDate, passing]) =>
      family(key) === family(bound) && isObject(value) === isDate && passing.includes(compareKeys(key, bound)),
  )
}

/**
 * Greater than. Like the other comparisons, it never matches null or a value of another type.
 *
 * @example
 * tasks.where({ rank: gt(2) })
 */
export function gt<V extends Comparable>(bound: V): Operator<'range', V> {
  return operator(within, [limit('gt', bound, 1)])
}

/**
 * Greater than or equal to.
 *
 * @example
 * tasks.where({ rank: gte(2) })
 */
export function gte<V extends Comparable>(bound: V): Operator<'range', V> {
  return operator(within, [limit('gte', bound, 0, 1)])
}

/**
 * Less than.
 *
 * @example
 * tasks.where({ due: lt(new Date()) })
 */
export function lt<V extends Comparable>(bound: V): Operator<'range', V> {
  return operator(within, [limit('lt', bound, -1)])
}

/**
 * Less than or equal to.
 *
 * @example
 * tasks.where({ rank: lte(2) })
 */
export function lte<V extends Comparable>(bound: V): Operator<'range', V> {
  return operator(within, [limit('lte', bound, -1, 0)])
}

/**
 * From `low` to `high`, both included.
 *
 * @example
 * tasks.where({ rank: between(2, 4) })
 */
export function between<V extends Comparable>(low: V, high: V): Operator<'range', V> {
  return operator(within, [limit('between', low, 0, 1), limit('between', high, -1, 0)])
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
  return operator(isAmong, choicesOf(list), list)
}

function hasPart(value: unknown, part: unknown): boolean {
  if (typeof value === 'string') return typeof part === 'string' && value.includes(part)
  const holdsItems = isArray(value) || (isObject(value) && kindOf(value) === 'Set')
  return holdsItems && [...(value as Iterable<unknown>)].some((item) => same(item, part))
}

/**
 * An array or Set with this element, or a string with this substring.
 *
 * @example
 * tasks.where({ labelIds: contains('home') })
 */
export function contains<V>(part: V): Operator<'contains', V> {
  return operator(hasPart, part)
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
  return operator(hasPrefix, prefix)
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
  return operator(hasMatch, new RegExp(pattern))
}

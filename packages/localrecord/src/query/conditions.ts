import { refuse } from '../errors.js'
import { equal } from '../values/equal.js'
import { isArray, isFunction, isId, isObject, isPlain, isStatic, listOf } from '../values/objects.js'
import { type FieldTest, type Filter, PLAN, type Plan, type Test } from './plan.js'

export const TEST: unique symbol = Symbol.for('localrecord.test')

/** Deep equality that takes `-0` for `0`, as `===` does. */
export function same(value: unknown, operand: unknown): boolean {
  return value === operand || equal(value, operand)
}

function sameOrOneOf(value: unknown, operand: readonly unknown[]): boolean {
  return isArray(value) ? equal(value, operand) : operand.some((item) => same(value, item))
}

function holdsKey(value: unknown, keys: ReadonlySet<string>): boolean {
  return listOf(value).some((item) => {
    // A static record stands for its id, and hashes as it.
    const id = isObject(item) && isStatic(item) ? item.id : item
    return isId(id) && keys.has(String(id))
  })
}

export function equalTo(operand: unknown): Test {
  return { check: same, operand, among: [operand] }
}

/** Passes an id, or an array with an id, that is one of `ids`. */
export function holdsId(ids: readonly unknown[]): Test {
  const among = ids.filter(isId).map(String)
  return { check: holdsKey, operand: new Set(among), among }
}

/** The plan behind a query, or undefined for any other value. */
export function planBehind(value: unknown): Plan | undefined {
  return isObject(value) ? (value as { [PLAN]?: Plan })[PLAN] : undefined
}

function testFor(field: string, condition: unknown, label: string): Test | Plan {
  if (isFunction(condition)) {
    return (
      (condition as { [TEST]?: Test })[TEST] ??
      refuse(
        label,
        `the condition on "${field}" is a function. Call the operator, or pass a predicate for the whole record.`,
      )
    )
  }
  const subquery = planBehind(condition)
  if (subquery) return subquery
  if (field === 'id') return holdsId(listOf(condition))
  if (!isArray(condition)) return equalTo(condition)
  const operand = [...condition]
  return { check: sameOrOneOf, operand, among: [operand, ...operand] }
}

/** Checks the conditions that a caller gave, and turns them into tests. */
export function testsFor(conditions: unknown, label: string): Filter['tests'] {
  if (isFunction(conditions) && !(TEST in conditions)) return conditions
  const subquery = planBehind(conditions)
  if (subquery) return [['id', subquery]]
  if (!isObject(conditions) || !(isPlain(conditions) || 'id' in conditions)) {
    refuse(label, 'conditions must be an object, such as { done: true }, or a predicate.')
  }
  return Object.keys(conditions).map((field): FieldTest => [field, testFor(field, conditions[field], label)])
}

import { refuse } from '../errors.js'
import { equal } from '../values/equal.js'
import { isArray, isFunction, isId, isObject, isPlain, isStatic, listOf } from '../values/objects.js'
import { type FieldTest, type Filter, PLAN, type Plan, type Test } from './plan.js'
import type { Table } from './table.js'

export const TEST: unique symbol = Symbol.for('localrecord.test')

/** Deep equality that takes `-0` for `0`, as `===` does. */
export function same(value: unknown, operand: unknown): boolean {
  return value === operand || equal(value, operand)
}

/** A list of values, with the simple ones in a Set so that a long list stays quick. */
interface Choices {
  readonly list: readonly unknown[]
  readonly set: ReadonlySet<unknown>
}

export function choicesOf(list: readonly unknown[]): Choices {
  return { list, set: new Set(list) }
}

export function isAmong(value: unknown, { list, set }: Choices): boolean {
  return set.has(value) || (isObject(value) && list.some((item) => equal(value, item)))
}

function sameOrAmong(value: unknown, choices: Choices): boolean {
  return isArray(value) ? equal(value, choices.list) : isAmong(value, choices)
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

export function holdsIds({ references }: Table, field: string): boolean {
  return !!references && Object.hasOwn(references, field)
}

export function idsAsText(value: unknown): unknown {
  return isArray(value) ? value.map(idsAsText) : typeof value === 'number' ? String(value) : value
}

function passesAsText(value: unknown, { check, operand }: Test): boolean {
  return check(idsAsText(value), operand as never)
}

/** Makes a test whose ids are text pass the same ids as numbers. */
export function ofIds(test: Test): Test {
  return { ...test, check: passesAsText, operand: test }
}

/** The plan behind a query, or undefined for any other value. */
export function planBehind(value: unknown): Plan | undefined {
  return isObject(value) ? (value as { [PLAN]?: () => Plan })[PLAN]?.() : undefined
}

function testFor(field: string, condition: unknown, table: Table): Test | Plan {
  const { label } = table
  const operator = isFunction(condition)
    ? ((condition as { [TEST]?: Test })[TEST] ??
      refuse(
        label,
        `the condition on "${field}" is a function. Call the operator, or pass a predicate for the whole record.`,
      ))
    : undefined
  const test = planBehind(condition) ?? operator
  if (field === 'id' && (!test || operator?.among)) return holdsId(operator?.among ?? listOf(condition))
  const isIds = holdsIds(table, field)
  if (test) return (isIds && operator?.ofIds) || test
  if (condition instanceof RegExp) refuse(label, `the condition on "${field}" is a RegExp. Wrap it in matches().`)
  return isIds ? ofIds(valueTest(idsAsText(condition))) : valueTest(condition)
}

function valueTest(condition: unknown): Test {
  if (!isArray(condition)) return equalTo(condition)
  const list = [...condition]
  return { check: sameOrAmong, operand: choicesOf(list), among: [list, ...list] }
}

/** Checks the conditions that a caller gave, and turns them into tests. */
export function testsFor(conditions: unknown, table: Table): Filter['tests'] {
  if (isFunction(conditions) && !(TEST in conditions)) return conditions
  const subquery = planBehind(conditions)
  if (subquery) return [['id', subquery]]
  if (!isObject(conditions) || !(isPlain(conditions) || 'id' in conditions)) {
    refuse(table.label, 'conditions must be an object, such as { done: true }, or a predicate.')
  }
  return Object.keys(conditions).map((field): FieldTest => [field, testFor(field, conditions[field], table)])
}

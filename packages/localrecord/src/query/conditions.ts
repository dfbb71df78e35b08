import { refuse } from '../errors.js'
import { equal } from '../values/equal.js'
import { isArray, isFunction, isId, isObject, isPlain, isStatic, kindOf, listOf } from '../values/objects.js'
import { groupByValue, type ValueMap } from '../values/value-map.js'
import { type FieldTest, type Filter, PLAN, type Plan, type Test } from './plan.js'
import { TABLE, type Table } from './table.js'

export const TEST: unique symbol = Symbol.for('localrecord.test')

/** What a condition is put on. */
export interface Subject {
  readonly table: Table
  readonly field: string
}

/** What an operator holds under `TEST`. */
export type TestMaker = (subject: Subject) => Test

/** Deep equality that takes `-0` for `0`, as `===` does. */
export function same(value: unknown, operand: unknown): boolean {
  return value === operand || equal(value, operand)
}

/** A list of values, in a form that keeps a long one quick. */
interface Choices {
  readonly list: readonly unknown[]
  readonly simple: ReadonlySet<unknown>
  readonly objects: ValueMap<unknown>
}

export function choicesOf(list: readonly unknown[]): Choices {
  return { list, simple: new Set(list), objects: groupByValue(list.filter(isObject)) }
}

export function isAmong(value: unknown, { simple, objects }: Choices): boolean {
  return simple.has(value) || (isObject(value) && !!objects.get(value))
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

export function holdsIds({ table, field }: Subject): boolean {
  return Object.hasOwn(table.references ?? {}, field)
}

export function idsAsText(value: unknown): unknown {
  return isArray(value) ? value.map(idsAsText) : typeof value === 'number' ? String(value) : value
}

function passesAsText(value: unknown, { check, operand }: Test): boolean {
  return check(idsAsText(value), operand as never)
}

/** The plan behind a query, or undefined for any other value. */
export function planBehind(value: unknown): Plan | undefined {
  return (value as { [PLAN]?: () => Plan } | null | undefined)?.[PLAN]?.()
}

function isPattern(value: unknown): boolean {
  return isFunction(value) || (isObject(value) && kindOf(value) === 'RegExp')
}

export function isConditionLike(value: unknown): value is object {
  return isPattern(value) || (isObject(value) && (PLAN in value || TABLE in value))
}

/** Taken for a value, it would equal nothing, and so under `not` match everything. */
function refuseAsValue({ table, field }: Subject): never {
  return refuse(
    table.label,
    `the condition on "${field}" has a function, RegExp, query or object for a value. Call the operator, such as matches(), on the value's own path.`,
  )
}

/** A value to compare with, as the subject's records would hold it. */
export function operandFor(subject: Subject, value: unknown): unknown {
  return subject.table.asStored(value, (part) => {
    if (isConditionLike(part)) refuseAsValue(subject)
  })
}

/** A test for equality, in which the ids of a reference are compared as text. */
export function comparing(subject: Subject, value: unknown, testOf: (operand: never) => Test): Test {
  const operand = operandFor(subject, value) as never
  if (subject.field === 'id') return listOf(operand).some(isObject) ? refuseAsValue(subject) : holdsId(listOf(operand))
  if (!holdsIds(subject)) return testOf(operand)
  const test = testOf(idsAsText(operand) as never)
  return { ...test, check: passesAsText, operand: test }
}

export function testFor(subject: Subject, condition: unknown): Test | Plan {
  const makeTest = isFunction(condition) ? (condition as { [TEST]?: TestMaker })[TEST] : undefined
  if (makeTest) return makeTest(subject)
  if (isPattern(condition)) refuseAsValue(subject)
  return planBehind(condition) ?? comparing(subject, condition, valueTest)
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
    refuse(table.label, 'conditions must be an object or a predicate.')
  }
  return Object.keys(conditions).map((field): FieldTest => [field, testFor({ table, field }, conditions[field])])
}

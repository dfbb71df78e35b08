import { refuse } from '../errors.js'
import { type AnyRecord, isFunction, isObject, isOpaque, isPlain } from '../values/objects.js'
import { TEST, testFor } from './conditions.js'
import { membersOf } from './members.js'
import { operator } from './operators.js'
import type { FieldTest } from './plan.js'
import { predicateOf, type Tests } from './run.js'
import type { ElementCondition, ElementPredicate, ListOperator } from './types.js'

function hasPassing(list: unknown, [[, { check, operand }]]: [Tests[0]]): boolean {
  return !!membersOf(list)?.some((element) => check(element, operand as never))
}

function hasMatchingFields(list: unknown, tests: Tests): boolean {
  const passes = predicateOf(tests)
  return !!membersOf(list)?.some((element) => isObject(element) && passes(element as AnyRecord))
}

function hasChosen(list: unknown, predicate: (element: unknown) => unknown): boolean {
  return !!membersOf(list)?.some((element) => predicate(element))
}

/**
 * An array or Set with an element that matches: a value, an operator, a query, a predicate, or conditions that one
 * element's fields all meet.
 *
 * @example
 * tasks.where({ labelIds: some(startsWith('h')) })
 */
export function some<Element>(predicate: ElementPredicate<NoInfer<Element>>): ListOperator<Element>
export function some<Element>(condition: NoInfer<ElementCondition<Element>>): ListOperator<Element>
export function some(given: unknown): ListOperator<unknown> {
  if (arguments.length !== 1) refuse('some', 'pass one condition, such as some({ qty: gt(1) }).')
  if (isFunction(given) && !(TEST in given)) return operator(() => ({ check: hasChosen, operand: given }))
  return operator(({ table, field }) => {
    const isOnFields = isPlain(given) && !isOpaque(given)
    const inner = isOnFields
      ? Object.keys(given).map((key): FieldTest => [key, testFor({ table, field: `${field}.${key}` }, given[key])])
      : [[field, testFor({ table, field }, given)] as const]
    return { check: isOnFields ? hasMatchingFields : hasPassing, operand: inner, inner }
  })
}

import { isArray, isObject, kindOf } from '../values/objects.js'

/** The elements of an array or a Set. Undefined for any other value. */
export function membersOf(value: unknown): readonly unknown[] | undefined {
  return isArray(value)
    ? value
    : isObject(value) && kindOf(value) === 'Set'
      ? [...(value as unknown as Set<unknown>)]
      : undefined
}

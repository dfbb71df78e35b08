import { refuse } from '../errors.js'
import { type Attributes, isArray, isObject, isOpaque, isPlain, recordTypeKey } from '../values/objects.js'

/** What `lazy` and `lazyTree` really return: a value still to be worked out. */
export class LazyValue {
  readonly kind: 'lazy' | 'lazyTree'
  readonly resolve: (parent?: object, root?: object) => unknown

  constructor(kind: LazyValue['kind'], resolve: unknown) {
    if (typeof resolve !== 'function') refuse(kind, 'pass a function that returns the value.')
    this.kind = kind
    this.resolve = resolve as LazyValue['resolve']
  }
}

/** Whether a value is part of the record that holds it, as opposed to another record or an instance. */
export function isBranch(value: unknown): value is Attributes {
  return isObject(value) && !isOpaque(value) && (isPlain(value) || isArray(value))
}

/** An object's enumerable keys and values, symbols included, as a record takes them over. */
export function entriesOf(object: object): [key: string, value: unknown][] {
  const keys = Reflect.ownKeys(object).filter(
    (key) => key !== recordTypeKey && {}.propertyIsEnumerable.call(object, key),
  )
  return (keys as string[]).map((key) => [key, (object as Attributes)[key]])
}

/** The objects in an object's own data properties. Reading a getter would work a lazy value out. */
export function settledValues(object: object): unknown[] {
  const values: unknown[] = []
  for (const key of Reflect.ownKeys(object)) {
    const value: unknown = Object.getOwnPropertyDescriptor(object, key)!.value
    if (isObject(value)) values.push(value)
  }
  return values
}

/** A lazy value left in a filled record would pass for the value itself. */
export function refuseUnresolved(records: Iterable<object>, table: string): void {
  const branches = new Set(records)
  for (const branch of branches) {
    for (const value of settledValues(branch)) {
      if (value instanceof LazyValue)
        refuse(table, 'a record holds a lazy value. Add the option filler: makeLazyFiller().')
      if (isBranch(value)) branches.add(value)
    }
  }
}

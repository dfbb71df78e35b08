import { refuse } from '../errors.js'
import { isArray, isObject, isPlain, isStatic } from '../values/objects.js'

/** What `lazy` and `lazyTree` really return: a value still to be worked out. */
export class LazyValue {
  readonly resolve: (parent: never, root: never) => unknown
  readonly needsTree: boolean

  constructor(resolve: LazyValue['resolve'], needsTree: boolean) {
    if (typeof resolve !== 'function')
      refuse(needsTree ? 'lazyTree' : 'lazy', 'pass a function that returns the value.')
    this.resolve = resolve
    this.needsTree = needsTree
  }
}

/** Whether a value is part of the record that holds it, as opposed to another record or an instance. */
export function isBranch(value: unknown): value is Record<string, unknown> {
  return isObject(value) && !isStatic(value) && (isPlain(value) || isArray(value))
}

/** The values of an object's own data properties. Reading a getter would work a lazy value out. */
export function settledValues(object: object): unknown[] {
  return Object.values(Object.getOwnPropertyDescriptors(object)).map(({ value }) => value as unknown)
}

/** A lazy value left in a filled record would pass for the value itself. */
export function refuseUnresolved(record: unknown, table: string): void {
  const branches = new Set([record as object])
  for (const branch of branches) {
    for (const value of settledValues(branch)) {
      if (value instanceof LazyValue)
        refuse(table, 'a record holds a lazy value. Add the option filler: makeLazyFiller().')
      if (isBranch(value)) branches.add(value)
    }
  }
}

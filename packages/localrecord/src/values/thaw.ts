import { type Attributes, isFunction, isObject, isOpaque, isStatic, kindOf, put } from './objects.js'

/** A copy of a value that the app's code may change. Static records are shared, and `copyLeaf` gets the rest: bytes, instances and functions. */
export function thaw(value: unknown, copyLeaf: (leaf: object) => unknown): unknown {
  if (isFunction(value)) return copyLeaf(value)
  if (!isObject(value) || isStatic(value)) return value
  const copy = (item: unknown): unknown => thaw(item, copyLeaf)
  switch (isOpaque(value) || kindOf(value)) {
    case 'Object': {
      const object = { ...value }
      for (const key in object) put<unknown>(object, key, copy(object[key]))
      return object satisfies Attributes
    }
    case 'Array':
      return (value as unknown as unknown[]).map(copy)
    case 'Date':
      return new Date(value as unknown as Date)
    case 'Set':
      return new Set(Array.from(value as unknown as Set<unknown>, copy))
    case 'Map':
      return new Map(Array.from(value as unknown as Map<unknown, unknown>, copy) as [unknown, unknown][])
  }
  return copyLeaf(value)
}

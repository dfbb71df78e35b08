import { type Attributes, isObject, isOpaque, kindOf, prototypeOf, put } from './objects.js'

/**
 * A copy of a record's value that the app's code may change. Static records are shared, and so are bytes and
 * instances unless there is a `copyLeaf`.
 */
export function thaw(value: unknown, copyLeaf?: (leaf: object) => unknown): unknown {
  if (!isObject(value) || isOpaque(value)) return value
  const copy = (item: unknown): unknown => thaw(item, copyLeaf)
  switch (kindOf(value)) {
    case 'Object': {
      const object = { ...value }
      for (const key in object) if (isObject(object[key])) put<unknown>(object, key, copy(object[key]))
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
  return copyLeaf ? copyLeaf(value) : value
}

/** Copies an instance that is stored by its own fields. Bytes, and what only a conversion could copy, are shared. */
export function copyFields(leaf: object): unknown {
  if (ArrayBuffer.isView(leaf) || 'toJSON' in leaf) return leaf
  return Object.setPrototypeOf(thaw({ ...leaf }, copyFields), prototypeOf(leaf))
}

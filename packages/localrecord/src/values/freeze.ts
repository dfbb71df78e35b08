import { isObject, isStatic, kindOf } from './objects.js'

const locks: Record<string, PropertyDescriptorMap> = {}

function refuseChange(): never {
  throw new TypeError('Records are frozen. Change a copy, and pass it to update().')
}

/** Hides the methods that change a Date, Map or Set, which `Object.freeze` does not stop. */
function lockFor(value: object): PropertyDescriptorMap {
  const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(value))
  return Object.fromEntries(
    methods
      .filter((name) => /^(set|add|delete|clear|getOrInsert)/.test(name))
      .map((name) => [name, { value: refuseChange }]),
  )
}

/** Freezes a value and all that it holds, but for bytes, which no engine can freeze. */
export function freeze<V>(value: V): V {
  if (!isObject(value) || Object.isFrozen(value) || isStatic(value) || ArrayBuffer.isView(value)) return value
  const kind = kindOf(value)
  const isCollection = kind === 'Map' || kind === 'Set'
  if (isCollection || kind === 'Date') Object.defineProperties(value, (locks[kind] ??= lockFor(value)))
  Object.freeze(value)
  for (const item of isCollection ? (value as unknown as Iterable<unknown>) : Object.values(value)) freeze(item)
  return value
}

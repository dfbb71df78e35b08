import { isObject, isStatic, kindOf } from './objects.js'

const locks: Record<string, PropertyDescriptorMap> = {}

function refuseChange(): never {
  throw new TypeError('Records are frozen. Change a copy, and pass it to update().')
}

/** Hides the methods that change a Date, Map or Set, which `Object.freeze` does not stop. */
function lockFor(value: object): PropertyDescriptorMap {
  const methods = Object.getOwnPropertyNames(value.constructor.prototype)
  return Object.fromEntries(
    methods
      .filter((name) => /^(set|add|delete|clear|getOrInsert)/.test(name))
      .map((name) => [name, { value: refuseChange }]),
  )
}

export function childrenOf(value: object): unknown[] {
  const kind = kindOf(value)
  const items =
    kind === 'Map' ? [...(value as Map<unknown, unknown>)].flat() : kind === 'Set' ? (value as Set<unknown>) : []
  return [...items, ...(Object.values(value) as unknown[])]
}

/** Freezes a value and all that it holds, but for bytes, which no engine can freeze. */
export function freeze<V>(value: V): V {
  if (!isObject(value) || isStatic(value) || Object.isFrozen(value) || ArrayBuffer.isView(value)) return value
  const kind = kindOf(value)
  if (kind === 'Map' || kind === 'Set' || kind === 'Date')
    Object.defineProperties(value, (locks[kind] ??= lockFor(value)))
  freezeFields(value)
  if (kind === 'Map' || kind === 'Set') for (const item of value as unknown as Iterable<unknown>) freeze(item)
  return value
}

/** The same for an object that is known to be new and of no built-in kind, as every record is. */
export function freezeFields<V extends object>(object: V): V {
  Object.freeze(object)
  for (const key in object) if (isObject(object[key])) freeze(object[key])
  return object
}

/** Whether nothing in a value can have been changed in place. */
export function isDeepFrozen(value: unknown): boolean {
  return !isObject(value) || isStatic(value) || (Object.isFrozen(value) && childrenOf(value).every(isDeepFrozen))
}

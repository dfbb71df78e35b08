import { isObject, isOpaque, isStatic, kindOf } from './objects.js'

function refuseChange(): never {
  throw new TypeError('Records are frozen. Change a copy, and pass it to update().')
}

// A getter, unlike a value, takes no room in each object.
const DISABLED: PropertyDescriptor = { get: () => refuseChange }

const changingMethods: Record<string, string[]> = {}

/** Hides the methods that change a Date, Map or Set, which `Object.freeze` does not stop. */
function disableChanges(value: object, kind: 'Date' | 'Map' | 'Set'): void {
  changingMethods[kind] ??= Object.getOwnPropertyNames(value.constructor.prototype).filter((name) =>
    /^(set|add|delete|clear|getOrInsert)/.test(name),
  )
  for (const name of changingMethods[kind]) Object.defineProperty(value, name, DISABLED)
}

export function childrenOf(value: object): unknown[] {
  const kind = kindOf(value)
  const values = Object.values(value) as unknown[]
  if (kind !== 'Map' && kind !== 'Set') return values
  const items = kind === 'Map' ? [...(value as Map<unknown, unknown>)].flat() : (value as Set<unknown>)
  return [...items, ...values]
}

/** Freezes a value and all that it holds, but for bytes, which no engine can freeze. */
export function freeze<V>(value: V): V {
  if (!isObject(value) || isOpaque(value) || Object.isFrozen(value) || ArrayBuffer.isView(value)) return value
  const kind = kindOf(value)
  if (kind === 'Map' || kind === 'Set' || kind === 'Date') disableChanges(value, kind)
  Object.freeze(value)
  if (kind !== 'Date')
    for (const child of kind === 'Array' ? (value as unknown as unknown[]) : childrenOf(value)) freeze(child)
  return value
}

/** The same for an object that is known to be new and of no built-in kind, as every record is. */
export function freezeFields<V extends object>(object: V): V {
  Object.freeze(object)
  for (const value of Object.values(object)) if (typeof value === 'object') freeze(value)
  return object
}

/** Whether nothing in a value can have been changed in place. */
export function isDeepFrozen(value: unknown): boolean {
  return (
    !isObject(value) ||
    isStatic(value) ||
    (Object.isFrozen(value) && !isOpaque(value) && childrenOf(value).every(isDeepFrozen))
  )
}

import { instances } from './instances.js'
import { isObject, isOpaque, isStatic, kindOf } from './objects.js'

function refuseChange(): never {
  throw new TypeError('Records are frozen. Change a copy, and pass it to update().')
}

// A getter, unlike a value, takes no room in each object.
const DISABLED: PropertyDescriptor = { get: () => refuseChange }

const changingMethods: Record<string, string[]> = {}

/** Freezes one object. It also hides the methods that change a Date, Map or Set, which `Object.freeze` does not stop. */
export function freezeTop(value: object, kind = kindOf(value)): void {
  if (kind === 'Date' || kind === 'Map' || kind === 'Set') {
    changingMethods[kind] ??= Object.getOwnPropertyNames(value.constructor.prototype).filter((name) =>
      /^(set|add|delete|clear|getOrInsert)/.test(name),
    )
    for (const name of changingMethods[kind]) Object.defineProperty(value, name, DISABLED)
  }
  Object.freeze(value)
}

/** The keys and values of a Map, or the members of a Set. */
export function itemsOf(value: object, kind = kindOf(value)): unknown[] {
  if (kind === 'Map') return [...(value as Map<unknown, unknown>)].flat()
  return kind === 'Set' ? [...(value as Set<unknown>)] : []
}

export function childrenOf(value: object, kind = kindOf(value)): readonly unknown[] {
  if (kind === 'Array') return value as unknown[]
  return kind === 'Date' ? [] : itemsOf(value, kind).concat(Object.values(value))
}

/** No engine can freeze bytes, and what is opaque is not ours to freeze. */
export function isFreezable(value: unknown): value is object {
  return isObject(value) && !isOpaque(value) && !ArrayBuffer.isView(value)
}

/** Freezes a decoded value and all that it holds. Only an instance can have been in the app's hands. */
function freeze(value: unknown): void {
  if (!isFreezable(value)) return
  const kind = kindOf(value)
  if (kind.startsWith('class')) return instances.freeze?.(value)
  if (Object.isFrozen(value)) return
  freezeTop(value, kind)
  for (const child of childrenOf(value, kind)) freeze(child)
}

/** The same for an object that is known to be new and of no built-in kind, as every record is. */
export function freezeFields<V extends object>(object: V): V {
  Object.freeze(object)
  for (const key in object) if (typeof object[key] === 'object') freeze(object[key])
  return object
}

/** Whether a record's value holds something that freezing has not stopped from changing. */
export function canChangeInPlace(value: unknown): boolean {
  if (!isObject(value)) return false
  // A Set, as the parts of an instance may point back to it.
  const parts = new Set([value])
  for (const part of parts) {
    if (isStatic(part)) continue
    if (!isFreezable(part) || instances.hasHiddenState?.(part)) return true
    for (const child of childrenOf(part)) if (isObject(child)) parts.add(child)
  }
  return false
}

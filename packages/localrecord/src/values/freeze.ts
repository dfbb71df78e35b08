import { isObject, isOpaque, isStatic, kindOf } from './objects.js'

function refuseChange(): never {
  throw new TypeError('Records are frozen. Change a copy, and pass it to update().')
}

// A getter, unlike a value, takes no room in each object.
const DISABLED: PropertyDescriptor = { get: () => refuseChange }

/** An instance is not copied for the schema, which may freeze its top alone. So being frozen says nothing of its parts. */
const frozenInstances = new WeakSet<object>()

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

/** Freezes a value and all that it holds, but for bytes, which no engine can freeze. */
export function freeze<V>(value: V): V {
  if (!isObject(value) || isOpaque(value) || ArrayBuffer.isView(value)) return value
  const kind = kindOf(value)
  const isInstance = kind.startsWith('class')
  if (isInstance ? frozenInstances.has(value) : Object.isFrozen(value)) return value
  if (isInstance) frozenInstances.add(value)
  freezeTop(value, kind)
  for (const child of childrenOf(value, kind)) freeze(child)
  return value
}

/** The same for an object that is known to be new and of no built-in kind, as every record is. */
export function freezeFields<V extends object>(object: V): V {
  Object.freeze(object)
  for (const key in object) if (typeof object[key] === 'object') freeze(object[key])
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

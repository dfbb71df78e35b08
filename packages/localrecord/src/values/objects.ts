import { foreign } from './foreign.js'

/** A record's id. `7` and `'7'` name the same record. */
export type Id = string | number

/** The fields of a record that has no declared type. */
export type Attributes = Record<string, unknown>

export interface AnyRecord extends Attributes {
  id: Id
}

/** Marks a static record, and holds the name of its table. */
export const recordTypeKey: unique symbol = Symbol.for('localrecord.recordType')

export function isObject(value: unknown): value is Attributes {
  return typeof value === 'object' && value !== null
}

/** Whether a value is an object literal, from this realm or another. */
export function isPlain(value: unknown): value is Attributes {
  if (!isObject(value)) return false
  const prototype = prototypeOf(value)
  return prototype === Object.prototype || !prototype || !prototypeOf(prototype)
}

/** Static records are compared by identity and never copied or walked: they may hold cycles. */
export function isStatic(value: object): boolean {
  return recordTypeKey in value
}

/** Whether a value is shared as it is, and never copied, frozen or walked: a static record, or what a `codec` owns. */
export function isOpaque(value: object): boolean {
  return isStatic(value) || !!foreign.classOf?.(value)
}

export function isId(value: unknown): value is Id {
  return typeof value === 'string' || Number.isFinite(value)
}

export function isString(value: unknown): value is string {
  return typeof value === 'string'
}

export function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value)
}

export function isFunction(value: unknown): value is (...parameters: unknown[]) => unknown {
  return typeof value === 'function'
}

export function isSynchronous(value: unknown): boolean {
  return isFunction(value) && value.constructor.name !== 'AsyncFunction'
}

export function prototypeOf(value: object): object | null {
  return Object.getPrototypeOf(value) as object | null
}

export function classNameOf(value: object): string {
  return prototypeOf(value)!.constructor.name
}

/**
 * The name of a built-in class, or `class Name` for a subclass or an app's own, which may be called `Set` too.
 * Unlike `instanceof`, it holds across frames and test sandboxes.
 */
export function kindOf(value: object): string {
  const prototype = prototypeOf(value)
  // The commonest kinds are spared the slow way below.
  if (prototype === Object.prototype) return 'Object'
  if (prototype === Array.prototype) return 'Array'
  if (prototype === Date.prototype) return 'Date'
  if (isPlain(value)) return 'Object'
  // A fake clock's dates are of a subclass, but give Date as their own constructor.
  const name = (value as { constructor?: { name: string } }).constructor?.name
  return name !== 'Object' && {}.toString.call(value) === `[object ${name}]` ? name! : `class ${classNameOf(value)}`
}

/** Reads a key that comes from users' data, which may be `constructor` or the like. */
export function own<V>(object: Readonly<Record<string, V>>, key: string): V | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined
}

/** Sets a key that comes from users' data: assigning `__proto__` would change the prototype. */
export function put<V>(object: Record<string, V>, key: string, value: V): void {
  if (key === '__proto__') {
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true })
  } else object[key] = value
}

/** A copy with only the keys that pass. */
export function pick<V>(object: Readonly<Record<string, V>>, passes: (key: string) => boolean): Record<string, V> {
  return Object.fromEntries(Object.entries(object).filter(([key]) => passes(key)))
}

/** A value as a list: null and undefined hold nothing. */
export function listOf(value: unknown): readonly unknown[] {
  return isArray(value) ? value : value == null ? [] : [value]
}

/** The value under `key`, which is made first if there is none. */
export function ensure<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => NoInfer<V>,
): V {
  let value = map.get(key)
  if (value === undefined) map.set(key, (value = make()))
  return value
}

/** Private fields cannot be listed, so only the source text tells that copying would drop some. */
export function hasPrivateField(type: object | null): boolean {
  return (
    isFunction(type) &&
    (/\bthis\.#\w/.test(Function.prototype.toString.call(type)) || hasPrivateField(prototypeOf(type)))
  )
}

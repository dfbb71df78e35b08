import { type Attributes, isArray, isFunction, isObject, isPlain, isStatic, own, prototypeOf } from './objects.js'

/** What stands for a rich value when comparing: a Date's text, a Map's entries, an instance's fields. */
function contents(value: Attributes): unknown {
  if (isFunction(value.toJSON)) return value.toJSON()
  return Symbol.iterator in value ? [...(value as Iterable<unknown>)] : { ...value }
}

/** Deep equality, in any key order. */
export function equal(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b) || isStatic(a) || isStatic(b)) return false
  if (isArray(a)) return isArray(b) && a.length === b.length && a.every((item, i) => equal(item, b[i]))
  if (!isPlain(a) || !isPlain(b)) {
    return prototypeOf(a)?.constructor.name === prototypeOf(b)?.constructor.name && equal(contents(a), contents(b))
  }
  const keys = Object.keys(a)
  return keys.length === Object.keys(b).length && keys.every((key) => Object.hasOwn(b, key) && equal(a[key], b[key]))
}

/** The keys whose value or presence differs between two objects. */
export function changedKeys(a: Attributes, b: Attributes): string[] {
  return Object.keys({ ...a, ...b }).filter(
    (key) => Object.hasOwn(a, key) !== Object.hasOwn(b, key) || !equal(own(a, key), own(b, key)),
  )
}

export function hashText(text: string, seed = 0): number {
  let result = seed
  for (let i = 0; i < text.length; i++) {
    result = Math.imul(result ^ text.charCodeAt(i), 0x5bd1e995)
    result ^= result >>> 15
  }
  // 30 bits stay a small integer, which engines store without allocating.
  return result >>> 2
}

/** A number that equal values share, and `7` and `'7'` too. Others rarely do. */
export function hash(value: unknown, seed = 1, depth = 0): number {
  if (!isObject(value)) return hashText(String(value), seed)
  if (isStatic(value)) return hash(value.id, seed)
  // Static data may hold cycles.
  if (depth > 8) return 0
  if (!isPlain(value) && !isArray(value)) return hash(contents(value), seed, depth + 1)
  let sum = 0
  for (const key of Object.keys(value)) sum += hash(value[key], hashText(key, seed), depth + 1)
  return sum & 0x3fffffff
}

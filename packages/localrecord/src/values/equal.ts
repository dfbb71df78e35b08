import { attempt } from '../errors.js'
import { toBase64 } from './base64.js'
import { foreign } from './foreign.js'
import { type Attributes, isArray, isFunction, isObject, isPlain, isStatic, kindOf, prototypeOf } from './objects.js'

/** What stands for a rich value when comparing: the same that would be stored for it. */
export function contentsOf(value: Attributes): unknown {
  // ArkType clones instances without their private fields. Such a clone has no contents.
  return attempt(() => {
    const type = foreign.firstClassOf?.(value)
    if (type) return type.toData(value)
    const kind = kindOf(value)
    if (kind === 'Date') return value.valueOf()
    if (kind === 'RegExp') return [value.source, value.flags]
    if (kind === 'Map' || kind === 'Set') return [...(value as unknown as Iterable<unknown>)]
    if (kind === 'Uint8Array') return toBase64(value as unknown as Uint8Array)
    return isFunction(value.toJSON) && 'fromJSON' in prototypeOf(value)!.constructor ? value.toJSON() : { ...value }
  })
}

/** Far deeper than anything that can be stored, so only a cycle in static data gets there. */
const CYCLE_DEPTH = 1000

/** Deep equality, in any key order. A static record or a cycle equals only itself. */
export function equal(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b) || depth > CYCLE_DEPTH) return false
  if (foreign.classOf?.(a) ?? foreign.classOf?.(b)) return foreign.areEqual!(a, b)
  if (isArray(a)) return isArray(b) && a.length === b.length && a.every((item, i) => equal(item, b[i], depth + 1))
  const kind = kindOf(a)
  if (kind !== kindOf(b) || isStatic(a) || isStatic(b)) return false
  if (kind !== 'Object') return equal(contentsOf(a), contentsOf(b), depth + 1)
  const keys = Object.keys(a)
  for (const key of keys) if (!Object.hasOwn(b, key) || !equal(a[key], b[key], depth + 1)) return false
  return keys.length === Object.keys(b).length
}

/** The keys whose value or presence differs between two objects. */
export function changedKeys(a: Attributes, b: Attributes): string[] {
  const changed = Object.keys(b).filter((key) => !Object.hasOwn(a, key) || !equal(a[key], b[key]))
  for (const key of Object.keys(a)) if (!Object.hasOwn(b, key)) changed.push(key)
  return changed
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
export function hash(given: unknown, seed = 1, ancestors?: object[]): number {
  const value = foreign.asMade?.(given) ?? given
  if (!isObject(value)) return hashText(String(value), seed)
  if (isStatic(value)) return hash(value.id, seed)
  // Static data may hold cycles.
  if (ancestors?.includes(value)) return 0
  const path = ancestors ?? []
  path.push(value)
  let sum = 0
  if (isPlain(value) || isArray(value)) {
    for (const key of Object.keys(value)) sum += hash(value[key], hashText(key, seed), path)
  } else sum = hash(contentsOf(value), seed, path)
  path.pop()
  return sum & 0x3fffffff
}

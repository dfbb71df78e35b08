import { changedKeys, equal } from '../values/equal.js'
import { type Attributes, isArray, isObject, isPlain, kindOf, own, put } from '../values/objects.js'

function typeOf(value: unknown): string {
  return isObject(value) ? kindOf(value) : value === null ? 'null' : typeof value
}

/** The stored element that `item` came from. It may have been moved, edited or both. */
function originOf(item: unknown, at: number, stored: readonly unknown[]): unknown {
  const distance = (other: unknown): number =>
    isPlain(item) && isPlain(other) ? changedKeys(item, other).length : equal(item, other) ? 0 : Infinity
  let origin = stored[at]
  let least = distance(origin)
  for (let i = 0; least && i < stored.length; i++) {
    const next = distance(stored[i])
    if (next < least) [origin, least] = [stored[i], next]
  }
  return origin
}

/**
 * The schema's output, but with the stored value wherever the input still holds it. So no transform runs twice,
 * and a stored field that the schema does not know is kept.
 */
export function keepStored(stored: unknown, input: unknown, output: unknown): unknown {
  const type = typeOf(input)
  // A value whose type the schema changes, such as text to a Date, was stored before that transform existed.
  if (stored === undefined || type !== typeOf(stored) || type !== typeOf(output)) return output
  if (isPlain(input)) {
    const [old, given] = [stored as Attributes, output as Attributes]
    const result: Attributes = {}
    for (const key of Object.keys({ ...input, ...given })) {
      if (Object.hasOwn(given, key)) put(result, key, keepStored(own(old, key), own(input, key), given[key]))
      else if (Object.hasOwn(old, key)) put(result, key, input[key])
    }
    return result
  }
  if (isArray(input) || type === 'Set' || type === 'Map') {
    const [olds, items, outputs] = [stored, input, output].map((list) => [...(list as Iterable<unknown>)]) as [
      unknown[],
      unknown[],
      unknown[],
    ]
    if (items.length === outputs.length && !equal(items, outputs)) {
      const origin = (item: unknown, i: number): unknown =>
        type === 'Map'
          ? olds.find((pair) => equal((pair as unknown[])[0], (item as unknown[])[0]))
          : originOf(item, i, olds)
      const kept = items.map((item, i) => keepStored(origin(item, i), item, outputs[i]))
      return type === 'Set' ? new Set(kept) : type === 'Map' ? new Map(kept as [unknown, unknown][]) : kept
    }
  }
  return equal(stored, input) ? input : output
}

import { changedKeys, equal } from '../values/equal.js'
import { type Attributes, isArray, isObject, isPlain, kindOf, own, put } from '../values/objects.js'

function typeOf(value: unknown): string {
  return isObject(value) ? kindOf(value) : value === null ? 'null' : typeof value
}

/** The stored element that each item came from. It may have been moved, edited or both. */
function originsOf(items: readonly unknown[], stored: readonly unknown[]): unknown[] {
  const isIn = (list: readonly unknown[], item: unknown, at: number): boolean =>
    equal(list[at], item) || list.some((other) => equal(other, item))
  // An element that is still there as it was is not where an edited one came from.
  const left = stored.flatMap((old, at) => (isIn(items, old, at) ? [] : { old, at }))
  return items.map((item, i) => {
    if (isIn(stored, item, i)) return item
    const distance = ({ old, at }: (typeof left)[number]): number =>
      (isPlain(item) && isPlain(old) ? changedKeys(item, old).length : 0) + Number(at !== i) / 2
    return left.length ? left.reduce((best, next) => (distance(next) < distance(best) ? next : best)).old : undefined
  })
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
      const keyOf = (pair: unknown): unknown => (pair as unknown[])[0]
      const origins =
        type === 'Map'
          ? items.map((item) => olds.find((old) => equal(keyOf(old), keyOf(item))))
          : originsOf(items, olds)
      const kept = items.map((item, i) => keepStored(origins[i], item, outputs[i]))
      return type === 'Set' ? new Set(kept) : type === 'Map' ? new Map(kept as [unknown, unknown][]) : kept
    }
  }
  return equal(stored, input) ? input : output
}

import { equal } from '../values/equal.js'
import { type Attributes, isArray, isPlain, own, put } from '../values/objects.js'

/**
 * The schema's output, but with the stored value wherever the input still holds it. So no transform runs twice,
 * and a stored field that the schema does not know is kept.
 */
export function keepStored(stored: unknown, input: unknown, output: unknown): unknown {
  if (stored === undefined) return output
  if (isPlain(stored) && isPlain(input) && isPlain(output)) {
    const result: Attributes = {}
    for (const key of Object.keys({ ...input, ...output })) {
      const old = own(stored, key)
      if (Object.hasOwn(output, key) || (Object.hasOwn(stored, key) && equal(old, input[key]))) {
        put(result, key, Object.hasOwn(output, key) ? keepStored(old, own(input, key), output[key]) : old)
      }
    }
    return result
  }
  if (isArray(stored) && isArray(input) && isArray(output) && input.length === output.length) {
    return input.map((item, i) => {
      // An element may have moved.
      const old = equal(stored[i], item) ? item : (stored.find((candidate) => equal(candidate, item)) ?? stored[i])
      return keepStored(old, item, output[i])
    })
  }
  // A value whose type the schema changes, such as text to a Date, was stored before that transform existed.
  return equal(stored, input) && typeof input === typeof output ? input : output
}

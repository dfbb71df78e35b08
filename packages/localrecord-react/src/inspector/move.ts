// What becomes of an object's values when it moves to another variant.
import { blank } from './blank.js'
import type { Field, Fields } from './fields.js'
import type { Values } from './sources.js'
import { isPlain } from './text.js'
import { accepts, nearestVariant } from './variants.js'

/** A value as `field` can hold it. `others` are the fields of that name in the variants that it may come from. */
function carry(value: unknown, field: Field, others: readonly Field[]): unknown {
  if (field.isGuess) return value
  // One that no variant accepts is damage, or half typed, and stays on show.
  const isForeign = !accepts(field, value) && others.some((other) => accepts(other, value))
  if (field.kind === 'object' && isPlain(value)) {
    const variants = field.variants()
    // A union of its own stays as the user has set it.
    if (variants.length > 1 && !isForeign) return value
    const origins = others.flatMap((other) => (other.kind === 'object' ? other.variants() : []))
    return moveTo(nearestVariant(variants, value), origins)(value)
  }
  if (field.kind === 'array' && field.item().kind === 'object' && Array.isArray(value) && value.every(isPlain)) {
    const items = others.flatMap((other) => (other.kind === 'array' ? [other.item()] : []))
    return value.map((item) => carry(item, field.item(), items))
  }
  return isForeign ? blank(field) : value
}

/** Drops the fields that only other variants have, and adds the target's. What no variant knows stays. */
export function moveTo(target: Fields, variants: readonly Fields[]): (object: Readonly<Values>) => Values {
  const declared = (key: string): Field[] => variants.flatMap((fields) => fields.get(key) ?? [])
  return (object) => {
    const moved = new Map(Object.entries(object).filter(([key]) => target.has(key) || !declared(key).length))
    for (const [key, field] of target) {
      const held = moved.get(key)
      const value = held === undefined ? blank(field) : carry(held, field, declared(key))
      if (value === undefined) moved.delete(key)
      else moved.set(key, value)
    }
    return Object.fromEntries(moved)
  }
}

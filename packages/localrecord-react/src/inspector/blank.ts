import type { Field, Fields } from './fields.js'
import type { Values } from './sources.js'
import { startingVariant } from './variants.js'

/** What a new value starts as. Undefined leaves it out. */
export function blank(field: Field, isWanted = false): unknown {
  if (field.initial !== undefined) return field.initial
  if (!isWanted && (field.optional || field.nullable)) return field.optional ? undefined : null
  if (field.kind === 'object') return blankObject(startingVariant(field.variants()))
  if (field.kind === 'array') return []
  if (field.kind === 'enum') return field.choices.length ? field.choices[0] : null
  return { text: '', unknown: '', boolean: false }[field.kind as string]
}

function blankObject(fields: Fields): Values {
  return Object.fromEntries(
    [...fields].map(([key, field]) => [key, blank(field)] as const).filter(([, value]) => value !== undefined),
  )
}

// The fields that a JSON Schema declares.
import type { Field, Fields, Variants } from './fields.js'
import { alternativesOf, listedIn, type Schema } from './json-schema.js'

function numberField(schema: Schema): Field {
  const isWhole = schema.type === 'integer'
  const bound = (inclusive?: number, exclusive?: number, inward = 0): number | undefined => {
    const value = exclusive === undefined ? inclusive : exclusive + (isWhole ? inward : 0)
    return Math.abs(value ?? 0) < Number.MAX_SAFE_INTEGER ? value : undefined
  }
  const step = schema.multipleOf ?? (isWhole ? 1 : undefined)
  return {
    kind: 'number',
    min: bound(schema.minimum, schema.exclusiveMinimum, 1),
    max: bound(schema.maximum, schema.exclusiveMaximum, -1),
    step,
  }
}

/** An object's fields, less those that it forbids. Nothing if it needs one of those, as no value can then be of it. */
function variantFrom({ properties = {}, required = [] }: Schema, root: Schema): Fields[] {
  const fields = new Map<string, Field>()
  for (const [key, schema] of Object.entries(properties)) {
    const alternatives = alternativesOf(schema, root)
    const optional = !required.includes(key)
    if (alternatives.length) fields.set(key, { ...fieldFrom(alternatives, root), optional })
    else if (!optional) return []
  }
  return [fields]
}

function variantsFrom(alternatives: readonly Schema[], root: Schema): Variants {
  const [first = new Map<string, Field>(), ...others] = alternatives.flatMap((schema) => variantFrom(schema, root))
  return [first, ...others]
}

function kindFrom(options: readonly Schema[], root: Schema): Field {
  // Functions, since a schema may be recursive.
  if (options.every(({ type }) => type === 'object'))
    return { kind: 'object', variants: () => variantsFrom(options, root) }
  const schema = options.length === 1 ? options[0]! : {}
  if (schema['x-type']) return { kind: schema['x-type'] === 'Date' ? 'date' : 'bigint' }
  if (schema.type === 'string') return { kind: 'text' }
  if (schema.type === 'boolean') return { kind: 'boolean' }
  if (schema.type === 'number' || schema.type === 'integer') return numberField(schema)
  if (schema.type !== 'array') return { kind: 'unknown' }
  return { kind: 'array', item: () => fieldFrom(alternativesOf(schema.items ?? {}, root), root) }
}

/** Every value that these allow, if they can be listed. A boolean alone is better off as a checkbox. */
function choicesFrom(options: readonly Schema[]): unknown[] | undefined {
  const lists = options.map(
    (option) => listedIn(option) ?? (option.type === 'boolean' && options.length > 1 ? [true, false] : undefined),
  )
  return lists.includes(undefined) ? undefined : [...new Set(lists.flat())].filter((choice) => choice !== null)
}

function initialFrom(alternatives: readonly Schema[]): unknown {
  const initial = alternatives[0]?.default
  // A default in its JSON form may have lost Dates and Sets, so all but the simplest are left to the schema.
  const isSimple = typeof initial !== 'object' && !alternatives.some((schema) => schema['x-type'])
  return isSimple && alternatives.every((schema) => schema.default === initial) ? initial : undefined
}

function fieldFrom(alternatives: readonly Schema[], root: Schema): Field {
  const options = alternatives.filter((schema) => listedIn(schema)?.some((value) => value !== null) ?? true)
  const nullable = options.length < alternatives.length || options.some((schema) => listedIn(schema)?.includes(null))
  const traits = { nullable, initial: initialFrom(alternatives) }
  const choices = choicesFrom(options)
  return choices ? { ...traits, kind: 'enum', choices } : { ...traits, ...kindFrom(options, root) }
}

/** The variants of the record that a schema describes. */
export function declaredIn(root: Schema): Variants {
  return variantsFrom(
    alternativesOf(root, root).filter(({ type = 'object' }) => type === 'object'),
    root,
  )
}

// Which variant of a union a value is of.
import { type Field, type Fields, fitted } from './fields.js'
import type { Values } from './sources.js'
import { isPlain, own } from './text.js'

/** Whether a value is of the field's kind, all the way down. Bounds and refinements are the schema's to judge. */
export function accepts(field: Field, value: unknown): boolean {
  if (field.kind === 'unknown' || field.isGuess) return true
  if (value == null) return !!(value === null ? field.nullable : field.optional)
  if (field.kind === 'enum') return field.choices.includes(value)
  if (field.kind === 'array') return Array.isArray(value) && value.every((item) => accepts(field.item(), item))
  if (field.kind === 'object') return isPlain(value) && field.variants().some((fields) => satisfies(value, fields))
  return fitted(field, value) === field
}

function satisfies(values: Readonly<Values>, fields: Fields): boolean {
  return [...fields].every(([key, field]) => accepts(field, own(values, key)))
}

/** The few values that a field can have, or nothing if they are not few. */
function choicesOf(field: Field | undefined): unknown[] | undefined {
  const listed = field?.kind === 'enum' ? field.choices : field?.kind === 'boolean' ? [true, false] : undefined
  return listed && [...listed, ...(field?.nullable ? [null] : [])]
}

function splits(variants: readonly Fields[], key: string): boolean {
  const lists = variants.map((fields) => choicesOf(fields.get(key)))
  if (!lists.every((list) => list !== undefined)) return false
  const pairs = lists.flatMap((a) =>
    lists.map((b) => ({ size: a.length, common: a.filter((choice) => b.includes(choice)).length })),
  )
  // Any two variants have the same values or none in common, and some two have none.
  return pairs.every(({ size, common }) => common === size || !common) && pairs.some(({ common }) => !common)
}

/** The field whose value sorts the variants into groups. JSON Schema does not name it. */
export function discriminatorOf(variants: readonly Fields[]): string | undefined {
  return variants.length > 1 ? [...variants[0]!.keys()].find((key) => splits(variants, key)) : undefined
}

/** One input for the values that a discriminator has in all of the variants. */
function inputFor(variants: readonly Fields[], key: string): Field {
  const fields = variants.map((variant) => variant.get(key)!)
  const choices = new Set(fields.flatMap(choicesOf))
  const optional = fields.some((field) => field.optional && field.initial === undefined)
  return { kind: 'enum', nullable: choices.delete(null), optional, choices: [...choices] }
}

export interface Narrowing {
  /** Those that were asked, outermost first. */
  readonly discriminators: Fields
  /** The variants that they leave. */
  readonly rivals: readonly Fields[]
  /** The last one's key, if its value is that of no variant. */
  readonly unanswered?: string
}

/** Follows the discriminators as far as the values lead. */
export function narrow(variants: readonly Fields[], values: Readonly<Values>): Narrowing {
  const key = discriminatorOf(variants)
  if (key === undefined) return { discriminators: new Map(), rivals: variants }
  const discriminators = new Map([[key, inputFor(variants, key)]])
  const group = variants.filter((fields) => accepts(fields.get(key)!, own(values, key)))
  // Where every variant may leave it out, its absence says nothing.
  if (!group.length || group.length === variants.length) return { discriminators, rivals: variants, unanswered: key }
  const inner = narrow(group, values)
  return { ...inner, discriminators: new Map([...discriminators, ...inner.discriminators]) }
}

function closeness(fields: Fields, values: Readonly<Values>): number {
  const held = [...fields].filter(([key]) => own(values, key) !== undefined)
  const right = held.filter(([key, field]) => accepts(field, values[key])).length
  // Above all others come those that need no mending. Then a value of the wrong kind still counts for something.
  return (held.length && satisfies(values, fields) ? 1e6 : 0) + held.length + right
}

/** The variant that the values are of, or else come nearest to. The first of equals, as a union tries them in order. */
export function nearestVariant(variants: readonly Fields[], values: Readonly<Values>): Fields {
  const { rivals, unanswered } = narrow(variants, values)
  if (rivals.length === 1 || unanswered !== undefined) return startingVariant(rivals)
  const scores = rivals.map((fields) => closeness(fields, values))
  return rivals[scores.indexOf(Math.max(...scores))]!
}

/** The variant of a new object: the one whose discriminator has a default, or else the first. */
export function startingVariant(variants: readonly Fields[]): Fields {
  const key = discriminatorOf(variants)
  if (key === undefined) return variants[0]!
  const preferred = variants.filter((fields) => fields.get(key)!.initial !== undefined)
  return preferred.length && preferred.length < variants.length ? startingVariant(preferred) : variants[0]!
}

/** The fields that every variant has. */
export function sharedFields(variants: readonly Fields[]): Fields {
  return new Map([...variants[0]!].filter(([key]) => variants.every((fields) => fields.has(key))))
}

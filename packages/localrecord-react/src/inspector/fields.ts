// The kinds of input, and which of them a value gets where no schema says.
import type { Source, Values } from './sources.js'
import { isPlain, isStoredFile, own } from './text.js'

interface Traits {
  readonly nullable?: boolean
  readonly optional?: boolean
  readonly initial?: unknown
  /** Whether other records gave the kind, where the schema does not say. It picks an input, and rules out no value. */
  readonly isGuess?: boolean
}

export type Field = Traits &
  (
    | { readonly kind: 'text' | 'boolean' | 'date' | 'bigint' | 'file' | 'opaque' }
    | {
        readonly kind: 'number'
        readonly min?: number | undefined
        readonly max?: number | undefined
        readonly step?: number | undefined
      }
    | { readonly kind: 'enum'; readonly choices: readonly unknown[] }
    | { readonly kind: 'reference'; readonly to: Source }
    | { readonly kind: 'array'; readonly item: () => Field }
    | { readonly kind: 'object'; readonly variants: () => Variants }
    /** Only the value can tell. */
    | { readonly kind: 'unknown' }
  )

export type Fields = ReadonlyMap<string, Field>

/** The sets of fields that an object may have: one, unless its schema is a union. */
export type Variants = readonly [Fields, ...Fields[]]

/** The kinds to choose from where no schema says which. */
export const BASIC_KINDS = ['text', 'number', 'boolean', 'date'] as const

export function fieldsFromValues(objects: readonly Values[]): Map<string, Field> {
  const keys = new Set(objects.flatMap((object) => Object.keys(object)))
  return new Map([...keys].map((key) => [key, fromValues(objects.map((object) => own(object, key)))]))
}

export function fromValues(values: readonly unknown[]): Field {
  const traits = { nullable: values.includes(null), optional: values.includes(undefined) }
  const value = values.find((item) => item != null) ?? ''
  if (Array.isArray(value))
    return { ...traits, kind: 'array', item: () => fromValues(values.filter(Array.isArray).flat()) }
  if (isStoredFile(value)) return { ...traits, kind: 'file' }
  if (isPlain(value)) return { ...traits, kind: 'object', variants: () => [fieldsFromValues(values.filter(isPlain))] }
  const kinds: Record<string, 'text' | 'number' | 'boolean' | 'bigint'> = {
    string: 'text',
    number: 'number',
    boolean: 'boolean',
    bigint: 'bigint',
  }
  // A number input cannot show these.
  if (typeof value === 'number' && !Number.isFinite(value)) return { ...traits, kind: 'opaque' }
  return { ...traits, kind: value instanceof Date ? 'date' : (kinds[typeof value] ?? 'opaque') }
}

/** The field for this very value, which in a loose collection may not be of the kind that the others are. */
export function fitted(field: Field, value: unknown): Field {
  if (field.kind === 'enum' || (value == null && field.kind !== 'unknown')) return field
  const actual = fromValues([value])
  const fits =
    actual.kind === field.kind || (field.kind === 'reference' && (actual.kind === 'text' || actual.kind === 'number'))
  return fits ? field : { ...actual, nullable: !!field.nullable, optional: !!field.optional }
}

// What kind of input each value gets: from the JSON Schema where there is one, else from the values themselves.
import { ArgumentError, jsonSchemaOf, type Reference } from 'localrecord'
import { type Source, targetOf, type Values } from './sources.js'
import { isPlain, own } from './text.js'

interface Traits {
  readonly nullable?: boolean
  readonly optional?: boolean
  readonly initial?: unknown
}

export type Field = Traits &
  (
    | { readonly kind: 'text' | 'boolean' | 'date' | 'bigint' | 'opaque' }
    | {
        readonly kind: 'number'
        readonly min?: number | undefined
        readonly max?: number | undefined
        readonly step?: number | undefined
      }
    | { readonly kind: 'enum'; readonly choices: readonly unknown[] }
    | { readonly kind: 'reference'; readonly to: Source }
    | { readonly kind: 'array'; readonly item: () => Field }
    | { readonly kind: 'object'; readonly fields: () => Fields }
    /** Only the value can tell. */
    | { readonly kind: 'unknown' }
  )

export type Fields = ReadonlyMap<string, Field>

/** The kinds to choose from where no schema says which. */
export const BASIC_KINDS = ['text', 'number', 'boolean', 'date'] as const

interface Schema {
  readonly type?: string | string[]
  readonly $ref?: string
  readonly anyOf?: Schema[]
  readonly oneOf?: Schema[]
  readonly enum?: unknown[]
  readonly const?: unknown
  readonly default?: unknown
  readonly minimum?: number
  readonly maximum?: number
  readonly exclusiveMinimum?: number
  readonly exclusiveMaximum?: number
  readonly multipleOf?: number
  readonly items?: Schema
  readonly properties?: Record<string, Schema>
  readonly required?: string[]
  readonly 'x-type'?: string
}

/** How many records are looked at to learn the fields of a source with no schema. */
const SAMPLE = 200

function resolve(schema: Schema | boolean, root: Schema): Schema {
  // `true` and `false` are schemas too, as for what may follow a tuple's items.
  if (typeof schema === 'boolean') return {}
  const steps = schema.$ref?.split('/').slice(1)
  return steps ? { ...(steps.reduce<unknown>(own, root) as Schema | undefined), ...schema } : schema
}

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

function propertiesOf({ properties = {}, required = [] }: Schema, root: Schema): Map<string, Field> {
  return new Map(
    Object.entries(properties).map(([key, schema]) => [
      key,
      { ...fromSchema(schema, root), optional: !required.includes(key) },
    ]),
  )
}

function kindFrom(schema: Schema, root: Schema): Field {
  if (schema['x-type']) return { kind: schema['x-type'] === 'Date' ? 'date' : 'bigint' }
  if (schema.type === 'string') return { kind: 'text' }
  if (schema.type === 'boolean') return { kind: 'boolean' }
  if (schema.type === 'number' || schema.type === 'integer') return numberField(schema)
  // Functions, since a schema may be recursive.
  if (schema.type === 'array') return { kind: 'array', item: () => fromSchema(schema.items ?? {}, root) }
  return schema.type === 'object' ? { kind: 'object', fields: () => propertiesOf(schema, root) } : { kind: 'unknown' }
}

function fromSchema(given: Schema, root: Schema): Field {
  const schema = resolve(given, root)
  const members =
    schema.anyOf ??
    schema.oneOf ??
    (Array.isArray(schema.type) ? schema.type.map((type) => ({ ...schema, type })) : [schema])
  const options = members.map((member) => resolve(member, root)).filter(({ type }) => type !== 'null')
  const choices = options.flatMap((option) => option.enum ?? ('const' in option ? [option.const] : [undefined]))
  // A default in its JSON form may have lost Dates and Sets, so all but the simplest are left to the schema.
  const initial =
    typeof schema.default === 'object' || schema['x-type'] || options.some((option) => option['x-type'])
      ? undefined
      : schema.default
  const traits = { nullable: options.length < members.length || choices.includes(null), initial }
  if (!choices.includes(undefined))
    return { ...traits, kind: 'enum', choices: choices.filter((choice) => choice !== null) }
  return { ...(options.length === 1 ? kindFrom(options[0]!, root) : { kind: 'unknown' }), ...traits }
}

function fieldsFromValues(objects: readonly Values[]): Map<string, Field> {
  const keys = new Set(objects.flatMap((object) => Object.keys(object)))
  return new Map([...keys].map((key) => [key, fromValues(objects.map((object) => own(object, key)))]))
}

function fromValues(values: readonly unknown[]): Field {
  const traits = { nullable: values.includes(null), optional: values.includes(undefined) }
  const value = values.find((item) => item != null) ?? ''
  if (Array.isArray(value))
    return { ...traits, kind: 'array', item: () => fromValues(values.filter(Array.isArray).flat()) }
  if (isPlain(value)) return { ...traits, kind: 'object', fields: () => fieldsFromValues(values.filter(isPlain)) }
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

function schemaOf(source: Source): Schema | undefined {
  try {
    return jsonSchemaOf(source as never)
  } catch (error) {
    if (error instanceof ArgumentError) return undefined
    throw error
  }
}

/** The fields of a source, but for its id. */
export function fieldsOf(source: Source): Fields {
  const { defaults = {}, references = {} } = source.options
  const schema = schemaOf(source)
  const seen = fieldsFromValues([
    ...source
      .query()
      .first(SAMPLE)
      .map((record) => ({ ...record })),
    ...(source.count() ? [] : [defaults]),
  ])
  const fields = schema ? propertiesOf(resolve(schema, schema), schema) : new Map<string, Field>()
  for (const [key, field] of seen) {
    const declared = fields.get(key)
    if (!declared || declared.kind === 'unknown')
      fields.set(key, schema ? ({ ...field, optional: true, ...declared, kind: field.kind } as Field) : field)
  }
  for (const [key, reference] of Object.entries(references as Record<string, Reference>)) {
    const picker: Field = { kind: 'reference', to: targetOf(reference) }
    const field = fields.get(key) ?? { kind: 'text', optional: true }
    fields.set(
      key,
      field.kind === 'array'
        ? { ...field, item: () => picker }
        : { ...field, ...picker, nullable: !schema || !!field.nullable },
    )
  }
  for (const [key, initial] of Object.entries(defaults))
    fields.set(key, { ...(fields.get(key) ?? fromValues([initial])), initial })
  fields.delete('id')
  return fields
}

/** What a new value starts as. Undefined leaves it out. */
export function blank(field: Field, isWanted = false): unknown {
  if (field.initial !== undefined) return field.initial
  if (!isWanted && (field.optional || field.nullable)) return field.optional ? undefined : null
  if (field.kind === 'object') return blankObject(field.fields())
  if (field.kind === 'array') return []
  if (field.kind === 'enum') return field.choices[0]
  return { text: '', unknown: '', boolean: false }[field.kind as string]
}

export function blankObject(fields: Fields): Values {
  return Object.fromEntries(
    [...fields].map(([key, field]) => [key, blank(field)] as const).filter(([, value]) => value !== undefined),
  )
}

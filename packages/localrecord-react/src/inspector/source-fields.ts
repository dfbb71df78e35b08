// A source's fields: from its JSON Schema where there is one, and from its records, references and defaults.
import { jsonSchemaOf, type Reference } from 'localrecord'
import { type Field, type Fields, fieldsFromValues, fromValues, type Variants } from './fields.js'
import { declaredIn } from './schema-fields.js'
import { type Source, targetOf, type Values } from './sources.js'
import { accepts, nearestVariant } from './variants.js'

/** How many records are looked at to learn the fields of a source with no schema. */
const SAMPLE = 200

/** The variants that a source's schema declares, if it can be written as JSON Schema. */
export function declaredBy(source: Source): Variants | undefined {
  try {
    return declaredIn(jsonSchemaOf(source as never))
  } catch {
    // A schema library that cannot write its JSON Schema must not keep the records from being browsed and edited.
    return undefined
  }
}

/** A variant's fields, with the kinds that its records show where the schema does not say, and those that no variant has. */
function withSeen(variant: Fields, declared: Variants, records: readonly Values[]): Map<string, Field> {
  const fields = new Map(variant)
  for (const [key, seen] of fieldsFromValues(records))
    if (!declared.some((other) => other.has(key))) fields.set(key, { ...seen, optional: true, isGuess: true })
  if (![...variant.values()].some(({ kind }) => kind === 'unknown')) return fields
  for (const [key, seen] of fieldsFromValues(
    records.filter((record) => nearestVariant(declared, record) === variant),
  )) {
    const field = variant.get(key)
    if (field?.kind === 'unknown') fields.set(key, { ...seen, ...field, kind: seen.kind, isGuess: true } as Field)
  }
  return fields
}

/** The fields of each of a source's variants, but for the id. */
export function variantsOf(source: Source): Variants {
  const { defaults = {}, references = {} } = source.options
  const declared = declaredBy(source)
  const sample = source.query().first(SAMPLE)
  const records = sample.length ? sample.map((record) => ({ ...record })) : [defaults]
  const variants = declared?.map((variant) => withSeen(variant, declared, records)) ?? [fieldsFromValues(records)]
  /** The variants that have a field, or all if none has. */
  function owners(key: string): Map<string, Field>[] {
    const found = variants.filter((fields) => fields.has(key))
    return found.length ? found : variants
  }

  for (const [key, reference] of Object.entries(references as Record<string, Reference>)) {
    const picker: Field = { kind: 'reference', to: targetOf(reference) }
    for (const fields of owners(key)) {
      const field = fields.get(key) ?? { kind: 'text', optional: true }
      fields.set(
        key,
        field.kind === 'array'
          ? { ...field, item: () => picker }
          : { ...field, ...picker, nullable: !declared || !!field.nullable },
      )
    }
  }
  for (const [key, initial] of Object.entries(defaults)) {
    for (const fields of owners(key)) {
      const field = fields.get(key) ?? fromValues([initial])
      // A default may suit only some variants, as a discriminator's does.
      if (variants.length === 1 || accepts(field, initial)) fields.set(key, { ...field, initial })
    }
  }
  for (const fields of variants) fields.delete('id')
  return [variants[0]!, ...variants.slice(1)]
}

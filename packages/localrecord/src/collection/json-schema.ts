import type { StandardJSONSchemaV1 } from '@standard-schema/spec'
import { refuse } from '../errors.js'
import { TABLE } from '../query/table.js'
import { openSource } from './sources.js'
import type { AnySource } from './types.js'

/** A JSON Schema document. */
export type JsonSchema = Record<string, unknown>

const DATE = { type: 'string', format: 'date-time' }

/** Marks the strings that stand for a `Date`, so that a form can tell them from ISO text. */
const DATE_MARK = { 'x-type': 'Date' }

interface ZodContext {
  readonly zodSchema: { readonly _zod: { readonly def: { readonly type: string } } }
  readonly jsonSchema: JsonSchema
}

/** JSON has no Dates, and each library has its own way to be told what to write for one. */
const LIBRARY_OPTIONS: Record<string, Record<string, unknown>> = {
  zod: {
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }: ZodContext): void {
      // oxlint-disable-next-line no-underscore-dangle
      if (zodSchema._zod.def.type === 'date') Object.assign(jsonSchema, DATE, DATE_MARK)
    },
  },
  valibot: {
    errorMode: 'ignore',
    overrideSchema: ({ valibotSchema }: { valibotSchema: { type: string } }): JsonSchema | undefined =>
      valibotSchema.type === 'date' ? { ...DATE, ...DATE_MARK } : undefined,
  },
  arktype: {
    fallback: {
      date: ({ base }: { base: JsonSchema }): JsonSchema => ({ ...base, ...DATE, ...DATE_MARK }),
      default: ({ base }: { base: JsonSchema }): JsonSchema => base,
    },
  },
}

/**
 * The JSON Schema (draft 2020-12) of what a collection or static table takes, from a schema that implements
 * Standard JSON Schema. A Date is `{ type: 'string', format: 'date-time', 'x-type': 'Date' }`.
 *
 * @example
 * jsonSchemaOf(contacts).properties
 */
export function jsonSchemaOf(source: AnySource): JsonSchema {
  const { options, [TABLE]: table } = openSource(source, 'jsonSchemaOf')
  const standard = options.schema?.['~standard'] as Partial<StandardJSONSchemaV1.Props> | undefined
  if (!standard) refuse(table.label, 'jsonSchemaOf needs the schema option.')
  if (!standard.jsonSchema) {
    refuse(
      table.label,
      'the schema does not implement Standard JSON Schema. For Valibot, wrap it in toStandardJsonSchema().',
    )
  }
  // A schema accepts its own output, so its input side describes the stored records too.
  return standard.jsonSchema.input({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS[standard.vendor!] })
}

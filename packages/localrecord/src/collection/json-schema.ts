import type { StandardJSONSchemaV1 } from '@standard-schema/spec'
import { refuse } from '../errors.js'
import { openSource } from './sources.js'
import type { AnySource } from './types.js'

/** A JSON Schema document. */
export type JsonSchema = Record<string, unknown>

/** `x-type` lets a form tell these from ISO text and from plain integers. */
const RICH: Record<string, JsonSchema | undefined> = {
  date: { type: 'string', format: 'date-time', 'x-type': 'Date' },
  bigint: { type: 'integer', 'x-type': 'BigInt' },
}

interface ZodContext {
  readonly zodSchema: { readonly _zod: { readonly def: { readonly type: string } } }
  readonly jsonSchema: JsonSchema
}

/** JSON has no Dates, and each library has its own way to be told what to write for one. */
const LIBRARY_OPTIONS: Record<string, Record<string, unknown>> = {
  zod: {
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }: ZodContext): void {
      Object.assign(jsonSchema, RICH[zodSchema._zod.def.type])
    },
  },
  valibot: {
    errorMode: 'ignore',
    overrideSchema: ({ valibotSchema }: { valibotSchema: { type: string } }): JsonSchema | undefined =>
      RICH[valibotSchema.type] && { ...RICH[valibotSchema.type] },
  },
  arktype: {
    fallback: {
      date: ({ base }: { base: JsonSchema }): JsonSchema => ({ ...base, ...RICH.date }),
      domain: ({ base, domain }: { base: JsonSchema; domain: string }): JsonSchema => ({ ...base, ...RICH[domain] }),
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
  const { options, table } = openSource(source, 'jsonSchemaOf')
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

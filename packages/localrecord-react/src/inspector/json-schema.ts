// Reads JSON Schema as Zod, Valibot and ArkType write it.
import { own } from './text.js'

export interface Schema {
  readonly type?: string | string[] | undefined
  readonly $ref?: string
  readonly anyOf?: Schema[]
  readonly oneOf?: Schema[]
  readonly allOf?: Schema[]
  readonly not?: Schema
  readonly enum?: unknown[] | undefined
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

/** The values that a schema allows, if it lists them. */
export function listedIn(schema: Schema): unknown[] | undefined {
  return schema.enum ?? ('const' in schema ? [schema.const] : schema.type === 'null' ? [null] : undefined)
}

function follow(ref: string, root: Schema): Schema {
  const steps = ref.split('/').map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
  return (steps.slice(1).reduce<unknown>(own, root) as Schema | undefined) ?? {}
}

/** What satisfies both, or nothing if they contradict each other. */
function both(a: Schema, b: Schema): Schema[] {
  const types = new Set([a.type, b.type].filter(Boolean))
  if (types.has('integer')) types.delete('number')
  const [left, right] = [listedIn(a), listedIn(b)]
  const listed = left && right ? left.filter((value) => right.includes(value)) : (left ?? right)
  if (types.size > 1 || listed?.length === 0) return []
  const properties = new Map(Object.entries(a.properties ?? {}))
  for (const [key, schema] of Object.entries(b.properties ?? {}))
    properties.set(key, properties.has(key) ? { allOf: [properties.get(key)!, schema] } : schema)
  const required = [...(a.required ?? []), ...(b.required ?? [])]
  return [{ ...b, ...a, type: [...types][0], enum: listed, properties: Object.fromEntries(properties), required }]
}

/** The simple schemas of which a value must satisfy one: references followed, unions flattened, intersections merged. */
export function alternativesOf(schema: Schema | boolean, root: Schema, followed: readonly string[] = []): Schema[] {
  // `true` and `false` are schemas too, as for what may follow a tuple's items.
  if (typeof schema === 'boolean') return [{}]
  const { $ref, anyOf, oneOf, allOf = [], ...rest } = schema
  const isNever = rest.not !== undefined && !Object.keys(rest.not).length
  if (isNever || ($ref !== undefined && followed.includes($ref))) return []
  const expand = (member: Schema): Schema[] => alternativesOf(member, root, followed)
  const demands = [
    ...($ref === undefined ? [] : [alternativesOf(follow($ref, root), root, [...followed, $ref])]),
    ...[anyOf, oneOf].flatMap((members) => (members ? [members.flatMap(expand)] : [])),
    ...allOf.map(expand),
  ]
  return demands.reduce(
    (found, demand) => found.flatMap((a) => demand.flatMap((b) => both(a, b))),
    Array.isArray(rest.type) ? rest.type.map((type) => ({ ...rest, type })) : [rest],
  )
}

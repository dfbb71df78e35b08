import type { StandardSchemaV1 } from '@standard-schema/spec'
import { refuse, ValidationError } from '../errors.js'
import { TABLE } from '../query/table.js'
import type { HasTable } from '../query/types.js'
import { freeze } from '../values/freeze.js'
import {
  type AnyRecord,
  type Attributes,
  type Id,
  isArray,
  isObject,
  isPlain,
  isStatic,
  kindOf,
  own,
  put,
} from '../values/objects.js'
import { checker } from '../values/schema.js'
import { markStatic, StaticTable } from './static-source.js'
import type { DeepReadonly } from './types.js'

/** A row of a static table: deeply read-only, with one of the table's ids. */
export type StaticRow<Row, I> = { readonly id: I } & DeepReadonly<WithoutId<Row>>

type WithoutId<Row> = Row extends unknown ? { [K in keyof Row as Exclude<K, 'id'>]: Row[K] } : never

/** The rows of a table: an array of rows with ids, or an object of rows by id. */
export type Rows<Row, I extends Id> = readonly (Row & { readonly id: I })[] | { readonly [K in I]: Row }

/** The options of `staticTable`. */
export interface StaticTableOptions<Defaults = object, Schema = StandardSchemaV1> {
  /** A synchronous Standard Schema that each row must pass. Its output is what the table holds. */
  readonly schema?: Schema
  /** Values for the fields that a row leaves out. */
  readonly defaults?: Defaults
  /** The fields that hold ids of other records. `checkIntegrity` checks them. */
  readonly references?: Readonly<Record<string, { readonly to: HasTable | (() => unknown) }>>
}

/** A row as the table holds it: the schema's output, or else the row with its defaults filled in. */
type Completed<Row, Defaults, Schema> = [Schema] extends [StandardSchemaV1]
  ? StandardSchemaV1.InferOutput<Schema>
  : [keyof Defaults] extends [never]
    ? Row
    : Row extends unknown
      ? Omit<Row, keyof Defaults> & {
          [K in keyof Defaults]: Defaults[K] | (K extends keyof Row ? Exclude<Row[K], undefined> : never)
        }
      : never

type Checked<Schema, Defaults> = [Schema] extends [StandardSchemaV1]
  ? Omit<StandardSchemaV1.InferInput<Schema>, keyof Defaults>
  : unknown

/** Copies what would otherwise be frozen in the caller's hands. Functions, instances and static records are shared. */
function copy(value: unknown, copies = new Map<object, unknown>()): unknown {
  if (!isObject(value) || isStatic(value)) return value
  if (copies.has(value)) return copies.get(value)
  const child = (item: unknown): unknown => copy(item, copies)
  if (isPlain(value) || isArray(value)) {
    const result = (isArray(value) ? [] : {}) as Attributes
    copies.set(value, result)
    for (const [key, item] of Object.entries(value)) put(result, key, child(item))
    return result
  }
  const kind = kindOf(value)
  if (kind === 'Date') return new Date(value as Date)
  if (kind === 'Set') return new Set(Array.from(value as Set<unknown>, child))
  return kind === 'Map'
    ? new Map(Array.from(value as Map<unknown, unknown>, ([key, item]) => [child(key), child(item)]))
    : value
}

function build(
  name: string,
  rows: unknown,
  { defaults = {}, ...options }: StaticTableOptions = {},
): StaticTable<AnyRecord> {
  const source = new StaticTable<AnyRecord>(name, options)
  const table = source[TABLE]
  if (!isArray(rows) && !isPlain(rows)) refuse(name, 'pass an array of rows with ids, or an object of rows by id.')
  const check = options.schema && checker(options.schema, name)
  for (const [key, row] of Object.entries(rows)) {
    if (!isPlain(row)) refuse(name, `row ${key} must be a plain object. For class instances, use staticRecords.`)
    const id = (row.id ?? (isArray(rows) ? undefined : key)) as Id | undefined
    if (!isArray(rows) && String(id) !== key)
      refuse(name, `the row under "${key}" has the id "${String(id)}". Leave its id out.`)
    const draft = { id, ...row } as AnyRecord
    for (const [field, value] of Object.entries(defaults)) if (own(draft, field) === undefined) put(draft, field, value)
    const verdict = check?.(copy(draft) as AnyRecord) ?? { value: draft }
    if (verdict.issues)
      throw new ValidationError(
        name,
        verdict.issues.map((issue) => ({ ...issue, path: [String(id ?? key), ...issue.path] })),
      )
    const record = Object.assign(copy({ id, ...verdict.value }) as object, { id }) as AnyRecord
    for (const value of Object.values(record)) freeze(value)
    markStatic(record, name)
    table.add(Object.freeze(record))
  }
  table.isReadable = true
  return source
}

/**
 * A deeply read-only table. Its ids become a union type with no `as const`, and its other fields widen.
 *
 * @example
 * const SIZES = staticTable('sizes', [{ id: 'small', litres: 1 }, { id: 'large', litres: 5 }])
 * type Size = IdOf<typeof SIZES> // 'small' | 'large'
 */
export function staticTable<
  I extends Id,
  Row extends object,
  Defaults extends object = object,
  Schema extends StandardSchemaV1 | undefined = undefined,
>(
  name: string,
  rows: Rows<Row & NoInfer<Checked<Schema, Defaults>>, I>,
  options?: StaticTableOptions<Defaults, Schema>,
): StaticTable<StaticRow<Completed<Row, Defaults, Schema>, I>>
/**
 * With a type argument and no others, gives a `staticTable` that checks its rows against that type.
 *
 * @example
 * const POTS = staticTable<{ shape: 'round' | 'square' }>()('pots', [{ id: 'clay', shape: 'round' }])
 */
export function staticTable<Row extends object>(): <I extends Id, Defaults extends Partial<Row> = never>(
  name: string,
  rows: Rows<Declared<Row, Defaults>, I>,
  options?: StaticTableOptions<Defaults>,
) => StaticTable<StaticRow<Row, I>>
export function staticTable(...parameters: [] | Parameters<typeof build>): unknown {
  return parameters.length ? build(...parameters) : build
}

type Declared<Row, Defaults> = [Defaults] extends [never]
  ? DeepReadonly<WithoutId<Row>>
  : DeepReadonly<Omit<Row, 'id' | keyof Defaults> & Partial<Pick<Row, keyof Defaults & keyof Row>>>

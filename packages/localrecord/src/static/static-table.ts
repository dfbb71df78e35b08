import type { StandardSchemaV1 } from '@standard-schema/spec'
import { refuse, ValidationError } from '../errors.js'
import { TABLE } from '../query/table.js'
import {
  type AnyRecord,
  type Attributes,
  type Id,
  isArray,
  isObject,
  isPlain,
  isOpaque,
  kindOf,
  own,
  put,
} from '../values/objects.js'
import { Schema as SchemaRunner } from '../values/schema.js'
import { frozenLocker } from './frozen-locker.js'
import { entriesOf } from './lazy-value.js'
import { markStatic, StaticTable } from './static-source.js'
import type { Checked, Completed, Declared, Rows, StaticRow, StaticTableOptions } from './types.js'

/** Copies what would otherwise be frozen in the caller's hands. Functions, instances and static records are shared. */
function copy(value: unknown, copies = new Map<object, unknown>()): unknown {
  if (!isObject(value) || isOpaque(value)) return value
  if (copies.has(value)) return copies.get(value)
  const child = (item: unknown): unknown => copy(item, copies)
  // Before it is filled, as it may hold itself.
  const begin = <V>(empty: V): V => {
    copies.set(value, empty)
    return empty
  }
  if (isPlain(value) || isArray(value)) {
    const result = begin((isArray(value) ? [] : {}) as Attributes)
    for (const [key, item] of entriesOf(value)) put(result, key, child(item))
    return result
  }
  const kind = kindOf(value)
  if (kind === 'Date') return begin(new Date(value as Date))
  if (kind === 'Set') {
    const set = begin(new Set<unknown>())
    for (const item of value as Set<unknown>) set.add(child(item))
    return set
  }
  if (kind !== 'Map') return value
  const map = begin(new Map<unknown, unknown>())
  for (const [key, item] of value as Map<unknown, unknown>) map.set(child(key), child(item))
  return map
}

function build(name: string, rows: unknown, options: StaticTableOptions = {}): StaticTable<AnyRecord> {
  const source = new StaticTable<AnyRecord>(name, options)
  const table = source[TABLE]()
  if (!isArray(rows) && !isPlain(rows)) refuse(name, 'pass an array of rows with ids, or an object of rows by id.')
  const schema = options.schema && new SchemaRunner(options.schema, name, (attributes) => copy(attributes))
  // One for all rows, so that what they share stays shared.
  const copies = new Map<object, unknown>()
  for (const [key, row] of Object.entries(rows)) {
    if (!isPlain(row)) refuse(name, `row ${key} must be a plain object. For class instances, use staticRecords.`)
    const id = (row.id ?? (isArray(rows) ? undefined : key)) as Id | undefined
    if (!isArray(rows) && String(id) !== key)
      refuse(name, `the row under "${key}" has the id "${String(id)}". Leave its id out.`)
    const draft = { id, ...row } as AnyRecord
    for (const [field, value] of Object.entries(options.defaults ?? {}))
      if (own(draft, field) === undefined) put(draft, field, value)
    const verdict = schema?.check(draft) ?? { value: draft }
    if (verdict.issues)
      throw new ValidationError(
        name,
        verdict.issues.map((issue) => ({ ...issue, path: [String(id ?? key), ...issue.path] })),
      )
    const record = Object.assign(copy({ id, ...verdict.value }, copies) as object, { id }) as AnyRecord
    markStatic(record, name)
    frozenLocker(record)
    table.add(record)
  }
  table.refuseRead = undefined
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
  // Only here so that the compiler keeps each id's literal type.
  I extends Id,
  Row extends { readonly id: I },
  Defaults extends object = object,
  Schema extends StandardSchemaV1 | undefined = undefined,
>(
  name: string,
  rows: readonly Row[] & NoInfer<Checked<Schema, Defaults>>,
  options?: StaticTableOptions<Defaults, Schema>,
): StaticTable<StaticRow<Completed<Row, Defaults, Schema>, Row['id']>>
/**
 * The same, from an object of rows by id.
 *
 * @example
 * const SIZES = staticTable('sizes', { small: { litres: 1 }, large: { litres: 5 } })
 */
export function staticTable<
  I extends Id,
  Row extends object,
  Defaults extends object = object,
  Schema extends StandardSchemaV1 | undefined = undefined,
>(
  name: string,
  rows: Readonly<Record<I, Row>> & NoInfer<Checked<Schema, Defaults>>,
  options?: StaticTableOptions<Defaults, Schema>,
): StaticTable<StaticRow<Completed<Row, Defaults, Schema>, `${I}`>>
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

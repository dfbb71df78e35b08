import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { HasTable, Without } from '../query/types.js'
import type { Id } from '../values/objects.js'

/** `T`, read-only at every depth. */
type DeepReadonly<T> = T extends Date | ((...parameters: never[]) => unknown)
  ? T
  : T extends ReadonlyMap<infer K, infer V>
    ? ReadonlyMap<K, DeepReadonly<V>>
    : T extends ReadonlySet<infer V>
      ? ReadonlySet<DeepReadonly<V>>
      : unknown extends T
        ? T
        : { readonly [K in keyof T]: DeepReadonly<T[K]> }

/** A row of a static table: deeply read-only, with one of the table's ids. */
export type StaticRow<Row, I> = { readonly id: I } & DeepReadonly<Without<Row, 'id'>>

/** The rows of a table: an array of rows with ids, or an object of rows by id. */
export type Rows<Row, I extends Id> = readonly (Row & { readonly id: I })[] | { readonly [K in I]: Row }

/** The options of `staticTable`. */
export interface StaticTableOptions<Defaults = object, Schema = StandardSchemaV1> {
  /** A synchronous Standard Schema that each row must pass. Its output is what the table holds. */
  readonly schema?: Schema
  /** Values for the fields that a row leaves out. */
  readonly defaults?: Defaults
  /** The fields that hold ids of other records. `checkIntegrity` checks them. */
  readonly references?: Readonly<Record<string, { readonly to: HasTable | (() => void) }>>
}

/** Without `strictNullChecks`, undefined would pass for a schema. */
type GivenSchema<Schema> = [Schema] extends [undefined] ? false : Schema

type Flat<T> = { [K in keyof T]: T[K] } & {}

/**
 * A row as the table holds it: the schema's output, or else the row with its defaults filled in.
 * `Omit` folds the union of all rows into one type, which keeps a large table quick to check.
 */
export type Completed<Row, Defaults, Schema> = [GivenSchema<Schema>] extends [StandardSchemaV1]
  ? StandardSchemaV1.InferOutput<GivenSchema<Schema>>
  : Flat<
      Omit<Row, 'id' | keyof Defaults> & {
        [K in keyof Defaults]: Defaults[K] | (K extends keyof Row ? Exclude<Row[K], undefined> : never)
      }
    >

type EachRow<Row> = readonly Row[] | Readonly<Record<string, Row>>

/** What a schema asks of the rows. */
export type Checked<Schema, Defaults> = [GivenSchema<Schema>] extends [StandardSchemaV1]
  ? EachRow<
      DeepReadonly<Without<StandardSchemaV1.InferInput<GivenSchema<Schema>>, 'id' | keyof Defaults>> & {
        readonly id?: Id
      }
    >
  : unknown

/** What a declared type asks of a row. */
export type Declared<Row, Defaults> = [Defaults] extends [never]
  ? DeepReadonly<Without<Row, 'id'>>
  : DeepReadonly<Without<Row, 'id' | keyof Defaults> & Partial<Pick<Row, keyof Defaults & keyof Row>>>

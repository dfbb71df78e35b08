import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Issue } from '../errors.js'
import type { Field, FieldValue, HasMethods, Path } from '../query/field-types.js'
import type { TABLE } from '../query/table.js'
import type { Given, HasTable, IdFor, Patch, Source, Without } from '../query/types.js'
import type { Migration } from '../record/migrate.js'
import type { RecordStorage } from '../transaction/database.js'
import type { Class } from '../values/class-codec.js'
import type { Codec } from '../values/encoding.js'
import type { Attributes, Id } from '../values/objects.js'

/** A stored `T`: frozen, and with an id, which is typed as a string unless `T` says otherwise. */
export type Saved<T> = Readonly<T> & { readonly id: IdType<T> }

type IdType<T> = string extends keyof T
  ? Id
  : T extends { readonly id?: infer I }
    ? 'id' extends keyof T
      ? NonNullable<I>
      : string
    : string

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false

type WritableField<T> = {
  [K in Field<T> & keyof T]: Same<Pick<T, K>, Readonly<Pick<T, K>>> extends true ? never : K
}[Field<T> & keyof T]

/** A model's data. A getter cannot be told from a readonly field, so both are optional. */
type ModelInput<T> = Pick<T, WritableField<T>> & Partial<Pick<T, Field<T> & keyof T>>

/** `Input` is the class itself when it was inferred from `model`. */
export type InputOf<Input> =
  Input extends Class<infer Model> ? ModelInput<Model> : HasMethods<Input> extends true ? ModelInput<Input> : Input

export type Creatable<Input> =
  Given<InputOf<Input>> extends infer I
    ? I extends { readonly id: infer Key }
      ? Without<I, 'id'> & { readonly id?: Key }
      : string extends keyof I
        ? object
        : 'id' extends keyof I
          ? I
          : I & { readonly id?: Id }
    : never

/** What `create` takes: the attributes, with an id or without. */
// `Input` itself is listed for generic code, where the compiler cannot work the other out.
export type NewRecord<Input> = Input | Creatable<Input>

/** What `upsert` takes: an id, and any of the attributes, as the row may be merged onto a record. */
export type UpsertRow<T, Input = T> = { readonly id: IdFor<Saved<T>> } & (string extends keyof Input
  ? Attributes | object
  : Patch<Without<InputOf<Input>, 'id'>>)

/** What `put` takes: an id, and all that `create` needs. */
export type PutRow<T, Input = T> = NewRecord<Input> & { readonly id: IdFor<Saved<T>> }

/**
 * The type of the records of a collection, a static table or a query.
 *
 * @example
 * type SavedTask = RecordOf<typeof tasks>
 */
export type RecordOf<S extends Source<unknown>> = S extends Source<infer T> ? T : never

/** The attributes that `findOrCreateBy` still needs, as its last argument. */
export type Rest<T, K> = object extends Without<T, K> ? [attributes?: Without<T, K>] : [attributes: Without<T, K>]

/** The second step of `create`: call it to store the record. */
export interface Save<T> {
  /** Stores the record and returns it, or returns false with the reasons in `errors`. */
  (id?: IdFor<Saved<T>>): Saved<T> | false
  /** Why the last try failed. Empty before the first, and after one that passed. */
  readonly errors: readonly Issue[]
  /** Runs the checks without the write, and sets `errors`. */
  readonly isValid: (id?: IdFor<Saved<T>>) => boolean
  /** Stores the record and returns it, or throws a `ValidationError`. */
  readonly orThrow: (id?: IdFor<Saved<T>>) => Saved<T>
}

/** The second step of `edit`: call it to merge the changes onto what is stored then. */
export interface EditSave<T> {
  /** Stores the changes and returns the record, or returns false with the reasons in `errors`. */
  (): Saved<T> | false
  /** Why the last try failed. Empty before the first, and after one that passed. */
  readonly errors: readonly Issue[]
  /** Runs the checks without the write, and sets `errors`. */
  readonly isValid: () => boolean
  /** Stores the changes and returns the record, or throws a `ValidationError`. */
  readonly orThrow: () => Saved<T>
}

/** One record's change, as `subscribe` reports it. A destroy's `record` is the one that was removed. */
export interface Change<T> {
  readonly type: 'create' | 'update' | 'destroy'
  readonly id: Saved<T>['id']
  readonly record: Saved<T>
  readonly previous: Saved<T> | null
  readonly origin: 'local' | 'remote'
  /** On a `destroy`: the record is still stored, and can no longer be used here for this reason. */
  readonly damaged?: Damaged['reason']
}

/** A `Change` whose `type` tells whether it has a `previous`. */
export type ChangeOfType<T> = Change<T> &
  (
    | { readonly type: 'create'; readonly previous: null }
    | { readonly type: 'update' | 'destroy'; readonly previous: Saved<T> }
  )

/** What a collection's `subscribe` takes. */
export interface ChangeListener<T> {
  (changes: ChangeOfType<T>[]): void
  /** Every function has it. Named, it lets a subclass override `subscribe` with a listener of `Change`. */
  readonly length: number
}

/** A stored record that cannot be used. It stays in storage until `discardDamaged`. */
export interface Damaged {
  readonly id: Id
  readonly reason: 'unreadable' | 'invalid' | 'newer'
  /** What is stored for it. */
  readonly text: string
}

/** A collection or a static table. */
export interface AnySource extends HasTable, Source<{ readonly id: Id }> {
  readonly name: string
}

/** Says that a field holds the id, or an array of ids, of records in another source. */
export interface Reference {
  /** The source, or a function that returns it, for one that is defined later or is this one. */
  // Any return type but void would make a self-reference circular for the compiler.
  readonly to: AnySource | (() => void)
  /** What destroying the other record does. The default is `restrict`. */
  readonly onDestroy?: 'restrict' | 'cascade' | 'nullify'
}

/** A field that cannot be emptied cannot be nullified. */
export type References<T> = {
  readonly [K in Field<T>]?: null extends FieldValue<T, K>
    ? Reference
    : NonNullable<FieldValue<T, K>> extends readonly unknown[]
      ? Reference
      : Reference & { readonly onDestroy?: 'restrict' | 'cascade' }
}

/** A message for each field that breaks a rule. */
export type Problems<T> = { readonly [K in Field<T>]?: string | false | null | undefined }

/** A schema for a model's data, or one that gives a whole `T`, which it then takes too, whatever its defaults. */
type SchemaFor<T, Input> = StandardSchemaV1<Input, T | Patch<T>> | StandardSchemaV1<unknown, T>

/** The options of `new LocalRecord`. */
export interface CollectionOptions<T = Attributes, Input = T> {
  /** The prefix of the collection's keys. The default is `lr`. */
  readonly namespace?: string | undefined
  /** Where the records are kept. The default is `window.localStorage`. */
  readonly storage?: RecordStorage | undefined
  /** A synchronous Standard Schema (Zod, Valibot, ArkType) that accepts its own output. Checked on write and on load. */
  // The intersection lowers the priority of this inference, so that `model` decides the record type. It stands alone,
  // as inside a union it would be inferred from one member of a union at a time.
  readonly schema?: StandardSchemaV1<Input, T & { readonly [TABLE]?: never }> | NoInfer<SchemaFor<T, Input>> | undefined
  /** Makes records instances of this class. Its constructor is not called. */
  readonly model?: (Class<T> & Input) | NoInfer<Class<T>> | undefined
  /** Business rules, checked on write only. */
  readonly validate?: NoInfer<(record: Saved<T>) => Problems<T> | null | undefined> | undefined
  /** Values for attributes that are missing, on create and in records stored before the field existed. */
  readonly defaults?: NoInfer<Patch<T>> | undefined
  /** Adjusts a record before validation. `previous` is null on create. */
  readonly beforeSave?: NoInfer<(record: Saved<T>, previous: Saved<T> | null) => Creatable<T>> | undefined
  /** Fields and paths, or groups of them, that no two records may share. Null and missing values never clash. */
  readonly unique?: NoInfer<readonly (Path<T> | readonly Path<T>[])[]> | undefined
  /** Whether `create` takes an exact copy of a stored record. The default is false. */
  readonly allowDuplicates?: boolean | undefined
  /** Whether `update` and `edit` take fields that the record lacks, such as optional ones. The default is false. */
  readonly allowNewFields?: boolean | undefined
  /** A static table whose rows lie under the collection, as ordinary records. */
  readonly seed?: StaticTableOf<NoInfer<Seed<InputOf<Input>>>> | undefined
  /** The fields that hold ids of other records. */
  readonly references?: NoInfer<References<T>> | undefined
  /** Classes, by `classCodec` or `codec`, and static tables whose records the attributes may hold. */
  readonly codecs?: readonly Codec[] | undefined
  /** Append-only. Each record passes those it has not yet passed when it is read. */
  readonly migrations?: readonly Migration[] | undefined
  /** Told of trouble that has no caller to throw to. The default is `console.error`. */
  readonly onError?: ((error: unknown) => void) | undefined
}

interface StaticTableOf<Row> {
  toArray(): Row[]
}

/** A static row that can seed an `Input`. Static tables widen literals, so only a schema can check those. */
type Seed<V> = V extends string
  ? string
  : V extends number
    ? number
    : V extends boolean
      ? boolean
      : V extends Date | Uint8Array | ((...parameters: never[]) => unknown)
        ? V
        : V extends ReadonlyMap<infer K, infer E>
          ? ReadonlyMap<Seed<K>, Seed<E>>
          : V extends ReadonlySet<infer E>
            ? ReadonlySet<Seed<E>>
            : V extends readonly (infer E)[]
              ? readonly Seed<E>[]
              : { readonly [K in keyof V]: unknown extends V[K] ? unknown : Seed<V[K]> }

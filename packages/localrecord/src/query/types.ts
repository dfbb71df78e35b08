import type { Id } from '../values/objects.js'
import type { TEST } from './conditions.js'
import type { Field, FieldValue, Path } from './field-types.js'
import type { Join } from './plan.js'
import type { TABLE, Table } from './table.js'

/** A test on one field, made by `gt`, `oneOf`, `contains` and the rest. */
export interface Operator<Kind extends string, V> {
  (value: unknown): boolean
  readonly [TEST]: { readonly kind?: Kind; readonly operand: V }
}

/** A test on a list of `Element`, made by `some`. */
export interface ListOperator<Element> {
  (value: unknown): boolean
  /** Never called: it carries the type. */
  readonly [TEST]: { readonly kind?: 'some'; readonly takes: (element: Element) => void }
}

/** Anything whose records can be queried: a collection, a static table or a query. */
export interface Source<T> {
  query(): { all(): T[] }
}

export interface HasTable {
  /** @internal */
  readonly [TABLE]: () => Table
}

/** What `gt`, `lt` and `between` compare. An object is a Date, or a value whose codec has `compare`. */
export type Comparable = string | number | bigint | object

type Bound<V> = V extends string
  ? string
  : V extends number | bigint
    ? number | bigint
    : V extends Date
      ? Date
      : V extends readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>
        ? never
        : V & object

type Part<V> = V extends string ? string : V extends readonly (infer E)[] | ReadonlySet<infer E> ? E : never

type Subquery<V> = V extends Id | readonly Id[] | { readonly id: Id }
  ? Source<{ readonly id: Id }> & { readonly live: unknown }
  : never

/** What a field can be matched with: a value, a list of values, an operator, or a query for ids. */
export type Condition<V> = unknown extends V
  ? unknown
  : | V
    | readonly V[]
    | (V extends (infer E)[] ? readonly E[] : never)
    | Operator<'oneOf', V | Readonly<V>>
    | Operator<'range', Bound<V>>
    | Operator<'contains', Part<V>>
    | (V extends string ? Operator<'text', string> : never)
    | (V extends readonly (infer E)[] | ReadonlySet<infer E> ? ListOperator<E> : never)
    | Subquery<V>

/** What `some` takes. Apart from a query the element is unknown, and any condition will do. */
export type ElementCondition<E> = unknown extends E ? unknown : Condition<E> | ConditionsInside<Structured<E>>

/** An operator is a function too, and must not pass for one. */
export interface ElementPredicate<E> {
  (element: E): unknown
  readonly [TEST]?: never
}

type ConditionsInside<E> = [E] extends [never] ? never : FieldConditions<E> | PathConditions<E>

type Structured<E> = Exclude<Extract<E, object>, Date | readonly unknown[] | ReadonlySet<unknown>>

/** A condition for each of some fields. */
export type FieldConditions<T> = {
  readonly [K in Field<T>]?:
    | Condition<FieldValue<T, K>>
    | undefined
    | (K extends 'id' ? AnyId<FieldValue<T, K>> : never)
}

/** A condition for each of some fields and paths. */
export type PathConditions<T> = {
  readonly [K in Path<T>]?: Condition<FieldValue<T, K>> | undefined | (K extends 'id' ? AnyId<FieldValue<T, K>> : never)
}

/** `7` and `'7'` name the same record, unless the ids are a known set. */
export type AnyId<I> = string extends I ? Id : number extends I ? Id : I

/** The ids that name a record of type `T`. */
export type IdFor<T> = T extends { readonly id: infer I } ? AnyId<I> : Id

/** Which records to take: conditions on fields and paths, or a predicate. */
// Paths into a dictionary make an index signature, which no interface fits, so the fields are listed apart too.
export type Conditions<T> = FieldConditions<T> | PathConditions<T> | ((record: T) => unknown)

/** How to sort: a field or a path, a direction for each of some, or a comparator. */
export type Order<T> = Path<T> | Directions<Field<T>> | Directions<Path<T>> | ((a: T, b: T) => number)

type Directions<Name extends string> = { readonly [K in Name]?: 'asc' | 'desc' }

/** Changes to a record, or a function from the record as stored now to its changes. */
export type Changes<T, Input = T, Returned = Patch<Input>> =
  | Patch<Input>
  | ((current: T) => Returned & Exactly<Returned, T, Input>)

/** The compiler lets a function return extra fields, which here would be misspelt ones. */
type Exactly<Returned, T, Input> = NoInfer<
  Patch<Input> & { [K in Exclude<keyof Returned, KeyOf<T | Input>>]: 'no such field' }
>

type KeyOf<T> = T extends unknown ? keyof T : never

/** `Omit` that keeps a union apart. */
export type Without<T, K> = T extends unknown ? { [P in keyof T as Exclude<P, K>]: T[P] } : never

/** Some of the attributes of `T`. */
export type Patch<T> = T extends unknown ? { readonly [K in keyof T]?: GivenValue<T[K]> } : never

/** `T` as an argument. It is copied, so a read-only array will do. */
export type Given<T> = { [K in keyof T]: GivenValue<T[K]> }

type GivenValue<V> = V extends unknown[] ? Readonly<V> : V

/** How records relate to those of another source: the result of `one` or `many`. */
export interface Relation<Related, ForeignKey extends string = never> {
  /** @internal */
  readonly join: Join
  /** Never set: it carries the types. */
  readonly types?: { readonly related: Related; readonly key: ForeignKey }
}

/** What `include` adds to a `T`. */
export type Included<T, Related, ForeignKey> = [ForeignKey] extends [never]
  ? readonly Related[]
  : NonNullable<FieldValue<T, ForeignKey>> extends readonly unknown[]
    ? readonly Related[]
    : Related | null

/** A record with one more field. */
export type With<T, Name extends string, Value> = T & { readonly [K in Name]: Value }

type Method = (...parameters: never[]) => unknown

/** The fields of `T`, or of any member if it is a union. Methods are left out. */
export type Field<T> = T extends unknown
  ? { [K in keyof T]-?: T[K] extends Method ? never : K }[keyof T] & string
  : never

/** The type of a field or a path, over every member of a union. A field whose own name has a dot wins. */
export type FieldValue<T, K> = T extends unknown
  ? K extends keyof T
    ? T[K]
    : K extends `${infer Step}.${infer Rest}`
      ? ValueInside<Step extends keyof T ? T[Step] : undefined, Rest>
      : undefined
  : never

/** A null step gives a missing value, and so may any key of a dictionary. */
type ValueInside<V, K> = V extends object ? FieldValue<V, K> | (string extends keyof V ? undefined : never) : undefined

/** The fields of `T` that hold a `V`, null and undefined aside. */
export type FieldOfType<T, V> = {
  [K in Field<T>]: unknown extends FieldValue<T, K> ? K : NonNullable<FieldValue<T, K>> extends V ? K : never
}[Field<T>]

export type HasMethods<T> = string extends keyof T
  ? false
  : [Exclude<keyof T & string, Field<T>>] extends [never]
    ? false
    : true

/** The members of `V` that a path can enter. The compiler can tell an instance only by its methods. */
type Plain<V> = V extends object
  ? V extends Date | readonly unknown[] | Method
    ? never
    : HasMethods<V> extends true
      ? never
      : V
  : never

/** A path is split at each dot, so a name that has one cannot be a step. */
type Step<K> = Exclude<K, `${string}.${string}`> & string

/** Each plain object in a `T`, with its field. Few fields hold one, and only those are looked at again. */
type Branches<T> = T extends unknown ? { [K in keyof T]-?: Branch<K, Plain<T[K]>> }[keyof T] : never
type Branch<K, Inner> = [Inner] extends [never] ? never : { step: Step<K>; inner: Inner }

/** The paths through each branch. `Depth` has an element for each further step, which keeps a recursive type finite. */
type Through<B, V, Depth> = B extends { step: infer K extends string; inner: infer Inner }
  ? `${K}.${Ends<Inner, V> | (Depth extends [unknown, ...infer Deeper] ? Through<Branches<Inner>, V, Deeper> : never)}`
  : never

type Ends<T, V> = Step<unknown extends V ? Field<T> : FieldOfType<T, V>>

type NestedPath<T, V> = Through<Branches<T>, V, [3]>

/** A field of `T`, or a path into its plain objects such as `'meta.priority'`, to three levels. */
export type Path<T> = Field<T> | NestedPath<T, unknown>

/** The fields and paths of `T` that hold a `V`, null and undefined aside. */
export type PathOfType<T, V> = FieldOfType<T, V> | Exclude<NestedPath<T, V>, Field<T>>

type Searchable = string | number | bigint

/** A value with its lists taken apart, to two levels. */
type Unlisted<V> = Member<Member<V>>
type Member<V> = V extends readonly (infer E)[] | ReadonlySet<infer E> ? E : V

type SearchEnds<T> = T extends unknown
  ? {
      [K in Field<T> & keyof T]: unknown extends T[K]
        ? K
        : [Extract<Unlisted<T[K]>, Searchable>] extends [never]
          ? never
          : K
    }[Field<T> & keyof T]
  : never

type SearchBranches<T> = T extends unknown ? { [K in keyof T]-?: Branch<K, Plain<Unlisted<T[K]>>> }[keyof T] : never

type SearchThrough<B, Depth> = B extends { step: infer K extends string; inner: infer Inner }
  ? `${K}.${Step<SearchEnds<Inner>> | (Depth extends [unknown, ...infer Deeper] ? SearchThrough<SearchBranches<Inner>, Deeper> : never)}`
  : never

/** The fields and paths of `T` that lead to text or numbers, through lists too. Any name will do where `T` is unknown. */
export type SearchPath<T> = unknown extends T
  ? string
  : | PathOfType<T, string | readonly (string | null | undefined)[] | ReadonlySet<string>>
    | SearchEnds<T>
    | SearchThrough<SearchBranches<T>, [3]>

/** For a condition or an order that is built apart from its query, `T` is unknown and any name will do. */
export type PathIfKnown<T, V> = unknown extends T ? string : PathOfType<T, V>

declare const placeBrand: unique symbol

/** A parent whose type was not given: its fields are unknown, but its own parents can be reached. */
type Untyped<Key extends string> = { readonly [field: string]: unknown } & { readonly [K in Key]?: Untyped<Key> }

type Leaf = Date | readonly unknown[] | ((...parameters: never[]) => unknown)

/** The dotted paths into `T`, to a depth that keeps recursive types finite. */
type Path<T, Depth extends unknown[] = []> = Depth['length'] extends 8
  ? never
  : T extends Leaf
    ? never
    : T extends object
      ? { [K in keyof T & string]: K | `${K}.${Path<NonNullable<T[K]>, [...Depth, K]>}` }[keyof T & string]
      : never

type Walk<Here, Above, P, Key extends string> = P extends `${infer Head}.${infer Tail}`
  ? Walk<NonNullable<Here[Head & keyof Here]>, Here & { readonly [K in Key]: Above }, Tail, Key>
  : { value: Here[P & keyof Here]; parent: Here & { readonly [K in Key]: Above } }

/** The types of the value at `P` in `Root`, of its parents and of the root: the one type argument of `lazyTree`. */
export interface To<Root, P extends Path<Root>, ParentKey extends string = 'parent'> {
  readonly [placeBrand]: Walk<Root, undefined, P, ParentKey> & { root: Root }
}

export type Resolved<V> = V extends { readonly [placeBrand]: { value: infer Value } } ? Value : V

export type Resolver<V, Parent, Root, Key extends string> = [V] extends [
  { readonly [placeBrand]: { value: infer Value; parent: infer KnownParent; root: infer KnownRoot } },
]
  ? (parent: KnownParent, root: KnownRoot) => Value
  : (
      parent: unknown extends Parent ? Untyped<Key> : Parent & { readonly [K in Key]?: Untyped<Key> },
      root: unknown extends Root ? Readonly<Record<string, unknown>> : Root,
    ) => V

/** `T`, read-only at every depth. */
export type DeepReadonly<T> = T extends Date | ((...parameters: never[]) => unknown)
  ? T
  : T extends ReadonlyMap<infer K, infer V>
    ? ReadonlyMap<K, DeepReadonly<V>>
    : T extends ReadonlySet<infer V>
      ? ReadonlySet<DeepReadonly<V>>
      : unknown extends T
        ? T
        : { readonly [K in keyof T]: DeepReadonly<T[K]> }

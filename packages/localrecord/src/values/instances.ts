/** What a record needs for the instances that `classCodec` makes. */
interface Support {
  /** Freezes all that one holds, even where its class or a schema has frozen only a part. */
  freeze(instance: object): void
  /** A copy if it needs no conversion, and else the value itself. */
  copy(leaf: object): unknown
  /** Whether it keeps state where freezing does not reach, such as in private fields. */
  hasHiddenState(value: object): boolean
}

/** Filled in by the first `classCodec`, so that an app with none pays nothing. */
export const instances: Partial<Support> = {}

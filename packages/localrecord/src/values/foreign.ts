/** How to look at the values that one `codec` owns, which are never frozen or looked into. */
export interface ForeignClass {
  readonly name: string
  matches(value: object): boolean
  toData(value: object): unknown
  readonly compare: ((a: never, b: never) => number) | undefined
}

interface Lookup {
  /** The codec that made a value, or else one that matches it. */
  classOf(value: object): ForeignClass | undefined
  /** The oldest codec that matches a value, whichever made it. So equal values have the same, and it never changes. */
  firstClassOf(value: object): ForeignClass | undefined
  /** A plain object or array as its codec made it, before it could cache anything in itself. */
  asMade(value: unknown): unknown
  /** Two values of one collection are equal by its codec, and any others only if every codec of theirs says so. */
  areEqual(a: object, b: object): boolean
}

/** Filled in by the first `codec`, so that an app with none pays nothing. */
export const foreign: Partial<Lookup> = {}

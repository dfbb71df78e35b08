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
  /** The same codec for every value of a class, so that a stored value and a condition's hash alike. */
  firstClassOf(value: object): ForeignClass | undefined
}

/** Filled in by the first `codec`, so that an app with none pays nothing. */
export const foreign: Partial<Lookup> = {}

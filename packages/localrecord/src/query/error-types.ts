// The compiler prints a schema's record in full at each level of an error, which buries the cause.
// These types let a call recognise a common mistake, and be checked against a short sentence instead.

/**
 * `Expected`, or `Problem` unless that is `never`. A conditional type would refuse every argument in generic code,
 * where it cannot be worked out. This index falls back to its constraint, `string`, and so to `Expected`.
 */
export type Explained<Expected, Problem> = {
  [key: string]: Expected | Problem
  problem: Problem
}[[Problem] extends [never] ? string : 'problem']

/** Lets the compiler infer `Argument` from a parameter, and adds nothing to what the parameter takes. */
export type Inferring<Argument> = [Argument] extends [unknown] ? never : Argument

type Absent<Expected, Argument> = Exclude<keyof Expected, keyof Argument> & string

/** A sentence for each field that `Expected` requires and `Argument` lacks. The compiler explains a misspelt one well. */
export type MissingField<Expected, Argument> = unknown extends Argument
  ? never
  : keyof Argument extends keyof Expected | 'id'
    ? {
        [K in Absent<Expected, Argument>]: Partial<Pick<Expected, K>> extends Pick<Expected, K>
          ? never
          : [Argument] extends [Record<K, unknown>]
            ? never
            : `Missing field: ${K}`
      }[Absent<Expected, Argument>]
    : never

/** For a function given to `order` that returns something other than a number. */
export type NotAComparator<Argument> = [Argument] extends [(...records: never[]) => infer Returned]
  ? [unknown extends Returned ? number : Returned] extends [number]
    ? never
    : (...records: never[]) => 'A comparator returns a number. To sort by a field, pass its name.'
  : never

import type { Changes, Schema, Task } from './contender.js'

export const OWNERS = 100

/** A set of records that every contender stores. */
export interface Records {
  readonly schema?: Schema
  readonly make: (n: number) => Task
  /** Differs for each `i`, and from what `make` gives. */
  readonly change: (i: number) => Changes
}

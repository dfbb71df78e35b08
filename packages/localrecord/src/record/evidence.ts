import { type Attributes, ensure, listOf } from '../values/objects.js'
import type { Schema } from '../values/schema.js'
import { Column, columnOf, ELEMENT, elementsOf, hasKeys, type Step, withElements } from './column.js'

export type Path = readonly Step[]

/** One run of a schema. `stored` is the input itself when a record is read, and undefined when one is created. */
export interface SchemaRun {
  readonly schema: Schema
  readonly stored: Attributes | undefined
  readonly input: Attributes
  readonly output: Attributes
}

/**
 * One run, and what further runs show about it. Each is made only if it is asked for, and then once. A column is
 * empty where the schema refuses the record.
 */
export interface Evidence extends SchemaRun {
  /** The output for the stored record. */
  readonly before: Column
  /** The output for the same input, once more. */
  readonly again: Column
  /** Whether a run on the output leaves the values at a path as they are. */
  readonly isStable: (path: Path) => boolean
  /** Whether the schema keeps the list at a path, which came out as `list`, in the order that it is given. */
  readonly keepsOrder: (path: Path, list: unknown) => boolean
}

/** Moves the first element of each list to its end, for the lists that lie within `depth` others. */
function rotate(value: unknown, depth: number): unknown {
  if (hasKeys(value)) return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, rotate(part, depth)]))
  const elements = elementsOf(value)
  if (!elements?.length) return value
  return withElements(
    value,
    depth ? elements.map((part) => rotate(part, depth - 1)) : [...elements.slice(1), elements[0]],
  )
}

export function evidenceFor(run: SchemaRun): Evidence {
  const { schema, stored, input, output } = run
  const outputOf = (record: Attributes | undefined): Column =>
    new Column(() => listOf(record && schema.probe(record, stored)?.value))
  const first = columnOf([output])
  const second = outputOf(output)
  const rotated = new Map<string, Column>()
  return {
    ...run,
    before: outputOf(stored),
    again: outputOf(input),
    isStable: (path) => first.at(...path).checksum === second.at(...path).checksum,
    keepsOrder(path, list) {
      const field = path[0] as string
      const depth = path.filter((step) => step === ELEMENT).length
      const trial = ensure(rotated, `${depth} ${field}`, () =>
        outputOf({ ...input, [field]: rotate(input[field], depth) }),
      )
      // A schema that refuses the list turned by one place, as for a tuple, has fixed places.
      return !trial.values.length || trial.at(...path).count(rotate(list, 0)) > 0
    },
  }
}

import { hash } from '../values/equal.js'
import { ensure, isObject, isPlain, isOpaque, kindOf } from '../values/objects.js'
import { groupByValue, type ValueMap } from '../values/value-map.js'

/** The step from a list to any of its elements. */
export const ELEMENT = 0

export type Step = string | typeof ELEMENT

/** The elements of an array, Set or Map. A Map's key becomes its entry's id. Undefined for any other value. */
export function elementsOf(list: unknown): unknown[] | undefined {
  const kind = isObject(list) && kindOf(list)
  if (kind === 'Map') return Array.from(list as Map<unknown, unknown>, ([id, value]) => ({ id, value }))
  return kind === 'Array' || kind === 'Set' ? [...(list as Iterable<unknown>)] : undefined
}

/** A list of the same kind, with other elements. */
export function withElements(list: unknown, elements: unknown[]): unknown {
  const kind = kindOf(list as object)
  if (kind === 'Map')
    return new Map((elements as { id: unknown; value: unknown }[]).map(({ id, value }) => [id, value]))
  return kind === 'Set' ? new Set(elements) : elements
}

/** Whether a value is an object whose keys belong to the record, unlike an instance or a static record. */
export function hasKeys(value: unknown): value is Record<string, unknown> {
  return isPlain(value) && !isOpaque(value)
}

/**
 * All the values at one path of a record, such as the price of every line. Nothing is worked out until it is asked
 * for, and then only once.
 */
export class Column {
  readonly #load: () => readonly unknown[]
  readonly #children = new Map<Step, Column>()
  #values: readonly unknown[] | undefined
  #byStep: Map<Step, unknown[]> | undefined
  #byValue: ValueMap<unknown[]> | undefined
  #checksum: number | undefined

  constructor(load: () => readonly unknown[]) {
    this.#load = load
  }

  get values(): readonly unknown[] {
    return (this.#values ??= this.#load())
  }

  /** The same for two columns with the same values, in any order. */
  get checksum(): number {
    return (this.#checksum ??= this.values.reduce((sum: number, value) => sum + hash(value), 0))
  }

  count(value: unknown): number {
    return (this.#byValue ??= groupByValue(this.values)).get(value)?.length ?? 0
  }

  /** The column that lies these steps further in. */
  at(...path: readonly Step[]): Column {
    return path.reduce((column: Column, step) => column.#child(step), this)
  }

  #child(step: Step): Column {
    return ensure(this.#children, step, () => new Column(() => (this.#byStep ??= this.#split()).get(step) ?? []))
  }

  #split(): Map<Step, unknown[]> {
    const parts = new Map<Step, unknown[]>()
    for (const value of this.values) {
      const add = (step: Step, part: unknown): unknown => ensure(parts, step, () => []).push(part)
      if (hasKeys(value)) for (const key of Object.keys(value)) add(key, value[key])
      else for (const element of elementsOf(value) ?? []) add(ELEMENT, element)
    }
    return parts
  }
}

export function columnOf(values: readonly unknown[]): Column {
  return new Column(() => values)
}

import { equal, hash } from './equal.js'
import { ensure } from './objects.js'

/** A Map whose keys are compared deeply. */
export class ValueMap<V> {
  readonly #buckets = new Map<number, [key: unknown, value: V][]>()

  get(key: unknown): V | undefined {
    return this.#buckets.get(hash(key))?.find(([known]) => equal(known, key))?.[1]
  }

  /** For a key that it does not have yet. */
  set(key: unknown, value: V): void {
    ensure(this.#buckets, hash(key), () => []).push([key, value])
  }
}

/** The items by their keys, each group in the items' order. */
export function groupByValue<V>(items: Iterable<V>, keyOf = (item: V): unknown => item): ValueMap<V[]> {
  const groups = new ValueMap<V[]>()
  for (const item of items) ensure(groups, keyOf(item), () => []).push(item)
  return groups
}

import type { AnyRecord } from '../values/objects.js'

/** Finds the keys of records by hash. It may give too many, so callers test what they get. */
export class RowIndex {
  // Most hashes have one record, and a Set for each would treble the memory.
  readonly #buckets = new Map<number, string | Set<string>>()
  readonly #hashesOf: (record: AnyRecord) => number[]

  constructor(hashesOf: (record: AnyRecord) => number[]) {
    this.#hashesOf = hashesOf
  }

  move(key: string, before: AnyRecord | undefined, after: AnyRecord | undefined): void {
    const buckets = this.#buckets
    const from = before ? this.#hashesOf(before) : []
    const to = after ? this.#hashesOf(after) : []
    if (from.length === to.length && from.every((hash, i) => hash === to[i])) return
    for (const hash of from) {
      const bucket = buckets.get(hash)
      if (typeof bucket === 'object') bucket.delete(key)
      if (bucket === key || (typeof bucket === 'object' && !bucket.size)) buckets.delete(hash)
    }
    for (const hash of to) {
      const bucket = buckets.get(hash)
      if (typeof bucket === 'object') bucket.add(key)
      else buckets.set(hash, bucket === undefined ? key : new Set([bucket, key]))
    }
  }

  get(hash: number): ReadonlySet<string> {
    const bucket = this.#buckets.get(hash)
    return typeof bucket === 'object' ? bucket : new Set(bucket === undefined ? [] : [bucket])
  }
}

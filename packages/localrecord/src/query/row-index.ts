import { type AnyRecord, listOf } from '../values/objects.js'

type Rows = ReadonlyMap<string, { readonly record: AnyRecord }>

/**
 * Finds the keys of records by hash. A write only notes its key, which is hashed at the next lookup, and its old
 * entry stays. So a lookup may give too many keys, and callers test what they get.
 */
export class RowIndex {
  // Most hashes have one record, and a Set for each would treble the memory.
  readonly #buckets = new Map<number, string | Set<string>>()
  readonly #rows: Rows
  readonly #hashesOf: (record: AnyRecord) => number[]
  /** Undefined while every row is still to be hashed. */
  #touched: string[] | undefined
  #writes = 0

  constructor(rows: Rows, hashesOf: (record: AnyRecord) => number[]) {
    this.#rows = rows
    this.#hashesOf = hashesOf
  }

  touch(key: string): void {
    this.#touched?.push(key)
    if (++this.#writes < this.#rows.size + 16) return
    // Half of the entries may be old by now, so it starts afresh.
    this.#touched = undefined
    this.#writes = 0
  }

  get(hash: number): ReadonlySet<string> {
    const touched = this.#touched
    // If hashing throws, the next lookup starts afresh.
    this.#touched = undefined
    if (!touched) this.#buckets.clear()
    for (const key of touched ? new Set(touched) : this.#rows.keys()) this.#add(key)
    this.#touched = []
    const bucket = this.#buckets.get(hash)
    return typeof bucket === 'object' ? bucket : new Set(listOf(bucket) as string[])
  }

  #add(key: string): void {
    const row = this.#rows.get(key)
    for (const hash of row ? this.#hashesOf(row.record) : []) {
      const bucket = this.#buckets.get(hash) ?? key
      if (typeof bucket === 'object') bucket.add(key)
      else this.#buckets.set(hash, bucket === key ? key : new Set([bucket, key]))
    }
  }
}

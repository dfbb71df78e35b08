import { labelOf, refuse } from '../errors.js'
import { unescapeName } from '../stores/format.js'
import { guard } from '../stores/storage-error.js'
import type { Store, Stored } from '../stores/store.js'
import { page, type StagedWrite } from './page.js'

/** One instance's records in memory. A page may have several instances of a collection. */
export interface Cache {
  /** Finds out whether the storage was cleared, which fires no event in this page. `emptied` is a key known to have been empty. */
  detectClear(emptied?: string): void
  /** Takes in a write of this page's. */
  showWrite(key: string, stored: Stored | undefined): void
  /** Reads one record again, or all of them. */
  refresh(key?: string): void
  report(error: unknown): void
}

/** One collection's part of a store, with the writes of the transaction in progress laid over it. */
export class WriteBuffer {
  readonly store: Store
  readonly prefix: string
  readonly collection: string
  readonly label: string
  readonly staged = new Map<string, StagedWrite>()
  /** The highest edit count that this page has given. */
  lastCount = 0
  // Weak, so that the instances left behind by hot reloads and tests can go.
  readonly #caches = new Set<WeakRef<Cache>>()

  constructor(store: Store, prefix: string) {
    this.store = store
    this.prefix = prefix
    this.collection = unescapeName(prefix.split(':')[1]!)
    this.label = labelOf(this.collection)
  }

  attach(cache: Cache): void {
    this.#caches.add(new WeakRef(cache))
  }

  caches(): Cache[] {
    const caches: Cache[] = []
    for (const reference of this.#caches) {
      const cache = reference.deref()
      if (cache) caches.push(cache)
      else this.#caches.delete(reference)
    }
    return caches
  }

  /** Has every instance read one record again, or all of them. */
  refresh(key?: string): void {
    for (const cache of this.caches()) cache.refresh(key)
  }

  /** The stored text, whatever is staged. */
  revision(key: string): string | undefined {
    return guard(this.label, () => this.store.revision!(this.prefix, key))
  }

  read(key: string): Stored | undefined {
    const write = this.staged.get(key)
    return write ? write.stored : guard(this.label, () => this.store.read(this.prefix, key))
  }

  each(visit: (stored: Stored) => void): void {
    const { staged } = this
    guard(this.label, () => this.store.each(this.prefix, (stored) => staged.has(String(stored.id)) || visit(stored)))
    for (const { stored } of staged.values()) if (stored) visit(stored)
  }

  stageRemovalOfAll(): void {
    const keys: string[] = []
    this.each(({ id }) => keys.push(String(id)))
    for (const key of keys) this.stage(key, undefined)
  }

  /** Adds a write to the transaction in progress. A `writer` has just read `previous`, and shows the write by itself. */
  stage(key: string, stored: Stored | undefined, writer?: Cache, previous = writer ? undefined : this.read(key)): void {
    const { writes, rollbacks, isDestroying } = page.transaction!
    const { staged, prefix } = this
    const first = writes[0]?.buffer ?? this
    if (first.store !== this.store) {
      refuse(this.label, `a transaction spans one storage, and ${first.label} is in another.`)
    }
    const others = this.#caches.size > 1 || !writer ? this.caches().filter((cache) => cache !== writer) : []
    for (const cache of others) cache.detectClear()
    const earlier = staged.get(key)
    const replaced = earlier ? earlier.replaced : previous
    const write = {
      prefix,
      key,
      stored,
      previous,
      replaced,
      makesRoom: !stored || !!isDestroying,
      buffer: this,
      writer,
    }
    writes.push(write)
    staged.set(key, write)
    rollbacks.push(() => {
      writes.pop()
      if (earlier) staged.set(key, earlier)
      else staged.delete(key)
      // For a cache that first read the key after this write.
      this.refresh(key)
    })
    for (const cache of others) cache.showWrite(key, stored)
  }
}

import type { WriteBuffer } from '../transaction/write-buffer.js'
import type { RowCache } from './row-cache.js'

/**
 * `clear()` fires no event in the page that calls it, so each read checks one key that should be there. If that one
 * differs, the next is tried: another tab may have changed only that, and reading everything each time would be slow.
 */
export class ClearDetector {
  readonly #cache: RowCache
  /** The keys still to try, the last one first. */
  #samples: string[] = []

  constructor(cache: RowCache) {
    this.#cache = cache
  }

  /** Whether the storage still holds something of what is in memory. */
  isIntact(buffer: WriteBuffer): boolean {
    if (!this.#cache.storedCount || this.#findMatch(buffer)) return true
    this.#samples = this.#cache.storedKeys()
    return this.#findMatch(buffer)
  }

  #findMatch(buffer: WriteBuffer): boolean {
    for (const samples = this.#samples; samples.length; samples.pop()) {
      const key = samples.at(-1)!
      const text = this.#cache.textOf(key)
      if (text !== undefined && buffer.revision(key) === text) return true
    }
    return false
  }
}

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

  /** Whether the storage still holds something of what is in memory. The same text under an `emptied` key shows nothing. */
  isIntact(buffer: WriteBuffer, emptied?: string): boolean {
    if (!this.#cache.storedCount || !buffer.store.revision) return true
    let match = this.#findMatch(buffer)
    if (match === undefined) {
      this.#samples = this.#cache.storedKeys()
      match = this.#findMatch(buffer)
    }
    return match !== undefined && match !== emptied
  }

  #findMatch(buffer: WriteBuffer): string | undefined {
    for (const samples = this.#samples; samples.length; samples.pop()) {
      const key = samples.at(-1)!
      const text = this.#cache.textOf(key)
      if (text !== undefined && buffer.revision(key) === text) return key
    }
    return undefined
  }
}

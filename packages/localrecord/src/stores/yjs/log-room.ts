import { attempt } from '../../errors.js'
import type { WebStorage } from '../web/web-storage.js'

const ROOM = 'localrecord%room'

/** More than an entry takes beside its payload and the prefix of its key. */
const CHARACTERS_AN_ENTRY = 48

/** Yjs cannot roll back, so a commit holds room for its log entry before it changes the document. */
export class LogRoom {
  readonly #storage: WebStorage
  readonly #overhead: number
  /** In characters: what the commits in progress need, and what is held for them. */
  #needed = 0
  #held = 0

  constructor({ storage, prefix }: { storage: WebStorage; prefix: string }) {
    this.#storage = storage
    this.#overhead = prefix.length + CHARACTERS_AN_ENTRY
    // What a page that died in the middle of a commit was holding.
    storage.removeItem(ROOM)
  }

  /** Holds room for one more payload of this length, until `release`. Throws if there is not enough. */
  reserve(length: number): void {
    const needed = this.#needed + length + this.#overhead
    if (needed > this.#held) {
      // Many commits that wait for one entry would otherwise take quadratic time.
      const ample = this.#held && attempt(() => this.#hold(2 * needed))
      this.#held = ample || this.#hold(needed)
    }
    this.#needed = needed
  }

  release(): void {
    if (!this.#held) return
    this.#needed = this.#held = 0
    this.#storage.removeItem(ROOM)
  }

  #hold(length: number): number {
    // To shorten another tab's key succeeds even over the quota, and would prove nothing.
    if (!this.#held) this.#storage.removeItem(ROOM)
    this.#storage.setItem(ROOM, ' '.repeat(length))
    return length
  }
}

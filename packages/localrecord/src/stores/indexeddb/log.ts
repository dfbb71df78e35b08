// The write-ahead log, as docs/storage-format.md specifies it. Stored data depends on every character here.
import { nanoid } from 'nanoid'
import { attempt } from '../../errors.js'
import { hashText } from '../../values/equal.js'
import { keysOf, type WebStorage } from '../web/web-storage.js'

const LOG_FORMAT = '1'
const ROOM = 'localrecord%room'

/** More than an entry takes beside its payload and the prefix of its key. */
const CHARACTERS_AN_ENTRY = 48

export interface LogEntry {
  readonly key: string
  readonly text: string
}

/** Undefined if the text is damaged. */
export function payloadOf({ text }: LogEntry): string | undefined {
  const [head = '', format, checksum] = /^(\d+) (\S+) /.exec(text) ?? []
  const payload = text.slice(head.length)
  return format === LOG_FORMAT && checksum === hashText(payload).toString(36) ? payload : undefined
}

/** A later release wrote it, and only such a one may move it. */
export function isNewer({ text }: LogEntry): boolean {
  return Number(/^(\d+) /.exec(text)?.[1]) > Number(LOG_FORMAT)
}

/** One database's changes in localStorage, each under a key of its own that never holds another text. */
export class Log {
  readonly storage: WebStorage
  readonly prefix: string
  /** The id of the database, once it is known. New keys end with it. */
  databaseId: string | undefined
  readonly #page = nanoid(8)
  #count = 0
  /** In characters: what the commits in progress need, and what is held for them. */
  #needed = 0
  #held = 0

  constructor(storage: WebStorage, prefix: string) {
    this.storage = storage
    this.prefix = prefix
  }

  /** The id of the database that a key was written for. The keys of an earlier release name none. */
  databaseIdOf(key: string): string | undefined {
    return key.slice(this.prefix.length).split('.')[1]
  }

  /** Each page's in the order written. */
  keys(): string[] {
    return keysOf(this.storage)
      .filter((key) => key.startsWith(this.prefix))
      .sort()
  }

  entries(): LogEntry[] {
    return this.keys().flatMap((key) => {
      const text = this.storage.getItem(key)
      return text === null ? [] : { key, text }
    })
  }

  has(key: string): boolean {
    return this.storage.getItem(key) !== null
  }

  /** Holds room for one more payload of this length, until `release`. Throws if there is not enough. */
  reserve(length: number): void {
    const needed = this.#needed + length + this.prefix.length + CHARACTERS_AN_ENTRY
    if (needed > this.#held) {
      // Many commits that wait for one entry would otherwise take quadratic time.
      const ample = this.#held && attempt(() => this.#hold(2 * needed))
      this.#held = ample || this.#hold(needed)
    }
    this.#needed = needed
  }

  release(): void {
    if (this.#held) this.freeRoom()
  }

  /** Also frees what a page that died in the middle of a commit was holding. */
  freeRoom(): void {
    this.#needed = this.#held = 0
    this.storage.removeItem(ROOM)
  }

  append(payload: string): LogEntry {
    const key = `${this.prefix}${this.#page}-${(this.#count++).toString(36).padStart(6, '0')}`
    return this.put({ key, text: `${LOG_FORMAT} ${hashText(payload).toString(36)} ${payload}` })
  }

  /** Writes an entry under a key that names the database, so that it cannot outlive an erasure. */
  put({ key, text }: LogEntry): LogEntry {
    const named = this.databaseIdOf(key) === undefined ? `${key}.${this.databaseId}` : key
    this.storage.setItem(named, text)
    return { key: named, text }
  }

  remove(keys: Iterable<string>): void {
    for (const key of keys) this.storage.removeItem(key)
  }

  /** Removes the entries that were written for one of these databases. */
  removeFor(ids: ReadonlySet<string | undefined>): void {
    this.remove(this.keys().filter((key) => ids.has(this.databaseIdOf(key))))
  }

  #hold(length: number): number {
    // To shorten another tab's key succeeds even over the quota, and would prove nothing.
    if (!this.#held) this.storage.removeItem(ROOM)
    this.storage.setItem(ROOM, ' '.repeat(length))
    return length
  }
}

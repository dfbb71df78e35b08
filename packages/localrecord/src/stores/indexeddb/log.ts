// The write-ahead log, as docs/storage-format.md specifies it. Stored data depends on every character here.
import { nanoid } from 'nanoid'
import { hashText } from '../../values/equal.js'
import { keysOf, type WebStorage } from '../web/web-storage.js'

const LOG_FORMAT = '1'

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

  entries(isWanted: (key: string) => boolean = () => true): LogEntry[] {
    return this.keys().flatMap((key) => {
      const text = isWanted(key) ? this.storage.getItem(key) : null
      return text === null ? [] : { key, text }
    })
  }

  has(key: string): boolean {
    return this.storage.getItem(key) !== null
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
}

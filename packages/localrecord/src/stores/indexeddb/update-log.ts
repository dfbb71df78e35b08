// The write-ahead log, as docs/storage-format.md specifies it. Stored data depends on every character here.
import { nanoid } from 'nanoid'
import { fromBase64, toBase64 } from '../../values/base64.js'
import { hashText } from '../../values/equal.js'
import { escapeName } from '../format.js'
import { keysOf, type WebStorage } from '../web/web-storage.js'
import type { PlannedWrite } from '../yjs/yjs-store.js'

const LOG_FORMAT = '1'
const ROOM = 'localrecord%room'

/** More than Yjs adds to a key that it sets or deletes, and than it and an entry's head add to an update. */
const BYTES_A_SET = 48
const BYTES_A_DELETE = 20
const CHARACTERS_AN_ENTRY = 64

/** `update` is undefined if the text is damaged. */
export interface LogEntry {
  readonly key: string
  readonly text: string
  readonly update: Uint8Array | undefined
}

/** What a page tells the others: that the database has updates which were never in the log, or that it is gone. */
export type Signal = 'changed' | 'erased'

function bytesOf(text: string): number {
  return /[\u0080-\uffff]/.test(text) ? new TextEncoder().encode(text).length : text.length
}

export function parseEntry(key: string, text: string): LogEntry {
  const [format, checksum, base64 = ''] = text.split(' ')
  const isSound = format === LOG_FORMAT && checksum === hashText(base64).toString(36) && /^[\w+/]+=*$/.test(base64)
  return { key, text, update: isSound ? fromBase64(base64) : undefined }
}

/** A later release wrote it, and only such a one may move it. */
export function isNewer({ text }: LogEntry): boolean {
  return Number(/^(\d+) /.exec(text)?.[1]) > Number(LOG_FORMAT)
}

/** One database's updates in localStorage, each under a key of its own that is never written again. */
export class UpdateLog {
  readonly storage: WebStorage
  readonly signalKey: string
  readonly #prefix: string
  readonly #page = nanoid(8)
  #count = 0
  #hasRoom = false

  constructor(storage: WebStorage, name: string) {
    this.storage = storage
    this.#prefix = `localrecord%log-${escapeName(name)}:`
    this.signalKey = `localrecord%signal-${escapeName(name)}`
  }

  isEntry(key: string): boolean {
    return key.startsWith(this.#prefix)
  }

  entries(): LogEntry[] {
    const keys = keysOf(this.storage).filter((key) => this.isEntry(key))
    // Each page's in the order written, which Yjs applies quickest.
    return keys.sort().flatMap((key) => {
      const text = this.storage.getItem(key)
      return text === null ? [] : parseEntry(key, text)
    })
  }

  /** Holds enough room for the entry of these writes, until `append` or `release`. Throws if there is not enough. */
  reserve(planned: readonly PlannedWrite[]): void {
    let bytes = 0
    for (const { prefix, changes } of planned) {
      for (const [mapKey, value] of changes) {
        bytes += value === undefined ? BYTES_A_DELETE : BYTES_A_SET + bytesOf(prefix + mapKey) + bytesOf(String(value))
      }
    }
    this.storage.setItem(ROOM, ' '.repeat(Math.ceil((bytes * 4) / 3) + this.#prefix.length + CHARACTERS_AN_ENTRY))
    this.#hasRoom = true
  }

  get isReserved(): boolean {
    return this.#hasRoom
  }

  /** Also frees what a page that died in the middle of a commit was holding. */
  release(): void {
    this.#hasRoom = false
    this.storage.removeItem(ROOM)
  }

  append(update: Uint8Array): LogEntry {
    const base64 = toBase64(update)
    const key = `${this.#prefix}${this.#page}-${(this.#count++).toString(36).padStart(6, '0')}`
    const text = `${LOG_FORMAT} ${hashText(base64).toString(36)} ${base64}`
    if (this.#hasRoom) this.release()
    this.storage.setItem(key, text)
    return { key, text, update }
  }

  remove(keys: Iterable<string>): void {
    for (const key of keys) this.storage.removeItem(key)
  }

  removeOwn(): void {
    this.remove(keysOf(this.storage).filter((key) => key.startsWith(this.#prefix + this.#page)))
  }

  removeAll(): void {
    this.remove(keysOf(this.storage).filter((key) => this.isEntry(key)))
    this.release()
  }

  /** Only the storage event matters, so the key goes at once. */
  signal(signal: Signal): void {
    this.storage.setItem(this.signalKey, signal)
    this.storage.removeItem(this.signalKey)
  }
}

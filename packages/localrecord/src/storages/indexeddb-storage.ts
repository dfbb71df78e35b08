import { Doc } from 'yjs'
import { refuse } from '../errors.js'
import { escapeName } from '../stores/format.js'
import { LifeCycle } from '../stores/indexeddb/life-cycle.js'
import { KeptDocument } from '../stores/yjs/kept-document.js'
import { CUSTOM, STORES } from '../stores/yjs/update-rows.js'
import { yjsStore } from '../stores/yjs/yjs-store.js'
import { isFunction, isPlain } from '../values/objects.js'
import { type DatabaseStorage, databaseStorage } from './database-storage.js'
import { documents } from './documents.js'

/** The options of `indexedDbStorage`. */
export interface IndexedDbOptions {
  /** A document of your own, in place of a new one. */
  readonly doc?: Doc | undefined
  /** Told when IndexedDB is full, lost or blocked, or something stored is damaged. The default is `console.error`. */
  readonly onError?: ((error: unknown) => void) | undefined
}

/** The result of `indexedDbStorage`. */
export interface IndexedDbStorage extends DatabaseStorage {
  /** The Yjs document, for any provider. What a provider brings is kept too. */
  readonly doc: Doc
}

function checkArguments(name: unknown, options: unknown): void {
  const { doc, onError, ...others } = (isPlain(options) ? options : { options }) as IndexedDbOptions
  const areSound =
    (doc === undefined || typeof doc?.getMap === 'function') && (onError === undefined || isFunction(onError))
  if (typeof name !== 'string' || !name || !areSound || Object.keys(others).length) {
    refuse('indexedDbStorage', 'pass a name, and as options only doc, a Y.Doc, and onError, a function.')
  }
  if (doc && documents.has(doc))
    refuse('indexedDbStorage', 'that Y.Doc already has a storage. Use that one, or another document.')
}

/**
 * Keeps collections in IndexedDB as a Yjs document, which a provider merges across devices. Calls stay synchronous, a
 * write is stored when its call returns, and other tabs follow. It touches nothing until `open()`. If you only need more
 * than localStorage's 5 MB, use `largeStorage` from `localrecord/large`.
 *
 * @example
 * const storage = indexedDbStorage('planner')
 * const notes = new LocalRecord<{ text: string }>('notes', { storage })
 * await storage.open()
 */
export function indexedDbStorage(name: string, options: IndexedDbOptions = {}): IndexedDbStorage {
  checkArguments(name, options)
  const { doc = new Doc(), onError = console.error } = options
  const life = new LifeCycle(name, onError)
  const contents = new KeptDocument(doc, life)
  const storage = databaseStorage({
    layout: {
      name,
      stores: STORES,
      noteStore: CUSTOM,
      logPrefix: `localrecord%log-${escapeName(name)}:`,
      signalKey: `localrecord%signal-${escapeName(name)}`,
    },
    life,
    contents,
    openStore: (listener) => yjsStore(doc, listener, contents),
    members: { doc },
  })
  documents.set(doc, storage)
  return storage
}

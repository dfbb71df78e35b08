import type { Doc } from 'yjs'
import { refuse, StorageUnavailableError } from '../errors.js'
import { databases, type DocumentStorage, openDatabase, type RecordStorage } from '../transaction/database.js'
import { documents } from './documents.js'
import { ensure, isFunction } from '../values/objects.js'
import { scanDocument } from '../stores/yjs/scan-document.js'
import { yjsStore } from '../stores/yjs/yjs-store.js'

/**
 * Keeps collections in a Yjs document, which the app persists or syncs by itself. A write is in the document when
 * its call returns. To have it on disk by then, use `indexedDbStorage`.
 *
 * @example
 * const doc = new Y.Doc()
 * const notes = new LocalRecord<{ text: string }>('notes', { storage: yjsStorage(doc) })
 */
export function yjsStorage(doc: Doc): RecordStorage {
  if (!isFunction((doc as Partial<Doc> | undefined)?.getMap)) refuse('yjsStorage', 'pass a Y.Doc.')
  return ensure(documents, doc, () => {
    const storage = Object.freeze({}) as DocumentStorage
    databases.set(storage, {
      ...openDatabase((listener) => yjsStore(doc, listener)),
      async scan(visit) {
        // The one sign that the app has not loaded it yet.
        if (!doc.store.clients.size)
          throw new StorageUnavailableError('yjsStorage: the document is empty. Load it first.')
        scanDocument(doc, visit)
      },
    })
    return storage
  })
}

import type { Doc } from 'yjs'
import { refuse } from '../errors.js'
import { databases, type DocumentStorage, openDatabase, type RecordStorage } from '../transaction/database.js'
import { documents } from './documents.js'
import { ensure, isFunction } from '../values/objects.js'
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
    databases.set(
      storage,
      openDatabase((listener) => yjsStore(doc, listener)),
    )
    return storage
  })
}

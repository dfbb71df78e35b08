import { guard, storageError } from '../stores/storage-error.js'
import type { Store, StoreListener, Visit } from '../stores/store.js'
import { defaultStorage, type WebStorage } from '../stores/web/web-storage.js'
import { webStore } from '../stores/web/web-store.js'
import { ensure } from '../values/objects.js'
import { pageWide } from './page-wide.js'
import { notify, page } from './page.js'
import { WriteBuffer } from './write-buffer.js'

declare const documentBrand: unique symbol

/** A storage that is not Web Storage: the result of `largeStorage`, `indexedDbStorage` or `yjsStorage`. */
export interface DocumentStorage {
  readonly [documentBrand]: true
}

/** Where a collection can keep its records. */
export type RecordStorage = WebStorage | DocumentStorage

/** A store, and the collections of this page that use it. */
export interface Database {
  readonly store: Store
  buffer(prefix: string): WriteBuffer
  /** Has every collection read the store again. */
  refresh(): void
  /** Visits all that a `DocumentStorage` holds, damage too. It rejects unless that is all. */
  scan?(visit: Visit): Promise<void>
}

/** By the object given as the `storage` option. */
export const databases: WeakMap<object, Database> = /* @__PURE__ */ pageWide('databases', new WeakMap())

export function openDatabase(open: (listener: StoreListener) => Store): Database {
  const buffers = new Map<string, WriteBuffer>()
  const refresh = (): void => {
    for (const buffer of buffers.values()) buffer.refresh()
  }
  const store: Store = open({
    changed(prefix, key, { error, wasEmpty } = {}) {
      const buffer = buffers.get(prefix)
      for (const cache of buffer?.caches() ?? []) {
        if (wasEmpty) cache.detectClear(key)
        cache.refresh(key)
        if (error) cache.report(storageError(buffer!.label, error))
      }
    },
    changedAll: refresh,
    reset(prefix) {
      for (const listener of page.commitListeners) listener({ writes: [], rollbacks: [], resets: [{ store, prefix }] })
    },
    settled: notify,
  })
  return { store, refresh, buffer: (prefix) => ensure(buffers, prefix, () => new WriteBuffer(store, prefix)) }
}

/** The storage given, or else the default one. */
export function resolveStorage(storage: RecordStorage | undefined, label: string): RecordStorage {
  const found = storage ?? guard(label, defaultStorage)
  if (!found) throw storageError(label, 'there is no window.localStorage')
  return found
}

export function databaseOf(storage: RecordStorage | undefined, label: string): Database {
  const found = resolveStorage(storage, label)
  return ensure(databases, found, () => openDatabase((listener) => webStore(found as WebStorage, listener)))
}

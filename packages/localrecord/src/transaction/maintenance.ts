import { refuse } from '../errors.js'
import { databaseOf, type RecordStorage, resolveStorage } from './database.js'
import { escapeName, prefixOf, unescapeName } from '../stores/format.js'
import { correctionsIn, isJournal, Journals } from '../stores/web/journal.js'
import { page } from './page.js'
import { afterCommit, atomically, noteReset } from './transaction.js'
import { guard, isQuotaError } from '../stores/storage-error.js'
import { keysOf, type WebStorage } from '../stores/web/web-storage.js'

const PROBE = 'localrecord%probe'

/** What a storage holds, in characters, which is how browsers count their quota. */
export interface StorageUsage {
  /** Everything in the storage, whoever wrote it. */
  readonly total: number
  /** Keys included, and the largest first. */
  readonly collections: readonly { readonly namespace: string; readonly name: string; readonly characters: number }[]
}

export function isWebStorage(storage: RecordStorage): storage is WebStorage {
  return 'getItem' in storage
}

/**
 * Whether records can be kept in `storage`, by default `window.localStorage`. A full storage is available.
 *
 * @example
 * const storage = isStorageAvailable() ? undefined : memoryStorage()
 */
export function isStorageAvailable(storage?: RecordStorage): boolean {
  try {
    const found = resolveStorage(storage, '')
    if (!isWebStorage(found)) {
      databaseOf(found, '').store.requireOpen?.()
      return true
    }
    found.getItem(PROBE)
    try {
      found.setItem(PROBE, '')
    } catch (error) {
      // Some browsers block writing with a quota of zero.
      return isQuotaError(error) && found.length > 0
    }
    found.removeItem(PROBE)
    return true
  } catch {
    return false
  }
}

type Item = readonly [key: string, text: string]

/** Gives the function that lists all that a storage holds, as Web Storage would hold it. */
function itemsIn(storage: RecordStorage): () => Item[] {
  if (isWebStorage(storage)) return () => keysOf(storage).map((key) => [key, storage.getItem(key) ?? ''])
  const { store } = databaseOf(storage, 'storageUsage')
  if (store.replicated)
    refuse('storageUsage', 'a Yjs document has no size in characters. Use navigator.storage.estimate().')
  // In a transaction, a storage that has no data to show says so.
  atomically(() => store.catchUp?.())
  return () => {
    const items: Item[] = []
    for (const prefix of store.prefixes())
      store.each(prefix, ({ id, text }) => items.push([prefix + escapeName(String(id)), text]))
    return items
  }
}

/**
 * The characters used in a Web Storage or a `largeStorage`, by default `window.localStorage`, in all and by collection.
 *
 * @example
 * storageUsage().collections.find(({ name }) => name === 'tasks')?.characters
 */
export function storageUsage(storage?: RecordStorage): StorageUsage {
  const found = resolveStorage(storage, 'storageUsage')
  const items = itemsIn(found)
  const sizes = new Map<string, number>()
  const ours = new Set<string>()
  let total = 0
  guard('storageUsage', () => {
    for (const [key, text] of items()) {
      const prefix = prefixOf(key)
      total += key.length + text.length
      sizes.set(prefix, (sizes.get(prefix) ?? 0) + key.length + text.length)
      // Other libraries put colons in keys too.
      if (prefix && /^\[\d+[,\]]/.test(text)) ours.add(prefix)
    }
  })
  const collections = [...ours].map((prefix) => {
    const [namespace, name] = prefix.split(':').map(unescapeName) as [string, string]
    return { namespace, name, characters: sizes.get(prefix)! }
  })
  return { total, collections: collections.sort((a, b) => b.characters - a.characters) }
}

/** Applies and removes, without the usual wait, the journals that hold a key with this prefix. */
function purgeJournals(storage: WebStorage, prefix: string): void {
  const journals = new Journals(storage)
  try {
    for (const name of journals.keys().filter(isJournal)) {
      const corrections = correctionsIn(storage.getItem(name))
      if (corrections.some(([key]) => key.startsWith(prefix))) journals.close(name, corrections)
    }
  } catch {
    // The storage has failed since the commit. The journals go after the usual wait.
  }
}

/**
 * Removes all that is stored in one namespace, as at logout. Its collections go back to their seeds.
 *
 * @example
 * clearNamespace('planner')
 */
export function clearNamespace(namespace: string, storage?: RecordStorage): void {
  if (typeof namespace !== 'string') refuse('clearNamespace', "name the namespace. The default one is 'lr'.")
  const database = databaseOf(storage, 'clearNamespace')
  const prefix = `${escapeName(namespace)}:`
  const found = resolveStorage(storage, 'clearNamespace')
  atomically(() => {
    noteReset(database.store, prefix)
    // A dead page's journal holds copies of records, which must not outlast a logout.
    if (isWebStorage(found)) afterCommit(() => purgeJournals(found, prefix))
    // A transaction around this call may have written to a collection that the store does not have yet.
    const staged = page.transaction!.writes.map((write) => write.prefix)
    for (const name of new Set([...staged, ...guard('clearNamespace', () => database.store.prefixes())])) {
      if (name.startsWith(prefix)) database.buffer(name).stageRemovalOfAll()
    }
  })
}

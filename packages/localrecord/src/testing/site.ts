import 'fake-indexeddb/auto'
import { type IDBPDatabase, openDB } from 'idb'
import { onTestFinished, vi } from 'vitest'
import type { WebStorage } from '../index.js'
import { type IndexedDbOptions, type IndexedDbStorage, indexedDbStorage } from '../entries/indexeddb.js'
import { type LargeStorage, type LargeStorageOptions, largeStorage } from '../entries/large.js'
import { Browser, type Tab } from './tabs.js'

export interface SitePage<Storage = IndexedDbStorage> {
  readonly tab: Tab
  readonly local: WebStorage
  readonly storage: Storage
}

let sites = 0

export async function inDatabase<R>(
  name: string,
  act: (database: IDBPDatabase) => Promise<R>,
  version?: number,
): Promise<R> {
  const database = await openDB(name, version)
  return act(database).finally(() => database.close())
}

/** One origin's localStorage and IndexedDB, both empty at first. Its pages are closed when the test ends. */
export class Site {
  readonly name = `site-${++sites}`
  readonly browser = new Browser()

  /** A new page with its storage unopened. It is the global `window` until the next page comes. */
  visit(options?: IndexedDbOptions): SitePage {
    return this.#visit(() => indexedDbStorage(this.name, options))
  }

  visitLarge(options?: LargeStorageOptions): SitePage<LargeStorage> {
    return this.#visit(() => largeStorage(this.name, options))
  }

  async openLarge(options?: LargeStorageOptions): Promise<SitePage<LargeStorage>> {
    const page = this.visitLarge(options)
    await page.storage.open()
    return page
  }

  /** Works on the database of `largeStorage`, past the library. */
  inLarge<R>(act: (database: IDBPDatabase) => Promise<R>): Promise<R> {
    return inDatabase(`localrecord%large-${this.name}`, act)
  }

  /** The same for `indexedDbStorage`. */
  inDocument<R>(act: (database: IDBPDatabase) => Promise<R>): Promise<R> {
    return inDatabase(this.name, act)
  }

  async open(options?: IndexedDbOptions): Promise<SitePage> {
    const page = this.visit(options)
    await page.storage.open()
    return page
  }

  /** What localStorage holds, once every page's writes have reached it. */
  keys(): string[] {
    this.#save()
    return [...this.browser.disk.keys()].sort()
  }

  rows(store: 'updates' | 'custom'): Promise<unknown[]> {
    return this.inDocument((database) => database.getAll(store))
  }

  async hasDatabase(): Promise<boolean> {
    return (await indexedDB.databases()).some(({ name }) => name === this.name)
  }

  #visit<Storage extends LargeStorage>(make: () => Storage): SitePage<Storage> {
    this.#save()
    const tab = this.browser.open()
    vi.stubGlobal('window', Object.assign(tab.window, { localStorage: tab.storage }))
    const storage = make()
    onTestFinished(async () => {
      vi.unstubAllGlobals()
      await storage.close().catch(() => {})
    })
    return { tab, local: tab.storage, storage }
  }

  #save(): void {
    for (const tab of this.browser.tabs) tab.send(Infinity)
  }
}

/** Calls `act` before each transaction that could write to IndexedDB, which fails if it throws. Gives the way to stop. */
export function beforeDatabaseWrites(act: (database: IDBDatabase) => void): () => void {
  // oxlint-disable-next-line typescript/unbound-method
  const begin = IDBDatabase.prototype.transaction
  IDBDatabase.prototype.transaction = function (stores, mode, options) {
    if (mode === 'readwrite') act(this)
    return begin.call(this, stores, mode, options)
  }
  const stop = () => void (IDBDatabase.prototype.transaction = begin)
  onTestFinished(stop)
  return stop
}

export function fillDisk(): () => void {
  return beforeDatabaseWrites(() => {
    throw new DOMException('The disk is full.', 'QuotaExceededError')
  })
}

/** Has the browser fail to read the row with this key, without saying that it is lost. */
export function failToRead(id: number) {
  // oxlint-disable-next-line typescript/unbound-method
  const { get } = IDBObjectStore.prototype
  const failing = vi.spyOn(IDBObjectStore.prototype, 'get').mockImplementation(function (this: IDBObjectStore, key) {
    if (key !== id) return get.call(this, key)
    const request = Object.assign(new EventTarget(), { error: new DOMException('Not now', 'UnknownError') })
    queueMicrotask(() => request.dispatchEvent(new Event('error')))
    return request as IDBRequest
  })
  onTestFinished(() => failing.mockRestore())
  return failing
}

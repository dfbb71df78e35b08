// What the IndexedDB tests' pages run: the common page, with `start` to put `rows` on a storage in IndexedDB.
import { LocalRecord } from 'localrecord'
import type { LargeStorage } from 'localrecord/large'
import { staticTable } from 'localrecord/static'
import { resultOf } from '../../packages/localrecord/src/stores/indexeddb/requests.js'
import { fillLocalStorage } from './fill-local-storage.js'
// oxlint-disable-next-line import/no-unassigned-import -- it puts its aids on `window`
import './page.js'

/** One kind of storage, and where its data is. */
interface Kind {
  make(name: string, options: { onError: (error: unknown) => void }): LargeStorage
  connect?(storage: any, url: string): unknown
  readonly database: string
  readonly rowStore: string
  readonly noteStore: string
  readonly logPrefix: string
}

const NAME = 'rows'
const seed = staticTable('rows', { seeded: { a: 0, b: 0 } })
const errors: string[] = []
let isHeld = false
let kind: Kind

export function choose(chosen: Kind): void {
  kind = chosen
}

/** Reads past the library, on a connection of its own. */
async function readStore<T>(name: string, read: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  const connection = await resultOf(indexedDB.open(kind.database))
  try {
    return await resultOf(read(connection.transaction(name).objectStore(name)))
  } finally {
    connection.close()
  }
}

const sizeOf = (row: unknown) => (row instanceof Uint8Array ? row : JSON.stringify(row)).length

Object.assign(window, {
  sizeOf,
  /** The names of the errors that `onError` was told. */
  errors,
  /** The same collection in localStorage. */
  old: new LocalRecord<any>(NAME, { seed }),

  start(url?: string) {
    const storage = kind.make(NAME, { onError: (error) => errors.push((error as Error).name) })
    Object.assign(window, { storage, rows: new LocalRecord<any>(NAME, { storage, seed, allowDuplicates: true }) })
    return storage.open().then(() => {
      if (url) Object.assign(window, { provider: kind.connect!(storage, url) })
    })
  },

  logKeys: () =>
    Object.keys(localStorage)
      .filter((key) => key.startsWith(kind.logPrefix))
      .sort(),
  rowKeys: () => readStore(kind.rowStore, (store) => store.getAllKeys()),
  rowBytes: async () =>
    (await readStore(kind.rowStore, (store) => store.getAll())).reduce((sum, row) => sum + sizeOf(row), 0),
  setAside: () => readStore(kind.noteStore, (store) => store.getAll(IDBKeyRange.upperBound('progress', true))),
  databaseNames: async () => (await indexedDB.databases()).map(({ name }) => name),

  /** Keeps every other transaction waiting, as a slow disk would, until `releaseDatabase` or the page's end. */
  async holdDatabase() {
    const connection = await resultOf(indexedDB.open(kind.database))
    const store = connection.transaction(kind.rowStore, 'readwrite').objectStore(kind.rowStore)
    const keepBusy = () => store.get(0).addEventListener('success', () => (isHeld ? keepBusy() : connection.close()))
    isHeld = true
    await resultOf(store.get(0))
    keepBusy()
  },
  releaseDatabase: () => void (isHeld = false),

  fillLocalStorage,

  /** Text that the browser cannot compress. */
  noise: (length: number) =>
    Array.from({ length: length / 8 }, () => Math.random().toString(36).slice(2, 10).padEnd(8, '0')).join(''),
})

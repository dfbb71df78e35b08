import type { AnyCollection } from '../collection/any-collection.js'
import { refuse } from '../errors.js'
import { lifeCycleFor } from '../storages/life-cycle-for.js'
import { isServer } from '../stores/web/web-storage.js'
import { isFunction } from '../values/objects.js'
import { FileDatabase } from './file-database.js'
import { type FileUrl, FileUrls } from './file-urls.js'
import { describeFile, type FileReference, idOf, type StoredFile } from './stored-file.js'
import { sweep, type SweepOptions } from './sweep.js'

/** The options of `fileStore`. */
export interface FileStoreOptions {
  /** Told when a file is damaged, a call is blocked, or a watched URL cannot be loaded. The default is `console.error`. */
  readonly onError?: ((error: unknown) => void) | undefined
}

/** The result of `fileStore`. */
export interface FileStore {
  /**
   * Stores a file, and resolves once it is on disk. `known` takes the place of the Blob's own name or type. With an `id`
   * it restores a file from a backup or a server, and never overwrites one.
   */
  readonly add: (
    blob: Blob,
    known?: { readonly [Key in keyof StoredFile]?: StoredFile[Key] | undefined },
  ) => Promise<StoredFile>
  /** The file, or null if this browser does not have it. It has the type that it claims, so do not open it as a page. */
  readonly get: (file: Pick<StoredFile, 'id'> | null | undefined) => Promise<File | null>
  /** A URL that is safe to show and to open, or null if this browser does not have the file. */
  readonly url: (file: Pick<StoredFile, 'id'> | null | undefined) => Promise<FileUrl | null>
  /** Calls `listener` with a URL or null, and again when the file comes or goes in any tab. Returns the function that stops it, and revokes the URL. */
  readonly watchUrl: (file: Pick<StoredFile, 'id'>, listener: (url: string | null) => void) => () => void
  /** Every file, oldest first. It reads no bytes. */
  readonly list: () => Promise<StoredFile[]>
  /** Removes a file at once, whether or not a record holds it. */
  readonly remove: (file: Pick<StoredFile, 'id'>) => Promise<void>
  /** Removes the files that sweeps have found in no record for a week, and gives them. Pass a collection of each storage that may hold one. */
  readonly sweep: (collections: readonly AnyCollection[], options?: SweepOptions) => Promise<StoredFile[]>
  /** Removes all files, as at logout. In every tab, this store then has no files and takes none, and its URLs are revoked. */
  readonly erase: () => Promise<void>
}

/**
 * Keeps files in IndexedDB, beside records in any storage. A record holds a `StoredFile`, which is plain data. It touches
 * nothing until it is used.
 *
 * @example
 * const files = fileStore('planner')
 * const notes = new LocalRecord<{ photo: StoredFile }>('notes')
 * const attach = async (file: File) => notes.create({ photo: await files.add(file) }).orThrow()
 */
export function fileStore(name: string, options: FileStoreOptions = {}): FileStore {
  const life = lifeCycleFor('fileStore', name, options)
  const urls = new FileUrls()
  const database = new FileDatabase(life, (id) => urls.refresh(id))
  const isErased = (): boolean => life.stage === 'erased'
  const hasDatabase = (): boolean => !isServer() || 'indexedDB' in globalThis

  life.onStage(() => {
    if (!isErased()) return
    urls.revokeAll()
    urls.refresh(null)
  })

  /** Null where there are no files: on a server, and once the store is erased, even if that happens meanwhile. */
  async function ifAny<R>(act: () => Promise<R>): Promise<R | null> {
    try {
      const result = hasDatabase() ? await act() : null
      if (!isErased()) return result
    } catch (error) {
      if (!isErased()) throw error
    }
    // `act` may have made one.
    urls.revokeAll()
    return null
  }

  async function get(file: FileReference | null | undefined): Promise<File | null> {
    if (file == null) return null
    const id = idOf(name, file)
    const found = await ifAny(() => database.get(id))
    return found === 'damaged' ? null : found
  }

  async function url(file: FileReference | null | undefined): Promise<FileUrl | null> {
    const found = await get(file)
    return found && ifAny(() => urls.make(found))
  }

  function report(error: unknown): null {
    life.report(error)
    return null
  }

  return {
    async add(blob, known = {}) {
      const file = describeFile(name, blob, known as Partial<StoredFile>)
      const isDamaged = !!known.id && (await database.get(file.id)) === 'damaged'
      return database.add(file, blob, { isDamaged })
    },
    get,
    url,
    watchUrl(file, listener) {
      if (!isFunction(listener)) refuse(name, 'watchUrl takes a function.')
      return urls.watch(idOf(name, file), () => url(file).catch(report), listener)
    },
    list: async () => (await ifAny(() => database.list())) ?? [],
    async remove(file) {
      const id = idOf(name, file)
      await ifAny(() => database.remove([{ id }], () => true))
    },
    sweep: async (collections, sweepOptions = {}) =>
      (await ifAny(() => sweep(database, collections, sweepOptions))) ?? [],
    async erase() {
      if (hasDatabase()) await database.erase()
    },
  }
}

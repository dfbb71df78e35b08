// The database of `fileStore`, as docs/storage-format.md specifies it. Stored data depends on every name here.
import { attempt, DamagedRecordError, messageOf, QuotaError, refuse } from '../errors.js'
import { escapeName, isCount } from '../stores/format.js'
import type { LifeCycle } from '../stores/indexeddb/life-cycle.js'
import { resultOf } from '../stores/indexeddb/requests.js'
import { isObject, isString } from '../values/objects.js'
import { FileConnection } from './file-connection.js'
import type { FileReference, StoredFile } from './stored-file.js'

/** Each is keyed by a file's id. The bytes are apart so that a list reads none, and the notes so that one can be deleted on a full disk. */
const FILES = 'files'
const BYTES = 'bytes'
const UNHELD = 'unheld'

interface Row extends StoredFile {
  readonly addedAt: number
}

function isRow(value: unknown): value is Row {
  if (!isObject(value)) return false
  const { id, name, type, size, addedAt } = value
  return [id, name, type].every(isString) && [size, addedAt].every(isCount)
}

const fileIn = ({ id, name, type, size }: StoredFile): StoredFile => ({ id, name, type, size })

function readAt(transaction: IDBTransaction, store: string, id: string): Promise<unknown> {
  return resultOf<unknown>(transaction.objectStore(store).get(id))
}

/** In Chromium, a Blob whose file has gone from the profile fails only when it is read. */
function isReadable(blob: Blob): Promise<boolean> {
  return blob
    .slice(-1)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    )
}

export class FileDatabase {
  readonly #life: LifeCycle
  readonly #connection: FileConnection
  #lastAddedAt = 0

  constructor(life: LifeCycle, changed: (id: string | null) => void) {
    const name = `localrecord%files-${escapeName(life.name)}`
    this.#life = life
    this.#connection = new FileConnection({ name, stores: { [FILES]: {}, [BYTES]: {}, [UNHELD]: {} } }, life, changed)
  }

  /** Null if there is none. */
  async get(id: string): Promise<File | 'damaged' | null> {
    const read = (stores: string[]): Promise<unknown[]> =>
      this.#connection.read((transaction) => Promise.all(stores.map((store) => readAt(transaction, store, id))))
    // In Firefox, the request itself fails if the bytes have gone from the profile.
    const [row, bytes] = await read([FILES, BYTES]).catch(() => read([FILES]))
    if (row === undefined) return null
    if (isRow(row)) {
      const file = new File(isObject(bytes) ? [bytes as unknown as BlobPart] : [], row.name, { type: row.type })
      if (file.size === row.size && (await isReadable(file))) return file
    }
    this.#life.report(new DamagedRecordError(`${this.#life.name}: the file ${id} is damaged.`))
    return 'damaged'
  }

  /** Oldest first. */
  async list(): Promise<StoredFile[]> {
    const rows = await this.#connection.read((transaction) =>
      resultOf<unknown[]>(transaction.objectStore(FILES).getAll()),
    )
    return rows
      .filter(isRow)
      .sort((a, b) => a.addedAt - b.addedAt)
      .map(fileIn)
  }

  /** Gives the file that is then under its id, which is another if that was there before and is sound. */
  async add(file: StoredFile, blob: Blob, { isDamaged }: { isDamaged: boolean }): Promise<StoredFile> {
    const { id, name } = file
    const addedAt = (this.#lastAddedAt = Math.max(Date.now(), this.#lastAddedAt + 1))
    const put = (bytes: Blob | ArrayBuffer): Promise<StoredFile> =>
      this.#connection.write(async (transaction) => {
        // A record is about to hold it again.
        transaction.objectStore(UNHELD).delete(id)
        const row = await readAt(transaction, FILES, id)
        if (isRow(row) && !isDamaged) return fileIn(row)
        // By itself: if WebKit refuses a Blob while another request is open, the transaction never ends.
        await resultOf(transaction.objectStore(BYTES).put(bytes, id))
        transaction.objectStore(FILES).put({ ...file, addedAt }, id)
        return file
      })
    // Safari's private windows refuse Blobs.
    const putBytes = async (refusal?: unknown): Promise<StoredFile> => {
      if (refusal instanceof QuotaError) throw refusal
      const unreadable = (error: unknown): never =>
        refuse(this.#life.name, `"${name}" cannot be read (${messageOf(error)}).`)
      return put(await blob.arrayBuffer().catch(unreadable))
    }
    // Chromium takes a chosen file that has gone for an empty one. A simulated DOM's Blob would be stored as an empty object.
    const canBeStored = blob.size && attempt(() => structuredClone(blob) instanceof Blob)
    const stored = await (canBeStored ? put(blob).catch(putBytes) : putBytes())
    if (stored === file) this.#connection.announce(id)
    return stored
  }

  /**
   * Removes those that are there and pass, given since when they are noted as unheld. Gives them. It only deletes, which a
   * full disk allows.
   */
  async remove<File extends FileReference>(
    files: readonly File[],
    passes: (since: unknown) => boolean,
  ): Promise<File[]> {
    if (!files.length) return []
    const removed = await this.#connection.write((transaction) =>
      Promise.all(
        files.map(async (file) => {
          const [row, since] = await Promise.all([FILES, UNHELD].map((store) => readAt(transaction, store, file.id)))
          if (row === undefined || !passes(since)) return []
          for (const store of [FILES, BYTES, UNHELD]) transaction.objectStore(store).delete(file.id)
          return [file]
        }),
      ),
    )
    for (const { id } of removed.flat()) this.#connection.announce(id)
    return removed.flat()
  }

  /** Leaves a note for each of these files, and for no other. One that has a note keeps it. */
  async noteUnheld(files: readonly FileReference[]): Promise<void> {
    const unnoted = await this.#connection.write(async (transaction) => {
      const ids = new Set<IDBValidKey>(files.map(({ id }) => id))
      for (const id of await resultOf(transaction.objectStore(UNHELD).getAllKeys()))
        if (!ids.delete(id)) transaction.objectStore(UNHELD).delete(id)
      return ids
    })
    if (!unnoted.size) return
    // Apart from the deletes, which must work on a full disk. With no room for a note, its file only stays longer.
    await this.#connection
      .write(async (transaction) => unnoted.forEach((id) => transaction.objectStore(UNHELD).put(Date.now(), id)))
      .catch((error: unknown) => {
        if (!(error instanceof QuotaError)) throw error
      })
  }

  erase(): Promise<void> {
    return this.#connection.erase()
  }
}

import { messageOf, QuotaError, StorageUnavailableError } from '../errors.js'
import { Connection, type DatabaseLayout } from '../stores/indexeddb/connection.js'
import type { LifeCycle } from '../stores/indexeddb/life-cycle.js'
import { listenOn } from '../stores/indexeddb/listen-to.js'
import { isQuotaError } from '../stores/storage-error.js'
import { browserWindow } from '../stores/web/web-storage.js'

/** It is the database's version. */
const FORMAT = 1

const RETRY_MS = 500

type Work<R> = (transaction: IDBTransaction) => Promise<R>

/** A file store's way to its database, and to the other tabs that use it. It touches nothing until it is used. */
export class FileConnection {
  readonly #name: string
  readonly #life: LifeCycle
  readonly #connection: Connection
  readonly #changed: (id: string | null) => void
  /** The last write. One that waited inside IndexedDB behind this page's others would blame another tab. */
  #writing: Promise<unknown> = Promise.resolve()
  #channel: BroadcastChannel | undefined
  #stopFollowingPage: (() => void) | undefined

  /** `changed` is called when a file has come or gone in any tab, and with null when any may have. */
  constructor(layout: DatabaseLayout, life: LifeCycle, changed: (id: string | null) => void) {
    this.#name = layout.name
    this.#life = life
    this.#changed = changed
    this.#connection = new Connection(layout, life, { created() {}, lost: () => this.#checkForErasure() })
    life.onStage(() => {
      if (life.stage !== 'erased') return
      this.#connection.stop()
      this.#stopFollowingPage?.()
      this.#stopListening()
    })
  }

  read<R>(work: Work<R>): Promise<R> {
    return this.#writing.then(() => this.#transact('readonly', work))
  }

  write<R>(work: Work<R>): Promise<R> {
    const written = this.#writing.then(() => this.#transact('readwrite', work))
    this.#writing = written.catch(() => {})
    return written
  }

  announce(id: string): void {
    this.#changed(id)
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a channel has none
    this.#channel?.postMessage(id)
  }

  async erase(): Promise<void> {
    this.#life.enter('erased')
    try {
      await this.#connection.delete()
    } catch (error) {
      throw this.#explain(error)
    }
  }

  async #transact<R>(mode: IDBTransactionMode, work: Work<R>): Promise<R> {
    const run = (): Promise<R> =>
      this.#connection.transact(mode, async (transaction) => {
        if (transaction.db.version > FORMAT) throw new Error('a newer version of the app wrote it. Reload the page')
        return work(transaction)
      })
    if (this.#life.stage === 'unopened') this.#start()
    try {
      return await run().catch((error: unknown) => {
        if (isQuotaError(error)) throw error
        // A connection that was closed without a word, or Firefox's first put after a full disk.
        this.#connection.disconnect()
        return run()
      })
    } catch (error) {
      if (isQuotaError(error)) {
        // Firefox frees no room of a removed file while the connection that stored it is open.
        this.#connection.disconnect()
        this.#checkForErasure()
      }
      throw this.#explain(error)
    }
  }

  #explain(cause: unknown): Error {
    const { name } = this.#life
    if (isQuotaError(cause)) return new QuotaError(`${name}: there is no room for the file. Remove some.`, { cause })
    return new StorageUnavailableError(`${name}: the file store is unavailable (${messageOf(cause)}).`, { cause })
  }

  #start(): void {
    const window = browserWindow()
    this.#life.enter('opening')
    this.#listen()
    this.#stopFollowingPage =
      window &&
      this.#life.followPage(window, {
        froze: () => {
          this.#connection.disconnect()
          // A message would throw the page out of the back/forward cache.
          this.#stopListening()
        },
        resumed: () => {
          this.#listen()
          this.#checkForErasure()
          this.#changed(null)
        },
      })
  }

  /** A page hears of an erasure only while it is connected, and else when it connects again. */
  #checkForErasure(): void {
    this.#connection.open().catch(() => {
      // Chromium refuses to connect while it is clearing the site's data.
      if (this.#life.stage !== 'erased') setTimeout(() => this.#checkForErasure(), RETRY_MS)
    })
  }

  #listen(): void {
    this.#channel ??= listenOn(globalThis, this.#name, this.#changed)
  }

  #stopListening(): void {
    this.#channel?.close()
    this.#channel = undefined
  }
}

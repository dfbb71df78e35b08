import { Doc, encodeStateAsUpdate } from 'yjs'
import { DamagedRecordError, messageOf, QuotaError, StorageUnavailableError } from '../../errors.js'
import { isQuotaError } from '../storage-error.js'
import type { WebStorage } from '../web/web-storage.js'
import type { Keeper, PlannedWrite } from '../yjs/yjs-store.js'
import { Flusher, GATHER_MS } from './flusher.js'
import { followOtherPages, type OtherPages } from './other-pages.js'
import { UpdateDatabase } from './update-database.js'
import { isNewer, type LogEntry, type Signal, UpdateLog } from './update-log.js'
import { applyAll, askForUpdates, closeGaps } from './updates.js'

/** Another page's entry is its own to move, unless it has closed. */
const OTHERS_WAIT_MS = 2000

/** A provider's update that is larger goes straight to the database, so as not to crowd the app's writes out of the log. */
const MOST_LOGGED_BYTES = 256 * 1024

interface Owner {
  readonly name: string
  readonly doc: Doc
  report(error: unknown): void
  /** Another page has erased the database. */
  erased(): void
}

/** The error for a database that has failed. What was acknowledged is still in the log. */
export function databaseError(name: string, cause: unknown): Error {
  return isQuotaError(cause)
    ? new QuotaError(
        `${name}: IndexedDB is full. Until there is room on the disk, the log keeps ordinary writes, and those of storage.commit are in memory only.`,
        { cause },
      )
    : new StorageUnavailableError(`${name}: IndexedDB or its log is unavailable (${messageOf(cause)}).`, { cause })
}

/** Keeps one document: each update goes to the log at once, and to the database shortly after. */
export class Persistence implements Keeper {
  /** Set for one commit, which then goes to the database alone. */
  skipsLog = false
  readonly #owner: Owner
  readonly #log: UpdateLog
  readonly #database: UpdateDatabase
  readonly #flusher: Flusher
  readonly #otherPages: OtherPages
  #isReturning = false
  #isStopped = false

  constructor(owner: Owner, storage: WebStorage) {
    const { name, doc } = owner
    const report = (error: unknown): void => owner.report(databaseError(name, error))
    this.#owner = owner
    askForUpdates(doc, this)
    this.#log = new UpdateLog(storage, name)
    this.#database = new UpdateDatabase(
      name,
      {
        deleted: () => owner.erased(),
        lost: () => {
          report(new Error('the connection was lost'))
          this.#flusher.schedule(GATHER_MS)
        },
        missing: () => this.#onMissing(),
      },
      { receive: (updates) => this.#receive(updates), snapshot: () => encodeStateAsUpdate(doc) },
    )
    this.#flusher = new Flusher(this.#database, this.#log, {
      failed: report,
      storedUnlogged: () => this.#signal('changed'),
    })
    this.#otherPages = followOtherPages(this.#log, {
      logged: (entry) => this.#takeIn([entry], OTHERS_WAIT_MS),
      moved: (key) => this.#flusher.dropLogged(key),
      signalled: (signal) =>
        signal === 'erased' ? owner.erased() : void this.#flusher.inTurn(() => this.#database.read()).catch(report),
      returned: () => {
        this.#isReturning = true
        void this.#catchUp()
          .catch(report)
          .finally(() => (this.#isReturning = false))
      },
    })
  }

  async load(): Promise<void> {
    const { doc } = this.#owner
    const brought = doc.store.clients.size ? encodeStateAsUpdate(doc) : undefined
    this.#log.release()
    await this.#catchUp()
    if (brought) this.#flusher.addUnlogged(brought)
  }

  prepare(planned: readonly PlannedWrite[]): void {
    if (this.skipsLog) return
    try {
      this.#log.reserve(planned)
    } catch (cause) {
      if (!isQuotaError(cause)) throw cause
      throw new QuotaError(
        `${this.#owner.name}: the write does not fit in the log, which is in localStorage, so nothing was changed. Await storage.flush() and try again, or make a large write inside storage.commit(fn).`,
        { cause },
      )
    }
  }

  keep(update: Uint8Array, origin: unknown): void {
    if (origin === this || this.#isStopped) return
    const wasPromised = this.#log.isReserved
    const isForLog = wasPromised || (!this.skipsLog && update.length <= MOST_LOGGED_BYTES)
    this.skipsLog = false
    try {
      if (isForLog) this.#append(update)
      else this.#flusher.addUnlogged(update)
    } catch (error) {
      this.#flusher.addUnlogged(update)
      if (wasPromised) queueMicrotask(() => this.#owner.report(databaseError(this.#owner.name, error)))
    }
    // Yjs applies a client's updates only in an unbroken run. Those that follow must not hang on one that may be lost.
    if (this.#flusher.hasUnlogged) this.#owner.doc.clientID = new Doc().clientID
  }

  /** Frees the room of a commit that turned out to change nothing. */
  endCommit(): void {
    // Inside another Yjs transaction, the update comes when that one ends.
    queueMicrotask(() => this.#log.isReserved && this.#log.release())
  }

  flush(): Promise<void> {
    return this.#flusher.flush()
  }

  /** Rejects only if something is then neither in the database nor in the log. */
  async close(): Promise<void> {
    try {
      await this.flush()
    } catch (error) {
      if (this.#flusher.hasUnlogged) throw error
    } finally {
      await this.stop()
    }
  }

  async stop(): Promise<void> {
    this.#isStopped = true
    this.#otherPages.stop()
    await this.#flusher.stop()
    this.#database.disconnect()
  }

  /** Stops, and removes what this page has logged since another erased the database. */
  async abandon(): Promise<void> {
    const stopped = this.stop()
    this.#log.removeOwn()
    await stopped
  }

  async erase(): Promise<void> {
    this.#log.removeAll()
    this.#signal('erased')
    await this.stop()
    await this.#database.delete()
    // Another tab may have written before it heard.
    this.#log.removeAll()
  }

  /** We listen already, and read the log before the database, so that no update can pass between them unseen. */
  async #catchUp(): Promise<void> {
    const entries = this.#log.entries()
    await this.#flusher.inTurn(() => this.#database.read())
    if (this.#isStopped) return
    this.#takeIn(entries, GATHER_MS)
    if (entries.some((entry) => !entry.update && !isNewer(entry))) {
      const sound = entries.flatMap(({ update }) => update ?? [])
      for (const filler of closeGaps(this.#owner.doc, sound, this)) this.#flusher.addUnlogged(filler)
    }
    this.#flusher.schedule(GATHER_MS)
  }

  #append(update: Uint8Array): void {
    const { key, text } = this.#log.append(update)
    this.#flusher.addLogged(key, update, GATHER_MS)
    this.#otherPages.share(key, text)
  }

  #signal(signal: Signal): void {
    this.#otherPages.share(this.#log.signalKey, signal)
    try {
      this.#log.signal(signal)
    } catch {
      // localStorage is full. Other tabs catch up when they next write, and hear of an erasure from IndexedDB.
    }
  }

  #onMissing(): void {
    // A page that was awake would have heard of an erasure, so there the browser has dropped it, and it is written again.
    if (!this.#isReturning && !this.#isStopped) return this.#flusher.schedule(0)
    void this.#database.delete().catch(() => {})
    if (!this.#isStopped) this.#owner.erased()
    throw new Error('it was erased')
  }

  #receive(updates: Uint8Array[]): Uint8Array[] {
    const damaged = applyAll(this.#owner.doc, updates, this)
    if (damaged.length) this.#reportDamage('an update in IndexedDB is damaged')
    return damaged
  }

  #takeIn(entries: readonly LogEntry[], wait: number): void {
    if (this.#isStopped) return
    const damaged = new Set(
      applyAll(
        this.#owner.doc,
        entries.flatMap(({ update }) => update ?? []),
        this,
      ),
    )
    for (const entry of entries) {
      const { key, text, update } = entry
      if (update && !damaged.has(update)) this.#flusher.addLogged(key, update, wait)
      else if (isNewer(entry))
        this.#owner.report(
          new DamagedRecordError(`${this.#owner.name}: a newer version of the app wrote ${key}. Reload the page.`),
        )
      else {
        this.#database.setAside(key, text)
        this.#flusher.addLogged(key, undefined, wait)
        this.#reportDamage(`the log entry ${key} is damaged`)
      }
    }
  }

  #reportDamage(what: string): void {
    const { name } = this.#owner
    this.#owner.report(
      new DamagedRecordError(`${name}: ${what}, and was passed over. It is kept in the database's "custom" store.`),
    )
  }
}

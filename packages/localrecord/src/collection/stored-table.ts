import { StorageUnavailableError } from '../errors.js'
import type { Plan } from '../query/plan.js'
import { select, windowOf } from '../query/run.js'
import { byCreation, type Row } from '../query/table.js'
import { prefixFor } from '../stores/format.js'
import type { Stored } from '../stores/store.js'
import { databaseOf, type RecordStorage, resolveStorage } from '../transaction/database.js'
import { notify, page } from '../transaction/page.js'
import { onRollback } from '../transaction/transaction.js'
import type { Cache, WriteBuffer } from '../transaction/write-buffer.js'
import { ClearDetector } from './clear-detector.js'
import { RowCache, type StoredRow } from './row-cache.js'
import type { CollectionOptions } from './types.js'

/**
 * Keeps a `RowCache` in step with its storage, and reads no more than it is asked for.
 * `freshen` reads what is missing, `reread` and `rereadAll` read whatever is in memory, and `refresh` does that for an event.
 */
export class StoredTable extends RowCache implements Cache {
  readonly prefix: string
  /** The key that each object given to `create` was stored under. */
  readonly createdFrom = new WeakMap<object, string>()
  readonly #clearDetector = new ClearDetector(this)
  #buffer: WriteBuffer | undefined
  #isLoaded = false
  /** Set from when a `clear()` is suspected until everything has been read again. */
  #isStale = false
  #isFailing = false

  constructor(name: string, options: CollectionOptions) {
    super(name, options)
    this.prefix = prefixFor(options.namespace ?? 'lr', name)
  }

  get storage(): RecordStorage {
    return resolveStorage(this.options.storage, this.label)
  }

  /** Throws if the storage is unavailable. */
  get buffer(): WriteBuffer {
    if (!this.#buffer) {
      this.seeds()
      this.#buffer = databaseOf(this.options.storage, this.label).buffer(this.prefix)
      this.#buffer.attach(this)
    }
    return this.#buffer
  }

  override freshen(key?: string): void {
    // A write must not take a read that failed for an empty storage.
    if (page.transaction) this.#readMissing(key)
    else this.#tolerate(() => this.#readMissing(key))
    this.errors.flush()
  }

  override freshenForRender(key?: string): void {
    this.#tolerate(() => this.#readMissing(key))
    this.errors.postpone()
  }

  refresh(key?: string): void {
    this.#tolerate(() => {
      if (key !== undefined) this.reread(key)
      // Any other collection reads storage at each use.
      else if (this.#isLoaded || this.isWatched) this.rereadAll()
    })
    this.errors.flush()
  }

  /** Has every instance of the collection read storage again. */
  refreshAll(): void {
    this.#tolerate(() => this.buffer.refresh())
  }

  detectClear(emptied?: string): void {
    this.#tolerate(() => this.#checkForClear(emptied))
  }

  override takeNotification(): () => void {
    if (this.#isStale) this.refresh()
    return super.takeNotification()
  }

  /** Gives what is stored under a key now. Throws if the storage is unavailable. */
  reread(key: string): Stored | undefined {
    const stored = this.buffer.read(key)
    // A key that still holds what it did shows by itself that there was no `clear()`.
    if (!stored || stored.text !== this.textOf(key)) this.#checkForClear()
    this.showRead(key, stored)
    return stored
  }

  /** Takes in what a key holds, for a caller that has already looked for a `clear()`, as `freshen` does. */
  showRead(key: string, stored: Stored | undefined): void {
    if (stored?.text === this.textOf(key)) return
    this.put(key, this.build(key, stored), 'remote')
    this.errors.flush()
  }

  /** Throws if the storage is unavailable. */
  rereadAll(): void {
    const { buffer } = this
    const gone = new Set(this.storedKeys())
    const rows: StoredRow[] = []
    buffer.each((stored) => {
      const key = String(stored.id)
      if (gone.delete(key) && stored.text === this.textOf(key)) return
      const cached = this.build(key, stored)!
      if (cached.record) rows.push(cached)
      else this.put(key, cached, 'remote')
    })
    for (const key of gone) this.put(key, this.seedAt(key), 'remote')
    // Filled in order, so that later sorts of the rows take linear time.
    for (const row of rows.sort(byCreation)) this.put(row.key, row, 'remote')
    this.#isLoaded = true
    this.#isStale = false
  }

  /** A plan's rows, each read again first: in Chromium another tab's write is in storage before its event is here. */
  currentRows(plan: Plan): Row[] {
    for (;;) {
      const rows = windowOf(plan, select(plan).rows)
      const { version } = this
      for (const { key } of rows) this.reread(key)
      if (version === this.version) return rows
    }
  }

  /** The writer passes the row that it has already built. */
  showWrite(key: string, stored: Stored | undefined, row?: StoredRow): void {
    const before = this.cachedAt(key)
    onRollback(() => this.put(key, before, 'local'))
    this.put(key, row ?? this.build(key, stored), 'local')
    this.errors.flush()
  }

  #readMissing(key: string | undefined): void {
    const { version } = this
    this.buffer.store.catchUp?.()
    this.#checkForClear()
    if (this.#isStale || (!this.#isLoaded && key === undefined)) this.rereadAll()
    else if (!this.#isLoaded) this.showRead(key!, this.buffer.read(key!))
    // Not at once: this read may be part of a render.
    if (version !== this.version && this.isWatched) queueMicrotask(notify)
  }

  #checkForClear(emptied?: string): void {
    const { buffer } = this
    // It was checked before the transaction's first write.
    if (this.#isStale || buffer.staged.size || this.#clearDetector.isIntact(buffer, emptied)) return
    this.#isStale = true
    if (this.isWatched) page.notifiers.add(this)
  }

  /** A read that fails leaves memory as it was, and is reported once. */
  #tolerate(read: () => void): void {
    try {
      read()
      this.#isFailing = false
    } catch (error) {
      if (!(error instanceof StorageUnavailableError)) throw error
      // Having no storage at all is no news: that is a server, or blocked site data.
      if (this.#buffer && !this.#isFailing) this.errors.add(error)
      this.#isFailing = true
      this.#isLoaded = false
    }
  }
}

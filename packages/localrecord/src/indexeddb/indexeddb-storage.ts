import { Doc } from 'yjs'
import { refuse, StorageUnavailableError } from '../errors.js'
import { databaseError, Persistence } from '../stores/indexeddb/persistence.js'
import type { Store, StoreListener } from '../stores/store.js'
import { browserWindow, defaultStorage } from '../stores/web/web-storage.js'
import { yjsStore } from '../stores/yjs/yjs-store.js'
import { databases, type DocumentStorage, openDatabase } from '../transaction/database.js'
import { notify, page } from '../transaction/page.js'
import { claimScopes } from '../transaction/scopes.js'
import { atomically, requireSynchronous, type Synchronous, transaction } from '../transaction/transaction.js'
import { isFunction, isPlain } from '../values/objects.js'
import { documents } from '../yjs/documents.js'

/** The options of `indexedDbStorage`. */
export interface IndexedDbOptions {
  /** A document of your own, in place of a new one. */
  readonly doc?: Doc | undefined
  /** Told when IndexedDB is full or lost, or something stored is damaged. The default is `console.error`. */
  readonly onError?: ((error: unknown) => void) | undefined
}

/** The result of `indexedDbStorage`. */
export interface IndexedDbStorage extends DocumentStorage {
  /** The Yjs document, for any provider. What a provider brings is kept too. */
  readonly doc: Doc
  /** Loads the data, and always gives the same promise. Until then, and on a server, reads give the seeds and writes throw. */
  readonly open: () => Promise<void>
  /** Resolves when all writes so far are in IndexedDB. Rejects with the reason if they cannot be. */
  readonly flush: () => Promise<void>
  /** Runs `fn` as a transaction of any size, past the log. It is stored when the promise resolves. */
  readonly commit: <R>(fn: (() => R) & Synchronous<R>) => Promise<R>
  /** Stores what is left, and stops. Writes throw from then on. */
  readonly close: () => Promise<void>
  /** Removes the database and its log. Every tab then shows the seeds and refuses writes. */
  readonly erase: () => Promise<void>
}

const REFUSALS = {
  unopened: 'it is not open. Await storage.open() in the browser first',
  closed: 'it was closed',
  abandoned: 'it was closed before it had opened',
  erased: 'it was erased',
}

type State = 'open' | keyof typeof REFUSALS

function checkArguments(name: unknown, options: unknown): void {
  const { doc, onError, ...others } = (isPlain(options) ? options : { options }) as IndexedDbOptions
  const areSound =
    (doc === undefined || typeof doc?.getMap === 'function') && (onError === undefined || isFunction(onError))
  if (typeof name !== 'string' || !name || !areSound || Object.keys(others).length) {
    refuse('indexedDbStorage', 'pass a name, and as options only doc, a Y.Doc, and onError, a function.')
  }
  if (doc && documents.has(doc))
    refuse('indexedDbStorage', 'that Y.Doc already has a storage. Use that one, or another document.')
}

/** Shows a store only while it has data to show, and lets nothing be written to it unless it is open. */
function gated(store: Store, state: () => State, afterCommit: () => void): Store {
  const requireOpen = (): void => {
    const now = state()
    if (now !== 'open') throw new StorageUnavailableError(`indexedDbStorage: ${REFUSALS[now]}.`)
  }
  const isShown = (): boolean => {
    if (state() === 'open' || state() === 'closed') return true
    // A write or an export must not take the seeds for the user's data.
    if (page.transaction) requireOpen()
    return false
  }
  return {
    replicated: true,
    requireOpen,
    catchUp: () => void isShown(),
    prefixes: () => (isShown() ? store.prefixes() : []),
    read: (prefix, key) => (isShown() ? store.read(prefix, key) : undefined),
    each(prefix, visit) {
      if (isShown()) store.each(prefix, visit)
    },
    announceReset(prefix) {
      if (state() === 'open') store.announceReset(prefix)
    },
    commit(writes) {
      requireOpen()
      store.commit(writes)
      afterCommit()
    },
  }
}

/**
 * Keeps collections in IndexedDB, beyond localStorage's 5 MB. Calls stay synchronous, a write is stored when its call
 * returns, and other tabs follow. It touches nothing until `open()`.
 *
 * @example
 * const storage = indexedDbStorage('planner')
 * const notes = new LocalRecord<{ text: string }>('notes', { storage })
 * await storage.open()
 */
export function indexedDbStorage(name: string, options: IndexedDbOptions = {}): IndexedDbStorage {
  checkArguments(name, options)
  const { doc = new Doc(), onError = console.error } = options
  let state: State = 'unopened'
  let persistence: Persistence | undefined
  let opening: Promise<void> | undefined

  const keeper: Parameters<typeof yjsStore>[2] = {
    prepare: (planned) => persistence!.prepare(planned),
    keep: (update, origin) => persistence?.keep(update, origin),
  }
  let listener: StoreListener
  const database = openDatabase((given) => {
    listener = given
    return gated(
      yjsStore(doc, listener, keeper),
      () => state,
      () => persistence!.endCommit(),
    )
  })

  function enter(next: State): void {
    state = next
    // After a transaction that is in progress, in which the collections could not read.
    if (page.transaction) return queueMicrotask(() => enter(state))
    if (state === 'erased') listener.reset('')
    database.refresh()
    notify()
  }

  function report(error: unknown): void {
    try {
      onError(error)
    } catch (failure) {
      console.error(failure)
    }
  }

  function erased(): void {
    if (state === 'erased') return
    persistence!.abandon().catch(report)
    enter('erased')
  }

  /** Throws where site data is blocked. */
  function connect(): Persistence {
    const storage = defaultStorage()
    if (!storage) throw new Error('there is no window.localStorage')
    return (persistence ??= new Persistence({ name, doc, report, erased }, storage))
  }

  async function withOurErrors(act: () => Promise<void> | undefined): Promise<void> {
    try {
      await act()
    } catch (error) {
      throw databaseError(name, error)
    }
  }

  async function load(): Promise<void> {
    if (!browserWindow()) return
    if (state !== 'unopened') throw new Error(REFUSALS[state as 'closed'])
    try {
      await connect().load()
    } catch (error) {
      await persistence?.stop()
      throw error
    }
    if (state === 'unopened') enter('open')
  }

  const flush = (): Promise<void> =>
    withOurErrors(async () => {
      if (state !== 'erased') await persistence?.flush()
      if (state === 'erased') throw new Error(REFUSALS.erased)
    })

  const storage = Object.freeze({
    doc,
    open: () => (opening ??= withOurErrors(load)),
    flush,
    async commit(fn: () => unknown) {
      requireSynchronous('commit', fn)
      if (page.transaction) refuse('commit', 'it is a transaction of its own. Call it outside.')
      claimScopes()
      let result: unknown
      try {
        atomically(() => {
          database.store.catchUp!()
          page.transaction!.carrierFor = database.store
          result = transaction(fn)
          // Only now, and only for this commit: what its subscribers write goes through the log.
          if (persistence && page.transaction!.writes[0]?.buffer.store === database.store) persistence.skipsLog = true
        })
      } finally {
        if (persistence) persistence.skipsLog = false
      }
      await flush()
      return result
    },
    close() {
      if (state === 'open') state = 'closed'
      if (state === 'unopened') state = 'abandoned'
      return withOurErrors(() => persistence?.close())
    },
    erase() {
      enter('erased')
      return withOurErrors(() => (browserWindow() ? connect().erase() : undefined))
    },
  }) as unknown as IndexedDbStorage
  databases.set(storage, database)
  documents.set(doc, storage)
  return storage
}

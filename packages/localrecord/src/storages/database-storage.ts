import { refuse } from '../errors.js'
import type { Contents, Layout } from '../stores/indexeddb/contents.js'
import type { LifeCycle } from '../stores/indexeddb/life-cycle.js'
import type { Direct, KeptStore, StoreListener } from '../stores/store.js'
import { beforeTurn } from '../transaction/before-turn.js'
import { databases, type DocumentStorage, openDatabase } from '../transaction/database.js'
import { Listeners } from '../transaction/listeners.js'
import { notify, page } from '../transaction/page.js'
import { claimScopes } from '../transaction/scopes.js'
import { atomically, requireSynchronous, type Synchronous, transaction } from '../transaction/transaction.js'
import { gated } from './gated-store.js'
import { Lifetime } from './lifetime.js'

/** A storage in IndexedDB. */
export interface DatabaseStorage extends DocumentStorage {
  /** It is `'opening'` until it is open or has failed to, before `open()` and on a server too. */
  readonly status: 'opening' | 'open' | 'failed' | 'closed' | 'erased'
  /** Why it has `'failed'`, or null. */
  readonly error: Error | null
  /** Calls `listener` when `status` changes. Returns the function that stops it. */
  readonly subscribe: (listener: () => void) => () => void
  /** Loads the data, once. Until then, and on a server, reads give the seeds and writes throw. Rejects once it is closed or erased. */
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

interface Parts<Change, Members> {
  readonly layout: Layout
  readonly life: LifeCycle
  readonly contents: Contents<Change>
  readonly openStore: (listener: StoreListener) => KeptStore
  /** What this kind of storage has beside the common members. */
  readonly members: Members
}

/** Makes a storage of a store whose contents are kept in IndexedDB, behind a log. */
export function databaseStorage<Change, Members>(parts: Parts<Change, Members>): DatabaseStorage & Members {
  const { layout, life, contents, openStore, members } = parts
  const lifetime = new Lifetime(layout, life, contents)
  const listeners = new Listeners(life.name, (error) => life.report(error))
  let storeListener: StoreListener
  const database = openDatabase((listener) => gated(openStore((storeListener = listener)), life))

  function showStage(): void {
    // After a transaction that is in progress, in which the collections could not read.
    if (page.transaction) return queueMicrotask(showStage)
    if (life.stage === 'erased') storeListener.reset('')
    if (life.stage === 'erased' || life.stage === 'open') database.refresh()
    listeners.callAll()
    notify()
  }
  life.onStage(() => life.stage !== 'opening' && showStage())

  // `exclusive` refuses a store that other devices write to.
  if (!database.store.replicated) {
    const catchUp = (): Promise<void> => lifetime.catchUp()
    life.onStage(() => (life.stage === 'open' ? beforeTurn.add(catchUp) : beforeTurn.delete(catchUp)))
  }

  async function commit(fn: () => unknown): Promise<unknown> {
    requireSynchronous('commit', fn)
    if (page.transaction) refuse('commit', 'it is a transaction of its own. Call it outside.')
    claimScopes()
    const direct: Direct = { store: database.store, ifKeptInMemory: [], ifTakenBack: [] }
    const [result, written] = atomically(() => {
      database.store.catchUp!()
      const current = page.transaction!
      current.direct = direct
      return [transaction(fn), current.writes[0]?.buffer.store ?? database.store] as const
    })
    // What it wrote to another storage is stored already, whatever becomes of this one.
    if (written === database.store) await contents.settle(direct, lifetime.flush())
    return result
  }

  const storage = Object.freeze({
    ...members,
    get status() {
      return life.stage === 'unopened' ? 'opening' : life.stage
    },
    get error() {
      return life.failure
    },
    subscribe: (listener: () => void) => listeners.add(listener),
    open: () => lifetime.open(),
    flush: () => lifetime.flush(),
    commit,
    close: () => lifetime.close(),
    erase: () => lifetime.erase(),
  }) as unknown as DatabaseStorage & Members
  databases.set(storage, { ...database, scan: (visit) => lifetime.scan(visit) })
  return storage
}

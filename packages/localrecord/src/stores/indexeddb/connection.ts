import { nanoid } from 'nanoid'
import { attempt } from '../../errors.js'
import type { LifeCycle } from './life-cycle.js'
import { completionOf, resultOf } from './requests.js'

/** A database's id is in the name of an empty object store, where it takes no request to read and no app's key. */
const ID_STORE = 'localrecord id '
/** The id of a database that was made without one. */
const NO_ID = '0'

const FOR_TABS = {
  cause: 'another tab to close its connection to IndexedDB. That tab may be frozen: show it, or close it',
  seconds: 3,
}
const FOR_TURN = {
  cause: "another tab's IndexedDB transaction to end. That tab may be frozen: show it, or close it",
  seconds: 3,
}
const FOR_DISK = { cause: 'an IndexedDB transaction to complete', seconds: 30 }

export interface DatabaseLayout {
  readonly name: string
  readonly stores: Readonly<Record<string, IDBObjectStoreParameters>>
}

interface Events {
  /** The database did not exist, and is being made. */
  created(): void
  /** The browser has closed the connection. */
  lost(): void
}

/**
 * One database, connected to whenever that is needed. Only the first connection may create it. If it is deleted or
 * replaced after that, by whomever, the life cycle enters `erased`.
 */
export class Connection {
  readonly #layout: DatabaseLayout
  readonly #life: LifeCycle
  readonly #events: Events
  readonly #running = new Set<IDBTransaction>()
  #database: IDBDatabase | undefined
  #connecting: Promise<void> | undefined
  #id: string | undefined
  #isStopped = false

  constructor(layout: DatabaseLayout, life: LifeCycle, events: Events) {
    this.#layout = layout
    this.#life = life
    this.#events = events
  }

  /** Gives the database's id. */
  async open(): Promise<string> {
    await this.#connected()
    return this.#id!
  }

  /** Runs `work` in a transaction over all stores, and resolves once that has completed. A freeze has it run again. */
  async transact<R>(mode: IDBTransactionMode, work: (transaction: IDBTransaction) => Promise<R>): Promise<R> {
    const names = Object.keys(this.#layout.stores)
    const database = await this.#connected()
    if (database !== this.#database) return this.transact(mode, work)
    // Strict, as the log's copy is removed afterwards.
    const transaction = database.transaction(names, mode, { durability: 'strict' })
    this.#running.add(transaction)
    const started = Promise.allSettled([resultOf(transaction.objectStore(names[0]!).count(0))])
    const working = work(transaction)
    working.catch(() => attempt(() => transaction.abort()))
    const ended = Promise.allSettled([working, completionOf(transaction)])
    await this.#life.waitFor(started, FOR_TURN)
    const [worked, completed] = await this.#life.waitFor(ended, FOR_DISK)
    const wasInterrupted = !this.#running.delete(transaction)
    if (worked.status === 'fulfilled' && completed.status === 'fulfilled') return worked.value
    if (wasInterrupted) return this.transact(mode, work)
    // An abort hides its reason from the requests.
    throw transaction.error ?? (worked.status === 'rejected' ? worked : (completed as PromiseRejectedResult)).reason
  }

  /** Lets go of all that could block another tab. The next transaction connects again. */
  disconnect(): void {
    for (const transaction of this.#running) attempt(() => transaction.abort())
    this.#running.clear()
    this.#database?.close()
    this.#database = undefined
  }

  stop(): void {
    this.#isStopped = true
    this.disconnect()
  }

  /** The request is made at once, so that whatever opens the database next waits for it. */
  delete(): Promise<unknown> {
    this.stop()
    return this.#life.waitFor(resultOf(indexedDB.deleteDatabase(this.#layout.name)), FOR_TABS)
  }

  /** For a database that turns out not to be the one that this page has read. */
  refuseAsErased(): never {
    this.#life.enter('erased')
    throw new Error('it was erased')
  }

  async #connected(): Promise<IDBDatabase> {
    while (!this.#database) {
      if (this.#isStopped) throw new Error(`it was ${this.#life.stage}`)
      if (this.#life.isFrozen) await this.#life.awake()
      else await (this.#connecting ??= this.#connect().finally(() => (this.#connecting = undefined)))
    }
    return this.#database
  }

  async #connect(): Promise<void> {
    const { name, stores } = this.#layout
    const database = await this.#life.waitFor(this.#request(), FOR_TABS)
    if (this.#isStopped || this.#life.isFrozen) return database?.close()
    const names = Array.from(database?.objectStoreNames ?? [])
    const id = names.find((store) => store.startsWith(ID_STORE))?.slice(ID_STORE.length) ?? NO_ID
    if (!database || id !== (this.#id ?? id)) {
      database?.close()
      this.refuseAsErased()
    }
    if (!Object.keys(stores).every((store) => names.includes(store))) {
      database.close()
      throw new Error(`the IndexedDB database "${name}" holds something else. Choose another name`)
    }
    this.#id = id
    this.#database = database
    // Left open, the connection would block the other tab for ever.
    database.addEventListener('versionchange', ({ newVersion }) => {
      this.disconnect()
      if (newVersion === null) this.#life.enter('erased')
    })
    database.addEventListener('close', () => {
      if (database !== this.#database) return
      this.#database = undefined
      this.#events.lost()
    })
  }

  /** Undefined if there is no database, and none may be made. */
  async #request(): Promise<IDBDatabase | undefined> {
    let isMissing = false
    const request = indexedDB.open(this.#layout.name)
    request.addEventListener('upgradeneeded', () => {
      isMissing = this.#id !== undefined || this.#isStopped
      if (isMissing) return request.transaction!.abort()
      const created = request.result
      for (const [store, options] of Object.entries(this.#layout.stores)) created.createObjectStore(store, options)
      created.createObjectStore(ID_STORE + nanoid(8))
      this.#events.created()
    })
    try {
      return await resultOf(request)
    } catch (error) {
      if (isMissing) return undefined
      throw error
    }
  }
}

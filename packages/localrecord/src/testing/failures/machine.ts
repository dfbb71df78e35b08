// A browser in which each page has timers and connections of its own, so that one can freeze or die by itself.
import 'fake-indexeddb/auto'
import { AsyncLocalStorage } from 'node:async_hooks'
import { setImmediate } from 'node:timers/promises'
import { forceCloseDatabase, IDBFactory } from 'fake-indexeddb'
import { vi } from 'vitest'
import { attempt } from '../../errors.js'
import { Browser, type Tab } from '../tabs.js'

export type Disk = 'sound' | 'full' | 'aborting'

interface Timer {
  readonly page: Process
  readonly act: () => void
  readonly every: number | undefined
  dueAt: number
}

const running = new AsyncLocalStorage<Process>()

/** One page's share of the browser. */
export class Process {
  readonly tab: Tab
  readonly connections: IDBDatabase[] = []
  readonly transactions: IDBTransaction[] = []
  state: 'awake' | 'frozen' | 'dead' = 'awake'
  /** It dies at that write to localStorage or IndexedDB. */
  writesLeft = Infinity
  onConnect = (): void => {}
  onSet = (_key: string): void => {}

  constructor(tab: Tab) {
    this.tab = tab
    const { storage } = tab
    const [setItem, removeItem] = [storage.setItem.bind(storage), storage.removeItem.bind(storage)]
    storage.setItem = (key, text) => {
      this.spendWrite()
      setItem(key, text)
      this.onSet(key)
    }
    storage.removeItem = (key) => {
      this.spendWrite()
      removeItem(key)
    }
    Object.assign(tab.window, { localStorage: storage })
  }

  run<R>(act: () => R): R {
    Object.assign(globalThis, { window: this.tab.window })
    return running.run(this, act)
  }

  fire(name: string): void {
    this.run(() => this.tab.window.dispatchEvent(Object.assign(new Event(name), { persisted: true })))
  }

  spendWrite(): void {
    if (this.writesLeft-- <= 0) this.die()
    if (this.state === 'dead') throw new Error('The page is dead')
  }

  loseConnections(): void {
    for (const transaction of this.transactions.splice(0)) attempt(() => transaction.abort())
    for (const connection of this.connections.splice(0)) this.run(() => forceCloseDatabase(connection as never))
  }

  /** The browser has accepted what it wrote to localStorage. */
  die(): void {
    if (this.state === 'dead') return
    this.state = 'dead'
    this.loseConnections()
    this.tab.send(Infinity)
    this.tab.close()
  }
}

export class Machine {
  readonly browser = new Browser()
  readonly processes: Process[] = []
  disk: Disk = 'sound'
  readonly #timers = new Set<Timer>()
  readonly #unfinished = new Set<IDBTransaction>()
  #now = 0

  start(): Process {
    this.processes.push(new Process(this.browser.open()))
    return this.processes.at(-1)!
  }

  /** Runs `act` with this machine's IndexedDB and clock in place of the real ones. */
  async use(act: () => Promise<void>): Promise<void> {
    const { indexedDB, setTimeout, setInterval, clearTimeout, clearInterval } = globalThis
    const factory = new IDBFactory()
    Object.assign(globalThis, { indexedDB: factory })
    const spies = [this.#watchOpening(factory), this.#watchTransactions(), vi.spyOn(performance, 'now')] as const
    this.#stubTimers()
    spies[2].mockImplementation(() => this.#now)
    try {
      await act()
    } finally {
      for (const process of this.processes) process.die()
      await this.tick(20)
      for (const spy of spies) spy.mockRestore()
      Object.assign(globalThis, { indexedDB, setTimeout, setInterval, clearTimeout, clearInterval })
      Reflect.deleteProperty(globalThis, 'window')
    }
  }

  /** IndexedDB takes a tick for each of its steps. */
  async tick(count: number): Promise<void> {
    for (let i = 0; i < count; i++) await setImmediate()
  }

  /** Waits until no transaction runs, and none has been started by the end of another. */
  async idle(): Promise<void> {
    do await this.tick(2)
    while (this.#unfinished.size)
  }

  passTime(ms: number): void {
    this.#now += ms
    for (const timer of Array.from(this.#timers)) {
      if (timer.page.state !== 'awake' || timer.dueAt > this.#now || !this.#timers.has(timer)) continue
      if (timer.every) timer.dueAt = this.#now + timer.every
      else this.#timers.delete(timer)
      timer.page.run(timer.act)
    }
  }

  /** Moves up to so many of each page's changes to localStorage one stage on. */
  deliver(count: number): void {
    const living = this.processes.filter(({ state }) => state !== 'dead')
    for (const { tab } of living) tab.send(count)
    for (const { tab } of living) tab.receive(count)
    for (const process of living) if (process.state === 'awake') process.run(() => process.tab.dispatch(count))
  }

  #stubTimers(): void {
    const real = { setTimeout, clearTimeout }
    const add = (act: () => void, ms: number, every?: number): unknown => {
      const page = running.getStore()
      if (!page) return real.setTimeout(act, ms)
      const timer = { page, act, every, dueAt: this.#now + ms }
      this.#timers.add(timer)
      return timer
    }
    const clear = (timer: never): unknown => this.#timers.delete(timer) || real.clearTimeout(timer)
    Object.assign(globalThis, {
      setTimeout: add,
      setInterval: (act: () => void, ms: number) => add(act, ms, ms),
      clearTimeout: clear,
      clearInterval: clear,
    })
  }

  #watchOpening(factory: IDBFactory) {
    const open = factory.open.bind(factory)
    return vi.spyOn(factory, 'open').mockImplementation((name) => {
      const page = running.getStore()!
      if (page.state === 'dead') throw new Error('The page is dead')
      page.onConnect()
      const request = open(name)
      request.addEventListener('success', () => {
        if (page.state === 'dead') request.result.close()
        else page.connections.push(request.result)
      })
      return request
    })
  }

  #watchTransactions() {
    // oxlint-disable-next-line typescript/unbound-method
    const begin = IDBDatabase.prototype.transaction
    const disk = (): Disk => this.disk
    const unfinished = this.#unfinished
    return vi.spyOn(IDBDatabase.prototype, 'transaction').mockImplementation(function (this: IDBDatabase, names, mode) {
      // The fake's own, for an upgrade.
      if (mode === 'versionchange') return begin.call(this, names, mode)
      const page = running.getStore()!
      if (mode === 'readwrite' || page.state === 'dead') page.spendWrite()
      if (mode === 'readwrite' && disk() === 'full') throw new DOMException('The disk is full.', 'QuotaExceededError')
      const transaction = begin.call(this, names, mode)
      page.transactions.push(transaction)
      unfinished.add(transaction)
      for (const end of ['complete', 'abort']) transaction.addEventListener(end, () => unfinished.delete(transaction))
      if (mode === 'readwrite' && disk() === 'aborting') abortAfterAdd(transaction)
      return transaction
    })
  }
}

function abortAfterAdd(transaction: IDBTransaction): void {
  for (const name of transaction.objectStoreNames) {
    const store = transaction.objectStore(name)
    const add = store.add.bind(store)
    store.add = (value) => {
      const request = add(value)
      request.addEventListener('success', () => attempt(() => transaction.abort()))
      return request
    }
  }
}

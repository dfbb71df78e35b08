// One page's share of its device. A dead page may run on, but nothing that it does reaches anyone.
import 'fake-indexeddb/auto'
import { attempt } from '../../errors.js'
import type { Tab } from '../tabs.js'
import type { Chance } from './chance.js'
import type { Clock } from './clock.js'
import type { Device } from './device.js'
import { type Library, loadLibrary } from './library.js'

export class Process {
  readonly name: string
  readonly device: Device
  readonly tab: Tab
  readonly library: Library
  state: 'awake' | 'frozen' | 'dead' = 'awake'
  /** It dies before that write to localStorage, or opening or transaction of IndexedDB. */
  callsLeft = Infinity
  onDeath = (): void => {}
  readonly #tasks: (() => void)[] = []
  readonly #connections = new Set<IDBDatabase>()
  readonly #transactions = new Set<IDBTransaction>()

  constructor(name: string, device: Device, clock: Clock, chance: Chance) {
    this.name = name
    this.device = device
    this.tab = device.browser.open({ isBare: true })
    this.tab.quota = device.quota
    device.processes.add(this)
    const { storage } = this.tab
    const { setItem, removeItem } = storage
    storage.setItem = (key, text) => (this.#spendCall(), setItem(key, text))
    storage.removeItem = (key) => (this.#spendCall(), removeItem(key))
    const indexedDB = { open: (database: string, version?: number) => this.#open(database, version) }
    const navigator = { locks: device.locks.managerFor(this) }
    const window = Object.assign(this.tab.window, {
      localStorage: storage,
      isSecureContext: true,
      navigator,
      indexedDB,
    })
    this.library = loadLibrary({
      window,
      globalThis: window,
      indexedDB,
      crypto: { getRandomValues: (bytes: Uint8Array) => bytes.map(() => chance.below(256)) },
      Math: Object.create(Math, { random: { value: chance.fraction } }),
      ...clock.globalsFor(this),
    })
  }

  get isBusy(): boolean {
    return this.state === 'awake' && (this.#tasks.length > 0 || this.tab.isBusy)
  }

  post(act: () => void): void {
    this.#tasks.push(act)
  }

  runTask(): void {
    if (this.state === 'awake') this.#tasks.shift()?.()
  }

  fire(name: string): void {
    this.tab.window.dispatchEvent(new Event(name))
  }

  freeze(): void {
    this.fire('freeze')
    if (this.state === 'awake') this.state = 'frozen'
  }

  resume(): void {
    if (this.state !== 'frozen') return
    this.state = 'awake'
    this.fire('resume')
  }

  /** The browser has accepted what it wrote to localStorage. */
  die(): void {
    if (this.state === 'dead') return
    this.state = 'dead'
    this.tab.send(Infinity)
    this.tab.close()
    for (const transaction of this.#transactions) attempt(() => transaction.abort())
    for (const connection of this.#connections) connection.close()
    this.device.processes.delete(this)
    this.device.locks.releaseAll(this)
    this.onDeath()
  }

  #spendCall(): void {
    if (this.callsLeft-- <= 0) this.die()
  }

  #open(name: string, version: number | undefined): EventTarget {
    this.#spendCall()
    if (this.state === 'dead') return new EventTarget()
    const request: IDBOpenDBRequest = this.device.indexedDB.open(name, version)
    this.#follow(request, ['success', 'error'], this.device.work)
    request.addEventListener('success', () => {
      if (this.state === 'dead') request.result.close()
      else this.#watch(request.result)
    })
    return request
  }

  #watch(connection: IDBDatabase): void {
    const begin = connection.transaction.bind(connection)
    this.#connections.add(connection)
    connection.transaction = (names, mode, options) => {
      this.#spendCall()
      if (mode === 'readwrite' && this.device.isDiskFull)
        throw new DOMException('The disk is full.', 'QuotaExceededError')
      const transaction = begin(names, mode, options)
      for (const set of [this.device.work, this.#transactions]) this.#follow(transaction, ['complete', 'abort'], set)
      return transaction
    }
  }

  #follow(target: EventTarget, ends: readonly string[], unfinished: Set<object>): void {
    unfinished.add(target)
    for (const end of ends) target.addEventListener(end, () => unfinished.delete(target))
  }
}

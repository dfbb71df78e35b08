// One browser, with its localStorage, IndexedDB and locks.
import { IDBFactory } from 'fake-indexeddb'
import { Browser } from '../tabs.js'
import type { Chance } from './chance.js'
import { Locks } from './locks.js'
import type { Process } from './process.js'

export class Device {
  readonly name: string
  readonly browser = new Browser()
  readonly indexedDB = new IDBFactory()
  readonly locks = new Locks()
  readonly processes = new Set<Process>()
  /** The openings and transactions of IndexedDB that have not ended. */
  readonly work = new Set<object>()
  /** How many migrations a page has that is loaded now. */
  version = 0
  quota = Infinity
  isDiskFull = false

  constructor(name: string) {
    this.name = name
  }

  get isBusy(): boolean {
    return this.work.size > 0 || [...this.processes].some(({ isBusy }) => isBusy)
  }

  limit(quota: number): void {
    this.quota = quota
    for (const { tab } of this.processes) tab.quota = quota
  }

  /** Moves each page's changes to localStorage on, by as much at each stage as `count` gives. */
  deliver(count: () => number = () => Infinity): void {
    for (const { tab } of this.processes) tab.send(count())
    for (const { tab } of this.processes) tab.receive(count())
    for (const process of this.processes) if (process.state === 'awake') process.tab.dispatch(count())
  }

  deliverSome(chance: Chance): void {
    this.deliver(() => chance.pick([0, 0, 1, 2, 5, Infinity])!)
  }
}

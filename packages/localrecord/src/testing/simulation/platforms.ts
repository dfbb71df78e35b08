// What the simulation of every feature runs on: each storage with its tabs, its clock and its way to die.
import { setImmediate } from 'node:timers/promises'
import { vi } from 'vitest'
import { largeStorage } from '../../entries/large.js'
import { type RecordStorage, transaction } from '../../index.js'
import { Machine } from '../failures/machine.js'
import { Browser, type Tab } from '../tabs.js'

/** What one load of the app gets. */
export interface Seat {
  readonly tab: Tab
  readonly storage: RecordStorage
  /** Runs the page's code. */
  run<R>(act: () => R): R
  /** Runs `act` as a transaction that is meant to be large. */
  transactLarge(act: () => void): void
  /** Only its first `sent` unsent writes get out, so it can die at any write of a commit. */
  die(sent: number): void
}

export interface Platform {
  /** Whether writes go to a log. A destroy then needs room too, and `clear()` is no logout. */
  readonly hasLog: boolean
  use(act: () => Promise<void>): Promise<void>
  open(): Promise<Seat>
  /** Lets timers and what they start run. No tab hears of anything. */
  passTime(ms: number): Promise<void>
  /** Runs what the last calls have put off, short of timers. */
  endTask(): Promise<void>
  deliverAll(): void
}

export function webPlatform(): Platform {
  const browser = new Browser()
  return {
    hasLog: false,
    async use(act) {
      vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'queueMicrotask', 'Date'] })
      await act().finally(() => vi.useRealTimers())
      // Nothing that a WeakRef holds can be collected before a pause.
      await setImmediate()
    },
    async open() {
      const tab = browser.open()
      function die(sent: number): void {
        tab.send(sent)
        tab.close()
      }
      return { tab, storage: tab.storage, run: (act) => act(), transactLarge: transaction, die }
    },
    passTime: async (ms) => void vi.advanceTimersByTime(ms),
    endTask: async () => void vi.runAllTicks(),
    deliverAll: () => browser.settle(),
  }
}

export function largePlatform(): Platform {
  const machine = new Machine()
  const errors: unknown[] = []
  return {
    hasLog: true,
    async use(act) {
      vi.useFakeTimers({ toFake: ['Date'] })
      await machine.use(act).finally(() => vi.useRealTimers())
      if (errors.length) throw errors[0]
    },
    async open() {
      const process = machine.start()
      const report = (error: unknown) => process.state !== 'dead' && errors.push(error)
      const storage = largeStorage('simulation', { onError: report })
      await process.run(storage.open)
      return {
        tab: process.tab,
        storage,
        run: (act) => process.run(act),
        transactLarge(act) {
          const thrown: unknown[] = []
          const noting = (): void => {
            try {
              act()
            } catch (error) {
              thrown.push(error)
              throw error
            }
          }
          storage.commit(noting).catch((error: unknown) => thrown.length || report(error))
          if (thrown.length) throw thrown[0]
        },
        die(sent) {
          process.tab.send(sent)
          process.tab.loseUnsent()
          process.die()
        },
      }
    },
    async passTime(ms) {
      machine.passTime(ms)
      await machine.idle()
      // Or a tab could die with a write in IndexedDB whose entry had not left it.
      for (const tab of machine.browser.tabs) tab.send(Infinity)
    },
    endTask: () => setImmediate(),
    deliverAll() {
      while (machine.browser.tabs.some((tab) => tab.isBusy)) machine.deliver(Infinity)
    },
  }
}

export const PLATFORMS = { 'Web Storage': webPlatform, largeStorage: largePlatform }

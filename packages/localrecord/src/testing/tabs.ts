import { vi } from 'vitest'
import { LocalRecord, type WebStorage } from '../index.js'

interface Mutation {
  from: Tab
  key: string | null
  oldValue?: string | null
  newValue: string | null
}

/** The part of a browser that holds the true localStorage and tells every tab of each change, in one order. */
export class Browser {
  /** As in Firefox, an event's old value is then what the writer saw, and not what its write replaced. */
  tellsWritersView = false
  readonly disk = new Map<string, string>()
  readonly tabs: Tab[] = []

  /** A bare tab is for a page that brings its own copy of the library. */
  open({ isBare = false } = {}): Tab {
    const tab = new Tab(this, isBare)
    this.tabs.push(tab)
    return tab
  }

  /** Delivers everything, repairs included. Throws if the traffic does not stop. */
  settle(): void {
    for (let round = 0; this.tabs.some((tab) => tab.isBusy); round++) {
      if (round > 50) throw new Error('The tabs never stop writing')
      for (const tab of this.tabs) tab.send(Infinity)
      for (const tab of this.tabs) tab.receive(Infinity)
      for (const tab of this.tabs) tab.dispatch(Infinity)
    }
  }
}

/**
 * A tab as Chromium runs one. It reads and writes its own copy; its writes reach the browser later, others'
 * reach its copy later still, and the events for those come last. A test steps each of the three.
 */
export class Tab {
  writes = 0
  /** In characters. As in Chromium, it is checked against this tab's copy, and only by a write that grows. */
  quota = Infinity
  readonly window = new EventTarget()
  readonly storage: WebStorage
  readonly #browser: Browser
  readonly #copy: Map<string, string>
  readonly #outbox: Mutation[] = []
  readonly #inbox: Mutation[] = []
  readonly #events: Mutation[] = []
  readonly #unconfirmed = new Map<string | null, number>()

  constructor(browser: Browser, isBare = false) {
    const copy = new Map(browser.disk)
    this.#browser = browser
    this.#copy = copy
    const mutate = (key: string | null, newValue: string | null) => {
      if (key !== null && (copy.get(key) ?? null) === newValue) return
      if (key !== null && newValue !== null) this.#requireRoom(key, newValue)
      const oldValue = copy.get(key!) ?? null
      apply(copy, key, newValue)
      this.writes++
      this.#unconfirmed.set(key, (this.#unconfirmed.get(key) ?? 0) + 1)
      this.#outbox.push({ from: this, key, oldValue, newValue })
    }
    this.storage = {
      get length() {
        return copy.size
      },
      key: (index) => [...copy.keys()][index] ?? null,
      getItem: (key) => copy.get(key) ?? null,
      setItem: mutate,
      removeItem: (key) => mutate(key, null),
      clear: () => mutate(null, null),
    }
    if (isBare) return
    // The library listens to the window that it finds when it first touches a storage.
    vi.stubGlobal('window', this.window)
    new LocalRecord('first touch', { storage: this.storage }).find('')
    vi.unstubAllGlobals()
  }

  get isBusy(): boolean {
    return this.#outbox.length + this.#inbox.length + this.#events.length > 0
  }

  get used(): number {
    return [...this.#copy].flat().join('').length
  }

  #requireRoom(key: string, value: string): void {
    const growth = value.length - (this.#copy.get(key)?.length ?? -key.length)
    if (this.quota < Infinity && growth > 0 && this.used + growth > this.quota)
      throw Object.assign(new Error('The quota is used up.'), { name: 'QuotaExceededError' })
  }

  send(count: number): void {
    const { disk, tabs } = this.#browser
    for (const mutation of this.#outbox.splice(0, count)) {
      const oldValue = disk.get(mutation.key!) ?? null
      apply(disk, mutation.key, mutation.newValue)
      const isNews = mutation.key === null || oldValue !== mutation.newValue
      for (const tab of tabs)
        if (isNews || tab === this)
          tab.#inbox.push(this.#browser.tellsWritersView ? mutation : { ...mutation, oldValue })
    }
  }

  receive(count: number): void {
    for (const mutation of this.#inbox.splice(0, count)) {
      const unconfirmed = this.#unconfirmed.get(mutation.key) ?? 0
      if (mutation.from === this) this.#unconfirmed.set(mutation.key, unconfirmed - 1)
      else {
        // This tab's own writes that are still on their way land later, and so win.
        for (const key of mutation.key === null ? [...this.#copy.keys()] : [mutation.key])
          if (!this.#unconfirmed.get(key) && !this.#unconfirmed.get(null)) apply(this.#copy, key, mutation.newValue)
        this.#events.push(mutation)
      }
    }
  }

  dispatch(count: number): void {
    for (const { key, oldValue, newValue } of this.#events.splice(0, count)) {
      this.window.dispatchEvent(
        Object.assign(new Event('storage'), { key, oldValue, newValue, storageArea: this.storage }),
      )
    }
  }

  /** As in the back/forward cache: the copy moves on, and no event is heard. */
  dropEvents(): void {
    this.#events.length = 0
  }

  loseUnsent(): void {
    this.#outbox.length = 0
  }

  /** Whatever it has not sent is lost. */
  close(): void {
    this.#browser.tabs.splice(this.#browser.tabs.indexOf(this), 1)
  }
}

function apply(items: Map<string, string>, key: string | null, value: string | null): void {
  if (key === null) items.clear()
  else if (value === null) items.delete(key)
  else items.set(key, value)
}

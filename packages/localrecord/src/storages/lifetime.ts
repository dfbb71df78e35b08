import { attempt } from '../errors.js'
import type { Contents, Layout } from '../stores/indexeddb/contents.js'
import { databaseError } from '../stores/indexeddb/database-error.js'
import type { LifeCycle } from '../stores/indexeddb/life-cycle.js'
import { WriteAhead } from '../stores/indexeddb/write-ahead.js'
import type { Visit } from '../stores/store.js'
import { browserWindow, defaultStorage, isServer } from '../stores/web/web-storage.js'
import { requireOpen } from './gated-store.js'

const IN_A_WORKER = 'a worker has no localStorage for the log. Call this in the page'

/** The calls that take a storage through its life cycle. On a server they do nothing. */
export class Lifetime<Change> {
  readonly #layout: Layout
  readonly #life: LifeCycle
  readonly #contents: Contents<Change>
  #writeAhead: WriteAhead<Change> | undefined
  #opening: Promise<void> | undefined
  #reopening: Promise<void> | undefined
  /** The flush that `close` made. */
  #lastFlush: Promise<void> | undefined

  constructor(layout: Layout, life: LifeCycle, contents: Contents<Change>) {
    this.#layout = layout
    this.#life = life
    this.#contents = contents
    life.onStage(() => {
      if (life.stage === 'erased') attempt(() => this.#writeAhead?.abandon())
      else if (!life.hasOpened && life.stage !== 'opening') this.#writeAhead?.stop()
    })
  }

  open(): Promise<void> {
    const { stage, hasOpened } = this.#life
    if (stage !== 'closed' && stage !== 'erased') return (this.#opening ??= this.#load())
    if (!this.#reopening) {
      this.#reopening = this.#refuseOpening()
      this.#reopening.catch(() => {})
      // React's `use` reads these, and would take the page down at a logout if it saw a rejection.
      if (hasOpened) void Object.assign(this.#reopening, { status: 'fulfilled', value: undefined })
    }
    return this.#reopening
  }

  async flush(): Promise<void> {
    const life = this.#life
    if (life.stage === 'opening') await this.#opening?.catch(() => {})
    try {
      await (life.stage === 'open' ? this.#writeAhead!.flush() : this.#lastFlush)
    } catch (error) {
      if (life.stage !== 'erased') throw databaseError(life.name, error)
    }
    if (life.stage === 'erased') requireOpen(life)
  }

  async catchUp(): Promise<void> {
    try {
      await this.#writeAhead!.catchUp()
    } catch (error) {
      if (this.#life.stage === 'open') throw databaseError(this.#life.name, error)
    }
  }

  async scan(visit: Visit): Promise<void> {
    const life = this.#life
    if (life.stage === 'opening') await this.#opening?.catch(() => {})
    requireOpen(life)
    try {
      await this.#writeAhead!.scan(visit)
    } catch (error) {
      throw databaseError(life.name, error)
    }
  }

  async close(): Promise<void> {
    const life = this.#life
    const writeAhead = this.#writeAhead
    if (life.stage === 'open') this.#lastFlush = writeAhead!.flush().finally(() => writeAhead!.stop())
    life.enter('closed')
    try {
      await this.#lastFlush
    } catch (error) {
      if (life.stage !== 'erased' && writeAhead!.unlogged.size) throw databaseError(life.name, error)
    }
  }

  erase(): Promise<void> {
    // Asked for before any listener hears, which may open the next user's storage.
    const erasing = this.#removeData()
    this.#life.enter('erased')
    return erasing
  }

  async #load(): Promise<void> {
    const life = this.#life
    if (isServer()) return
    life.enter('opening')
    try {
      const ended = new Promise<void>((resolve) => life.onStage(resolve))
      await Promise.race([this.#connect().load(), ended])
      life.enter('open')
    } catch (error) {
      life.enter('failed', databaseError(life.name, error))
    }
    if (life.failure) throw life.failure
    if (!life.hasOpened) requireOpen(life)
  }

  async #refuseOpening(): Promise<void> {
    if (!isServer()) requireOpen(this.#life)
  }

  async #removeData(): Promise<void> {
    try {
      if (!isServer()) await this.#connect().erase()
    } catch (error) {
      throw databaseError(this.#life.name, error)
    }
  }

  /** Throws where site data is blocked, and in a worker. */
  #connect(): WriteAhead<Change> {
    if (this.#writeAhead) return this.#writeAhead
    const storage = defaultStorage()
    if (!storage) throw new Error(browserWindow() ? 'there is no window.localStorage' : IN_A_WORKER)
    const parts = { layout: this.#layout, life: this.#life, contents: this.#contents }
    return (this.#writeAhead = new WriteAhead({ ...parts, window: browserWindow()!, storage }))
  }
}

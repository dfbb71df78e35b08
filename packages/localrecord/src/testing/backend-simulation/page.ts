// The app in one tab. It uses only the public API.
import type { Backend, BackendChange, PullAnswer, PushAnswer } from '../../entries/backend.js'
import type { LocalRecord, UndoHistory } from '../../index.js'
import type { Ledger } from './ledger.js'
import type { Process } from './process.js'
import { collectionOf, fromApp, type Name, nameAt, NAMES, renamed, type Row } from './shapes.js'

export type StorageKind = 'Web Storage' | 'largeStorage'

export interface Api {
  push(page: Page, change: BackendChange<any>): Promise<PushAnswer | undefined>
  pull(page: Page, name: Name, cursor: number): Promise<PullAnswer>
}

export const TIMEOUT_MS = 2000
export const PULL_EVERY_MS = 20_000

const EXPECTED = /^(QuotaError|StorageUnavailableError|AbortError|TimeoutError)|Failed to fetch|newer version/
/** Another tab may have destroyed the record, or the one that it refers to. An undo may find a new child in its way. */
const EXPECTED_OF_WRITES = /^(RecordNotFoundError|ValidationError|RestrictedError)/

export class Page {
  readonly process: Process
  readonly version: number
  readonly collections = {} as Record<Name, LocalRecord<any>>
  backend!: Backend
  history!: UndoHistory
  isOpen = false
  /** How many of its calls have not settled. */
  waiting = 0
  readonly #ledger: Ledger
  #changes: [previous: Row | null, record: Row | null][] | undefined

  /** With no `api` it is a page from before the app had a backend. */
  constructor(process: Process, ledger: Ledger, kind: StorageKind, api: Api | undefined) {
    const { library, device } = process
    this.process = process
    this.version = device.version
    this.#ledger = ledger
    const onError = (error: unknown): void => this.#notice(error)
    const storage = kind === 'largeStorage' ? library.largeStorage('app', { onError }) : undefined
    const migrations = Array.from(
      { length: this.version },
      (_, i) => (old: object) => renamed(old, nameAt(i, 'b'), nameAt(i + 1, 'b')),
    )
    const common = { ...(storage && { storage }), migrations, onError, allowDuplicates: true, allowNewFields: true }
    const declare = (name: Name, link?: object) =>
      (this.collections[name] = new library.LocalRecord<any>(name, {
        ...common,
        references: link ? { link } : {},
      } as never))
    const tasks = declare('tasks', { to: declare('projects'), onDestroy: 'cascade' })
    declare('notes', { to: tasks, onDestroy: 'nullify' })
    if (api) {
      const connections = NAMES.map((name) => ({
        collection: this.collections[name],
        push: (change: BackendChange<any>) => api.push(this, change),
        pull: (cursor: unknown) => api.pull(this, name, Number(cursor)),
      }))
      this.backend = library.connectBackend(connections, { timeout: TIMEOUT_MS, pullEvery: PULL_EVERY_MS })
    }
    this.call(async () => {
      await storage?.open()
      this.#follow()
    })
  }

  get name(): string {
    return this.process.name
  }

  rows(name: Name): Row[] {
    return this.collections[name].all().map((record) => fromApp(this.version, { ...record } as Row))
  }

  call(act: () => Promise<unknown>): void {
    this.waiting++
    void act()
      .catch((error: unknown) => this.#notice(error))
      .finally(() => this.waiting--)
  }

  /** Makes one commit, and notes what it changed. */
  write(verb: string, act: () => unknown): void {
    if (this.process.state === 'dead') return
    const changes: [Row | null, Row | null][] = (this.#changes = [])
    try {
      act()
    } catch (error) {
      if (!EXPECTED_OF_WRITES.test(String(error))) this.#notice(error)
    }
    this.#changes = undefined
    const isSure = (this.process.state as string) !== 'dead'
    const isFresh = verb !== 'undo' && verb !== 'redo'
    const call = { at: this.#ledger.now(), device: this.process.device.name, page: this.name, isSure, isFresh }
    for (const [previous, record] of changes) {
      this.#ledger.add(call, previous, record)
      this.#ledger.tell(this.name, isSure ? verb : `${verb}, dying,`, previous, '->', record)
    }
  }

  /** A destroy that finds no room reports no changes. But its page may die before it has put its records back. */
  destroy(id: string): void {
    const { device } = this.process
    const record = this.rows(collectionOf(id)).find((row) => row.id === id)!
    this.write('destroys', () => {
      try {
        this.collections[collectionOf(id)].destroy({ id })
      } catch (error) {
        if ((error as Error).name !== 'QuotaError' || this.process.state !== 'dead') throw error
        const call = { at: this.#ledger.now(), device: device.name, page: this.name, isSure: false, isFresh: true }
        this.#ledger.add(call, record, null)
      }
    })
  }

  #follow(): void {
    const shape = (record: object | null): Row | null => record && fromApp(this.version, { ...record } as Row)
    for (const collection of Object.values(this.collections)) {
      collection.subscribe((changes) => {
        for (const { type, origin, record, previous } of changes) {
          const change: [Row | null, Row | null] =
            type === 'destroy' ? [shape(record), null] : [shape(previous), shape(record)]
          if (this.#changes && origin === 'local') this.#changes.push(change)
          else if (this.process.state !== 'dead')
            this.#ledger.tell(this.name, 'shows', change[1] ?? `no ${change[0]!.id}`)
        }
      })
    }
    this.history = this.process.library.undoHistory(Object.values(this.collections))
    this.isOpen = true
  }

  #notice(error: unknown): void {
    if (this.process.state === 'dead') return
    if (EXPECTED.test(String(error))) this.#ledger.tell(this.name, 'hears', String(error).slice(0, 90))
    else this.#ledger.fault('unexpected error:', this.name, (error as Error).stack)
  }
}

import { type AnyRecord, type Attributes, ensure, type Id, recordTypeKey } from '../values/objects.js'
import { RowIndex } from './row-index.js'

export const TABLE: unique symbol = Symbol.for('localrecord.table')

export interface Row {
  /** The id as text. */
  readonly key: string
  readonly order: number
  readonly record: AnyRecord
}

export interface RowChange {
  readonly key: string
  readonly before: Row | undefined
  readonly after: Row | undefined
  readonly origin: 'local' | 'remote'
  /** Why a row went whose record is still stored. */
  readonly damaged?: 'unreadable' | 'invalid' | 'newer' | undefined
  /** The table's version once this change was made. */
  readonly version: number
}

type Watcher = (changes: readonly RowChange[]) => void

/** A live query that is further behind than this runs again instead of catching up. */
const LOG_LENGTH = 1024

/** Collections are otherwise held weakly, and one that is watched must stay. */
const watched = new Set<Table>()

/** Compares two values of one simple type. */
export function compareValues(a: unknown, b: unknown): number {
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0
}

/** Creation order. Two tabs can take the same place, and then the id decides. */
export function byCreation(a: Row, b: Row): number {
  return a.order - b.order || compareValues(a.key, b.key)
}

/** The rows that queries read, with their indexes and their recent changes. */
export class Table {
  /** Makes plans compare their tables by identity. */
  readonly [recordTypeKey] = ''
  readonly label: string
  readonly rows = new Map<string, Row>()
  version = 0
  /** Set by the first live query. Until then nobody reads the log. */
  isLogged = false
  /** The records' prototype. Its getters may change their minds, so they get no index. */
  prototype: object = Object.prototype
  /** By the fields that hold ids, in which `7` and `'7'` are equal. */
  references: object | undefined
  readonly #indexes = new Map<unknown, RowIndex>()
  readonly #watchers = new Map<string | undefined, Set<Watcher>>()
  #log: RowChange[] = []
  #pending: RowChange[] = []
  #list: Row[] | undefined

  constructor(label: string) {
    this.label = label
  }

  get isWatched(): boolean {
    return this.#watchers.size > 0
  }

  /** Brings one row, or all of them, up to date before a read. */
  freshen(_key?: string): void {}

  /** The same for a read that may be part of a render, where none of the app's code may be called. */
  freshenForRender(key?: string): void {
    this.freshen(key)
  }

  /** The table as a server sees it. */
  seeds(): Table {
    return this
  }

  /** A value as a record here would hold it, and so compare it. `inspect` sees each part that may be no mere value. */
  asStored(value: unknown, _inspect?: (part: object) => void): unknown {
    return value
  }

  report(error: unknown): void {
    console.error(error)
  }

  list(): readonly Row[] {
    return (this.#list ??= [...this.rows.values()].sort(byCreation))
  }

  /** The index called `name`, which is built on first use and kept current after. */
  index(name: unknown, hashesOf: (record: AnyRecord) => number[]): RowIndex {
    return ensure(this.#indexes, name, () => new RowIndex(this.rows, hashesOf))
  }

  set(
    key: string,
    after: Row | undefined,
    origin: RowChange['origin'] = 'local',
    damaged?: RowChange['damaged'],
  ): void {
    const before = this.rows.get(key)
    if (before === after) return
    if (after) this.rows.set(key, after)
    else this.rows.delete(key)
    this.#list = undefined
    for (const index of this.#indexes.values()) index.touch(key)
    const version = ++this.version
    if (!this.isLogged && !this.isWatched) return
    const change = { key, before, after, origin, damaged, version }
    if (this.#log.push(change) > 2 * LOG_LENGTH) this.#log = this.#log.slice(-LOG_LENGTH)
    if (this.isWatched) this.#pending.push(change)
  }

  /** The changes made after `version`, unless they are too many to remember. */
  since(version: number): RowChange[] | undefined {
    const start = this.#log.length - (this.version - version)
    return start < 0 ? undefined : this.#log.slice(start)
  }

  /** Calls `watcher` after each commit that changes the table, or only the row under `key`. */
  watch(watcher: Watcher, key?: string): () => void {
    const watchers = ensure(this.#watchers, key, () => new Set()).add(watcher)
    watched.add(this)
    return () => {
      if (watchers.delete(watcher) && !watchers.size) this.#watchers.delete(key)
      if (!this.isWatched) watched.delete(this)
    }
  }

  /** Takes the changes made so far as one commit, and gives the call that passes them to the watchers. */
  takeNotification(): () => void {
    const changes = this.#pending
    this.#pending = []
    return () => {
      if (!changes.length) return
      for (const key of new Set([undefined, ...changes.map((change) => change.key)])) {
        const watchers = this.#watchers.get(key)
        for (const watcher of Array.from(watchers ?? [])) {
          try {
            if (watchers!.has(watcher)) watcher(changes)
          } catch (error) {
            this.report(error)
          }
        }
      }
    }
  }
}

/** A static table, as a collection's `seed`. */
export interface SeedSource extends Table {
  /** Puts a row for each of its records into the tables, before all that can be created. */
  sow(tables: readonly Table[], make: (id: Id, attributes: Attributes) => { record: AnyRecord }): void
}

import { DamagedRecordError, RecordNotFoundError, StorageUnavailableError } from '../errors.js'
import type { Plan } from '../query/plan.js'
import { select, windowOf } from '../query/run.js'
import { byCreation, type Row, type RowChange, Table, TABLE } from '../query/table.js'
import { databaseOf, type RecordStorage, resolveStorage, type Space, type View } from '../storage/database.js'
import { spaceName } from '../storage/format.js'
import { notify, page } from '../storage/page.js'
import type { Stored } from '../storage/store.js'
import { onRollback } from '../storage/transaction.js'
import { equal } from '../values/equal.js'
import { type Damage, Shape } from './shape.js'
import type { CollectionOptions, Damaged } from './types.js'

/** What a key comes to for this collection. All three are undefined for a key that holds nothing and has no seed. */
interface Slot {
  readonly text?: string | undefined
  readonly row?: Row | undefined
  readonly damage?: Damage | undefined
}

function setOrDelete<V>(map: Map<string, V>, key: string, value: V | undefined): void {
  if (value === undefined) map.delete(key)
  else map.set(key, value)
}

/** One collection instance's records: its seeds, under what its space holds. */
export class StoredTable extends Table implements View {
  readonly options: CollectionOptions
  readonly shape: Shape
  readonly spaceName: string
  /** The text of each stored key, as last read. */
  readonly texts = new Map<string, string>()
  readonly damage = new Map<string, Damage>()
  /** The highest place in creation order seen so far. */
  lastOrder = 0
  #space: Space | undefined
  #seeds: Table | undefined
  #isLoaded = false
  #isFailing = false
  #troubles: unknown[] = []
  #witnesses = this.texts.keys()
  #witness: string | undefined

  constructor(name: string, options: CollectionOptions) {
    const shape = new Shape(name, options)
    super(shape.label)
    this.options = options
    this.shape = shape
    this.prototype = shape.prototype
    this.spaceName = spaceName(options.namespace ?? 'lr', name)
  }

  get storage(): RecordStorage {
    return resolveStorage(this.options.storage, this.label)
  }

  /** Throws if the storage is unavailable. */
  get space(): Space {
    if (!this.#space) {
      this.seeds()
      this.#space = databaseOf(this.options.storage, this.label).space(this.spaceName)
      this.#space.attach(this)
    }
    return this.#space
  }

  override seeds(): Table {
    if (this.#seeds) return this.#seeds
    const seeds = new Table(this.label)
    const source = this.options.seed?.[TABLE]
    seeds.prototype = this.prototype
    source?.sync()
    source?.list().forEach(({ key, record }, i, { length }) => {
      seeds.set(key, { key, order: i - length, record: this.shape.finish(this.shape.fromSeed(record), record) })
    })
    for (const row of seeds.list()) this.set(row.key, row)
    return (this.#seeds = seeds)
  }

  override report(error: unknown): void {
    try {
      ;(this.options.onError ?? console.error)(error)
    } catch (failure) {
      console.error(failure)
    }
  }

  override seal(): () => void {
    const tell = super.seal()
    return () => {
      this.#reportTroubles()
      tell()
    }
  }

  override sync(key?: string, mayBeRendering = false): void {
    const { version } = this
    const read = (): void => {
      this.#verify()
      if (this.#isLoaded) return
      if (key === undefined) this.#load()
      else this.read(key)
    }
    this.#reading(read, !!page.work, mayBeRendering)
    // Not at once: this read may be part of a render.
    if (this.#troubles.length || (version !== this.version && this.isWatched)) queueMicrotask(notify)
  }

  verify(): void {
    this.#reading(() => this.#verify())
  }

  refresh(key?: string, mustSucceed = false): void {
    this.#reading(() => {
      if (key !== undefined) this.read(key)
      else if (this.#isLoaded || this.isWatched) this.#load()
      else for (const known of this.texts.keys()) this.read(known)
    }, mustSucceed)
  }

  /** Has every instance of the collection read storage again. */
  reload(): void {
    this.#reading(() => this.space.tell((view) => view.refresh()))
  }

  /** Reads a key from storage, whatever is in memory. */
  read(key: string): Stored | undefined {
    const stored = this.space.read(key)
    this.#take(key, stored)
    return stored
  }

  /** A plan's rows, each read again first: in Chromium another tab's write is in storage before its event is here. */
  current(plan: Plan): Row[] {
    for (;;) {
      const rows = windowOf(plan, select(plan).rows)
      const { version } = this
      for (const { key } of rows) this.read(key)
      if (version === this.version) return rows
    }
  }

  require(key: string): Row {
    const row = this.rows.get(key)
    if (row) return row
    throw new RecordNotFoundError(
      `${this.label}: there is no record "${key}". It may have been destroyed: check with find().`,
    )
  }

  /** Shows a write of this page's. The writer passes the row that it has already built. */
  show(key: string, stored: Stored | undefined, row?: Row): void {
    const before = { text: this.texts.get(key), row: this.rows.get(key), damage: this.damage.get(key) }
    onRollback(() => this.#fill(key, before, 'local'))
    this.#fill(key, row ? { text: stored?.text, row } : this.#slotFor(key, stored), 'local')
  }

  /** Where a stored record stands in the list: order 0 is its seed's place. */
  placeOf(key: string, order: number): number {
    return order || (this.seeds().rows.get(key)?.order ?? 0)
  }

  damaged(): Damaged[] {
    this.sync()
    return [...this.damage].map(([id, { reason }]) => ({ id, reason, text: this.texts.get(id)! }))
  }

  /** A read that fails leaves memory as it was. Only one that a write depends on throws. */
  #reading(act: () => void, mustSucceed = false, mayBeRendering = false): void {
    try {
      act()
      this.#isFailing = false
    } catch (error) {
      if (mustSucceed || !(error instanceof StorageUnavailableError)) throw error
      // Having no storage at all is no news: that is a server, or blocked site data.
      if (this.#space && !this.#isFailing) this.#troubles.push(error)
      this.#isFailing = true
      this.#isLoaded = false
    }
    // onError may set state or write, which it must do neither in a render nor in someone's transaction.
    if (!page.work && !mayBeRendering && !page.unsealed.has(this)) this.#reportTroubles()
    else if (this.#troubles.length) page.unsealed.add(this)
  }

  #reportTroubles(): void {
    while (this.#troubles.length) this.report(this.#troubles.shift())
  }

  /**
   * `clear()` in this page fires no event, so each read checks one key that should be there. If it is not, the next
   * is tried: another tab may only have changed that one, and reading everything each time would be quadratic.
   */
  #verify(): void {
    const { space, texts } = this
    if (page.work?.spaces.has(space)) return
    for (let misses = 1; texts.size; misses++) {
      if (!texts.has(this.#witness!)) {
        this.#witness = this.#witnesses.next().value ?? (this.#witnesses = texts.keys()).next().value
      }
      const key = this.#witness!
      if (space.revision(key) === texts.get(key)) return
      this.read(key)
      this.#witness = undefined
      // With so little left as it was, there may be new keys too.
      if (misses >= texts.size) {
        this.#isLoaded = false
        if (this.isWatched) this.#load()
        return
      }
    }
  }

  #load(): void {
    const found = this.space.list()
    const gone = new Set(this.texts.keys())
    const slots: [string, Slot][] = []
    for (const stored of found) {
      const key = String(stored.id)
      gone.delete(key)
      if (stored.text !== this.texts.get(key)) slots.push([key, this.#slotFor(key, stored)])
    }
    // Filled in order, so that later sorts of the rows take linear time.
    slots.sort(([, a], [, b]) => (a.row && b.row ? byCreation(a.row, b.row) : Number(!a.row) - Number(!b.row)))
    for (const key of gone) this.#take(key, undefined)
    for (const [key, slot] of slots) this.#fill(key, slot, 'remote')
    this.#isLoaded = true
  }

  #take(key: string, stored: Stored | undefined): void {
    if (stored?.text !== this.texts.get(key)) this.#fill(key, this.#slotFor(key, stored), 'remote')
  }

  #slotFor(key: string, stored: Stored | undefined): Slot {
    if (!stored) return { row: this.seeds().rows.get(key) }
    const { text } = stored
    try {
      const draft = this.shape.fromStored(stored)
      if (!draft || stored.state) return { text }
      const row = { key, order: this.placeOf(key, stored.order), record: this.shape.finish(draft, stored.fields) }
      const old = this.rows.get(key)
      // A merge can change the text and leave the record as it was.
      return { text, row: old?.order === row.order && equal({ ...old.record }, { ...row.record }) ? old : row }
    } catch (error) {
      const damage = error as Damage
      const advice = 'It stays in storage: see damaged() and discardDamaged().'
      this.#troubles.push(
        new DamagedRecordError(`${this.label}: cannot use record "${key}": ${damage.message}. ${advice}`, {
          cause: damage.cause,
        }),
      )
      return { text, damage }
    }
  }

  #fill(key: string, { text, row, damage }: Slot, origin: RowChange['origin']): void {
    setOrDelete(this.texts, key, text)
    setOrDelete(this.damage, key, damage)
    if (row && row.order > this.lastOrder) this.lastOrder = row.order
    this.set(key, row, origin)
    if (this.isWatched) page.unsealed.add(this)
  }
}

import { DamagedRecordError, RecordNotFoundError, StorageUnavailableError } from '../errors.js'
import type { Plan } from '../query/plan.js'
import { select, windowOf } from '../query/run.js'
import { byCreation, type Row, type RowChange, Table, TABLE } from '../query/table.js'
import type { HasTable } from '../query/types.js'
import { databaseOf, type RecordStorage, resolveStorage, type Space, type View } from '../transaction/database.js'
import { spaceName } from '../stores/format.js'
import { notify, page } from '../transaction/page.js'
import type { Stored } from '../stores/store.js'
import { onRollback } from '../transaction/transaction.js'
import { equal } from '../values/equal.js'
import { type Damage, Shape } from '../record/record-builder.js'
import type { CollectionOptions } from './types.js'

/** A row with the text that it was read from. An untouched seed has none. */
interface StoredRow extends Row {
  readonly text?: string | undefined
}

/** A stored key that shows no record: a seed's marker, a record that a migration drops, or damage. */
interface Hidden {
  readonly key: string
  readonly text: string
  readonly record?: undefined
  readonly damage?: Damage
}

type Slot = StoredRow | Hidden

/** One collection instance's records: its seeds, under what its space holds. */
export class StoredTable extends Table implements View {
  declare readonly rows: Map<string, StoredRow>
  readonly hidden = new Map<string, Hidden>()
  readonly options: CollectionOptions
  readonly shape: Shape
  readonly spaceName: string
  /** The highest place in creation order seen so far. */
  lastOrder = 0
  #space: Space | undefined
  #seeds: Table | undefined
  #isLoaded = false
  #isFailing = false
  #storedCount = 0
  /** Stored keys to check for a silent `clear()`, the last one first. */
  #witnesses: string[] = []
  readonly #troubles: unknown[] = []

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
    const source = (this.options.seed as HasTable | undefined)?.[TABLE]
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
      // Any other collection reads storage at each use.
      else if (this.#isLoaded || this.isWatched) this.#load()
    }, mustSucceed)
  }

  /** Has every instance of the collection read storage again. */
  reload(): void {
    this.#reading(() => {
      this.space.store.forget?.()
      this.space.tell((view) => view.refresh())
    })
  }

  /** Reads a key from storage, whatever is in memory. */
  read(key: string): Stored | undefined {
    const stored = this.space.read(key)
    if (stored?.text !== this.textOf(key)) this.#fill(key, this.#slotFor(key, stored), 'remote')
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
    // A key that has just been read from storage is witness enough that there was no `clear()`.
    if (row?.text === undefined) this.verify()
    if (row) return row
    throw new RecordNotFoundError(
      `${this.label}: there is no record "${key}". It may have been destroyed: check with find().`,
    )
  }

  /** Shows a write of this page's. The writer passes the row that it has already built. */
  show(key: string, stored: Stored | undefined, row?: StoredRow): void {
    const before = this.#slotAt(key)
    onRollback(() => this.#fill(key, before, 'local'))
    this.#fill(key, row ?? this.#slotFor(key, stored), 'local')
  }

  /** Where a stored record stands in the list: order 0 is its seed's place. */
  placeOf(key: string, order: number): number {
    return order || (this.seeds().rows.get(key)?.order ?? 0)
  }

  /** What was stored under a key when it was last read. */
  textOf(key: string): string | undefined {
    return this.#slotAt(key)?.text
  }

  storedKeys(): string[] {
    return [...this.rows.values(), ...this.hidden.values()]
      .filter(({ text }) => text !== undefined)
      .map(({ key }) => key)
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
    const { space } = this
    if (page.work?.spaces.has(space)) return
    for (let misses = 0; this.#storedCount; this.#witnesses.pop()) {
      if (!this.#witnesses.length) this.#witnesses = this.storedKeys()
      const key = this.#witnesses.at(-1)!
      const text = this.textOf(key)
      if (text === undefined) continue
      if (space.revision(key) === text) return
      this.read(key)
      // With so little left as it was, there may be new keys too.
      if (++misses >= this.#storedCount) {
        this.#isLoaded = false
        if (this.isWatched) this.#load()
        return
      }
    }
  }

  #load(): void {
    const gone = new Set(this.storedKeys())
    const rows: StoredRow[] = []
    this.space.each((stored) => {
      const key = String(stored.id)
      if (gone.delete(key) && stored.text === this.textOf(key)) return
      const slot = this.#slotFor(key, stored)!
      if (slot.record) rows.push(slot)
      else this.#fill(key, slot, 'remote')
    })
    for (const key of gone) this.#fill(key, this.#slotFor(key, undefined), 'remote')
    // Filled in order, so that later sorts of the rows take linear time.
    for (const row of rows.sort(byCreation)) this.#fill(row.key, row, 'remote')
    this.#isLoaded = true
  }

  #slotAt(key: string): Slot | undefined {
    return this.rows.get(key) ?? this.hidden.get(key)
  }

  #slotFor(key: string, stored: Stored | undefined): Slot | undefined {
    if (!stored) return this.seeds().rows.get(key)
    const { text } = stored
    try {
      const draft = this.shape.fromStored(stored)
      if (!draft || stored.state) return { key, text }
      const old = this.rows.get(key)?.record
      // A merge can change the text and leave the record as it was.
      const record = old && equal({ ...old, id: old.id }, draft) ? old : this.shape.finish(draft, stored.fields)
      return { key, order: this.placeOf(key, stored.order), record, text }
    } catch (error) {
      const damage = error as Damage
      const message = `${this.label}: cannot use record "${key}": ${damage.message}. It stays in storage: see damaged() and discardDamaged().`
      this.#troubles.push(new DamagedRecordError(message, { cause: damage.cause }))
      return { key, text, damage }
    }
  }

  #fill(key: string, slot: Slot | undefined, origin: RowChange['origin']): void {
    const row = slot?.record && slot
    this.#storedCount += Number(slot?.text !== undefined) - Number(this.textOf(key) !== undefined)
    if (slot && !row) this.hidden.set(key, slot as Hidden)
    else if (this.hidden.size) this.hidden.delete(key)
    if (row && row.order > this.lastOrder) this.lastOrder = row.order
    if (!this.#witnesses.length) this.#witnesses.push(key)
    this.set(key, row, origin)
    if (this.isWatched) page.unsealed.add(this)
  }
}

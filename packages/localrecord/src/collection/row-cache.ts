import { attempt, DamagedRecordError, refuseMissing } from '../errors.js'
import { type Row, type RowChange, type SeedSource, Table, TABLE } from '../query/table.js'
import type { HasTable } from '../query/types.js'
import type { Draft } from '../record/converter.js'
import type { Damage } from '../record/damage.js'
import { RecordBuilder } from '../record/record-builder.js'
import { parseStored } from '../stores/format.js'
import type { Stored } from '../stores/store.js'
import { page } from '../transaction/page.js'
import { changedKeys } from '../values/equal.js'
import { thaw } from '../values/thaw.js'
import { ErrorReporter } from './error-reporter.js'
import type { CollectionOptions } from './types.js'

/** A row with the text that it was read from. An untouched seed has none. */
export interface StoredRow extends Row {
  readonly text?: string | undefined
}

/** A stored key that shows no record: a seed's marker, a record that a migration drops, or damage. */
interface Hidden {
  readonly key: string
  readonly text: string
  readonly record?: undefined
  readonly damage?: Damage
}

export type Cached = StoredRow | Hidden

/** One collection instance's records in memory: what it has read from storage, laid over its seeds. */
export class RowCache extends Table {
  declare readonly rows: Map<string, StoredRow>
  readonly hidden = new Map<string, Hidden>()
  readonly options: CollectionOptions
  readonly builder: RecordBuilder
  readonly errors: ErrorReporter
  /** How many of the keys here are in storage. */
  storedCount = 0
  /** The highest place in creation order seen so far. */
  lastOrder = 0
  #seeds: Table | undefined

  constructor(name: string, options: CollectionOptions) {
    const builder = new RecordBuilder(name, options as ConstructorParameters<typeof RecordBuilder>[1])
    super(builder.label)
    this.options = options
    this.builder = builder
    builder.seedFor = (id) => this.seedAt(String(id))
    this.errors = new ErrorReporter(options.onError)
    this.prototype = builder.prototype
    this.references = options.references
  }

  override report(error: unknown): void {
    this.errors.report(error)
  }

  override asStored(value: unknown, inspect?: (part: object) => void): unknown {
    const { roundTrip } = this.builder
    const leaves: object[] = []
    const copyLeaf = (leaf: object): unknown => {
      leaves.push(leaf)
      return roundTrip(leaf) ?? leaf
    }
    // What cannot be stored, or holds itself and so cannot be copied, may still equal what a model's getter gives.
    const stored = roundTrip(value) ?? attempt(() => thaw(value, copyLeaf)) ?? value
    if (inspect) leaves.forEach(inspect)
    return stored
  }

  override seeds(): Table {
    if (!this.#seeds) {
      const seeds = new Table(this.label)
      const source = (this.options.seed as HasTable | undefined)?.[TABLE]() as SeedSource | undefined
      seeds.prototype = this.prototype
      source?.sow([seeds, this], (id, attributes) => this.builder.seed(id, attributes))
      this.#seeds = seeds
    }
    return this.#seeds
  }

  seedAt(key: string): (Row & Draft) | undefined {
    return this.seeds().rows.get(key) as (Row & Draft) | undefined
  }

  cachedAt(key: string): Cached | undefined {
    return this.rows.get(key) ?? this.hidden.get(key)
  }

  /** What was stored under a key when it was last read. */
  textOf(key: string): string | undefined {
    return this.cachedAt(key)?.text
  }

  storedKeys(): string[] {
    return [...this.rows.keys(), ...this.hidden.keys()].filter((key) => this.textOf(key) !== undefined)
  }

  require(key: string): StoredRow {
    return this.rows.get(key) ?? refuseMissing(this.label, key)
  }

  /** Order 0 stands for the seed's own place. */
  rowOf(key: string, { record }: Draft, { order, text }: { order: number; text: string }): StoredRow {
    return { key, order: order || (this.seedAt(key)?.order ?? 0), record, text }
  }

  /** What a key shows when this is stored under it. */
  build(key: string, stored: Stored | undefined): Cached | undefined {
    if (!stored) return this.seedAt(key)
    const { text } = stored
    const old = this.rows.get(key)
    // A record that cannot be used here keeps its place all the same.
    if (!stored.state) this.lastOrder = Math.max(this.lastOrder, stored.order)
    try {
      const draft = this.builder.read(stored, old && { record: old.record, fields: this.#reusableFields(old) })
      if (!draft || stored.state) return { key, text }
      // A merge can change the text and leave the record as it was.
      const isSame =
        old && old.record.id === stored.id && changedKeys(old.record, draft.record).every((field) => field === 'id')
      return this.rowOf(key, isSame ? { ...draft, record: old.record } : draft, stored)
    } catch (error) {
      const damage = error as Damage
      const message = `${this.label}: cannot use record "${key}": ${damage.message}. It stays in storage. See damaged() and discardDamaged().`
      this.errors.add(new DamagedRecordError(message, { cause: damage.cause }))
      return { key, text, damage }
    }
  }

  put(key: string, cached: Cached | undefined, origin: RowChange['origin']): void {
    const row = cached?.record && cached
    if (cached?.text !== undefined) this.storedCount++
    if (this.textOf(key) !== undefined) this.storedCount--
    if (cached && !row) this.hidden.set(key, cached as Hidden)
    else this.hidden.delete(key)
    if (row && row.order > this.lastOrder) this.lastOrder = row.order
    this.set(key, row, origin, (cached as Hidden | undefined)?.damage?.reason)
    if (this.isWatched) page.notifiers.add(this)
  }

  /** The stored form of a row's values, unless migrations stand between the two. */
  #reusableFields({ key, text }: StoredRow): Draft['fields'] {
    if (text === undefined) return this.seedAt(key)!.fields
    const entry = parseStored(key, text)
    return !entry.state && entry.version === this.builder.migrations.length ? entry.fields : {}
  }
}

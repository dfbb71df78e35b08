import { describeIssues, messageOf, RecordNotFoundError, refuse, refuseExtra, ValidationError } from '../errors.js'
import { isConditionLike, TEST } from '../query/conditions.js'
import { PLAN, planOf } from '../query/plan.js'
import { Query } from '../query/query.js'
import { Readable } from '../query/readable.js'
import { type SeedSource, Table, TABLE } from '../query/table.js'
import type { IdFor, Source } from '../query/types.js'
import { CODEC, type Conversion } from '../values/encoding.js'
import { childrenOf, itemsOf } from '../values/freeze.js'
import {
  type AnyRecord,
  type Id,
  isArray,
  isId,
  isObject,
  isOpaque,
  isPlain,
  recordTypeKey,
} from '../values/objects.js'
import type { StaticTableOptions } from './types.js'

/** The union of a static table's ids. */
export type IdOf<S extends Source<{ readonly id: Id }>> = S extends Source<{ readonly id: infer I }> ? I : never

/** The parts of a value, which may hold cycles, that could be meant as conditions. */
function suspectsIn(value: object): object[] {
  const parts = new Set<unknown>([value])
  for (const part of parts) {
    if (isObject(part) && !isOpaque(part) && (isPlain(part) || isArray(part) || itemsOf(part).length))
      for (const child of childrenOf(part)) parts.add(child)
  }
  return [...parts].filter(isConditionLike)
}

/** Refuses to be read while its records are still being defined. */
class LockableTable extends Table implements SeedSource {
  /** Throws why it cannot be read, until it can. */
  refuseRead: (() => never) | undefined = () =>
    refuse(this.label, 'it was read before its lock. Call lock() after the last define().')

  override freshen(): void {
    this.refuseRead?.()
  }

  /** A static record can hold functions, RegExps and collections. They are values only in a table that has some. */
  override asStored(value: unknown, inspect?: (part: object) => void): unknown {
    const suspects = suspectsIn([value])
    const areValues =
      suspects.length > 0 && suspectsIn(this.list().map(({ record }) => Object.values(record))).length > 0
    for (const part of suspects) if (!areValues || TEST in part || PLAN in part) inspect?.(part)
    return value
  }

  sow(tables: readonly Table[], make: Parameters<SeedSource['sow']>[1]): void {
    this.freshen()
    const rows = this.list().map(({ key, record }, i, { length }) => {
      try {
        // A static record may have symbol keys, which cannot be stored.
        return { key, order: i - length, ...make(record.id, Object.fromEntries(Object.entries(record))) }
      } catch (error) {
        const cause = error instanceof ValidationError ? describeIssues(error.errors) : messageOf(error)
        return refuse(tables[0]!.label, `correct the seed "${key}": ${cause}`)
      }
    })
    for (const table of tables) for (const row of rows) table.set(row.key, row)
  }

  add(record: AnyRecord): void {
    const key = String(record.id)
    if (!isId(record.id)) refuse(this.label, `record ${this.rows.size} needs an id: a string or a finite number.`)
    if (this.rows.has(key)) refuse(this.label, `the id "${key}" is defined twice. Give each record its own.`)
    this.set(key, { key, order: this.rows.size, record })
  }
}

/** Marks an object as a static record, out of the way of copies and comparisons. */
export function markStatic(record: object, recordType: string): void {
  Object.defineProperty(record, recordTypeKey, { value: recordType, enumerable: false })
}

/** An object that knows which static table it belongs to. */
export interface HasRecordKey {
  readonly [recordTypeKey]: string
}

/** A read-only table: the result of `staticTable`, and of `staticRecords` once locked. */
export class StaticTable<T extends { readonly id: Id }> extends Readable<T> {
  /** @internal */
  readonly [TABLE]: () => LockableTable
  /** @internal */
  readonly [CODEC]: Conversion
  /** The options that it was made with. */
  readonly options: StaticTableOptions

  /** @internal */
  constructor(name: string, options: StaticTableOptions = {}) {
    if (typeof name !== 'string' || !name) refuse('localrecord/static', 'a table needs a name as its first argument.')
    super(name)
    const table = new LockableTable(name)
    this.options = Object.freeze({ ...options })
    table.references = options.references
    this[TABLE] = () => table
    this[CODEC] = {
      name,
      // By its mark, so that a record from before a hot reload still counts.
      matches: (value) => (value as Partial<HasRecordKey>)[recordTypeKey] === name,
      toData: (value) => (value as T).id,
      fromData: (id) => this.get(id as IdFor<T>),
    }
  }

  /**
   * A query for every record, to refine.
   *
   * @example
   * PRIORITIES.query().order({ rank: 'desc' }).pluck('label')
   */
  query(): Query<T> {
    refuseExtra(this.name, 'query', arguments[0])
    return new Query(planOf(this[TABLE]()))
  }

  /**
   * The record with this id. Throws a `RecordNotFoundError` if there is none.
   *
   * @example
   * PRIORITIES.get('high').label
   */
  get(id: IdFor<T>): T {
    const record = this.find(id)
    if (record) return record
    throw new RecordNotFoundError(`${this.name}: there is no record "${String(id)}". Check with has(), or use find().`)
  }

  /**
   * Whether there is a record with this id. It narrows a string to the table's ids.
   *
   * @example
   * const fromUrl: string = 'high'
   * if (PRIORITIES.has(fromUrl)) PRIORITIES.get(fromUrl)
   */
  has(id: unknown): id is T['id'] {
    this[TABLE]().freshen()
    return isId(id) && this[TABLE]().rows.has(String(id))
  }

  /**
   * Every record, in the order defined.
   *
   * @example
   * PRIORITIES.toArray().map(({ label }) => label)
   */
  toArray(): T[] {
    return this.all()
  }

  /**
   * Every record, by id.
   *
   * @example
   * PRIORITIES.toObject().high.rank
   */
  toObject(): Record<T['id'], T> {
    return Object.fromEntries(this.all().map((record) => [record.id, record])) as Record<T['id'], T>
  }
}

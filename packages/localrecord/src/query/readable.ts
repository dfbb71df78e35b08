import { refuse, refuseExtra } from '../errors.js'
import { isId } from '../values/objects.js'
import type { Query } from './query.js'
import { TABLE, type Table } from './table.js'
import type { Conditions, IdFor } from './types.js'

/** The reading half of a collection, which a static table has too. */
export abstract class Readable<T> {
  /** The name that it was made with. */
  readonly name: string
  /**
   * A function, and no class of the public API has private members, so that they work inside Vue's or valtio's proxies.
   * @internal
   */
  abstract readonly [TABLE]: () => Table

  /** @internal */
  constructor(name: string) {
    this.name = name
  }

  /** @internal */
  abstract query(): Query<T>

  /**
   * The record with this id, or null. A null or undefined id finds nothing.
   *
   * @example
   * tasks.find('ferns')
   */
  find(id: IdFor<T> | null | undefined): T | null {
    const table = this[TABLE]()
    if (id == null) return null
    if (!isId(id)) refuse(table.label, 'find takes an id. For conditions, use findBy.')
    table.freshen(String(id))
    return (table.rows.get(String(id))?.record ?? null) as T | null
  }

  /**
   * The first record that matches, or null.
   *
   * @example
   * tasks.findBy({ title: 'Water the ferns' })
   */
  findBy(conditions: Conditions<T>): T | null {
    return this.query().where(conditions).first()
  }

  /**
   * Every record, in creation order.
   *
   * @example
   * tasks.all()
   */
  all(): T[] {
    refuseExtra(this[TABLE]().label, 'all', arguments[0])
    return this.query().all()
  }

  /**
   * The records that match, in creation order.
   *
   * @example
   * tasks.where({ done: false })
   */
  where(conditions: Conditions<T>): T[] {
    return this.query().where(conditions).all()
  }

  /**
   * How many records there are, or how many match.
   *
   * @example
   * tasks.count({ done: false })
   */
  count(conditions?: Conditions<T>): number {
    if (conditions !== undefined) return this.query().where(conditions).count()
    this[TABLE]().freshen()
    return this[TABLE]().rows.size
  }
}

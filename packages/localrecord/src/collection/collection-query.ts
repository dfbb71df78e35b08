import { refuseExtra } from '../errors.js'
import { PLAN } from '../query/plan.js'
import { Query } from '../query/query.js'
import type { Row } from '../query/table.js'
import type { Changes } from '../query/types.js'
import { atomically } from '../transaction/transaction.js'
import { destroyRows } from './destroy.js'
import type { StoredTable } from './stored-table.js'
import type { InputOf, Saved } from './types.js'
import { change, requireChanges } from './write.js'

/** A query over a collection, which can also write to the records it finds. */
export class CollectionQuery<T, Input = T> extends Query<Saved<T>> {
  #write(act: (table: StoredTable, rows: Row[]) => unknown[], makesRoom?: boolean): Saved<T>[] {
    const plan = this[PLAN]
    const table = plan.table as StoredTable
    return atomically(() => act(table, table.current(plan)), makesRoom) as Saved<T>[]
  }

  /**
   * Updates every record that the query finds, or none, and returns them.
   *
   * @example
   * tasks.query().where({ done: false }).updateAll({ done: true })
   */
  updateAll<Returned>(changes: Changes<Saved<T>, InputOf<Input>, Returned>): Saved<T>[] {
    refuseExtra(this[PLAN].table.label, 'updateAll', arguments[1])
    return this.#write((table, rows) => {
      if (typeof changes !== 'function') requireChanges(table, changes)
      return rows.map(({ key }) => change(table, key, changes))
    })
  }

  /**
   * Destroys every record that the query finds, or none, and returns them.
   *
   * @example
   * tasks.query().where({ done: true }).destroyAll()
   */
  destroyAll(): Saved<T>[] {
    refuseExtra(this[PLAN].table.label, 'destroyAll', arguments[0])
    return this.#write(destroyRows, true)
  }
}

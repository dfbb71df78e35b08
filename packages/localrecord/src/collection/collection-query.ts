import { refuseExtra } from '../errors.js'
import { PLAN, type Plan } from '../query/plan.js'
import { Query } from '../query/query.js'
import type { Changes } from '../query/types.js'
import { atomically } from '../transaction/transaction.js'
import { destroyRecords, keysOfRows } from './destroy.js'
import type { StoredTable } from './stored-table.js'
import type { InputOf, Saved } from './types.js'
import { updateAll } from './update.js'

function writeToAll(plan: Plan, act: (table: StoredTable, keys: string[]) => unknown[]): unknown[] {
  const table = plan.table as StoredTable
  return atomically(() => act(table, keysOfRows(table.currentRows(plan))))
}

/** A query over a collection, which can also write to the records it finds. */
export class CollectionQuery<T, Input = T> extends Query<Saved<T>> {
  /**
   * Updates every record that the query finds, or none, and returns them.
   *
   * @example
   * tasks.query().where({ done: false }).updateAll({ done: true })
   */
  updateAll<Returned>(changes: Changes<Saved<T>, InputOf<Input>, Returned>): Saved<T>[] {
    refuseExtra(this[PLAN]().table.label, 'updateAll', arguments[1])
    return writeToAll(this[PLAN](), (table, keys) => updateAll(table, keys, changes)) as Saved<T>[]
  }

  /**
   * Destroys every record that the query finds, or none, and returns them.
   *
   * @example
   * tasks.query().where({ done: true }).destroyAll()
   */
  destroyAll(): Saved<T>[] {
    refuseExtra(this[PLAN]().table.label, 'destroyAll', arguments[0])
    return writeToAll(this[PLAN](), destroyRecords) as Saved<T>[]
  }
}

import { type Issue, ValidationError } from '../errors.js'
import { atomically, onRollback } from '../transaction/transaction.js'
import type { Fields } from '../values/encoding.js'
import type { AnyRecord, Attributes } from '../values/objects.js'
import type { StoredTable } from './stored-table.js'
import type { Save } from './types.js'
import { type Candidate, nextOrder, prepare, requireNone, requireReferences, snapshot, stage, within } from './write.js'

/** The second step of `create`. `remember` is told the key that the attributes were stored under. */
export function saver(table: StoredTable, attributes: Fields, remember: (key: string) => void): Save<Attributes> {
  let isSaved = false

  function check(id: unknown): Candidate {
    if (isSaved) requireNone(table, [{ path: [], code: 'duplicate', message: 'Already saved' }])
    return prepare(table, attributes, id, true)
  }

  function attempt<R>(act: () => R, rethrow = false): R | false {
    try {
      const result = act()
      save.errors = []
      return result
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error
      save.errors = error.errors
      if (rethrow) throw error
      return false
    }
  }

  const write = (id: unknown): AnyRecord =>
    atomically(() => {
      const record = stage(table, check(id), nextOrder(table))
      isSaved = true
      onRollback(() => (isSaved = false))
      remember(String(record.id))
      return record
    })

  const save = Object.assign((id?: unknown) => attempt(() => write(id)), {
    errors: [] as readonly Issue[],
    isValid: (id?: unknown) => !!attempt(() => check(id)),
    orThrow: (id?: unknown) => attempt(() => write(id), true) as AnyRecord,
  })
  return save
}

export function createAll(table: StoredTable, rows: readonly unknown[]): AnyRecord[] {
  return atomically(() => {
    const records = Array.from(rows, (row, i) =>
      within(`${table.label}, row ${i}`, [i], () =>
        stage(table, prepare(table, snapshot(table, row)), nextOrder(table)),
      ),
    )
    // Last, so that a row may refer to a later one.
    records.forEach((record, i) => within(`${table.label}, row ${i}`, [i], () => requireReferences(table, record)))
    return records
  })
}

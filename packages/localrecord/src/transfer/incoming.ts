import { referenceIssues, uniquenessIssues } from '../collection/constraints.js'
import type { Draft } from '../record/converter.js'
import type { Damage } from '../record/damage.js'
import type { StoredTable } from '../collection/stored-table.js'
import { requireNone, ruleIssues, within } from '../collection/validate.js'
import { ImportError, ValidationError } from '../errors.js'
import type { Fields } from '../values/encoding.js'
import type { AnyRecord, Id } from '../values/objects.js'

/** Issues of incoming records lead with the collection and the id. */
function named<R>(table: StoredTable, id: Id, act: () => R): R {
  return within(table.label, [table.buffer.collection, id], act)
}

/** Migrates and checks a record from outside as if it had been stored. Undefined if a migration drops it. */
export function admit(table: StoredTable, id: Id, version: number, fields: Fields): Draft | undefined {
  return named(table, id, () => {
    try {
      const draft = table.builder.read({ id, version, fields, order: 0, edits: {}, text: '' })
      if (!draft) return undefined
      // Encoded afresh, so that only the form that we write is ever stored.
      const own = table.builder.encode(draft.record)
      return { record: draft.record, fields: 'id' in fields ? table.builder.withListedId(own, id) : own }
    } catch (error) {
      const { cause = error, message } = error as Damage
      if (cause instanceof RangeError && message.includes('nested')) {
        throw new ImportError('too_deep', `${table.label} "${id}": ${message}. Correct the data.`)
      }
      throw cause instanceof ValidationError
        ? cause
        : new ValidationError(table.label, [{ path: [], code: 'invalid', message }])
    }
  })
}

/** Checks staged records against the rules. Called last, so that their order does not matter. */
export function requireSound(table: StoredTable, records: readonly AnyRecord[]): void {
  for (const record of records) {
    named(table, record.id, () => {
      requireNone(table, [...ruleIssues(table, record), ...uniquenessIssues(table, table.options, record)])
      requireNone(table, referenceIssues(table, table.options, record))
    })
  }
}

import type { Damage } from '../record/record-builder.js'
import type { StoredTable } from '../collection/stored-table.js'
import { type Candidate, candidateOf, requireNone, requireReferences, ruleIssues, within } from '../collection/write.js'
import { ImportError, ValidationError } from '../errors.js'
import type { Fields } from '../values/encoding.js'
import type { AnyRecord, Id } from '../values/objects.js'

/** Issues of incoming records lead with the collection and the id. */
function named<R>(table: StoredTable, id: Id, act: () => R): R {
  return within(table.label, [table.space.collection, id], act)
}

/** Migrates and checks a record from outside as if it had been stored. Undefined if a migration drops it. */
export function admit(table: StoredTable, id: Id, version: number, fields: Fields): Candidate | undefined {
  return named(table, id, () => {
    try {
      const draft = table.shape.fromStored({ id, version, fields, order: 0, edits: {}, text: '' })
      return draft && candidateOf(table, draft, 'id' in fields)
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
      requireNone(table, ruleIssues(table, record))
      requireReferences(table, record)
    })
  }
}

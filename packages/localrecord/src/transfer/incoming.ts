import { type BulkRow, inBulk } from '../collection/bulk.js'
import { constraintIssues } from '../collection/constraints.js'
import type { StoredTable } from '../collection/stored-table.js'
import { requireNone, ruleIssues } from '../collection/validate.js'
import { ImportError, ValidationError } from '../errors.js'
import type { Draft } from '../record/converter.js'
import { issuesOf } from '../record/damage.js'
import type { Fields } from '../values/encoding.js'
import type { AnyRecord, Id } from '../values/objects.js'

/** Migrates and checks a record from outside as if it had been stored. Undefined if a migration drops it. */
export function admit(table: StoredTable, id: Id, version: number, fields: Fields): Draft | undefined {
  try {
    const draft = table.builder.read({ id, version, fields, order: 0, edits: {}, text: '' })
    if (!draft) return undefined
    // Encoded afresh, so that only the form that we write is ever stored.
    const own = table.builder.encode(draft.record)
    return { record: draft.record, fields: 'id' in fields ? table.builder.withListedId(own, id) : own }
  } catch (error) {
    const { cause = error, message } = error as Error
    if (cause instanceof RangeError && message.includes('nested')) {
      throw new ImportError('too_deep', `${table.label} "${id}": ${message}. Correct the data.`)
    }
    throw new ValidationError(table.label, issuesOf(error as Error))
  }
}

/** A record on its way in. `stage` gives it, unless there is nothing to store. Its issues lead with collection and id. */
export function incomingRow(table: StoredTable, id: Id, stage: () => AnyRecord | undefined): BulkRow {
  return {
    table,
    id,
    path: [table.buffer.collection, id],
    stage() {
      const record = stage()
      return () => {
        if (record) requireNone(table, [...ruleIssues(table, record), ...constraintIssues(table, record)])
        return record
      }
    },
  }
}

/** Stages the records and checks them against the rules. Gives how many there were. */
export function stageIncoming(label: string, rows: readonly BulkRow[]): number {
  return inBulk(label, rows).filter(Boolean).length
}

import { type Issue, RecordNotFoundError, refuse } from '../errors.js'
import { issuesOf } from '../record/damage.js'
import type { Entry } from '../stores/store.js'
import { atomically } from '../transaction/transaction.js'
import { type Attributes, type Id, isFunction, isId } from '../values/objects.js'
import { constraintIssues } from './constraints.js'
import type { LocalRecord } from './local-record.js'
import { openCollection } from './sources.js'
import { type Current, stageAnew, stageChange } from './stage.js'
import type { StoredTable } from './stored-table.js'
import type { Saved } from './types.js'
import { requireSameId } from './update.js'
import { requireNone, ruleIssues } from './validate.js'

/** A damaged record as far as it can be read. If a migration throws, its attributes are the stored ones, and it has no fields. */
function readInvalid({ builder }: StoredTable, entry: Entry): { current: Current; isMigrated: boolean } {
  try {
    const draft = builder.decode(entry.id, builder.migrate(entry)!)
    return { current: { ...draft, entry }, isMigrated: true }
  } catch {
    return { current: { ...builder.decode(entry.id, entry.fields), fields: {}, entry }, isMigrated: false }
  }
}

/**
 * Mends a record that is damaged as `invalid`, and keeps its place. `mend` gets what is stored and why that is
 * refused, and returns all of the attributes. Throws a `ValidationError` if those are refused too.
 *
 * @example
 * repair(tasks, 'ferns', (attributes, issues) => ({ ...attributes, rank: 0 }))
 */
export function repair<T extends object, Input>(
  collection: LocalRecord<T, Input>,
  id: Id,
  mend: (attributes: Attributes, issues: readonly Issue[]) => object,
): Saved<T> {
  const table = openCollection(collection, 'repair')
  const { builder, label } = table
  if (!isId(id) || !isFunction(mend)) refuse(label, 'repair takes a collection, an id and a function.')
  const key = String(id)
  return atomically(() => {
    const entry = table.reread(key) as Entry
    const damage = table.hidden.get(key)?.damage
    if (!damage) throw new RecordNotFoundError(`${label}: "${key}" is not damaged. See damaged().`)
    if (damage.reason !== 'invalid')
      refuse(label, `cannot repair "${key}", which is ${damage.reason}: ${damage.message}.`)

    const attributes = mend(readInvalid(table, entry).current.record, issuesOf(damage))
    if (!builder.isAttributes(attributes))
      refuse(label, 'the function given to repair must return the attributes, synchronously.')
    if (table.reread(key)?.text !== entry.text)
      refuse(label, `"${key}" was written to during its repair. Return the attributes instead.`)
    const { current, isMigrated } = readInvalid(table, entry)
    requireSameId(table, current.record, attributes)
    const fields = builder.encode(attributes)
    const given = builder.decode(entry.id, 'id' in entry.fields ? builder.withListedId(fields, entry.id) : fields)
    const draft = builder.normalise(given, current.record)
    // Other records have not been checked against this one while it was damaged.
    requireNone(table, [...ruleIssues(table, draft.record), ...constraintIssues(table, draft.record)])
    // A change is laid over what the migrations give, so where they give nothing the whole record is written anew.
    return isMigrated ? stageChange(table, draft, current) : stageAnew(table, draft)
  }) as Saved<T>
}

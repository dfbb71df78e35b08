import type { AnyCollection } from '../collection/any-collection.js'
import { openCollection } from '../collection/sources.js'
import { readCurrent, stageChange, stageNew } from '../collection/stage.js'
import type { StoredTable } from '../collection/stored-table.js'
import { QuotaError, refuse } from '../errors.js'
import { guard } from '../stores/storage-error.js'
import type { WebStorage } from '../stores/web/web-storage.js'
import { resolveStorage } from '../transaction/database.js'
import { isWebStorage } from '../transaction/maintenance.js'
import { page } from '../transaction/page.js'
import { atomically } from '../transaction/transaction.js'
import { equal } from '../values/equal.js'
import type { AnyRecord, Id } from '../values/objects.js'
import { AdoptionNote } from './adoption-note.js'
import { admit, incomingRow, stageIncoming } from './incoming.js'
import { type AdoptOptions, type OldRow, readOld } from './old-data.js'

/** What `adopt` did. */
export interface AdoptResult {
  /** How many records this call stored. */
  readonly adopted: number
  /** The ids that the collection has, or had, with other contents. Their source is kept. */
  readonly conflicts: Id[]
}

/** Stages a row. Gives its record, or nothing if there is nothing to store, or false if the id holds another. */
function take(table: StoredTable, row: OldRow, note: AdoptionNote): AnyRecord | undefined | false {
  const { id, attributes } = row
  const key = String(id)
  const fields = table.builder.encode(attributes)
  const draft = admit(table, id, 0, 'id' in attributes ? table.builder.withListedId(fields, id) : fields)
  const current = table.rows.get(key)?.record
  if (!draft || (current && equal({ ...current, id }, { ...draft.record, id }))) return undefined
  if (note.hasId(row) || table.textOf(key) !== undefined) return false
  return current ? stageChange(table, draft, readCurrent(table, key)) : stageNew(table, draft)
}

/**
 * Takes over what the app stored before it used localrecord, all or nothing. The old data passes every migration.
 * A source is removed once all of it is stored, and calling this at every start is harmless.
 *
 * @example
 * adopt(tasks, { key: 'todos' })
 * adopt(tasks, { key: 'todo-store', select: (saved: { state: { todos: Task[] } }) => saved.state.todos })
 * adopt(tasks, { keys: (key) => key.startsWith('todo-') })
 */
export function adopt(collection: AnyCollection, options: AdoptOptions): AdoptResult {
  const table = openCollection(collection, 'adopt')
  const { label, storage } = table
  // A `storage.commit` is of a storage that holds no source.
  if (page.transaction && (!page.transaction.direct || isWebStorage(storage)))
    refuse(label, 'adopt removes its source, which no transaction can undo. Call it outside.')
  const from = (options?.from ?? (isWebStorage(storage) ? storage : resolveStorage(undefined, label))) as WebStorage
  const { name, sources } = readOld(from, options, label)

  const note = new AdoptionNote(table, name)
  const fresh = sources.flatMap((source) => note.freshRows(source))
  const conflicts: Id[] = []
  let adopted = 0

  function stage(row: OldRow): AnyRecord | undefined {
    const record = take(table, row, note)
    if (record === false) conflicts.push(row.id)
    else note.add(row)
    return record || undefined
  }

  try {
    atomically(() => {
      if (fresh.length) table.rereadAll()
      adopted = stageIncoming(
        label,
        fresh.map((row) => incomingRow(table, row.id, () => stage(row))),
      )
      const hasNewReading = sources.some((source) => note.addReading(source))
      if (conflicts.length < fresh.length || (fresh.length && hasNewReading)) note.stage()
    })
  } catch (cause) {
    if (!(cause instanceof QuotaError) || from !== storage) throw cause
    throw new QuotaError(
      `${label}: the storage has no room for both the old data and its records, so nothing was changed. Keep a copy of the old text outside this storage, remove its key, and adopt the copy with the option from. The manual's "Moving data" has the steps.`,
      { cause },
    )
  }

  // Another storage may not be on disk yet, or ever.
  if (from === storage) {
    const done = sources.filter(({ rows, selectAgain }) => !selectAgain && rows.every((row) => note.has(row)))
    for (const { key, text } of done) guard(label, () => from.getItem(key) === text && from.removeItem(key))
    if (!note.isEmpty && sources.every(({ key }) => guard(label, () => from.getItem(key)) === null)) {
      atomically(() => note.stageRemoval())
    }
  }
  return { adopted, conflicts }
}

import type { StoredTable } from '../collection/stored-table.js'
import { nextOrder, readCurrent, stageChange, stageNew } from '../collection/stage.js'
import { refuse } from '../errors.js'
import { databaseOf, resolveStorage } from '../transaction/database.js'
import { guard } from '../stores/storage-error.js'
import { makeEntry } from '../stores/format.js'
import { page } from '../transaction/page.js'
import type { Entry } from '../stores/store.js'
import { atomically } from '../transaction/transaction.js'
import type { WebStorage } from '../stores/web/web-storage.js'
import { isWebStorage } from '../transaction/maintenance.js'
import { equal, hashText } from '../values/equal.js'
import { type AnyRecord, type Id, isArray, listOf } from '../values/objects.js'
import { type AnyCollection, tablesByName } from './collections.js'
import { admit, requireSound } from './incoming.js'
import { type AdoptOptions, type OldRow, readOld } from './old-data.js'

/** What `adopt` did. */
export interface AdoptResult {
  /** How many records this call stored. */
  readonly adopted: number
  /** The ids that the collection has, or had, with other contents. Their source is kept. */
  readonly conflicts: Id[]
}

function checksumOf({ attributes }: OldRow): number {
  return hashText(JSON.stringify(attributes, (_, value: unknown) => (typeof value === 'bigint' ? `${value}` : value)))
}

/** Stages a row. Gives its record, or nothing if there is nothing to store, or false if the id holds another. */
function take(table: StoredTable, { id, attributes }: OldRow, wasTaken: boolean): AnyRecord | undefined | false {
  const key = String(id)
  const fields = table.builder.encode(attributes)
  const draft = admit(table, id, 0, 'id' in attributes ? table.builder.withListedId(fields, id) : fields)
  const current = table.rows.get(key)?.record
  if (!draft || (current && equal({ ...current, id }, { ...draft.record, id }))) return undefined
  if (wasTaken || table.textOf(key) !== undefined) return false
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
  const [table] = tablesByName([collection], 'adopt').values() as Iterable<StoredTable> as [StoredTable]
  const { label, storage } = table
  if (page.transaction) refuse(label, 'adopt removes its source, which no transaction can undo. Call it outside.')
  const from = (options?.from ?? (isWebStorage(storage) ? storage : resolveStorage(undefined, label))) as WebStorage
  const { name, sources } = readOld(from, options, label)

  // What was taken from a source that is still there, so that a record destroyed since does not come back.
  const ledger = databaseOf(storage, label).buffer(`${table.prefix.slice(0, -1)}%adopted:`)
  const taken = new Map(
    listOf((ledger.read(name) as Entry | undefined)?.fields?.rows).filter(isArray) as [key: string, hash: number][],
  )
  const note = (): void => {
    const entry = { id: name, version: 0, order: nextOrder(table), fields: { rows: [...taken] }, edits: {} }
    ledger.stage(name, taken.size ? makeEntry(entry) : undefined)
  }
  const isTaken = (row: OldRow): boolean => taken.get(String(row.id)) === checksumOf(row)
  const fresh = sources.flatMap(({ rows }) => rows).filter((row) => !isTaken(row))
  const records: AnyRecord[] = []
  const conflicts: Id[] = []

  if (fresh.length) {
    atomically(() => {
      table.rereadAll()
      for (const row of fresh) {
        const record = take(table, row, taken.has(String(row.id)))
        if (record === false) conflicts.push(row.id)
        else taken.set(String(row.id), checksumOf(row))
        if (record) records.push(record)
      }
      requireSound(table, records)
      if (conflicts.length < fresh.length) note()
    })
  }

  // Another storage may not be on disk yet, or ever.
  if (from === storage) {
    const done = sources.filter(({ rows, isWhole }) => isWhole && rows.every(isTaken))
    for (const { key, text } of done) guard(label, () => from.getItem(key) === text && from.removeItem(key))
    if (taken.size && sources.every(({ key }) => guard(label, () => from.getItem(key)) === null)) {
      taken.clear()
      atomically(note)
    }
  }
  return { adopted: records.length, conflicts }
}

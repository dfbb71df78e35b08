// The records that were stored before a collection had a backend, and the mark that says they have been seen to.
import { nanoid } from 'nanoid'
import type { Id } from '../values/objects.js'
import { commitAnySize, databaseStorageOf, usingReserve } from './commits.js'
import { EXISTING, inLists, MARK } from './format.js'
import type { Outbox } from './outbox.js'

/** The record's id, if it is still to be listed as a create. */
export function existingIdAt(outbox: Outbox, key: string): Id | undefined {
  const { table } = outbox
  if (outbox.mark || outbox.holdsCache) return undefined
  const [first] = outbox.changesOf(key)
  // One whose writer saw a mark has outlived a reset.
  if (first) return first.before && !first.seen ? first.id : undefined
  return table.rows.get(key)?.record.id ?? (table.hidden.get(key)?.damage && table.buffer.read(key)!.id)
}

/** All of those, damaged ones too. */
export function existingIds(outbox: Outbox): Id[] {
  const { table, notes } = outbox
  if (outbox.mark || outbox.holdsCache) return []
  const keys = [...[...table.list(), ...table.hidden.values()].map(({ key }) => key), ...notes.changes.keys()]
  return [...new Set(keys)].flatMap((key) => existingIdAt(outbox, key) ?? [])
}

export function lacksMark({ table, notes, mark }: Outbox): boolean {
  if (mark) return false
  table.freshen()
  // With nothing in it, it gets none before its next round, so that a logout leaves nothing.
  return table.storedCount + notes.changes.size > 0
}

/** Each will be sent as a create, with the fields that it has then. */
export function listAsExisting({ notes }: Outbox, ids: readonly Id[]): void {
  for (const { fields, order } of inLists(ids)) notes.write(EXISTING + nanoid(16), fields, order)
}

function writeMark(outbox: Outbox): void {
  outbox.table.rereadAll()
  listAsExisting(outbox, existingIds(outbox))
  outbox.notes.write(MARK, { token: nanoid(8), isCache: outbox.holdsCache })
}

/** Gives a promise only if there is something to wait for. */
export function writeMarks(outboxes: readonly Outbox[]): Promise<unknown> | undefined {
  const waits = outboxes.flatMap((outbox) => {
    const write = (): void => writeMark(outbox)
    if (outbox.mark) return []
    return (databaseStorageOf(outbox) ? commitAnySize(outbox, write) : usingReserve(outboxes, write)) ?? []
  })
  return waits.length ? Promise.all(waits) : undefined
}

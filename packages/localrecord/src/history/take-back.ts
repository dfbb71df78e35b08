// Puts back what an undo has stored in one storage, when its part in another has failed.
import type { StoredTable } from '../collection/stored-table.js'
import { attempt } from '../errors.js'
import { makeEntry, newLife } from '../stores/format.js'
import type { Store, Stored } from '../stores/store.js'
import { automatically } from '../transaction/automatic.js'
import { page, type StagedWrite, type Transaction } from '../transaction/page.js'
import { changedKeys, equal } from '../values/equal.js'
import { ensure } from '../values/objects.js'
import { recordIn } from './delta.js'
import { tableOf } from './recording.js'

/** Web Storage takes its old text again. A replicated store takes changes to today's fields, by their edit counts. */
function whatWasThere({ key, stored, replaced, buffer }: StagedWrite, table: StoredTable): Stored | undefined {
  const before = buffer.store.replicated && replaced && recordIn(table, key, replaced)
  if (!before) return replaced
  const now = recordIn(table, key, stored)
  const edits = now ? Object.fromEntries(changedKeys(now.fields, before.fields).map((field) => [field, 1])) : newLife()
  return makeEntry({ ...before, id: replaced.id, version: table.builder.migrations.length, edits })
}

function latestOf(writes: readonly StagedWrite[]): StagedWrite[] {
  return [...new Map(writes.map((write) => [write.prefix + write.key, write])).values()]
}

/** The starts of the prefixes that were reset, oldest first. No history keeps these, as a logout may stop it. */
const resetsIn = /* @__PURE__ */ new WeakMap<Store, string[]>()

function noteResets({ resets = [] }: Transaction): void {
  for (const { store, prefix } of resets) resetsIn.get(store)?.push(prefix)
}

/** Gives the function that leaves out the writes whose collection has been reset since. Nothing of those is to come back. */
export function unlessReset(writes: readonly StagedWrite[]): () => StagedWrite[] {
  const resets = writes[0] ? ensure(resetsIn, writes[0].buffer.store, () => []) : []
  const { length } = resets
  page.commitListeners.add(noteResets)
  return () => writes.filter(({ prefix }) => !resets.slice(length).some((start) => prefix.startsWith(start)))
}

export function takeBack(writes: readonly StagedWrite[], listed: readonly StoredTable[]): void {
  const reversed = latestOf(writes).map((write) => ({
    ...write,
    stored: whatWasThere(write, tableOf(write, listed)!),
    replaced: write.stored,
  }))
  // If this fails too, the rollback reads what the storage holds.
  attempt(() => writes[0]?.buffer.store.commit(reversed))
}

/** For when the other part was taken back some time after. Gives the writes that nobody has written over, which go too. */
export function takeBackLater(writes: readonly StagedWrite[], listed: readonly StoredTable[]): StagedWrite[] {
  const standing = latestOf(writes).flatMap((write) => {
    const { key, stored } = write
    const table = tableOf(write, listed)!
    return (
      attempt(() => {
        const now = table.buffer.read(key)
        return equal(recordIn(table, key, now), recordIn(table, key, stored)) ? { ...write, stored: now } : []
      }) ?? []
    )
  })
  takeBack(standing, listed)
  for (const write of standing) tableOf(write, listed)!.buffer.refresh(write.key)
  return standing
}

/** For when the other part is in memory alone. A record that the undo moved there would be stored nowhere. */
export function restoreRemoved(writes: readonly StagedWrite[], listed: readonly StoredTable[]): void {
  const restore = (): void => {
    for (const write of latestOf(writes)) {
      const { key, stored } = write
      const table = tableOf(write, listed)!
      const { buffer } = table
      const isStillRemoved = (!stored || stored.state === 'destroyed') && buffer.read(key)?.text === stored?.text
      if (isStillRemoved) buffer.stage(key, whatWasThere(write, table))
    }
  }
  attempt(() => automatically(restore))
}

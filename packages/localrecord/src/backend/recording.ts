// Adds to each commit the changes that it makes to connected collections.
import { attempt } from '../errors.js'
import { asEntry } from '../stores/format.js'
import type { Store } from '../stores/store.js'
import { automatically } from '../transaction/automatic.js'
import { outboxes, unsentWrites } from '../transaction/connected.js'
import type { StagedWrite, Transaction } from '../transaction/page.js'
import { nextStamp, type Outbox, type OutboxChange } from './outbox.js'
import { fieldsIn } from './records.js'
import { join } from './rules/joining.js'
import { parentsFirst } from './rules/ordering.js'

function outboxesIn(store: Store | undefined): Map<string, Outbox> | undefined {
  return outboxes.get(store!) as Map<string, Outbox> | undefined
}

/** Removes the notes of the collections that are reset, and gives their outboxes. */
function forgetReset({ resets = [] }: Transaction): Outbox[] {
  const reset = resets.flatMap(({ store, prefix }) =>
    [...(outboxesIn(store)?.values() ?? [])].filter(({ table }) => table.prefix.startsWith(prefix)),
  )
  for (const { notes } of reset) {
    notes.rereadAll()
    automatically(() => notes.storedKeys().forEach((key) => notes.write(key, undefined)))
  }
  return reset
}

function changeIn(write: StagedWrite, outbox: Outbox, { isReset }: { isReset: boolean }): OutboxChange | undefined {
  const { key, stored, previous, buffer, writer } = write
  // Whatever is there after a reset was made after it.
  if (isReset && buffer.staged.get(key) !== write) return undefined
  const before = isReset ? null : fieldsIn(outbox.table, previous)
  const after = fieldsIn(outbox.table, stored)
  // With no writer, it may be `discardDamaged`, or damage that an import or an undo has put there.
  const isDamage = !writer && !attempt(() => outbox.table.builder.read((stored ?? previous)!))
  if (isDamage || !(before ?? after)) return undefined
  const { id, order } = (asEntry(stored) ?? asEntry(previous))!
  const seen = before && outbox.mark ? outbox.progress.position : undefined
  return outbox.newChange(id, { before, after, order, stamp: 0, seen })
}

export function recordChanges(transaction: Transaction): void {
  const { writes, direct } = transaction
  const reset = forgetReset(transaction)
  const connected = outboxesIn(writes[0]?.buffer.store)
  if (!connected) return
  if (direct) for (const outbox of connected.values()) outbox.hasWaitingCommit = true
  const toSend = writes.filter((write) => connected.has(write.prefix) && !unsentWrites.has(write))
  if (!toSend.length) return
  for (const { notes } of connected.values()) notes.freshen()
  const changes = toSend.flatMap((write) => {
    const outbox = connected.get(write.prefix)!
    return changeIn(write, outbox, { isReset: reset.includes(outbox) }) ?? []
  })
  // A destroy needs no room for a journal.
  transaction.isDestroying = writes.every(({ makesRoom }) => makesRoom)
  let stamp = nextStamp(connected.values())
  automatically(() => {
    for (const change of parentsFirst(join(changes).changes)) {
      change.outbox.writeChange({ ...change, stamp: stamp++ })
      change.outbox.notes.untidy.add(String(change.id))
    }
  })
}

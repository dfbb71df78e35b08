// What the app can do about a change: send it again, or give it up.
import type { Fields } from '../values/encoding.js'
import { own } from '../values/objects.js'
import { withChanges } from '../stores/fields.js'
import { commit } from './commits.js'
import { page } from '../transaction/page.js'
import { allChanges, type Outbox, type OutboxChange } from './outbox.js'
import { layOver } from './rules/change.js'
import { cascadeOf } from './rules/ordering.js'

export function retry(outbox: Outbox, key: string): void {
  const [first] = outbox.notesOf(key)
  if (first?.state === 'rejected') commit(() => outbox.writeChange({ ...first, state: 'waiting' }))
}

function show({ outbox, id, order }: OutboxChange, fields: Fields | null): void {
  if (outbox.accepts(id, fields)) outbox.writeRecord(id, fields, { isForeign: () => true, order })
}

/** Takes back one change of a cascade. Of an update, that is only the fields that held a reference. */
function takeBack(change: OutboxChange, fields: readonly string[]): void {
  const { outbox, id, before, after } = change
  const kept = after
    ? withChanges(after, Object.fromEntries(fields.map((field) => [field, own(before!, field)])))
    : before
  show(change, layOver(outbox.storedAt(String(id)), { before: after, after: kept }))
  if (after) outbox.writeChange({ ...change, after: kept })
  else outbox.dropChange(change)
}

export function discard(outbox: Outbox, key: string, outboxes: readonly Outbox[]): void {
  const changes = outbox.changesOf(key)
  const [first] = changes
  if (!first) return
  const cascade = cascadeOf(allChanges(outboxes), first.address)
  commit(() => {
    // It frees about as much room as it takes, so it needs none for a journal.
    page.transaction!.isDestroying = true
    if (outbox.canRead(key)) show(first, outbox.rowOf(key))
    else {
      outbox.requireNothingNewer()
      if (!first.before) show(first, null)
      // What the server has is not known, so every row is pulled again.
      outbox.rewind([0, null])
    }
    for (const change of changes) outbox.removeChange(change)
    for (const [change, fields] of cascade) takeBack(change, fields)
  })
}

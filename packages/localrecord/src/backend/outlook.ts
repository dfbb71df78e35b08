// Which changes the collections and their pulls hold back.
import { QuotaError } from '../errors.js'
import { awaitsRow } from './discard-notes.js'
import type { OutboxChange } from './outbox.js'
import { type Outlook, outlookOf } from './rules/ordering.js'
import { cascadeOf } from './rules/references.js'

function changesBehind({ outbox, id }: OutboxChange): { after: unknown }[] {
  return outbox.notesOf(String(id)).slice(1)
}

/** Its records are made again from the server's rows. */
function isUndoneDestroy(change: OutboxChange): boolean {
  return change.state === 'sent' && !change.after && changesBehind(change).length > 0
}

/** A repeated create, or a request under a new key, may be refused though it has arrived. What takes it back would be dropped. */
function mayBeRefusedWrongly(change: OutboxChange): boolean {
  const { outbox, state, version, before } = change
  if (state !== 'sent') return false
  return version !== outbox.version || (!before && changesBehind(change).some(({ after }) => !after))
}

/** Whether a change is not to go before a pull. */
export function needsLatestRows(change: OutboxChange): boolean {
  return isUndoneDestroy(change) || mayBeRefusedWrongly(change) || awaitsRow(change)
}

function waitsForPull(change: OutboxChange, changes: readonly OutboxChange[]): boolean {
  if (isUndoneDestroy(change)) {
    const cascade = cascadeOf(changes, change.address).map(([each]) => each)
    return [change, ...cascade].some(({ outbox }) => outbox.cursor.failure)
  }
  const { failure } = change.outbox.cursor
  // No one else's work is at stake here, and the request may take the very room that the pull needs.
  if (failure?.error instanceof QuotaError) return false
  return awaitsRow(change) || (!!failure && mayBeRefusedWrongly(change))
}

export function waitsForRoom({ outbox, address, state }: OutboxChange): boolean {
  return state === 'waiting' && !!outbox.awaitingRoom?.has(address)
}

export function outlookFor(changes: readonly OutboxChange[]): Outlook<OutboxChange> {
  return outlookOf(changes, (change) => {
    const { connection, mark } = change.outbox
    return !connection.push || !mark || waitsForRoom(change) || waitsForPull(change, changes)
  })
}

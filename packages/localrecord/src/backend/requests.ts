// A change becomes a request, which is stored before it is sent.
import { commitInSteps, tryToCommit, usingReserve } from './commits.js'
import type { ChangeNote } from './format.js'
import type { OutboxChange } from './outbox.js'
import { isIdle } from './rules/change.js'
import { stepsOf } from './tidying.js'

/** The change under a key, if it is still the first of its record. */
export function firstAt({ outbox, id, key }: OutboxChange): OutboxChange | undefined {
  // Afresh, as a record from before the first connection is read from its collection.
  outbox.notes.memos.delete(String(id))
  const [first] = outbox.sequenceOf(String(id))
  return first?.key === key ? first : undefined
}

/** On a full storage. A change that is otherwise left as it is stored needs little more room, or none. */
export function restate({ outbox, id }: OutboxChange, state: Partial<ChangeNote>): void {
  usingReserve([outbox], () => outbox.writeChange({ ...outbox.notesOf(String(id))[0]!, ...state }))
}

/** Stores the request that a change becomes, which then stays as it is. Undefined if there is nothing to send. */
export function makeRequest(planned: OutboxChange): OutboxChange | undefined {
  const change = firstAt(planned)
  if (!change || change.state === 'rejected' || change.state === 'unusable') return undefined
  const { outbox, id, version, tries } = change
  if (change.state === 'sent' && version === outbox.version) return change
  if (isIdle(change)) return void commitInSteps(stepsOf({ grown: [], dropped: [change] }))
  const sent = { state: 'sent', tries: tries + 1, seen: undefined } as const
  const asRequest = (): void => {
    outbox.writeChange({ ...change, ...sent })
    // The request has the row now. That the server has none is still news, and an undo of a destroy would need it.
    if (change.state === 'waiting' && change.after && outbox.rowNoteOf(String(id))?.row)
      outbox.writeRow(id, change.before)
  }
  if (!tryToCommit(asRequest)) restate(change, sent)
  return firstAt(change)
}

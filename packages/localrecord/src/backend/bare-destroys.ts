// On a full Web Storage a destroy is stored with no journal, and its records go before its changes are noted. If it is cut
// short, only the server still has them. So a small note stands while it runs, and one that stays has all rows pulled again.
import { nanoid } from 'nanoid'
import { attempt } from '../errors.js'
import { guard, isQuotaError } from '../stores/storage-error.js'
import { isWebStorage } from '../transaction/maintenance.js'
import { afterCommit, onRollback } from '../transaction/transaction.js'
import { commitInSteps } from './commits.js'
import { DESTROYING, makeNote, RESERVE } from './format.js'
import type { Outbox, OutboxChange } from './outbox.js'

/** Call before the commit, and before a reserve is staged. It throws on an overfilled storage, which could undo no removal. */
export function noteDestroys(changes: readonly OutboxChange[]): void {
  const outboxes = new Set(changes.map(({ outbox }) => outbox))
  const isStored = ({ outbox, id }: OutboxChange): boolean => !!attempt(() => outbox.table.buffer.revision(String(id)))
  for (const { table, notes } of outboxes) {
    const { storage, label } = table
    if (!isWebStorage(storage)) return
    const key = DESTROYING + nanoid(6)
    const write = (): void => storage.setItem(notes.prefix + key, makeNote(key, {}, 1).text)
    const remove = (): void => attempt(() => storage.removeItem(notes.prefix + key))
    guard(label, () => {
      try {
        write()
      } catch (error) {
        if (!isQuotaError(error)) throw error
        for (const each of outboxes) {
          storage.removeItem(each.notes.prefix + RESERVE)
          each.notes.buffer.refresh(RESERVE)
        }
        write()
      }
    })
    afterCommit(remove)
    // It stays if the commit has failed halfway.
    onRollback(() => changes.every(isStored) && remove())
  }
}

export function recoverFromDestroys(outbox: Outbox): void {
  const { notes, cursor } = outbox
  const keys = [...notes.rows.keys()].filter((key) => key.startsWith(DESTROYING))
  if (keys.length)
    commitInSteps([() => cursor.rewind([0, null]), ...keys.map((key) => () => notes.write(key, undefined))])
}

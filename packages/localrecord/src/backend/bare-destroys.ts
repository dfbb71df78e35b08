// On a full Web Storage a destroy is stored with no journal, and its records go before its changes are noted. If it is cut
// short, only the server still has them. So a small note stands while it runs, and one that stays has all rows pulled again.
import { nanoid } from 'nanoid'
import { attempt } from '../errors.js'
import { guard, isQuotaError } from '../stores/storage-error.js'
import { type WebStorage, write } from '../stores/web/web-storage.js'
import { isWebStorage } from '../transaction/maintenance.js'
import { afterCommit, onRollback } from '../transaction/transaction.js'
import { commitInSteps } from './commits.js'
import { DESTROYING, makeNote, RESERVE, START } from './format.js'
import type { Outbox, OutboxChange } from './outbox.js'

/** Takes a reserve away at once, and puts it back if the transaction fails. */
function borrowReserve({ notes }: Outbox, storage: WebStorage): void {
  const key = notes.prefix + RESERVE
  const set = (text: string | null): void => (write(storage, key, text), notes.buffer.refresh(RESERVE))
  const text = storage.getItem(key)
  set(null)
  onRollback(() => attempt(() => set(text)))
}

/** Call before the commit, and before a reserve is staged. It throws on an overfilled storage, which could undo no removal. */
export function noteDestroys(changes: readonly OutboxChange[]): void {
  const outboxes = [...new Set(changes.map(({ outbox }) => outbox))]
  const { storage, label } = outboxes[0]?.table ?? {}
  if (!storage || !isWebStorage(storage)) return
  const name = DESTROYING + nanoid(6)
  const { text } = makeNote(name, {}, 1)
  const setAll = (value: string | null): void =>
    outboxes.forEach(({ notes }) => write(storage, notes.prefix + name, value))
  const remove = (): void => attempt(() => setAll(null))
  const isStored = ({ outbox, id }: OutboxChange): boolean => !!attempt(() => outbox.table.buffer.revision(String(id)))
  const add = (): void => {
    // At each try, as the last rollback runs first, and a reserve needs their room. They stay if the commit has failed halfway.
    onRollback(() => changes.every(isStored) && remove())
    setAll(text)
  }
  guard(label!, () => {
    try {
      add()
    } catch (error) {
      if (!isQuotaError(error)) throw error
      for (const outbox of outboxes) borrowReserve(outbox, storage)
      add()
    }
  })
  afterCommit(remove)
}

export function recoverFromDestroys(outbox: Outbox): void {
  const { notes, cursor } = outbox
  const keys = [...notes.rows.keys()].filter((key) => key.startsWith(DESTROYING))
  if (keys.length) commitInSteps([() => cursor.rewind(START), ...keys.map((key) => () => notes.write(key, undefined))])
}

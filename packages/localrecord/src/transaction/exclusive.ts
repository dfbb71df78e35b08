import { refuse } from '../errors.js'
import { page } from './page.js'
import { carryScopes } from './scopes.js'
import { requireSynchronous, type Synchronous, transaction } from './transaction.js'
import { inTurn } from './turn.js'

/**
 * Runs `fn` as a transaction that has seen all earlier `exclusive` work of every tab: for counters, and for
 * uniqueness across tabs. It needs a secure context (HTTPS or localhost), and refuses to write to a Yjs document.
 *
 * @example
 * await exclusive(() => tasks.update({ id: 'ferns' }, (task) => ({ rank: task.rank + 1 })))
 */
export async function exclusive<R>(fn: (() => R) & Synchronous<R>): Promise<R> {
  requireSynchronous('exclusive', fn)
  const work = carryScopes(fn)
  const act = (): R =>
    transaction<unknown>(() => {
      const result = work()
      const buffer = page.transaction!.writes[0]?.buffer
      if (buffer?.store.replicated)
        refuse(
          buffer.label,
          'exclusive cannot lock out other devices. Use transaction, and create records rather than count in one.',
        )
      return result
    }) as R

  return inTurn('exclusive', act)
}

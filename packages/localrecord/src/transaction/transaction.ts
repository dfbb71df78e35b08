import { refuse } from '../errors.js'
import type { Store } from '../stores/store.js'
import { isFunction, isObject, isSynchronous } from '../values/objects.js'
import { guard } from '../stores/storage-error.js'
import { notify, page, type Transaction } from './page.js'

/** Makes an async function a compile error. */
export type Synchronous<R> = [Extract<R, PromiseLike<unknown>>] extends [never]
  ? unknown
  : 0 extends 1 & R
    ? unknown
    : 'the function must not be async'

export function commit({ writes, direct }: Transaction): void {
  if (!writes.length) return
  const { store, label } = writes[0]!.buffer
  // Of several writes to one key, the last counts.
  const latest = writes.filter((write) => write.buffer.staged.get(write.key) === write)
  guard(label, () => store.commit(latest, direct))
  for (const { buffer, key } of latest) buffer.staged.delete(key)
}

/** Runs `act` so that all of its writes are stored, or none. Every write goes through here. */
export function atomically<R>(act: () => R): R {
  const outer = page.transaction
  const current = (page.transaction ??= { writes: [], rollbacks: [] })
  const start = current.rollbacks.length
  try {
    const result = act()
    if (!outer) {
      page.beforeCommit?.(current)
      commit(current)
      for (const { store, prefix } of current.resets ?? []) store.announceReset(prefix)
      for (const listener of page.commitListeners) listener(current)
    }
    return result
  } catch (error) {
    for (const rollback of current.rollbacks.splice(start).reverse()) rollback()
    throw error
  } finally {
    page.transaction = outer
    notify()
  }
}

export function onRollback(rollback: () => void): void {
  page.transaction?.rollbacks.push(rollback)
}

export function noteReset(store: Store, prefix: string): void {
  const resets = (page.transaction!.resets ??= [])
  resets.push({ store, prefix })
  onRollback(() => resets.pop())
}

/** Calls `act`, which must not throw, once the transaction in progress is stored. */
export function afterCommit(act: () => void): void {
  const notifier = { takeNotification: () => act }
  page.notifiers.add(notifier)
  onRollback(() => page.notifiers.delete(notifier))
}

export function requireSynchronous(name: string, fn: unknown): void {
  // Refused before it starts: what it wrote after an await would escape the transaction.
  if (!isSynchronous(fn)) refuse(name, 'pass a synchronous function. Await what you need before the call.')
}

/**
 * Runs `fn` so that all of its writes are stored, or none, and returns its result. It spans the collections of
 * one storage. Reads inside see the writes, and subscribers hear once, after. An inner transaction can fail alone.
 *
 * @example
 * transaction(() => {
 *   const project = projects.create({ name: 'Garden', archived: false }).orThrow()
 *   tasks.query().where({ projectId: null }).updateAll({ projectId: project.id })
 * })
 */
export function transaction<R>(fn: (() => R) & Synchronous<R>): R {
  requireSynchronous('transaction', fn)
  return atomically(() => {
    const result = fn()
    if (isObject(result) && isFunction(result.then)) requireSynchronous('transaction', result)
    return result
  })
}

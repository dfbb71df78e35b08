import { refuse } from '../errors.js'
import { isFunction, isObject } from '../values/objects.js'
import { guard } from './database.js'
import { notify, page, type Work } from './page.js'
import type { Write } from '../stores/store.js'

/** Makes an async function a compile error. */
export type Synchronous<R> = [Extract<R, PromiseLike<unknown>>] extends [never]
  ? unknown
  : 0 extends 1 & R
    ? unknown
    : 'the function must not be async'

function commit({ spaces }: Work, makesRoom: boolean): void {
  const writes: Write[] = []
  for (const { name, staged } of spaces) for (const [key, stored] of staged) writes.push({ space: name, key, stored })
  const [first] = spaces
  if (first) guard(first.label, () => first.store.commit(writes, makesRoom))
  for (const { staged } of spaces) staged.clear()
}

/** Runs `act` so that all of its writes are stored, or none. Every write goes through here. See `Store` for `makesRoom`. */
export function atomically<R>(act: () => R, makesRoom = false): R {
  const outer = page.work
  const work = (page.work ??= { undo: [], spaces: new Set() })
  const start = work.undo.length
  try {
    const result = act()
    if (!outer) commit(work, makesRoom)
    return result
  } catch (error) {
    for (const undo of work.undo.splice(start).reverse()) undo()
    throw error
  } finally {
    page.work = outer
    notify()
  }
}

export function onRollback(undo: () => void): void {
  page.work?.undo.push(undo)
}

export function requireSynchronous(name: string, fn: unknown): void {
  // Refused before it starts: what it wrote after an await would escape the transaction.
  if (!isFunction(fn) || fn.constructor.name === 'AsyncFunction')
    refuse(name, 'pass a synchronous function. Await what you need before the call.')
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

import { freezeTop, itemsOf } from '../values/freeze.js'
import { isObject, isOpaque } from '../values/objects.js'
import { settledValues } from './lazy-value.js'

/** What has been frozen with all below it, so that an object which many records share is walked once. */
const frozen = new WeakSet<object>()

export function isLocked(object: object): boolean {
  return frozen.has(object)
}

/** Freezes values deeply, without reading their getters. Other static records are left to their own tables. */
export function freezeAll(values: readonly unknown[]): void {
  // A list rather than recursion, as a chain of objects may be longer than the stack.
  const waiting = [...values]
  for (const value of waiting) {
    if (!isObject(value) || frozen.has(value) || isOpaque(value) || ArrayBuffer.isView(value)) continue
    frozen.add(value)
    if (!Object.isFrozen(value)) freezeTop(value)
    for (const part of [...settledValues(value), ...itemsOf(value)]) waiting.push(part)
  }
}

/**
 * The default `locker`: freezes a record deeply. A lazy value stays lazy, and is frozen when it is worked out.
 *
 * @example
 * staticRecords<{ id: string }>('Stop', { locker: frozenLocker })
 */
export function frozenLocker(record: object): void {
  frozen.add(Object.freeze(record))
  freezeAll(settledValues(record))
}

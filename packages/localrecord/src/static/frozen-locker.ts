import { freezeThrough, frozenThrough } from '../values/freeze-through.js'
import { itemsOf } from '../values/freeze.js'
import { settledValues } from './lazy-value.js'

export function isLocked(object: object): boolean {
  return frozenThrough.has(object)
}

/** Freezes values deeply, without reading their getters. Other static records are left to their own tables. */
export function freezeAll(values: readonly unknown[]): void {
  freezeThrough(values, (value) => [...settledValues(value), ...itemsOf(value)])
}

/**
 * The default `locker`: freezes a record deeply. A lazy value stays lazy, and is frozen when it is worked out.
 *
 * @example
 * staticRecords<{ id: string }>('Stop', { locker: frozenLocker })
 */
export function frozenLocker(record: object): void {
  frozenThrough.add(Object.freeze(record))
  freezeAll(settledValues(record))
}

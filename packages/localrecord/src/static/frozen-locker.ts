import { freezeThrough } from '../values/freeze-through.js'
import { freeze } from '../values/freeze.js'
import { isBranch, settledValues } from './lazy-value.js'

const frozen = new WeakSet<object>()

export function isLocked(record: object): boolean {
  return frozen.has(record)
}

/** Freezes a value without reading its getters. Other static records are left to their own tables. */
export function freezeBranch(value: unknown): void {
  if (!isBranch(value)) freeze(freezeThrough(value))
  else if (!frozen.has(value)) frozenLocker(value)
}

/**
 * The default `locker`: freezes a record deeply. A lazy value stays lazy, and is frozen when it is worked out.
 *
 * @example
 * staticRecords<{ id: string }>('Stop', { locker: frozenLocker })
 */
export function frozenLocker(record: object): void {
  frozen.add(Object.freeze(record))
  for (const value of settledValues(record)) freezeBranch(value)
}

// One commit on its way to the rows, and its form in the log. Stored data depends on every position here.
import { isArray, isString } from '../../values/objects.js'
import { isCount, parseJson } from '../format.js'
import type { Clear, Operation } from './operations.js'

export interface Change {
  readonly page: string
  /** Above that of every change which its page had seen. */
  readonly stamp: number
  /** The stamp of the page's last change in the log, or 0. Undefined if this one goes past the log. */
  readonly previous?: number
  readonly operations: readonly (Operation | Clear)[]
  /** The starts of the prefixes of the collections that it resets. */
  readonly resets: readonly string[]
}

export function encodeChange({ page, stamp, previous, operations, resets }: Change): string {
  return JSON.stringify([page, stamp, previous, operations, ...resets])
}

/** Enough that applying it cannot throw, which would keep every later change out of the database. */
export function isOperation(value: unknown): value is Operation | Clear {
  const [kind, address, text, marker, changes] = isArray(value) ? value : []
  if (!isString(address)) return false
  if (kind === 'clear') return true
  if (kind === 'patch') return isArray(changes) && changes.every(isArray)
  return kind === 'put' ? isString(text) : kind === 'remove' && (marker === null || isString(marker))
}

export function decodeChange(payload: string): Change | undefined {
  const json = parseJson(payload)
  const [page, stamp, previous, operations, ...resets] = isArray(json) ? json : []
  return isString(page) && isCount(stamp) && isCount(previous) && isArray(operations) && operations.every(isOperation)
    ? { page, stamp, previous, operations, resets: resets.filter(isString) }
    : undefined
}

/** Every page sorts them alike, and after all that they build on. */
export function inOrder(changes: Iterable<Change>): Change[] {
  return [...changes].sort((a, b) => a.stamp - b.stamp || (a.page < b.page ? -1 : 1))
}

export function operationsOf(changes: Iterable<Change>): (Operation | Clear)[] {
  return inOrder(changes).flatMap(({ operations }) => operations)
}

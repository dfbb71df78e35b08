// How far the rows have got, as docs/storage-format.md specifies it. Stored data depends on every name here.
import { nanoid } from 'nanoid'
import { isArray, isObject, own } from '../../values/objects.js'
import { isCount } from '../format.js'
import { type Change, inOrder, isOperation } from './change.js'
import type { Missed } from './missed.js'

export const FORMAT = 1

/** An entry is moved by the next page to open, so none waits for this many pages. */
const MOST_KEPT = 200

type Stamps = Readonly<Record<string, number>>

export interface Progress {
  readonly format: number
  /** Random, and new with each write. A page that knows it has read every row. */
  readonly tag: string
  /** By page, the stamp of its last entry that the rows hold. */
  readonly marks: Stamps
  /** Stands for the mark of each page that has none any more. */
  readonly horizon: number
  /** By the start of their prefixes, the stamp at which collections were last reset. */
  readonly clears: Stamps
  /** How many times `moveData` has stored copies. */
  readonly moves: number
  readonly missed?: Missed
}

export const NO_PROGRESS: Progress = { format: FORMAT, tag: '', marks: {}, horizon: 0, clears: {}, moves: 0 }

export function isProgress(value: unknown): value is Progress {
  if (!isObject(value)) return false
  const { format, tag, marks, horizon, clears, moves, missed = {} } = value
  const holds = (object: unknown, isSound: (each: unknown) => boolean): boolean =>
    isObject(object) && Object.values(object).every(isSound)
  return (
    format === FORMAT &&
    !!tag &&
    [marks, clears, { horizon, moves }].every((counts) => holds(counts, isCount)) &&
    holds(missed, (operations) => isArray(operations) && operations.every(isOperation))
  )
}

export function markOf({ marks, horizon }: Progress, page: string): number {
  return own(marks, page) ?? horizon
}

/** The latest stamps, and the highest of the rest. */
function trimmed(stamps: Stamps): [latest: Stamps, rest: number] {
  const sorted = Object.entries(stamps).sort(([, a], [, b]) => b - a)
  return [Object.fromEntries(sorted.slice(0, MOST_KEPT)), sorted[MOST_KEPT]?.[1] ?? 0]
}

/** The progress once these changes are in the rows. `hasGap` says that an entry before one of them never came. */
export function advance(from: Progress, changes: readonly Change[]): { next: Progress; hasGap: boolean } {
  const marks = { ...from.marks }
  const clears = { ...from.clears }
  let hasGap = false
  for (const { page, stamp, previous, resets } of inOrder(changes)) {
    for (const start of resets) clears[start] = Math.max(stamp, clears[start] ?? 0)
    if (previous === undefined) continue
    hasGap ||= previous > markOf({ ...from, marks }, page)
    marks[page] = stamp
  }
  const [latest, horizon] = trimmed(marks)
  return {
    hasGap,
    next: {
      ...from,
      tag: nanoid(8),
      marks: latest,
      horizon: Math.max(horizon, from.horizon),
      clears: trimmed(clears)[0],
    },
  }
}

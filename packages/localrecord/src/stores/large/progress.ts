// How far the rows have got, as docs/storage-format.md specifies it. Stored data depends on every name here.
import { nanoid } from 'nanoid'
import { isObject, own } from '../../values/objects.js'
import { isCount } from '../format.js'
import { type Change, inOrder } from './change.js'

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
}

export const NO_PROGRESS: Progress = { format: FORMAT, tag: '', marks: {}, horizon: 0, clears: {}, moves: 0 }

export function isProgress(value: unknown): value is Progress {
  if (!isObject(value)) return false
  const { format, tag, marks, horizon, clears, moves } = value
  const areStamps = (stamps: unknown): boolean => isObject(stamps) && Object.values(stamps).every(isCount)
  return format === FORMAT && !!tag && [marks, clears].every(areStamps) && [horizon, moves].every(isCount)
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
  for (const { page, stamp, previous, cleared } of inOrder(changes)) {
    if (previous === undefined) continue
    hasGap ||= previous > markOf({ ...from, marks }, page)
    marks[page] = stamp
    if (cleared) clears[cleared] = Math.max(stamp, clears[cleared] ?? 0)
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

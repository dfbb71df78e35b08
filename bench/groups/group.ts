import type { ContenderName } from '../contenders/index.js'
import type { PageDriver } from '../page-driver.js'
import type { Figures } from '../page/steps.js'

/** The number of records at which the targets are set. */
export const MAIN_SIZE = 10_000

export type Outcome = Figures | 'out of quota'
export type GroupResults = Partial<Record<ContenderName, Outcome>>

export interface Target {
  readonly what: string
  readonly goal: string
  /** The highest value that meets the goal. */
  readonly limit: number
  readonly unit: string
  /** Whose figures are judged, if not those of localrecord on localStorage. */
  readonly contender?: ContenderName
  /** `own` is localrecord's figures, or the release's. A figure that was not measured must lead to NaN. */
  readonly value: (own: Figures, results: GroupResults) => number
}

/** Rows that are measured together. */
export interface Group {
  readonly contenders: readonly ContenderName[]
  /** The records of the steps in page/steps.ts. Flat, unless given. */
  readonly records?: 'flat' | 'realistic'
  /** A file in page/ that exports more `steps`, or `stepsWith`, which makes them of a contender's `open`. */
  readonly page?: string
  /** Whether its page gets React's development build, as StrictMode does nothing in the other. */
  readonly needsStrictMode?: boolean
  readonly inFirefox?: boolean
  /** Fewer rounds than the default, to keep a full run short. `--rounds` overrides it. */
  readonly mostRounds?: number
  /** One round for one contender, from an empty storage. */
  readonly run: (page: PageDriver, contender: ContenderName) => Promise<Figures>
  readonly targets: readonly Target[]
  /** Labels by figure, for the table of localrecord and its last release. */
  readonly rows?: Readonly<Record<string, string>>
  /** A table of the group's own. */
  readonly table?: (results: GroupResults) => string
}

export function figuresOf(results: GroupResults | undefined, name: ContenderName): Figures {
  const outcome = results?.[name]
  return typeof outcome === 'object' ? outcome : {}
}

/** A target of at most `limit` times something, which `against` names. */
export function ratio(what: string, limit: number, against: string, value: Target['value']): Target {
  return { what, goal: `at most ${limit} × ${against}`, limit, unit: ' ×', value }
}

/** A target that the count under `key` is zero. */
export function none(what: string, key: string): Target {
  return { what, goal: 'none', limit: 0, unit: '', value: (own) => own[key]! }
}

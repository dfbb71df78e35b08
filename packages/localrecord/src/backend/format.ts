// A backend's notes, as docs/storage-format.md specifies them. Stored data depends on every name here.
import { Damage } from '../record/damage.js'
import { withChanges } from '../stores/fields.js'
import { isCount, makeEntry } from '../stores/format.js'
import type { Entry } from '../stores/store.js'
import type { Fields } from '../values/encoding.js'
import { equal } from '../values/equal.js'
import { type Id, isArray, isId, isPlain, isString } from '../values/objects.js'
import { type Change, changesBetween, type Difference } from './rules/change.js'

/** It stands where a record has its version. */
export const NOTE_FORMAT = 1

/** The keys of the three single notes, and how those of the others start. */
export const MARK = 'mark'
export const CURSOR = 'cursor'
export const RESERVE = 'reserve'
export const CHANGE = 'change-'
export const DESTROYING = 'destroying-'
export const DISCARD = 'discard-'
export const EXISTING = 'existing-'
export const ROW = 'row-'

/** How many ids a list holds, as it is written again when each of its records goes. */
const LIST_LENGTH = 50

/** A number, so that a change can be marked as sent on a full storage. */
const STATES = ['waiting', 'sent', 'rejected'] as const

/** How far the pulls have come. `at` is the stamp of the last one that brought anything, or 0 before the first. */
export type Position = readonly [at: number, cursor: string | number | null]

export const START: Position = [0, null]

/** The stamp of a position that has gone back to a cursor of unknown age. */
export const UNDATED = 1

export interface MarkNote {
  readonly token: string
  /** Whether the first pull replaces the records that were there. */
  readonly isCache: boolean
}

export interface CursorNote {
  /** It counts only beside the mark with this token. */
  readonly token: string
  readonly position: Position
  readonly pulledAt: number | null
  /** From where a pull would bring the first row that could not be used. */
  readonly failedAt?: Position | undefined
  /** The fewest migrations that a page had when it stored one of the server's rows. Undefined is 0. */
  readonly version?: number | undefined
  /** Whether the last page was not the last that the server had. */
  readonly more?: boolean | undefined
  /** The cursors that the pulls are still to go back to: of both storages in a move, or those that a rewind has left. */
  readonly owed?: readonly Position[1][] | undefined
}

/** The server's last row of a record with changes, or null if it has none. With no changes, it is a tombstone. */
export interface RowNote {
  readonly id: Id
  readonly version: number
  readonly row: Fields | null
  /** From where a pull would bring it again. */
  readonly position?: Position | undefined
  /** The fields that hold what the server has made of a value from here. For undo they are this browser's own. */
  readonly adjusted?: readonly string[] | undefined
}

export interface DiscardNote {
  readonly id: Id
  /** Of the server's row. Undefined once a change has started from another, until the pulls have caught up. */
  readonly hash?: number | undefined
  /** How many migrations that row had passed. Undefined is 0. */
  readonly version?: number
  /** The fields that the discard has removed. */
  readonly removed: readonly string[]
}

export interface ChangeNote extends Omit<Change, 'address'> {
  readonly key: string
  readonly id: Id
  /** How many migrations its fields had passed when it was stored. */
  readonly version: number
  /** The record's place in creation order. */
  readonly order: number
  /** How many requests have been made of it. */
  readonly tries: number
  readonly reason?: unknown
  /** The position that its writer saw, until a pull has taken the change into account. */
  readonly seen?: Position | undefined
  /** The key of the list that stands for it, until it has a note of its own. */
  readonly list?: string
}

/** Some of the records from before the first connection. Each is null once it has a change of its own, or needs none. */
export interface ListNote {
  readonly ids: readonly (Id | null)[]
  readonly changes: readonly ChangeNote[]
}

export function makeNote(key: string, fields: object, order: number): Entry {
  return makeEntry({ id: key, version: NOTE_FORMAT, order, fields: fields as Fields, edits: {} })
}

/** The lists that hold these ids, each with the index of its first. */
export function inLists(ids: readonly Id[]): { at: number; fields: Pick<ListNote, 'ids'>; order: number }[] {
  const lists = []
  for (let at = 0; at < ids.length; at += LIST_LENGTH)
    lists.push({ at, fields: { ids: ids.slice(at, at + LIST_LENGTH) }, order: at + 1 })
  return lists
}

/** With neither state, it is the create of a record from before the first connection. A copy of each might not fit. */
export function emptyChange(key: string, id: Id, stamp: number): ChangeNote {
  return { key, id, stamp, version: 0, order: 0, state: 'waiting', tries: 0, before: null, after: null }
}

export function isEmptyChange({ before, after }: Difference): boolean {
  return !(before ?? after)
}

export function encodeChange(change: ChangeNote): Fields {
  const { id, version, order, state, tries, before, after, known, reason, seen, counts, nullified } = change
  const changes = before && after ? changesBetween(before, after) : after
  const removed = Object.keys(changes ?? {}).filter((field) => changes![field] === undefined)
  return {
    id,
    version,
    order,
    state: STATES.indexOf(state as never),
    tries,
    before: before ?? undefined,
    after: changes ?? undefined,
    removed: removed.length ? removed : undefined,
    known: known && !equal(known, before) ? known : undefined,
    reason: state === 'rejected' ? reason : undefined,
    seen,
    counts,
    nullified,
  }
}

const isFields = (value: unknown): value is Fields | null => value === null || isPlain(value)
const isPosition = (value: unknown): boolean => isArray(value) && isCount(value[0])

function requireForm(isSound: unknown): asserts isSound {
  if (!isSound) throw new Damage('unreadable', 'it is not in the storage format')
}

/** Each of these throws `Damage`. */
export function decodeChange(key: string, { order: stamp, fields }: Entry): ChangeNote {
  const {
    id,
    version,
    order,
    tries,
    before = null,
    after = null,
    known = null,
    removed = [],
    seen,
    counts = {},
    nullified = [],
  } = fields
  const state = STATES[fields.state as number]
  requireForm(
    isId(id) && [version, order, tries].every(isCount) && state && (!seen || isPosition(seen)) && isFields(known),
  )
  requireForm(
    isFields(before) && isFields(after) && isArray(removed) && isPlain(counts) && Object.values(counts).every(isCount),
  )
  requireForm(isArray(nullified))
  const changes = { ...after, ...Object.fromEntries(removed.map((field) => [field as string, undefined])) }
  const whole = before && after ? withChanges(before, changes) : after
  return { ...fields, key, stamp, state, before, after: whole } as ChangeNote
}

export function decodeList(key: string, { order, fields: { ids } }: Entry): ListNote {
  requireForm(isArray(ids))
  const start = CHANGE + key.slice(EXISTING.length)
  const changes = ids.flatMap((id, i) => (isId(id) ? { ...emptyChange(start + i, id, order + i), list: key } : []))
  return { ids, changes } as ListNote
}

export function decodeRow({ fields }: Entry): RowNote {
  const { id, version, row, position, adjusted = [] } = fields
  requireForm(isId(id) && isCount(version) && isFields(row) && (!position || isPosition(position)) && isArray(adjusted))
  return fields as unknown as RowNote
}

export function decodeDiscard({ fields }: Entry): DiscardNote {
  requireForm(isArray(fields.removed))
  return fields as unknown as DiscardNote
}

export function decodeSingle(key: string, { fields }: Entry): MarkNote | CursorNote {
  const hasNoForm = key === RESERVE || key.startsWith(DESTROYING)
  requireForm(hasNoForm || (isString(fields.token) && (key === MARK || isPosition(fields.position))))
  return fields as unknown as MarkNote | CursorNote
}

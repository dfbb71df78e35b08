// Format 1, as docs/storage-format.md specifies it. Stored data depends on every character here.
import { attempt } from '../errors.js'
import { type Id, isArray, isId, isPlain } from '../values/objects.js'
import type { Entry, Placeholder, Stored } from './store.js'

export const FORMAT = 1

/** Escapes the separator, and what a storage might not keep: control characters and lone surrogates. */
export function escapeName(name: string): string {
  // Most names need nothing, and a Unicode replace is slow to find that out.
  if (/^[\w-]*$/.test(name)) return name
  return name.replace(/[%:\p{Cc}\p{Cs}]/gu, (char) => `%${char.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

export function unescapeName(text: string): string {
  if (!text.includes('%')) return text
  return text.replace(/%([\da-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
}

export function prefixFor(namespace: string, collection: string): string {
  return `${escapeName(namespace)}:${escapeName(collection)}:`
}

/** Where the notes of a collection's backend are. */
export function backendPrefix(prefix: string): string {
  return `${prefix.slice(0, -1)}%backend:`
}

/** The prefix of a storage key, or '' if the key cannot be a record's. */
export function prefixOf(storageKey: string): string {
  return /^[^:]*:[^:]*:(?=[^:]*$)/.exec(storageKey)?.[0] ?? ''
}

export function isEdited(entry: Pick<Entry, 'edits'>): boolean {
  return Object.keys(entry.edits).length > 0
}

/** Among an entry's counts, the token of a life that its order does not tell from an earlier one. No field has this name. */
export const LIFE = '$life'

/** The counts of a record that takes the place of another with its id and order. */
export function newLife(): Entry['edits'] {
  return { [LIFE]: Math.ceil(Math.random() * 2 ** 30) }
}

/** The same for two entries under one key only if one is an edit of the other, or both are of a third. */
export function lifeOf(entry: Entry | undefined): number | undefined {
  return entry && (entry.edits[LIFE] ?? entry.order)
}

export function makeEntry(entry: Omit<Entry, 'text'>): Entry {
  const { id, version, order, fields, edits } = entry
  const place = (typeof id === 'number' ? '#' : '') + order.toString(36)
  const text = JSON.stringify(
    isEdited(entry) ? [FORMAT, version, place, fields, edits] : [FORMAT, version, place, fields],
  )
  return { id, version, order, fields, edits, text }
}

export function makeMarker(id: Id): Placeholder {
  return { state: 'destroyed', id, text: `[${FORMAT}]` }
}

export function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0
}

export function parseJson(text: string): unknown {
  return attempt(() => JSON.parse(text) as unknown)
}

const NO_EDITS = {}

export function parseStored(key: string, text: string): Stored {
  const json = parseJson(text)
  const parts = isArray(json) ? json : []
  // By position, as this runs for every record of a page that has only just started, where destructuring is slow.
  const { 0: format, 1: version, 2: place, 3: fields, 4: edits = NO_EDITS, length } = parts
  if (format === FORMAT && length === 1) return { state: 'destroyed', id: key, text }
  if (format === FORMAT && length < 6 && typeof place === 'string' && /^#?[\da-z]+$/.test(place)) {
    const isNumber = place[0] === '#'
    const id = isNumber ? Number(key) : key
    const order = parseInt(isNumber ? place.slice(1) : place, 36)
    const areEditsSound = edits === NO_EDITS || (isPlain(edits) && Object.values(edits).every(isCount))
    if (isId(id) && String(id) === key && isCount(order) && isCount(version) && isPlain(fields) && areEditsSound) {
      return { id, version, order, fields, edits: edits as Entry['edits'], text }
    }
  }
  return { state: isCount(format) && format > FORMAT ? 'newer' : 'unreadable', id: key, text }
}

export function asEntry(stored: Stored | undefined): Entry | undefined {
  return stored?.state ? undefined : stored
}

/** The entry in a text, for a use in which its id plays no part. */
export function entryIn(text: string | null | undefined): Entry | undefined {
  // '0' suits both kinds of id.
  return text ? asEntry(parseStored('0', text)) : undefined
}

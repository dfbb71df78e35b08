// Format 1, as docs/storage-format.md specifies it. Stored data depends on every character here.
import { type Id, isArray, isId, isPlain } from '../values/objects.js'
import type { Entry, Placeholder, Stored } from './store.js'

export const FORMAT = 1

/** Escapes the separator, and what a storage might not keep: control characters and lone surrogates. */
export function escapeName(name: string): string {
  return name.replace(/[%:\p{Cc}\p{Cs}]/gu, (char) => `%${char.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

export function unescapeName(text: string): string {
  return text.replace(/%([\da-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
}

export function spaceName(namespace: string, collection: string): string {
  return `${escapeName(namespace)}:${escapeName(collection)}:`
}

/** The space of a storage key, or '' if the key cannot be a record's. */
export function spaceOf(storageKey: string): string {
  return /^[^:]*:[^:]*:(?=[^:]*$)/.exec(storageKey)?.[0] ?? ''
}

export function isEdited(entry: Pick<Entry, 'edits'>): boolean {
  return Object.keys(entry.edits).length > 0
}

export function makeEntry(entry: Omit<Entry, 'text'>): Entry {
  const { id, version, order, fields, edits } = entry
  const place = (typeof id === 'number' ? '#' : '') + order.toString(36)
  return {
    id,
    version,
    order,
    fields,
    edits,
    text: JSON.stringify([FORMAT, version, place, fields, ...(isEdited(entry) ? [edits] : [])]),
  }
}

export function makeMarker(id: Id): Placeholder {
  return { state: 'destroyed', id, text: `[${FORMAT}]` }
}

export function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

export function parseStored(key: string, text: string): Stored {
  const json = parseJson(text)
  const parts = isArray(json) ? json : []
  const [format, version, place, fields, edits = {}] = parts
  if (format === FORMAT) {
    if (parts.length === 1) return { state: 'destroyed', id: key, text }
    const digits = typeof place === 'string' && /^#?([\da-z]+)$/.exec(place)?.[1]
    const order = parseInt(digits || '', 36)
    const id = digits === place ? key : Number(key)
    const isSound =
      isCount(order) && isId(id) && String(id) === key && isCount(version) && isPlain(fields) && isPlain(edits)
    if (isSound && parts.length < 6 && Object.values(edits).every(isCount)) {
      return { id, version, order, fields, edits: edits as Entry['edits'], text }
    }
  }
  return { state: isCount(format) && format > FORMAT ? 'newer' : 'unreadable', id: key, text }
}

import type { StoredFile } from 'localrecord/files'
import { getRecordType } from 'localrecord/static'
import type { Row, Values } from './sources.js'

export function isPlain(value: unknown): value is Values {
  return (
    typeof value === 'object' &&
    value !== null &&
    Object.getPrototypeOf(value) === Object.prototype &&
    !getRecordType(value)
  )
}

/** Reads a key from users' data, which may be `constructor` or the like. */
export function own(values: unknown, key: string | number): unknown {
  return values != null && Object.hasOwn(values, key) ? (values as Values)[key] : undefined
}

/** A date and time in the local zone, as a `datetime-local` input takes it. */
export function localTime(date: Date): string {
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000)
  return Number.isNaN(shifted.getTime()) ? '' : shifted.toISOString().slice(0, -5).replace(/:00$/, '')
}

/** Whether a value is what a `fileStore` gave, and nothing more. */
export function isStoredFile(value: unknown): value is StoredFile {
  if (!isPlain(value)) return false
  const { id, name, type, size, ...others } = value
  return (
    typeof id === 'string' &&
    /^lrf_[\w-]{21}$/.test(id) &&
    typeof name === 'string' &&
    typeof type === 'string' &&
    typeof size === 'number' &&
    !Object.keys(others).length
  )
}

const UNITS = ['bytes', 'kB', 'MB', 'GB']

function sizeOf(bytes: number): string {
  const rounded = Number(bytes.toPrecision(3))
  const power = UNITS.findLastIndex((_, i) => !i || rounded >= 1000 ** i)
  return bytes === 1 ? '1 byte' : `${rounded / 1000 ** power} ${UNITS[power]}`
}

/** Any value on one line, for a cell or a search. */
export function textOf(value: unknown, depth = 0): string {
  if (value === undefined) return ''
  if (typeof value !== 'object' || value === null)
    return typeof value === 'function' ? 'function' : String(value as string)
  if (value instanceof Date) return localTime(value).replace('T', ' ') || String(value)
  if (ArrayBuffer.isView(value)) return `${value.byteLength} bytes`
  if (getRecordType(value)) return String((value as Row).id)
  if (isStoredFile(value)) return `${value.name || 'File'} (${sizeOf(value.size)})`
  if (depth > 4) return '…'
  const inner = (item: unknown): string => textOf(item, depth + 1)
  if (Array.isArray(value) || value instanceof Set) {
    const items = Array.from(value as Iterable<unknown>, inner).join(', ')
    return depth ? `[${items}]` : items
  }
  if ('toJSON' in value && typeof value.toJSON === 'function') return inner((value as { toJSON(): unknown }).toJSON())
  const entries = value instanceof Map ? [...(value as Map<unknown, unknown>)] : Object.entries(value)
  return `{ ${entries.map(([key, item]) => `${inner(key)}: ${inner(item)}`).join(', ')} }`
}

/** What a person would call a record. */
export function titleOf(record: Row): string {
  const named = [record.name, record.title, record.label, ...Object.values({ ...record, id: null })]
  return named.find((value): value is string => typeof value === 'string' && value !== '') ?? String(record.id)
}

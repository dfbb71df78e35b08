// The document layout, as docs/storage-format.md specifies it. Stored data depends on every character here.
import { escapeName, unescapeName } from '../format.js'

/** A key of the map: `id:order:version` for a record as first written, with `:field` added for a change to it. */
export interface Part {
  readonly mapKey: string
  readonly order: number
  readonly version: number
  readonly field: string | undefined
}

export function partOf(mapKey: string): Part | undefined {
  const match = /^[^:]*:([\da-z]+):(\d+)(?::([^:]*))?$/.exec(mapKey)
  if (!match) return undefined
  const field = match[3]
  return { mapKey, order: parseInt(match[1]!, 36), version: Number(match[2]), field: field && unescapeName(field) }
}

/** Whether a key of the map is one that creates a record. A seed, whose order is 0, is there before any write. */
export function isFirstWrite(mapKey: string): boolean {
  const part = partOf(mapKey)
  return !!part?.order && part.field === undefined
}

/** The record's key that a key of the map belongs to. */
export function recordKeyOf(mapKey: string): string {
  const end = mapKey.indexOf(':')
  return unescapeName(end < 0 ? mapKey : mapKey.slice(0, end))
}

export function markerKeyOf(key: string): string {
  return `${escapeName(key)}:`
}

export function firstWriteKeyOf(key: string, order: number, version: number): string {
  return `${escapeName(key)}:${order.toString(36)}:${version}`
}

// The document layout, as docs/storage-format.md specifies it. Stored data depends on every character here.
import type { Map as YMap } from 'yjs'
import { escapeName, LIFE, makeEntry, makeMarker, parseJson, parseStored, unescapeName } from '../format.js'
import type { Entry, Stored } from '../store.js'
import type { Fields } from '../../values/encoding.js'
import { equal } from '../../values/equal.js'
import { ensure, own, put } from '../../values/objects.js'

/** A key of the map: `id:order:version` for a record as first written, with `:field` added for a change to it. */
interface Part {
  readonly mapKey: string
  readonly order: number
  readonly version: number
  readonly field: string | undefined
}

function partOf(mapKey: string): Part | undefined {
  const [, order, version, field] = /^[^:]*:([\da-z]+):(\d+)(?::([^:]*))?$/.exec(mapKey) ?? []
  return order
    ? { mapKey, order: parseInt(order, 36), version: Number(version), field: field && unescapeName(field) }
    : undefined
}

/** The record's key that a key of the map belongs to. */
export function recordKeyOf(mapKey: string): string {
  return unescapeName(mapKey.split(':', 1)[0]!)
}

const markerKeyOf = (key: string): string => `${escapeName(key)}:`

function describe(value: unknown): string {
  try {
    return typeof value === 'string' ? value : String(JSON.stringify(value))
  } catch {
    return 'a value that is not JSON'
  }
}

/**
 * One collection's records in a flat `Y.Map`. A record is written once, and each later change to a field has a key
 * of its own. So edits merge by field, even when two devices first edit one seed, and no edit can bring back a
 * record whose own key was deleted.
 */
export class RecordMap {
  readonly #map: YMap<unknown>
  /** The keys of the map, by the record that they belong to. */
  readonly #mapKeys = new Map<string, string[]>()

  constructor(map: YMap<unknown>) {
    this.#map = map
    for (const mapKey of map.keys()) ensure(this.#mapKeys, recordKeyOf(mapKey), () => []).push(mapKey)
  }

  /** Call for each key of the map that was set or deleted. */
  notice(mapKey: string): void {
    const key = recordKeyOf(mapKey)
    const others = this.#mapKeys.get(key)?.filter((other) => other !== mapKey) ?? []
    if (this.#map.has(mapKey)) others.push(mapKey)
    if (others.length) this.#mapKeys.set(key, others)
    else this.#mapKeys.delete(key)
  }

  keys(): string[] {
    return [...this.#mapKeys.keys()]
  }

  read(key: string): Stored | undefined {
    const all = this.#mapKeys.get(key) ?? []
    const mapKeys = all.filter((mapKey) => mapKey !== markerKeyOf(key)).sort()
    const isDestroyed = mapKeys.length < all.length
    const parts = mapKeys.map(partOf).filter((part) => !!part)
    const damage = (): Stored => ({ state: 'unreadable', id: key, text: this.#dump(mapKeys) })
    if (parts.length < mapKeys.length) {
      // Damage that was imported keeps its reason.
      const stored = parseStored(key, this.#dump(mapKeys))
      return stored.state === 'newer' ? stored : damage()
    }

    // The marker beats every edit of the seed. Of records that devices created with one id, the oldest counts.
    const live = parts
      .filter(({ order }) => order || !isDestroyed)
      .sort((a, b) => a.order - b.order || a.version - b.version)
    const first = live.find(({ field }) => field === undefined)
    if (!first) return isDestroyed ? makeMarker(key) : undefined
    const text = this.#map.get(first.mapKey)
    const base = typeof text === 'string' ? parseStored(key, text) : undefined
    if (base?.state === 'newer') return base
    if (!base || base.state || base.order !== first.order || base.version !== first.version) return damage()
    // A change whose own record is gone was made to one that has been destroyed since.
    const orders = new Set(live.flatMap(({ field, order }) => (field === undefined ? order : [])))
    const changes = live.filter(
      ({ field, order, version }) => field !== undefined && orders.has(order) && version >= base.version,
    )
    return changes.length ? (this.#withChanges(base, changes) ?? damage()) : base
  }

  #dump(mapKeys: readonly string[]): string {
    return mapKeys
      .map((mapKey) => (mapKeys.length > 1 ? `${mapKey}=` : '') + describe(this.#map.get(mapKey)))
      .join('\n')
  }

  #withChanges(base: Entry, changes: readonly Part[]): Entry | undefined {
    const fields = { ...base.fields }
    const later: Record<number, Fields> = {}
    for (const { mapKey, version, field } of changes) {
      const text = this.#map.get(mapKey)
      const value = typeof text === 'string' ? parseJson(text) : undefined
      if (value === undefined && text !== '') return undefined
      if (version > base.version) put((later[version] ??= {}), field!, value)
      else if (value === undefined) delete fields[field!]
      else put(fields, field!, value)
    }
    const entry = makeEntry({ ...base, fields, edits: {} })
    return Object.keys(later).length ? { ...entry, later, text: `${entry.text}\n${JSON.stringify(later)}` } : entry
  }

  write(key: string, stored: Stored | undefined): void {
    const id = escapeName(key)
    if (!stored || stored.state) {
      this.#delete(key, () => true)
      if (stored?.state === 'destroyed') this.#set(markerKeyOf(key), true)
      else if (stored) this.#set(id, stored.text)
      return
    }
    const { order, version, fields } = stored
    const prefix = `${id}:${order.toString(36)}:${version}`
    const changed = new Set(Object.keys(stored.edits))
    const isNewLife = changed.delete(LIFE)
    const old = this.read(key)
    if (!isNewLife && old && !old.state && old.order === order && old.version <= version) {
      // Fields that only a default or a migration gave are left out: they would overwrite other devices' edits.
      const held = (old.version === version ? old.fields : old.later?.[version]) ?? {}
      for (const field of Object.keys(held)) if (!equal(held[field], own(fields, field))) changed.add(field)
      this.#delete(key, (_, part) => part?.order !== order && part?.version === version && changed.has(part.field!))
    } else {
      // A record that takes a seed's id keeps the marker, against edits of the seed that are still on their way.
      this.#delete(key, (mapKey) => !order || mapKey !== markerKeyOf(key))
      this.#set(prefix, makeEntry({ ...stored, edits: {} }).text)
      if (order) return
    }
    for (const field of changed) this.#set(`${prefix}:${escapeName(field)}`, JSON.stringify(own(fields, field)) ?? '')
  }

  #set(mapKey: string, value: unknown): void {
    this.#map.set(mapKey, value)
    this.notice(mapKey)
  }

  #delete(key: string, should: (mapKey: string, part: Part | undefined) => boolean): void {
    for (const mapKey of this.#mapKeys.get(key) ?? []) {
      if (!should(mapKey, partOf(mapKey))) continue
      this.#map.delete(mapKey)
      this.notice(mapKey)
    }
  }
}

// The document layout, as docs/storage-format.md specifies it. Stored data depends on every character here.
import type { Map as YMap } from 'yjs'
import { escapeName, makeEntry, makeMarker, parseJson, parseStored, unescapeName } from '../storage/format.js'
import type { Entry, Stored } from '../storage/store.js'
import type { Fields } from '../values/encoding.js'
import { equal } from '../values/equal.js'
import { ensure, own, put } from '../values/objects.js'

/** The record's key that a key of the map belongs to. */
export function recordKeyOf(mapKey: string): string {
  return unescapeName(mapKey.split(':', 1)[0]!)
}

function describe(value: unknown): string {
  try {
    return typeof value === 'string' ? value : String(JSON.stringify(value))
  } catch {
    return String(value)
  }
}

/**
 * One collection's records in a flat `Y.Map`. A record is written once, under its id, and each later change to a
 * field has a key of its own. So edits merge by field, even when two devices first edit one seed, and no edit
 * can bring back a record whose own key was deleted.
 */
export class RecordMap {
  readonly #map: YMap<unknown>
  /** Each record's keys for changed fields. */
  readonly #fieldKeys = new Map<string, Set<string>>()

  constructor(map: YMap<unknown>) {
    this.#map = map
    for (const mapKey of map.keys()) this.notice(mapKey)
  }

  notice(mapKey: string): void {
    const [id, ...rest] = mapKey.split(':')
    if (rest.length < 2) return
    const keys = ensure(this.#fieldKeys, id!, () => new Set())
    if (this.#map.has(mapKey)) keys.add(mapKey)
    else keys.delete(mapKey)
    if (!keys.size) this.#fieldKeys.delete(id!)
  }

  keys(): Set<string> {
    return new Set(Array.from(this.#map.keys(), recordKeyOf))
  }

  read(key: string): Stored | undefined {
    const id = escapeName(key)
    // A key of its own, so that a seed's destroy beats a concurrent first edit.
    if (this.#map.has(`${id}:`)) return makeMarker(key)
    if (!this.#map.has(id)) return undefined
    const base = this.#map.get(id)
    if (typeof base !== 'string') return { state: 'unreadable', id: key, text: describe(base) }
    const stored = parseStored(key, base)
    return stored.state || !this.#fieldKeys.has(id) ? stored : this.#withChanges(id, stored)
  }

  revision(key: string): string | undefined {
    const id = escapeName(key)
    const base = this.#map.get(id)
    return typeof base === 'string' && !this.#fieldKeys.has(id) && !this.#map.has(`${id}:`)
      ? base
      : this.read(key)?.text
  }

  #withChanges(id: string, base: Entry): Stored {
    const fields = { ...base.fields }
    const later: Record<number, Fields> = {}
    const changes = [...this.#fieldKeys.get(id)!].sort().map((mapKey) => [mapKey, this.#map.get(mapKey)] as const)
    for (const [mapKey, text] of changes) {
      const [, digits, name] = /^[^:]*:(\d{1,9}):([^:]*)$/.exec(mapKey) ?? []
      const value = typeof text === 'string' ? parseJson(text) : undefined
      if (name === undefined || (value === undefined && text !== '')) {
        return {
          state: 'unreadable',
          id: base.id,
          text: `${base.text}\n${changes.map(([at, held]) => `${at}=${describe(held)}`).join('\n')}`,
        }
      }
      const version = Number(digits)
      const field = unescapeName(name)
      if (version > base.version) put((later[version] ??= {}), field, value)
      else if (version < base.version) continue
      else if (value === undefined) delete fields[field]
      else put(fields, field, value)
    }
    const entry = makeEntry({ ...base, fields, edits: {} })
    return Object.keys(later).length ? { ...entry, later, text: `${entry.text}\n${JSON.stringify(later)}` } : entry
  }

  write(key: string, stored: Stored | undefined): void {
    const id = escapeName(key)
    const old = this.read(key)
    if (!stored || stored.state) {
      this.#clear(id)
      if (stored?.state === 'destroyed') this.#map.set(`${id}:`, true)
      else if (stored) this.#map.set(id, stored.text)
      return
    }
    const changed = new Set(Object.keys(stored.edits))
    if (old && !old.state && old.order === stored.order && old.version <= stored.version) {
      // Fields that only a default or a migration gave are left out: they would overwrite other devices' edits.
      const held = (old.version === stored.version ? old.fields : old.later?.[stored.version]) ?? {}
      for (const field of Object.keys(held)) if (!equal(held[field], own(stored.fields, field))) changed.add(field)
    } else {
      this.#clear(id)
      this.#map.set(id, makeEntry({ ...stored, edits: {} }).text)
      if (stored.order) return
    }
    for (const field of changed) {
      const mapKey = `${id}:${stored.version}:${escapeName(field)}`
      this.#map.set(mapKey, JSON.stringify(own(stored.fields, field)) ?? '')
      this.notice(mapKey)
    }
  }

  #clear(id: string): void {
    for (const mapKey of [id, `${id}:`, ...(this.#fieldKeys.get(id) ?? [])]) this.#map.delete(mapKey)
    this.#fieldKeys.delete(id)
  }
}

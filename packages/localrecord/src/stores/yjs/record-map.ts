import type { Map as YMap } from 'yjs'
import { equal } from '../../values/equal.js'
import { ensure, own } from '../../values/objects.js'
import { escapeName, LIFE, makeEntry } from '../format.js'
import type { Entry, Stored, Write } from '../store.js'
import { firstWriteKeyOf, markerKeyOf, type Part, partOf, recordKeyOf } from './layout.js'
import { type DocumentEntry, readRecord } from './read-record.js'

/** A key of the map to set, or with no value to delete. */
export type MapChange = readonly [mapKey: string, value?: string | true]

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
    map.forEach((_, mapKey) => {
      const key = recordKeyOf(mapKey)
      const known = this.#mapKeys.get(key)
      if (known) known.push(mapKey)
      else this.#mapKeys.set(key, [mapKey])
    })
  }

  /** Call for each key of the map that was set or deleted. */
  notice(mapKey: string): void {
    const key = recordKeyOf(mapKey)
    const others = ensure(this.#mapKeys, key, () => []).filter((other) => other !== mapKey)
    if (this.#map.has(mapKey)) others.push(mapKey)
    if (others.length) this.#mapKeys.set(key, others)
    else this.#mapKeys.delete(key)
  }

  keys(): string[] {
    return [...this.#mapKeys.keys()]
  }

  /** All that the map has for a record, as it is. */
  valuesOf(key: string): unknown[] {
    return (this.#mapKeys.get(key) ?? []).map((mapKey) => this.#map.get(mapKey))
  }

  read(key: string): Stored | undefined {
    return readRecord(this.#map, key, this.#mapKeys.get(key) ?? [])
  }

  /** What a write will do to the map. Yjs cannot roll back, so this comes before anything is changed. */
  plan({ key, stored, replaced }: Write): MapChange[] {
    if (stored && !stored.state) return this.#planEntry(key, stored, replaced?.state ? undefined : replaced)
    const removals = this.#removals(key, () => true)
    if (!stored) return removals
    return [...removals, stored.state === 'destroyed' ? [markerKeyOf(key), true] : [escapeName(key), stored.text]]
  }

  apply(changes: readonly MapChange[]): void {
    for (const [mapKey, value] of changes) {
      if (value === undefined) this.#map.delete(mapKey)
      else this.#map.set(mapKey, value)
      this.notice(mapKey)
    }
  }

  #planEntry(key: string, entry: Entry, old: DocumentEntry | undefined): MapChange[] {
    const { order, version, fields } = entry
    const firstKey = firstWriteKeyOf(key, order, version)
    const changed = new Set(Object.keys(entry.edits))
    const isNewLife = changed.delete(LIFE)
    const firstWrite = (): MapChange => [
      firstKey,
      changed.size || isNewLife ? makeEntry({ ...entry, edits: {} }).text : entry.text,
    ]
    const fieldChanges = (): MapChange[] =>
      Array.from(changed, (field) => [`${firstKey}:${escapeName(field)}`, JSON.stringify(own(fields, field)) ?? ''])

    if (isNewLife || old?.order !== order || old.version > version) {
      // A record that takes a seed's id keeps the marker, against edits of the seed that are still on their way.
      const removals = this.#removals(key, (mapKey) => !order || mapKey !== markerKeyOf(key))
      return [...removals, firstWrite(), ...(order ? [] : fieldChanges())]
    }
    // Fields that only a default or a migration gave are left out: they would overwrite other devices' edits.
    const held = old.later?.[version] ?? (old.version === version ? old.fields : {})
    for (const field of Object.keys(held)) if (!equal(held[field], own(fields, field))) changed.add(field)
    const removals = this.#removals(
      key,
      (_, part) => part?.order !== order && part?.version === version && changed.has(part.field!),
    )
    return [...removals, ...(old.isOverSeed ? [firstWrite()] : []), ...fieldChanges()]
  }

  #removals(key: string, should: (mapKey: string, part: Part | undefined) => boolean): MapChange[] {
    return (this.#mapKeys.get(key) ?? []).filter((mapKey) => should(mapKey, partOf(mapKey))).map((mapKey) => [mapKey])
  }
}

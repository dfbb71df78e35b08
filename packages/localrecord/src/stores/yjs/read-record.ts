import type { Map as YMap } from 'yjs'
import type { Fields } from '../../values/encoding.js'
import { changedKeys } from '../../values/equal.js'
import { own, put } from '../../values/objects.js'
import { withChanges } from '../fields.js'
import { makeEntry, makeMarker, parseJson, parseStored } from '../format.js'
import type { Entry, Migrate, Stored } from '../store.js'
import { markerKeyOf, type Part, partOf } from './layout.js'

/** `isOverSeed` marks changes to a seed whose first write is gone, as when another device has undone it. */
export type DocumentEntry = Entry & { readonly isOverSeed?: true }

/** Changed fields by version. A removed field is undefined. */
type Changes = Record<number, Fields>

function describe(value: unknown): string {
  try {
    return typeof value === 'string' ? value : String(JSON.stringify(value))
  } catch {
    return 'a value that is not JSON'
  }
}

/** Undefined if one of them is damaged. */
function readChanges(map: YMap<unknown>, parts: readonly Part[]): Changes | undefined {
  const changes: Changes = {}
  for (const { mapKey, version, field } of parts) {
    const text = map.get(mapKey)
    const value = typeof text === 'string' ? parseJson(text) : undefined
    if (value === undefined && text !== '') return undefined
    put((changes[version] ??= {}), field!, value)
  }
  return changes
}

/** Each change applies once the migrations have reached its version. */
function migrateWith(changes: Changes, first: Fields, from: number, to: number, migrate: Migrate): Fields | undefined {
  let fields: Fields | undefined = first
  let version = from
  for (const next of Object.keys(changes).map(Number)) {
    fields = fields && migrate(fields, version, next)
    fields = fields && withChanges(fields, changes[next])
    version = next
  }
  return fields && migrate(fields, version, to)
}

function textOf(entry: Entry, changes: Changes): string {
  // JSON would leave a removed field out.
  return `${entry.text}\n${JSON.stringify(changes, (_, value: unknown) => (value === undefined ? { $removed: 0 } : value))}`
}

function changedEntry(base: Entry, { [base.version]: now, ...later }: Changes): Entry {
  const entry = makeEntry({ ...base, fields: withChanges(base.fields, now), edits: {} })
  if (!Object.keys(later).length) return entry
  const upgrade: Entry['upgrade'] = (migrate, version) =>
    migrateWith(later, entry.fields, entry.version, version, migrate)
  return { ...entry, later, upgrade, text: textOf(entry, later) }
}

function overSeed(key: string, changes: Changes): DocumentEntry {
  const from = Number(Object.keys(changes)[0])
  const entry = makeEntry({ id: key, version: from, order: 0, fields: {}, edits: {} })
  const upgrade: Entry['upgrade'] = (migrate, version, seed) => {
    // The seed is in today's shape, so of what older migrations make of it only the changes' share counts.
    const changed = seed && migrateWith(changes, seed, from, version, migrate)
    const unchanged = changed && migrate(seed, from, version)
    if (!unchanged) return changed
    return withChanges(
      seed,
      Object.fromEntries(changedKeys(unchanged, changed).map((field) => [field, own(changed, field)])),
    )
  }
  return { ...entry, later: changes, upgrade, isOverSeed: true, text: textOf(entry, changes) }
}

/** The record that these keys of the map make up. */
export function readRecord(map: YMap<unknown>, key: string, allKeys: readonly string[]): Stored | undefined {
  // Most records have never been changed.
  const only = allKeys.length === 1 ? partOf(allKeys[0]!) : undefined
  if (only && only.field === undefined) return readFirstWrite(map, key, only) ?? damageOf(map, key, allKeys)

  const mapKeys = allKeys.filter((mapKey) => mapKey !== markerKeyOf(key)).sort()
  const isDestroyed = mapKeys.length < allKeys.length
  const parts = mapKeys.map(partOf).filter((part) => !!part)
  const damage = (): Stored => damageOf(map, key, mapKeys)
  if (parts.length < mapKeys.length) {
    // Damage that was imported keeps its reason.
    const stored = parseStored(key, damage().text)
    return stored.state === 'newer' ? stored : damage()
  }

  // The marker beats every edit of the seed. Of records that devices created with one id, the oldest counts.
  const live = parts
    .filter(({ order }) => order || !isDestroyed)
    .sort((a, b) => a.order - b.order || a.version - b.version)
  const first = live.find(({ field }) => field === undefined)
  if (!first) {
    if (isDestroyed) return makeMarker(key)
    const ofSeed = live.filter(({ order }) => !order)
    const changes = readChanges(map, ofSeed)
    return ofSeed.length ? (changes ? overSeed(key, changes) : damage()) : undefined
  }
  const base = readFirstWrite(map, key, first)
  if (!base || base.state) return base ?? damage()
  // A change whose own record is gone was made to one that has been destroyed since.
  const orders = new Set(live.flatMap(({ field, order }) => (field === undefined ? order : [])))
  const changed = live.filter(
    ({ field, order, version }) => field !== undefined && orders.has(order) && version >= base.version,
  )
  if (!changed.length) return base
  const changes = readChanges(map, changed)
  return changes ? changedEntry(base, changes) : damage()
}

/** Undefined if it is damaged. */
function readFirstWrite(map: YMap<unknown>, key: string, { mapKey, order, version }: Part): Stored | undefined {
  const text = map.get(mapKey)
  const stored = typeof text === 'string' ? parseStored(key, text) : undefined
  if (stored?.state) return stored.state === 'newer' ? stored : undefined
  return stored?.order === order && stored.version === version ? stored : undefined
}

function damageOf(map: YMap<unknown>, key: string, mapKeys: readonly string[]): Stored {
  const lines = mapKeys.map((mapKey) => (mapKeys.length > 1 ? `${mapKey}=` : '') + describe(map.get(mapKey)))
  return { state: 'unreadable', id: key, text: lines.join('\n') }
}

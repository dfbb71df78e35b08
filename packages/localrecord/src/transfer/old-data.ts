import { refuse } from '../errors.js'
import { guard } from '../stores/storage-error.js'
import { parseJson, parseStored, prefixOf } from '../stores/format.js'
import { keysOf, type WebStorage } from '../stores/web/web-storage.js'
import { hash } from '../values/equal.js'
import { type Attributes, type Id, isArray, isFunction, isId, isPlain } from '../values/objects.js'

/** Where the old data is: under one key, or one record a key. */
export type AdoptOptions = (
  | {
      /** A key that holds a JSON array of records, or an object of records by id. */
      readonly key: string
      /** Reaches the records inside a wrapper. The key is then left in place. Annotate `saved` with the old shape. */
      readonly select?: { select(saved: unknown): unknown }['select']
      readonly keys?: undefined
    }
  | {
      /** The keys that each hold one JSON record. A record with no id takes its key as one. */
      readonly keys: readonly string[] | ((key: string) => boolean)
      readonly key?: undefined
      readonly select?: undefined
    }
) & {
  /** The storage that holds the old data. The default is the collection's, or `localStorage` for a Yjs document. */
  readonly from?: WebStorage
}

export interface OldRow {
  readonly id: Id
  readonly attributes: Attributes
}

export interface OldSource {
  readonly key: string
  readonly text: string
  readonly rows: readonly OldRow[]
  /** Set where the rows came through `select`, and so may not be all that the key holds. */
  readonly selectAgain?: () => OldRow[]
}

/** A predicate may be as wide as `() => true`, and must never take our own keys. */
function isOurs(key: string, text: string): boolean {
  return key.startsWith('localrecord%') || (!!prefixOf(key) && parseStored('0', text).state !== 'unreadable')
}

function rowsIn(list: unknown, key: string, label: string): OldRow[] {
  if (!isArray(list) && !isPlain(list))
    refuse(label, `cannot adopt "${key}": it holds no JSON array or object. Check the key, or use select.`)
  const copies = new Map<number, number>()
  return Object.entries(list).map(([place, attributes]) => {
    if (!isPlain(attributes))
      refuse(label, `cannot adopt "${key}": its entry ${place} is no object. Use select to reach the records.`)
    if (isId(attributes.id)) return { id: attributes.id, attributes }
    if (!isArray(list)) return { id: place, attributes }
    // Made from the content, so that every call and every tab gives a row the same id.
    const content = hash(attributes)
    copies.set(content, (copies.get(content) ?? 0) + 1)
    return {
      id: `${hash(key, content).toString(36)}${hash(attributes, 2).toString(36)}-${copies.get(content)}`,
      attributes,
    }
  })
}

/** Reads the old data that `options` points to. `name` tells this source from others of the same collection. */
export function readOld(
  from: WebStorage,
  options: AdoptOptions | undefined,
  label: string,
): { name: string; sources: OldSource[] } {
  const { key: single, keys, select } = options ?? {}
  if ((typeof single === 'string') === (isArray(keys) || isFunction(keys)))
    refuse(label, 'adopt takes either { key } or { keys }.')
  const wanted =
    typeof keys === 'function'
      ? guard(label, () => keysOf(from))
          .filter((key) => keys(key))
          .sort()
      : (keys ?? [single!])
  const sources = [...new Set(wanted)].flatMap((key): OldSource[] => {
    const text = guard(label, () => from.getItem(key))
    if (text === null || isOurs(key, text)) return []
    // What storing a missing value leaves behind. The key stays, and so does the note of what it held before.
    if (/^\s*(null|undefined)?\s*$/.test(text)) return keys ? [] : [{ key, text, rows: [], selectAgain: () => [] }]
    const saved = parseJson(text)
    if (saved === undefined && !isFunction(keys))
      refuse(label, `cannot adopt "${key}": it is not JSON. Correct it, or remove it.`)
    if (!keys) {
      if (!select) return [{ key, text, rows: rowsIn(saved, key, label) }]
      const selectAgain = (): OldRow[] => rowsIn(select(parseJson(text)) ?? [], key, label)
      return [{ key, text, rows: selectAgain(), selectAgain }]
    }
    if (isPlain(saved)) return [{ key, text, rows: [{ id: isId(saved.id) ? saved.id : key, attributes: saved }] }]
    return isFunction(keys)
      ? []
      : refuse(label, `cannot adopt "${key}": it holds no object. For a list of records, use { key }.`)
  })
  const seen = new Set<string>()
  for (const { key, rows } of sources) {
    for (const { id, attributes } of rows) {
      if (attributes.id != null && !isId(attributes.id))
        refuse(label, `cannot adopt "${key}": an id is no string or number. Use select to rename it.`)
      if (seen.size === seen.add(String(id)).size)
        refuse(label, `cannot adopt "${key}": the id "${id}" is used twice. Use select to give each its own.`)
    }
  }
  return { name: keys ? 'keys' : `key ${single}`, sources }
}

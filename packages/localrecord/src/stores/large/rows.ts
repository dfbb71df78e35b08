import { ensure, isArray } from '../../values/objects.js'
import { split, type Text, type Texts } from './operations.js'

/** Some records of one collection. A row is never changed: another takes its place, under a higher id. */
export type Row = readonly [prefix: string, keys: string[], texts: string[]]

/**
 * In characters. A row for each record is slow to open, and Chromium keeps a value of over 64 KiB in a file of its
 * own. A record of over half of this has a row to itself.
 */
const FULL = 16_000
const HALF = FULL / 2

export function isRow(value: unknown): value is Row {
  const [prefix, keys, texts] = isArray(value) ? value : []
  const areStrings = (list: unknown): list is string[] =>
    isArray(list) && list.every((each) => typeof each === 'string')
  return typeof prefix === 'string' && areStrings(keys) && areStrings(texts) && keys.length === texts.length
}

/** Fills rows in order, so that at most one is less than half full. */
function pack(prefix: string, records: ReadonlyMap<string, Text>): Row[] {
  const rows: Row[] = []
  let open: Row | undefined
  let used = 0
  for (const [key, text] of records) {
    if (text === null) continue
    const size = key.length + text.length
    if (size > HALF) {
      rows.push([prefix, [key], [text]])
      continue
    }
    if (!open || used + size > FULL) {
      rows.push((open = [prefix, [], []]))
      used = 0
    }
    open[1].push(key)
    open[2].push(text)
    used += size
  }
  return rows
}

/** The database's rows, as far as this page has read them. */
export class Rows {
  readonly byId = new Map<number, Row>()
  /** The id of each record's row, by prefix and key. */
  readonly #index = new Map<string, Map<string, number>>()
  /** Those that go with the next write to their collection: small ones, and those with a record that a later one has too. */
  readonly #untidy = new Set<number>()

  textOf(address: string): Text {
    const [prefix, key] = split(address)
    const row = this.byId.get(this.#index.get(prefix)?.get(key) ?? 0)
    return row ? row[2][row[1].indexOf(key)]! : null
  }

  add(id: number, row: Row): void {
    const [prefix, keys, texts] = row
    const index = ensure(this.#index, prefix, () => new Map())
    let size = 0
    keys.forEach((key, i) => {
      const earlier = index.get(key)
      // The record was made anew by a page that could not read that row.
      if (earlier) this.#takeOut(earlier, key)
      index.set(key, id)
      size += key.length + texts[i]!.length
    })
    this.byId.set(id, row)
    if (size < HALF) this.#untidy.add(id)
  }

  remove(id: number): void {
    const [prefix, keys] = this.byId.get(id)!
    for (const key of keys) this.#index.get(prefix)!.delete(key)
    this.byId.delete(id)
    this.#untidy.delete(id)
  }

  /** The rows to delete and to add, so that the database has these texts. */
  planFor(texts: Texts): { gone: number[]; added: Row[] } {
    const changes = new Map<string, Texts>()
    for (const [address, text] of texts) {
      const [prefix, key] = split(address)
      if (text !== this.textOf(address)) ensure(changes, prefix, () => new Map()).set(key, text)
    }
    const gone: number[] = []
    const added = [...changes].flatMap(([prefix, changed]) => {
      const holders = Array.from(changed.keys(), (key) => this.#index.get(prefix)?.get(key) ?? 0)
      const records: Texts = new Map()
      for (const id of new Set([...holders, ...this.#untidy])) {
        const row = this.byId.get(id)
        if (row?.[0] !== prefix) continue
        gone.push(id)
        row[1].forEach((key, i) => records.set(key, row[2][i]!))
      }
      for (const [key, text] of changed) records.set(key, text)
      return pack(prefix, records)
    })
    return { gone, added }
  }

  #takeOut(id: number, key: string): void {
    const [, keys = [], texts = []] = this.byId.get(id) ?? []
    const at = keys.indexOf(key)
    keys.splice(at, 1)
    texts.splice(at, 1)
    this.#untidy.add(id)
  }
}

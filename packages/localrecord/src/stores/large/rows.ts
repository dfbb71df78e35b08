import { ensure, isArray, isString } from '../../values/objects.js'
import type { Missed } from './missed.js'
import { applyAll, type Source, split, type Text, type Texts } from './operations.js'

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
  const areStrings = (list: unknown): list is string[] => isArray(list) && list.every(isString)
  return isString(prefix) && areStrings(keys) && areStrings(texts) && keys.length === texts.length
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

interface Placed {
  readonly rowId: number
  readonly text: string
}

/** The database's rows, as far as this page has read them. */
export class Rows implements Source {
  /** By prefix and key. */
  readonly records = new Map<string, Map<string, Placed>>()
  readonly #keysById = new Map<number, readonly [prefix: string, keys: readonly string[]]>()
  /** Those that go with the next write to their collection: small ones, and those with a record that a later one has too. */
  readonly #untidy = new Set<number>()
  /** Those that go with the next write of any kind, as the disk has other texts for them. */
  readonly #amended = new Set<number>()

  get ids(): number[] {
    return [...this.#keysById.keys()]
  }

  textOf(address: string): Text {
    const [prefix, key] = split(address)
    return this.records.get(prefix)?.get(key)?.text ?? null
  }

  get isAmended(): boolean {
    return this.#amended.size > 0
  }

  addresses(rowId?: number): string[] {
    if (rowId) return [...this.#textsIn(rowId).keys()]
    return [...this.records].flatMap(([prefix, records]) => Array.from(records.keys(), (key) => prefix + key))
  }

  /** Takes in a change of the database, and notes in `before` what each record that it touches has held until now. */
  replace(gone: readonly number[], added: ReadonlyMap<number, Row>, before: Texts | undefined): void {
    for (const id of gone) {
      for (const address of this.#textsIn(id).keys()) this.#set(address, null, id, before)
      this.#keysById.delete(id)
      this.#untidy.delete(id)
      this.#amended.delete(id)
    }
    for (const [id, row] of added) this.#add(id, row, before)
  }

  /** Applies to a row's records what they have missed, and notes in `before` as `replace` does. */
  amend(rowId: number, missed: Missed[string], before: Texts | undefined): void {
    const held = this.#textsIn(rowId)
    const row: Source = { textOf: (address) => held.get(address) ?? null, addresses: () => [...held.keys()] }
    for (const [address, text] of applyAll(missed, row)) if (held.has(address)) this.#set(address, text, rowId, before)
    // Even if nothing shows it, as a later row may hide the record that was meant.
    if (missed.length && this.#keysById.has(rowId)) this.#amended.add(rowId)
  }

  /** The rows to delete and to add, so that the database has these texts. */
  planFor(texts: Texts): { gone: number[]; added: Row[] } {
    const changes = new Map<string, Texts>()
    const touched = new Set([...this.#untidy, ...this.#amended])
    for (const id of this.#amended) changes.set(this.#keysById.get(id)![0], new Map())
    for (const [address, text] of texts) {
      const [prefix, key] = split(address)
      const placed = this.records.get(prefix)?.get(key)
      if (text === (placed?.text ?? null)) continue
      ensure(changes, prefix, () => new Map()).set(key, text)
      if (placed) touched.add(placed.rowId)
    }
    const gone: number[] = []
    const added = [...changes].flatMap(([prefix, changed]) => {
      const ids = [...touched].filter((id) => this.#keysById.get(id)![0] === prefix)
      for (const id of ids) gone.push(id)
      return pack(prefix, new Map([...ids.flatMap((id) => this.#recordsIn(id)), ...changed]))
    })
    return { gone, added }
  }

  #add(rowId: number, [prefix, keys, texts]: Row, before: Texts | undefined): void {
    const records = ensure(this.records, prefix, () => new Map())
    let size = 0
    keys.forEach((key, i) => {
      const text = texts[i]!
      const earlier = records.get(key)
      // The record was made anew by a page that could not read that row.
      if (earlier) this.#untidy.add(earlier.rowId)
      if (before && !before.has(prefix + key)) before.set(prefix + key, earlier?.text ?? null)
      records.set(key, { rowId, text })
      size += key.length + text.length
    })
    this.#keysById.set(rowId, [prefix, keys])
    if (size < HALF) this.#untidy.add(rowId)
  }

  #set(address: string, text: Text, rowId: number, before: Texts | undefined): void {
    const [prefix, key] = split(address)
    const records = this.records.get(prefix)!
    if (before && !before.has(address)) before.set(address, records.get(key)!.text)
    if (text === null) records.delete(key)
    else records.set(key, { rowId, text })
  }

  /** By address. A row that this page has not read has none. */
  #textsIn(id: number): Texts {
    const [prefix] = this.#keysById.get(id) ?? []
    return new Map(prefix ? this.#recordsIn(id).map(([key, text]) => [prefix + key, text]) : [])
  }

  #recordsIn(id: number): [key: string, text: Text][] {
    const [prefix, keys] = this.#keysById.get(id)!
    return keys.flatMap((key): [string, Text][] => {
      const placed = this.records.get(prefix)!.get(key)
      return placed?.rowId === id ? [[key, placed.text]] : []
    })
  }
}

// What `adopt` has taken from a source that is still there, so that nothing is taken twice or comes back.
import { nextOrder } from '../collection/stage.js'
import type { StoredTable } from '../collection/stored-table.js'
import { makeEntry, parseJson } from '../stores/format.js'
import type { Entry } from '../stores/store.js'
import { databaseOf } from '../transaction/database.js'
import type { WriteBuffer } from '../transaction/write-buffer.js'
import { hash, hashText } from '../values/equal.js'
import { isArray, isObject, listOf } from '../values/objects.js'
import type { OldRow, OldSource } from './old-data.js'

function checksumOf({ attributes }: OldRow): number {
  return hashText(JSON.stringify(attributes, (_, value: unknown) => (typeof value === 'bigint' ? `${value}` : value)))
}

/** Each simple value in a tree. Ids are marked, so that one from a counter does not pass for another number. */
function leavesOf(value: unknown, key = ''): string[] {
  if (isObject(value)) return Object.entries(value).flatMap(([name, part]) => leavesOf(part, name))
  return [`${key === 'id' ? 'id' : ''} ${String(value)}`]
}

/**
 * Tells one reading of a source from another, whatever `select` makes up. It covers the source's text and the values
 * that the rows took from it, so two calls that select different lists differ, and new ids or times change nothing.
 */
function fingerprintOf({ text, rows, selectAgain }: OldSource): string {
  const inSource = new Set(leavesOf(parseJson(text)))
  const again = selectAgain!().map(({ attributes }) => leavesOf(attributes))
  // A counter can give a number that the source holds too, but not twice.
  const taken = rows.map(({ attributes }, row) =>
    leavesOf(attributes).filter((leaf, i) => inSource.has(leaf) && leaf === again[row]?.[i]),
  )
  return [hashText(text), text.length, hash(taken)].map((part) => part.toString(36)).join('-')
}

export class AdoptionNote {
  readonly #table: StoredTable
  readonly #buffer: WriteBuffer
  readonly #name: string
  /** The checksum of each row that was taken, by id. */
  readonly #rows: Map<string, number>
  /** For each reading through `select` of the source as it is now, the ids that were left as conflicts. */
  readonly #readings: Map<string, readonly string[]>

  constructor(table: StoredTable, name: string) {
    this.#table = table
    this.#name = name
    this.#buffer = databaseOf(table.storage, table.label).buffer(`${table.prefix.slice(0, -1)}%adopted:`)
    const { rows, readings } = (this.#buffer.read(name) as Entry | undefined)?.fields ?? {}
    this.#rows = new Map(listOf(rows).filter(isArray) as [string, number][])
    this.#readings = new Map(listOf(readings).filter(isArray) as [string, string[]][])
  }

  get isEmpty(): boolean {
    return !this.#rows.size
  }

  hasId({ id }: OldRow): boolean {
    return this.#rows.has(String(id))
  }

  has(row: OldRow): boolean {
    return this.#rows.get(String(row.id)) === checksumOf(row)
  }

  /** The rows of a source that have not been taken yet. */
  freshRows(source: OldSource): OldRow[] {
    const fresh = source.rows.filter((row) => !this.has(row))
    if (!source.selectAgain || !fresh.length) return fresh
    const conflicts = this.#readings.get(fingerprintOf(source))
    if (conflicts) return fresh.filter(({ id }) => conflicts.includes(String(id)))
    // A note with no readings is older than they are. Rows that come out differently each time cannot be looked up in it.
    const isOlderNote = !this.#readings.size && this.#rows.size >= source.rows.length
    return isOlderNote && hash(source.selectAgain()) !== hash(source.rows) ? [] : fresh
  }

  add(row: OldRow): void {
    this.#rows.set(String(row.id), checksumOf(row))
  }

  /** Notes that a source was read through `select`. Gives whether that is news. */
  addReading(source: OldSource): boolean {
    if (!source.selectAgain || !source.rows.length) return false
    const fingerprint = fingerprintOf(source)
    if (this.#readings.has(fingerprint)) return false
    const ofThisText = fingerprint.slice(0, fingerprint.lastIndexOf('-') + 1)
    for (const other of this.#readings.keys()) if (!other.startsWith(ofThisText)) this.#readings.delete(other)
    const conflicts = this.freshRows(source).map(({ id }) => String(id))
    this.#readings.set(fingerprint, conflicts)
    return true
  }

  stage(): void {
    const fields = { rows: [...this.#rows], ...(this.#readings.size && { readings: [...this.#readings] }) }
    this.#buffer.stage(
      this.#name,
      makeEntry({ id: this.#name, version: 0, order: nextOrder(this.#table), fields, edits: {} }),
    )
  }

  stageRemoval(): void {
    this.#buffer.stage(this.#name, undefined)
  }
}

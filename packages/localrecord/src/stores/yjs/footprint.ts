// Yjs applies a change only after the one before it from its client, and after the one before it under its key. So
// a logged write must share neither with an update that is in memory alone, or a reload would keep a part of it.
import type { Transaction } from 'yjs'
import { prefixOf } from '../format.js'
import { isFirstWrite, recordKeyOf } from './layout.js'
import type { RecordKey } from './yjs-store.js'

/** A client, a record, or the rest of the document. */
type Mark = number | string

/** All that is not a record counts as one thing, as a change there can build on any other. */
const THE_REST = ''

const markOf = ({ prefix, key }: RecordKey): Mark => `${prefix} ${key}`

/** What an update has touched. */
export interface Footprint {
  /** A provider brought it, and would bring it again. */
  readonly isRemote: boolean
  has(mark: Mark): boolean
  hasRecord(record: RecordKey): boolean
  /** Whether it has the record's first write, without which no edit shows. */
  hasCreated(record: RecordKey): boolean
}

/** For an update of which nothing is known. */
export const EVERYTHING: Footprint = {
  isRemote: false,
  has: () => true,
  hasRecord: () => true,
  hasCreated: () => false,
}

export class TransactionFootprint implements Footprint {
  readonly isRemote: boolean
  readonly #marks = new Set<Mark>()
  readonly #created = new Set<Mark>()
  /** Read on demand: as a rule the update is stored before anyone asks. */
  readonly #unread: [prefix: string, mapKeys: Set<string | null>][] = []

  constructor(transaction: Transaction) {
    const { doc, beforeState, afterState } = transaction
    this.isRemote = !transaction.local
    for (const [client, clock] of afterState) if (clock !== beforeState.get(client)) this.#marks.add(client)
    // By its name as text, which the build would otherwise shorten.
    const types = Reflect.get(transaction, 'changed') as Map<{ _map: unknown }, Set<string | null>>
    // A collection's first read replaces its type, which hands on its map.
    const mapKeysByMap = new Map(Array.from(types, ([type, mapKeys]) => [type._map, mapKeys]))
    for (const [name, type] of doc.share) {
      const mapKeys = mapKeysByMap.get(type._map)
      if (mapKeys && name && prefixOf(name) === name) this.#unread.push([name, mapKeys])
    }
    if (types.size > this.#unread.length) this.#marks.add(THE_REST)
  }

  has(mark: Mark): boolean {
    this.#read()
    return this.#marks.has(mark)
  }

  hasRecord(record: RecordKey): boolean {
    return this.has(markOf(record))
  }

  hasCreated(record: RecordKey): boolean {
    this.#read()
    return this.#created.has(markOf(record))
  }

  canBuildOn(earlier: Footprint): boolean {
    this.#read()
    return [...this.#marks].some((mark) => earlier.has(mark))
  }

  #read(): void {
    for (const [prefix, mapKeys] of this.#unread.splice(0)) {
      for (const mapKey of mapKeys) {
        const mark = markOf({ prefix, key: recordKeyOf(mapKey ?? '') })
        this.#marks.add(mark)
        if (isFirstWrite(mapKey ?? '')) this.#created.add(mark)
      }
    }
  }
}

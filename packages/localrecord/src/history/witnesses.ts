// A page in the back/forward cache hears of no logout. But a reset leaves no record as it was, so one that is shows
// that there was none.
import type { StoredTable } from '../collection/stored-table.js'
import { attempt } from '../errors.js'
import { asEntry, parseStored } from '../stores/format.js'

/** Of each collection, enough that other tabs will hardly change them all. */
const MOST_WITNESSES = 50

export class Witnesses {
  #texts = new Map<StoredTable, (readonly [key: string, text: string])[]>()

  /** Call as the page is put away. */
  note(tables: Iterable<StoredTable>): void {
    this.#texts = new Map(Array.from(tables, (table) => [table, witnessesIn(table)]))
  }

  showNoReset(table: StoredTable): boolean {
    return !!this.#texts.get(table)?.some(([key, text]) => attempt(() => table.buffer.revision(key)) === text)
  }
}

/** Not seeds or their markers, which the next user can store alike. */
function witnessesIn(table: StoredTable): [string, string][] {
  return table
    .storedKeys()
    .slice(-MOST_WITNESSES)
    .map((key): [string, string] => [key, table.textOf(key)!])
    .filter(([key, text]) => asEntry(parseStored(key, text))?.order)
}

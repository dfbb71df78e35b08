import { parseStored } from '../format.js'
import type { Stored } from '../store.js'
import { type Change, operationsOf } from './change.js'
import { applyAll, type Source, split, type Text, type Texts } from './operations.js'
import type { Rows } from './rows.js'

const idOf = ({ page, stamp }: Change): string => `${page} ${stamp}`

/** What this page shows: the rows, with the changes that are not in them yet laid over. */
export class View implements Source {
  readonly #rows: Rows
  readonly #changes = new Map<string, Change>()
  #overlay: Texts = new Map()
  /** The highest stamp of all the changes so far. */
  #lastStamp = 0

  constructor(rows: Rows) {
    this.#rows = rows
  }

  get lastStamp(): number {
    return this.#lastStamp
  }

  textOf(address: string): Text {
    const text = this.#overlay.get(address)
    return text === undefined ? this.#rows.textOf(address) : text
  }

  addresses(rowId?: number): string[] {
    const stored = this.#rows.addresses(rowId).filter((address) => !this.#overlay.has(address))
    return rowId ? stored : [...stored, ...this.#overlay.keys()]
  }

  prefixes(): string[] {
    return [
      ...new Set([...this.#rows.records.keys(), ...Array.from(this.#overlay.keys(), (address) => split(address)[0])]),
    ]
  }

  read(prefix: string, key: string): Stored | undefined {
    const text = this.textOf(prefix + key)
    return text === null ? undefined : parseStored(key, text)
  }

  each(prefix: string, visit: (stored: Stored) => void): void {
    const overlay = this.#overlay
    this.#rows.records.get(prefix)?.forEach(({ text }, key) => {
      if (!overlay.size || !overlay.has(prefix + key)) visit(parseStored(key, text))
    })
    for (const [address, text] of overlay)
      if (text !== null && address.startsWith(prefix)) visit(parseStored(address.slice(prefix.length), text))
  }

  /** Takes in this page's latest change, whose results are known. */
  addOwn(change: Change, results: Texts): void {
    this.#note(change)
    for (const [address, text] of results) this.#overlay.set(address, text)
  }

  /** Takes in other pages' changes. Gives the addresses at which it now shows something else. */
  add(changes: readonly Change[]): string[] {
    const fresh = new Map(changes.map((change) => [idOf(change), change]))
    for (const id of fresh.keys()) if (this.#changes.has(id)) fresh.delete(id)
    const areLatest = [...fresh.values()].every(({ stamp }) => stamp > this.#lastStamp)
    for (const change of fresh.values()) this.#note(change)
    if (!areLatest) return this.rebuild(() => true)
    const results = applyAll(operationsOf(fresh.values()), this)
    for (const [address, text] of results) this.#overlay.set(address, text)
    return [...results.keys()]
  }

  /** Lays only the changes that pass over the rows, which held `before` until now. Gives what `add` does. */
  rebuild(passes: (change: Change) => boolean, before: Texts = new Map()): string[] {
    const rows = this.#rows
    for (const [address, text] of this.#overlay) before.set(address, text)
    for (const [id, change] of this.#changes) if (!passes(change)) this.#changes.delete(id)
    this.#overlay = applyAll(operationsOf(this.#changes.values()), rows)
    for (const address of this.#overlay.keys()) if (!before.has(address)) before.set(address, rows.textOf(address))
    return [...before.keys()].filter((address) => before.get(address) !== this.textOf(address))
  }

  #note(change: Change): void {
    this.#changes.set(idOf(change), change)
    this.#lastStamp = Math.max(this.#lastStamp, change.stamp)
  }
}

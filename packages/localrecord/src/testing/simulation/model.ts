// What the manual says that the app's calls do, with no storage and no tabs.
import { isDeepStrictEqual } from 'node:util'
import { BLANK, type Fields, LINKS, type Name, NAMES, type Row, SEED_IDS, type View, viewOf } from './app.js'
import { NO_STEPS, type Touch } from './history.js'

/** Null for a destroyed seed. An edited seed keeps its place, which is 0; any other record stands where it was added. */
export type Entry = { readonly row: Row; readonly place: number } | null
type Tables = Record<Name, Map<string, Entry>>

/** The library must refuse the call too, and change nothing. */
export class Refusal extends Error {}

const copyOf = ({ lists, cards }: Tables): Tables => ({ lists: new Map(lists), cards: new Map(cards) })
const merged = (row: Row, changes: Fields) =>
  Object.fromEntries(Object.entries({ ...row, ...changes }).filter(([, value]) => value !== undefined)) as Row
const emptyTables = (): Tables => ({ lists: new Map(), cards: new Map() })

export class Model {
  stored = emptyTables()
  backup = emptyTables()
  /** The ids taken from the old data that stays. */
  adopted = new Set<string>()
  lastPlace = 0
  /** Whether two steps can give their records the same order. */
  isClockSlow = false
  /** Each tab's history, and every write so far. */
  stacks = [NO_STEPS, NO_STEPS, NO_STEPS]
  log: readonly Touch[] = []
  /** The records that came back after others were created. Only a clock that has moved on orders those. */
  unsettled = new Set<string>()

  copy(): Model {
    return Object.assign(new Model(), this, {
      stored: copyOf(this.stored),
      stacks: [...this.stacks],
      unsettled: new Set(this.unsettled),
      adopted: new Set(this.adopted),
    })
  }

  toJSON(): unknown {
    const tables = NAMES.map((name) => [[...this.stored[name]], [...this.backup[name]]])
    return [tables, [...this.adopted], [...this.unsettled], this.stacks, this.log]
  }

  /** The record that an id shows when this is stored for it. */
  shown(name: Name, id: string, entry: Entry | undefined): Entry {
    return entry === undefined && SEED_IDS.includes(id) ? { row: { id, ...BLANK[name] }, place: 0 } : (entry ?? null)
  }

  all(name: Name): Row[] {
    const stored = this.stored[name]
    return [...new Set([...SEED_IDS, ...stored.keys()])]
      .flatMap((id) => this.shown(name, id, stored.get(id)) ?? [])
      .sort((a, b) => a.place - b.place)
      .map(({ row }) => row)
  }

  view(): View {
    return viewOf((name) => this.all(name))
  }

  find(name: Name, id: string): Row | undefined {
    return this.shown(name, id, this.stored[name].get(id))?.row
  }

  /** Whether this state is `before` less some of what it stored, and so needs no room. */
  isPartOf(before: Model): boolean {
    return NAMES.every((name) => [...this.stored[name]].every(([id, entry]) => before.stored[name].get(id) === entry))
  }

  create(name: Name, id: string, fields: Fields): void {
    if (this.find(name, id)) throw new Refusal()
    this.#check(fields)
    this.#append(name, { id, ...BLANK[name], ...fields })
  }

  update(name: Name, id: string, changes: Fields): void {
    const row = this.#get(name, id)
    const changed = Object.entries(changes).filter(([field, value]) => !isDeepStrictEqual(row[field], value))
    this.#check(Object.fromEntries(changed))
    this.write(name, id, Object.fromEntries(changed))
  }

  /** Changes fields, with no check. */
  write(name: Name, id: string, changes: Fields): void {
    if (!Object.keys(changes).length) return
    const row = this.#get(name, id)
    this.stored[name].set(id, { row: merged(row, changes), place: this.stored[name].get(id)?.place ?? 0 })
  }

  put(name: Name, id: string, entry: Entry | undefined): void {
    if (entry === undefined) this.stored[name].delete(id)
    else this.stored[name].set(id, entry)
  }

  /** Whether a card points at nothing, and did not already in `before`. */
  breaksReferenceSince(before: Model): boolean {
    return Object.entries(LINKS).some(([field, { to }]) =>
      this.all('cards').some((card) => {
        const target = card[field] as string | null
        if (!target || this.find(to, target)) return false
        return before.find('cards', card.id)?.[field] !== target || !!before.find(to, target)
      }),
    )
  }

  destroy(name: Name, id: string): void {
    this.#get(name, id)
    if (SEED_IDS.includes(id)) this.stored[name].set(id, null)
    else this.stored[name].delete(id)
    // Cascades come first, as they may take a card that would restrict.
    for (const [field, { to, onDestroy }] of Object.entries(LINKS)) {
      for (const card of to === name ? this.all('cards').filter((row) => row[field] === id) : []) {
        if (onDestroy === 'restrict') throw new Refusal()
        if (onDestroy === 'cascade') this.destroy('cards', card.id)
        else this.update('cards', card.id, { [field]: null })
      }
    }
  }

  logOut(): void {
    this.stored = emptyTables()
    this.adopted.clear()
  }

  adopt(id: string, fields: Fields): void {
    if (this.adopted.has(id)) return
    const current = this.find('lists', id)
    const isConflict = current && !isDeepStrictEqual(current, { id, ...BLANK.lists, ...fields })
    if (!current) this.create('lists', id, fields)
    if (!isConflict) this.adopted.add(id)
  }

  saveBackup(): void {
    this.backup = copyOf(this.stored)
  }

  restore(mode: 'merge' | 'replace'): void {
    const before = this.view()
    if (mode === 'replace') this.stored = emptyTables()
    for (const name of NAMES) {
      const stored = this.stored[name]
      for (const [id, entry] of [...this.backup[name]].sort(([, a], [, b]) => (a?.place ?? 0) - (b?.place ?? 0))) {
        const current = stored.get(id)
        if (!entry) stored.set(id, current ?? null)
        else if (!entry.place || current) stored.set(id, { row: entry.row, place: entry.place && current!.place })
        else this.#append(name, entry.row)
      }
    }
    for (const entry of this.backup.cards.values()) if (entry) this.#check(entry.row)
    for (const [field, { to }] of Object.entries(LINKS)) {
      const gone = before[to].filter(({ id }) => !this.find(to, id))
      if (this.all('cards').some((card) => gone.some(({ id }) => card[field] === id))) throw new Refusal()
    }
  }

  #get(name: Name, id: string): Row {
    const row = this.find(name, id)
    if (!row) throw new Refusal()
    return row
  }

  #append(name: Name, row: Row): void {
    this.stored[name].set(row.id, { row, place: ++this.lastPlace })
  }

  /** The schema and the references. */
  #check(fields: Fields): void {
    if (Object.values(fields).some((value) => typeof value === 'number' && value < 0)) throw new Refusal()
    for (const [field, { to }] of Object.entries(LINKS)) if (fields[field]) this.#get(to, fields[field] as string)
  }
}

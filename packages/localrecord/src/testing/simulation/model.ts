// What the manual says that the app's calls do, with no storage and no tabs.
import { isDeepStrictEqual } from 'node:util'
import { BLANK, type Fields, LINKS, type Name, NAMES, type Row, SEED_IDS, type View, viewOf } from './app.js'

/** Null for a destroyed seed. An edited seed keeps its place; any other record stands where it was added. */
type Entry = { readonly row: Row; readonly isSeed: boolean } | null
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

  copy(): Model {
    return Object.assign(new Model(), {
      stored: copyOf(this.stored),
      backup: this.backup,
      adopted: new Set(this.adopted),
    })
  }

  toJSON(): unknown {
    return [NAMES.map((name) => [[...this.stored[name]], [...this.backup[name]]]), [...this.adopted]]
  }

  all(name: Name): Row[] {
    const stored = this.stored[name]
    const seeds = SEED_IDS.flatMap((id) => {
      const entry = stored.get(id)
      return entry === undefined ? [{ id, ...BLANK[name] }] : entry?.isSeed ? [entry.row] : []
    })
    return [...seeds, ...[...stored.values()].flatMap((entry) => (entry && !entry.isSeed ? [entry.row] : []))]
  }

  view(): View {
    return viewOf((name) => this.all(name))
  }

  find(name: Name, id: string): Row | undefined {
    return this.all(name).find((row) => row.id === id)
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
    if (!changed.length) return
    this.#check(Object.fromEntries(changed))
    this.stored[name].set(id, { row: merged(row, changes), isSeed: this.stored[name].get(id)?.isSeed ?? true })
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
      for (const [id, entry] of this.backup[name]) {
        const current = stored.get(id)
        if (!entry) stored.set(id, current ?? null)
        else if (entry.isSeed || current) stored.set(id, { row: entry.row, isSeed: entry.isSeed || current!.isSeed })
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
    this.stored[name].delete(row.id)
    this.stored[name].set(row.id, { row, isSeed: false })
  }

  /** The schema and the references. */
  #check(fields: Fields): void {
    if (Object.values(fields).some((value) => typeof value === 'number' && value < 0)) throw new Refusal()
    for (const [field, { to }] of Object.entries(LINKS)) if (fields[field]) this.#get(to, fields[field] as string)
  }
}

// What the manual says that the app's calls do, with no storage and no tabs.
import { isDeepStrictEqual } from 'node:util'
import {
  BLANK,
  type Damage,
  type Fields,
  LINKS,
  merged,
  OPTIONAL,
  type Name,
  NAMES,
  type Row,
  SEED_IDS,
  type View,
  viewOf,
} from './app.js'
import { type Group, NO_STEPS, type Touch } from './steps.js'

/** Null for a destroyed seed. An edited seed keeps its place, which is 0; any other record stands where it was added. */
export type Entry = { readonly row: Row; readonly place: number; readonly damage?: Damage } | null
export type RowVerb = 'create' | 'upsert' | 'put'
type Tables = Record<Name, Map<string, Entry>>

/** The library must refuse the call too, and change nothing. */
export class Refusal extends Error {
  /** Of a bulk write: the rows that its error must name. */
  readonly badRows: readonly unknown[] | undefined

  constructor(badRows?: readonly unknown[]) {
    super()
    this.badRows = badRows
  }
}

export const breaksSchema = (fields: Fields) =>
  Object.values(fields).some((value) => typeof value === 'number' && value < 0)

const copyOf = ({ lists, cards }: Tables): Tables => ({ lists: new Map(lists), cards: new Map(cards) })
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
  /** The group that is open in each tab. */
  groups: (Group | null)[] = [null, null, null]
  /** The records that came back after others were created. Only a clock that has moved on orders those. */
  unsettled = new Set<string>()

  copy(): Model {
    return Object.assign(new Model(), this, {
      stored: copyOf(this.stored),
      stacks: [...this.stacks],
      groups: [...this.groups],
      unsettled: new Set(this.unsettled),
      adopted: new Set(this.adopted),
    })
  }

  toJSON(): unknown {
    const tables = NAMES.map((name) => [[...this.stored[name]], [...this.backup[name]]])
    return [tables, [...this.adopted], [...this.unsettled], this.stacks, this.groups, this.log]
  }

  /** The record that an id has when this is stored for it, even a damaged one. */
  held(name: Name, id: string, entry: Entry | undefined): Entry {
    return entry === undefined && SEED_IDS.includes(id) ? { row: { id, ...BLANK[name] }, place: 0 } : (entry ?? null)
  }

  /** The record that an id shows when this is stored for it. */
  shown(name: Name, id: string, entry: Entry | undefined): Entry {
    return entry?.damage ? null : this.held(name, id, entry)
  }

  damageOf(name: Name, id: string): Damage | undefined {
    return this.stored[name].get(id)?.damage
  }

  /** Each damaged record with its reason, sorted. */
  damaged(): string[] {
    return NAMES.flatMap((name) =>
      [...this.stored[name]].flatMap(([id, entry]) => (entry?.damage ? `${name} ${id} ${entry.damage}` : [])),
    ).sort()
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
    if (this.find(name, id) || this.damageOf(name, id)) throw new Refusal()
    this.#check(fields)
    this.#append(name, { id, ...BLANK[name], ...fields })
  }

  update(name: Name, id: string, changes: Fields): void {
    this.#get(name, id)
    const changed = this.#differing(name, id, changes)
    this.#check(changed)
    this.write(name, id, changed)
  }

  /** A row may refer to any other of the call, and is not bad because that one is. */
  storeRows(verb: RowVerb, name: Name, rows: readonly Row[]): void {
    const isTaken = (id: string) => {
      const damage = this.damageOf(name, id)
      return damage ? verb !== 'put' || damage !== 'invalid' : verb === 'create' && !!this.find(name, id)
    }
    const isComing = (to: Name, id: string) => to === name && rows.some((row) => row.id === id)
    const dangles = (row: Row) =>
      this.#missingTargets(this.#differing(name, row.id, row)).some(([to, id]) => !isComing(to, id))
    const badRows = rows.flatMap((row, index) => (isTaken(row.id) || breaksSchema(row) || dangles(row) ? index : []))
    if (badRows.length) throw new Refusal(badRows)

    for (const row of rows) {
      const { id } = row
      const whole = { ...BLANK[name], ...row }
      if (this.damageOf(name, id)) this.put(name, id, { row: whole, place: this.stored[name].get(id)!.place })
      else if (!this.find(name, id)) this.#append(name, whole)
      else this.write(name, id, this.#differing(name, id, verb === 'put' ? { ...OPTIONAL, ...whole } : row))
    }
  }

  damage(name: Name, id: string, changes: Fields, damage: Damage): void {
    this.write(name, id, changes)
    this.put(name, id, { ...this.stored[name].get(id)!, damage })
  }

  discard(name: Name, id: string): void {
    if (!this.damageOf(name, id)) throw new Refusal()
    this.put(name, id, undefined)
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
    return Object.entries(LINKS).some(([field, { to, onDestroy }]) =>
      this.#referrers(onDestroy).some((card) => {
        const target = card[field] as string | null
        if (!target || this.find(to, target)) return false
        if (before.find(to, target)) return true
        return !this.damageOf('cards', card.id) && before.find('cards', card.id)?.[field] !== target
      }),
    )
  }

  destroy(name: Name, id: string): void {
    this.#get(name, id)
    if (SEED_IDS.includes(id)) this.stored[name].set(id, null)
    else this.stored[name].delete(id)
    // Cascades come first, as they may take a card that would restrict.
    for (const [field, { to, onDestroy }] of Object.entries(LINKS)) {
      for (const card of to === name ? this.#referrers(onDestroy).filter((row) => row[field] === id) : []) {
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
    if (this.adopted.has(id) || this.damageOf('lists', id)) return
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
        else if (entry.damage) this.#restoreDamaged(name, id, entry)
        else if (!entry.place || (current && !current.damage))
          stored.set(id, { row: entry.row, place: entry.place && current!.place })
        else this.#append(name, entry.row)
      }
    }
    const badRows = [...this.backup.cards].flatMap(([id, entry]) =>
      entry && !entry.damage && this.#missingTargets(entry.row).length ? `cards ${id}` : [],
    )
    if (badRows.length) throw new Refusal(badRows.sort())
    for (const [field, { to, onDestroy }] of Object.entries(LINKS)) {
      const gone = before[to].filter(({ id }) => !this.find(to, id))
      if (this.#referrers(onDestroy).some((card) => gone.some(({ id }) => card[field] === id))) throw new Refusal()
    }
  }

  /** It comes back as it was stored, place included, and pushes nothing out. */
  #restoreDamaged(name: Name, id: string, entry: NonNullable<Entry>): void {
    if (this.stored[name].has(id)) return
    this.put(name, id, entry)
    if (this.isClockSlow && entry.place) this.unsettled.add(`${name} ${id}`)
  }

  /** The cards whose links count. A damaged one still restricts. */
  #referrers(onDestroy: string): Row[] {
    const damaged = [...this.stored.cards.values()].flatMap((entry) => (entry?.damage ? [entry.row] : []))
    return [...this.all('cards'), ...(onDestroy === 'restrict' ? damaged : [])]
  }

  #differing(name: Name, id: string, changes: Fields): Fields {
    const row = this.find(name, id)
    return Object.fromEntries(
      Object.entries(changes).filter(([field, value]) => !isDeepStrictEqual(row?.[field], value)),
    )
  }

  #missingTargets(fields: Fields): [Name, string][] {
    return Object.entries(LINKS)
      .map(([field, { to }]): [Name, string] => [to, fields[field] as string])
      .filter(([to, id]) => id && !this.find(to, id))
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
    if (breaksSchema(fields) || this.#missingTargets(fields).length) throw new Refusal()
  }
}

// What was written, and what the next opening may therefore show.
import assert from 'node:assert/strict'

export type Effect =
  | { readonly kind: 'create'; readonly id: string }
  | { readonly kind: 'destroy'; readonly id: string }
  /** It sets the field to the number of its write. `saw` is the number that was there. */
  | { readonly kind: 'update'; readonly id: string; readonly field: string; readonly saw: number }

/** One transaction. Beside its effects it creates a witness, which shows whether it is there. */
export interface Write {
  readonly number: number
  /** How many erasures came before its page's database. */
  readonly era: number
  readonly effects: Effect[]
  isCommit?: true
  /** A commit that stays in memory when rejected, or whose page died, is `unknown`: whole or absent. */
  outcome: 'returned' | 'refused' | 'unknown'
}

export const witnessOf = ({ number }: Write): string => `witness ${number}`
export const recordsOf = (write: Write): string[] => [witnessOf(write), ...write.effects.map(({ id }) => id)]

export class Ledger {
  readonly writes: Write[] = []
  /** The records for which a limit in docs/guarantees.md holds. */
  readonly excused = new Set<string>()
  /** Every log key so far. Any page may put one back. */
  readonly keys = new Set<string>()
  era = 0

  begin(era: number): Write {
    this.writes.push({ number: this.writes.length + 1, era, effects: [], outcome: 'unknown' })
    return this.writes.at(-1)!
  }

  check(records: readonly Record<string, unknown>[], { takesBack }: { takesBack: boolean }): void {
    const byId = new Map(records.map((record) => [String(record.id), record]))
    const isThere = (write: Write): boolean => byId.has(witnessOf(write))
    const faults: string[] = []
    for (const write of this.writes) {
      const mayBeThere = write.era === this.era && write.outcome !== 'refused'
      if (!mayBeThere && isThere(write)) faults.push(`write ${write.number} was refused or erased, and is there`)
      if (mayBeThere && write.outcome === 'returned' && !isThere(write) && !this.excused.has(witnessOf(write)))
        faults.push(`write ${write.number} returned, and is gone`)
    }
    const isExcused = (write: Write): boolean => write.era === this.era && this.excused.has(witnessOf(write))
    const stored = this.writes.filter((write) => isThere(write) || isExcused(write))
    const ids = new Set(this.writes.flatMap(({ effects }) => effects.map(({ id }) => id)))
    // A commit that is not stored takes with it the later edits of the records that it created.
    const wentWithCommit = (id: string): boolean =>
      takesBack &&
      !byId.has(id) &&
      this.writes.some(
        (write) =>
          write.isCommit &&
          !stored.includes(write) &&
          write.effects.some((effect) => effect.kind === 'create' && effect.id === id),
      )
    for (const id of ids)
      if (!this.excused.has(id) && !wentWithCommit(id)) faults.push(...this.#faultsOf(id, byId.get(id), stored))
    assert.deepEqual(faults, [])
  }

  #faultsOf(id: string, record: Record<string, unknown> | undefined, stored: readonly Write[]): string[] {
    const effects = stored.flatMap(({ number, effects: all }) =>
      all.filter((effect) => effect.id === id).map((effect) => ({ ...effect, number })),
    )
    const has = (kind: Effect['kind']): boolean => effects.some((effect) => effect.kind === kind)
    if (effects.length && !has('create')) return [`${id} was changed, and never created`]
    if (!!record !== (has('create') && !has('destroy'))) return [`${id} is ${record ? 'there' : 'gone'}`]
    if (!record) return []
    return FIELDS.flatMap((name) => {
      const updates = effects.flatMap((effect) => (effect.kind === 'update' && effect.field === name ? effect : []))
      // Of updates that did not see each other, any may win.
      const overwritten = new Set(updates.map(({ saw }) => saw))
      const allowed = [0, ...updates.map(({ number }) => number)].filter((number) => !overwritten.has(number))
      return allowed.includes(record[name] as number)
        ? []
        : `${id}.${name} is ${String(record[name])}, not ${allowed.join(' or ')}`
    })
  }
}

export const FIELDS = ['a', 'b'] as const

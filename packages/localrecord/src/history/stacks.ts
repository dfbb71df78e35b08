// The steps that can be undone and redone, and which commits make one step.
import type { Attributes } from '../values/objects.js'
import { type Delta, joinDeltas } from './delta.js'
import type { Trace } from './traces.js'

const DIRECTIONS = ['undo', 'redo'] as const
export type Direction = (typeof DIRECTIONS)[number]

/** What the commits of one step have in common: a `group` call, or one undo or redo. */
export interface Group {
  label: string | null
}

export class Step {
  readonly group: Group | undefined
  /** Oldest first. */
  readonly #deltas: Delta[] = []
  /** The place of each record's last delta. */
  readonly #places = new Map<Trace, number>()

  constructor(group: Group | undefined) {
    this.group = group
  }

  get deltas(): readonly Delta[] {
    return this.#deltas
  }

  replaceDeltas(deltas: readonly Delta[]): void {
    this.#deltas.length = 0
    this.#places.clear()
    for (const delta of deltas) this.#places.set(delta.trace, this.#deltas.push(delta) - 1)
  }

  /** A drag of a thousand moves takes the room of one. */
  add(deltas: readonly Delta[]): void {
    for (const delta of deltas) {
      const at = this.#places.get(delta.trace)
      const joined = at === undefined ? undefined : joinDeltas(this.#deltas[at]!, delta)
      if (joined) this.#deltas[at!] = joined
      else this.#places.set(delta.trace, this.#deltas.push(delta) - 1)
    }
  }
}

/** A commit that is one update of one record, as `mergeWithin` compares it with the next. */
interface Update {
  readonly time: number
  readonly changed: readonly string[]
  /** The fields that the call named, changed or not. Undefined for a whole record, which names every one. */
  readonly named: readonly string[] | undefined
}

function namedIn(changes: Attributes, { table, key }: Trace): Update['named'] {
  const named = Object.keys(changes).filter((field) => field !== 'id')
  const fields = Object.keys(table.rows.get(key)?.record ?? {})
  return changes.id !== undefined && fields.every((field) => field in changes) ? undefined : named
}

function includesAll(all: readonly string[], some: readonly string[]): boolean {
  return some.every((field) => all.includes(field))
}

function areSame(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && includesAll(a, b)
}

/** A drag names x and y each time, and may move only one of them. */
function areOfSameFields(a: Update, b: Update): boolean {
  if (!a.named && !b.named) return includesAll(a.changed, b.changed) || includesAll(b.changed, a.changed)
  return areSame(a.changed, b.changed) || (!!a.named && !!b.named && areSame(a.named, b.named))
}

export class Stacks {
  readonly undo: Step[] = []
  readonly redo: Step[] = []
  readonly #limit: number
  readonly #mergeWithin: number
  #lastUpdate: Update | undefined
  /** Counts the changes to the steps. */
  #changes = 0
  #clearedAt = { undo: 0, redo: 0 }

  constructor({ limit, mergeWithin }: { limit: number; mergeWithin: number }) {
    this.#limit = limit
    this.#mergeWithin = mergeWithin
  }

  get deltas(): Delta[] {
    return [...this.undo, ...this.redo].flatMap(({ deltas }) => deltas)
  }

  /** Takes in a commit of the app's. `changes` is what it passed, if it was one update. */
  record(deltas: readonly Delta[], group: Group | undefined, changes: Attributes | undefined): void {
    const isMerged = !group && this.#mergeWithin > 0 && this.#continuesUpdate(deltas, changes)
    if (isMerged) this.undo.at(-1)!.add(deltas)
    else this.push('undo', deltas, group)
    this.redo.length = 0
    this.#clearedAt.redo = ++this.#changes
  }

  /** Adds to the last step if that is of the same group, and else starts one. */
  push(direction: Direction, deltas: readonly Delta[], group: Group | undefined): void {
    const steps = this[direction]
    if (!group || steps.at(-1)?.group !== group) steps.push(new Step(group))
    steps.at(-1)!.add(deltas)
    if (steps.length > this.#limit) steps.shift()
    this.#changes++
  }

  spend(direction: Direction, step: Step): void {
    const at = this[direction].lastIndexOf(step)
    if (at >= 0) this[direction].splice(at, 1)
    this.#changes++
  }

  /**
   * Runs `act`, which takes in one commit, and gives the function to call if that commit is taken back. `untainted`
   * gives the part of a delta that is not of that commit, and cannot hold its values.
   */
  reversibly(act: () => void): (untainted: (delta: Delta) => Delta | undefined) => void {
    const earlier = { undo: [...this.undo], redo: [...this.redo] }
    // The only step that a commit can be joined to.
    const last = this.undo.at(-1)
    const lastDeltas = [...(last?.deltas ?? [])]
    const [before, clearedAt] = [this.#changes, { ...this.#clearedAt }]
    act()
    const after = this.#changes
    const spent = DIRECTIONS.filter((direction) => this[direction].length < earlier[direction].length)
    return (untainted) => {
      this.endMerging()
      if (this.#changes === after) {
        last?.replaceDeltas(lastDeltas)
        for (const direction of DIRECTIONS) this[direction].splice(0, Infinity, ...earlier[direction])
        this.#changes = before
        this.#clearedAt = clearedAt
      } else {
        const untouched = new Set([...earlier.undo.slice(0, -1), ...earlier.redo])
        // A joined delta has the tick of its first part.
        const originals = new Map(lastDeltas.map((delta) => [delta.tick, delta]))
        this.#mapDeltas(untouched, (delta) => {
          const [original, rest] = [originals.get(delta.tick), untainted(delta)]
          return rest === delta || !original ? rest : ((rest && joinDeltas(original, rest)) ?? original)
        })
        for (const direction of spent) {
          const steps = earlier[direction]
          if (this.#clearedAt[direction] < after) this[direction].splice(steps.length - 1, 0, steps.at(-1)!)
        }
      }
    }
  }

  /** The next update is a step of its own. */
  endMerging(): void {
    this.#lastUpdate = undefined
  }

  clear(): void {
    this.undo.length = this.redo.length = 0
    this.#clearedAt.undo = this.#clearedAt.redo = ++this.#changes
  }

  /** Drops the deltas that give undefined, and the steps that are left empty. */
  #mapDeltas(skipped: ReadonlySet<Step>, map: (delta: Delta) => Delta | undefined): void {
    for (const direction of DIRECTIONS) {
      const steps = this[direction]
      for (const step of steps)
        if (!skipped.has(step)) step.replaceDeltas(step.deltas.flatMap((delta) => map(delta) ?? []))
      steps.splice(0, Infinity, ...steps.filter(({ deltas }) => deltas.length))
    }
  }

  #continuesUpdate([delta, another]: readonly Delta[], changes: Attributes | undefined): boolean {
    const last = this.#lastUpdate
    this.endMerging()
    if (another || delta?.kind !== 'fields') return false
    const named = changes && namedIn(changes, delta.trace)
    const update = (this.#lastUpdate = { time: Date.now(), changed: Object.keys(delta.after), named })
    const step = this.undo.at(-1)
    if (!last || !step || step.group || update.time > last.time + this.#mergeWithin) return false
    return areOfSameFields(last, update) && !!joinDeltas(step.deltas[0]!, delta)
  }
}

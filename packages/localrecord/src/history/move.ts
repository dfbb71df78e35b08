// One undo or redo: which step it takes, and what becomes of that step.
import { QuotaError, refuse, StorageUnavailableError } from '../errors.js'
import type { Store } from '../stores/store.js'
import { page, type StagedWrite } from '../transaction/page.js'
import { rehearse } from '../transaction/rehearse.js'
import { atomically } from '../transaction/transaction.js'
import { ensure } from '../values/objects.js'
import { type Delta, isRoundTrip } from './delta.js'
import { deltasOf } from './recording.js'
import { type HistoryChange, revert } from './revert.js'
import type { Direction, Group, Stacks, Step } from './stacks.js'
import type { Traces } from './traces.js'

const OPPOSITE: Record<Direction, Direction> = { undo: 'redo', redo: 'undo' }

/** A commit spans one storage, and a group may span several. */
function byStorage({ deltas }: Step): Delta[][] {
  const parts = new Map<Store, Delta[]>()
  for (const delta of deltas) ensure(parts, delta.trace.table.buffer.store, () => []).push(delta)
  return [...parts.values()]
}

export class Mover {
  readonly #stacks: Stacks
  readonly #traces: Traces
  /** What follows once a commit of ours is stored, by its first write, which is gone if it was rolled back. */
  readonly #sequels = new WeakMap<StagedWrite, (writes: readonly StagedWrite[]) => void>()

  constructor(stacks: Stacks, traces: Traces) {
    this.#stacks = stacks
    this.#traces = traces
  }

  /** Gives whether a commit that was just stored is an undo or a redo, and if so moves its step. */
  claim(writes: readonly StagedWrite[]): boolean {
    const sequel = writes[0] && this.#sequels.get(writes[0])
    sequel?.(writes)
    return !!sequel
  }

  /** Passes over each step that others have left nothing of. */
  move(direction: Direction): HistoryChange[] {
    const steps = this.#stacks[direction]
    for (let step = steps.at(-1); step; step = steps.at(-1)) {
      // A letter that was typed and erased is a step to its user, who does not mean the one before.
      const isIdle = step.deltas.every(isRoundTrip)
      const changes = this.#take(direction, step)
      if (changes || isIdle) return changes ?? []
    }
    return []
  }

  /** Undefined if there was nothing to write. */
  #take(direction: Direction, step: Step): HistoryChange[] | undefined {
    const parts = byStorage(step)
    if (parts.length > 1 && page.transaction)
      refuse('undoHistory', 'this step spans several storages. Take it outside storage.commit.')
    const group = step.group && { label: step.group.label }
    try {
      // So that a broken rule in one storage changes none.
      if (parts.length > 1) for (const part of parts) rehearse(() => revert(part, this.#traces.nextTick()))
      const results = parts.map((part) => this.#commit(direction, { step, part, group }))
      return results.some(Boolean) ? results.flatMap((changes) => changes ?? []) : undefined
    } catch (error) {
      // The storage may have room, or be back, at the next try. A broken rule will be broken then too.
      if (!(error instanceof QuotaError || error instanceof StorageUnavailableError))
        this.#stacks.spend(direction, step, step.deltas)
      throw error
    }
  }

  #commit(
    direction: Direction,
    { step, part, group }: { step: Step; part: Delta[]; group: Group | undefined },
  ): HistoryChange[] | undefined {
    const spend = (): void => this.#stacks.spend(direction, step, part)
    return atomically(() => {
      const changes = revert(part, this.#traces.nextTick())
      const [first] = page.transaction!.writes
      if (!first) {
        spend()
        return undefined
      }
      this.#sequels.set(first, (writes) => {
        spend()
        const deltas = deltasOf(writes, this.#traces, () => true)
        if (deltas.length) this.#stacks.push(OPPOSITE[direction], deltas, group)
      })
      return changes
    })
  }
}

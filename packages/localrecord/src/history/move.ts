// One undo or redo: which step it takes, and what becomes of that step.
import { QuotaError, StorageUnavailableError } from '../errors.js'
import type { Direct, Store } from '../stores/store.js'
import { stageAlongside } from '../transaction/alongside.js'
import { automaticWrites } from '../transaction/automatic.js'
import { page, type StagedWrite } from '../transaction/page.js'
import { atomically } from '../transaction/transaction.js'
import { ensure } from '../values/objects.js'
import { type Delta, isRoundTrip } from './delta.js'
import { deltasOf } from './recording.js'
import { type HistoryChange, requireSound, revert, type Reverted } from './revert.js'
import type { Direction, Stacks, Step } from './stacks.js'
import { restoreRemoved, takeBack, takeBackLater, unlessReset } from './take-back.js'
import type { Traces } from './traces.js'

const OPPOSITE: Record<Direction, Direction> = { undo: 'redo', redo: 'undo' }

function storeOf({ trace }: Delta): Store {
  return trace.table.buffer.store
}

function removesRecord(delta: Delta): boolean {
  return delta.kind === 'whole' && !delta.before
}

/** Whether it is in the storage whose `commit` is running, and so is stored only some time after the undo. */
function isCarried(part: readonly Delta[]): boolean {
  return storeOf(part[0]!) === page.transaction?.direct?.store
}

/** The order to store the parts of a step in. Of two parts, the first of these that only one meets puts that one later. */
const GOES_LATER: readonly ((part: readonly Delta[]) => boolean)[] = [
  isCarried,
  // It will not lack room. And should the page die before it, a record that was moved is in both storages.
  (part) => part.every(removesRecord),
  // To take it back would need room in a log, and other devices would hear of it.
  (part) => !!storeOf(part[0]!).replicated,
  (part) => part.some(removesRecord),
]

/** A commit spans one storage, and a group may span several. */
function byStorage({ deltas }: Step): Delta[][] {
  const parts = new Map<Store, Delta[]>()
  for (const delta of deltas) ensure(parts, storeOf(delta), () => []).push(delta)
  return [...parts.values()].sort((a, b) =>
    GOES_LATER.reduce((order, goesLater) => order || Number(goesLater(a)) - Number(goesLater(b)), 0),
  )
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

  /** Passes over each step that others have left nothing of, unless the user means that very step. */
  move(direction: Direction): HistoryChange[] {
    const steps = this.#stacks[direction]
    for (let step = steps.at(-1); step; step = steps.at(-1)) {
      // A button has named it by its label. Or it is a letter that was typed and erased.
      const isMeant = !!step.group?.label || step.deltas.every(isRoundTrip)
      const changes = this.#take(direction, step)
      if (changes || isMeant) return changes ?? []
    }
    return []
  }

  /** Undefined if there was nothing to write. */
  #take(direction: Direction, step: Step): HistoryChange[] | undefined {
    try {
      return atomically(() => this.#stage(direction, step))
    } catch (error) {
      // The storage may have room, or be back, at the next try. A broken rule will be broken then too.
      if (!(error instanceof QuotaError || error instanceof StorageUnavailableError))
        this.#stacks.spend(direction, step)
      throw error
    }
  }

  #stage(direction: Direction, step: Step): HistoryChange[] | undefined {
    const reverted: Reverted[] = []
    const stage = (part: Delta[]): void => void reverted.push(...revert(part, this.#traces.nextTick()))
    const parts = byStorage(step)
    const sides = parts.slice(0, -1).map((part) =>
      stageAlongside(
        () => stage(part),
        (writes) => takeBack(writes, this.#traces.listed),
      ),
    )
    stage(parts.at(-1)!)
    reverted.forEach(requireSound)
    const sideCommits = sides.map((store) => store())
    const sideWrites = sideCommits.flat()
    const { direct } = page.transaction!
    if (direct && sideCommits.length) this.#followRejection(direct, sideCommits)

    const sequel = (writes: readonly StagedWrite[]): void => {
      this.#stacks.spend(direction, step)
      const deltas = deltasOf([...sideWrites, ...writes], this.#traces, (write) => !automaticWrites.has(write))
      if (deltas.length) this.#stacks.push(OPPOSITE[direction], deltas, step.group && { label: step.group.label })
    }
    const [first] = page.transaction!.writes
    if (first) this.#sequels.set(first, sequel)
    else sequel([])
    return first || sideWrites.length ? reverted.flatMap(({ changes }) => changes) : undefined
  }

  /** The other storages' parts are stored already, when the part in a `storage.commit` may still fail. */
  #followRejection(direct: Direct, sideCommits: readonly (readonly StagedWrite[])[]): void {
    const traces = this.#traces
    for (const writes of sideCommits) {
      const standing = unlessReset(writes)
      direct.ifKeptInMemory.push(() => restoreRemoved(standing(), traces.listed))
      direct.ifTakenBack.push(() => traces.tookBack(takeBackLater(standing(), traces.listed)))
    }
  }
}

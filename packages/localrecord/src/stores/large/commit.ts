import { asEntry } from '../format.js'
import type { Direct, Write } from '../store.js'
import type { Change } from './change.js'
import { type Clear, type Life, lifeIn, type Operation, type Patch } from './operations.js'

interface Making {
  readonly operations: readonly Operation[]
  /** Each is of one row, so none can reach a later write. */
  readonly clears: readonly Clear[]
  readonly writes: readonly Write[]
  readonly resets: readonly string[]
  readonly direct: Direct
  readonly moves: number
}

/** What is to be done in the place of a patch, now that a later operation is in the log. */
function besideLater(patch: Patch, later: Operation): Operation[] {
  if (later[0] !== 'patch') return []
  const [kind, address, life, version, changes, base] = patch
  const edited = later[4].flatMap(([field, countBefore, count]) => (count === countBefore ? [] : field))
  return [[kind, address, life, version, changes.filter(([field]) => !edited.includes(field)), base]]
}

/**
 * The change of a `storage.commit`, which is in memory alone until it is stored. Another tab can store this page's
 * later writes before it, and they can outlive it. So it is kept such that their order makes no difference.
 */
export class Commit implements Change {
  readonly page: string
  readonly stamp: number
  readonly resets: readonly string[]
  readonly direct: Direct
  /** How many moves the database had taken when it was made. */
  readonly moves: number
  /** Undefined while it waits. The copies of a move are `overtaken` when another move is stored first. */
  outcome: 'stored' | 'overtaken' | 'rejected' | undefined
  /** Why it was rejected. */
  error: unknown
  readonly #clears: readonly Clear[]
  readonly #byAddress: Map<string, readonly Operation[]>
  /** Where it stores a record, the life that was there before. */
  readonly #lives: ReadonlyMap<string, Life>

  constructor(
    { page, stamp }: Pick<Change, 'page' | 'stamp'>,
    { operations, clears, writes, resets, direct, moves }: Making,
  ) {
    this.page = page
    this.stamp = stamp
    this.resets = resets
    this.#clears = clears
    this.direct = direct
    this.moves = moves
    this.#byAddress = new Map(operations.map((operation) => [operation[1], [operation]]))
    this.#lives = new Map(
      writes
        .filter(({ stored }) => asEntry(stored))
        .map(({ prefix, key, replaced }) => [prefix + key, lifeIn(replaced)]),
    )
  }

  get operations(): (Operation | Clear)[] {
    return [this.#clears, ...this.#byAddress.values()].flat()
  }

  /** What to log for a later operation, so that it has its effect even if this is never stored. */
  standingAlone(later: Operation): Operation[] {
    if (later[0] === 'remove') {
      const [kind, address, life, marker] = later
      const earlier = this.#lives.get(address) ?? life
      return earlier === life ? [later] : [[kind, address, earlier, marker], later]
    }
    const patch = this.#patchBefore(later)
    if (!patch || later[0] !== 'patch' || patch[3] !== later[3]) return [later]
    // This may be the first edit of a seed, or of an old record.
    const [kind, address, life, version, changes, base] = later
    return [[kind, address, life, version, changes, base ?? patch[5]]]
  }

  /** Takes note of a later operation that is in the log. */
  follow(later: Operation | Clear): void {
    const [kind, address] = later
    if (kind === 'clear') {
      for (const each of this.#addressesFrom(address)) this.#byAddress.delete(each)
      return
    }
    const earlier = this.#byAddress.get(address)
    if (!earlier) return
    const patch = this.#patchBefore(later)
    if (kind === 'put') this.#byAddress.delete(address)
    else this.#byAddress.set(address, patch ? besideLater(patch, later) : [...earlier, later])
  }

  /** Whether it writes to an address that starts this way. */
  touches(start: string): boolean {
    return this.#addressesFrom(start).length > 0
  }

  #addressesFrom(start: string): string[] {
    return [...this.#byAddress.keys()].filter((address) => address.startsWith(start))
  }

  #patchBefore([, address, life]: Operation): Patch | undefined {
    const [first, second] = this.#byAddress.get(address) ?? []
    return first?.[0] === 'patch' && first[2] === life && !second ? first : undefined
  }
}

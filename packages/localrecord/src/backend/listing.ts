import { attempt } from '../errors.js'
import { equal } from '../values/equal.js'
import { existingIds } from './first-connection.js'
import { emptyChange } from './format.js'
import { allChanges, type Outbox, type OutboxChange } from './outbox.js'
import { typeOf } from './rules/change.js'
import { join } from './rules/joining.js'
import type { PendingChange, RejectedChange } from './types.js'

interface Lists {
  readonly pending: readonly PendingChange[]
  readonly rejected: readonly RejectedChange[]
}

function listsOf(outboxes: readonly Outbox[]): Lists {
  const byRecord = new Map<string, OutboxChange>()
  const existing = outboxes.flatMap((outbox) =>
    existingIds(outbox).map((id) => outbox.withPlace({ ...emptyChange('', id, 0), after: {} })),
  )
  // Joined, so that the lists are the same before the stored changes are joined and after.
  for (const change of [...existing, ...join(allChanges(outboxes)).changes])
    byRecord.set(change.address, { ...(byRecord.get(change.address) ?? change), after: change.after })
  const pending: PendingChange[] = []
  const rejected: RejectedChange[] = []
  for (const change of byRecord.values()) {
    const item = { type: typeOf(change), collection: change.outbox.name, id: change.id }
    if (change.state === 'rejected') rejected.push({ ...item, reason: change.reason })
    else pending.push(item)
  }
  return { pending, rejected }
}

/** What a backend's notes show, worked out only when asked for. It may be asked in a render. */
export class Listing {
  readonly #outboxes: readonly Outbox[]
  #lists: Lists = { pending: Object.freeze([]), rejected: Object.freeze([]) }
  #versions: unknown

  constructor(outboxes: readonly Outbox[]) {
    this.#outboxes = outboxes
  }

  get lists(): Lists {
    const versions = this.#read().map(({ notes, table, mark }) => [notes.version, mark ? 0 : table.version])
    const lists = equal(versions, this.#versions) ? undefined : attempt(() => listsOf(this.#outboxes))
    if (!lists) return this.#lists
    this.#versions = versions
    const kept = <Name extends keyof Lists>(name: Name): Lists[Name] =>
      equal(lists[name], this.#lists[name]) ? this.#lists[name] : (Object.freeze(lists[name]) as Lists[Name])
    return (this.#lists = { pending: kept('pending'), rejected: kept('rejected') })
  }

  get lastPulledAt(): number | null {
    const times = this.#read().flatMap(({ connection, progress }) => (connection.pull ? (progress.pulledAt ?? 0) : []))
    return (times.length && Math.min(...times)) || null
  }

  #read(): readonly Outbox[] {
    for (const outbox of this.#outboxes) {
      outbox.notes.freshenForRender()
      if (!outbox.mark) outbox.table.freshenForRender()
    }
    return this.#outboxes
  }
}

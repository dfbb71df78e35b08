import { attempt } from '../errors.js'
import { page } from '../transaction/page.js'
import { equal } from '../values/equal.js'
import { ensure } from '../values/objects.js'
import { existingIds } from './first-connection.js'
import { byStamp, type Outbox, type OutboxChange } from './outbox.js'
import { asOne, isFixed, isIdle, typeOf } from './rules/change.js'
import type { PendingChange, RejectedChange } from './types.js'

interface Lists {
  readonly pending: readonly PendingChange[]
  readonly rejected: readonly RejectedChange[]
}

/** By a record's sequence, so that a keystroke beside thousands of changes works out only its own. */
const items = /* @__PURE__ */ new WeakMap<object, PendingChange | RejectedChange | null>()

/** Null if the changes come to nothing, though they may not be joined yet. */
function itemOf(sequence: readonly OutboxChange[]): PendingChange | RejectedChange | null {
  const first = sequence[0]!
  const { outbox, id } = first
  const last = sequence.at(-1)!
  const whole = asOne(sequence)
  // Only its changes keep a record that the server no longer has.
  const isGone = last.after && outbox.rowNoteOf(String(id))?.row === null
  if (isIdle(whole) && !isFixed(first) && !isGone) return null
  const item = { type: typeOf(whole), collection: outbox.name, id }
  return last.state === 'rejected' ? { ...item, reason: last.reason } : item
}

/** The change whose place they will have once they are joined. */
function placeOf(sequence: readonly OutboxChange[]): OutboxChange {
  return sequence.at(sequence.at(-1)!.after ? 0 : -1)!
}

function listsOf(outboxes: readonly Outbox[]): Lists {
  const existing: PendingChange[] = []
  const sequences = outboxes.flatMap((outbox) => {
    const unlisted = new Map(existingIds(outbox).map((id) => [String(id), id]))
    for (const [key, id] of unlisted) {
      if (outbox.sequenceOf(key).at(-1)?.after !== null) existing.push({ type: 'create', collection: outbox.name, id })
    }
    return [...outbox.notes.changes.keys()].filter((key) => !unlisted.has(key)).map((key) => outbox.sequenceOf(key))
  })
  const all = sequences
    .sort((a, b) => byStamp(placeOf(a), placeOf(b)))
    .map((sequence) => ensure(items, sequence, () => itemOf(sequence)))
    .filter((item) => item !== null)
  return {
    pending: existing.concat(all.filter((item) => !('reason' in item))),
    rejected: all.filter((item): item is RejectedChange => 'reason' in item),
  }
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
    this.#versions = page.transaction ? undefined : versions
    const kept = <Name extends keyof Lists>(name: Name): Lists[Name] =>
      equal(lists[name], this.#lists[name]) ? this.#lists[name] : (Object.freeze(lists[name]) as Lists[Name])
    return (this.#lists = { pending: kept('pending'), rejected: kept('rejected') })
  }

  get lastPulledAt(): number | null {
    const times = this.#read().flatMap(({ connection, cursor }) =>
      connection.pull ? (cursor.progress.pulledAt ?? 0) : [],
    )
    return (times.length && Math.min(...times)) || null
  }

  #read(): readonly Outbox[] {
    for (const outbox of this.#outboxes) outbox.freshenForRender()
    return this.#outboxes
  }
}

// What a move does when the old storage has had a backend. The storage that has pulled last knows the server best.
import { CHANGE, CURSOR, type CursorNote, EXISTING, inLists, makeNote, MARK, ROW } from '../backend/format.js'
import { compareValues } from '../query/table.js'
import { asEntry } from '../stores/format.js'
import type { Stored } from '../stores/store.js'
import { outboxes } from '../transaction/connected.js'
import type { WriteBuffer } from '../transaction/write-buffer.js'
import { hashText } from '../values/equal.js'
import { type Id, isArray, isString, listOf } from '../values/objects.js'

/** One prefix, in the old storage and in the new. */
export interface Ends {
  readonly from: WriteBuffer
  readonly to: WriteBuffer
}

/** What to store in the new place: undefined for nothing, and false to leave the original where it is, as a conflict. */
export type Outcome = Stored | undefined | false

/** What one storage's notes say of its records. */
class Side {
  readonly token: string | undefined
  /** Undefined until a pull has stored a page. */
  readonly progress: CursorNote | undefined
  /** Whether the first pull is still to replace the records. */
  readonly isCache: boolean
  /** From where the pulls would bring all that has happened to its records. */
  readonly cursors: unknown[]
  readonly changed = new Set<string>()
  readonly #listed = new Set<string>()

  constructor(records: WriteBuffer, notes: WriteBuffer) {
    const { token, isCache } = asEntry(notes.read(MARK))?.fields ?? {}
    const cursor = asEntry(notes.read(CURSOR))?.fields
    const outbox = outboxes.get(records.store)?.get(records.prefix)
    this.token = isString(token) ? token : undefined
    const hasPulled = this.token && cursor?.token === token && listOf(cursor?.position)[0]
    this.progress = hasPulled ? (cursor as unknown as CursorNote) : undefined
    this.isCache = this.token ? !!isCache && !hasPulled : !!cursor || !!outbox?.dropsExisting
    notes.each((note) => {
      const { id, ids, before, after } = asEntry(note)?.fields ?? {}
      const key = String(note.id)
      if (key.startsWith(EXISTING)) for (const each of listOf(ids)) this.#listed.add(String(each))
      if (key.startsWith(CHANGE)) ((before ?? after) ? this.changed : this.#listed).add(String(id))
    })
    const { position, failedAt, owed } = cursor ?? {}
    this.cursors = [...[position, failedAt].filter(isArray).map(([, each]) => each), ...listOf(owed)]
    // It has sent records, and never pulled.
    const isKnown = (id: Id): boolean => !this.hasOnlyCopy(String(id))
    if (!hasPulled && !this.isCache && (idsIn(records).some(isKnown) || this.changed.size)) this.cursors.push(null)
  }

  get pulledAt(): number {
    return this.progress ? (this.progress.pulledAt ?? 0) : -1
  }

  /** Whether a record is from before the first connection and not yet sent, so that no server and no change has it. */
  hasOnlyCopy(key: string): boolean {
    return this.#listed.has(key) || (!this.token && !this.isCache)
  }

  isSettled(key: string): boolean {
    return !this.hasOnlyCopy(key) && !this.changed.has(key)
  }
}

function idsIn(buffer: WriteBuffer): Id[] {
  const ids: Id[] = []
  buffer.each(({ id }) => ids.push(id))
  return ids
}

/** One collection's two backends, as they were before the move. */
export class Meeting {
  readonly #records: Ends
  readonly #notes: Ends
  readonly #old: Side
  readonly #next: Side
  readonly #isNextAhead: boolean

  constructor(records: Ends, notes: Ends) {
    this.#records = records
    this.#notes = notes
    this.#old = new Side(records.from, notes.from)
    this.#next = new Side(records.to, notes.to)
    this.#isNextAhead = this.#next.pulledAt > this.#old.pulledAt
  }

  /** Comes before the copies. */
  prepare(): void {
    const { store, prefix } = this.#records.to
    const outbox = outboxes.get(store)?.get(prefix)
    this.#seeToOthers()
    if (this.#next.token) this.#joinCursors(this.#next.token)
    // The record that stays may be from the storage that lacked the change.
    outbox?.suspect([...this.#old.changed, ...this.#next.changed])
  }

  /** `usual` is the outcome with no backend. */
  settleRecord(original: Stored, there: Stored | undefined, usual: Outcome): Outcome {
    const key = String(original.id)
    const [old, next] = [this.#old, this.#next]
    const isOutdated = this.#isNextAhead || (old.isCache && !!next.token && !next.isCache)
    if (!there) return isOutdated && old.isSettled(key) ? undefined : usual
    if (there.state || next.hasOnlyCopy(key)) return usual
    if (isOutdated && !old.hasOnlyCopy(key)) return undefined
    // Unless a pull can bring it again, the new storage's record must stay.
    return usual === false && (old.progress ?? next.progress ?? next.isCache) ? original : usual
  }

  settleNote(original: Stored, usual: Outcome): Outcome {
    const key = String(original.id)
    if (this.#next.token && (key === MARK || key === CURSOR)) return undefined
    if (usual !== false) return usual
    return this.#isNextAhead && key.startsWith(ROW) ? undefined : original
  }

  /** Either storage may hold what has changed since its own cursor, so the pulls go back to both. */
  #joinCursors(token: string): void {
    const { progress } = this.#isNextAhead ? this.#next : this.#old
    const owed = [...new Set([...this.#old.cursors, ...this.#next.cursors])]
    if (progress) this.#notes.to.stage(CURSOR, makeNote(CURSOR, { ...progress, token, owed }, progress.position[0]))
  }

  /** One storage's mark and cursor are about to speak for the other's records too, which they have never seen to. */
  #seeToOthers(): void {
    const { from, to } = this.#records
    const [old, next] = [this.#old, this.#next]
    const onlyIn = (one: WriteBuffer, other: WriteBuffer): Id[] => idsIn(one).filter((id) => !other.read(String(id)))
    if (next.token && !old.token && !old.isCache) this.#list(onlyIn(from, to), next.token)
    if (old.token && !next.token && !next.isCache) this.#list(onlyIn(to, from), old.token)
    const skipsFirstPull = next.token ? old.progress : old.token && !old.isCache
    if (!next.isCache || !skipsFirstPull) return
    for (const key of onlyIn(to, from).map(String)) if (next.isSettled(key)) to.stage(key, undefined)
  }

  /** In order and under a mark's token, so that every tab makes the very same lists. */
  #list(ids: Id[], token: string): void {
    for (const { at, fields, order } of inLists(ids.sort(compareValues))) {
      const key = `${EXISTING}${token}${hashText(String(fields.ids))}${at}-`
      this.#notes.to.stage(key, makeNote(key, fields, order))
    }
  }
}

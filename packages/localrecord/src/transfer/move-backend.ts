// What a move does when the old storage has had a backend. The storage that has pulled last knows the server best.
import { CHANGE, CURSOR, type CursorNote, EXISTING, inLists, makeNote, MARK, ROW } from '../backend/format.js'
import { compareValues } from '../query/table.js'
import { asEntry, makeEntry } from '../stores/format.js'
import type { Stored } from '../stores/store.js'
import { outboxOf } from '../transaction/connected.js'
import type { WriteBuffer } from '../transaction/write-buffer.js'
import { equal, hashText } from '../values/equal.js'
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
  /** The keys of the row notes that have no change beside them. They are only for this storage's late tabs. */
  readonly tombstones: Set<string>
  readonly #listed = new Set<string>()

  /** `holdsCache` is what the app says of records that no backend has seen to. */
  constructor(records: WriteBuffer, notes: WriteBuffer, { holdsCache }: { holdsCache: boolean }) {
    const { token, isCache } = asEntry(notes.read(MARK))?.fields ?? {}
    const cursor = asEntry(notes.read(CURSOR))?.fields
    this.token = isString(token) ? token : undefined
    const hasPulled = this.token && cursor?.token === token && listOf(cursor?.position)[0]
    this.progress = hasPulled ? (cursor as unknown as CursorNote) : undefined
    this.isCache = this.token ? !!isCache && !hasPulled : !!cursor || holdsCache
    const { position, failedAt, owed } = cursor ?? {}
    const positions = [position, failedAt]
    const withNoRow: string[] = []
    notes.each((note) => {
      const { id, ids, before, after, row, position: pulledFrom } = asEntry(note)?.fields ?? {}
      const key = String(note.id)
      // Its stamp may mean nothing in the other storage, if the clock has been set back.
      if (key.startsWith(ROW)) positions.push(pulledFrom)
      if (key.startsWith(ROW) && row === null) withNoRow.push(String(id))
      if (key.startsWith(EXISTING)) for (const each of listOf(ids)) this.#listed.add(String(each))
      if (key.startsWith(CHANGE)) ((before ?? after) ? this.changed : this.#listed).add(String(id))
    })
    this.tombstones = new Set(withNoRow.filter((id) => !this.changed.has(id)).map((id) => ROW + id))
    this.cursors = [...positions.filter(isArray).map(([, each]) => each), ...listOf(owed)]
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
}

function idsIn(buffer: WriteBuffer): Id[] {
  const ids: Id[] = []
  buffer.each(({ id }) => ids.push(id))
  return ids
}

/** Whether whatever is moved into these records is only a cache, though no backend's notes come with it. */
export function takesOnlyCache(records: WriteBuffer): boolean {
  const outbox = outboxOf(records)
  // With a `push` they may be a guest's, and the only copy.
  return !!outbox?.dropsExisting && !outbox.connection.push
}

/** One collection's two backends, as they were before the move. */
export class Meeting {
  readonly #records: Ends
  readonly #notes: Ends
  /** How many migrations the new collection has. */
  readonly #version: number
  readonly #old: Side
  readonly #next: Side
  readonly #isNextAhead: boolean
  /** The keys of the records that stay behind. */
  readonly #conflicts = new Set<string>()

  constructor(records: Ends, notes: Ends, version: number) {
    this.#records = records
    this.#notes = notes
    this.#version = version
    this.#old = new Side(records.from, notes.from, { holdsCache: takesOnlyCache(records.to) })
    this.#next = new Side(records.to, notes.to, { holdsCache: !!outboxOf(records.to)?.dropsExisting })
    this.#isNextAhead = this.#next.pulledAt > this.#old.pulledAt
  }

  /** Comes before the copies. */
  prepare(): void {
    for (const key of this.#next.tombstones) this.#notes.to.stage(key, undefined)
    this.#seeToOthers()
    if (this.#next.token) this.#joinCursors(this.#next.token)
  }

  /** `usual` is the outcome with no backend. The records come before the notes. */
  settleRecord(original: Stored, there: Stored | undefined, usual: Outcome): Outcome {
    const outcome = this.#choose(original, there, usual)
    if (outcome === false) this.#conflicts.add(String(original.id))
    return outcome
  }

  settleNote(original: Stored, usual: Outcome): Outcome {
    const key = String(original.id)
    if (this.#old.tombstones.has(key)) return undefined
    if (this.#next.token && (key === MARK || key === CURSOR)) return undefined
    if (this.#conflicts.has(String(asEntry(original)?.fields.id))) return false
    if (usual !== false) return usual
    return this.#isNextAhead && key.startsWith(ROW) ? undefined : original
  }

  /** Comes once the copies are stored, as a record may be from the storage that lacked its change. */
  async layChangesOver(): Promise<void> {
    if (this.#next.token) await outboxOf(this.#records.to)?.tidy?.()
  }

  #choose(original: Stored, there: Stored | undefined, usual: Outcome): Outcome {
    const key = String(original.id)
    const [old, next] = [this.#old, this.#next]
    if (there && (there.state || next.hasOnlyCopy(key))) return usual
    if (!next.progress || old.hasOnlyCopy(key)) {
      // Unless a pull can bring it again, the new storage's record must stay.
      return usual === false && (old.progress ?? next.progress ?? next.isCache) ? original : usual
    }
    // An older release stores the server's rows under its own version, so they would be migrated twice.
    const row = asEntry(original)?.version === this.#version && !old.isCache ? asEntry(original) : undefined
    if (!there) return old.changed.has(key) || (row && !this.#isNextAhead) ? usual : undefined
    if (row?.version !== there.version) return undefined
    // Merged as a pull would, as either may have a field that the server does not keep.
    const fields = this.#isNextAhead ? { ...row.fields, ...there.fields } : { ...there.fields, ...row.fields }
    return equal(fields, there.fields) ? undefined : makeEntry({ ...there, fields })
  }

  /** Either storage may hold what has changed since its own cursor, so the pulls go back to both. */
  #joinCursors(token: string): void {
    const progress = this.#next.progress ?? this.#old.progress
    const owed = [...new Set([...this.#old.cursors, ...this.#next.cursors])]
    if (!progress) return
    const version = Math.min(progress.version ?? 0, (this.#old.progress ?? progress).version ?? 0)
    this.#notes.to.stage(CURSOR, makeNote(CURSOR, { ...progress, token, owed, version }, progress.position[0]))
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
    for (const key of onlyIn(to, from).map(String))
      if (!next.hasOnlyCopy(key) && !next.changed.has(key)) to.stage(key, undefined)
  }

  /** In order and under a mark's token, so that every tab makes the very same lists. */
  #list(ids: Id[], token: string): void {
    for (const { at, fields, order } of inLists(ids.sort(compareValues))) {
      const key = `${EXISTING}${token}${hashText(String(fields.ids))}${at}-`
      this.#notes.to.stage(key, makeNote(key, fields, order))
    }
  }
}

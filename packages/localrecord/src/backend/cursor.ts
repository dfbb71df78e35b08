import { CURSOR, type CursorNote, type MarkNote, type Position, START, UNDATED } from './format.js'
import { nextStamp, type Notes } from './notes.js'

type Progress = Omit<CursorNote, 'token'>

/** What a cursor needs of its outbox. */
interface Owner {
  readonly notes: Notes
  readonly mark: MarkNote | undefined
  readonly version: number
}

/** A position in memory. Like the stored one, it counts only beside its mark, as after a reset it would be another user's. */
interface Remembered {
  readonly position: Position
  readonly token: string | undefined
}

/** How far the pulls of one collection have come, and where they are to go back to. Its writes need a transaction. */
export class Cursor {
  /** Whether this page is still to ask for the rows that an earlier one could not use. Undefined until its first pull. */
  owesRetry: boolean | undefined
  /** Set while this page's last pull has failed. */
  failure: { readonly error: unknown } | undefined
  /** It asks for one turn only, as on a full storage each would ask for the next. */
  hasUntriedRewind = false
  /** The earliest of each kind. A pull from null may name no destroyed rows, so it stands for no other. */
  #later: { fromCursor?: Remembered; fromNull?: Remembered } = {}
  /** Where the pulls were when this page discarded a record's changes, by its key. */
  readonly #atDiscard = new Map<string, Remembered>()
  readonly #owner: Owner

  constructor(owner: Owner) {
    this.#owner = owner
  }

  get progress(): Progress {
    const { notes, mark, version } = this.#owner
    const note = notes.noteAt<CursorNote>(CURSOR)
    return note && note.token === mark?.token ? note : { position: START, pulledAt: null, version }
  }

  write(progress: Partial<Progress>): void {
    const { notes, mark } = this.#owner
    notes.write(CURSOR, { ...this.progress, ...progress, token: mark?.token ?? '' }, nextStamp([{ notes }]))
  }

  /** Call in each commit that stores what the server has said of a record. */
  noteRecordWritten(): void {
    const { notes, mark, version } = this.#owner
    if (!mark) return
    if ((this.progress.version ?? 0) > version) this.write({ version })
    // Should the record outlive a reset in another tab, the cursor shows that it is the server's.
    else if (!notes.buffer.staged.has(CURSOR)) this.write({})
  }

  /** Has the next pull start from there, if the pulls may be past it. */
  rewind(to: Position | undefined): void {
    const { position, more, owed, failedAt } = this.progress
    const [at, cursor] = position
    if (!to || (at === UNDATED ? to[1] === cursor : to[0] >= at)) return
    // A pull that had gone back itself may be at an earlier cursor, whatever its stamp. And null may name no destroyed rows.
    const comesBack = more || at === UNDATED || to[1] === null
    this.write({
      // Not to 0, as only the very first pull replaces a cache.
      position: [to[0] || UNDATED, to[1]],
      more: undefined,
      // A row from before it may now fail too, under a later stamp.
      failedAt: failedAt && to[0] < failedAt[0] ? [UNDATED, null] : failedAt,
      owed: comesBack && cursor !== to[1] ? [...new Set([...(owed ?? []), cursor])] : owed,
    })
  }

  /** Where the pulls are to go back to, in this page's next turn that has room. */
  get laterRewinds(): Position[] {
    return [this.#later.fromCursor, this.#later.fromNull].map((each) => this.#recall(each)).filter((to) => !!to)
  }

  rewindLater(to: Position | undefined): void {
    const kind = to?.[1] === null ? 'fromNull' : 'fromCursor'
    if (!to || to[0] >= (this.#recall(this.#later[kind])?.[0] ?? Infinity)) return
    this.#later[kind] = this.#remember(to)
    this.hasUntriedRewind = true
  }

  noteRewound(): void {
    this.#later = {}
  }

  /** Call once the discard's own write has been heard. */
  noteDiscard(key: string): void {
    this.#atDiscard.set(key, this.#remember(this.progress.position))
  }

  /** The write may be a late tab's, from before it heard of this page's discard. */
  noteRemoteWrite(key: string): void {
    // This page then puts back what its discard wrote, perhaps over a row that was pulled since.
    this.rewindLater(this.#recall(this.#atDiscard.get(key)))
    this.#atDiscard.delete(key)
  }

  #remember(position: Position): Remembered {
    return { position, token: this.#owner.mark?.token }
  }

  #recall(remembered: Remembered | undefined): Position | undefined {
    return remembered && remembered.token === this.#owner.mark?.token ? remembered.position : undefined
  }
}

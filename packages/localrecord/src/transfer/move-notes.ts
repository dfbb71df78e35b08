// What `moveData` has copied, kept beside the copies, so that a second run overwrites no later edit and brings nothing back.
import { nanoid } from 'nanoid'
import { makeEntry } from '../stores/format.js'
import type { Entry, Stored } from '../stores/store.js'
import type { WriteBuffer } from '../transaction/write-buffer.js'
import { hashText } from '../values/equal.js'
import { ensure, isArray, listOf } from '../values/objects.js'

/** Notes outlast the old data by this long, as another tab, or the disk, may not have heard yet that it is gone. */
const KEPT_MS = 24 * 60 * 60 * 1000

/** A record as it was when it was copied. */
export type Copied = readonly [key: string, checksum: number, order?: number, edits?: Entry['edits']]

function rowsOf({ fields }: Entry): Copied[] {
  return listOf(fields.rows).filter(isArray) as Copied[]
}

export class MoveNotes {
  readonly #buffer: WriteBuffer
  readonly #notes: Entry[] = []
  readonly #copied = new Map<string, Copied[]>()
  readonly #added: Copied[] = []

  constructor(buffer: WriteBuffer) {
    this.#buffer = buffer
    buffer.each((note) => note.state ?? this.#notes.push(note))
    for (const note of this.#notes.sort((a, b) => a.order - b.order)) {
      for (const row of rowsOf(note)) ensure(this.#copied, row[0], () => []).push(row)
    }
  }

  has({ id, text }: Stored): boolean {
    return !!this.#copied.get(String(id))?.some(([, checksum]) => checksum === hashText(text))
  }

  /** The last copy of this record, if it has been edited in the old storage since. */
  earlierCopy({ id, order }: Entry): Copied | undefined {
    return this.#copied.get(String(id))?.findLast((copied) => copied[2] === order)
  }

  add(stored: Stored): void {
    const key = String(stored.id)
    this.#added.push(
      stored.state ? [key, hashText(stored.text)] : [key, hashText(stored.text), stored.order, stored.edits],
    )
  }

  stageAdded(): void {
    this.#stageNote(this.#added, Math.max(Date.now(), (this.#notes.at(-1)?.order ?? 0) + 1))
  }

  /** A seed that has left the old storage starts afresh there, and its next edit can look just like the copied one. */
  stageRemovalOfSeeds(isGone: (key: string) => boolean): void {
    for (const note of this.#notes) {
      const rows = rowsOf(note)
      const others = rows.filter(([key, , order]) => order !== 0 || !isGone(key))
      if (others.length === rows.length) continue
      this.#buffer.stage(String(note.id), undefined)
      this.#stageNote(others, note.order)
    }
  }

  stageRemoval(): void {
    for (const { id } of this.#notes) this.#buffer.stage(String(id), undefined)
  }

  stageRemovalOfOld(): void {
    for (const { id, order } of this.#notes) if (order < Date.now() - KEPT_MS) this.#buffer.stage(String(id), undefined)
  }

  #stageNote(rows: readonly Copied[], order: number): void {
    const id = nanoid()
    if (rows.length) this.#buffer.stage(id, makeEntry({ id, version: 0, order, fields: { rows }, edits: {} }))
  }
}

import { asEntry, entryIn, isEdited, lifeOf } from '../format.js'
import type { Write } from '../store.js'
import { EndedLife } from './ended-life.js'
import { OwnFields } from './own-fields.js'

/** A tab remembers its writes to at least this many records, and to all of those in its last commit. */
const REMEMBERED = 5000

/** What this tab has done under one key. */
interface Note {
  /** What it last wrote there. */
  text: string | null
  readonly fields: OwnFields
  ended: EndedLife | undefined
}

/** A life that is started again on purpose has not come back. */
function allow(note: Note, life: number | undefined): void {
  if (note.ended?.life === life) note.ended = undefined
}

/**
 * Heals races between tabs: a lost field, and a life that came back. Each tab writes from its own copy of storage,
 * which may be stale. A race is seen in a storage event, and never inferred from what a key holds later. In Chromium
 * the event's old text is what the write replaced. In Firefox it is what the writer saw, so there the events must
 * show that nothing has emptied the key since this tab wrote.
 */
export class Races {
  #notes = new Map<string, Note>()
  #older = new Map<string, Note>()

  #note(key: string): Note | undefined {
    return this.#notes.get(key) ?? this.#older.get(key)
  }

  /** Call between commits. */
  age(): void {
    if (this.#notes.size >= REMEMBERED) [this.#older, this.#notes] = [this.#notes, new Map<string, Note>()]
  }

  /** After `clear()`, or events that were missed, any key may have been empty. */
  heardUnknown(): void {
    for (const { fields, ended } of [...this.#notes.values(), ...this.#older.values()]) {
      fields.doubt()
      ended?.doubt()
    }
  }

  wrote(key: string, text: string | null, { stored, replaced }: Write): void {
    const before = asEntry(replaced)
    const after = asEntry(stored)
    const known = this.#note(key)
    // No stale write can undo a new record.
    if (!known && !before && after && !isEdited(after)) return
    const note = known ?? { text, fields: new OwnFields(), ended: undefined }
    this.#notes.set(key, note)
    note.text = text
    note.fields.wrote(before, after)
    // An untouched seed is in life 0, as is every first edit of it.
    const lifeBefore = lifeOf(before) ?? (stored?.state === 'destroyed' ? 0 : undefined)
    if (lifeBefore !== lifeOf(after)) {
      allow(note, lifeOf(after))
      if (lifeBefore !== undefined) note.ended = new EndedLife(lifeBefore)
    }
    if (!stored) allow(note, 0)
    note.ended?.wrote(text, before, after)
  }

  /** Takes note of another tab's write of `newText` over `oldText`. */
  heard(key: string, oldText: string | null, newText: string | null): void {
    const note = this.#note(key)
    if (!note) return
    const { fields } = note
    const before = entryIn(oldText)
    const after = entryIn(newText)
    // Once the key has been empty, a seed's first edit may be there on purpose.
    if (newText === null) allow(note, 0)
    if (before && lifeOf(before) === lifeOf(after)) {
      fields.heardEdit(before, after!, entryIn(note.text))
      note.ended?.heardEdit(lifeOf(after))
    } else {
      fields.doubt()
      if (!after) fields.giveUp()
      note.ended?.heardNewLife(oldText, newText)
    }
  }

  /** Takes note that another tab found a key empty. `text` is what it wrote, unless something has come after that. */
  heardStart(key: string, text: string | null): void {
    const note = this.#note(key)
    if (!note) return
    // No event names the keys that a `clear()` empties.
    note.fields.giveUp()
    const entry = entryIn(text)
    if (entry && (!entry.order || !isEdited(entry))) allow(note, lifeOf(entry))
  }

  /** Whether this tab's own write is the last under a key. */
  isOurs(key: string, text: string | null): boolean {
    return this.#note(key)?.text === text
  }

  /**
   * What to write under a key whose events have all been heard, or undefined for nothing.
   * `text` is undefined where another tab's unfinished commit took the key for empty.
   */
  heal(key: string, text: string | null | undefined): string | null | undefined {
    const note = this.#note(key)
    if (!note) return undefined
    const withFields = note.fields.heal(text)
    const withoutLife = note.ended?.heal(text)
    const healed = withoutLife === undefined ? withFields : withoutLife
    if (healed !== undefined) note.text = healed
    return healed
  }
}

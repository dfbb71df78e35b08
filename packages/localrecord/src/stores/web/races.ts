import { equal } from '../../values/equal.js'
import { own, put } from '../../values/objects.js'
import { isEdited, LIFE, lifeOf, makeEntry, parseStored } from '../format.js'
import type { Entry, Stored, Write } from '../store.js'

/** A tab remembers its writes to at least this many records, and to all of those in its last commit. */
const REMEMBERED = 5000

/** What this tab has done under one key, and what of it another tab has been seen to overwrite. */
interface Note {
  /** What this tab last wrote there. */
  text: string | null
  /** The count and the value of each field that it changed. */
  readonly changes: Record<string, readonly [count: number, value: unknown]>
  /** Its changes from this count on are of the life that is there, as the key has not been empty since. */
  firstCount?: number | undefined
  /** The life that it destroyed or replaced. */
  ended?: number | undefined
  /** What it left in that life's place, for as long as nothing else is known to have come there. */
  successor?: string | null | undefined
  /** The entry that held this tab's `fields`, until a write that knew nothing of them took its place. */
  lost?: { readonly entry: Entry; readonly fields: readonly string[] } | undefined
  /** What the key held when the ended life came back. */
  displaced?: string | null | undefined
  /** The text that it last took away for that reason. */
  overruled?: string | null | undefined
}

function asEntry(stored: Stored | undefined): Entry | undefined {
  return stored?.state ? undefined : stored
}

function entryIn(text: string | null | undefined): Entry | undefined {
  // The id plays no part in merging; '0' suits both kinds of id.
  return text ? asEntry(parseStored('0', text)) : undefined
}

/** Every first edit of a seed starts life 0, so once the key has been empty, that life may be there on purpose. */
function forgetSeed(note: Note): void {
  if (note.ended === 0) note.ended = undefined
}

/** Takes note of this tab's changes that another tab's edit of the same life knew nothing of. */
function noteLostFields(note: Note, before: Entry, after: Entry): void {
  const ours = entryIn(note.text)
  const firstCount = (lifeOf(ours) === lifeOf(after) && note.firstCount) || Infinity
  const fields = Object.entries(note.changes).flatMap(([field, change]) => {
    const [count] = change
    const wasThere = count >= firstCount || equal(change, [before.edits[field], own(before.fields, field)])
    return wasThere && count > (own(after.edits, field) ?? 0) ? field : []
  })
  if (fields.length) note.lost = { entry: before, fields: [...fields, ...(note.lost?.fields ?? [])] }
}

/**
 * Heals races between tabs. Each tab writes whole records from its own copy of storage, which may be stale.
 * A race is seen in a storage event, and never inferred from what a key holds later. In Chromium the event's old text
 * is what the write replaced. In Firefox it is what the writer saw, so there the events must show that nothing has
 * emptied the key since this tab wrote.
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
    for (const note of [...this.#notes.values(), ...this.#older.values()]) note.firstCount = note.successor = undefined
  }

  wrote(key: string, text: string | null, { stored, replaced }: Write): void {
    const before = asEntry(replaced)
    const after = asEntry(stored)
    const known = this.#note(key)
    // No stale write can undo a new record.
    if (!known && !before && after && !isEdited(after)) return
    const note = known ?? { text, changes: {} }
    this.#notes.set(key, note)
    note.text = text
    if (lifeOf(before) !== lifeOf(after)) {
      note.lost = note.displaced = note.firstCount = undefined
      if (note.ended === lifeOf(after)) note.ended = undefined
      if (before) note.ended = lifeOf(before)
    }
    if (stored?.state === 'destroyed' && !before) note.ended = 0
    if (!stored) forgetSeed(note)
    if (lifeOf(after) !== note.ended) note.successor = text
    // The counts that a new life starts with are no changes of this tab's, and no other tab can lack them.
    if (lifeOf(after) && lifeOf(after) !== lifeOf(before)) return
    for (const field in after?.edits) {
      const count = after.edits[field]!
      if (field === LIFE || count === before?.edits[field]) continue
      put(note.changes, field, [count, own(after.fields, field)])
      note.firstCount ??= count
    }
  }

  /** Takes note of another tab's write of `newText` over `oldText`. */
  heard(key: string, oldText: string | null, newText: string | null): void {
    const note = this.#note(key)
    if (!note) return
    const before = entryIn(oldText)
    const after = entryIn(newText)
    if (newText === null) forgetSeed(note)
    if (before && lifeOf(before) === lifeOf(after)) {
      noteLostFields(note, before, after!)
      if (lifeOf(after) !== note.ended) note.successor = undefined
      else if (note.displaced === undefined) note.displaced = note.successor
      return
    }
    note.firstCount = undefined
    if (newText !== note.successor) note.successor = undefined
    if (!after) note.lost = undefined
    // A life starts with no edits, or under a token of its own. But a seed's first edit starts one on an empty key.
    const isBack = after && lifeOf(after) === note.ended && isEdited(after) && (note.ended !== 0 || oldText !== null)
    // Two tabs that each replaced the other's record would put their own back for ever.
    const isInsisting = before && newText === note.overruled
    note.displaced = isBack && !isInsisting ? oldText : undefined
  }

  /** Takes note that another tab found a key empty. `text` is what it wrote, unless something has come after that. */
  heardStart(key: string, text: string | null): void {
    const note = this.#note(key)
    if (!note) return
    // No event names the keys that a `clear()` empties.
    note.lost = undefined
    const entry = entryIn(text)
    if (entry && (!entry.order || !isEdited(entry)) && lifeOf(entry) === note.ended) note.ended = undefined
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
    const { lost, displaced } = note
    note.lost = note.displaced = undefined
    const theirs = entryIn(text)
    let healed = text === undefined ? lost?.entry.text : undefined
    if (displaced !== undefined && (text === undefined || (theirs && lifeOf(theirs) === note.ended))) {
      if (entryIn(displaced)) note.overruled = text
      return (note.text = displaced)
    }
    if (theirs && lost && lifeOf(theirs) === lifeOf(lost.entry) && theirs.version === lost.entry.version) {
      const fields = { ...theirs.fields }
      const edits = { ...theirs.edits }
      for (const field of lost.fields) {
        const [count, value] = note.changes[field]!
        // On equal counts the stored value stays, so that one value wins everywhere.
        if (count <= (own(edits, field) ?? 0)) continue
        put(edits, field, count)
        put(fields, field, value)
      }
      if (!equal(edits, theirs.edits)) healed = makeEntry({ ...theirs, fields, edits }).text
    }
    if (healed) note.text = healed
    return healed
  }
}

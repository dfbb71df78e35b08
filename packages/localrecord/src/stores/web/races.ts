import { own, put } from '../../values/objects.js'
import { isEdited, makeEntry, parseStored } from '../format.js'
import type { Entry, Write } from '../store.js'

/** A tab remembers its writes to at least this many records, and to all of those in its last commit. */
const REMEMBERED = 5000

interface Note {
  /** What this tab last wrote under the key. */
  readonly text: string | null
  /** The order of the record that this tab destroyed there. */
  readonly destroyed: number | undefined
}

function entryIn(text: string | null): Entry | undefined {
  // The id plays no part in merging; '0' suits both kinds of id.
  const stored = text === null ? undefined : parseStored('0', text)
  return stored?.state ? undefined : stored
}

/**
 * Heals races between tabs. Each tab writes whole records from its own copy of storage, which may be stale,
 * so a tab remembers what it wrote and puts back what another has overwritten unknowingly.
 */
export class Races {
  #notes = new Map<string, Note>()
  #older = new Map<string, Note>()

  #note(key: string): Note | undefined {
    // A page that has written nothing, as when it loads, is spared hashing every key.
    return this.#notes.size + this.#older.size ? (this.#notes.get(key) ?? this.#older.get(key)) : undefined
  }

  #keep(key: string, text: string | null, destroyed: number | undefined, hasEdits = false): void {
    this.#older.delete(key)
    if (hasEdits || destroyed !== undefined) this.#notes.set(key, { text, destroyed })
    else this.#notes.delete(key)
  }

  forget(): void {
    this.#notes.clear()
    this.#older.clear()
  }

  /** Call between commits. */
  age(): void {
    if (this.#notes.size >= REMEMBERED) [this.#older, this.#notes] = [this.#notes, new Map<string, Note>()]
  }

  wrote(key: string, { stored, replaced }: Write): void {
    const text = stored?.text ?? null
    const after = stored?.state ? undefined : stored
    const old = replaced?.state ? undefined : replaced?.order
    // All edits of a seed have order 0, so only its marker may stand against them.
    const known = this.#note(key)?.destroyed || undefined
    const destroyed = stored?.state === 'destroyed' ? (old ?? 0) : old && old !== after?.order ? old : known
    this.#keep(key, text, destroyed, after && isEdited(after))
  }

  /** Another tab removed the key or started a record afresh under it: that is no race, and ends our claims. */
  heard(key: string, text: string | null): void {
    const note = this.#note(key)
    const entry = note && entryIn(text)
    if (note && (text === null || (entry && !isEdited(entry) && entry.order !== entryIn(note.text)?.order))) {
      if (!note.destroyed || entry?.order !== note.destroyed) this.#keep(key, text, note.destroyed || undefined)
    }
  }

  /** What a key should hold, given what it does. */
  settle(key: string, text: string | null | undefined): string | null {
    const note = this.#note(key)
    // Another tab's unfinished commit took the key for empty, which does not mean that anyone removed it.
    if (text === undefined) return note?.text ?? null
    if (!note || text === note.text) return text
    if (text === null) this.heard(key, null)
    const theirs = entryIn(text)
    if (!theirs) return text
    if (theirs.order === note.destroyed && isEdited(theirs)) return note.text
    const ours = entryIn(note.text)
    if (ours?.order !== theirs.order || ours.version !== theirs.version) return text
    const fields = { ...theirs.fields }
    const edits = { ...theirs.edits }
    // On equal counts the stored value stays, so that one value wins everywhere.
    const lost = Object.entries(ours.edits).filter(([field, count]) => count > (own(edits, field) ?? 0))
    for (const [field, count] of lost) {
      put(edits, field, count)
      put(fields, field, own(ours.fields, field))
    }
    return lost.length ? makeEntry({ ...theirs, fields, edits }).text : text
  }
}

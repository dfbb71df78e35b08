// A tab writes whole records, so it can overwrite a field that another has changed at once. That one puts it back.
import { equal } from '../../values/equal.js'
import { own, put } from '../../values/objects.js'
import { entryIn, LIFE, lifeOf, makeEntry } from '../format.js'
import type { Entry } from '../store.js'

/** As far as is known, the stored record has this tab's changes, or later ones. */
const HELD = undefined

/** `entry` held these `fields`, until a write that knew nothing of them took its place. */
interface Lost {
  readonly entry: Entry
  readonly fields: readonly string[]
}

/** The fields that this tab has changed under one key. */
export class OwnFields {
  readonly #changes: Record<string, readonly [count: number, value: unknown]> = {}
  /** The changes from this count on are of the life that is there, as the key has not been empty since. */
  #firstCount: number | undefined
  #state: Lost | typeof HELD = HELD

  wrote(before: Entry | undefined, after: Entry | undefined): void {
    if (lifeOf(before) !== lifeOf(after)) {
      this.doubt()
      this.giveUp()
      // The counts that a new life starts with are no changes of this tab's. But a seed's first edit starts life 0.
      if (lifeOf(after)) return
    }
    for (const field in after?.edits) {
      const count = after.edits[field]!
      if (field === LIFE || count === before?.edits[field]) continue
      put(this.#changes, field, [count, own(after.fields, field)])
      this.#firstCount ??= count
    }
  }

  /** Another tab has edited a life. `ours` is what this tab last wrote under the key. */
  heardEdit(before: Entry, after: Entry, ours: Entry | undefined): void {
    // This tab's values are in the shape of its own version.
    if (ours?.version !== after.version) this.doubt()
    const firstCount = (lifeOf(ours) === lifeOf(after) && this.#firstCount) || Infinity
    const fields = Object.keys(this.#changes).filter((field) => {
      const change = this.#changes[field]!
      const wasThere = change[0] >= firstCount || equal(change, [before.edits[field], own(before.fields, field)])
      return wasThere && this.#isAhead(field, after)
    })
    if (fields.length) this.#state = { entry: before, fields: [...fields, ...(this.#state?.fields ?? [])] }
  }

  /** The key may hold another life by now, so a change counts only where an event shows it. */
  doubt(): void {
    this.#firstCount = undefined
  }

  /** The record that lost the fields is gone. */
  giveUp(): void {
    this.#state = HELD
  }

  /** The text that puts the lost fields back, if there is one. `text` is undefined where the write which took them was undone. */
  heal(text: string | null | undefined): string | undefined {
    const state = this.#state
    this.giveUp()
    if (state === HELD) return undefined
    const { entry } = state
    if (text === undefined) return entry.text
    const theirs = entryIn(text)
    if (!theirs || lifeOf(theirs) !== lifeOf(entry) || theirs.version !== entry.version) return undefined
    const missing = state.fields.filter((field) => this.#isAhead(field, theirs))
    const fields = { ...theirs.fields }
    const edits = { ...theirs.edits }
    for (const field of missing) {
      const [count, value] = this.#changes[field]!
      put(edits, field, count)
      put(fields, field, value)
    }
    return missing.length ? makeEntry({ ...theirs, fields, edits }).text : undefined
  }

  /** On equal counts the stored value stays, so that one value wins everywhere. */
  #isAhead(field: string, entry: Entry): boolean {
    return this.#changes[field]![0] > (own(entry.edits, field) ?? 0)
  }
}

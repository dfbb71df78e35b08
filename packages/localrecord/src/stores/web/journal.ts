import { nanoid } from 'nanoid'
import { attempt } from '../../errors.js'
import { hashText } from '../../values/equal.js'
import { isArray } from '../../values/objects.js'
import { FORMAT, parseJson } from '../format.js'
import { isNative, keysOf, requireDone, type WebStorage, write } from './web-storage.js'

/** Names the latest journal, so that one read tells whether any commit is unfinished. */
export const POINTER = 'localrecord%journal'

/** A journal is taken for a dead page's once it has outlived this many one-second timers. */
const PATIENCE = 30

/** While its journal exists, a key whose text has this hash really holds `text`: null once removed, none if new. */
type Correction = readonly [key: string, hash: number, text?: string | null]

export interface TextChange {
  readonly key: string
  readonly before: string | null
  readonly after: string | null
}

export function isJournal(key: string): boolean {
  return key.startsWith(`${POINTER}-`)
}

export function correctionsIn(text: string | null): Correction[] {
  const json = parseJson(text ?? '')
  if (!isArray(json) || json[0] !== FORMAT) return []
  return json.filter(
    (item): item is Correction => isArray(item) && typeof item[0] === 'string' && typeof (item[2] ?? '') === 'string',
  )
}

/**
 * Makes a commit of several keys all or nothing.
 *
 * A page cannot tell a dead page's journal from one whose commit is still arriving from another tab, and undoing
 * that one would lose acknowledged writes. So readers only look through a journal, and it is applied much later.
 */
export class Journals {
  /** The keys of the commits that were seen to move on. Readers must hear of them together. */
  readonly moved = new Set<string>()
  readonly #storage: WebStorage
  readonly #open = new Map<string, { text: string; corrections: Map<string, Correction> }>()
  #hasListed = false
  #hasRestoredPointer = false

  constructor(storage: WebStorage) {
    this.#storage = storage
  }

  /** Follows another tab's write to a journal or to the pointer. */
  heard(name: string): void {
    this.poll()
    if (name !== POINTER) this.#look(name)
    // Of two commits at once, the first to end removes the pointer, which a new page needs if the other never ends.
    const [open = null] = this.#open.keys()
    if (open ? this.#storage.getItem(POINTER) !== null : !this.#hasRestoredPointer) return
    this.#hasRestoredPointer = !!open
    write(this.#storage, POINTER, open)
  }

  /** Reads the journal called `name` again. */
  #look(name: string): void {
    const text = this.#storage.getItem(name)
    const known = this.#open.get(name)
    if (text === known?.text) return
    for (const key of known?.corrections.keys() ?? []) this.moved.add(key)
    if (text === null) this.#open.delete(name)
    else {
      this.#open.set(name, { text, corrections: new Map(correctionsIn(text).map((item) => [item[0], item])) })
      if (!known) this.#closeAfter(name, PATIENCE)
    }
  }

  /** Catches up before a read. In Chromium a tab's copy of storage runs ahead of its events. */
  poll(): void {
    const latest = requireDone(this.#storage.getItem(POINTER))
    // A second commit may have moved the pointer off a dead page's journal, or removed it. Only the browser's own
    // storages are cheap enough to list without a reason.
    if (!this.#hasListed && (latest !== null || isNative(this.#storage))) this.keys()
    if (latest === null && !this.#open.size) return
    if (latest !== null && isJournal(latest)) this.#look(latest)
    for (const name of this.#open.keys()) if (name !== latest) this.#look(name)
  }

  /** Lists the storage's keys, and reads every journal among them. */
  keys(): string[] {
    const keys = keysOf(this.#storage)
    for (const name of [...this.#open.keys(), ...keys.filter(isJournal)]) this.#look(name)
    this.#hasListed = true
    return keys
  }

  #correctionOf(key: string, text: string | null): Correction | undefined {
    if (!this.#open.size || text === null) return undefined
    let found: Correction | undefined
    for (const { corrections } of this.#open.values()) {
      const correction = corrections.get(key)
      // One commit may have removed what another, unfinished, wrote. The removal came later.
      if (correction && correction[1] === hashText(text) && found?.[2] !== null) found = correction
    }
    return found
  }

  /** What a key holds once decided commits are completed and others set aside. Undefined if one of those made it. */
  read(key: string): string | null | undefined {
    return this.correct(key, requireDone(this.#storage.getItem(key)))
  }

  correct(key: string, text: string | null): string | null | undefined {
    const correction = this.#correctionOf(key, text)
    return correction ? correction[2] : text
  }

  /** Pads a text that an open journal would take for its own write. JSON ignores the space. */
  distinct(key: string, text: string | null): string | null {
    return this.#correctionOf(key, text) ? this.distinct(key, `${text} `) : text
  }

  /** Writes first and removes last, so the journal holds the old text of changed keys, and of no others. */
  commit(changes: readonly TextChange[]): void {
    const storage = this.#storage
    const name = `${POINTER}-${nanoid(8)}`
    const undo: Correction[] = []
    const redo: Correction[] = []
    for (const { key, before, after } of changes) {
      if (after === null) redo.push([key, hashText(storage.getItem(key) ?? ''), null])
      // A removal is listed with a hash that nothing has, so that other tabs learn all the keys at once.
      undo.push(after === null ? [key, -1] : before === null ? [key, hashText(after)] : [key, hashText(after), before])
    }
    try {
      write(storage, POINTER, name)
      if (undo.length > redo.length) storage.setItem(name, JSON.stringify([FORMAT, ...undo]))
      for (const { key, after } of changes) if (after !== null) storage.setItem(key, after)
      // This one call decides the commit.
      write(storage, name, redo.length ? JSON.stringify([FORMAT, ...redo]) : null)
    } catch (error) {
      this.close(name, undo)
      throw error
    }
    this.close(name, redo)
  }

  /** Applies a journal and removes it. If that fails, readers go on looking through it. */
  close(name: string, corrections: readonly Correction[]): void {
    const storage = this.#storage
    try {
      // Backwards, so that each step returns to a state that fitted.
      for (const [key, hash, text = null] of [...corrections].reverse()) {
        const current = storage.getItem(key)
        if (current !== null && hashText(current) === hash)
          write(storage, key, this.correct(key, current) === null ? null : text)
      }
      storage.removeItem(name)
      this.#open.delete(name)
      if (storage.getItem(POINTER) === name) write(storage, POINTER, [...this.#open.keys()][0] ?? null)
    } catch {
      // The next poll finds it, even if another commit moves the pointer.
      this.#open.set(name, { text: '', corrections: new Map() })
    }
  }

  #closeAfter(name: string, seconds: number): void {
    // Short timers rather than a clock: a tab that wakes from sleep must first hear that the commit ended.
    const timer: unknown = setTimeout(() => {
      const journal = this.#open.get(name)
      if (!journal) return
      if (seconds > 1) return this.#closeAfter(name, seconds - 1)
      // If the storage is failing, the next page to open tries again.
      attempt(() => this.close(name, correctionsIn(this.#storage.getItem(name))))
    }, 1000)
    ;(timer as { unref?: () => void }).unref?.()
  }
}

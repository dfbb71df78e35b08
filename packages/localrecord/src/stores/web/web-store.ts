import { escapeName, parseStored, prefixOf, unescapeName } from '../format.js'
import { isQuotaError } from '../storage-error.js'
import { correctionsIn, isJournal, Journals, type TextChange } from './journal.js'
import { Races } from './races.js'
import type { Store, StoreListener, Write } from '../store.js'
import { browserWindow, type WebStorage, write } from './web-storage.js'

/** A burst from another tab ends after this many quiet milliseconds, or is cut after this many such waits. */
const QUIET = 16
const MOST_WAITS = 8

function keyOf({ prefix, key }: Write): string {
  return prefix + escapeName(key)
}

function growth({ before, after }: TextChange): number {
  return (after?.length ?? 0) - (before?.length ?? 0)
}

/** Commits with no journal, for a storage too full to hold one. Frees room first, and undoes on failure. */
function commitBare(storage: WebStorage, changes: readonly TextChange[]): void {
  const done: TextChange[] = []
  // A full storage takes the same text again. One that does not could not undo a removal either.
  const probe = changes.some(({ after }) => after !== null) && changes.find(({ before }) => before !== null)
  if (probe) write(storage, probe.key, probe.before)
  try {
    for (const change of [...changes].sort((a, b) => growth(a) - growth(b))) {
      write(storage, change.key, change.after)
      done.push(change)
    }
  } catch (error) {
    for (const { key, before } of done.reverse()) write(storage, key, before)
    throw error
  }
}

/** Keeps each record under its own key of a Web Storage, and follows other tabs through storage events. */
export function webStore(storage: WebStorage, listener: StoreListener): Store {
  const journals = new Journals(storage)
  const races = new Races()
  let waiting = false
  let busy = false

  const textOf = (key: string): string | null => races.settle(key, journals.read(key))

  function wait(waits: number): void {
    waiting = true
    busy = false
    setTimeout(() => {
      if (busy && waits < MOST_WAITS) return wait(waits + 1)
      waiting = false
      listener.settled()
    }, QUIET)
  }

  /** Repairs only once the events have caught up with the key: one still to come may show that nothing raced. */
  function receive(key: string, isCaughtUp: boolean): void {
    const prefix = prefixOf(key)
    if (!prefix) return
    let trouble: unknown
    try {
      journals.poll()
      const text = journals.read(key)
      const repaired = races.settle(key, text)
      if (isCaughtUp && text !== undefined && repaired !== text) write(storage, key, journals.distinct(key, repaired))
    } catch (error) {
      trouble = error
    }
    listener.changed(prefix, unescapeName(key.slice(prefix.length)), trouble)
  }

  function hear({ key, oldValue = null, newValue = null }: Partial<StorageEvent>): void {
    if (key == null) {
      races.forget()
      listener.changedAll()
    } else if (isJournal(key)) {
      journals.look(key)
      // A commit shows all at once, when its journal says so.
      for (const [covered] of correctionsIn(oldValue)) receive(covered, true)
      for (const [covered] of correctionsIn(newValue)) receive(covered, false)
    } else {
      const isLatest = storage.getItem(key) === newValue
      // It landed on an empty key and nothing came after, so what we wrote there was cleared, perhaps by this page.
      if (isLatest && oldValue === null) races.heard(key, null)
      races.heard(key, newValue)
      if (!journals.hides(key, newValue)) receive(key, isLatest)
    }
    if (waiting) busy = true
    else wait(1)
  }

  const window = browserWindow()
  window?.addEventListener?.('storage', (event) => {
    if (event.storageArea === storage) hear(event)
  })
  // A page in the back/forward cache gets no storage events.
  window?.addEventListener?.('pageshow', (event) => {
    if (event.persisted) hear({})
  })

  function revision(prefix: string, key: string): string | undefined {
    journals.poll()
    return textOf(prefix + escapeName(key)) ?? undefined
  }

  function commitOne(only: Write): void {
    const key = keyOf(only)
    if (only.stored?.text !== only.replaced?.text)
      write(storage, key, journals.distinct(key, only.stored?.text ?? null))
  }

  function commitSeveral(writes: readonly Write[]): void {
    journals.poll()
    const changes: TextChange[] = []
    for (const each of writes) {
      const key = keyOf(each)
      const change = { key, before: textOf(key), after: journals.distinct(key, each.stored?.text ?? null) }
      if (change.before !== change.after) changes.push(change)
    }
    try {
      if (changes.length > 1) journals.commit(changes)
      else for (const { key, after } of changes) write(storage, key, after)
    } catch (error) {
      if (!isQuotaError(error) || !writes.every(({ makesRoom }) => makesRoom)) throw error
      commitBare(storage, changes)
    }
  }

  return {
    revision,
    forget: () => races.forget(),
    prefixes: () => [...new Set(journals.keys().map(prefixOf))],
    read(prefix, key) {
      const text = revision(prefix, key)
      return text === undefined ? undefined : parseStored(key, text)
    },
    each(prefix, visit) {
      for (const storageKey of journals.keys()) {
        if (!storageKey.startsWith(prefix)) continue
        const escaped = storageKey.slice(prefix.length)
        const key = unescapeName(escaped)
        // A key that we would not have written this way is someone else's.
        const text = escapeName(key) === escaped ? textOf(storageKey) : null
        if (text !== null) visit(parseStored(key, text))
      }
    },
    commit(writes) {
      if (writes.length > 1) commitSeveral(writes)
      else commitOne(writes[0]!)
      races.age()
      for (const each of writes) races.wrote(keyOf(each), each)
    },
  }
}

import { escapeName, parseStored, spaceOf, unescapeName } from '../format.js'
import { correctionsIn, isJournal, Journals, type TextChange } from './journal.js'
import { Races } from './races.js'
import type { Store, StoreListener, Write } from '../store.js'
import { browserWindow, isQuotaError, type WebStorage, write } from './web-storage.js'

/** A burst from another tab ends after this many quiet milliseconds, or is cut after this many such waits. */
const QUIET = 16
const MOST_WAITS = 8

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
    const space = spaceOf(key)
    if (!space) return
    let trouble: unknown
    try {
      journals.poll()
      const text = journals.read(key)
      const repaired = races.settle(key, text)
      if (isCaughtUp && text !== undefined && repaired !== text) write(storage, key, journals.distinct(key, repaired))
    } catch (error) {
      trouble = error
    }
    listener.changed(space, unescapeName(key.slice(space.length)), trouble)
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

  function revision(space: string, key: string): string | undefined {
    journals.poll()
    return textOf(space + escapeName(key)) ?? undefined
  }

  return {
    revision,
    forget: () => races.forget(),
    spaces: () => [...new Set(journals.keys().map(spaceOf))],
    read(space, key) {
      const text = revision(space, key)
      return text === undefined ? undefined : parseStored(key, text)
    },
    each(space, visit) {
      for (const storageKey of journals.keys()) {
        if (!storageKey.startsWith(space)) continue
        const escaped = storageKey.slice(space.length)
        const key = unescapeName(escaped)
        // A key that we would not have written this way is someone else's.
        const text = escapeName(key) === escaped ? textOf(storageKey) : null
        if (text !== null) visit(parseStored(key, text))
      }
    },
    commit(writes, makesRoom) {
      journals.poll()
      const changes: (TextChange & Pick<Write, 'stored'>)[] = []
      for (const { space, key: id, stored } of writes) {
        const key = space + escapeName(id)
        const change = { key, stored, before: textOf(key), after: journals.distinct(key, stored?.text ?? null) }
        if (change.before !== change.after) changes.push(change)
      }
      if (changes.length < 2) for (const { key, after } of changes) write(storage, key, after)
      else {
        try {
          journals.commit(changes)
        } catch (error) {
          if (!isQuotaError(error) || !makesRoom) throw error
          commitBare(storage, changes)
        }
      }
      races.age()
      for (const { key, before, after, stored } of changes) races.wrote(key, before, after, stored)
    },
  }
}

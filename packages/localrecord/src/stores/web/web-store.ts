import { attempt } from '../../errors.js'
import { escapeName, parseStored, prefixOf, unescapeName } from '../format.js'
import { isQuotaError } from '../storage-error.js'
import type { Store, StoreListener, Write } from '../store.js'
import { correctionsIn, Journals, POINTER, type TextChange } from './journal.js'
import { followPage } from './page-events.js'
import { Races } from './races.js'
import { type WebStorage, write } from './web-storage.js'

/** Written and removed at once, for the storage event alone. */
const RESET = 'localrecord%reset'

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

  function announce(storageKey: string, news?: { error?: unknown; wasEmpty?: boolean }): void {
    const prefix = prefixOf(storageKey)
    if (prefix) listener.changed(prefix, unescapeName(storageKey.slice(prefix.length)), news)
  }

  function hearRecord(key: string, oldText: string | null, newText: string | null): void {
    races.heard(key, journals.correct(key, oldText) ?? null, newText)
    const text = storage.getItem(key)
    if (oldText === null) races.heardStart(key, text === newText ? text : null)
    // An event that is still to come may show that the record has been reset since.
    const isLatest = text === newText || races.isOurs(key, text)
    journals.poll()
    const healed = isLatest ? races.heal(key, journals.read(key)) : undefined
    if (healed !== undefined) write(storage, key, journals.distinct(key, healed))
    announce(key, { wasEmpty: oldText === null })
  }

  function hear(key: string, oldText: string | null, newText: string | null): void {
    const { moved } = journals
    if (key === RESET) listener.reset(newText ?? oldText!)
    else if (key.startsWith(POINTER)) {
      journals.heard(key)
      for (const [covered] of [...correctionsIn(oldText), ...correctionsIn(newText)]) moved.add(covered)
    } else hearRecord(key, oldText, newText)
    // A commit shows all at once, at the first event after its journal says so.
    for (const covered of moved) {
      moved.delete(covered)
      announce(covered)
    }
  }

  function changedAll(): void {
    races.heardUnknown()
    listener.reset('')
    listener.changedAll()
  }

  const catchUp = followPage(storage, { changedAll, settled: () => listener.settled() }, (key, oldText, newText) => {
    try {
      hear(key, oldText, newText)
    } catch (error) {
      announce(key, { error })
    }
  })

  function revision(prefix: string, key: string): string | undefined {
    journals.poll()
    return journals.read(prefix + escapeName(key)) ?? undefined
  }

  function commitSeveral(changes: TextChange[], writes: readonly Write[]): void {
    try {
      journals.commit(changes)
    } catch (error) {
      if (!isQuotaError(error) || !writes.every(({ makesRoom }) => makesRoom)) throw error
      commitBare(storage, changes)
    }
  }

  return {
    catchUp,
    revision,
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
        const text = escapeName(key) === escaped ? journals.read(storageKey) : null
        if (text != null) visit(parseStored(key, text))
      }
    },
    announceReset(prefix) {
      // The storage may be full even now.
      for (const text of [prefix, null]) attempt(() => write(storage, RESET, text))
    },
    commit(writes) {
      const all = writes.map(({ prefix, key: id, stored, replaced }): TextChange => {
        const key = prefix + escapeName(id)
        return { key, before: replaced?.text ?? null, after: journals.distinct(key, stored?.text ?? null) }
      })
      const changes = all.filter(({ before, after }) => before !== after)
      if (changes.length > 1) commitSeveral(changes, writes)
      else for (const { key, after } of changes) write(storage, key, after)
      races.age()
      all.forEach(({ key, after }, i) => races.wrote(key, after, writes[i]!))
    },
  }
}

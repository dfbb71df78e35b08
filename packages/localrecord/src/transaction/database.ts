import { messageOf, QuotaError, refuse, StorageUnavailableError } from '../errors.js'
import { ensure } from '../values/objects.js'
import { unescapeName } from '../stores/format.js'
import { notify, page } from './page.js'
import type { Store, Stored, StoreListener } from '../stores/store.js'
import { defaultStorage, isQuotaError, type WebStorage } from '../stores/web/web-storage.js'
import { webStore } from '../stores/web/web-store.js'

declare const documentBrand: unique symbol

/** A storage that is not Web Storage: the result of `yjsStorage`. */
export interface DocumentStorage {
  readonly [documentBrand]: true
}

/** Where a collection can keep its records. */
export type RecordStorage = WebStorage | DocumentStorage

/** One collection instance's picture of a space. */
export interface View {
  /** Looks for changes that fired no event. */
  verify(): void
  /** Shows a write of this page's. */
  show(key: string, stored: Stored | undefined): void
  /** Reads one record again, or all of them. */
  refresh(key?: string): void
  report(error: unknown): void
}

/** Turns whatever a storage threw into one of our errors. */
export function storageError(label: string, cause: unknown): Error {
  return isQuotaError(cause)
    ? new QuotaError(`${label}: the storage is full, so nothing was changed. Destroy some records to make room.`, {
        cause,
      })
    : new StorageUnavailableError(
        `${label}: the storage is unavailable (${messageOf(cause)}). Check isStorageAvailable(), and consider memoryStorage().`,
        { cause },
      )
}

export function guard<V>(label: string, act: () => V): V {
  try {
    return act()
  } catch (error) {
    throw storageError(label, error)
  }
}

/** What messages call a collection. */
export function labelOf(name: string): string {
  return name || 'LocalRecord'
}

/** One collection's part of a store, as this page sees it: what is stored, under what a transaction has written. */
export class Space {
  readonly store: Store
  readonly name: string
  readonly collection: string
  readonly label: string
  readonly staged = new Map<string, Stored | undefined>()
  // Weak, so that the instances left behind by hot reloads and tests can go.
  readonly #views = new Set<WeakRef<View>>()

  constructor(store: Store, name: string) {
    this.store = store
    this.name = name
    this.collection = unescapeName(name.split(':')[1]!)
    this.label = labelOf(this.collection)
  }

  attach(view: View): void {
    this.#views.add(new WeakRef(view))
  }

  tell(act: (view: View) => void): void {
    for (const reference of this.#views) {
      const view = reference.deref()
      if (view) act(view)
      else this.#views.delete(reference)
    }
  }

  revision(key: string): string | undefined {
    return guard(this.label, () => this.store.revision(this.name, key))
  }

  read(key: string): Stored | undefined {
    return this.staged.has(key) ? this.staged.get(key) : guard(this.label, () => this.store.read(this.name, key))
  }

  each(visit: (stored: Stored) => void): void {
    const { staged } = this
    guard(this.label, () =>
      this.store.each(this.name, (stored) => (staged.size && staged.has(String(stored.id))) || visit(stored)),
    )
    for (const stored of Array.from(staged.values())) if (stored) visit(stored)
  }

  /** Adds a write to the transaction in progress. `writer` has looked for a silent `clear()`, and shows it, by itself. */
  stage(key: string, stored: Stored | undefined, writer?: View): void {
    const { undo, spaces } = page.work!
    const { staged } = this
    if (!spaces.has(this)) {
      const [other = this] = spaces
      if (other.store !== this.store)
        refuse(
          this.label,
          `a transaction spans one storage, and ${other.label} is in another. Write to them separately.`,
        )
      this.tell((view) => view !== writer && view.verify())
      spaces.add(this)
      undo.push(() => spaces.delete(this))
    }
    const wasStaged = staged.has(key)
    const before = staged.get(key)
    undo.push(() => {
      if (wasStaged) staged.set(key, before)
      else staged.delete(key)
      // For a view that first read the key after this write.
      this.tell((view) => view.refresh(key))
    })
    staged.set(key, stored)
    this.tell((view) => view !== writer && view.show(key, stored))
  }
}

export interface Database {
  readonly store: Store
  space(name: string): Space
  /** Has every collection read the store again. */
  refresh(): void
}

export function openDatabase(open: (listener: StoreListener) => Store): Database {
  const spaces = new Map<string, Space>()
  const refresh = (): void => {
    for (const space of spaces.values()) space.tell((view) => view.refresh())
  }
  const store = open({
    changed(name, key, error) {
      spaces.get(name)?.tell((view) => {
        view.refresh(key)
        if (error) view.report(storageError(spaces.get(name)!.label, error))
      })
    },
    changedAll: refresh,
    settled: notify,
  })
  return { store, refresh, space: (name) => ensure(spaces, name, () => new Space(store, name)) }
}

/** The storage given, or else the default one. */
export function resolveStorage(storage: RecordStorage | undefined, label: string): RecordStorage {
  const found = storage ?? guard(label, defaultStorage)
  if (!found) throw storageError(label, 'there is no window.localStorage')
  return found
}

export function databaseOf(storage: RecordStorage | undefined, label: string): Database {
  const found = resolveStorage(storage, label)
  return ensure(page.databases, found, () => openDatabase((listener) => webStore(found as WebStorage, listener)))
}

import type { Fields } from '../values/encoding.js'
import type { Id } from '../values/objects.js'

/** A record as a store holds it. */
export interface Entry {
  readonly state?: undefined
  readonly id: Id
  /** How many migrations the fields have passed. */
  readonly version: number
  /** The place in creation order, which also tells a record from an earlier one with its id. 0 is a seed's own. */
  readonly order: number
  readonly fields: Fields
  /** How often each field was changed. A store merges by these. */
  readonly edits: Readonly<Record<string, number>>
  /** Changes made at later versions than `fields`, by version. Each applies once the migrations reach it. */
  readonly later?: Readonly<Record<number, Fields>>
  /** The whole entry as text. It changes whenever the entry does. */
  readonly text: string
}

/** A key that holds no usable record: a destroyed seed's marker, or damage. */
export interface Placeholder {
  readonly state: 'destroyed' | 'unreadable' | 'newer'
  readonly id: Id
  readonly text: string
}

export type Stored = Entry | Placeholder

/** One change in a commit. `space` is a collection's key prefix, and `key` a record's id as text. */
export interface Write {
  readonly space: string
  readonly key: string
  /** Undefined removes what is stored. */
  readonly stored: Stored | undefined
}

/** Where collections keep their records. A method that fails throws, and changes nothing. */
export interface Store {
  /** Whether other devices write here too, so that no lock can cover all writers. */
  readonly replicated?: boolean
  /** Drops what it remembers of this page's writes, after the app has changed the stored data by hand. */
  forget?(): void
  spaces(): string[]
  /** Visits all that a space holds, in any order. */
  each(space: string, visit: (stored: Stored) => void): void
  read(space: string, key: string): Stored | undefined
  /** The `text` that `read` would give, without the parsing. */
  revision(space: string, key: string): string | undefined
  /**
   * Applies all of the writes or none, even if the page dies halfway. A commit that `makesRoom` must work on a full
   * store, and there alone may give up that last promise.
   */
  commit(writes: readonly Write[], makesRoom: boolean): void
}

/** How a store tells of changes that were made elsewhere. */
export interface StoreListener {
  /** A record may have changed. `error` is trouble that the store met in handling it. */
  changed(space: string, key: string, error?: unknown): void
  /** Anything may have changed. */
  changedAll(): void
  /** The changes so far belong together, and subscribers may hear of them. */
  settled(): void
}

import type { Fields } from '../values/encoding.js'
import type { Id } from '../values/objects.js'

/** Takes fields from one version to a later one. Undefined if a migration drops the record. */
export type Migrate = (fields: Fields, from: number, to: number) => Fields | undefined

/** A record as a store holds it. */
export interface Entry {
  readonly state?: undefined
  readonly id: Id
  /** How many migrations the fields have passed. */
  readonly version: number
  /** The place in creation order. 0 is a seed's own. */
  readonly order: number
  readonly fields: Fields
  /** For each changed field, a count that rises with each change. Tabs merge by these. */
  readonly edits: Readonly<Record<string, number>>
  /** Changes made at later versions than `fields`, by version. Each applies once the migrations reach it. */
  readonly later?: Readonly<Record<number, Fields>>
  /** Set with `later`. Gives the fields at `version`, or undefined if the record is dropped. */
  readonly upgrade?: (migrate: Migrate, version: number, seed: Fields | undefined) => Fields | undefined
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

/** One change in a commit. `prefix` names a collection, and `key` is a record's id as text. */
export interface Write {
  readonly prefix: string
  readonly key: string
  /** Undefined removes what is stored. */
  readonly stored: Stored | undefined
  /** What the store held when the writer read it. */
  readonly replaced: Stored | undefined
  /** Whether it is part of a destroy, which must work on a full store. */
  readonly makesRoom: boolean
}

/** Marks the transaction of a `storage.commit`, whose writes to `store` go past its log, and are stored later. */
export interface Direct {
  readonly store: Store
  /** Called if they then cannot be stored: by a store that keeps them in memory, and by one that has taken them back. */
  readonly ifKeptInMemory: (() => void)[]
  readonly ifTakenBack: (() => void)[]
  /** Set for copies, which another tab may be making too. */
  isCopying?: true
  /** Set by a store that has dropped the copies, as another tab's came first. */
  isOvertaken?: true
}

/** Where collections keep their records. A method that fails throws, and changes nothing. */
export interface Store {
  /** Whether other devices write here too, so that no lock can cover all writers. */
  readonly replicated?: boolean
  /** Called before a read, to tell the listener of what the page may have missed. */
  catchUp?(): void
  /** Throws unless it can be written to. */
  requireOpen?(): void
  prefixes(): string[]
  /** Visits all that a collection holds, in any order. */
  each(prefix: string, visit: (stored: Stored) => void): void
  read(prefix: string, key: string): Stored | undefined
  /** The `text` that `read` would give, without the parsing. Only a store that can be cleared with no event has it. */
  revision?(prefix: string, key: string): string | undefined
  /**
   * Applies all of the writes or none, even if the page dies halfway. On a full store, and if every write
   * `makesRoom`, it may give up that last promise.
   */
  commit(writes: readonly Write[], direct?: Direct): void
  /** Called for a write that changes nothing. Throws unless what `read` gives is stored, or can be now. */
  requireStored?(prefix: string, key: string): void
  /** Tells other tabs and devices that the collections whose prefix starts this way were reset. It throws only if nothing was written. */
  announceReset(prefix: string): void
}

/** A store in IndexedDB. With no `announceReset`, it stores a transaction's resets as a part of its commit. */
export interface KeptStore extends Omit<Store, 'commit' | 'announceReset'> {
  commit(writes: readonly Write[], direct: Direct | undefined, resets: readonly string[]): void
  announceReset?(prefix: string): void
}

/** Takes a part of what a storage holds, in whatever form it is kept: text, bytes, or data with text in it. */
export type Visit = (stored: unknown) => void

/** How a store tells of changes that were made elsewhere. */
export interface StoreListener {
  /** A record may have changed. `error` is trouble in handling that, and `wasEmpty` says that the key held nothing before. */
  changed(prefix: string, key: string, news?: { error?: unknown; wasEmpty?: boolean }): void
  /** Anything may have changed. */
  changedAll(): void
  /** The collections whose prefix starts this way were reset, or may have been. */
  reset(prefix: string): void
  /** The changes so far belong together, and subscribers may hear of them. */
  settled(): void
}

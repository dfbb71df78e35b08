import type { Direct, Visit } from '../store.js'
import type { Connection, DatabaseLayout } from './connection.js'
import type { Log, LogEntry } from './log.js'

/** Where a storage keeps its data. */
export interface Layout extends DatabaseLayout {
  /** What the keys of its log start with, and the key and channel of its signals. */
  readonly logPrefix: string
  readonly signalKey: string
  /** The object store that keeps what was set aside. */
  readonly noteStore: string
}

/** What a storage does with its own changes. */
export interface Recorder<Change> {
  /** The changes that are neither in the log nor in the database, oldest first. */
  readonly unlogged: Set<Change>
  /** Whether the last write to the database failed. */
  readonly isFailing: boolean
  /** Puts back the entries whose keys a script has removed. Call it before a change that may build on them. It may throw. */
  restoreLog(): void
  /** Logs a change, which may take the place of unlogged ones. Throws if it does not fit. */
  append(change: Change, replaced?: readonly Change[]): void
  /** Sends a change straight to the database. */
  addUnlogged(change: Change): void
}

/** The data of a storage: all that the log, the connection and the life cycle need not know. */
export interface Contents<Change> {
  /** Whether the database needs a write, even with no change. */
  readonly needsUpkeep: boolean
  /** Whether a change can only be stored once all those before it are, so that each write must read the log first. */
  readonly needsWholeLog?: boolean
  encode(change: Change): string
  decode(payload: string): Change | undefined
  /** The database is connected to, and nothing is read yet. */
  start(recorder: Recorder<Change>, log: Log): void
  /** The database and the log are read. `isWhole` is false if the log has entries that only a later release can read. */
  loaded?(log: { isWhole: boolean }): void
  /** Takes in changes from the log, and gives those that are damaged. */
  takeIn(changes: readonly Change[]): Change[]
  /** Keeps a damaged entry, with the next write. */
  setAside(entry: LogEntry): void
  /** Takes in what other tabs have stored. */
  read(connection: Connection): Promise<void>
  /** Reads as `read` does, and stores the changes, in one transaction. */
  write(connection: Connection, changes: readonly Change[]): Promise<void>
  /** Visits all that it has read or taken in. Throws if it has passed something over. */
  scan(visit: Visit): void
  /** Settles as a `storage.commit` is to, given the flush that follows its transaction. */
  settle(direct: Direct, flushed: Promise<void>): Promise<void>
}

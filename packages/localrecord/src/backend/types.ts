import type { AnyCollection } from '../collection/any-collection.js'
import type { Attributes, Id } from '../values/objects.js'

/** A change that the server does not have. `previous` is its last row, and in `changes` a field that was removed is undefined. */
export type UnsentChange<T> = {
  readonly id: T extends { readonly id: infer I } ? I : Id
  readonly changes: Partial<T>
} & (
  | { readonly type: 'create'; readonly record: T; readonly previous: null }
  | { readonly type: 'update'; readonly record: T; readonly previous: T }
  | { readonly type: 'destroy'; readonly record: T; readonly previous: T }
)

/** What `push` is given. */
export type BackendChange<T> = UnsentChange<T> & {
  /** The same each time that this very request is sent. */
  readonly idempotencyKey: string
}

/** What `push` gives, unless it gives nothing, which accepts the change. To have it tried again, throw. */
export type PushAnswer = { readonly row: object } | { readonly rejected: unknown } | { readonly gone: true }

/** What `pull` gives: what has changed since the cursor, or the whole collection. */
export type PullAnswer =
  | {
      readonly rows: readonly object[]
      readonly destroyed?: readonly Id[] | undefined
      readonly cursor?: string | number | null | undefined
      /** Whether there is another page, which is then pulled at once. */
      readonly more?: boolean | undefined
    }
  | { readonly all: readonly object[]; readonly cursor?: string | number | null | undefined }

/** One collection, whose records are `T`, and its way to the server. */
export interface BackendConnection<T> {
  readonly collection: AnyCollection & { get(id: never): T }
  /** Sends one change. Without it, changes wait. */
  readonly push?:
    | ((change: BackendChange<T>, signal: AbortSignal) => PushAnswer | void | Promise<PushAnswer | void>)
    | undefined
  /** Fetches the server's rows. The first cursor is null. */
  readonly pull?:
    | ((cursor: string | number | null, signal: AbortSignal) => PullAnswer | Promise<PullAnswer>)
    | undefined
}

/** The options of `connectBackend`. */
export interface BackendOptions {
  /** The milliseconds between rounds, while nothing else calls for one. The default is 30,000. */
  readonly pullEvery?: number | undefined
  /** The milliseconds after which a request is aborted. The default is 30,000. */
  readonly timeout?: number | undefined
  /** Records that were stored before the first connection are sent as creates. With `'drop'`, the first pull replaces them. */
  readonly existing?: 'send' | 'drop' | undefined
  /** Told of a row or a stored change that cannot be used. The default is the collection's `onError`. */
  readonly onError?: ((error: unknown) => void) | undefined
}

/** A record whose changes the server does not have yet. `collection` is a name. */
export interface PendingChange {
  readonly type: 'create' | 'update' | 'destroy'
  readonly collection: string
  readonly id: Id
}

/** A record whose change the server has refused. */
export interface RejectedChange extends PendingChange {
  /** What `push` gave as `rejected`, or `'gone'`. */
  readonly reason: unknown
}

/** How a backend stands. It is the result of `useBackend`. */
export interface BackendState {
  /** Oldest first. The array stays the same one until it changes. */
  readonly pending: readonly PendingChange[]
  readonly rejected: readonly RejectedChange[]
  /** Of this tab's rounds. */
  readonly status: 'idle' | 'syncing' | 'failing'
  /** Why this tab's last round failed, or null. */
  readonly error: Error | null
  /** When any tab last pulled every collection to its end, in milliseconds. Null until then. */
  readonly lastPulledAt: number | null
}

/** The result of `connectBackend`. */
export interface Backend extends BackendState {
  /** Runs rounds by itself from now on. On a server it does nothing. */
  readonly start: () => void
  /** Ends that, and aborts the round in progress. Changes are still recorded. */
  readonly stop: () => void
  /** Runs one round: pushes all, then pulls. Rejects with the first thing that failed. */
  readonly sync: () => Promise<void>
  /** A record's pending or rejected changes as one, or null. It has the record even after a destroy, to name it to the user. */
  readonly changeOf: <T = Attributes>(
    collection: (AnyCollection & { get(id: never): T }) | string,
    id: Id,
  ) => UnsentChange<T> | null
  /** Makes a rejected change pending again, to go under a new key. Takes a collection or its name. */
  readonly retry: (collection: AnyCollection | string, id: Id) => Promise<void>
  /** Gives up a record's changes, with the cascade of its destroy, and shows the server's version. */
  readonly discard: (collection: AnyCollection | string, id: Id) => Promise<void>
  /** Calls `listener` when its state may have changed. Returns the function that stops it. */
  readonly subscribe: (listener: () => void) => () => void
}

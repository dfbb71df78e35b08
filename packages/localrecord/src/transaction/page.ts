import type { Direct, Store, Stored, Write } from '../stores/store.js'
import type { Attributes } from '../values/objects.js'
import { pageWide } from './page-wide.js'

/** What a commit needs of a `WriteBuffer`. */
interface Buffer {
  readonly store: Store
  readonly collection: string
  readonly label: string
  /** The last write to each key. */
  readonly staged: Map<string, StagedWrite>
}

export interface StagedWrite extends Write {
  readonly buffer: Buffer
  /** The collection instance that made it, if one did. */
  readonly writer: object | undefined
  /** What the key held just before, which may itself be staged. */
  readonly previous: Stored | undefined
}

export interface Transaction {
  /** In the order made. They all go to one store. */
  readonly writes: StagedWrite[]
  /** What reverses each step so far, oldest first. */
  readonly rollbacks: (() => void)[]
  /** The collections that are reset, each by the start of its prefix. No undo may reach past that. */
  resets?: { readonly store: Store; readonly prefix: string }[]
  /** What its last update or upsert was given. */
  changes?: Attributes
  direct?: Direct
  /** Whether a destroy is in progress, so that what it changes counts as making room. */
  isDestroying?: boolean | undefined
}

export interface Notifier {
  takeNotification(): () => void
}

interface Page {
  transaction?: Transaction | undefined
  /** Called with each transaction just before it is stored, and may add writes to it. If it throws, nothing is stored. */
  beforeCommit?: (transaction: Transaction) => void
  /** Those that have something to pass on once no transaction is in progress. */
  readonly notifiers: Set<Notifier>
  /** Called with each transaction once it is stored, before any subscriber, and with resets made elsewhere. They must not throw. */
  readonly commitListeners: Set<(transaction: Transaction) => void>
  /** Notifications waiting their turn. */
  readonly queue: (() => void)[]
}

export const page: Page = /* @__PURE__ */ pageWide<Page>('page', {
  notifiers: new Set(),
  commitListeners: new Set(),
  queue: [],
})

/** Calls the subscribers with the changes so far. What a subscriber writes in turn comes after the current round. */
export function notify(): void {
  const { queue, notifiers, transaction } = page
  if (transaction || !notifiers.size) return
  const isIdle = !queue.length
  for (const notifier of notifiers) queue.push(notifier.takeNotification())
  notifiers.clear()
  if (!isIdle) return
  try {
    for (const notification of queue) notification()
  } finally {
    queue.length = 0
  }
}

import type { Database, Space } from './database.js'

/** A transaction in progress. */
export interface Work {
  /** What reverses each step so far, oldest first. */
  readonly undo: (() => void)[]
  /** The spaces written to. They all belong to one database. */
  readonly spaces: Set<Space>
}

interface Page {
  /** By the object given as the `storage` option. */
  readonly databases: WeakMap<object, Database>
  /** The views with changes that no commit has closed yet. */
  readonly unsealed: Set<{ seal(): () => void }>
  /** Notifications waiting their turn. */
  readonly queue: (() => void)[]
  work?: Work | undefined
}

/** What a key of this name holds may change only together with the number in it. */
export function pageWide<V>(name: string, initial: V): V {
  // On the global object, so that two copies of the library agree, as after a hot reload.
  return ((globalThis as Record<symbol, unknown>)[Symbol.for(`localrecord.1.${name}`)] ??= initial) as V
}

export const page: Page = /* @__PURE__ */ pageWide<Page>('page', {
  databases: new WeakMap(),
  unsealed: new Set(),
  queue: [],
})

/** Tells subscribers of the changes so far. What a subscriber writes in turn is told after the current round. */
export function notify(): void {
  const { queue, unsealed, work } = page
  if (work || !unsealed.size) return
  const isIdle = !queue.length
  for (const view of unsealed) queue.push(view.seal())
  unsealed.clear()
  if (!isIdle) return
  try {
    for (const tell of queue) tell()
  } finally {
    queue.length = 0
  }
}

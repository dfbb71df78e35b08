import { attempt, StorageUnavailableError } from '../errors.js'
import type { LifeCycle, Stage } from '../stores/indexeddb/life-cycle.js'
import type { Direct, KeptStore, Store } from '../stores/store.js'
import { page } from '../transaction/page.js'

const NOT_OPEN = 'it is not open. Await storage.open() in the browser first'

const REFUSALS: Record<Exclude<Stage, 'open'>, string> = {
  unopened: NOT_OPEN,
  opening: NOT_OPEN,
  failed: 'it could not be opened. storage.open() gives the reason',
  closed: 'it was closed',
  erased: 'it was erased',
}

export function requireOpen({ name, stage }: LifeCycle): void {
  if (stage !== 'open') throw new StorageUnavailableError(`${name}: ${REFUSALS[stage]}.`)
}

/** Shows a store only while it has data to show, and lets nothing be written to it unless it is open. */
export function gated(store: KeptStore, life: LifeCycle): Store {
  const isShown = (): boolean => {
    if (life.hasOpened && life.stage !== 'erased') return true
    // A write or an export must not take the seeds for the user's data.
    if (page.transaction) requireOpen(life)
    return false
  }
  const ownCommit = (): Direct | undefined =>
    page.transaction?.direct?.store === gate ? page.transaction.direct : undefined
  const gate: Store = {
    replicated: !!store.replicated,
    requireOpen: () => requireOpen(life),
    catchUp: () => void isShown(),
    prefixes: () => (isShown() ? store.prefixes() : []),
    read: (prefix, key) => (isShown() ? store.read(prefix, key) : undefined),
    each(prefix, visit) {
      if (isShown()) store.each(prefix, visit)
    },
    requireStored(prefix, key) {
      // A `commit` waits until all is stored.
      if (life.stage === 'open' && !ownCommit()) store.requireStored?.(prefix, key)
    },
    announceReset(prefix) {
      if (life.stage !== 'open') return
      if (store.announceReset) return store.announceReset(prefix)
      // With nothing to remove, it has made no commit.
      const commit = (): void => store.commit([], ownCommit(), [prefix])
      const written = page.transaction!.writes[0]?.buffer.store
      if (!written) commit()
      // What it wrote to another storage is stored already, so it must not throw.
      else if (written !== gate) attempt(commit)
    },
    commit(writes, direct) {
      requireOpen(life)
      const resets = page.transaction?.resets?.flatMap((reset) => (reset.store === gate ? reset.prefix : [])) ?? []
      store.commit(writes, direct?.store === gate ? direct : undefined, resets)
    },
  }
  return gate
}

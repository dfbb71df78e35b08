import { pageWide } from './page-wide.js'
import { page, type StagedWrite } from './page.js'
import { atomically } from './transaction.js'

/** The writes that no user asked for, which no undo history records. */
export const automaticWrites: WeakSet<StagedWrite> = /* @__PURE__ */ pageWide(
  'automatic',
  /* @__PURE__ */ new WeakSet(),
)

/** Runs `act` as a transaction, and adds its writes to `marked`. */
export function markWrites<R>(marked: WeakSet<StagedWrite>, act: () => R): R {
  return atomically(() => {
    const { writes } = page.transaction!
    const start = writes.length
    const result = act()
    for (const write of writes.slice(start)) marked.add(write)
    return result
  })
}

export function automatically<R>(act: () => R): R {
  return markWrites(automaticWrites, act)
}

import { pageWide } from './page-wide.js'
import { page, type StagedWrite } from './page.js'
import { atomically } from './transaction.js'

/** The writes that no user asked for, which no undo history records. */
export const automaticWrites: WeakSet<StagedWrite> = /* @__PURE__ */ pageWide(
  'automatic',
  /* @__PURE__ */ new WeakSet(),
)

export function automatically<R>(act: () => R): R {
  return atomically(() => {
    const { writes } = page.transaction!
    const start = writes.length
    const result = act()
    for (const write of writes.slice(start)) automaticWrites.add(write)
    return result
  })
}

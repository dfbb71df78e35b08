import { applyUpdate, type Doc, mergeUpdates, transact } from 'yjs'

/** Yjs takes quadratic time to merge many updates at once. */
const MERGED_AT_ONCE = 16

export function mergeAll(updates: Uint8Array[]): Uint8Array {
  if (updates.length <= MERGED_AT_ONCE) return mergeUpdates(updates)
  const merged: Uint8Array[] = []
  for (let at = 0; at < updates.length; at += MERGED_AT_ONCE)
    merged.push(mergeUpdates(updates.slice(at, at + MERGED_AT_ONCE)))
  return mergeAll(merged)
}

/** Applies updates as one transaction, and gives those that are no updates. */
export function applyAll(doc: Doc, updates: readonly Uint8Array[], origin: unknown): Uint8Array[] {
  const damaged: Uint8Array[] = []
  const isLocal = false
  const apply = (): void => {
    for (const update of updates) {
      try {
        applyUpdate(doc, update)
      } catch {
        damaged.push(update)
      }
    }
  }
  if (updates.length) transact(doc, apply, origin, isLocal)
  return damaged
}

/**
 * Yjs makes a transaction's update only if the document has a listener for it then. This gives it one, except for the
 * transactions of `skipped`: opening would otherwise encode again all that it has just read.
 */
export function askForUpdates(doc: Doc, skipped: unknown): void {
  const listener = (): void => {}
  doc.on('afterTransactionCleanup', ({ origin }) => {
    if (origin === skipped) doc.off('update', listener)
    else doc.on('update', listener)
  })
}

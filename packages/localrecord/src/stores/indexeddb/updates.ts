import {
  applyUpdate,
  decodeStateVector,
  type Doc,
  encodeStateVector,
  mergeUpdates,
  parseUpdateMeta,
  transact,
} from 'yjs'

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

function variableLength(number: number): number[] {
  return number < 128 ? [number] : [128 + (number % 128), ...variableLength(Math.floor(number / 128))]
}

/** An update which says that a client's changes from one clock to another were garbage-collected. */
function collected(client: number, from: number, to: number): Uint8Array {
  const [clients, structs, garbage, deletions] = [1, 1, 0, 0]
  return Uint8Array.from([clients, structs, client, from, garbage, to - from, deletions].flatMap(variableLength))
}

/**
 * Yjs applies a page's updates only in an unbroken run, so a damaged one would hold back all that follow it.
 * This fills each gap before one of `updates`, which are in the order written, and gives what it filled them with.
 */
export function closeGaps(doc: Doc, updates: readonly Uint8Array[], origin: unknown): Uint8Array[] {
  const fillers: Uint8Array[] = []
  for (const update of updates) {
    const reached = decodeStateVector(encodeStateVector(doc))
    for (const [client, start] of parseUpdateMeta(update).from) {
      const end = reached.get(client) ?? 0
      if (end >= start) continue
      fillers.push(collected(client, end, start))
      applyAll(doc, [fillers.at(-1)!, update], origin)
    }
  }
  return fillers
}

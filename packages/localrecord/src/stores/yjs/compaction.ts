import { type Doc, iterateDeletedStructs, Item, type Transaction } from 'yjs'

const MOST_ROWS = 200
/** The document is stored afresh when this share of the rows, and at least so many bytes, is added or dead. */
const MOST_SHARE = 0.25
const LEAST_BYTES = 64 * 1024

const sum = (sizes: readonly number[]): number => sizes.reduce((total, size) => total + size, 0)
const isMuchOf = (bytes: number, whole: number): boolean => bytes > Math.max(whole * MOST_SHARE, LEAST_BYTES)

/** Whether rows of these sizes in bytes, oldest first, are worth replacing by the whole document. */
export function isWorthSnapshot(sizes: readonly number[], deadBytes: number): boolean {
  const [first = 0, ...later] = sizes
  return isMuchOf(sum(later), first) || isMuchOf(deadBytes, sum(sizes))
}

/** How many of the newest rows to merge into one: none, or as many as frees a row for the fewest bytes written. */
export function rowsToMerge(sizes: readonly number[]): number {
  if (sizes.length < MOST_ROWS) return 0
  let best = { count: 0, cost: Infinity }
  for (let count = 2, bytes = sizes.at(-1)!; count < sizes.length; count++) {
    bytes += sizes.at(-count)!
    const cost = bytes / (count - 1)
    if (cost <= best.cost) best = { count, cost }
  }
  return best.count
}

function bytesOf(value: unknown): number {
  return typeof value === 'string' || value instanceof Uint8Array ? value.length : 1
}

/** Tells `listener` about how many bytes each transaction deletes, which the rows hold until the next snapshot. */
export function countDeadBytes(doc: Doc, listener: (bytes: number, origin: unknown) => void): void {
  doc.on('afterTransaction', (transaction: Transaction) => {
    // Such a document keeps them in a snapshot too.
    if (!doc.gc) return
    let bytes = 0
    iterateDeletedStructs(transaction, transaction.deleteSet, (struct) => {
      // An undo manager keeps what it may bring back.
      if (struct instanceof Item && !struct.keep) bytes += sum(struct.content.getContent().map(bytesOf))
    })
    listener(bytes, transaction.origin)
  })
}

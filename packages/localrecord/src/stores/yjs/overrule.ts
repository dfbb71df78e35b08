// The original of a salvaged value wins over its copy, and so over all that a user has since made of the copy. To keep
// that, a user's write first puts a deletion in the copy's place, by a client that wins over the original.
import { ContentDeleted, createID, type Doc, getState, Item, type Transaction } from 'yjs'
import { ensure } from '../../values/objects.js'
import { isLosing, newWinningClient } from './clients.js'
import type { PlannedWrite } from './yjs-store.js'

const winningClients = new WeakMap<Transaction, number>()

/** The keys of a write that hold a salvaged copy. */
export function copiesUnder(doc: Doc, { prefix, changes }: PlannedWrite): string[] {
  if (!doc.store.pendingStructs) return []
  const items = doc.getMap(prefix)._map
  return changes.map(([mapKey]) => mapKey).filter((mapKey) => isLosing(items.get(mapKey)?.id.client ?? Infinity))
}

export function overruleOriginals(transaction: Transaction, write: PlannedWrite): void {
  const { doc } = transaction
  for (const mapKey of copiesUnder(doc, write)) {
    const map = doc.getMap(write.prefix)
    const copy = map._map.get(mapKey)!
    const client = ensure(winningClients, transaction, () => newWinningClient(doc))
    const id = createID(client, getState(doc.store, client))
    new Item(id, copy, copy.origin, null, null, map, mapKey, new ContentDeleted(1)).integrate(transaction, 0)
  }
}

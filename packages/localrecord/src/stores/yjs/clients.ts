// Which Yjs client makes a change. Of two changes to a key that did not see each other, the higher client's wins.
import { Doc, getState } from 'yjs'
import { hashText } from '../../values/equal.js'
import type { PlannedWrite } from './yjs-store.js'

const ALL = 2 ** 32
/** So many ids at each end are kept for clients that must lose, and that must win. */
const RESERVED = 2 ** 24

function unused(doc: Doc, lowest: number, count: number): number {
  const client = lowest + (new Doc().clientID % count)
  return getState(doc.store, client) ? unused(doc, lowest, count) : client
}

export const newClient = (doc: Doc): number => unused(doc, RESERVED, ALL - 2 * RESERVED)
export const newLosingClient = (doc: Doc): number => unused(doc, 0, RESERVED)
export const newWinningClient = (doc: Doc): number => unused(doc, ALL - RESERVED, RESERVED)
export const isLosing = (client: number): boolean => client < RESERVED

/**
 * A client for each prefix, which is the same wherever the same writes are made over the same keys. Two tabs' moves
 * are then one change to Yjs. As two, either could win over what a user has since made of the other.
 */
export function clientsOfMove(doc: Doc, planned: readonly PlannedWrite[]): Map<string, number> {
  const hashes = new Map<string, number>()
  for (const { prefix, changes } of planned) {
    const items = doc.getMap(prefix)._map
    const made = changes.map((change) => [change, items.get(change[0])?.lastId])
    hashes.set(prefix, hashText(JSON.stringify([hashes.get(prefix) ?? prefix, made])))
  }
  const clientFor = (hash: number): number => (getState(doc.store, RESERVED + hash) ? newClient(doc) : RESERVED + hash)
  return new Map(Array.from(hashes, ([prefix, hash]) => [prefix, clientFor(hash)]))
}

/** Runs `act` as another client. The document's own id must last, as a provider's presence goes by it. */
export function asClient(doc: Doc, client: number, act: () => void): void {
  const { clientID } = doc
  doc.clientID = client
  try {
    act()
  } finally {
    doc.clientID = clientID
  }
}

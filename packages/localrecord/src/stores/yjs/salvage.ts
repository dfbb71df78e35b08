// Yjs holds back all of a client's changes that follow a missing one. This makes them again, where it can tell how.
// If the missing one comes after all, the originals win over these copies, unless a user has changed them.
import {
  AbstractType,
  compareIDs,
  decodeUpdateV2,
  type Doc,
  findRootTypeKey,
  getItem,
  getState,
  type ID,
  isDeleted,
  Item,
} from 'yjs'
import { prefixOf } from '../format.js'
import { asClient, newLosingClient } from './clients.js'

/** A key of a collection's map, and the last change under it that the document had when the waiting ones were made. */
interface Place {
  readonly prefix: string
  readonly mapKey: string
  readonly after: ID | null
}

const textOf = ({ client, clock }: ID): string => `${client} ${clock}`

/** Only the first change under a key names the key. Each other names the one before it, which may be the missing one. */
function placeOf(doc: Doc, item: Item, waiting: ReadonlyMap<string, Item>): Place | undefined {
  let first = item
  while (first.origin && waiting.has(textOf(first.origin))) first = waiting.get(textOf(first.origin))!
  const after = first.origin
  if (after && after.clock >= getState(doc.store, after.client)) return undefined
  const { parent, parentSub: mapKey } = after ? getItem(doc.store, after) : first
  const isRoot = parent instanceof AbstractType && !parent.parent
  const prefix: unknown = isRoot ? findRootTypeKey(parent) : parent
  return typeof prefix === 'string' && prefixOf(prefix) === prefix && mapKey ? { prefix, mapKey, after } : undefined
}

/** Sets again each value of a record that waits for a missing change. Gives whether there was any. */
export function salvage(doc: Doc): boolean {
  const { pendingStructs, pendingDs } = doc.store
  if (!pendingStructs) return false
  const items = decodeUpdateV2(pendingStructs.update).structs.filter((struct) => struct instanceof Item)
  const waiting = new Map(items.map((item) => [textOf(item.lastId), item]))
  const deletions = pendingDs && decodeUpdateV2(pendingDs).ds
  const values = items.flatMap((item) => {
    const value: unknown = item.content.getContent().at(-1)
    const isLive = (typeof value === 'string' || value === true) && !(deletions && isDeleted(deletions, item.lastId))
    const place = isLive && placeOf(doc, item, waiting)
    // A key that has changed since holds a later write, or the copy of an earlier opening.
    const isUnchanged =
      place && compareIDs(doc.getMap(place.prefix)._map.get(place.mapKey)?.lastId ?? null, place.after)
    return isUnchanged ? [{ place, value }] : []
  })
  const setAll = (): void => {
    for (const { place, value } of values) doc.getMap(place.prefix).set(place.mapKey, value)
  }
  if (values.length) doc.transact(() => asClient(doc, newLosingClient(doc), setAll))
  return values.length > 0
}

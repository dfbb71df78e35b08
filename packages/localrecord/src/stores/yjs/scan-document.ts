import type { Doc } from 'yjs'
import { prefixOf } from '../format.js'
import type { Visit } from '../store.js'
import { RecordMap } from './record-map.js'

/** Visits what a document holds now. Its encoded state would also have the keys of destroyed records, and replaced values. */
export function scanDocument(doc: Doc, visit: Visit): void {
  const collections = new Set<unknown>()
  for (const name of doc.share.keys()) {
    if (prefixOf(name) !== name) continue
    const map = doc.getMap(name)
    const records = new RecordMap(map)
    collections.add(map)
    for (const key of records.keys()) [key, records.read(key)?.text].forEach(visit)
  }
  // The app's own types, such as an editor's text.
  for (const structs of doc.store.clients.values()) {
    for (const item of structs)
      if ('content' in item && !item.deleted && !collections.has(item.parent))
        [item.parentSub, item.content].forEach(visit)
  }
  // What waits for an update that has not come yet.
  visit(doc.store.pendingStructs?.update)
}

import type { AbstractType, Doc } from 'yjs'
import { prefixOf } from '../format.js'
import type { Visit } from '../store.js'
import { RecordMap } from './record-map.js'

/** Edits and formats cut a text into pieces anywhere. */
function charactersOf(text: AbstractType<unknown>): string {
  let characters = ''
  for (let item = text._start; item; item = item.right)
    if (!item.deleted && 'str' in item.content) characters += item.content.str as string
  return characters
}

/** Visits what a document holds now. Its encoded state would also have the keys of destroyed records, and replaced values. */
export function scanDocument(doc: Doc, visit: Visit): void {
  const collections = new Set<unknown>()
  for (const name of doc.share.keys()) {
    if (prefixOf(name) !== name) continue
    const map = doc.getMap(name)
    const records = new RecordMap(map)
    collections.add(map)
    for (const key of records.keys()) {
      const stored = records.read(key)
      visit(key)
      // Of a record that cannot be read, it is not known which values count.
      if (stored?.state) records.valuesOf(key).forEach(visit)
      else visit(stored?.text)
    }
  }
  // The app's own types, such as an editor's text.
  const texts = new Set<AbstractType<unknown>>()
  for (const item of [...doc.store.clients.values()].flat()) {
    if (!('content' in item) || item.deleted || collections.has(item.parent)) continue
    visit(item.parentSub)
    if ('str' in item.content) texts.add(item.parent as AbstractType<unknown>)
    else visit(item.content)
  }
  for (const text of texts) visit(charactersOf(text))
  // What waits for an update that has not come yet.
  visit(doc.store.pendingStructs?.update)
}

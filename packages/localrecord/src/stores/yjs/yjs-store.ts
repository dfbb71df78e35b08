import type { Doc, Transaction, YMapEvent } from 'yjs'
import { prefixOf } from '../format.js'
import type { Store, StoreListener } from '../store.js'
import { ensure } from '../../values/objects.js'
import { RecordMap, recordKeyOf } from './record-map.js'

/** The origin of our transactions, for `Y.UndoManager` and other listeners on the document. */
const ORIGIN = 'localrecord'

/** Keeps each collection in a top-level map of the document, named by its prefix. */
export function yjsStore(doc: Doc, listener: StoreListener): Store {
  const maps = new Map<string, RecordMap>()
  const touched: [prefix: string, key: string][] = []

  const open = (prefix: string): RecordMap =>
    ensure(maps, prefix, () => {
      const map = doc.getMap(prefix)
      const records = new RecordMap(map)
      map.observe((event: YMapEvent<unknown>, { origin, local }: Transaction) => {
        if (local && origin === ORIGIN) return
        const mapKeys = [...(event.keysChanged as Set<unknown>)].filter((key) => typeof key === 'string')
        for (const mapKey of mapKeys) records.notice(mapKey)
        for (const key of new Set(mapKeys.map(recordKeyOf))) touched.push([prefix, key])
      })
      return records
    })

  // After every map's observer, so that a transaction across collections shows whole.
  doc.on('afterTransaction', () => {
    if (!touched.length) return
    for (const [prefix, key] of touched.splice(0)) listener.changed(prefix, key)
    listener.settled()
  })

  return {
    replicated: true,
    prefixes: () => [...doc.share.keys()].filter((name) => prefixOf(name) === name),
    read: (prefix, key) => open(prefix).read(key),
    revision: (prefix, key) => open(prefix).read(key)?.text,
    each(prefix, visit) {
      const records = open(prefix)
      for (const key of records.keys()) {
        const stored = records.read(key)
        if (stored) visit(stored)
      }
    },
    commit(writes) {
      if (doc.isDestroyed) throw new Error('its Y.Doc was destroyed')
      // Yjs cannot roll back, so whatever can throw comes first.
      for (const { prefix } of writes) open(prefix)
      let isWritten = false
      try {
        doc.transact(() => {
          for (const { prefix, key, stored } of writes) open(prefix).write(key, stored)
          isWritten = true
        }, ORIGIN)
      } catch (error) {
        // A provider's listener threw. The write is in the document all the same.
        if (!isWritten || !writes[0]) throw error
        listener.changed(writes[0].prefix, writes[0].key, { error })
      }
    },
  }
}

import type { Doc, Transaction, YMapEvent } from 'yjs'
import { ensure } from '../../values/objects.js'
import { prefixOf } from '../format.js'
import type { Store, StoreListener } from '../store.js'
import { watchHealth } from './document-health.js'
import { recordKeyOf } from './layout.js'
import { type MapChange, RecordMap } from './record-map.js'

/** The origin of our transactions, for `Y.UndoManager` and other listeners on the document. */
const ORIGIN = 'localrecord'

/** The map in which a reset sets and deletes its prefix at once, for other documents' observers alone. */
const RESETS = 'localrecord%resets'

/** What one write will do to one map of the document. */
export interface PlannedWrite {
  readonly prefix: string
  readonly changes: readonly MapChange[]
}

/** How a document is kept, where the library does that itself. */
export interface Keeper {
  /** Called before the document is changed. It refuses the commit by throwing. */
  prepare(planned: readonly PlannedWrite[]): void
  /** Called with each update of the document, whoever made it. */
  keep(update: Uint8Array, origin: unknown): void
}

/** Keeps each collection in a top-level map of the document, named by its prefix. */
export function yjsStore(doc: Doc, listener: StoreListener, keeper?: Keeper): Store {
  const maps = new Map<string, RecordMap>()
  const touched: [prefix: string, key: string][] = []
  let hasHeardReset = false
  const requireHealthy = watchHealth(doc, keeper && ((update, origin) => keeper.keep(update, origin)))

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

  const resets = doc.getMap(RESETS)
  resets.observe(({ keysChanged }: YMapEvent<unknown>, { origin, local }: Transaction) => {
    if (local && origin === ORIGIN) return
    for (const prefix of keysChanged as Set<unknown>) listener.reset(String(prefix))
    hasHeardReset = true
  })

  // After every map's observer, so that a transaction across collections shows whole.
  doc.on('afterTransaction', () => {
    if (!touched.length && !hasHeardReset) return
    hasHeardReset = false
    for (const [prefix, key] of touched.splice(0)) listener.changed(prefix, key)
    listener.settled()
  })

  return {
    replicated: true,
    prefixes: () => [...doc.share.keys()].filter((name) => prefixOf(name) === name),
    read: (prefix, key) => open(prefix).read(key),
    each(prefix, visit) {
      const records = open(prefix)
      for (const key of records.keys()) {
        const stored = records.read(key)
        if (stored) visit(stored)
      }
    },
    announceReset(prefix) {
      try {
        doc.transact(() => {
          resets.set(prefix, true)
          resets.delete(prefix)
        }, ORIGIN)
      } catch {
        // A provider's listener threw, which the next write reports.
      }
    },
    commit(writes) {
      requireHealthy()
      // Yjs cannot roll back, so whatever can throw comes first.
      const planned = writes.map((write) => ({ prefix: write.prefix, changes: open(write.prefix).plan(write) }))
      keeper?.prepare(planned)
      let isWritten = false
      try {
        doc.transact(() => {
          for (const { prefix, changes } of planned) open(prefix).apply(changes)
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

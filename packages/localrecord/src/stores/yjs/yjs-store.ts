import type { Doc, Transaction, YMapEvent } from 'yjs'
import { attempt } from '../../errors.js'
import { ensure } from '../../values/objects.js'
import { prefixOf } from '../format.js'
import type { Direct, Store, StoreListener } from '../store.js'
import { watchHealth } from './document-health.js'
import { recordKeyOf } from './layout.js'
import { type MapChange, RecordMap } from './record-map.js'

/** The origin of our transactions, for `Y.UndoManager` and other listeners on the document. */
const ORIGIN = 'localrecord'
/** To undo a move's copies would leave the records nowhere. */
const MOVE_ORIGIN = 'localrecord move'

const isOwn = ({ origin, local }: Transaction): boolean => local && (origin === ORIGIN || origin === MOVE_ORIGIN)

/** The map in which a reset sets and deletes its prefix at once, for other documents' observers alone. */
const RESETS = 'localrecord%resets'

export interface RecordKey {
  readonly prefix: string
  readonly key: string
}

/** What one write will do to one map of the document. */
export interface PlannedWrite extends RecordKey {
  readonly changes: readonly MapChange[]
}

export type Through = (write: PlannedWrite, change: () => void, transaction: Transaction) => void

/** How a document is kept, where the library does that itself. */
export interface Keeper {
  /**
   * Called before the document is changed. It refuses the commit by throwing, or gives the function through which
   * each write is made, inside the Yjs transaction.
   */
  prepare(planned: readonly PlannedWrite[], direct: Direct | undefined): Through
  /** Throws unless these writes' records, as they stand, will outlive the page. */
  secure(planned: readonly PlannedWrite[]): void
  /** Called with each update of the document, whoever made it. */
  keep(update: Uint8Array, transaction: Transaction): void
}

/** Keeps each collection in a top-level map of the document, named by its prefix. */
export function yjsStore(doc: Doc, listener: StoreListener, keeper?: Keeper): Store {
  const maps = new Map<string, RecordMap>()
  const touched: [prefix: string, key: string][] = []
  let hasNews = false
  const requireHealthy = watchHealth(doc, keeper && ((update, transaction) => keeper.keep(update, transaction)))

  const open = (prefix: string): RecordMap =>
    ensure(maps, prefix, () => {
      const map = doc.getMap(prefix)
      const records = new RecordMap(map)
      map.observe((event: YMapEvent<unknown>, transaction: Transaction) => {
        if (isOwn(transaction)) return
        const mapKeys = [...(event.keysChanged as Set<unknown>)].filter((key) => typeof key === 'string')
        for (const mapKey of mapKeys) records.notice(mapKey)
        for (const key of new Set(mapKeys.map(recordKeyOf))) touched.push([prefix, key])
      })
      return records
    })

  const resets = doc.getMap(RESETS)
  resets.observe(({ keysChanged }: YMapEvent<unknown>, transaction: Transaction) => {
    if (isOwn(transaction)) return
    for (const prefix of keysChanged as Set<unknown>) listener.reset(String(prefix))
    hasNews = true
  })

  // After every map's observer, so that a transaction across collections shows whole.
  doc.on('afterTransaction', () => {
    hasNews ||= touched.length > 0
    for (const [prefix, key] of touched.splice(0)) listener.changed(prefix, key)
  })

  // Any earlier, and Yjs would put a part of what a subscriber writes into the update that it answers.
  doc.on('afterAllTransactions', () => {
    if (!hasNews) return
    hasNews = false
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
    requireStored: (prefix, key) => keeper?.secure([{ prefix, key, changes: [] }]),
    announceReset(prefix) {
      const setAndDelete = (): void => {
        resets.set(prefix, true)
        resets.delete(prefix)
      }
      // A provider's listener may throw, which the next write reports.
      attempt(() => doc.transact(setAndDelete, ORIGIN))
    },
    commit(writes, direct) {
      requireHealthy()
      // Yjs cannot roll back, so whatever can throw comes first.
      const planned = writes.map((write) => ({
        prefix: write.prefix,
        key: write.key,
        changes: open(write.prefix).plan(write),
      }))
      const through = keeper?.prepare(planned, direct)
      let isWritten = false
      const changeAll = (transaction: Transaction): void => {
        for (const write of planned) {
          const change = (): void => open(write.prefix).apply(write.changes)
          if (through) through(write, change, transaction)
          else change()
        }
        isWritten = true
      }
      try {
        doc.transact(changeAll, direct?.isCopying ? MOVE_ORIGIN : ORIGIN)
      } catch (error) {
        // A provider's listener threw. The write is in the document all the same.
        if (!isWritten || !writes[0]) throw error
        listener.changed(writes[0].prefix, writes[0].key, { error })
      }
    },
  }
}

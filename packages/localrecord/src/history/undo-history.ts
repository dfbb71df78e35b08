import { openCollection } from '../collection/sources.js'
import type { StoredTable } from '../collection/stored-table.js'
import { QuotaError, refuse, StorageUnavailableError } from '../errors.js'
import type { Store } from '../stores/store.js'
import { automaticWrites } from '../transaction/automatic.js'
import { type Notifier, notify, page, type StagedWrite, type Transaction } from '../transaction/page.js'
import { atomically, requireSynchronous, type Synchronous } from '../transaction/transaction.js'
import type { AnyCollection } from '../transfer/collections.js'
import { isArray, isFunction, isObject, isPlain } from '../values/objects.js'
import { type Delta, mergeDeltas } from './delta.js'
import { deltasOf } from './recording.js'
import { type HistoryChange, revert } from './revert.js'
import { Traces } from './traces.js'

/** The options of `undoHistory`. */
export interface UndoOptions {
  /** How many steps are kept. The default is 100. */
  readonly limit?: number | undefined
  /** Updates of the same fields of one record within this many milliseconds are one step. The default is 0: none are. */
  readonly mergeWithin?: number | undefined
}

/** The result of `undoHistory`. */
export interface UndoHistory {
  readonly canUndo: boolean
  readonly canRedo: boolean
  /** Takes one step back, as one commit, and returns its changes. Empty when there is no step. */
  readonly undo: () => HistoryChange[]
  /** Makes the last undone step again, and returns its changes. */
  readonly redo: () => HistoryChange[]
  /** Calls `listener` when `canUndo` or `canRedo` changes. Returns the function that stops it. */
  readonly subscribe: (listener: () => void) => () => void
  /** Runs `fn`, whose writes are no step and are never taken back: for data from a server. */
  readonly ignore: <R>(fn: (() => R) & Synchronous<R>) => R
  /** Forgets the steps. */
  readonly clear: () => void
  /** Forgets the steps, and records no more. */
  readonly stop: () => void
}

type Step = readonly Delta[]

function checked(options: UndoOptions): { limit: number; mergeWithin: number } {
  const { limit = 100, mergeWithin = 0, ...others } = (isPlain(options) ? options : { options }) as UndoOptions
  const areSound = [limit, mergeWithin].every((n) => typeof n === 'number' && n >= 0) && Math.floor(limit) === limit
  if (!areSound || Object.keys(others).length) {
    refuse('undoHistory', 'the options are limit, a whole number of steps, and mergeWithin, in milliseconds.')
  }
  return { limit, mergeWithin }
}

function isIn(table: StoredTable, store: Store, prefix: string): boolean {
  try {
    return table.prefix.startsWith(prefix) && table.buffer.store === store
  } catch {
    // Its storage is unavailable, so the commit was in another.
    return false
  }
}

/**
 * Records each commit of this page that touches one of the collections, so that it can be undone and redone.
 * It never takes back what another tab or device has done since.
 *
 * @example
 * const history = undoHistory([projects, tasks])
 * projects.destroy(project)
 * history.undo()
 */
export function undoHistory(collections: readonly AnyCollection[], options: UndoOptions = {}): UndoHistory {
  if (!isArray(collections) || !collections.length)
    refuse('undoHistory', 'pass an array of collections, such as [projects, tasks].')
  const tables = collections.map((collection) => openCollection(collection, 'undoHistory'))
  const { limit, mergeWithin } = checked(options)
  const undone: Step[] = []
  const done: Step[] = []
  const traces = new Traces()
  const listeners = new Set<() => void>()
  const ignoredWrites = new WeakSet<StagedWrite>()
  let ignoreDepth = 0
  let sweepAt = 1000
  /** Until when an update may still join the last step. */
  let mergeUntil = -Infinity
  /** The commits that `undo` and `redo` make, by their first write, which is gone if the commit was rolled back. */
  const reverting = new WeakMap<StagedWrite, { from: Step[]; to: Step[] }>()
  let announced = 0

  const state = (): number => (done.length ? 1 : 0) + (undone.length ? 2 : 0)
  const notifier: Notifier = {
    takeNotification: () => () => {
      if (announced === state()) return
      announced = state()
      for (const listener of Array.from(listeners)) {
        try {
          if (listeners.has(listener)) listener()
        } catch (error) {
          tables[0]!.report(error)
        }
      }
    },
  }

  function announce(): void {
    if (announced !== state()) page.notifiers.add(notifier)
  }

  function forget(): void {
    done.length = undone.length = 0
    traces.clear()
    announce()
  }

  function add(step: Step): void {
    const last = done.at(-1)
    const now = mergeWithin && Date.now()
    const merged =
      mergeWithin && now <= mergeUntil && step.length === 1 && last?.length === 1 && mergeDeltas(last[0]!, step[0]!)
    if (merged) done[done.length - 1] = [merged]
    else if (done.push(step) > limit) done.shift()
    mergeUntil = now + mergeWithin
    undone.length = 0
    if (traces.size < sweepAt) return
    traces.keepOnly(new Set(done.flat().map(({ trace }) => trace)))
    sweepAt = 2 * traces.size + 1000
  }

  function isReset({ resets }: Transaction): boolean {
    if (!resets?.length) return false
    const touched = new Set([...tables, ...[...done, ...undone].flat().map(({ trace }) => trace.table)])
    return resets.some(({ store, prefix }) => [...touched].some((table) => isIn(table, store, prefix)))
  }

  function record(transaction: Transaction): void {
    const { writes } = transaction
    if (isReset(transaction)) return forget()
    const reverted = writes[0] && reverting.get(writes[0])
    if (reverted) {
      reverted.from.pop()
      const step = deltasOf(writes, traces, () => true)
      if (step.length) reverted.to.push(step)
    } else {
      const isOwn = (write: StagedWrite): boolean =>
        !ignoreDepth && !ignoredWrites.has(write) && !automaticWrites.has(write)
      const isStep = writes.some(
        (write) => isOwn(write) && tables.some((table) => isIn(table, write.buffer.store, write.prefix)),
      )
      const step = deltasOf(writes, traces, isStep ? isOwn : () => false)
      if (step.length) add(step)
    }
    announce()
  }

  function move(from: Step[], to: Step[]): HistoryChange[] {
    const outer = page.transaction
    if (outer && (!outer.isCarrier || outer.writes.length))
      refuse('undoHistory', 'an undo or a redo is a commit of its own. Call it outside the transaction.')
    mergeUntil = -Infinity
    try {
      for (let step = from.at(-1); step; step = from.at(-1)) {
        try {
          const { changes, hasWritten } = atomically(() => {
            const made = revert(step, traces.nextTick())
            const [first] = page.transaction!.writes
            if (first) reverting.set(first, { from, to })
            return { changes: made, hasWritten: !!first }
          })
          if (hasWritten) return changes
        } catch (error) {
          // The storage may have room, or be back, at the next try. A broken rule will be broken then too.
          if (!(error instanceof QuotaError || error instanceof StorageUnavailableError) && from.at(-1) === step)
            from.pop()
          throw error
        }
        if (from.at(-1) === step) from.pop()
      }
      return []
    } finally {
      announce()
      notify()
    }
  }

  function clear(): void {
    forget()
    notify()
  }

  page.commitListeners.add(record)
  return {
    get canUndo() {
      return done.length > 0
    },
    get canRedo() {
      return undone.length > 0
    },
    undo: () => move(done, undone),
    redo: () => move(undone, done),
    subscribe(listener) {
      if (!isFunction(listener)) refuse('undoHistory', 'subscribe takes a function.')
      const own = (): void => listener()
      listeners.add(own)
      return () => void listeners.delete(own)
    },
    ignore(fn) {
      requireSynchronous('ignore', fn)
      // Inside a transaction, the commit comes after `fn` has returned.
      const writes = page.transaction?.writes ?? []
      const start = writes.length
      ignoreDepth++
      try {
        const result = fn()
        if (isObject(result) && isFunction(result.then)) requireSynchronous('ignore', result)
        return result
      } finally {
        ignoreDepth--
        for (const write of writes.slice(start)) ignoredWrites.add(write)
      }
    },
    clear,
    stop() {
      page.commitListeners.delete(record)
      clear()
    },
  }
}

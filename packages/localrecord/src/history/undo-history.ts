import type { AnyCollection } from '../collection/any-collection.js'
import { openCollection } from '../collection/sources.js'
import type { StoredTable } from '../collection/stored-table.js'
import { refuse } from '../errors.js'
import type { Store } from '../stores/store.js'
import { browserWindow } from '../stores/web/web-storage.js'
import { automaticWrites } from '../transaction/automatic.js'
import { Listeners } from '../transaction/listeners.js'
import { type Notifier, notify, page, type StagedWrite, type Transaction } from '../transaction/page.js'
import type { Synchronous } from '../transaction/transaction.js'
import { equal } from '../values/equal.js'
import { isArray, isPlain } from '../values/objects.js'
import { Ignoring } from './ignoring.js'
import { Mover } from './move.js'
import { apartFrom, deltasOf } from './recording.js'
import type { HistoryChange } from './revert.js'
import { type Direction, type Group, Stacks } from './stacks.js'
import { Traces } from './traces.js'
import { Witnesses } from './witnesses.js'

/** The options of `undoHistory`. */
export interface UndoOptions {
  /** How many steps are kept. The default is 100. */
  readonly limit?: number | undefined
  /** Updates of the same fields of one record within this many milliseconds are one step. The default is 0: none are. */
  readonly mergeWithin?: number | undefined
  /** Whether a write outside every `group` is left alone, as under `ignore`. The default is false. */
  readonly groupsOnly?: boolean | undefined
}

/** The result of `undoHistory`. */
export interface UndoHistory {
  readonly canUndo: boolean
  readonly canRedo: boolean
  /** The label that `group` gave to the next step to undo, or null. */
  readonly undoLabel: string | null
  /** The label that `group` gave to the next step to redo, or null. */
  readonly redoLabel: string | null
  /** Takes one step back, as one commit, and returns its changes. Empty when there is no step, or it has nothing left to do. */
  readonly undo: () => HistoryChange[]
  /** Makes the last undone step again, and returns its changes. */
  readonly redo: () => HistoryChange[]
  /** Makes one step of all the writes from now until the function that it returns, `undo`, `redo` or `group` is called. */
  readonly group: (label?: string) => () => void
  /** Calls `listener` when `canUndo`, `canRedo` or a label changes. Returns the function that stops it. */
  readonly subscribe: (listener: () => void) => () => void
  /** Runs `fn`, whose writes are no step and are never taken back: for data from a server. */
  readonly ignore: <R>(fn: (() => R) & Synchronous<R>) => R
  /** Forgets the steps. */
  readonly clear: () => void
  /** Forgets the steps, and records no more. */
  readonly stop: () => void
}

function checked(options: UndoOptions): { limit: number; mergeWithin: number; groupsOnly: boolean } {
  const given = (isPlain(options) ? options : { options }) as UndoOptions
  const { limit = 100, mergeWithin = 0, groupsOnly = false, ...others } = given
  const areSound = [limit, mergeWithin].every((n) => typeof n === 'number' && n >= 0) && Math.floor(limit) === limit
  if (!areSound || typeof groupsOnly !== 'boolean' || Object.keys(others).length) {
    refuse(
      'undoHistory',
      'the options are limit, a whole number of steps; mergeWithin, in milliseconds; and groupsOnly, a boolean.',
    )
  }
  return { limit, mergeWithin, groupsOnly }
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
  const { groupsOnly, ...sizes } = checked(options)
  const stacks = new Stacks(sizes)
  const traces = new Traces(tables)
  const mover = new Mover(stacks, traces)
  const ignoring = new Ignoring()
  const witnesses = new Witnesses()
  const listeners = new Listeners('undoHistory', (error) => tables[0]!.report(error))
  let openGroup: Group | undefined
  /** A group that ends inside a transaction still gets its commit. */
  const endedIn = new WeakMap<Transaction, Group>()
  let sweepAt = 1000
  const window = browserWindow()

  const labelOf = (direction: Direction): string | null => stacks[direction].at(-1)?.group?.label ?? null
  const state = (): unknown => [stacks.undo.length > 0, stacks.redo.length > 0, labelOf('undo'), labelOf('redo')]
  let announced = state()
  const notifier: Notifier = {
    takeNotification: () => () => {
      if (equal(announced, state())) return
      announced = state()
      listeners.callAll()
    },
  }

  function announce(): void {
    if (!equal(announced, state())) page.notifiers.add(notifier)
  }

  function forget(): void {
    stacks.clear()
    traces.clear()
    announce()
  }

  function reached(): Set<StoredTable> {
    return new Set(stacks.deltas.map(({ trace }) => trace.table))
  }

  function onHide(): void {
    witnesses.note(new Set([...tables, ...reached()]))
  }

  function isReset({ resets }: Transaction): boolean {
    if (!resets?.length) return false
    const inSteps = [...reached()]
    return resets.some(({ store, prefix }) => {
      // With no prefix, it is not known what was reset, or whether anything was.
      const suspects =
        !prefix && inSteps.length ? inSteps.filter((table) => !witnesses.showNoReset(table)) : [...tables, ...inSteps]
      return suspects.some((table) => isIn(table, store, prefix))
    })
  }

  function recordStep(transaction: Transaction): void {
    const { writes, changes } = transaction
    const group = endedIn.get(transaction) ?? openGroup
    const isOwn = (write: StagedWrite): boolean => !ignoring.has(write) && !automaticWrites.has(write)
    const isListed = ({ buffer, prefix }: StagedWrite): boolean =>
      tables.some((table) => isIn(table, buffer.store, prefix))
    const isStep = (group || !groupsOnly) && writes.some((write) => isOwn(write) && isListed(write))
    const deltas = deltasOf(writes, traces, isStep ? isOwn : () => false)
    if (!deltas.length) return
    const isOneWrite = writes.filter((write) => !automaticWrites.has(write)).length === 1
    stacks.record(deltas, group, isOneWrite ? changes : undefined)
    if (traces.size < sweepAt) return
    traces.keepOnly(new Set(stacks.deltas.map(({ trace }) => trace)))
    sweepAt = 2 * traces.size + 1000
  }

  /** Runs `takeIn`, and gives the function to call if these writes are taken back. */
  function reversibly(writes: readonly StagedWrite[], takeIn: () => void): () => void {
    let unmark: () => void
    const takeOut = stacks.reversibly(() => (unmark = traces.reversibly(writes, takeIn)))
    return () => {
      takeOut(apartFrom(writes, traces))
      unmark()
      traces.tookBack(writes)
      announce()
    }
  }

  function onCommit(transaction: Transaction): void {
    // The app's own listeners may read and write as the page is put away, before ours or after.
    if (window?.event?.type === 'pagehide') onHide()
    ignoring.notice(transaction.writes)
    const isLogout = isReset(transaction)
    if (isLogout) {
      // A label may quote the last user's data.
      if (openGroup) openGroup.label = null
      forget()
    }
    const { writes, direct } = transaction
    const takeIn = (): void => {
      if (!isLogout && !mover.claim(writes)) recordStep(transaction)
    }
    if (direct && writes[0]?.buffer.store === direct.store) direct.ifTakenBack.push(reversibly(writes, takeIn))
    else takeIn()
    announce()
  }

  function endGroup(): void {
    const { transaction } = page
    if (openGroup && transaction?.writes.length && !endedIn.has(transaction)) endedIn.set(transaction, openGroup)
    openGroup = undefined
  }

  function move(direction: Direction): HistoryChange[] {
    const outer = page.transaction
    if (outer && (!outer.direct || outer.writes.length))
      refuse('undoHistory', 'an undo or a redo is a commit of its own. Call it outside the transaction.')
    endGroup()
    stacks.endMerging()
    try {
      return mover.move(direction)
    } finally {
      announce()
      notify()
    }
  }

  function clear(): void {
    forget()
    notify()
  }

  window?.addEventListener?.('pagehide', onHide)
  page.commitListeners.add(onCommit)
  return {
    get canUndo() {
      return stacks.undo.length > 0
    },
    get canRedo() {
      return stacks.redo.length > 0
    },
    get undoLabel() {
      return labelOf('undo')
    },
    get redoLabel() {
      return labelOf('redo')
    },
    undo: () => move('undo'),
    redo: () => move('redo'),
    group(label) {
      if (label !== undefined && typeof label !== 'string')
        refuse('undoHistory', "group takes a label or nothing, and returns its end: const end = history.group('move').")
      endGroup()
      const group = (openGroup = { label: label ?? null })
      return () => {
        if (openGroup === group) endGroup()
      }
    },
    subscribe: (listener) => listeners.add(listener),
    ignore: (fn) => ignoring.run(fn),
    clear,
    stop() {
      page.commitListeners.delete(onCommit)
      window?.removeEventListener?.('pagehide', onHide)
      clear()
    },
  }
}

import { attempt } from '../errors.js'
import { completionOf, resultOf } from '../stores/indexeddb/requests.js'
import { storageError } from '../stores/storage-error.js'
import { browserWindow } from '../stores/web/web-storage.js'
import { beforeTurn } from './before-turn.js'
import { databases } from './database.js'
import { pageWide } from './page-wide.js'
import { unlessAborted } from './unless-aborted.js'

/** The name of the Web Lock, of the IndexedDB database and of the localStorage key. */
const TURN = 'localrecord%turn'

/** The wait for the last turn ends after this long with no storage event, or this long in all. */
const QUIET_MS = 1000
const MOST_MS = 10_000
const POLL_MS = 50

/** What this page knows of the turns taken by every tab. */
interface Fence {
  /** The last turn whose writes this page's collections have taken in. */
  heard: number
  /** When the last storage event came. */
  eventAt: number
  wake?: () => void
}

/** Counts a turn in IndexedDB, which unlike localStorage shows every tab the same, and gives the one before. */
async function countTurn(indexedDB: IDBFactory, signal?: AbortSignal): Promise<{ last: number; turn: number }> {
  const opening = indexedDB.open(TURN, 1)
  opening.addEventListener('upgradeneeded', () => opening.result.createObjectStore(TURN))
  const database = await resultOf(opening)
  try {
    signal?.throwIfAborted()
    const work = database.transaction(TURN, 'readwrite', { durability: 'relaxed' })
    signal?.addEventListener('abort', () => attempt(() => work.abort()))
    const turns = work.objectStore(TURN)
    const last = Number((await resultOf(turns.get(TURN))) ?? 0)
    // Starting from the clock keeps the numbers rising after IndexedDB alone was cleared.
    const turn = last ? last + 1 : Date.now()
    turns.put(turn, TURN)
    work.commit()
    await completionOf(work)
    return { last, turn }
  } finally {
    database.close()
  }
}

function fenceOf(window: Window): Fence {
  const state = pageWide<{ fence?: Fence }>('turns', {})
  if (state.fence) return state.fence
  const fence: Fence = { heard: -1, eventAt: 0 }
  window.addEventListener('storage', ({ key, newValue }) => {
    fence.eventAt = performance.now()
    if (key !== TURN) return
    fence.heard = Number(newValue)
    fence.wake?.()
  })
  return (state.fence = fence)
}

/**
 * The lock reaches a tab before the last holder's writes do. That holder wrote its turn's number after them,
 * and events come in order, so the event for the number means that they are all in.
 */
async function catchUp(fence: Fence, storage: Storage, last: number): Promise<void> {
  const start = performance.now()
  for (let polls = 0; fence.heard !== last; polls++) {
    // The event may have come before we listened. Or never: the storage was cleared, or the holder died.
    const hasArrived = !last || Number(storage.getItem(TURN)) === last
    const now = performance.now()
    // Some polls too, as a tab that was asleep has waited without hearing anything.
    const isHopeless = polls > 2 && (now - Math.max(start, fence.eventAt) > QUIET_MS || now - start > MOST_MS)
    if ((hasArrived && (polls > 0 || fence.heard < 0)) || isHopeless) {
      databases.get(storage)?.refresh()
      return
    }
    await new Promise<void>((resolve) => {
      fence.wake = resolve
      setTimeout(resolve, POLL_MS)
    })
  }
}

function readDatabases(): Promise<unknown> {
  return Promise.all(Array.from(beforeTurn, (read) => read()))
}

/** Node and simulated DOMs have none. */
export function hasOtherTabs(window: Window | undefined): window is Window {
  return !!window && 'isSecureContext' in window && (!!window.navigator?.locks || 'indexedDB' in window)
}

export function locksOf(subject: string, { navigator }: Window): LockManager {
  if (navigator?.locks) return navigator.locks
  throw storageError(subject, 'Web Locks need HTTPS or localhost')
}

/** For the holder of the lock: waits until all that earlier turns wrote is here, and gives the function that ends the turn. */
async function beginTurn(window: Window, signal?: AbortSignal): Promise<() => void> {
  const storage = window.localStorage
  const fence = fenceOf(window)
  // Counted before the work, so that the next holder waits even if this tab closes halfway.
  const { last, turn } = await countTurn(window.indexedDB, signal)
  await catchUp(fence, storage, last)
  await readDatabases()
  return () => {
    fence.heard = turn
    // If the storage is full, the next holder waits out its patience instead.
    attempt(() => storage.setItem(TURN, String(turn)))
  }
}

/**
 * Runs `act` while no other tab has a turn, once all that earlier turns wrote is here. `subject` names the caller in errors.
 * Until `act` has started, `signal` gives up the turn, or the place in the queue.
 */
export async function inTurn<R>(subject: string, act: () => R | Promise<R>, signal?: AbortSignal): Promise<R> {
  const window = browserWindow()
  // It still runs later, as with a lock.
  if (!hasOtherTabs(window)) return readDatabases().then(act)

  let started = false
  const hold = async (): Promise<R> => {
    const endTurn = await unlessAborted(() => beginTurn(window, signal), signal)
    started = true
    try {
      return await act()
    } finally {
      endTurn()
    }
  }
  try {
    const locks = locksOf(subject, window)
    return await (signal ? locks.request(TURN, { signal }, hold) : locks.request(TURN, hold))
  } catch (error) {
    throw started ? error : storageError(subject, error)
  }
}

import type { StoreListener } from '../store.js'
import { browserWindow, type WebStorage } from './web-storage.js'

/** A burst from another tab ends after this many quiet milliseconds, or is cut after this many such waits. */
const QUIET = 16
const MOST_WAITS = 8

/**
 * Passes other tabs' writes to `hear`, and tells the listener when a burst of them has ended.
 * Gives the function to call before a read, which makes up for the events that a page misses while it is away.
 */
export function followPage(
  storage: WebStorage,
  listener: Pick<StoreListener, 'changedAll' | 'settled'>,
  hear: (key: string, oldText: string | null, newText: string | null) => void,
): () => void {
  let isWaiting = false
  let isBusy = false
  let isAway = false
  let hasCaughtUp = false

  function wait(waits: number): void {
    isWaiting = true
    isBusy = false
    setTimeout(() => {
      if (isBusy && waits < MOST_WAITS) return wait(waits + 1)
      isWaiting = false
      listener.settled()
    }, QUIET)
  }

  function receive({ key, oldValue = null, newValue = null }: Partial<StorageEvent>): void {
    if (key == null) listener.changedAll()
    else hear(key, oldValue, newValue)
    if (isWaiting) isBusy = true
    else wait(1)
  }

  const window = browserWindow()
  window?.addEventListener?.('storage', (event) => {
    if (event.storageArea === storage) receive(event)
  })
  // A page in the back/forward cache gets no storage events, and the app's listeners may wake before ours.
  window?.addEventListener?.('pagehide', (event) => (isAway = event.persisted))
  window?.addEventListener?.('pageshow', (event) => {
    isAway = false
    if (event.persisted) receive({})
  })

  return () => {
    if (!isAway || hasCaughtUp) return
    // Once for each listener, as a page is not put away in the middle of one.
    hasCaughtUp = true
    queueMicrotask(() => (hasCaughtUp = false))
    receive({})
  }
}

import { browserWindow } from '../web/web-storage.js'
import { type LogEntry, parseEntry, type Signal, type UpdateLog } from './update-log.js'

export interface PageListener {
  logged(entry: LogEntry): void
  /** Another page has moved this entry to the database. */
  moved(key: string): void
  signalled(signal: Signal): void
  /** This page is back from the back/forward cache, where it heard nothing. */
  returned(): void
}

export interface OtherPages {
  /** Passes this page's write to its other storages of that name, as after a hot reload. They get no storage event. */
  share(key: string, text: string): void
  stop(): void
}

const CHANNEL = 'localrecord-log'

export function followOtherPages(log: UpdateLog, listener: PageListener): OtherPages {
  const window = browserWindow()!

  function hear(key: string | null, text: string | null): void {
    if (key === log.signalKey && text) listener.signalled(text as Signal)
    if (!key || !log.isEntry(key)) return
    if (text === null) listener.moved(key)
    else listener.logged(parseEntry(key, text))
  }

  const listeners = {
    storage({ storageArea, key, newValue }: StorageEvent): void {
      if (storageArea === log.storage) hear(key, newValue)
    },
    pageshow({ persisted }: PageTransitionEvent): void {
      if (persisted) listener.returned()
    },
    [CHANNEL]({ detail: { from, key, text } }: CustomEvent<{ from: UpdateLog; key: string; text: string }>): void {
      // Not at once: the writer is in the middle of its commit.
      if (from !== log && from.storage === log.storage) queueMicrotask(() => hear(key, text))
    },
  }
  const entries = Object.entries(listeners) as [string, EventListener][]
  for (const [name, handle] of entries) window.addEventListener?.(name, handle)

  return {
    share: (key, text) =>
      window.CustomEvent && window.dispatchEvent(new window.CustomEvent(CHANNEL, { detail: { from: log, key, text } })),
    stop() {
      for (const [name, handle] of entries) window.removeEventListener?.(name, handle)
    },
  }
}

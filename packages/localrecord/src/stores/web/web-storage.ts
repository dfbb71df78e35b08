/** The Web Storage interface, which `localStorage` and `sessionStorage` implement. */
export interface WebStorage {
  readonly length: number
  key(index: number): string | null
  getItem(key: string): string | null
  setItem(key: string, value: string): void
  removeItem(key: string): void
  clear(): void
}

/** Node has a `localStorage` global of its own, which may warn or throw, so storage is reached through here only. */
export function browserWindow(): (Window & typeof globalThis) | undefined {
  return typeof window === 'undefined' ? undefined : window
}

/** A browser's worker has no window either, but the user's data is there. An edge runtime has no IndexedDB. */
export function isServer(): boolean {
  return !browserWindow() && !('WorkerGlobalScope' in globalThis && 'indexedDB' in globalThis)
}

/** `window.localStorage`, the mere reading of which throws where site data is blocked. */
export function defaultStorage(): WebStorage | undefined {
  const page = browserWindow() as { localStorage?: Partial<WebStorage>; jsdom?: { window: Window } } | undefined
  // Under Vitest on Node 25 and later, Node's unusable global stands in front of jsdom's.
  return page?.localStorage?.getItem ? (page.localStorage as WebStorage) : page?.jsdom?.window.localStorage
}

export function isNative(storage: WebStorage): boolean {
  return {}.toString.call(storage) === '[object Storage]'
}

export function keysOf(storage: WebStorage): string[] {
  // In Firefox, key(i) over a native storage takes quadratic time.
  if (isNative(storage)) return Object.keys(storage)
  return Array.from({ length: storage.length }, (_, i) => storage.key(i) ?? '')
}

export function write(storage: WebStorage, key: string, text: string | null): void {
  requireDone(text === null ? storage.removeItem(key) : storage.setItem(key, text))
}

/** A storage that answers later cannot say whether a write was stored. */
export function requireDone<V>(answer: V): V {
  if (answer instanceof Promise) throw new TypeError('its methods must be synchronous')
  return answer
}

import { memoryStorage, type WebStorage } from '../index.js'

/** The same data behind another object, which the library takes for a page of its own. */
export function reopen(storage: WebStorage, around = <V>(_method: string, call: () => V): V => call()): WebStorage {
  return {
    get length() {
      return around('length', () => storage.length)
    },
    key: (index) => around('key', () => storage.key(index)),
    getItem: (key) => around('getItem', () => storage.getItem(key)),
    setItem: (key, value) => around('setItem', () => storage.setItem(key, value)),
    removeItem: (key) => around('removeItem', () => storage.removeItem(key)),
    clear: () => around('clear', () => storage.clear()),
  }
}

/** A page that lists the calls made to its storage. */
export function recorded(storage: WebStorage) {
  const calls: string[] = []
  return { calls, storage: reopen(storage, (method, call) => (calls.push(method), call())) }
}

export function dump(storage: WebStorage): Record<string, string> {
  const keys = Array.from({ length: storage.length }, (_, i) => storage.key(i)!).sort()
  return Object.fromEntries(keys.map((key) => [key, storage.getItem(key)!]))
}

export function storageWith(items: Record<string, string>, quota = Infinity): WebStorage {
  const storage = memoryStorage({ quota })
  for (const [key, value] of Object.entries(items)) storage.setItem(key, value)
  return storage
}

/** A copy of a storage with `room` characters to spare. */
export function filledCopy(storage: WebStorage, room = 0): WebStorage {
  return storageWith(dump(storage), usedIn(storage) + room)
}

export const usedIn = (storage: WebStorage): number => Object.entries(dump(storage)).flat().join('').length

/** Takes the last character of a storage that has this quota, under the key `x`. */
export function fillUp(storage: WebStorage, quota: number): void {
  storage.setItem('x', ' '.repeat(quota - usedIn(storage) - 1))
}

export function caught(act: () => unknown): any {
  try {
    act()
  } catch (error) {
    return error
  }
  throw new Error('Nothing was thrown')
}

export const ids = (records: Iterable<{ id: string | number }>) => Array.from(records, ({ id }) => id)

import type { WebStorage } from './web-storage.js'

/**
 * A Web Storage that lives in memory: for tests, servers, and browsers that block storage.
 * `quota` limits the characters held, keys included, so that tests can meet a full storage.
 *
 * @example
 * const drafts = new LocalRecord<Task>('drafts', { storage: memoryStorage() })
 */
export function memoryStorage({ quota = Infinity }: { readonly quota?: number } = {}): WebStorage {
  const items = new Map<string, string>()
  let keys: string[] | undefined
  let used = 0
  const sizeOf = (key: string): number => (items.has(key) ? key.length + items.get(key)!.length : 0)

  return {
    get length() {
      return items.size
    },
    key: (index) => (keys ??= [...items.keys()])[index] ?? null,
    getItem: (key) => items.get(text(key)) ?? null,
    setItem(rawKey, rawValue) {
      const key = text(rawKey)
      const value = text(rawValue)
      const total = used - sizeOf(key) + key.length + value.length
      if (total > quota)
        throw Object.assign(new Error(`The quota of ${quota} characters is used up.`), { name: 'QuotaExceededError' })
      if (!items.has(key)) keys = undefined
      items.set(key, value)
      used = total
    },
    removeItem(key) {
      used -= sizeOf(text(key))
      if (items.delete(text(key))) keys = undefined
    },
    clear() {
      items.clear()
      keys = undefined
      used = 0
    },
  }
}

/** Web Storage turns whatever it is given into a string. */
function text(value: unknown): string {
  return String(value)
}

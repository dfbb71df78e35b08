import { messageOf, QuotaError, StorageUnavailableError } from '../errors.js'
import { isObject } from '../values/objects.js'

export function isQuotaError(error: unknown): boolean {
  return isObject(error) && /quota/i.test(String(error.name))
}

/** Turns whatever a storage threw into one of our errors. */
export function storageError(label: string, cause: unknown): Error {
  if (cause instanceof QuotaError || cause instanceof StorageUnavailableError) return cause
  return isQuotaError(cause)
    ? new QuotaError(`${label}: the storage is full, so nothing was changed. Destroy some records.`, {
        cause,
      })
    : new StorageUnavailableError(
        `${label}: the storage is unavailable (${messageOf(cause)}). Check isStorageAvailable().`,
        { cause },
      )
}

export function guard<V>(label: string, act: () => V): V {
  try {
    return act()
  } catch (error) {
    throw storageError(label, error)
  }
}

import { messageOf, QuotaError, StorageUnavailableError } from '../../errors.js'
import { isQuotaError } from '../storage-error.js'

/** The error for a database that has failed. What was acknowledged is still in the log. */
export function databaseError(name: string, cause: unknown): Error {
  return isQuotaError(cause)
    ? new QuotaError(`${name}: IndexedDB is full. Until there is room on the disk, the log keeps ordinary writes.`, {
        cause,
      })
    : new StorageUnavailableError(`${name}: IndexedDB or its log is unavailable (${messageOf(cause)}).`, { cause })
}

export const TOO_LARGE =
  'the write does not fit in the log, which is in localStorage, so nothing was changed. Await storage.flush() and try again, or make a large write inside storage.commit(fn).'

/** Runs a write to the log, and names `problem` if there is no room for it. */
export function requireRoom(name: string, problem: string, write: () => void): void {
  try {
    write()
  } catch (cause) {
    throw isQuotaError(cause) ? new QuotaError(`${name}: ${problem}`, { cause }) : cause
  }
}

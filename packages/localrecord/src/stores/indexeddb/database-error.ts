import { messageOf, QuotaError, StorageUnavailableError } from '../../errors.js'
import { isQuotaError } from '../storage-error.js'

/** The error for a database that has failed. What was acknowledged is still in the log. */
export function databaseError(name: string, cause: unknown): Error {
  return isQuotaError(cause)
    ? new QuotaError(
        `${name}: IndexedDB is full. Until there is room on the disk, the log keeps ordinary writes, and those of storage.commit are in memory only.`,
        { cause },
      )
    : new StorageUnavailableError(`${name}: IndexedDB or its log is unavailable (${messageOf(cause)}).`, { cause })
}

// A collection in memory makes a handy store for what the screen shows.
import {
  DamagedRecordError,
  type Issue,
  LocalRecord,
  memoryStorage,
  QuotaError,
  StorageUnavailableError,
  ValidationError,
} from 'localrecord'

export const notices = new LocalRecord<{ text: string }>('notices', { storage: memoryStorage() })

/** The library's errors speak to developers. These words are for the person using the app. */
export function explain(error: unknown): string {
  if (error instanceof QuotaError)
    return 'This browser’s storage is full, so that was not saved. Delete some tasks, then try again.'
  if (error instanceof StorageUnavailableError)
    return 'This browser is blocking storage, so that was not saved. Allow site data, then try again.'
  if (error instanceof DamagedRecordError)
    return 'Some saved data is damaged, so it is hidden. Nothing was deleted: you can see it in the Inspector.'
  return error instanceof Error ? error.message : String(error)
}

export function report(error: unknown): void {
  notices.findOrCreateBy({ text: explain(error) })
}

/** For a write with no form to show its errors in. */
export function attempt(write: () => unknown): void {
  try {
    write()
  } catch (error) {
    report(error)
  }
}

/** For a write from a form: why it failed, or nothing if it is stored. */
export function issuesOf(write: () => unknown): readonly Issue[] {
  try {
    write()
    return []
  } catch (error) {
    return error instanceof ValidationError ? error.errors : [{ path: [], code: 'invalid', message: explain(error) }]
  }
}

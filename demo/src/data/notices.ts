// A collection in memory makes a handy store for what the screen shows.
import {
  DamagedRecordError,
  type Issue,
  LocalRecord,
  memoryStorage,
  QuotaError,
  StorageUnavailableError,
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

/** The second step of `create` or of `edit`. */
export type FormSave<T> = (() => T | false) & { readonly errors: readonly Issue[] }

/** For a write from a form: why it failed, or nothing if it is stored. */
export function submit<T>(prepare: () => FormSave<T>, onSaved: (record: T) => void): readonly Issue[] {
  try {
    const save = prepare()
    const record = save()
    if (record) onSaved(record)
    return save.errors
  } catch (error) {
    // Not a mistake in the form, but such as a full storage.
    return [{ path: [], code: 'invalid', message: explain(error) }]
  }
}

// What is being typed. It outlasts a reload, such as the one in each tab when the planner moves to IndexedDB.
import { isStorageAvailable, LocalRecord, memoryStorage, type RecordStorage } from 'localrecord'
import { NAMESPACE, type TaskFields } from './collections.js'

interface Typed {
  changes: Partial<TaskFields>
}

interface Draft extends Typed {
  /** The task as it was when the edit began, in case another tab deletes it. */
  before: TaskFields
}

function storageOfThisTab(): RecordStorage {
  try {
    if (isStorageAvailable(sessionStorage)) return sessionStorage
  } catch {
    // Where site data is blocked, naming sessionStorage throws.
  }
  return memoryStorage()
}

const common = { namespace: NAMESPACE, storage: storageOfThisTab() }

/** Edits in progress, by task id. A row cannot hold them, as it unmounts when it is scrolled or filtered away. */
export const drafts = new LocalRecord<Draft>('drafts', common)

/** The form for a new task, under the id `new`. */
export const newDrafts = new LocalRecord<Typed>('new drafts', common)

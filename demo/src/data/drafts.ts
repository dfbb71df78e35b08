import { LocalRecord, memoryStorage } from 'localrecord'
import type { TaskFields } from './collections.js'

export interface Draft {
  /** The task as it was when the edit began, in case another tab deletes it. */
  before: TaskFields
  changes: Partial<TaskFields>
}

/** Edits in progress, by task id. They live here because a row unmounts when it is scrolled or filtered away. */
export const drafts = new LocalRecord<Draft>('drafts', { storage: memoryStorage() })

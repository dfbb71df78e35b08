// Deleting, undoing and redoing, each with a notice of what it did.
import { expire, LocalRecord, memoryStorage } from 'localrecord'
import { type Project, projects, type Task, tasks } from './collections.js'
import { history } from './history.js'
import { report } from './notices.js'
import { describeChanges, describeRecords, describeRefusal } from './step-words.js'
import { writeLarge } from './storage.js'

export type Direction = 'undo' | 'redo'

export interface StepNotice {
  readonly text: string
  readonly isError: boolean
  /** The label of the step that its Undo button takes back, if it has one. */
  readonly label: string | null
  /** Tells it from the notice before, which may have had the same words. */
  readonly serial: number
  readonly expiresAt: number | null
}

const SHOWN_FOR = 8000
const NAMES: Record<Direction, string> = { undo: 'Undo', redo: 'Redo' }

/** Holds the latest notice only. */
export const stepNotices = new LocalRecord<StepNotice>('step notices', { storage: memoryStorage() })
expire(stepNotices, 'expiresAt')

let serial = 0
let stopWatching: (() => void) | undefined

function show(text: string, { isError = false, label = null }: Partial<StepNotice> = {}): StepNotice {
  // One with a button or a failure waits for its reader.
  const expiresAt = isError || label ? null : Date.now() + SHOWN_FOR
  return stepNotices.upsert({ id: 'latest', text, isError, label, serial: ++serial, expiresAt })
}

async function deleteRecord(
  collection: typeof projects | typeof tasks,
  id: string,
  description: string,
): Promise<void> {
  // Numbered, since two tasks may have one title.
  const label = `deletion ${++serial}`
  try {
    await writeLarge(() => {
      const end = history.group(label)
      try {
        collection.destroy({ id })
      } finally {
        end()
      }
    })
  } catch (error) {
    return report(error)
  }
  show(`Deleted ${description}.`, { label })
  // The history keeps the step even when another tab has brought the record back.
  stopWatching?.()
  stopWatching = collection.subscribe((changes) => {
    if (changes.some((change) => change.id === id)) stepNotices.query().where({ label }).destroyAll()
  })
}

export function deleteTask({ id, title }: Task): void {
  void deleteRecord(tasks, id, describeRecords([], [title]))
}

export function deleteProject({ id, name }: Project): void {
  // The cascade in collections.ts takes the tasks, all or nothing.
  void deleteRecord(projects, id, describeRecords([name], tasks.query().where({ projectId: id }).pluck('title')))
}

/** Undoes or redoes one step, whichever it is. */
export async function step(direction: Direction): Promise<StepNotice> {
  const label = direction === 'undo' ? history.undoLabel : null
  try {
    const changes = await writeLarge(history[direction])
    return show(changes.length ? `${NAMES[direction]} ${describeChanges(changes)}.` : `Nothing to ${direction}.`)
  } catch (error) {
    return show(`Could not ${direction}. ${describeRefusal(error)}`, { isError: true, label })
  }
}

/** Undoes the deletion with this label, and no other step. */
export async function undoDeletion(label: string): Promise<StepNotice> {
  try {
    const undoing = writeLarge(history.undo)
    // Before the wait, in which the user may make another step.
    const isThatDeletion = history.redoLabel === label
    // Otherwise another tab got there before its news did, so the history went on to an earlier step.
    const [changes] = await Promise.all([undoing, isThatDeletion || writeLarge(history.redo)])
    if (isThatDeletion) return show(`Undo ${describeChanges(changes)}.`)
    return show('That deletion can no longer be undone.', { isError: true })
  } catch (error) {
    return show(`Could not undo. ${describeRefusal(error)}`, { isError: true, label })
  }
}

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
    if (changes.length) return show(`${NAMES[direction]} ${describeChanges(changes)}.`)
    const hasMore = direction === 'undo' ? history.canUndo : history.canRedo
    return show(hasMore ? `That step has nothing left to ${direction}.` : `Nothing to ${direction}.`)
  } catch (error) {
    return show(`Could not ${direction}. ${describeRefusal(error)}`, { isError: true, label })
  }
}

/** Call while the deletion with this label is the next step to undo. */
export async function undoDeletion(label: string): Promise<StepNotice> {
  try {
    const changes = await writeLarge(history.undo)
    if (changes.length) return show(`Undo ${describeChanges(changes)}.`)
    // Another tab got there before its news did.
    return show('That deletion can no longer be undone.', { isError: true })
  } catch (error) {
    return show(`Could not undo. ${describeRefusal(error)}`, { isError: true, label })
  }
}

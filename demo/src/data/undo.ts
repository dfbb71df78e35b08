// Deleting, undoing and redoing, each with a notice of what it did.
import { type Change, expire, LocalRecord, memoryStorage, QuotaError, StorageUnavailableError } from 'localrecord'
import { type Project, projects, type Task, tasks } from './collections.js'
import { history } from './history.js'
import { describeChanges, describeRecords, describeRefusal } from './step-words.js'

export type Direction = 'undo' | 'redo'

export interface Deleted {
  readonly collection: string
  readonly id: string
}

export interface StepNotice {
  readonly text: string
  readonly isError: boolean
  /** What its Undo button brings back, if it has one. */
  readonly deleted: Deleted | null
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

function show(text: string, { isError = false, deleted = null }: Partial<StepNotice> = {}): StepNotice {
  // One with a button or a failure waits for its reader.
  const expiresAt = isError || deleted ? null : Date.now() + SHOWN_FOR
  return stepNotices.upsert({ id: 'latest', text, isError, deleted, serial: ++serial, expiresAt })
}

/** The Undo button goes once the deletion is no longer the last step, or another tab has brought the record back. */
function withdrawUndo(collection: string, changes: readonly Pick<Change<Task>, 'id' | 'origin'>[]): void {
  const offers = stepNotices.query().where({ 'deleted.collection': [projects.name, tasks.name] })
  if (changes.some(({ origin }) => origin === 'local')) offers.destroyAll()
  else offers.where({ 'deleted.collection': collection, 'deleted.id': changes.map(({ id }) => id) }).destroyAll()
}
projects.subscribe((changes) => withdrawUndo(projects.name, changes))
tasks.subscribe((changes) => withdrawUndo(tasks.name, changes))

export function deleteTask(task: Task): void {
  const { id, title } = tasks.destroy(task)
  show(`Deleted ${describeRecords([], [title])}.`, { deleted: { collection: tasks.name, id } })
}

export function deleteProject(project: Project): void {
  const titles = tasks.query().where({ projectId: project.id }).pluck('title')
  // One call: the cascade in collections.ts takes the tasks, all or nothing.
  const { id, name } = projects.destroy(project)
  show(`Deleted ${describeRecords([name], titles)}.`, { deleted: { collection: projects.name, id } })
}

function showRefusal(direction: Direction, error: unknown): StepNotice {
  // After these the history keeps the step, so the Undo button stays for another try.
  const isStepKept = error instanceof QuotaError || error instanceof StorageUnavailableError
  const deleted = isStepKept ? (stepNotices.find('latest')?.deleted ?? null) : null
  return show(`Could not ${direction}. ${describeRefusal(error)}`, { isError: true, deleted })
}

/** Undoes or redoes one step, whichever it is. */
export function step(direction: Direction): StepNotice {
  try {
    const changes = history[direction]()
    return show(changes.length ? `${NAMES[direction]} ${describeChanges(changes)}.` : `Nothing to ${direction}.`)
  } catch (error) {
    return showRefusal(direction, error)
  }
}

/** Undoes this deletion, and no other step. */
export function undoDeletion(deleted: Deleted): void {
  try {
    const changes = history.undo()
    if (changes.some(({ collection, id }) => collection === deleted.collection && id === deleted.id)) {
      show(`Undo ${describeChanges(changes)}.`)
    } else {
      // Another tab got there before its news did, so the history went on to an earlier step.
      history.redo()
      show('That deletion can no longer be undone.', { isError: true })
    }
  } catch (error) {
    showRefusal('undo', error)
  }
}

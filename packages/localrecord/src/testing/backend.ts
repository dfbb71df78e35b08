import { onTestFinished, vi } from 'vitest'
import { type BackendOptions, connectBackend } from '../entries/backend.js'
import { type CollectionOptions, LocalRecord, memoryStorage, type RecordStorage, undoHistory } from '../index.js'

/** A server's table, with a cursor. `answer` and `page` take the place of what it would do, unless they give undefined. */
export class Remote {
  readonly rows = new Map<string, any>()
  readonly cursors: unknown[] = []
  readonly #log: string[] = []
  answer: ((change: any, signal: AbortSignal) => any) | undefined
  page: ((cursor: any, signal: AbortSignal) => any) | undefined
  /** What it adds to a row as it stores it. */
  adjust = (row: any) => row

  constructor(
    readonly name: string,
    readonly requests: any[],
  ) {}

  set(id: string, fields: object | null) {
    if (fields) this.rows.set(id, { ...this.rows.get(id), ...fields, id })
    else this.rows.delete(id)
    this.#log.push(id)
  }

  apply({ type, id, changes }: any) {
    if (type !== 'create' && !this.rows.has(id)) return { gone: true }
    this.set(id, type === 'destroy' ? null : this.adjust(changes))
    return type === 'destroy' ? undefined : { row: this.rows.get(id) }
  }

  push = async (change: any, signal: AbortSignal) => {
    this.requests.push({ ...change, collection: this.name })
    return (await this.answer?.(change, signal)) ?? this.apply(change)
  }

  pull = async (cursor: any, signal: AbortSignal) => {
    this.cursors.push(cursor)
    const ids = [...new Set(this.#log.slice(cursor ?? 0))]
    const page = {
      rows: ids.flatMap((id) => this.rows.get(id) ?? []),
      destroyed: ids.filter((id) => !this.rows.has(id)),
      cursor: this.#log.length,
    }
    return (await this.page?.(cursor, signal)) ?? page
  }
}

export function server() {
  const requests: any[] = []
  const [projects, tasks, notes] = ['projects', 'tasks', 'notes'].map((name) => new Remote(name, requests))
  /** The requests since the last call. */
  const heard = () => requests.splice(0).map(({ type, id }) => `${type} ${id}`)
  return { projects: projects!, tasks: tasks!, notes: notes!, requests, heard }
}

interface AppOptions extends BackendOptions {
  storage?: RecordStorage
  remote?: ReturnType<typeof server>
  tasks?: CollectionOptions<any>
}

/** Projects, tasks that go with their project, and notes that let go of their task, all connected. */
export function connectedApp({
  storage = memoryStorage(),
  remote = server(),
  tasks: more,
  ...options
}: AppOptions = {}) {
  const onError = vi.fn()
  const common = { storage, onError, allowDuplicates: true, allowNewFields: true }
  const projects = new LocalRecord<any>('projects', common)
  const references = { projectId: { to: projects, onDestroy: 'cascade' } } as const
  const tasks = new LocalRecord<any>('tasks', { ...common, references, ...more })
  const notes = new LocalRecord<any>('notes', {
    ...common,
    references: { taskIds: { to: tasks, onDestroy: 'nullify' } },
  })
  const connections = [projects, tasks, notes].map((collection) => {
    const { push, pull } = remote[collection.name as 'tasks']
    return { collection, push, pull }
  })
  const backend = connectBackend(connections, options)
  onTestFinished(backend.stop)
  return {
    storage: storage as any,
    remote,
    projects,
    tasks,
    notes,
    backend,
    errors: () => onError.mock.calls.map(([{ message }]) => message),
    pending: () => backend.pending.map(({ type, id }) => `${type} ${id}`),
    /** Runs a round, and gives the requests since the last call. */
    sent: async () => (await backend.sync(), remote.heard()),
  }
}

/** One that has pulled a project, its two tasks and a note on both. */
export async function syncedApp(options: AppOptions = {}) {
  const app = connectedApp(options)
  const { projects, tasks, notes } = app.remote
  projects.set('garden', { name: 'Garden' })
  tasks.set('dig', { title: 'Dig', done: false, projectId: 'garden' })
  tasks.set('sow', { title: 'Sow', done: false, projectId: 'garden' })
  notes.set('note', { text: 'Soon', taskIds: ['dig', 'sow'] })
  await app.backend.sync()
  return app
}

/** One whose tasks let go of their project. */
export async function nullifyingApp(tasks: CollectionOptions<any> = {}) {
  const references = { projectId: { to: (): any => app.projects, onDestroy: 'nullify' } } as const
  const app = await syncedApp({ tasks: { ...tasks, references } })
  return app
}

export async function appWithUndo(options: AppOptions = {}) {
  const app = await syncedApp(options)
  const history = undoHistory([app.projects, app.tasks])
  onTestFinished(history.stop)
  return { ...app, history }
}

export const all = ({ projects, tasks, notes }: any) => [projects, tasks, notes]

/** From now on the server refuses whatever is sent of these records, and nothing else. */
export function refuseAllOf({ remote }: { remote: object }, ...refused: string[]) {
  for (const table of all(remote))
    table.answer = ({ id }: any) => (refused.includes(id) ? { rejected: 'No' } : undefined)
}

export const aLaterStamp = () => new Promise((resolve) => setTimeout(resolve, 5))

export function offline(): never {
  throw new TypeError('Failed to fetch')
}

/** A handler that waits until it is released. `reached` resolves when it has been called. */
export function gate() {
  let release!: (answer?: unknown) => void
  let reach!: () => void
  const answer = new Promise((resolve) => (release = resolve))
  const reached = new Promise<void>((resolve) => (reach = resolve))
  return { release, reached, handler: () => (reach(), answer) }
}

/** A storage with records from before any backend. */
export function unconnected() {
  const storage = memoryStorage()
  new LocalRecord<any>('tasks', { storage }).createMany([
    { id: 'dig', title: 'Dig', projectId: 'garden' },
    { id: 'sow' },
  ])
  new LocalRecord<any>('projects', { storage }).createMany([{ id: 'garden' }])
  return storage
}

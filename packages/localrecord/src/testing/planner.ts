import { type CollectionOptions, LocalRecord, type RecordStorage } from '../index.js'
import { staticTable } from '../static/index.js'

const seed = staticTable('projects', {
  inbox: { name: 'Inbox', color: 'grey' },
  someday: { name: 'Someday', color: 'blue' },
})

/** Seeded projects, tasks that go with their project, and notes that let go of their task. */
export function planner(storage: RecordStorage, taskOptions: CollectionOptions<any> = {}) {
  const projects = new LocalRecord<any>('projects', { storage, seed, unique: ['name'] })
  const tasks = new LocalRecord<any>('tasks', {
    storage,
    references: { projectId: { to: projects, onDestroy: 'cascade' } },
    ...taskOptions,
  })
  const notes = new LocalRecord<any>('notes', { storage, references: { taskIds: { to: tasks, onDestroy: 'nullify' } } })
  const all = [projects, tasks, notes]
  return { projects, tasks, notes, all, state: () => all.map((collection) => collection.all()) }
}

/** A planner that holds a project, three tasks and a note. */
export function filledPlanner(storage: RecordStorage, taskOptions: CollectionOptions<any> = {}) {
  const app = planner(storage, taskOptions)
  app.projects.createMany([{ id: 'garden', name: 'Garden', color: 'green' }])
  app.tasks.createMany([
    { id: 'dig', title: 'Dig', done: false, projectId: 'garden' },
    { id: 'call', title: 'Call', done: false, projectId: 'inbox' },
    { id: 'sow', title: 'Sow', done: false, projectId: 'garden' },
  ])
  app.notes.createMany([{ id: 'note', text: 'Soon', taskIds: ['dig', 'call'] }])
  return app
}

export const [dig, call, garden, inbox] = [{ id: 'dig' }, { id: 'call' }, { id: 'garden' }, { id: 'inbox' }]

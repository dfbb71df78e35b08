import { persist } from 'zustand/middleware'
import { createStore } from 'zustand/vanilla'
import { type Contender, revive, type Setup, type Task } from '../page/contender.js'

interface State {
  tasks: Task[]
}

export function open({ schema }: Setup): Contender {
  const checked = (task: Task): Task => (schema ? schema.parse(task) : task)
  const merge = (stored: unknown): State => ({
    tasks: (stored as State | undefined)?.tasks.map((task) => checked(revive(task))) ?? [],
  })
  const store = createStore(persist((): State => ({ tasks: [] }), { name: 'tasks', ...(schema && { merge }) }))
  const change = (next: (tasks: Task[]) => Task[]): unknown => store.setState(({ tasks }) => ({ tasks: next(tasks) }))
  return {
    createMany: (many) => change((tasks) => [...tasks, ...many.map(checked)]),
    create: (task) => change((tasks) => [...tasks, checked(task)]),
    update: (id, changes) =>
      change((tasks) => tasks.map((task) => (task.id === id ? checked({ ...task, ...changes }) : task))),
    destroy: (id) => change((tasks) => tasks.filter((task) => task.id !== id)),
    where: (owner) => store.getState().tasks.filter((task) => task.owner === owner),
    all: () => store.getState().tasks,
  }
}

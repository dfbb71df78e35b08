import { persist } from 'zustand/middleware'
import { createStore } from 'zustand/vanilla'
import type { Contender, Task } from '../page/contender.js'

export function open(): Contender {
  const store = createStore(persist(() => ({ tasks: [] as Task[] }), { name: 'tasks' }))
  const change = (next: (tasks: Task[]) => Task[]): unknown => store.setState(({ tasks }) => ({ tasks: next(tasks) }))
  return {
    createMany: (many) => change((tasks) => [...tasks, ...many]),
    create: (task) => change((tasks) => [...tasks, task]),
    update: (id, n) => change((tasks) => tasks.map((task) => (task.id === id ? { ...task, n } : task))),
    destroy: (id) => change((tasks) => tasks.filter((task) => task.id !== id)),
    where: (owner) => store.getState().tasks.filter((task) => task.owner === owner),
    all: () => store.getState().tasks,
  }
}

// The least that can be done: one key a record, a Map, and no checks.
import type { Contender, Task } from '../page/contender.js'

export function open(): Contender {
  const tasks = new Map<string, Task>()
  for (const key of Object.keys(localStorage)) {
    const task = JSON.parse(localStorage.getItem(key)!) as Task
    tasks.set(task.id, task)
  }
  const put = (task: Task): void => {
    localStorage.setItem(`t:${task.id}`, JSON.stringify(task))
    tasks.set(task.id, task)
  }
  return {
    createMany: (many) => many.forEach(put),
    create: put,
    update: (id, n) => put({ ...tasks.get(id)!, n }),
    destroy(id) {
      localStorage.removeItem(`t:${id}`)
      tasks.delete(id)
    },
    where(owner) {
      const found = []
      for (const task of tasks.values()) if (task.owner === owner) found.push(task)
      return found
    },
    all: () => [...tasks.values()],
  }
}

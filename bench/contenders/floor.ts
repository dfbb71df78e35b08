// The least that can be done: one key a record and a Map. With a schema, it also reads a record again to update it.
import { type Contender, revive, type Setup, type Task } from '../page/contender.js'

export function open({ schema }: Setup): Contender {
  const tasks = new Map<string, Task>()
  const read = (key: string): Task => JSON.parse(localStorage.getItem(key)!) as Task
  for (const key of Object.keys(localStorage)) {
    const task = schema ? schema.parse(revive(read(key))) : read(key)
    tasks.set(task.id, task)
  }
  const put = (given: Task): void => {
    const task = schema ? schema.parse(given) : given
    localStorage.setItem(`t:${task.id}`, JSON.stringify(task))
    tasks.set(task.id, task)
  }
  return {
    createMany: (many) => many.forEach(put),
    create: put,
    update: (id, changes) => put(Object.assign(schema ? revive(read(`t:${id}`)) : { ...tasks.get(id)! }, changes)),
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

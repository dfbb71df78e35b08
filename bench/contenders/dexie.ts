import { Dexie } from 'dexie'
import type { Contender, Setup, Task } from '../page/contender.js'

export function open({ schema }: Setup): Contender {
  const database = new Dexie('tasks')
  database.version(1).stores({ tasks: 'id, owner' })
  const tasks = database.table<Task, string>('tasks')
  // IndexedDB keeps Dates. Dexie holds nothing in memory, so every read is a load.
  if (schema) {
    tasks.hook('reading', (task) => schema.parse(task))
    tasks.hook('creating', (_id, task) => void schema.parse(task))
    tasks.hook('updating', (changes, _id, task) => void schema.parse(Object.assign({}, task, changes)))
  }
  return {
    createMany: (many) => tasks.bulkAdd(many),
    create: (task) => tasks.add(task),
    update: (id, changes) => tasks.update(id, changes),
    destroy: (id) => tasks.delete(id),
    where: (owner) => tasks.where('owner').equals(owner).toArray(),
    all: () => tasks.toArray(),
  }
}

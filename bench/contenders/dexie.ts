import { Dexie } from 'dexie'
import type { Contender, Task } from '../page/contender.js'

export function open(): Contender {
  const database = new Dexie('tasks')
  database.version(1).stores({ tasks: 'id, owner' })
  const tasks = database.table<Task, string>('tasks')
  return {
    createMany: (many) => tasks.bulkAdd(many),
    create: (task) => tasks.add(task),
    update: (id, n) => tasks.update(id, { n }),
    destroy: (id) => tasks.delete(id),
    where: (owner) => tasks.where('owner').equals(owner).toArray(),
    all: () => tasks.toArray(),
  }
}

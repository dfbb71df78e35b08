import { BasicIndex, createCollection, eq, localStorageCollectionOptions, queryOnce } from '@tanstack/db'
import type { Contender, Task } from '../page/contender.js'

export async function open(): Promise<Contender> {
  const tasks = createCollection(
    localStorageCollectionOptions({ id: 'tasks', storageKey: 'tasks', getKey: (task: Task) => task.id }),
  )
  await tasks.preload()
  tasks.createIndex((task) => task.owner, { indexType: BasicIndex })
  return {
    createMany: (many) => tasks.insert(many).isPersisted.promise,
    create: (task) => tasks.insert(task).isPersisted.promise,
    update: (id, n) => tasks.update(id, (draft) => void (draft.n = n)).isPersisted.promise,
    destroy: (id) => tasks.delete(id).isPersisted.promise,
    where: (owner) => queryOnce((query) => query.from({ task: tasks }).where(({ task }) => eq(task.owner, owner))),
    all: () => tasks.toArray,
  }
}

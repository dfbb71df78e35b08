import { BasicIndex, createCollection, eq, localStorageCollectionOptions, queryOnce } from '@tanstack/db'
import type { Contender, Setup, Task } from '../page/contender.js'

const keepingDates = {
  stringify: JSON.stringify,
  parse: (text: string): unknown =>
    JSON.parse(text, (key, value: unknown) => (key === 'due' ? new Date(value as string) : value)),
}

export async function open({ schema }: Setup): Promise<Contender> {
  const options = { id: 'tasks', storageKey: 'tasks', getKey: (task: Task) => task.id }
  const tasks = schema
    ? createCollection(localStorageCollectionOptions({ ...options, schema, parser: keepingDates }))
    : createCollection(localStorageCollectionOptions(options))
  await tasks.preload()
  // Its `schema` option checks only writes.
  if (schema) tasks.forEach((task) => void schema.parse(task))
  tasks.createIndex((task) => task.owner, { indexType: BasicIndex })
  return {
    createMany: (many) => tasks.insert(many).isPersisted.promise,
    create: (task) => tasks.insert(task).isPersisted.promise,
    update: (id, changes) => tasks.update(id, (draft) => void Object.assign(draft, changes)).isPersisted.promise,
    destroy: (id) => tasks.delete(id).isPersisted.promise,
    where: (owner) => queryOnce((query) => query.from({ task: tasks }).where(({ task }) => eq(task.owner, owner))),
    all: () => tasks.toArray,
  }
}

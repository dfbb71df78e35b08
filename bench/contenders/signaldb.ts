import { Collection, createIndex } from '@signaldb/core'
import createLocalStorageAdapter from '@signaldb/localstorage'
import { type Contender, revive, type Setup, type Task } from '../page/contender.js'

export async function open({ schema }: Setup): Promise<Contender> {
  const tasks = new Collection<Task>({
    persistence: createLocalStorageAdapter(
      'tasks',
      schema && { deserialize: (text) => (JSON.parse(text) as Task[]).map(revive) },
    ),
    indices: [createIndex('owner')],
  })
  await tasks.isReady()
  if (schema) {
    // Not in `deserialize`, which runs again for each write.
    tasks.find().forEach((task) => void schema.parse(task))
    tasks.on('validate', (task) => void schema.parse(task))
  }
  let pending: { resolve: () => void; reject: (error: Error) => void } | undefined
  tasks.on('persistence.pushCompleted', () => pending?.resolve())
  tasks.on('persistence.error', (error) => pending?.reject(error))
  const saved = (write: () => unknown): Promise<void> =>
    new Promise((resolve, reject) => {
      pending = { resolve, reject }
      write()
    })
  return {
    createMany: (many) => saved(() => void tasks.insertMany(many)),
    create: (task) => saved(() => tasks.insert(task)),
    update: (id, changes) => saved(() => tasks.updateOne({ id }, { $set: changes })),
    destroy: (id) => saved(() => tasks.removeOne({ id })),
    where: (owner) => tasks.find({ owner }).fetch(),
    all: () => tasks.find().fetch(),
  }
}

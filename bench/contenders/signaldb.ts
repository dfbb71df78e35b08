import { Collection, createIndex } from '@signaldb/core'
import createLocalStorageAdapter from '@signaldb/localstorage'
import type { Contender, Task } from '../page/contender.js'

export async function open(): Promise<Contender> {
  const tasks = new Collection<Task>({
    persistence: createLocalStorageAdapter('tasks'),
    indices: [createIndex('owner')],
  })
  await tasks.isReady()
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
    update: (id, n) => saved(() => tasks.updateOne({ id }, { $set: { n } })),
    destroy: (id) => saved(() => tasks.removeOne({ id })),
    where: (owner) => tasks.find({ owner }).fetch(),
    all: () => tasks.find().fetch(),
  }
}

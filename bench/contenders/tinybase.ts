import { createIndexes, createStore } from 'tinybase'
import { createLocalPersister } from 'tinybase/persisters/persister-browser'
import type { Contender } from '../page/contender.js'

export async function open(): Promise<Contender> {
  const store = createStore()
  let failure: Error | undefined
  const persister = await createLocalPersister(store, 'tasks', (error: Error) => (failure = error)).load()
  const indexes = createIndexes(store).setIndexDefinition('byOwner', 'tasks', 'owner')
  async function saved(write: () => unknown): Promise<void> {
    failure = undefined
    store.transaction(write)
    await persister.save()
    if (failure) throw failure as Error
  }
  return {
    createMany: (many) => saved(() => many.forEach(({ id, ...row }) => store.setRow('tasks', id, row))),
    create: ({ id, ...row }) => saved(() => store.setRow('tasks', id, row)),
    update: (id, n) => saved(() => store.setCell('tasks', id, 'n', n)),
    destroy: (id) => saved(() => store.delRow('tasks', id)),
    where: (owner) => indexes.getSliceRowIds('byOwner', owner).map((id) => store.getRow('tasks', id)),
    all: () => Object.values(store.getTable('tasks')),
  }
}

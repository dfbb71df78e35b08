import { createIndexes, createStore, type Row } from 'tinybase'
import { createLocalPersister } from 'tinybase/persisters/persister-browser'
import { type Changes, type Contender, revive, type Setup, type Task } from '../page/contender.js'

export async function open({ schema }: Setup): Promise<Contender> {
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
  // A cell can hold an array or an object, but a Date only as a number or text.
  const toTask = (row: Row): Task => (schema ? revive(row as unknown as Task) : (row as unknown as Task))
  const read = (id: string): Task => toTask(store.getRow('tasks', id))
  function put(task: Task): void {
    const { id, ...row } = schema ? schema.parse(task) : task
    store.setRow('tasks', id, (row.due ? { ...row, due: row.due.getTime() } : row) as Row)
  }
  function update(id: string, changes: Changes): void {
    schema?.parse({ ...read(id), ...changes, id })
    store.setPartialRow('tasks', id, changes)
  }
  if (schema) for (const id of store.getRowIds('tasks')) schema.parse({ ...read(id), id })
  return {
    createMany: (many) => saved(() => many.forEach(put)),
    create: (task) => saved(() => put(task)),
    update: (id, changes) => saved(() => update(id, changes)),
    destroy: (id) => saved(() => store.delRow('tasks', id)),
    where: (owner) => indexes.getSliceRowIds('byOwner', owner).map(read),
    all: () => Object.values(store.getTable('tasks')).map(toTask),
  }
}

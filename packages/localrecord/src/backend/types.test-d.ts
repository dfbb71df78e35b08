import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'
import { type Backend, type BackendChange, type BackendConnection, connectBackend } from '../entries/backend.js'
import { type AnyCollection, LocalRecord, type Saved } from '../index.js'

interface Task {
  title: string
  done: boolean
}
const tasks = new LocalRecord<Task>('tasks')
const pots = new LocalRecord('pots', { schema: z.object({ id: z.number(), size: z.number().default(1) }) })

test('each push is given the records of its own collection', () => {
  const backend = connectBackend([
    {
      collection: tasks,
      push({ type, id, record, previous, changes }) {
        expectTypeOf(id).toEqualTypeOf<string>()
        expectTypeOf(record).toEqualTypeOf<Saved<Task>>()
        expectTypeOf(changes.done).toEqualTypeOf<boolean | undefined>()
        if (type === 'create') expectTypeOf(previous).toBeNull()
        else expectTypeOf(previous).toEqualTypeOf<Saved<Task>>()
      },
    },
    {
      collection: pots,
      async push({ id, record }, signal) {
        expectTypeOf([id, record.size]).toEqualTypeOf<number[]>()
        const response = await fetch('', { signal })
        if (response.status === 404) return { gone: true }
        if (!response.ok) return { rejected: await response.text() }
        if (response.status !== 204) return { row: await response.json() }
        return undefined
      },
      pull: async (cursor) => (cursor === null ? { all: [] } : { rows: [], cursor }),
    },
  ])
  expectTypeOf(backend).toEqualTypeOf<Backend>()
  void backend.retry(pots, 1)
  for (const { collection, id } of backend.rejected) void backend.discard(collection, id)
})

test('changeOf gives the records of the collection that it is passed', () => {
  const backend = connectBackend([{ collection: tasks }])
  expectTypeOf(backend.changeOf(tasks, 'a')?.record).toEqualTypeOf<Saved<Task> | undefined>()
  expectTypeOf(backend.changeOf('tasks', 'a')?.record.title).toBeUnknown()
})

test('one function can serve every collection', () => {
  const push = async (_: BackendChange<object>) => {}
  const rest = <T>(collection: BackendConnection<T>['collection']): BackendConnection<T> => ({ collection })
  connectBackend([{ collection: tasks, push }, rest(pots)])
  const alike = (collection: AnyCollection): BackendConnection<object> => ({ collection, push })
  connectBackend([
    alike(tasks),
    { collection: pots, push: ({ record }) => void expectTypeOf(record.size).toBeNumber() },
  ])
  connectBackend([tasks, pots].map((collection) => ({ collection, push })))
  connectBackend([
    { collection: pots, push: ({ record }) => void expectTypeOf(record.size).toBeNumber() },
    ...[tasks].map((collection): BackendConnection<object> => ({ collection, push: (change) => push(change) })),
  ])
})

test('a wrong answer is a compile error', () => {
  // @ts-expect-error -- a Response is no answer
  connectBackend([{ collection: tasks, push: () => fetch('') }])
  // @ts-expect-error -- rows go in { all } or { rows }
  connectBackend([{ collection: tasks, pull: async () => [{ id: 'a' }] }])
  // @ts-expect-error -- no such field
  connectBackend([{ collection: tasks, push: ({ record }) => void record.size }])
})

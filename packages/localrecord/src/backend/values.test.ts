// A backend beside what shapes a record: codecs, models, schemas, defaults and migrations.
import { expect, test } from 'vitest'
import { z } from 'zod'
import { connectBackend } from '../entries/backend.js'
import { LocalRecord, memoryStorage } from '../index.js'
import { connectedApp, server, syncedApp } from '../testing/backend.js'
import { link } from '../testing/codecs.js'
import { dump, reopen } from '../testing/storages.js'

test('rich values go and come as they are', async () => {
  const { tasks, backend, remote } = await syncedApp({ tasks: { codecs: [link] } })
  const rich = {
    at: new Date(5),
    map: new Map([[1, new Set([2])]]),
    bytes: new Uint8Array([1]),
    url: new URL('https://example.test/'),
    $x: 1n,
    deep: { no: undefined },
  }
  tasks.update({ id: 'dig' }, { ...rich, done: undefined })
  await backend.sync()
  expect(remote.requests[0].changes).toStrictEqual({ ...rich, done: undefined })
  expect(tasks.find('dig')).toStrictEqual({ id: 'dig', title: 'Dig', projectId: 'garden', ...rich, done: undefined })
})

test('a change with a value that no codec reads any more holds up no other record', async () => {
  const first = await syncedApp({ tasks: { codecs: [link] } })
  first.tasks.update({ id: 'dig' }, { url: new URL('https://example.test/') })
  const { projects, backend, remote } = connectedApp({ storage: reopen(first.storage), remote: first.remote })
  projects.create({ id: 'house' }).orThrow()
  for (let i = 0; i < 3; i++) await backend.sync().catch(() => {})
  expect(remote.heard()).toContain('create house')
})

test('a push may answer with the record of a model', async () => {
  class Task {
    declare title: string
    get loud() {
      return this.title.toUpperCase()
    }
  }
  const tasks = new LocalRecord<any>('tasks', { storage: memoryStorage(), model: Task })
  const backend = connectBackend([{ collection: tasks, push: ({ record }) => ({ row: record }) }])
  tasks.create({ title: 'Dig' }).orThrow()
  await backend.sync()
  expect(backend.pending).toEqual([])
})

test('the unnamed collection syncs, and is reset', async () => {
  const storage = memoryStorage()
  const { tasks: remote, heard } = server()
  const all = new LocalRecord<any>(undefined, { storage })
  const backend = connectBackend([{ collection: all, push: remote.push, pull: remote.pull }])
  all.create({ id: 'a' }).orThrow()
  all.create({ id: 'b', x: 1 }).orThrow()
  await backend.discard('', 'b')
  await backend.sync()
  expect(heard()).toEqual(['create a'])
  all.reset()
  expect(dump(storage)).toEqual({})
})

test('an edit sends no field that only the schema has transformed', async () => {
  const schema = z.object({ title: z.string().trim(), done: z.boolean() })
  const { tasks, backend, remote } = await syncedApp({ tasks: { schema } })
  remote.tasks.set('dig', { title: ' Dig ' })
  await backend.sync()
  tasks.update({ id: 'dig' }, { done: true })
  await backend.sync()
  expect(remote.requests[0].changes).toStrictEqual({ done: true })
})

test('a default that a release adds is not sent with an edit', async () => {
  const first = await syncedApp()
  first.tasks.update({ id: 'dig' }, { title: 'Dig deep' })
  const { tasks, backend, remote } = connectedApp({
    storage: reopen(first.storage),
    remote: first.remote,
    tasks: { defaults: { rank: 1 } },
  })
  tasks.update({ id: 'dig' }, { done: true })
  await backend.sync()
  expect(remote.requests.map(({ changes }) => changes)).toStrictEqual([{ title: 'Dig deep', done: true }])
})

test('an edit sends no default that is made by chance, over the server’s value', async () => {
  const first = await syncedApp()
  const schema = z.object({ title: z.string(), token: z.number().default(Math.random) })
  const { tasks, backend, remote } = connectedApp({
    storage: reopen(first.storage),
    remote: first.remote,
    tasks: { schema },
  })
  remote.tasks.set('dig', { token: 7 })
  tasks.update({ id: 'dig' }, { title: 'Dig deep' })
  await backend.sync()
  expect(remote.tasks.rows.get('dig').token).toBe(7)
})

const renaming = ({ title, ...old }: any) => (title ? { ...old, text: title } : null)

test('a create whose first state a migration drops is not sent in the old shape', async () => {
  const first = connectedApp()
  first.tasks.create({ id: 'dig', title: '' }).orThrow()
  first.projects.create({ id: 'garden' }).orThrow()
  first.tasks.update({ id: 'dig' }, { title: 'Dig' })
  const { backend, remote } = connectedApp({ storage: reopen(first.storage), tasks: { migrations: [renaming] } })
  await backend.sync()
  expect(remote.requests.filter(({ record }) => 'title' in record)).toEqual([])
})

test('an update whose outcome a migration drops waits, and is reported', async () => {
  const first = await syncedApp()
  first.tasks.update({ id: 'dig' }, { trashed: true })
  const migrations = [(old: any) => (old.trashed ? null : old)]
  const { backend, sent, errors } = connectedApp({
    storage: reopen(first.storage),
    remote: first.remote,
    tasks: { migrations },
  })
  expect([await sent(), backend.pending.length, errors()]).toEqual([
    [],
    1,
    [expect.stringContaining('a migration drops')],
  ])
})

test('a record that a migration drops is not created on the server', async () => {
  const first = connectedApp()
  first.tasks.create({ id: 'dig' }).orThrow()
  first.projects.create({ id: 'garden' }).orThrow()
  first.tasks.update({ id: 'dig' }, { trashed: true })
  const migrations = [(old: any) => (old.trashed ? null : old)]
  const { sent, tasks } = connectedApp({ storage: reopen(first.storage), tasks: { migrations } })
  expect(tasks.query().pluck('id')).toEqual([])
  expect([await sent(), tasks.query().pluck('id')]).toEqual([['create garden'], []])
})

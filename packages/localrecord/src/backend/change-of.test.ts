import { expect, test } from 'vitest'
import { connectedApp, offline, syncedApp, unconnected } from '../testing/backend.js'
import { dig } from '../testing/planner.js'
import { Site } from '../testing/site.js'
import { reopen } from '../testing/storages.js'

test('a rejected destroy still has its record, after a reload too', async () => {
  const { tasks, remote, storage, sent } = await syncedApp()
  const record = tasks.get('dig')
  remote.tasks.answer = () => ({ rejected: 'No' })
  tasks.destroy(dig)
  await sent()
  const { backend } = connectedApp({ remote, storage: reopen(storage) })
  const { collection, id } = backend.rejected[0]!
  expect(backend.changeOf(collection, id)).toEqual({ type: 'destroy', id, record, previous: record, changes: {} })
})

test('a request that is out and the edits after it are one change, with their values decoded', async () => {
  const { tasks, remote, backend, sent } = await syncedApp()
  const previous = tasks.get('dig')
  remote.tasks.answer = offline
  tasks.update(dig, { done: true })
  await sent().catch(() => {})
  const record = tasks.update(dig, { due: new Date(5) })
  const changes = { done: true, due: new Date(5) }
  expect(backend.changeOf(tasks, 'dig')).toEqual({ type: 'update', id: 'dig', record, previous, changes })
})

test('it is null with no change, once that is accepted, and when the changes come to nothing', async () => {
  const { tasks, backend, sent } = await syncedApp()
  tasks.update(dig, { done: true })
  await sent()
  tasks.destroy(tasks.create({ title: 'Weed' }).orThrow('weed'))
  expect(['sow', 'dig', 'weed', 'unknown'].map((id) => backend.changeOf(tasks, id))).toEqual([null, null, null, null])
})

test('a record from before the first connection is a create, as soon as it is pending', async () => {
  const { tasks, remote, backend, sent } = connectedApp({ storage: unconnected() })
  const create = { type: 'create', record: tasks.get('sow'), previous: null }
  expect(backend.changeOf(tasks, 'sow')).toMatchObject(create)
  remote.projects.answer = remote.tasks.answer = offline
  await sent().catch(() => {})
  expect(backend.changeOf(tasks, 'sow')).toMatchObject(create)
})

test('it is null on a storage that was erased, and refuses a collection of another backend', async () => {
  const { tasks, storage, backend } = connectedApp({ storage: (await new Site().openLarge()).storage })
  tasks.create({ title: 'Dig' })('dig')
  await storage.erase()
  expect(backend.changeOf(tasks, 'dig')).toBe(null)
  expect(() => backend.changeOf('taks', 'dig')).toThrow('pass one of its collections')
})

test('a destroy behind a create that may have reached the server has its record', async () => {
  const { tasks, remote, backend, sent, pending } = await syncedApp()
  remote.tasks.answer = offline
  tasks.create({ title: 'Weed' })('weed')
  await sent().catch(() => {})
  tasks.destroy({ id: 'weed' })
  expect(pending()).toEqual(['destroy weed'])
  expect(backend.changeOf(tasks, 'weed')).toMatchObject({ type: 'destroy', record: { title: 'Weed' } })
})

test('the undo of a destroy that may have reached the server is a create, in both', async () => {
  const { notes, remote, backend, sent, pending } = await syncedApp()
  remote.notes.answer = offline
  const note = notes.destroy({ id: 'note' })
  await sent().catch(() => {})
  notes.create(note)()
  expect([pending(), backend.changeOf(notes, 'note')?.type]).toEqual([['create note'], 'create'])
})

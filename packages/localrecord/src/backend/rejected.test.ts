import { expect, onTestFinished, test } from 'vitest'
import { connectBackend } from '../entries/backend.js'
import { LocalRecord, memoryStorage, undoHistory } from '../index.js'
import { connectedApp, gate, offline, server, syncedApp } from '../testing/backend.js'
import { dig, garden } from '../testing/planner.js'
import { dump, ids, reopen } from '../testing/storages.js'

const refusing =
  (id: string, reason: unknown = 'No') =>
  (change: any) =>
    change.id === id ? { rejected: reason } : undefined

test.each<[unknown, unknown]>([
  ['<b>No</b>', '<b>No</b>'],
  ['', ''],
  [{ title: ['Too short'] }, { title: ['Too short'] }],
  [new Error('No'), 'No'],
])('a change rejected with %j is listed, also after a reload, and the others go on', async (given, reason) => {
  const { tasks, remote, sent, storage } = await syncedApp()
  remote.tasks.answer = refusing('dig', given)
  tasks.query().updateAll({ done: true })
  expect([await sent(), await sent()]).toEqual([['update dig', 'update sow'], []])
  const { backend } = connectedApp({ storage: reopen(storage) })
  expect([backend.pending, backend.rejected]).toEqual([
    [],
    [{ type: 'update', collection: 'tasks', id: 'dig', reason }],
  ])
  expect(tasks.get('dig').done).toBe(true)
})

test('retry sends it again under a new key', async () => {
  const { tasks, remote, backend, pending } = await syncedApp()
  remote.tasks.answer = refusing('dig')
  tasks.update(dig, { done: true })
  await backend.sync()
  remote.tasks.answer = undefined
  await backend.retry('tasks', 'dig')
  expect([pending(), backend.rejected]).toEqual([['update dig'], []])
  await backend.sync()
  const [first, second] = remote.requests
  expect(second).toEqual({ ...first, idempotencyKey: expect.not.stringContaining(first.idempotencyKey) })
})

test('it holds back what was made before the answer, and an edit after it sends all as one', async () => {
  const { tasks, remote, backend, sent, pending } = await syncedApp()
  const wait = gate()
  remote.tasks.answer = wait.handler
  tasks.update(dig, { title: '' })
  const round = backend.sync()
  await wait.reached
  tasks.update(dig, { done: true })
  wait.release({ rejected: 'No title' })
  await round
  remote.tasks.answer = undefined
  expect([await sent(), ids(backend.rejected)]).toEqual([['update dig'], ['dig']])
  tasks.create({ id: 'between' })()
  tasks.update(dig, { title: 'Mended' })
  expect([pending(), backend.rejected]).toEqual([['update dig', 'create between'], []])
  await backend.sync()
  expect(remote.requests.map(({ changes }) => changes)).toEqual([{}, { title: 'Mended', done: true }])
})

test('discard shows the last row that was pulled, and sends nothing', async () => {
  const { tasks, remote, backend, sent } = await syncedApp()
  remote.tasks.answer = () => ({ rejected: 'No' })
  remote.notes.answer = offline
  tasks.update(dig, { title: 'Ours' })
  tasks.create({ id: 'new' })()
  remote.tasks.set('dig', { title: 'Theirs', done: true })
  await sent()
  expect(tasks.get('dig')).toMatchObject({ title: 'Ours', done: true })
  for (const { collection, id } of backend.rejected) void backend.discard(collection, id)
  expect([tasks.all(), backend.rejected, await sent()]).toEqual([[...remote.tasks.rows.values()], [], []])
})

test('a rejected create holds back what refers to it, until it is accepted', async () => {
  const { projects, tasks, notes, remote, backend, sent, pending } = await syncedApp()
  remote.projects.answer = refusing('attic')
  projects.create({ id: 'attic', name: '' })()
  tasks.create({ id: 'dust', projectId: 'attic' })()
  notes.update({ id: 'note' }, { taskIds: ['dust'] })
  tasks.update(dig, { done: true })
  expect([await sent(), pending()]).toEqual([
    ['create attic', 'update dig'],
    ['create dust', 'update note'],
  ])
  remote.projects.answer = undefined
  projects.update({ id: 'attic' }, { name: 'Attic' })
  expect([await sent(), backend.pending]).toEqual([['create attic', 'create dust', 'update note'], []])
})

test('a mended create goes after the record that it has come to refer to', async () => {
  const { projects, tasks, remote, sent } = await syncedApp()
  remote.tasks.answer = refusing('dust')
  tasks.create({ id: 'dust', projectId: null })()
  await sent()
  remote.tasks.answer = undefined
  projects.create({ id: 'attic' })()
  tasks.update({ id: 'dust' }, { projectId: 'attic' })
  expect(await sent()).toEqual(['create attic', 'create dust'])
})

test('destroying a rejected create sends nothing of it or of its children', async () => {
  const { projects, tasks, remote, backend, sent } = await syncedApp()
  remote.projects.answer = refusing('attic')
  projects.create({ id: 'attic' })()
  tasks.createMany([{ projectId: 'attic' }, { projectId: 'attic' }])
  await sent()
  projects.destroy({ id: 'attic' })
  expect([await sent(), backend.pending, backend.rejected]).toEqual([[], [], []])
})

test('a rejected destroy holds back its cascade and no other, and discard brings all of it back in place', async () => {
  const { projects, tasks, notes, remote, backend, sent, pending } = await syncedApp()
  projects.create({ id: 'attic' })()
  await sent()
  const before = tasks.all()
  remote.projects.answer = refusing('garden')
  projects.destroyAll()
  notes.update({ id: 'note' }, { text: 'Later' })
  expect([await sent(), pending()]).toEqual([
    ['destroy garden', 'destroy attic'],
    ['destroy dig', 'destroy sow', 'update note'],
  ])
  await backend.discard(projects, 'garden')
  expect([ids(projects.all()), tasks.all(), notes.all()]).toEqual([
    ['garden'],
    before,
    [{ id: 'note', text: 'Later', taskIds: ['dig', 'sow'] }],
  ])
  await backend.sync()
  expect(remote.requests.map(({ changes }) => changes)).toEqual([{ text: 'Later' }])
})

test('the undo of a rejected destroy leaves nothing to send', async () => {
  const { projects, tasks, notes, remote, backend, sent } = await syncedApp()
  const history = undoHistory([projects, tasks, notes])
  remote.projects.answer = refusing('garden')
  projects.destroy(garden)
  await sent()
  history.undo()
  await backend.sync()
  expect([remote.heard(), backend.pending, backend.rejected]).toEqual([[], [], []])
  history.stop()
})

test('gone completes a destroy, and rejects an update, whose record stays until it is discarded', async () => {
  const { tasks, notes, remote, backend } = await syncedApp()
  notes.destroyAll()
  tasks.update(dig, { done: true })
  remote.notes.set('note', null)
  remote.tasks.set('dig', null)
  await backend.sync()
  expect([backend.pending, backend.rejected]).toEqual([
    [],
    [{ type: 'update', collection: 'tasks', id: 'dig', reason: 'gone' }],
  ])
  expect(tasks.get('dig').done).toBe(true)
  await backend.discard(tasks, 'dig')
  expect(ids(tasks.all())).toEqual(['sow'])
})

test('an answer to a change that was discarded meanwhile is dropped', async () => {
  const { tasks, remote, backend } = await syncedApp()
  const wait = gate()
  remote.tasks.answer = wait.handler
  tasks.update(dig, { done: true })
  const round = backend.sync()
  await wait.reached
  await backend.discard(tasks, 'dig')
  wait.release({ rejected: 'No' })
  await round
  expect([tasks.get('dig').done, backend.rejected]).toEqual([false, []])
})

test('with no push, changes wait', async () => {
  const tasks = new LocalRecord<any>('tasks', { storage: memoryStorage() })
  const backend = connectBackend([{ collection: tasks, pull: () => ({ all: [] }) }])
  tasks.create({ id: 'dig' })()
  await backend.sync()
  expect([ids(tasks.all()), ids(backend.pending)]).toEqual([['dig'], ['dig']])
})

test('the undo of a rejected cascade keeps what another device has changed meanwhile', async () => {
  const app = await syncedApp()
  const history = undoHistory([app.projects, app.tasks, app.notes])
  onTestFinished(history.stop)
  app.remote.projects.answer = () => ({ rejected: 'Not yours' })
  app.projects.destroy({ id: 'garden' })
  app.remote.tasks.set('dig', { title: 'Theirs' })
  await app.sent()
  history.undo()
  await app.backend.sync()
  expect([app.remote.requests.map((r) => [r.type, r.id, r.changes]), app.remote.tasks.rows.get('dig').title]).toEqual([
    [],
    'Theirs',
  ])
})

test('a record that the server has destroyed goes once its edit is undone', async () => {
  const app = await syncedApp()
  const history = undoHistory([app.projects, app.tasks, app.notes])
  onTestFinished(history.stop)
  app.tasks.update(dig, { done: true })
  app.remote.tasks.set('dig', null)
  await app.sent()
  history.undo()
  await app.sent()
  await app.sent()
  expect([ids(app.tasks.all()), app.backend.pending, app.backend.rejected]).toEqual([['sow'], [], []])
})

test('the discard of a cascade brings back no child that the server has destroyed', async () => {
  const app = await syncedApp()
  app.remote.projects.answer = () => ({ rejected: 'No' })
  app.projects.destroy({ id: 'garden' })
  app.remote.tasks.set('dig', null)
  await app.sent()
  await app.backend.discard('projects', 'garden')
  await app.sent()
  expect(ids(app.tasks.all())).toEqual(['sow'])
})

test('discard of a destroy keeps a later edit of the nullified field', async () => {
  const app = await syncedApp()
  app.tasks.create({ id: 'weed' })()
  await app.sent()
  app.remote.tasks.answer = () => ({ rejected: 'No' })
  app.tasks.destroy(dig)
  await app.sent()
  app.notes.update({ id: 'note' }, { taskIds: ['sow', 'weed'] })
  await app.backend.discard('tasks', 'dig')
  expect(app.notes.get('note').taskIds).toContain('weed')
})

test('a destroy does not pass the held move that saves its child', async () => {
  const app = await syncedApp()
  app.remote.projects.answer = ({ type }) => (type === 'create' ? { rejected: 'Name taken' } : undefined)
  app.projects.create({ id: 'yard' })()
  app.tasks.query().updateAll({ projectId: 'yard' })
  app.projects.destroy({ id: 'garden' })
  expect(await app.sent()).toEqual(['create yard'])
})

test('a destroy made while an update is out completes on gone', async () => {
  const app = await syncedApp()
  app.remote.tasks.answer = offline
  app.tasks.update(dig, { done: true })
  await app.backend.sync().catch(() => {})
  app.tasks.destroy(dig)
  app.remote.tasks.set('dig', null)
  app.remote.tasks.answer = undefined
  await app.sent()
  await app.sent()
  expect([app.backend.rejected, app.pending()]).toEqual([[], []])
})

test('a record that is gone can be destroyed and created anew', async () => {
  const app = await syncedApp()
  app.remote.notes.set('note', null)
  const record = app.notes.update({ id: 'note' }, { text: 'Keep me' })
  await app.sent()
  app.notes.destroy(record)
  app.notes.create(record)()
  await app.sent()
  expect(app.remote.notes.rows.has('note')).toBe(true)
})

test('the discard of a destroy keeps the destroy of a record that it had only nullified', async () => {
  const { tasks, notes, remote, backend, sent } = await syncedApp()
  remote.tasks.answer = refusing('dig')
  tasks.destroy(dig)
  notes.destroyAll()
  await sent()
  await backend.discard(tasks, 'dig')
  await sent()
  expect([notes.all(), remote.notes.rows.size]).toEqual([[], 0])
})

test('discarding a destroy keeps the user’s own edit beside a nested reference', async () => {
  const storage = memoryStorage()
  const remote = server()
  const projects = new LocalRecord<any>('projects', { storage })
  const tasks = new LocalRecord<any>('tasks', {
    storage,
    references: { 'meta.projectId': { to: projects, onDestroy: 'nullify' } },
  })
  const backend = connectBackend([
    { collection: projects, push: remote.projects.push, pull: remote.projects.pull },
    { collection: tasks, push: remote.tasks.push, pull: remote.tasks.pull },
  ])
  remote.projects.set('garden', {})
  remote.tasks.set('dig', { meta: { projectId: 'garden', text: 'Old' } })
  await backend.sync()
  projects.destroy({ id: 'garden' })
  tasks.update({ id: 'dig' }, { meta: { ...tasks.find('dig').meta, text: 'An hour of typing' } })
  remote.projects.answer = () => ({ rejected: 'Not yours' })
  await backend.sync()
  await backend.discard(projects, 'garden')
  expect(tasks.find('dig').meta).toEqual({ projectId: 'garden', text: 'An hour of typing' })
})

test('an undo of a rejected destroy keeps the edit before it, and sends that', async () => {
  const { tasks, remote, backend, sent } = await syncedApp()
  const history = undoHistory([tasks])
  tasks.update(dig, { title: 'Dig deep' })
  tasks.destroy(dig)
  remote.tasks.answer = ({ type }) => (type === 'destroy' ? { rejected: 'No' } : undefined)
  await sent()
  history.undo()
  await sent()
  expect([remote.tasks.rows.get('dig').title, backend.rejected]).toEqual(['Dig deep', []])
})

test('a record that is gone can be discarded and created again', async () => {
  const { tasks, remote, backend, sent } = await syncedApp()
  remote.tasks.set('dig', null)
  const record = tasks.update(dig, { title: 'Dig deep' })
  await sent()
  await backend.discard(tasks, 'dig')
  tasks.create(record).orThrow()
  expect([await sent(), remote.tasks.rows.get('dig')]).toEqual([['create dig'], record])
})

test('a discard has the server’s row pulled again if the stored one is damaged', async () => {
  const app = await syncedApp()
  app.remote.tasks.answer = () => ({ rejected: 'No' })
  app.tasks.update(dig, { title: 'Ours' })
  app.remote.tasks.set('dig', { title: 'Theirs' })
  await app.sent()
  app.storage.setItem(
    Object.keys(dump(app.storage)).find((key) => key.endsWith(':row-dig'))!,
    '{',
  )
  await app.backend.discard('tasks', 'dig')
  await app.sent()
  expect(app.tasks.get('dig').title).toBe('Theirs')
})

// A backend beside moveData.
import { expect, test } from 'vitest'
import { z } from 'zod'
import { connectBackend } from '../entries/backend.js'
import { LocalRecord, memoryStorage, moveData } from '../index.js'
import { all, aLaterStamp, connectedApp, offline, server, syncedApp, unconnected } from '../testing/backend.js'
import { dig } from '../testing/planner.js'
import { Site } from '../testing/site.js'
import { dump, ids, reopen } from '../testing/storages.js'

test('a move takes the changes and the cursors along, and is itself no change', async () => {
  const old = await syncedApp()
  old.tasks.update(dig, { done: true })
  const next = connectedApp({ storage: (await new Site().openLarge()).storage, remote: old.remote })
  await moveData(all(old), all(next))
  expect([dump(old.storage), old.pending(), next.pending()]).toEqual([{}, [], ['update dig']])
  expect([await next.sent(), old.remote.tasks.cursors]).toEqual([['update dig'], [null, 2]])
})

test('a move beside an old tab that goes on pulling ends with the server’s rows', async () => {
  const old = await syncedApp()
  const { remote } = old
  const next = connectedApp({ remote })
  await moveData(all(old), all(next))
  await next.sent()
  remote.tasks.set('sow', null)
  await old.sent()
  await moveData(all(old), all(next))
  await next.sent()
  expect(ids(next.tasks.all())).toEqual(['dig'])

  await old.sent()
  next.tasks.update(dig, { title: 'Dig deep' })
  await next.sent()
  await moveData(all(old), all(next))
  await next.sent()
  expect(next.tasks.get('dig').title).toBe('Dig deep')
})

test('a move of records that never had a backend sends them', async () => {
  const storage = unconnected()
  const { tasks, projects, sent } = connectedApp()
  await sent()
  await moveData([new LocalRecord('tasks', { storage }), new LocalRecord('projects', { storage })], [tasks, projects])
  expect(await sent()).toEqual(['create garden', 'create dig', 'create sow'])
})

test('moveData after a first round does not later send a destroyed record', async () => {
  const old = await syncedApp()
  old.remote.tasks.set('dig', { title: 'Theirs' })
  const next = connectedApp({ remote: old.remote })
  await next.sent()
  const from = () => ['projects', 'tasks', 'notes'].map((name) => new LocalRecord(name, { storage: reopened }))
  const reopened = reopen(old.storage)
  const sources = from()
  await moveData(sources, all(next))
  next.tasks.destroy(dig)
  await next.sent()
  await moveData(sources, all(next))
  expect(await next.sent()).toEqual([])
})

test('two moves with no pull between them miss no destroy', async () => {
  const old = await syncedApp()
  const next = connectedApp({ remote: old.remote })
  await moveData(all(old), all(next))
  await next.sent()
  old.remote.tasks.set('sow', null)
  for (const _ of 'ab') {
    await old.sent()
    await moveData(all(old), all(next))
  }
  await next.sent()
  expect(ids(next.tasks.all())).toEqual(['dig'])
})

test('records that the new storage had before any backend are sent too', async () => {
  const old = await syncedApp()
  const { remote } = old
  const storage = memoryStorage()
  new LocalRecord<any>('tasks', { storage }).createMany(['kept', 'edited'].map((id) => ({ id, title: id })))
  const next = connectedApp({ storage, remote })
  next.tasks.update({ id: 'edited' }, { title: 'Edited' })
  next.tasks.create({ id: 'new', title: 'New' })()
  remote.tasks.page = () => ({ all: [...remote.tasks.rows.values()] })
  await moveData(all(old), all(next))
  expect(await next.sent()).toEqual(['create edited', 'create kept', 'update edited', 'create new'])
  expect([next.tasks.count(), next.tasks.get('edited').title, next.pending()]).toEqual([5, 'Edited', []])
})

test.each(['waits', 'has met a pull'])(
  'a second move beside a change that %s ends with what the server has accepted',
  async (kind) => {
    const old = await syncedApp()
    const { remote } = old
    remote.tasks.set('weed', { title: 'Weed' })
    const next = connectedApp({ remote })
    await moveData(all(old), all(next))
    await next.sent()
    await aLaterStamp()
    await old.sent()
    next.tasks.update(dig, { title: 'Dig deep' })
    next.tasks.destroy({ id: 'weed' })
    await next.sent()
    next.tasks.update({ id: 'sow' }, { done: true })
    if (kind === 'has met a pull') {
      remote.tasks.set('sow', { title: 'Sow' })
      remote.tasks.answer = offline
      await next.sent().catch(() => {})
      remote.tasks.answer = undefined
    }
    next.backend.stop()

    const reloaded = connectedApp({ remote, storage: reopen(next.storage) })
    await moveData(all(old), all(reloaded))
    await reloaded.sent()
    expect(reloaded.tasks.all().map(({ title }: any) => title)).toEqual(['Dig deep', 'Sow'])
  },
)

test('a move brings the row that only the old tab refused, though a later row is refused too', async () => {
  const old = await syncedApp({ tasks: { schema: z.looseObject({ title: z.string().max(5) }) } })
  const { remote } = old
  const tasks = { schema: z.looseObject({ title: z.string() }) }
  const next = connectedApp({ remote, tasks })
  await moveData(all(old), all(next))
  await old.sent()
  remote.tasks.set('dig', { title: 'Dig deep' })
  await old.sent()
  await next.sent()
  remote.tasks.set('bad', { title: 5 })
  const reloaded = connectedApp({ remote, tasks, storage: reopen(next.storage) })
  await moveData(all(old), all(reloaded))
  await reloaded.sent()
  expect(reloaded.tasks.get('dig').title).toBe('Dig deep')
})

test('a record that the new storage had before any backend is not replaced by one with its id', async () => {
  const old = await syncedApp()
  const storage = memoryStorage()
  new LocalRecord<any>('tasks', { storage }).create({ id: 'dig', title: 'Only here' })()
  const next = connectedApp({ storage, remote: old.remote })
  for (const _ of 'ab') {
    expect((await moveData(all(old), all(next))).conflicts).toEqual([{ collection: 'tasks', id: 'dig' }])
    await next.sent()
    expect([old.tasks.get('dig').title, next.tasks.get('dig').title]).toEqual(['Dig', 'Only here'])
  }
})

test('a record that this app cannot read whole stays in its Yjs document, though a backend’s notes move', async () => {
  const old = await syncedApp()
  const site = new Site()
  const tasksIn = async (options = {}) =>
    new LocalRecord<any>('tasks', { ...options, storage: (await site.open()).storage, onError() {} })
  await moveData([old.tasks], [await tasksIn()])
  const newer = await tasksIn({ migrations: [(task: any) => task] })
  newer.update(dig, { done: true })
  const next = await syncedApp({ remote: old.remote })
  const { conflicts } = await moveData([await tasksIn()], [next.tasks])
  expect(conflicts).toEqual([{ collection: 'tasks', id: 'dig' }])
  expect((await tasksIn({ migrations: [(task: any) => task] })).find('dig')?.done).toBe(true)
})

test.each(['drop', 'send'] as const)(
  'what a backend that never pulls has sent is moved, under %s',
  async (existing) => {
    const { push } = server().tasks
    const [old, next] = [0, 1].map(() => new LocalRecord<any>('tasks', { storage: memoryStorage() }))
    const first = connectBackend([{ collection: old!, push }], { existing: 'drop' })
    old!.create({ title: 'Dig' })('dig')
    await first.sync()
    await connectBackend([{ collection: next!, push }], { existing }).sync()
    await moveData([old!], [next!])
    expect(ids(next!.all())).toEqual(['dig'])
  },
)

test.each([true, false])('a cache that no backend could send gives way to the rows (pulled: %s)', async (hasPulled) => {
  const { tasks: remote } = server()
  remote.set('dig', { title: 'New' })
  const tasks = new LocalRecord<any>('tasks', { storage: memoryStorage() })
  const backend = connectBackend([{ collection: tasks, pull: remote.pull }], { existing: 'drop' })
  if (hasPulled) await backend.sync()
  await moveData([new LocalRecord('tasks', { storage: unconnected() })], [tasks])
  await backend.sync()
  expect([tasks.all(), backend.pending]).toEqual([[{ id: 'dig', title: 'New' }], []])
})

test('a record that stays behind as a conflict keeps its pending change', async () => {
  const old = await syncedApp()
  const storage = memoryStorage()
  new LocalRecord<any>('tasks', { storage }).create({ title: 'Only here' })('dig')
  old.tasks.update(dig, { title: 'Old edit' })
  const next = connectedApp({ storage, remote: old.remote })
  await moveData(all(old), all(next))
  await next.sent()
  expect([old.pending(), next.tasks.get('dig').title]).toEqual([['update dig'], 'Only here'])
})

// A backend beside moveData.
import { expect, test } from 'vitest'
import { z } from 'zod'
import { LocalRecord, memoryStorage, moveData } from '../index.js'
import { connectedApp, offline, syncedApp, unconnected } from '../testing/backend.js'
import { dig } from '../testing/planner.js'
import { Site } from '../testing/site.js'
import { dump, ids, reopen } from '../testing/storages.js'

const all = ({ projects, tasks, notes }: any) => [projects, tasks, notes]
const aLaterStamp = () => new Promise((resolve) => setTimeout(resolve, 5))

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

/** Both releases of an app, after a move and a pull in each. */
async function bothInUse() {
  const old = await syncedApp()
  const next = connectedApp({ remote: old.remote })
  await moveData(all(old), all(next))
  await next.sent()
  await old.sent()
  await aLaterStamp()
  return { old, next, remote: old.remote }
}

const titles = ({ tasks }: any) => tasks.all().map(({ title }: any) => title)

test.each(['old', 'next'] as const)('a second move shows at once what the %s tab has had accepted', async (name) => {
  const apps = await bothInUse()
  const { old, next } = apps
  apps[name].tasks.update(dig, { title: 'Dig deep' })
  apps[name].tasks.create({ title: 'Weed' })('weed')
  if (name === 'next') next.tasks.destroy({ id: 'sow' })
  await apps[name].sent()
  expect((await moveData(all(old), all(next))).conflicts).toEqual([])
  expect(titles(next).sort()).toEqual(name === 'next' ? ['Dig deep', 'Weed'] : ['Dig deep', 'Sow', 'Weed'])
  expect([dump(old.storage), await next.sent()]).toEqual([{}, []])
})

test('an old tab’s pending changes are laid over the rows that the new storage has pulled since', async () => {
  const { old, next } = await bothInUse()
  next.tasks.update(dig, { title: 'Dig deep' })
  await next.sent()
  old.tasks.update(dig, { done: true })
  old.tasks.destroy({ id: 'sow' })
  old.tasks.create({ title: 'Weed' })('weed')
  await moveData(all(old), all(next))
  await expect.poll(() => next.tasks.all()).toMatchObject([{ title: 'Dig deep', done: true }, { title: 'Weed' }])
  await next.backend.discard('tasks', 'dig')
  expect(await next.sent()).toEqual(['destroy sow', 'update note', 'create weed'])
  expect(next.tasks.get('dig')).toMatchObject({ title: 'Dig deep', done: false })
})

test('a move from an old tab that is offline leaves lastPulledAt as it is', async () => {
  const old = await syncedApp()
  const next = connectedApp({ remote: old.remote })
  await moveData(all(old), all(next))
  const { lastPulledAt } = next.backend
  for (const name of ['projects', 'tasks', 'notes'] as const) old.remote[name].page = offline
  await old.sent().catch(() => {})
  await moveData(all(old), all(next))
  expect(next.backend.lastPulledAt).toBe(lastPulledAt)
})

test.each(['before', 'after'])('a cache in the new storage is not sent, by a move %s its first round', async (when) => {
  const old = await syncedApp()
  const { remote } = old
  const storage = memoryStorage()
  new LocalRecord<any>('tasks', { storage }).createMany(['dig', 'stale'].map((id) => ({ id, title: `Cached ${id}` })))
  const next = connectedApp({ storage, remote, existing: 'drop' })
  remote.tasks.page = offline
  if (when === 'after') await next.sent().catch(() => {})
  remote.tasks.page = undefined
  next.tasks.create({ title: 'New' })('new')
  expect((await moveData(all(old), all(next))).conflicts).toEqual([])
  expect(await next.sent()).toEqual(['create new'])
  expect(titles(next).sort()).toEqual(['Dig', 'New', 'Sow'])
})

test('a record that the new storage has still to send is not replaced by one with its id', async () => {
  const old = await syncedApp()
  const storage = memoryStorage()
  new LocalRecord<any>('tasks', { storage }).create({ id: 'dig', title: 'Only here' })()
  const next = connectedApp({ storage, remote: old.remote })
  await expect.poll(() => Object.keys(dump(storage)).some((key) => key.endsWith(':mark'))).toBe(true)
  expect((await moveData(all(old), all(next))).conflicts).toEqual([{ collection: 'tasks', id: 'dig' }])
  expect(next.tasks.get('dig').title).toBe('Only here')
})

test('records that the old storage’s backend had not yet seen to are sent', async () => {
  const next = connectedApp()
  await next.sent()
  const old = connectedApp({ storage: unconnected(), remote: next.remote })
  old.tasks.create({ title: 'Weed' })('weed')
  await moveData(all(old), all(next))
  expect((await next.sent()).sort()).toEqual(['create dig', 'create garden', 'create sow', 'create weed'])
})

test.each([
  ['rejected', () => ({ rejected: 'No' })],
  ['sent', offline],
])('a change that was rejected in the new storage can be retried beside one %s in the old', async (_, answer) => {
  const { old, next, remote } = await bothInUse()
  next.tasks.update(dig, { title: 'Dig deep' })
  remote.tasks.answer = () => ({ rejected: 'No' })
  await next.sent()
  old.tasks.update(dig, { done: true })
  remote.tasks.answer = answer
  await old.sent().catch(() => {})
  remote.tasks.answer = undefined
  await moveData(all(old), all(next))
  await next.sent()
  expect(next.backend.rejected).toMatchObject([{ id: 'dig', reason: 'No' }])
  await next.backend.retry('tasks', 'dig')
  await next.sent()
  expect([remote.tasks.rows.get('dig'), next.backend.rejected]).toMatchObject([{ title: 'Dig deep', done: true }, []])
})

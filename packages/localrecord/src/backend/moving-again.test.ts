// A move into a storage whose own backend has been at work, as when an old tab goes on syncing.
import { expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { LocalRecord, memoryStorage, moveData } from '../index.js'
import { all, aLaterStamp, connectedApp, offline, server, syncedApp, unconnected } from '../testing/backend.js'
import { dig } from '../testing/planner.js'
import { Site } from '../testing/site.js'
import { dump } from '../testing/storages.js'

/** Both releases of an app, after a move and a pull in each. */
async function bothInUse(options = {}) {
  const old = await syncedApp()
  const next = connectedApp({ ...options, remote: old.remote })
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
  expect(titles(next)).toEqual(name === 'next' ? ['Dig deep', 'Weed'] : ['Dig deep', 'Sow', 'Weed'])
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
  expect(next.tasks.all()).toMatchObject([{ title: 'Dig deep', done: true }, { title: 'Weed' }])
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

test('rows that an old tab has pulled are not migrated a second time', async () => {
  const migrations = [({ done, ...task }: any) => ({ ...task, status: done ? 'done' : 'open' })]
  const { old, next, remote } = await bothInUse({
    tasks: { migrations, schema: z.looseObject({ status: z.string() }) },
  })
  next.tasks.update(dig, { status: 'blocked' })
  await next.sent()
  await aLaterStamp()
  remote.tasks.set('weed', { title: 'Weed', status: 'blocked' })
  await old.sent()
  await moveData(all(old), all(next))
  expect(next.tasks.query().pluck('status')).toEqual(['blocked', 'open'])
  await next.sent()
  expect(next.tasks.query().pluck('status')).toEqual(['blocked', 'open', 'blocked'])
})

test.each(['old', 'next'] as const)('a field that only the %s storage has stays, in a largeStorage', async (name) => {
  const site = new Site()
  const apps = await bothInUse({ storage: (await site.openLarge()).storage })
  const { old, next, remote } = apps
  remote.tasks.adjust = ({ draft: _, ...row }) => row
  apps[name].tasks.update(dig, { draft: 'Only here' })
  await apps[name].sent()
  await aLaterStamp()
  remote.tasks.set('dig', { title: 'Dig deep' })
  await (name === 'old' ? next : old).sent()
  await moveData(all(old), all(next))
  const reloaded = new LocalRecord('tasks', { storage: (await site.openLarge()).storage })
  expect(reloaded.get('dig')).toMatchObject({ title: 'Dig deep', draft: 'Only here' })
})

test('the new storage’s pending changes show as soon as the move has resolved', async () => {
  const { old, next } = await bothInUse()
  next.tasks.update(dig, { title: 'Dig deep' })
  next.tasks.destroy({ id: 'sow' })
  await old.sent()
  await moveData(all(old), all(next))
  expect(titles(next)).toEqual(['Dig deep'])
})

test.each(['old', 'next'] as const)('a repeated answer to the %s tab’s request hides no later row', async (name) => {
  const apps = await bothInUse()
  const { old, next, remote } = apps
  apps[name].tasks.update(dig, { title: 'Mine' })
  remote.tasks.answer = offline
  await apps[name].sent().catch(() => {})
  remote.tasks.set('dig', { title: 'Theirs, later' })
  for (const app of [next, old]) await app.sent().catch(() => {})
  await moveData(all(old), all(next))
  await next.sent().catch(() => {})
  remote.tasks.answer = () => ({ row: { id: 'dig', title: 'Mine' } })
  await next.sent()
  expect([next.pending(), next.tasks.get('dig').title]).toEqual([[], 'Theirs, later'])
})

test('a row that was pulled beside an unanswered request is pulled again, though the clock has been set back', async () => {
  const remote = server()
  const [old, next] = [connectedApp({ remote }), connectedApp({ remote })]
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 })
  onTestFinished(() => void vi.useRealTimers())
  old.tasks.create({})('weed')
  remote.tasks.set('weed', {})
  remote.tasks.answer = offline
  await old.sent().catch(() => {})
  remote.tasks.set('weed', null)
  await old.sent().catch(() => {})
  vi.useRealTimers()
  await next.sent()
  await moveData([new LocalRecord('tasks', { storage: old.storage })], [next.tasks])
  // The server repeats its first answer.
  remote.tasks.answer = () => ({ row: { id: 'weed' } })
  await next.sent()
  expect(next.tasks.all()).toEqual([])
})

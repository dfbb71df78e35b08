// The server may give an older release rows that already have the new shape. A migration then runs on them again.
import { expect, test } from 'vitest'
import { moveData } from '../index.js'
import { all, connectedApp, offline, syncedApp } from '../testing/backend.js'
import { dig } from '../testing/planner.js'
import { reopen } from '../testing/storages.js'

const tasks = { migrations: [({ done, ...task }: any) => ({ ...task, status: done ? 'done' : 'open' })] }

test.each(['in place', 'with a move'])(
  'a release with a new migration pulls every row again, once: %s',
  async (how) => {
    const old = await syncedApp()
    const { remote } = old
    remote.tasks.set('dig', { status: 'blocked' })
    await old.sent()
    const next = connectedApp({ remote, tasks, ...(how === 'in place' && { storage: reopen(old.storage) }) })
    if (how === 'with a move') await moveData(all(old), all(next))
    remote.tasks.cursors.length = 0
    await next.sent()
    await connectedApp({ remote, tasks, storage: reopen(next.storage) }).sent()
    expect([next.tasks.get('dig').status, remote.tasks.cursors]).toEqual(['blocked', [3, null, 3, 3]])
  },
)

test('a first pull is not repeated, whatever the migrations', async () => {
  const { remote, sent } = await syncedApp({ tasks })
  await sent()
  expect(remote.tasks.cursors).toEqual([null, 2])
})

test('an old tab beside it causes another such pull only when it has stored a row', async () => {
  const old = await syncedApp()
  const { remote, storage } = old
  const renaming = { migrations: [(task: any) => ({ ...task, ...(task.status && { status: 'open' }) })] }
  const pullsOfNext = async () => {
    const next = connectedApp({ remote, storage, tasks: renaming })
    remote.tasks.cursors.length = 0
    await next.sent()
    return [next.tasks.get('dig').status, [...remote.tasks.cursors]]
  }
  await pullsOfNext()
  await connectedApp({ remote, storage }).sent()
  expect(await pullsOfNext()).toEqual([undefined, [2]])
  remote.tasks.set('dig', { status: 'blocked' })
  await connectedApp({ remote, storage }).sent()
  expect(await pullsOfNext()).toEqual(['blocked', [3, null, 3]])
})

test('a discard shows the server’s row, though the change was moved from an old tab', async () => {
  const old = await syncedApp()
  const { remote } = old
  const next = connectedApp({ remote, tasks })
  await moveData(all(old), all(next))
  next.tasks.update(dig, { status: 'blocked' })
  await next.sent()
  await old.sent()
  old.tasks.update(dig, { title: 'Dig deep' })
  await moveData(all(old), all(next))
  remote.tasks.answer = () => ({ rejected: 'No' })
  await next.sent()
  await next.backend.discard('tasks', 'dig')
  expect(next.tasks.get('dig')).toMatchObject({ title: 'Dig', status: 'blocked' })
})

test('a pull from null that comes late misses no destroy, though it names none', async () => {
  const old = await syncedApp()
  const { remote } = old
  const next = connectedApp({ remote, tasks, storage: reopen(old.storage) })
  remote.tasks.page = (cursor) => (cursor === null ? offline() : undefined)
  await next.sent().catch(() => {})
  remote.tasks.set('sow', null)
  remote.tasks.page = (cursor) => (cursor === null ? { rows: [...remote.tasks.rows.values()], cursor: 3 } : undefined)
  await next.sent()
  expect(next.tasks.query().pluck('id')).toEqual(['dig'])
})

test('rounds that fail while the cursor is set back do not add up to more pulls', async () => {
  const old = await syncedApp()
  const { remote } = old
  const next = connectedApp({ remote, tasks, storage: reopen(old.storage) })
  const fail = () => next.sent().catch(() => {})
  next.tasks.update(dig, { title: 'One' })
  remote.tasks.answer = offline
  await fail()
  next.projects.update({ id: 'garden' }, { name: 'Yard' })
  next.tasks.update({ id: 'sow' }, { title: 'Two' })
  remote.tasks.answer = undefined
  remote.projects.answer = remote.tasks.page = offline
  await fail()
  next.tasks.update(dig, { title: 'Three' })
  for (let i = 0; i < 20; i++) await fail()
  remote.projects.answer = remote.tasks.page = undefined
  remote.tasks.cursors.length = 0
  await next.sent()
  expect(remote.tasks.cursors.filter((cursor) => cursor === null).length).toBeLessThan(3)
})

test.each<[string, (app: any) => unknown]>([
  ['takes back', ({ tasks, backend }) => (tasks.update(dig, { title: 'Dig' }), backend.retry('tasks', 'dig'))],
  ['discards', ({ backend }) => backend.discard('tasks', 'dig')],
])('a row that a newer tab has pulled shows when an old one %s the edit that hid it', async (_, giveUp) => {
  const { remote, storage } = await syncedApp()
  const openNext = () => connectedApp({ remote, storage, tasks: { migrations: [(task: any) => task] } })
  await openNext().sent()
  const old = connectedApp({ remote, storage })
  remote.tasks.answer = () => ({ rejected: 'No' })
  old.tasks.update(dig, { title: 'Ours' })
  await old.sent()
  remote.tasks.set('dig', { title: 'Theirs' })
  await openNext().sent()
  await giveUp(connectedApp({ remote, storage }))
  const next = openNext()
  await next.sent()
  expect([next.tasks.get('dig').title, next.backend.rejected]).toEqual(['Theirs', []])
})

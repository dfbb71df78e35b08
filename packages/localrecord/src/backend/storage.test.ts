// A backend beside the other things that happen to a storage: logout, migration, import, and no room.
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import {
  clearNamespace,
  expire,
  exportData,
  importData,
  LocalRecord,
  memoryStorage,
  repair,
  transaction,
} from '../index.js'
import { all, appWithUndo, connectedApp, gate, offline, syncedApp } from '../testing/backend.js'
import { dig } from '../testing/planner.js'
import { fillDisk, Site } from '../testing/site.js'
import { dump, filledCopy, ids, reopen } from '../testing/storages.js'

const changeKeys = (storage: any) => Object.keys(dump(storage)).filter((key) => key.includes(':change-'))

describe.each([
  ['reset', ({ projects, tasks, notes }: any) => [projects, tasks, notes].forEach((each) => each.reset())],
  ['clearNamespace', ({ storage }: any) => clearNamespace('lr', storage)],
  ['clear()', ({ storage }: any) => storage.clear()],
])('%s', (_, logOut) => {
  test('forgets the changes and the cursor, and sends nothing', async () => {
    const app = await syncedApp()
    app.tasks.update(dig, { done: true })
    logOut(app)
    expect([dump(app.storage), app.backend.pending, app.backend.lastPulledAt]).toEqual([{}, [], null])
    expect([await app.sent(), app.remote.tasks.cursors, app.tasks.count()]).toEqual([[], [null, null], 2])
  })

  test.each(['push', 'pull', 'first pull'])('drops the answer to a %s that is out', async (kind) => {
    const app = kind === 'first pull' ? connectedApp() : await syncedApp()
    const wait = gate()
    app.remote.tasks[kind === 'push' ? 'answer' : 'page'] = wait.handler
    app.tasks.createMany([{ id: 'a' }, { id: 'b' }])
    const round = app.backend.sync()
    await wait.reached
    app.remote.heard()
    logOut(app)
    wait.release(kind === 'push' ? { row: { id: 'a', secret: 1 } } : { rows: [{ id: 'secret' }], cursor: 9 })
    await round
    expect([dump(app.storage), app.remote.heard()]).toEqual([{}, []])
  })
})

test('what a transaction makes after a reset is sent, and nothing from before it', async () => {
  const { tasks, sent } = await syncedApp()
  transaction(() => {
    tasks.update(dig, { done: true })
    tasks.reset()
    tasks.create({ id: 'new' })()
  })
  expect(await sent()).toEqual(['create new'])
})

test('a page that another tab stored just after a logout is neither sent nor built on', async () => {
  const { storage, remote } = await syncedApp()
  storage.removeItem('lr:tasks%backend:mark')
  remote.tasks.page = () => ({ rows: [{ id: 'next user' }] })
  const { tasks, sent } = connectedApp({ storage: reopen(storage), remote })
  expect([await sent(), remote.tasks.cursors, ids(tasks.all())]).toEqual([[], [null, null], ['next user']])
})

describe('migrations', () => {
  const rename = ({ title, ...rest }: any) => ({ ...rest, name: title })

  async function withLostAnswer() {
    const app = await syncedApp()
    app.remote.tasks.answer = offline
    app.tasks.update(dig, { title: 'Ours' })
    await app.backend.sync().catch(() => {})
    app.remote.tasks.answer = undefined
    app.remote.tasks.page = () => ({ rows: [] })
    return app
  }

  test('take a request along as a whole record, under one new key', async () => {
    const { storage, remote } = await withLostAnswer()
    const { backend } = connectedApp({ storage: reopen(storage), remote, tasks: { migrations: [rename] } })
    remote.tasks.answer = offline
    for (const _ of 'ab') await backend.sync().catch(() => {})
    const [old, first, second] = remote.requests
    expect([first.changes, first.previous.name, second]).toEqual([{ name: 'Ours' }, 'Dig', first])
    expect(first.idempotencyKey).not.toBe(old.idempotencyKey)
  })

  test('a change that fails one waits, is reported, holds back only its record, and goes once that is mended', async () => {
    const { storage, remote } = await withLostAnswer()
    remote.heard()
    const picky = (old: any) => (old.title === 'Dig' ? offline() : rename(old))
    const broken = connectedApp({ storage: reopen(storage), remote, tasks: { migrations: [picky] } })
    broken.tasks.query().updateAll({ done: true })
    expect([await broken.sent(), broken.pending()]).toEqual([['update sow'], ['update dig']])
    expect(broken.errors()).toEqual([expect.stringContaining("cannot use the backend's note")])
    await connectedApp({ storage: reopen(storage), remote, tasks: { migrations: [rename] } }).backend.sync()
    expect(remote.requests.map(({ changes }) => changes)).toEqual([{ name: 'Ours' }, { done: true }])
  })

  test('a newer change waits for a newer page', async () => {
    const { storage, remote } = await syncedApp()
    connectedApp({ storage: reopen(storage), remote, tasks: { migrations: [rename] } }).tasks.update(dig, {
      name: 'New',
    })
    const before = changeKeys(storage).map((key) => storage.getItem(key))
    const old = connectedApp({ storage: reopen(storage), remote })
    await expect(old.backend.sync()).rejects.toThrow('a newer version')
    expect([remote.heard(), old.pending(), changeKeys(storage).map((key) => storage.getItem(key))]).toEqual([
      [],
      ['update dig'],
      before,
    ])
  })
})

test('a repair is sent as an update, and discarding damage sends nothing', async () => {
  const { storage, remote } = await syncedApp()
  const schema = z.looseObject({ title: z.string().min(4) })
  const { tasks, sent } = connectedApp({ storage: reopen(storage), remote, tasks: { schema } })
  repair(tasks, 'dig', (old) => ({ ...old, title: 'Dig deep' }))
  tasks.discardDamaged('sow')
  expect(await sent()).toEqual(['update dig'])
})

test('a merging import is sent, and a replacing one and expire are refused', async () => {
  const { tasks, sent } = await syncedApp()
  const file = exportData([tasks])
  expect(file).not.toMatch(/backend|pulled/)
  tasks.update(dig, { done: true })
  await sent()
  expect(() => importData([tasks], file, { mode: 'replace' })).toThrow(/tasks: it has a backend.*'merge'/)
  expect(() => expire(tasks, 'due')).toThrow(/tasks: it has a backend/)
  importData([tasks], file)
  expect(await sent()).toEqual(['update dig'])
})

test('an expire from before the connection destroys nothing more, and says why', async () => {
  const [storage, onError] = [memoryStorage(), vi.fn()]
  onTestFinished(expire(new LocalRecord<any>('tasks', { storage, onError }), 'due'))
  const { tasks } = connectedApp({ storage })
  tasks.create({ due: 1 })()
  await expect.poll(() => String(onError.mock.calls)).toContain('it has a backend')
  expect(tasks.count()).toBe(1)
})

describe('a full storage', () => {
  test('refuses a write whole, with its change', async () => {
    const { tasks, storage, pending } = connectedApp({ storage: filledCopy((await syncedApp()).storage, 50) })
    const before = dump(storage)
    expect(() => tasks.update(dig, { title: 'Dug' })).toThrow(expect.objectContaining({ name: 'QuotaError' }))
    expect([dump(storage), tasks.get('dig').title, pending()]).toEqual([before, 'Dig', []])
  })

  test('lets a damaged record be discarded', async () => {
    const first = await syncedApp()
    first.storage.setItem('lr:tasks:dig', '[1,0,')
    const { tasks } = connectedApp({ storage: filledCopy(first.storage), remote: first.remote })
    tasks.discardDamaged('dig')
    expect(tasks.damaged()).toEqual([])
  })

  test('takes a destroy, from the room that it has kept', async () => {
    const first = await syncedApp()
    first.notes.update({ id: 'note' }, { text: 'x'.repeat(5000) })
    await first.sent()
    const { notes, sent } = connectedApp({ storage: filledCopy(first.storage), remote: first.remote })
    notes.destroyAll()
    expect(await sent()).toEqual(['destroy note'])
  })

  test('with not a character to spare still joins, sends, rejects and discards', async () => {
    const first = await syncedApp()
    first.notes.update({ id: 'note' }, { text: 'No' })
    for (const title of ['a', 'bb', 'ccc']) first.tasks.query().updateAll({ title })
    const { backend, remote, storage } = connectedApp({ storage: filledCopy(first.storage), remote: first.remote })
    remote.notes.answer = () => ({ rejected: 'Long'.repeat(2000) })
    await backend.sync()
    expect([[...remote.tasks.rows.values()], ids(backend.rejected)]).toMatchObject([
      [{ title: 'ccc' }, { title: 'ccc' }],
      ['note'],
    ])
    await backend.discard('notes', 'note')
    expect(changeKeys(storage)).toEqual([])
  })

  test('refuses a page with its cursor', async () => {
    const { tasks, remote, backend } = connectedApp({ storage: memoryStorage({ quota: 2000 }) })
    for (const id of 'abc') remote.tasks.set(id, { title: id.repeat(900) })
    for (const _ of 'ab') await expect(backend.sync()).rejects.toMatchObject({ name: 'QuotaError' })
    expect([tasks.all(), remote.tasks.cursors]).toEqual([[], [null, null]])
  })
})

describe('largeStorage', () => {
  test('takes a page that is larger than the log, and keeps changes over a reload', async () => {
    const site = new Site()
    const page = site.visitLarge()
    page.tab.quota = 5000
    const { tasks, remote, backend } = connectedApp({ storage: page.storage })
    for (const id of 'abc') remote.tasks.set(id, { title: id.repeat(9000) })
    await backend.sync()
    tasks.create({ id: 'new' })()
    const next = connectedApp({ storage: (await site.openLarge()).storage, remote })
    expect([ids(next.tasks.all()), await next.sent()]).toEqual([['a', 'b', 'c', 'new'], ['create new']])
  })

  test('sends a commit only once it is stored, and none that is taken back', async () => {
    const { storage } = await new Site().openLarge({ onError() {} })
    const { tasks, backend, remote, sent } = await syncedApp({ storage })
    const makeRoom = fillDisk()
    const outcomes = [backend.sync(), storage.commit(() => tasks.create({ id: 'lost' })())]
    await Promise.allSettled(outcomes)
    expect([remote.heard(), backend.pending]).toEqual([[], []])
    makeRoom()
    await storage.commit(() => tasks.create({ id: 'kept' })())
    expect(await sent()).toEqual(['create kept'])
  })

  test('drops an answer that comes after erase', async () => {
    const { storage } = await new Site().openLarge()
    const { tasks, backend, remote } = await syncedApp({ storage })
    const wait = gate()
    remote.tasks.answer = wait.handler
    tasks.update(dig, { done: true })
    const round = backend.sync()
    await wait.reached
    await storage.erase()
    wait.release()
    await expect(round).rejects.toThrow('erased')
    expect([tasks.all(), backend.pending, backend.lastPulledAt]).toEqual([[], [], null])
  })
})

test('reset by a page that has not connected forgets changes and cursor', async () => {
  const app = await syncedApp()
  app.tasks.update(dig, { title: 'Secret' })
  new LocalRecord<any>('tasks', { storage: reopen(app.storage) }).reset()
  const next = connectedApp({ storage: reopen(app.storage), remote: app.remote })
  expect([await next.sent(), next.tasks.all().map((t: any) => t.title)]).toEqual([[], ['Dig', 'Sow']])
})

test('on largeStorage, the edit of a create goes with its rejected commit', async () => {
  const { storage } = await new Site().openLarge({ onError() {} })
  const app = await syncedApp({ storage })
  const makeRoom = fillDisk()
  const outcome = storage.commit(() => app.tasks.create({ id: 'lost', title: 'a' })())
  app.tasks.update({ id: 'lost' }, { title: 'b' })
  await expect(outcome).rejects.toMatchObject({ name: 'QuotaError' })
  const shown = ids(app.tasks.all())
  makeRoom()
  expect([shown, await app.sent(), ids(app.tasks.all()), app.backend.rejected]).toEqual([
    ['dig', 'sow'],
    [],
    ['dig', 'sow'],
    [],
  ])
})

test('on largeStorage, an edit carries nothing of a rejected commit', async () => {
  const { storage } = await new Site().openLarge({ onError() {} })
  const app = await syncedApp({ storage })
  const makeRoom = fillDisk()
  const outcome = storage.commit(() => app.tasks.update(dig, { title: 'Lost' }))
  app.tasks.update(dig, { done: true })
  await expect(outcome).rejects.toMatchObject({ name: 'QuotaError' })
  makeRoom()
  await app.backend.sync()
  expect([app.remote.requests.map(({ record }) => record.title), app.tasks.get('dig').title]).toEqual([['Dig'], 'Dig'])
})

test('on largeStorage, a logout takes a page that is on its way to disk', async () => {
  const site = new Site()
  const { storage } = await site.openLarge()
  const app = connectedApp({ storage })
  app.remote.tasks.set('dig', { title: 'Secret' })
  app.remote.notes.set('note', { text: 'Secret' })
  const stop = app.tasks.subscribe(() => (stop(), queueMicrotask(() => clearNamespace('lr', storage))))
  await app.backend.sync()
  await storage.flush()
  const next = connectedApp({ storage: (await site.openLarge()).storage })
  expect([next.tasks.all(), next.notes.all(), app.tasks.all()]).toEqual([[], [], []])
})

test('an old tab does not discard what a newer version has made', async () => {
  const { storage, remote } = await syncedApp()
  connectedApp({ storage: reopen(storage), remote, tasks: { migrations: [(old) => old] } }).tasks.create({
    id: 'new',
  })()
  const { backend, pending } = connectedApp({ storage: reopen(storage), remote })
  await expect(backend.discard('tasks', 'new')).rejects.toThrow('Reload the page')
  expect(pending()).toEqual(['create new'])
})

test('a row that was pulled beside a repeated request is pulled again, though the log was too full to say so', async () => {
  const { storage, tab } = new Site().visitLarge()
  await storage.open()
  const { tasks, remote, sent } = await syncedApp({ storage })
  tasks.update(dig, { title: 'Mine' })
  remote.tasks.answer = () => (remote.tasks.set('dig', { title: 'Theirs' }), offline())
  await sent().catch(() => {})
  await storage.flush()
  // Room to remove the request, and for no more.
  remote.tasks.answer = () => ((tab.quota = tab.used + 300), { row: { id: 'dig', title: 'Mine' } })
  await sent().catch(() => {})
  tab.quota = Infinity
  await sent()
  expect(tasks.get('dig').title).toBe('Theirs')
})

test('a destroy that has been undone is not sent, however little room the log has', async () => {
  for (let room = 100; room < 400; room += 20) {
    const { storage, tab } = new Site().visitLarge()
    await storage.open()
    const { tasks, history, remote, backend } = await appWithUndo({ storage })
    tasks.destroy(dig)
    history.undo()
    await storage.flush()
    tab.quota = tab.used + room
    await backend.sync().catch(() => {})
    tab.quota = Infinity
    await backend.sync()
    expect([remote.heard(), backend.pending], `with ${room}`).toEqual([[], []])
  }
})

test('a record whose changes have been joined does not wait for another that has no room', async () => {
  const { storage, tab } = new Site().visitLarge()
  await storage.open()
  const { tasks, remote, backend } = await syncedApp({ storage })
  for (const title of ['One', 'Two']) tasks.update({ id: 'sow' }, { title })
  tasks.update(dig, { title: 'Dug' })
  tasks.update(dig, { text: 'x'.repeat(10_000) })
  await storage.flush()
  tab.quota = tab.used + 4000
  remote.tasks.answer = () => void (tab.quota = Infinity)
  await backend.sync()
  expect(remote.tasks.rows.get('sow').title).toBe('Two')
})

test('edits that a joined change holds are not sent after it, however little room the log has', async () => {
  for (let room = 200; room < 1600; room += 200) {
    const { storage, tab } = new Site().visitLarge()
    await storage.open()
    const { tasks, remote, backend } = await syncedApp({ storage })
    tasks.update({ id: 'sow' }, { title: 'Sown' })
    remote.tasks.answer = offline
    await backend.sync().catch(() => {})
    for (let i = 1; i <= 10; i++) tasks.update(dig, { title: `Edit ${i}` })
    await storage.flush()
    tab.quota = tab.used + room
    await backend.sync().catch(() => {})
    tab.quota = Infinity
    tasks.update(dig, { done: true })
    await storage.flush()
    tab.quota = tab.used + 100
    // The log empties while the first request is out.
    remote.tasks.answer = () => void (tab.quota = Infinity)
    await backend.sync().catch(() => {})
    tab.quota = Infinity
    await backend.sync()
    const titles = remote.requests.flatMap(({ changes }) => changes.title ?? [])
    expect(titles.indexOf('Edit 10'), `with ${room}`).toBe(titles.length - 1)
  }
})

test('changes that have no room to cancel out hold back no others', async () => {
  const { storage, tab } = new Site().visitLarge()
  await storage.open()
  const { tasks, remote, backend } = await syncedApp({ storage })
  for (let i = 0; i < 100; i++) tasks.update(dig, { done: i % 2 === 0 })
  tasks.update({ id: 'sow' }, { title: 'Sown' })
  await storage.flush()
  tab.quota = tab.used + 4000
  await expect(backend.sync()).rejects.toThrow('the log has no room')
  expect(remote.heard()).toEqual(['update sow'])
})

test('a backend that has been started sends an edit that has waited for room', async () => {
  const { storage, tab } = new Site().visitLarge()
  await storage.open()
  const { tasks, history, remote, backend } = await appWithUndo({ storage, pullEvery: Infinity })
  backend.start()
  await vi.waitFor(() => expect([remote.notes.cursors.length, backend.status]).toEqual([2, 'idle']))
  tasks.destroy(dig)
  history.undo()
  tasks.update(dig, { title: 'Dug' })
  await storage.flush()
  tab.quota = tab.used + 100
  await vi.waitFor(() => expect(backend.status).toBe('failing'), 3000)
  tab.quota = Infinity
  await vi.waitFor(() => expect(remote.tasks.rows.get('dig').title).toBe('Dug'), 10_000)
}, 20_000)

test('a create and its destroy cancel out together or not at all, however little room the log has', async () => {
  for (let room = 100; room < 400; room += 20) {
    const { storage, tab } = new Site().visitLarge()
    await storage.open()
    const { tasks, remote, sent } = await syncedApp({ storage })
    tasks.destroy(tasks.create({})('weed'))
    await storage.flush()
    tab.quota = tab.used + room
    for (const table of all(remote)) table.answer = table.page = offline
    await sent().catch(() => {})
    tab.quota = Infinity
    for (const table of all(remote)) table.answer = table.page = undefined
    remote.heard()
    tasks.create({})('weed')
    expect(await sent(), `with ${room}`).toEqual(['create weed'])
  }
})

test('a join that does not fit has no other record’s edits sent twice', async () => {
  const { remote, ...first } = await syncedApp()
  for (const title of ['a', 'b', 'c']) first.tasks.update(dig, { title })
  first.tasks.update({ id: 'sow' }, { done: true })
  first.tasks.update({ id: 'sow' }, { title: 'x'.repeat(3000) })
  await connectedApp({ storage: filledCopy(first.storage), remote }).backend.sync()
  expect(remote.requests.filter(({ id }) => id === 'dig').map(({ changes }) => changes.title)).toEqual(['c'])
})

import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { adopt, clearNamespace, LocalRecord, memoryStorage, moveData, repair, transaction } from '../index.js'
import { connectedApp, offline, server, unconnected } from '../testing/backend.js'
import { dig } from '../testing/planner.js'
import { dump, filledCopy, fillUp, ids, reopen, usedIn } from '../testing/storages.js'

describe('records from before the first connection', () => {
  test('are sent once as creates, parents first, with what has been done to them since', async () => {
    const { tasks, remote, backend, sent, pending } = connectedApp({ storage: unconnected() })
    expect(pending().sort()).toEqual(['create dig', 'create garden', 'create sow'])
    tasks.update(dig, { title: 'Edited' })
    tasks.destroy({ id: 'sow' })
    await backend.sync()
    expect(remote.heard().filter((request) => request.startsWith('create') && request !== 'create sow')).toEqual([
      'create garden',
      'create dig',
    ])
    expect([[...remote.tasks.rows.values()], await sent()]).toEqual([
      [{ id: 'dig', title: 'Edited', projectId: 'garden' }],
      [],
    ])
  })

  test('outlive a pull that comes before they are sent', async () => {
    const { tasks, remote, backend } = connectedApp({ storage: unconnected() })
    remote.projects.answer = offline
    remote.tasks.page = () => ({ all: [] })
    await backend.sync().catch(() => {})
    expect(ids(tasks.all())).toEqual(['dig', 'sow'])
  })

  test('with existing: drop are replaced by the first pull, and by no later one', async () => {
    const { tasks, remote, sent, pending } = connectedApp({ storage: unconnected(), existing: 'drop' })
    expect([pending(), tasks.count()]).toEqual([[], 2])
    remote.tasks.set('theirs', {})
    expect([await sent(), await sent(), ids(tasks.all())]).toEqual([[], [], ['theirs']])
  })
})

test('existing records that fill half the storage are sent', async () => {
  const storage = memoryStorage()
  new LocalRecord<any>('tasks', { storage }).createMany(
    Array.from({ length: 200 }, (_, i) => ({ title: `Task ${i}`, done: false })),
  )
  const size = usedIn(storage)
  const app = connectedApp({ storage: filledCopy(storage, size) })
  expect((await app.sent()).length).toBe(200)
})

test('edits behind the create of an existing record are joined on a full storage', async () => {
  for (let room = 0; room < 2000; room += 200) {
    const storage = memoryStorage({ quota: 20_000 })
    new LocalRecord<any>('tasks', { storage }).create({ title: 'Dig', text: 'x'.repeat(2000) })('dig')
    const { tasks, remote, backend } = connectedApp({ storage: reopen(storage) })
    for (const title of ['One', 'Two', 'Three']) tasks.update(dig, { title })
    fillUp(storage, 20_000 - room)
    remote.tasks.answer = offline
    await backend.sync().catch(() => {})
    remote.tasks.answer = undefined
    await backend.sync().catch(() => {})
    storage.removeItem('x')
    await backend.sync()
    const titles = remote.requests.map(({ changes }) => changes.title)
    expect(titles.indexOf('Three'), `with ${room}`).toBe(titles.length - 1)
  }
})

test.each([1, 2])(
  'a new record has none of the %i edits of an existing one that was destroyed on a full storage',
  async (edits) => {
    const storage = memoryStorage({ quota: 30_000 })
    new LocalRecord<any>('tasks', { storage }).createMany([
      { id: 'sow' },
      { id: 'dig', title: 'Dig', done: false, text: 'x'.repeat(2000) },
    ])
    const { tasks, remote, backend } = connectedApp({ storage: reopen(storage) })
    const fail = () => backend.sync().catch(() => {})
    remote.tasks.answer = offline
    await fail()
    tasks.create({})('weed')
    for (const changes of [{ done: true }, { title: 'Dug' }].slice(0, edits)) tasks.update(dig, changes)
    await fail()
    tasks.destroy(dig)
    fillUp(storage, 30_000 - 500)
    await fail()
    storage.removeItem('x')
    const fresh = tasks.create({ title: 'Dig', done: false, text: 'New' })('dig')
    remote.tasks.answer = undefined
    await backend.sync()
    expect([tasks.get('dig'), remote.tasks.rows.get('dig')]).toEqual([fresh, fresh])
  },
)

test('one large existing record does not block the others', async () => {
  const storage = memoryStorage({ quota: 50_000 })
  new LocalRecord<any>('tasks', { storage }).create({ id: 'big', text: 'x'.repeat(30_000) })()
  const app = connectedApp({ storage: reopen(storage) })
  app.notes.create({ id: 'small' })()
  await app.backend.sync().catch(() => {})
  await app.backend.sync().catch(() => {})
  expect(app.remote.heard()).toContain('create small')
})

test('an existing record that is damaged at the first connection is sent once it is readable', async () => {
  const storage = memoryStorage()
  new LocalRecord<any>('tasks', { storage }).create({ id: 'dig', title: '' })()
  const remote = server()
  remote.tasks.page = () => ({ all: [...remote.tasks.rows.values()] })
  const visit = (title: any) =>
    connectedApp({
      storage: reopen(storage),
      remote,
      tasks: { schema: z.object({ id: z.string(), title }), references: {} },
    })
  await visit(z.string().min(1)).sent()
  const mended = visit(z.string())
  expect(ids(mended.tasks.all())).toEqual(['dig'])
  expect([await mended.sent(), ids(mended.tasks.all())]).toEqual([['create dig'], ['dig']])
})

test('an existing record that is repaired is sent as a create', async () => {
  const storage = memoryStorage()
  new LocalRecord<any>('tasks', { storage }).create({ id: 'dig', title: 1 })()
  const app = connectedApp({
    storage: reopen(storage),
    tasks: { schema: z.object({ id: z.string(), title: z.string() }), references: {} },
  })
  await app.sent()
  ;(repair as any)(app.tasks, 'dig', () => ({ id: 'dig', title: 'One' }))
  expect(await app.sent()).toEqual(['create dig'])
})

test('existing: drop replaces a cached record whole', async () => {
  const storage = memoryStorage()
  new LocalRecord<any>('tasks', { storage }).create({ id: 'dig', title: 'Old', stale: true })()
  const app = connectedApp({ storage: reopen(storage), existing: 'drop' })
  app.remote.tasks.set('dig', { title: 'New' })
  await app.sent()
  expect(app.tasks.all()).toEqual([{ id: 'dig', title: 'New' }])
})

test('changes are sent from a storage that has filled up before the first round', async () => {
  const first = connectedApp()
  first.tasks.create({ id: 'dig' })()
  expect(await connectedApp({ storage: filledCopy(first.storage) }).sent()).toEqual(['create dig'])
})

test.each([
  ['before', false],
  ['after', true],
])('with existing: drop, what moveData brings %s the first pull is sent', async (_, hasPulled) => {
  const { tasks, storage, remote, sent } = connectedApp({ existing: 'drop' })
  remote.tasks.page = () => ({ all: [...remote.tasks.rows.values()] })
  if (hasPulled) await sent()
  const guest = new LocalRecord<any>('tasks', { storage, namespace: 'guest' })
  guest.create({ id: 'mine' })()
  await moveData([guest], [tasks])
  expect([await sent(), ids(tasks.all())]).toEqual([['create mine'], ['mine']])
})

test('a damaged record that moveData brings after the first round waits for its repair', async () => {
  const old = new LocalRecord<any>('tasks', { storage: memoryStorage() })
  old.create({ id: 'dig', title: '' })()
  const { tasks, remote, sent } = connectedApp({ tasks: { schema: z.object({ title: z.string().min(1) }) as any } })
  remote.tasks.page = () => ({ all: [...remote.tasks.rows.values()] })
  await sent()
  await moveData([old], [tasks])
  expect([await sent(), ids(tasks.damaged())]).toEqual([[], ['dig']])
  tasks.put({ id: 'dig', title: 'Dig' })
  expect([await sent(), remote.tasks.rows.get('dig')]).toEqual([['create dig'], { id: 'dig', title: 'Dig' }])
})

test('discarding a damaged existing record destroys no row of the server', async () => {
  const { tasks, remote, sent } = connectedApp({
    storage: unconnected(),
    tasks: { schema: z.object({ title: z.string() }) as any },
  })
  remote.tasks.set('sow', { title: 'Good' })
  await sent()
  expect(ids(tasks.damaged())).toEqual(['sow'])
  tasks.discardDamaged('sow')
  expect([await sent(), tasks.find('sow')?.title]).toEqual([[], 'Good'])
})

test('an existing record follows the server in the fields that it never had', async () => {
  const { tasks, remote, backend } = connectedApp({ storage: unconnected() })
  remote.projects.answer = offline
  for (const owner of ['Ann', 'Bob']) {
    remote.tasks.set('dig', { title: 'Theirs', owner })
    await expect(backend.sync()).rejects.toThrow('Failed to fetch')
    expect(tasks.get('dig')).toMatchObject({ title: 'Dig', owner })
  }
  remote.projects.answer = undefined
  await backend.sync()
  expect(remote.requests.find(({ id }) => id === 'dig').changes).toEqual({ title: 'Dig', projectId: 'garden' })
})

test('an existing record is sent though a transaction that throws has destroyed it, and read pending', async () => {
  const first = connectedApp({ storage: unconnected() })
  first.remote.projects.answer = offline
  await first.backend.sync().catch(() => {})
  const { tasks, backend, pending, sent } = connectedApp({ storage: reopen(first.storage) })
  const attempt = () => {
    tasks.destroy({ id: 'sow' })
    if (backend.pending.length) throw new Error('Not now')
  }
  expect(() => transaction(attempt)).toThrow('Not now')
  expect(pending()).toContain('create sow')
  expect(await sent()).toContain('create sow')
})

test('adopted records are sent once', async () => {
  const { tasks, storage, sent } = connectedApp()
  storage.setItem('todos', '[{"id":"dig"}]')
  adopt(tasks, { key: 'todos' })
  expect(await sent()).toEqual(['create dig'])
  clearNamespace('lr', storage)
  expect(dump(storage)).toEqual({})
})

test('existing records are migrated, and dropped ones not sent', async () => {
  const { backend, remote } = connectedApp({
    storage: unconnected(),
    tasks: { migrations: [({ title, ...old }: any) => (title ? { ...old, text: title } : null)] },
  })
  await backend.sync()
  expect(remote.requests.map(({ record }) => record)).toEqual([
    { id: 'garden' },
    { id: 'dig', text: 'Dig', projectId: 'garden' },
  ])
})

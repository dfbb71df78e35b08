import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { connectBackend } from '../entries/backend.js'
import { LocalRecord, memoryStorage } from '../index.js'
import { connectedApp, gate, offline, server, syncedApp } from '../testing/backend.js'
import { dig } from '../testing/planner.js'
import { dump, ids, reopen } from '../testing/storages.js'

test('each collection has its own cursor, which outlives the page', async () => {
  const { remote, storage, backend } = await syncedApp()
  const next = connectedApp({ storage: reopen(storage), remote })
  expect(next.backend.lastPulledAt).toBe(backend.lastPulledAt)
  remote.tasks.set('dig', null)
  expect([await next.sent(), ids(next.tasks.all())]).toEqual([[], ['sow']])
  expect([remote.projects.cursors, remote.tasks.cursors]).toEqual([
    [null, 1],
    [null, 2],
  ])
})

test('a page and its cursor are one commit, and the last page sets lastPulledAt', async () => {
  const { tasks, remote, backend } = connectedApp()
  const commits: string[][] = []
  tasks.subscribe((changes) => commits.push(changes.map(({ origin, id }) => `${origin} ${id}`)))
  remote.tasks.page = (cursor) => (cursor ? offline() : { rows: [{ id: 'a' }, { id: 'b' }], cursor: 'b', more: true })
  await expect(backend.sync()).rejects.toThrow('Failed to fetch')
  expect([backend.lastPulledAt, remote.notes.cursors]).toEqual([null, [null]])
  remote.tasks.page = () => ({ rows: [{ id: 'c' }], cursor: 'c' })
  const start = Date.now()
  await backend.sync()
  expect([commits, remote.tasks.cursors]).toEqual([
    [['remote a', 'remote b'], ['remote c']],
    [null, 'b', 'b'],
  ])
  expect(backend.lastPulledAt).toBeGreaterThanOrEqual(start)
})

test('all destroys what it lacks, with no cascade, but no record that has changes', async () => {
  const { projects, tasks, remote, backend } = await syncedApp()
  remote.tasks.answer = offline
  tasks.update(dig, { done: true })
  tasks.create({ id: 'new' })()
  remote.projects.page = remote.tasks.page = () => ({ all: [] })
  await backend.sync().catch(() => {})
  expect([projects.all(), ids(tasks.all()), ids(backend.pending)]).toEqual([[], ['dig', 'new'], ['dig', 'new']])
  await backend.discard(tasks, 'dig')
  expect(ids(tasks.all())).toEqual(['new'])
})

test('a pulled row brings back no record that is destroyed here, until that is discarded', async () => {
  const { notes, remote, backend } = await syncedApp()
  remote.notes.answer = offline
  notes.destroyAll()
  remote.notes.set('note', { text: 'Theirs' })
  await backend.sync().catch(() => {})
  expect(notes.all()).toEqual([])
  await backend.discard(notes, 'note')
  expect(notes.all()).toEqual([remote.notes.rows.get('note')])
})

test('a row passes the schema as a stored record does, and nothing else', async () => {
  const [beforeSave, validate] = [vi.fn((record) => record), vi.fn()]
  const schema = z.object({
    title: z.string(),
    due: z.coerce.date(),
    rank: z.number().default(0),
    projectId: z.string(),
  })
  const { tasks, remote, backend, errors } = connectedApp({
    tasks: { schema, beforeSave, validate, unique: ['title'] },
  })
  for (const id of ['a', 'b']) remote.tasks.set(id, { title: 'Same', due: '2030-01-02T00:00:00Z', projectId: 'none' })
  await backend.sync()
  expect(tasks.where({ due: new Date('2030-01-02') })).toMatchObject([
    { id: 'a', rank: 0 },
    { id: 'b', rank: 0 },
  ])
  expect([beforeSave.mock.calls, validate.mock.calls, errors()]).toEqual([[], [], []])
})

test('rows that change nothing write no record, whatever the schema converts or makes up', async () => {
  const schema = z.object({ due: z.coerce.date(), token: z.number().default(Math.random) })
  const { tasks, remote, backend, storage } = connectedApp({ tasks: { schema } })
  remote.tasks.page = () => ({ all: [{ id: 'a', due: '2030-01-02', extra: [1] }] })
  await backend.sync()
  const [text, listener] = [dump(storage)['lr:tasks:a'], vi.fn()]
  tasks.subscribe(listener)
  await backend.sync()
  expect([dump(storage)['lr:tasks:a'], listener.mock.calls, tasks.count()]).toEqual([text, [], 1])
})

test('a row that fails is reported, replaces no good record, and does not stop the rest', async () => {
  const schema = z.looseObject({ title: z.string() })
  const { tasks, remote, backend, errors } = await syncedApp({ tasks: { schema } })
  remote.tasks.page = () => ({
    all: [{ id: 'dig', title: 5 }, { id: 'bad' }, { id: 'odd', title: '', f() {} }, { id: 'new', title: 'New' }],
  })
  await backend.sync()
  expect(tasks.query().pluck('title')).toEqual(['Dig', 'New'])
  expect(errors()).toEqual(
    ['dig', 'bad', 'odd'].map((id) => expect.stringContaining(`cannot use the server's row "${id}"`)),
  )
  expect(tasks.damaged()).toEqual([])
})

test('a good row takes the place of a damaged record, but not of a newer one', async () => {
  const { remote, storage } = await syncedApp()
  storage.setItem('lr:tasks:dig', 'torn')
  remote.tasks.set('dig', {})
  const mended = connectedApp({ storage: reopen(storage), remote })
  await mended.backend.sync()
  expect([mended.tasks.get('dig').title, mended.tasks.damaged()]).toEqual(['Dig', []])
  storage.setItem('lr:tasks:dig', '[1,1,"1",{}]')
  remote.tasks.set('dig', {})
  await expect(connectedApp({ storage: reopen(storage), remote }).backend.sync()).rejects.toThrow('a newer version')
  expect(storage.getItem('lr:tasks:dig')).toBe('[1,1,"1",{}]')
})

test('the server’s keys and text stay data', async () => {
  const { tasks, remote, backend } = await syncedApp()
  const row = JSON.parse('{"id":"a:%b","__proto__":{"x":1},"$Date":5,"constructor":"<img>","$pulled.x":{"$Date":"1"}}')
  remote.tasks.page = () => ({ rows: [row] })
  await backend.sync()
  tasks.update(row, { constructor: 'mine' })
  remote.tasks.answer = offline
  await backend.sync().catch(() => {})
  expect(JSON.stringify(tasks.get(row.id))).toBe(JSON.stringify({ ...row, constructor: 'mine' }))
  expect(JSON.stringify(remote.requests[0].previous)).toBe(JSON.stringify(row))
})

test('an edit made while a pull is out is kept', async () => {
  const { tasks, remote, backend } = await syncedApp()
  const wait = gate()
  remote.tasks.page = wait.handler
  const round = backend.sync()
  await wait.reached
  tasks.update(dig, { title: 'Ours' })
  wait.release({ rows: [{ id: 'dig', title: 'Theirs', done: true }], cursor: 2 })
  await round
  expect(tasks.get('dig')).toMatchObject({ title: 'Ours', done: true })
  remote.tasks.page = undefined
  await backend.sync()
  expect(remote.requests).toMatchObject([{ previous: { title: 'Theirs', done: true }, changes: { title: 'Ours' } }])
  expect(remote.tasks.cursors).toEqual([null, 2, 2])
})

test.each([
  ['<!doctype html>', 'gave the text "<!doctype html>"'],
  [null, 'gave null'],
  [undefined, 'gave undefined'],
  [[], 'gave Array'],
  [{ error: 'Down' }, 'gave { error }'],
  [{ all: [], rows: [] }, 'gave { all, rows }'],
  [{ all: null }, 'all must be an array, and is null'],
  [{ all: undefined }, 'all must be an array, and is undefined'],
  [{ all: { data: [] } }, 'all must be an array, and is { data }'],
  [{ all: '<html>' }, 'all must be an array, and is the text'],
  [{ all: [{ id: 'b' }, { title: 'No id' }] }, 'an object with an id, and one is { title }'],
  [{ all: [null] }, 'one is null'],
  [{ all: [], more: true, cursor: 1 }, 'more must be false beside all'],
  [{ rows: [], destroyed: [{ id: 'a' }] }, 'destroyed must be an array of ids'],
  [{ rows: [], destroyed: 'a' }, 'destroyed must be an array of ids'],
  [{ rows: [], cursor: {} }, 'cursor must be a string or a number'],
  [{ rows: [], more: 'yes' }, 'more must be a boolean'],
  [{ rows: [], more: true }, 'cursor must be a new one'],
])('the answer %j is an error, and changes nothing', async (answer, cause) => {
  const storage = memoryStorage()
  const tasks = new LocalRecord<any>('tasks', { storage })
  const pull = vi
    .fn()
    .mockReturnValueOnce({ all: [{ id: 'a' }] })
    .mockReturnValue(answer)
  const backend = connectBackend([{ collection: tasks, pull }])
  await backend.sync()
  const before = dump(storage)
  const { name, message } = await backend.sync().catch((error) => error)
  expect([name, message.startsWith('tasks pull: '), dump(storage)]).toEqual(['ArgumentError', true, before])
  expect(message).toContain(cause)
})

function versions() {
  const [storage, remote] = [memoryStorage(), server()]
  const visit = (state: any) =>
    connectedApp({
      storage: reopen(storage),
      remote,
      tasks: { schema: z.object({ id: z.string(), state }), references: {} },
    })
  return { remote, visit }
}

test('a row that an old version could not use comes after the update', async () => {
  const { remote, visit } = versions()
  remote.tasks.set('dig', { state: 'blocked' })
  await visit(z.enum(['open'])).sent()
  const next = visit(z.enum(['open', 'blocked']))
  await next.sent()
  expect(ids(next.tasks.all())).toEqual(['dig'])
})

test('a pulled destroy removes a record that is damaged for now', async () => {
  const { remote, visit } = versions()
  remote.tasks.set('dig', { state: 'blocked' })
  await visit(z.string()).sent()
  remote.tasks.set('dig', null)
  await visit(z.enum(['open'])).sent()
  const next = visit(z.string())
  await next.sent()
  expect(ids(next.tasks.all())).toEqual([])
})

test('a page with an id in both rows and destroyed keeps the record', async () => {
  const app = await syncedApp()
  app.remote.tasks.page = () => ({ rows: [app.remote.tasks.rows.get('dig')], destroyed: ['dig'] })
  await app.sent()
  expect(ids(app.tasks.all())).toContain('dig')
})

test('what onError writes during a pull is sent', async () => {
  const schema = z.object({ id: z.string(), title: z.string() })
  const app: any = connectedApp({
    tasks: { schema, references: {} },
    onError: () => void app.notes.create({ id: 'log' })(),
  })
  app.remote.tasks.set('bad', { title: 1 })
  await app.sent()
  expect([ids(app.notes.all()), await app.sent()]).toEqual([['log'], ['create log']])
})

test('an id that is a number stays one, through a push and a discard', async () => {
  const tasks = new LocalRecord<any>('tasks', { storage: memoryStorage() })
  const seen: any[] = []
  let rows: any[] = [
    { title: 'a', id: 1 },
    { id: 2, title: 'b' },
  ]
  const backend = connectBackend([
    { collection: tasks, push: (c) => (seen.push([c.id, c.changes]), { rejected: 'no' }), pull: () => ({ all: rows }) },
  ])
  await backend.sync()
  tasks.update({ id: 1 }, { title: 'x' })
  tasks.destroy({ id: 2 })
  await backend.sync()
  await backend.discard(tasks, '2')
  await backend.discard(tasks, 1)
  expect([tasks.all(), seen]).toEqual([
    rows,
    [
      [1, { title: 'x' }],
      [2, {}],
    ],
  ])
})

test('asking again for a refused row misses no destroy, though a first page names none', async () => {
  const [remote, storage] = [server(), memoryStorage()]
  remote.tasks.set('bad', { title: null })
  remote.tasks.set('dig', { title: 'Dig' })
  remote.tasks.page = (cursor) => (cursor === null ? { rows: [...remote.tasks.rows.values()], cursor: 2 } : undefined)
  const visit = () =>
    connectedApp({ storage: reopen(storage), remote, tasks: { schema: z.object({ title: z.string() }) as any } })
  await visit().backend.sync()
  remote.tasks.set('dig', null)
  const { tasks, backend } = visit()
  await backend.sync()
  expect([tasks.all(), remote.tasks.cursors]).toEqual([[], [null, 2, null, 3]])
})

test('the server’s row comes back once a damaged record is discarded', async () => {
  const first = await syncedApp()
  first.storage.setItem('lr:tasks:dig', '[1,0,')
  const { tasks, sent } = connectedApp({ storage: reopen(first.storage), remote: first.remote })
  tasks.discardDamaged('dig')
  expect([await sent(), tasks.find('dig')?.title]).toEqual([[], 'Dig'])
})

test('a mended schema asks again from the earliest row that was refused', async () => {
  const [remote, storage] = [server(), memoryStorage()]
  const visit = (tasks = {}) => connectedApp({ storage: reopen(storage), remote, tasks })
  remote.tasks.set('early', { title: '' })
  await visit().sent()
  remote.tasks.set('late', { title: '' })
  const strict = visit({ schema: z.object({ title: z.string().min(1) }) })
  await strict.sent()
  strict.tasks.discardDamaged('early')
  await strict.sent()
  const mended = visit()
  await mended.sent()
  expect(ids(mended.tasks.all())).toEqual(['early', 'late'])
})

test('so it does if that row is refused on a later page of a pull that has gone back', async () => {
  const [remote, storage] = [server(), memoryStorage()]
  const visit = (tasks = {}) => connectedApp({ storage: reopen(storage), remote, tasks })
  remote.tasks.set('good', { title: 'Good' })
  remote.tasks.set('early', { title: '' })
  await visit().sent()
  remote.tasks.set('late', { title: '' })
  const strict = visit({ schema: z.object({ title: z.string().min(1) }) })
  await strict.sent()
  const rows = [...remote.tasks.rows.values()]
  remote.tasks.page = (at) => (at === null ? { rows: [rows[0]], cursor: 1, more: true } : undefined)
  strict.tasks.discardDamaged('early')
  await strict.sent()
  const mended = visit()
  await mended.sent()
  expect(ids(mended.tasks.all())).toEqual(['good', 'early', 'late'])
})

test('a pull that has gone back and is cut off is finished, though an answer sets the cursor meanwhile', async () => {
  const first = await syncedApp({ tasks: { schema: z.looseObject({ title: z.string().max(5) }) } })
  const { remote } = first
  remote.tasks.set('hoe', { title: 'Too long at first' })
  remote.tasks.set('weed', { title: 'Too long as well' })
  await first.sent()
  first.tasks.update(dig, { done: true })
  remote.tasks.set('dig', { title: 'Delve' })
  remote.tasks.answer = offline
  await first.sent().catch(() => {})

  const { tasks, sent } = connectedApp({ remote, storage: reopen(first.storage) })
  const onlyHoe = { rows: [remote.tasks.rows.get('hoe')], cursor: 3, more: true }
  remote.tasks.page = (cursor) => (cursor === 2 ? onlyHoe : cursor === 3 ? offline() : undefined)
  await sent().catch(() => {})
  Object.assign(remote.tasks, { answer: undefined, page: undefined })
  await sent()
  expect(ids(tasks.all())).toEqual(['dig', 'sow', 'hoe', 'weed'])
})

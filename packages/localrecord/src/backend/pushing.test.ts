import { describe, expect, test } from 'vitest'
import { connectBackend } from '../entries/backend.js'
import { LocalRecord, memoryStorage, transaction } from '../index.js'
import { connectedApp, gate, offline, syncedApp } from '../testing/backend.js'
import { dig, garden } from '../testing/planner.js'
import { dump, reopen } from '../testing/storages.js'

const sow = { id: 'sow' }

test('push is given the record, the last row and what differs', async () => {
  const { tasks, backend, remote } = connectedApp()
  const due = new Date(5)
  tasks.create({ id: 7, title: 'Dig', due, $note: 'x' })()
  remote.tasks.answer = ({ record }) => ({ row: record })
  await backend.sync()
  tasks.replace({ id: 7 }, { title: 'Dig deep', due })
  await backend.sync()
  tasks.destroy({ id: 7 })
  await backend.sync()
  const [first, second] = [
    { id: 7, title: 'Dig', due, $note: 'x' },
    { id: 7, title: 'Dig deep', due },
  ]
  const common = { id: 7, collection: 'tasks', idempotencyKey: expect.stringMatching(/^[\w-]{16,}$/) }
  expect(remote.requests).toStrictEqual([
    { ...common, type: 'create', record: first, previous: null, changes: { title: 'Dig', due, $note: 'x' } },
    { ...common, type: 'update', record: second, previous: first, changes: { title: 'Dig deep', $note: undefined } },
    { ...common, type: 'destroy', record: second, previous: second, changes: {} },
  ])
  expect(new Set(remote.requests.map(({ idempotencyKey }) => idempotencyKey)).size).toBe(3)
  expect([tasks.all(), backend.pending]).toEqual([[], []])
})

test('changes outlive the page, and leave nothing behind once they are accepted', async () => {
  const first = await syncedApp()
  const keys = Object.keys(dump(first.storage))
  first.tasks.update(dig, { done: true })
  const second = connectedApp({ storage: reopen(first.storage), remote: first.remote })
  expect(second.backend.pending).toEqual([{ type: 'update', collection: 'tasks', id: 'dig' }])
  expect(await second.sent()).toEqual(['update dig'])
  expect(Object.keys(dump(first.storage))).toEqual(keys)
})

test('a write that fails or changes nothing is not sent, nor one by a page that has not connected', async () => {
  const { tasks, storage, sent } = await syncedApp()
  expect(() => transaction(() => (tasks.update(dig, { done: true }), offline()))).toThrow('Failed')
  tasks.update(dig, { done: false })
  new LocalRecord<any>('tasks', { storage: reopen(storage) }).update(sow, { title: 'Unseen' })
  expect(await sent()).toEqual([])
})

test('a write through another instance of the collection is sent, and once after a hot reload', async () => {
  const { storage, remote } = await syncedApp()
  const { sent } = connectedApp({ storage, remote })
  new LocalRecord<any>('tasks', { storage }).update(dig, { done: true })
  expect(Object.keys(dump(storage)).filter((key) => key.includes(':change-'))).toHaveLength(1)
  expect(await sent()).toEqual(['update dig'])
})

describe('joining', () => {
  type App = Awaited<ReturnType<typeof syncedApp>>
  const add = ({ tasks }: App, id: string) => tasks.create({ id, title: id }).orThrow()
  const edit = ({ tasks }: App, id: string, title: string) => tasks.update({ id }, { title })
  const remove = ({ tasks }: App, id: string) => tasks.destroy({ id })

  test.each<[string, (app: App) => unknown, string[]]>([
    ['updates', (a) => [edit(a, 'dig', '1'), edit(a, 'sow', '1'), edit(a, 'dig', '2')], ['update dig', 'update sow']],
    [
      'an update into its create',
      (a) => [add(a, 'x'), edit(a, 'dig', '1'), edit(a, 'x', '1')],
      ['create x', 'update dig'],
    ],
    ['a change and its reverse', (a) => [edit(a, 'dig', '1'), edit(a, 'dig', 'Dig')], []],
    ['creates and their destroys', (a) => [add(a, 'x'), add(a, 'y'), remove(a, 'x'), remove(a, 'y')], []],
    [
      'an update into its destroy',
      (a) => [edit(a, 'dig', '1'), edit(a, 'sow', '1'), remove(a, 'dig')],
      ['update sow', 'destroy dig', 'update note'],
    ],
    [
      'nothing past a create',
      (a) => [edit(a, 'dig', '1'), add(a, 'x'), edit(a, 'dig', '2')],
      ['update dig', 'create x', 'update dig'],
    ],
    [
      'nothing past a destroy',
      (a) => [edit(a, 'dig', '1'), a.notes.destroyAll(), edit(a, 'dig', '2')],
      ['update dig', 'destroy note', 'update dig'],
    ],
  ])('%s', async (_, act, expected) => {
    const app = await syncedApp()
    act(app)
    const shown = app.tasks.all()
    expect(app.pending()).toEqual([...new Set(expected)])
    expect(await app.sent()).toEqual(expected)
    expect([app.tasks.all(), [...app.remote.tasks.rows.values()]]).toEqual([shown, shown])
  })

  test('a cascade goes parent first', async () => {
    const { projects, sent } = await syncedApp()
    projects.destroy(garden)
    expect(await sent()).toEqual(['destroy garden', 'destroy dig', 'destroy sow', 'update note'])
  })

  test('a create goes before the rows of its batch that refer to it, however long the chain', async () => {
    const storage = memoryStorage()
    const links: LocalRecord<any> = new LocalRecord<any>('links', {
      storage,
      references: { next: { to: () => links } },
    })
    const ids: unknown[] = []
    const backend = connectBackend([{ collection: links, push: ({ id }) => void ids.push(id) }])
    const rows = Array.from({ length: 3000 }, (_, id) => ({ id, next: id < 2999 ? id + 1 : null }))
    links.createMany(rows)
    await backend.sync()
    expect(ids).toEqual(rows.map(({ id }) => id).reverse())
  })
})

describe('a change with no answer', () => {
  test('ends the pushing, lets the pull run, and goes again as it was, under the same key', async () => {
    const { tasks, backend, remote, pending } = await syncedApp()
    tasks.update(dig, { title: 'One' })
    tasks.update(sow, { title: 'One' })
    remote.tasks.answer = offline
    remote.tasks.set('dig', { done: true })
    await expect(backend.sync()).rejects.toThrow('Failed to fetch')
    expect([backend.status, backend.error?.message, pending()]).toEqual([
      'failing',
      'Failed to fetch',
      ['update dig', 'update sow'],
    ])
    expect(tasks.get('dig')).toMatchObject({ title: 'One', done: true })
    tasks.update(dig, { title: 'Two' })
    remote.tasks.answer = undefined
    await backend.sync()
    const [first, again, , later] = remote.requests
    expect(again).toEqual(first)
    expect(later).toMatchObject({ changes: { title: 'Two' }, previous: { title: 'One', done: true } })
    expect([backend.status, backend.error, pending()]).toEqual(['idle', null, []])
  })

  test('is aborted at the timeout, even if push takes no notice', async () => {
    const { tasks, backend, remote, pending } = await syncedApp({ timeout: 20 })
    let signal!: AbortSignal
    remote.tasks.answer = (_, given) => new Promise(() => (signal = given))
    tasks.update(dig, { done: true })
    await expect(backend.sync()).rejects.toThrow('tasks push: no answer came within 20 ms')
    expect([signal.aborted, pending()]).toEqual([true, ['update dig']])
  })

  test('and a remembered answer that is old by then hides no later change of the row', async () => {
    const { tasks, backend, remote } = await syncedApp()
    let remembered: unknown
    remote.tasks.answer = (change) => (
      (remembered = remote.tasks.apply(change)),
      remote.tasks.set('dig', { title: 'Theirs' }),
      offline()
    )
    tasks.update(dig, { title: 'Ours' })
    await backend.sync().catch(() => {})
    remote.tasks.answer = () => remembered
    await backend.sync()
    expect(tasks.get('dig').title).toBe('Theirs')
  })
})

describe('an answered row', () => {
  test('is merged under the edits made meanwhile', async () => {
    const { tasks, backend, remote } = await syncedApp()
    const wait = gate()
    remote.tasks.answer = wait.handler
    remote.tasks.adjust = (row) => ({ ...row, title: row.title?.trim(), version: remote.requests.length })
    tasks.update(dig, { title: ' One ', done: true })
    const round = backend.sync()
    await wait.reached
    tasks.update(dig, { title: 'Two' })
    wait.release()
    await round
    expect(tasks.get('dig')).toMatchObject({ title: 'Two', done: true, version: 1 })
    await backend.sync()
    expect(remote.requests[1]).toMatchObject({ previous: { title: 'One', version: 1 }, record: { version: 1 } })
    expect(remote.requests[1].changes).toEqual({ title: 'Two' })
  })

  test('with another id stops the backend, until it is started again', async () => {
    const { tasks, backend, remote, pending } = connectedApp()
    remote.tasks.answer = ({ record }) => ({ row: { ...record, id: 1 } })
    tasks.create({ id: 'x' })()
    const refusal = { name: 'ArgumentError', message: expect.stringMatching(/"x" with the id "1".*unique column/) }
    await expect(backend.sync()).rejects.toMatchObject(refusal)
    await expect(backend.sync()).rejects.toMatchObject(refusal)
    expect([remote.heard(), remote.tasks.cursors, pending()]).toEqual([['create x'], [], ['create x']])
    remote.tasks.answer = undefined
    backend.start()
    await expect.poll(pending).toEqual([])
  })

  test('with another id stops nothing once its change is discarded', async () => {
    const { tasks, backend, remote } = connectedApp()
    remote.tasks.answer = ({ record }) => ({ row: { ...record, id: 1 } })
    tasks.create({ id: 'x' })()
    backend.start()
    await expect.poll(() => backend.error?.message).toMatch('unique column')
    await backend.discard(tasks, 'x')
    await expect.poll(() => [backend.error, remote.tasks.cursors]).toEqual([null, [null]])
  })

  test.each([null, false])('beside rejected: %s is accepted', async (rejected) => {
    const { tasks, backend, remote } = connectedApp()
    remote.tasks.answer = ({ record }) => ({ row: { ...record, rank: 1 }, rejected })
    tasks.create({ id: 'x' })()
    await backend.sync()
    expect([backend.rejected, tasks.all()]).toEqual([[], [{ id: 'x', rank: 1 }]])
  })
})

test.each([
  ['<!doctype html>', 'the text "<!doctype html>"'],
  [null, 'gave null'],
  [true, 'gave true'],
  [{}, 'gave {'],
  [[], 'gave Array'],
  [new Response('{}'), 'gave Response'],
  [{ id: 'dig', title: 'Dig' }, 'gave { id, title }'],
  [{ gone: false }, 'gave { gone }'],
  [{ row: null }, 'one is null'],
  [{ row: undefined }, 'one is undefined'],
  [{ row: { title: 'Dig' } }, 'an object with an id, and one is { title }'],
  [{ row: [{ id: 'dig' }] }, 'one is Array'],
])('the answer %j is an error, and accepts nothing', async (answer, cause) => {
  const tasks = new LocalRecord<any>('tasks', { storage: memoryStorage() })
  const backend = connectBackend([{ collection: tasks, push: () => answer as never }])
  tasks.create({ id: 'dig' })()
  const { name, message } = await backend.sync().catch((error) => error)
  expect([name, message.startsWith('tasks push: '), backend.pending.length]).toEqual(['ArgumentError', true, 1])
  expect(message).toContain(cause)
})

/** The server applies the next request, and its answer is lost. Later it gives the first answer again. */
function losingAnswer(remote: any, meanwhile: () => void) {
  let first: any
  remote.answer = (change: any) => {
    if (first) return first
    first = structuredClone(remote.apply(change))
    meanwhile()
    offline()
  }
}

test('a record that was destroyed on the server while the answer to its create was missing goes', async () => {
  const { tasks, backend, remote } = await syncedApp()
  tasks.create({ id: 'new', title: 'New' }).orThrow()
  losingAnswer(remote.tasks, () => remote.tasks.set('new', null))
  await backend.sync().catch(() => {})
  await backend.sync()
  await backend.sync()
  expect(tasks.query().pluck('id')).toEqual(['dig', 'sow'])
})

test('a field that was set back on the server while the answer was missing shows the server’s value', async () => {
  const { tasks, backend, remote } = await syncedApp()
  tasks.update({ id: 'dig' }, { done: true })
  losingAnswer(remote.tasks, () => remote.tasks.set('dig', { done: false }))
  await backend.sync().catch(() => {})
  await backend.sync()
  await backend.sync()
  expect(tasks.find('dig').done).toBe(remote.tasks.rows.get('dig').done)
})

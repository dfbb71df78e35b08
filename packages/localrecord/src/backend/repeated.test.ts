// A request goes again when its answer never came. Much may have happened since, here and on the server.
import { describe, expect, test } from 'vitest'
import { memoryStorage, QuotaError } from '../index.js'
import { all, appWithUndo, connectedApp, offline, type Remote, syncedApp } from '../testing/backend.js'
import { dig, garden } from '../testing/planner.js'
import { reopen } from '../testing/storages.js'

/** It remembers the keys, and loses its answers until the function that this gives is called. */
function losingAnswers(table: Remote) {
  const answers = new Map<string, any>()
  let isLosing = true
  table.answer = (change) => {
    if (!answers.has(change.idempotencyKey)) answers.set(change.idempotencyKey, table.apply(change))
    return isLosing ? offline() : answers.get(change.idempotencyKey)
  }
  return () => void (isLosing = false)
}

const fail = ({ sent }: any) => expect(sent()).rejects.toThrow('Failed to fetch')

describe('an answer that is older than a pulled row', () => {
  test.each<[string, (tasks: any) => any]>([
    ['an update', (tasks) => tasks.update(dig, { title: 'Dig deep' })],
    ['a create', (tasks) => tasks.create({ title: 'Weed' })('weed')],
  ])('loses no edit that has gone back to its value, behind %s', async (_, write) => {
    const app = await syncedApp()
    const { tasks, remote } = app
    remote.tasks.adjust = (row) => ({ done: false, ...row })
    const mend = losingAnswers(remote.tasks)
    const { id } = write(tasks)
    await fail(app)
    remote.tasks.set(id, { done: true })
    await fail(app)
    expect(tasks.get(id).done).toBe(true)
    tasks.update({ id }, { done: false })
    mend()
    await app.sent()
    expect([remote.tasks.rows.get(id).done, tasks.get(id).done, app.pending()]).toEqual([false, false, []])
  })

  async function afterTheirEdit() {
    const app = await appWithUndo()
    const mend = losingAnswers(app.remote.tasks)
    app.tasks.update(dig, { done: true })
    await fail(app)
    app.remote.tasks.set('dig', { title: 'Theirs' })
    await fail(app)
    mend()
    return app
  }

  test('is not what the next request starts from', async () => {
    const { tasks, remote, backend } = await afterTheirEdit()
    tasks.update(dig, { title: 'Mine' })
    await backend.sync()
    expect(remote.requests.at(-1)).toMatchObject({ previous: { title: 'Theirs' }, changes: { title: 'Mine' } })
  })

  test('is not what an undone destroy makes again', async () => {
    const { tasks, remote, history, sent } = await afterTheirEdit()
    const { answer } = remote.tasks
    tasks.destroy(dig)
    remote.tasks.answer = (change, signal) => (change.type === 'destroy' && history.undo(), answer!(change, signal))
    await sent()
    await sent()
    expect(remote.tasks.rows.get('dig').title).toBe('Theirs')
  })

  test('hides no row that has come back since it was gone', async () => {
    const app = await syncedApp()
    const { tasks, remote } = app
    const mend = losingAnswers(remote.tasks)
    const row = remote.tasks.rows.get('dig')
    remote.tasks.set('dig', null)
    tasks.update(dig, { done: true })
    await fail(app)
    remote.tasks.set('dig', row)
    await fail(app)
    mend()
    await app.sent()
    await app.backend.discard('tasks', 'dig')
    await app.sent()
    expect(tasks.find('dig')).toEqual(row)
  })
})

test('an answer that is newer than a pulled row is what the next request starts from', async () => {
  const app = await syncedApp()
  const { tasks, remote } = app
  remote.tasks.page = () => ({ all: [...remote.tasks.rows.values()] })
  remote.tasks.adjust = (changes) => ({ title: 'Dug', ...changes })
  remote.tasks.answer = offline
  tasks.update(dig, { done: true })
  await fail(app)
  tasks.update(dig, { title: 'Mine' })
  remote.tasks.answer = undefined
  await app.backend.sync()
  expect(remote.requests.at(-1)).toMatchObject({ previous: { title: 'Dug' }, changes: { title: 'Mine' } })
})

describe('a destroy that has been tried and undone', () => {
  async function undone(options = {}) {
    const app = await appWithUndo(options)
    for (const table of all(app.remote)) table.answer = table.page = offline
    app.projects.destroy(garden)
    await fail(app)
    app.history.undo()
    for (const table of all(app.remote)) table.answer = table.page = undefined
    app.remote.heard()
    return app
  }

  test('waits for a pull that fails, and so keeps others’ edits', async () => {
    const app = await undone()
    const { remote } = app
    remote.tasks.set('dig', { title: 'Theirs' })
    remote.tasks.page = offline
    await fail(app)
    expect(remote.heard()).toEqual([])
    remote.tasks.page = undefined
    await app.sent()
    expect([remote.tasks.rows.get('dig').title, app.tasks.get('dig').title, app.pending()]).toEqual([
      'Theirs',
      'Theirs',
      [],
    ])
  })

  test('does not wait in a page’s first round, which may be its only one', async () => {
    const { remote, storage } = await undone()
    const next = connectedApp({ remote, storage: reopen(storage) })
    remote.tasks.page = offline
    await fail(next)
    expect(next.pending()).toEqual([])
  })

  test('does not wait for a pull that has no room, as only sending can make some', async () => {
    const app = await undone({ storage: memoryStorage({ quota: 20_000 }) })
    app.remote.tasks.set('weed', { title: 'x'.repeat(20_000) })
    await expect(app.sent()).rejects.toThrow(QuotaError)
    expect(app.pending()).toEqual([])
  })

  test('does not wait for the pull of a collection with no changes', async () => {
    const app = await appWithUndo()
    const { remote } = app
    remote.notes.answer = remote.projects.page = offline
    app.notes.destroy({ id: 'note' })
    await fail(app)
    app.notes.create({ text: 'Anew' })('note')
    remote.notes.answer = undefined
    await fail(app)
    expect([remote.notes.rows.get('note').text, app.pending()]).toEqual(['Anew', []])
  })

  test('waits at most four rounds for a pull that cannot succeed without it', async () => {
    const app = await undone()
    app.remote.tasks.page = offline
    for (let round = 0; round < 5; round++) await fail(app)
    expect(app.pending()).toEqual([])
  })
})

describe.each<[string, (tasks: any) => unknown, (tasks: any) => unknown]>([
  ['a create', (tasks) => tasks.create({ title: 'Weed' })('weed'), (tasks) => tasks.destroy({ id: 'weed' })],
  ['an update', (tasks) => tasks.update(dig, { title: 'Oops' }), (tasks) => tasks.update(dig, { title: 'Dig' })],
])('%s that has arrived, and is refused under the key of a later release,', (_, write, takeBack) => {
  test.each(['before', 'after'])('can be taken back %s that has first tried it', async (when) => {
    const old = await syncedApp()
    const { remote } = old
    const rows = [...remote.tasks.rows.values()]
    losingAnswers(remote.tasks)
    remote.tasks.page = offline
    write(old.tasks)
    await fail(old)
    const next = connectedApp({ remote, tasks: { migrations: [(task: any) => task] }, storage: reopen(old.storage) })
    remote.tasks.answer = offline
    if (when === 'after') await fail(next)
    takeBack(next.tasks)
    remote.tasks.answer = ({ id, previous }) =>
      previous?.title === remote.tasks.rows.get(id)?.title ? undefined : { rejected: 'Stale' }
    remote.tasks.page = undefined
    await next.sent()
    expect([[...remote.tasks.rows.values()], next.tasks.all(), next.backend.rejected]).toEqual([rows, rows, []])
  })
})

test('a destroy is sent behind a create that has arrived, though the server refuses to hear that twice', async () => {
  const app = await syncedApp()
  const { tasks, remote } = app
  losingAnswers(remote.tasks)
  remote.tasks.page = offline
  tasks.create({ title: 'Weed' })('weed')
  await fail(app)
  tasks.destroy({ id: 'weed' })
  remote.tasks.answer = ({ type }) => (type === 'create' ? { rejected: 'Duplicate' } : undefined)
  remote.tasks.page = undefined
  await app.sent()
  expect([remote.tasks.rows.has('weed'), tasks.find('weed'), app.backend.rejected]).toEqual([false, null, []])
})

// A request goes again when its answer never came. Much may have happened since, here and on the server.
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { memoryStorage, QuotaError } from '../index.js'
import {
  all,
  appWithUndo,
  connectedApp,
  gate,
  offline,
  refuseAllOf,
  type Remote,
  syncedApp,
} from '../testing/backend.js'
import { dig, garden } from '../testing/planner.js'
import { fillUp, ids, reopen } from '../testing/storages.js'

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

  test.each(['the same', 'a new'])('waits in %s page while a pull fails, and so keeps others’ edits', async (page) => {
    const first = await undone()
    const { remote } = first
    const app = page === 'a new' ? connectedApp({ remote, storage: reopen(first.storage) }) : first
    remote.tasks.set('dig', { title: 'Theirs' })
    remote.tasks.page = offline
    for (let round = 0; round < 6; round++) await fail(app)
    remote.tasks.page = undefined
    await app.sent()
    expect([remote.tasks.rows.get('dig').title, app.tasks.get('dig').title, app.pending()]).toEqual([
      'Theirs',
      'Theirs',
      [],
    ])
  })

  test('holds back only the changes that build on it', async () => {
    const app = await undone()
    const { remote } = app
    remote.projects.page = offline
    app.projects.create({ name: 'Yard' })('yard')
    app.tasks.create({ title: 'Mow', projectId: 'yard' })('mow')
    app.tasks.create({ title: 'Weed', projectId: 'garden' })('weed')
    await fail(app)
    expect(remote.heard()).toEqual(['create yard', 'create mow'])
    remote.projects.page = undefined
    await app.sent()
    expect([[...remote.tasks.rows.keys()].sort(), app.pending()]).toEqual([['dig', 'mow', 'sow', 'weed'], []])
  })

  test('lets other changes make the room that its pull needs', async () => {
    const app = await undone({ storage: memoryStorage({ quota: 20_000 }) })
    app.projects.create({ name: 'x'.repeat(6000) })('yard')
    app.remote.projects.set('shed', { name: 'x'.repeat(4000) })
    await expect(app.sent()).rejects.toThrow(QuotaError)
    await app.sent()
    expect([ids(app.projects.query().order('id').all()), app.pending()]).toEqual([['garden', 'shed', 'yard'], []])
  })

  test('starts no rounds of its own while it waits', async () => {
    const { backend, remote } = await undone()
    vi.useFakeTimers()
    onTestFinished(() => void vi.useRealTimers())
    const pull = (remote.projects.page = vi.fn(offline))
    backend.start()
    await vi.advanceTimersByTimeAsync(5000)
    // Two rounds, with a pause of two seconds between them.
    expect(pull).toHaveBeenCalledTimes(4)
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
})

describe('a create that has arrived, and been destroyed since,', () => {
  async function destroyed(app: Awaited<ReturnType<typeof syncedApp>>, title: string) {
    const { tasks, remote } = app
    const answer = losingAnswers(remote.tasks)
    remote.tasks.page = offline
    tasks.create({ title })('weed')
    await fail(app)
    tasks.destroy({ id: 'weed' })
    remote.tasks.page = undefined
    answer()
  }

  test('does not wait for a pull that needs its room', async () => {
    const app = await syncedApp({ storage: memoryStorage({ quota: 40_000 }) })
    await destroyed(app, 'x'.repeat(5000))
    fillUp(app.storage, 38_000)
    await expect(app.sent()).rejects.toThrow(QuotaError)
    expect([app.remote.tasks.rows.has('weed'), app.pending()]).toEqual([false, []])
  })

  test('does not wait for the pull of another collection', async () => {
    const app = await syncedApp()
    refuseAllOf(app, 'note')
    app.notes.update({ id: 'note' }, { text: 'Refused' })
    await app.sent()
    app.remote.notes.page = offline
    await destroyed(app, 'Weed')
    await fail(app)
    expect([app.remote.tasks.rows.has('weed'), app.pending()]).toEqual([false, []])
  })
})

describe('the next request has the latest row', () => {
  /** A request has failed, another device's edit has been pulled, and the user has ticked the task off. */
  async function afterTheirEdit(app: any, theirs: object) {
    app.tasks.update(dig, { title: 'One' })
    await fail(app)
    app.remote.tasks.set('dig', theirs)
    await fail(app)
    app.tasks.update(dig, { done: true })
  }

  test.each([
    ['a row', { title: 'Theirs' }],
    ['a row', { rank: 1 }],
    ['nothing', { title: 'Theirs' }],
  ])('after a repeated answer with %s, if %o was pulled', async (answer, theirs) => {
    const { remote } = await syncedApp()
    const stopLosing = losingAnswers(remote.tasks)
    const push = remote.tasks.push
    if (answer === 'nothing') remote.tasks.push = async (...request) => void (await push(...request))
    const app = connectedApp({ remote })
    await app.backend.sync()
    await afterTheirEdit(app, theirs)
    stopLosing()
    await app.backend.sync()
    expect(remote.requests.at(-1)).toMatchObject({ previous: theirs, record: { ...theirs, done: true } })
  })

  test.each([0, 1])('after a new answer that differs from the pulled one, with %i failed pulls', async (failures) => {
    const app = await syncedApp()
    const { remote, backend } = app
    remote.tasks.answer = offline
    await afterTheirEdit(app, { projectId: null })
    remote.tasks.set('dig', { projectId: 'garden' })
    remote.tasks.answer = undefined
    remote.tasks.page = () => (failures-- > 0 ? offline() : undefined)
    await backend.sync().catch(backend.sync)
    expect(remote.requests.at(-1).record).toMatchObject({ title: 'One', done: true, projectId: 'garden' })
  })
})

test('an undo after a failed try is sent with no pull between, if nobody else has changed the row', async () => {
  const app = await appWithUndo()
  const { tasks, remote, history } = app
  // As from a replica that lags.
  const rows = [...remote.tasks.rows.values()]
  remote.tasks.page = () => ({ all: rows })
  remote.tasks.answer = offline
  tasks.update(dig, { title: 'Oops' })
  await fail(app)
  history.undo()
  remote.tasks.answer = undefined
  await app.backend.sync()
  expect(remote.tasks.rows.get('dig').title).toBe('Dig')
})

test('an edit is sent that follows an answer which differs from the pulled row', async () => {
  const app = await syncedApp()
  const { tasks, remote } = app
  remote.tasks.answer = offline
  tasks.update(dig, { title: 'One' })
  remote.tasks.set('dig', { done: true })
  await fail(app)
  tasks.update(dig, { title: 'Two' })
  remote.tasks.set('dig', { done: false })
  const wait = gate()
  remote.tasks.answer = ({ changes }) => (changes.title === 'Two' ? wait.handler() : undefined)
  const round = app.backend.sync()
  await wait.reached
  const done = !tasks.get('dig').done
  tasks.update(dig, { done })
  wait.release()
  await round
  await app.sent()
  expect([remote.tasks.rows.get('dig').done, tasks.get('dig').done]).toEqual([done, done])
})

describe.each<[string, (tasks: any) => unknown, (tasks: any) => unknown]>([
  ['a create', (tasks) => tasks.create({ title: 'Weed' })('weed'), (tasks) => tasks.destroy({ id: 'weed' })],
  ['an update', (tasks) => tasks.update(dig, { title: 'Oops' }), (tasks) => tasks.update(dig, { title: 'Dig' })],
])('%s that has arrived, and is refused under the key of a later release,', (_, write, takeBack) => {
  test.each(['before', 'after'])(
    'can be taken back %s a round of that release in which the pull fails',
    async (when) => {
      const old = await syncedApp()
      const { remote } = old
      const rows = [...remote.tasks.rows.values()]
      losingAnswers(remote.tasks)
      remote.tasks.page = offline
      write(old.tasks)
      await fail(old)
      const next = connectedApp({ remote, tasks: { migrations: [(task: any) => task] }, storage: reopen(old.storage) })
      remote.tasks.answer = ({ id, previous }) =>
        previous?.title === remote.tasks.rows.get(id)?.title ? undefined : { rejected: 'Stale' }
      if (when === 'before') takeBack(next.tasks)
      await fail(next)
      if (when === 'after') takeBack(next.tasks)
      await fail(next)
      remote.tasks.page = undefined
      await next.sent()
      expect([[...remote.tasks.rows.values()], next.tasks.all(), next.backend.rejected]).toEqual([rows, rows, []])
    },
  )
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

test('a row that a later release has pulled comes again, if an old tab gets the repeated answer', async () => {
  const old = await syncedApp()
  const { remote } = old
  const answer = losingAnswers(remote.tasks)
  // It is retried first, so the later release never comes to the other request.
  remote.projects.answer = () => ({ rejected: 'No' })
  old.projects.update(garden, { name: 'Yard' })
  old.tasks.update(dig, { done: true })
  await fail(old)
  await old.backend.retry('projects', 'garden')
  remote.projects.answer = offline
  remote.tasks.set('dig', { done: false })
  const next = connectedApp({ remote, tasks: { migrations: [(task: any) => task] }, storage: reopen(old.storage) })
  await fail(next)
  remote.projects.answer = undefined
  answer()
  remote.tasks.page = offline
  await fail(old)
  remote.tasks.page = undefined
  next.tasks.reload()
  await next.sent()
  expect(next.tasks.get('dig').done).toBe(false)
})

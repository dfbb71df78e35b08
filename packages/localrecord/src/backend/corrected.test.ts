// A rejection that arrives after the user has already changed what was refused.
import { describe, expect, test } from 'vitest'
import { memoryStorage, undoHistory } from '../index.js'
import { gate, offline, syncedApp } from '../testing/backend.js'
import { dig } from '../testing/planner.js'
import { Site } from '../testing/site.js'
import { fillUp } from '../testing/storages.js'

const refusingBad = ({ changes }: any) => (changes.title === 'Bad' ? { rejected: 'No' } : undefined)

/** The request has been tried once, so it stays as it is. */
async function afterFailedTry(write: (tasks: any) => unknown, options = {}) {
  const app = await syncedApp(options)
  const history = undoHistory([app.tasks])
  write(app.tasks)
  app.remote.tasks.answer = offline
  await app.sent().catch(() => app.remote.heard())
  app.remote.tasks.answer = refusingBad
  return { ...app, history }
}

const badEdit = (tasks: any) => tasks.update(dig, { title: 'Bad' })

test.each(['Web Storage', 'largeStorage'])('in %s, an edit that was corrected offline is sent again', async (kind) => {
  const options = kind === 'largeStorage' ? { storage: (await new Site().openLarge()).storage } : {}
  const { tasks, remote, backend } = await afterFailedTry(badEdit, options)
  tasks.update(dig, { title: 'Good' })
  await backend.sync()
  expect(remote.requests.map(({ changes }) => changes)).toEqual([{ title: 'Bad' }, { title: 'Good' }])
  expect(new Set(remote.requests.map(({ idempotencyKey }) => idempotencyKey)).size).toBe(2)
  expect([backend.pending, backend.rejected]).toEqual([[], []])
})

test('so is a create, with what refers to it', async () => {
  const { tasks, notes, backend, sent } = await afterFailedTry((tasks) => tasks.create({ title: 'Bad' })('weed'))
  notes.create({ taskIds: ['weed'] })('about')
  tasks.update({ id: 'weed' }, { title: 'Good' })
  expect([await sent(), backend.rejected]).toEqual([['create weed', 'create weed', 'create about'], []])
})

test('so is an edit that is corrected while its request is out', async () => {
  const { tasks, remote, backend } = await syncedApp()
  const { handler, reached, release } = gate()
  remote.tasks.answer = (change) => refusingBad(change) && handler()
  badEdit(tasks)
  const round = backend.sync()
  await reached
  tasks.update(dig, { title: 'Good' })
  release({ rejected: 'No' })
  await round
  expect([remote.tasks.rows.get('dig').title, backend.rejected]).toEqual(['Good', []])
})

test('a destroy is not listed with the reason for the edit before it', async () => {
  const { tasks, remote, backend } = await afterFailedTry(badEdit)
  tasks.destroy(dig)
  await backend.sync()
  expect([remote.tasks.rows.has('dig'), backend.rejected]).toEqual([false, []])
})

test('an edit of another field corrects nothing, and is held back', async () => {
  const { tasks, backend, sent } = await afterFailedTry(badEdit)
  tasks.update(dig, { done: true })
  expect([await sent(), backend.rejected]).toMatchObject([['update dig'], [{ id: 'dig', reason: 'No' }]])
})

test('a correction that is refused too is listed, and sent no more', async () => {
  const { tasks, remote, backend, sent } = await afterFailedTry(badEdit)
  remote.tasks.answer = ({ changes }) => ({ rejected: `Not ${changes.title}` })
  tasks.update(dig, { title: 'Worse' })
  expect([await sent(), await sent()]).toEqual([['update dig', 'update dig'], []])
  expect(backend.rejected).toMatchObject([{ reason: 'Not Worse' }])
})

test('an edit that was undone leaves nothing to list', async () => {
  const { history, backend, sent } = await afterFailedTry(badEdit)
  history.undo()
  expect([await sent(), backend.pending, backend.rejected]).toEqual([['update dig'], [], []])
})

test('a create that has gained a field is sent again', async () => {
  const { tasks, remote, backend } = await afterFailedTry((tasks) => tasks.create({ title: 'Weed' })('weed'))
  remote.tasks.answer = ({ record }) => (record.due ? undefined : { rejected: 'When?' })
  tasks.update({ id: 'weed' }, { due: 'May' })
  await backend.sync()
  expect([remote.tasks.rows.get('weed')?.due, backend.rejected]).toEqual(['May', []])
})

test('a cascade that is undone before its rejection comes sends nothing more', async () => {
  const { projects, remote, backend, sent } = await syncedApp()
  const history = undoHistory([projects])
  projects.destroy({ id: 'garden' })
  remote.projects.answer = offline
  await sent().catch(() => remote.heard())
  history.undo()
  remote.projects.answer = () => ({ rejected: 'No' })
  expect([await sent(), backend.pending, backend.rejected]).toEqual([['destroy garden'], [], []])
})

test('a create that nobody has edited stays rejected, though the server has a row of its id', async () => {
  const { remote, backend, sent } = await afterFailedTry((tasks) => tasks.create({ title: 'Mine' })('monday'))
  remote.tasks.set('monday', { title: 'Theirs', createdAt: 1 })
  remote.tasks.answer = offline
  await sent().catch(() => remote.heard())
  remote.tasks.answer = () => ({ rejected: 'Taken' })
  expect([await sent(), backend.rejected.length]).toEqual([['create monday'], 1])
})

describe.each([
  ['before the destroy goes out', 'before its rejection'],
  ['before the destroy goes out', 'after its rejection'],
  ['while the destroy is out', 'before its rejection'],
])('when a newer row comes %s, an undo %s', (rowComes, undone) => {
  test.each([{}, { done: true }])('shows that row, and sends only the edit %o', async (edit) => {
    const { projects, tasks, remote, backend, sent } = await syncedApp()
    const history = undoHistory([tasks])
    const fail = () => sent().catch(() => remote.heard())
    // This holds up the destroy for one round.
    if (rowComes.startsWith('before')) projects.update({ id: 'garden' }, { name: 'Yard' })
    tasks.update(dig, edit)
    tasks.destroy(dig)
    remote.tasks.set('dig', { title: 'Theirs' })
    remote.projects.answer = remote.tasks.answer = offline
    await fail()
    remote.projects.answer = undefined
    await fail()
    remote.tasks.answer = ({ type }) => (type === 'destroy' ? { rejected: 'No' } : undefined)
    if (undone.startsWith('after')) await sent()
    history.undo()
    await sent()
    const row = { id: 'dig', title: 'Theirs', done: false, projectId: 'garden', ...edit }
    expect([tasks.get('dig'), remote.tasks.rows.get('dig'), backend.rejected]).toEqual([row, row, []])
  })
})

test('on a full storage too, an undo of a refused destroy takes back no newer row', async () => {
  const storage = memoryStorage({ quota: 20_000 })
  const { tasks, remote, sent } = await syncedApp({ storage })
  const history = undoHistory([tasks])
  const title = 'Theirs'.repeat(100)
  tasks.destroy(dig)
  remote.tasks.set('dig', { title })
  remote.tasks.answer = ({ type }) => (type === 'destroy' ? { rejected: 'No' } : undefined)
  await sent()
  history.undo()
  fillUp(storage, 20_000)
  await sent().catch(() => {})
  storage.removeItem('x')
  await sent()
  expect([tasks.get('dig').title, remote.tasks.rows.get('dig').title]).toEqual([title, title])
})

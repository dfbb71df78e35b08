import { expect, onTestFinished, test } from 'vitest'
import { LocalRecord, memoryStorage, undoHistory, type UndoOptions } from '../index.js'
import { connectedApp, offline, syncedApp } from '../testing/backend.js'
import { dig, garden } from '../testing/planner.js'
import { ids, reopen } from '../testing/storages.js'

async function appWithUndo(options?: UndoOptions) {
  const app = await syncedApp()
  const history = undoHistory([app.projects, app.tasks, app.notes], options)
  onTestFinished(history.stop)
  app.remote.tasks.adjust = (row) => ({
    ...row,
    ...(row.title && { title: row.title.trim() }),
    updatedAt: Math.random(),
  })
  return { ...app, history }
}

test('undo and redo are sent as changes of their own, and take no entry back', async () => {
  const { tasks, history, sent, remote } = await appWithUndo()
  tasks.update(dig, { done: true })
  for (const [move, done] of [
    [() => {}, true],
    [history.undo, false],
    [history.redo, true],
    [history.undo, false],
  ] as const) {
    move()
    expect([await sent(), remote.tasks.rows.get('dig').done]).toEqual([['update dig'], done])
  }
})

test('the undo of a cascade makes the parent first', async () => {
  const { projects, history, sent } = await appWithUndo()
  projects.destroy(garden)
  await sent()
  history.undo()
  const requests = await sent()
  expect([requests[0], requests.slice(1, 3).sort(), requests[3]]).toEqual([
    'create garden',
    ['create dig', 'create sow'],
    'update note',
  ])
})

test('the undo of a cascade that is not yet sent leaves nothing to send', async () => {
  const { projects, history, sent } = await appWithUndo()
  projects.destroy(garden)
  history.undo()
  expect(await sent()).toEqual([])
})

test.each(['this tab', 'another tab'])('an answered row that %s takes in is part of its change', async (tab) => {
  const { tasks, history, backend, storage, remote } = await appWithUndo()
  const sender = tab === 'this tab' ? backend : connectedApp({ storage: reopen(storage), remote }).backend
  tasks.create({ id: 'new', title: ' a ' })()
  await sender.sync()
  for (const title of [' b ', ' c ']) {
    tasks.update({ id: 'new' }, { title })
    await sender.sync()
  }
  const titles = []
  while (history.canUndo) {
    history.undo()
    await sender.sync()
    tasks.reload()
    titles.push(tasks.find('new')?.title)
  }
  expect([titles, remote.tasks.rows.has('new')]).toEqual([['b', 'a', undefined], false])
})

test.each(['this tab', 'another tab'])('what %s pulls is no step, and is never taken back', async (tab) => {
  const { tasks, history, backend, storage, remote } = await appWithUndo()
  const puller = tab === 'this tab' ? backend : connectedApp({ storage: reopen(storage), remote }).backend
  tasks.create({ id: 'new', title: 'New' })()
  tasks.update(dig, { title: 'Ours', done: true })
  await puller.sync()
  for (const id of ['new', 'dig']) remote.tasks.set(id, { title: 'Theirs' })
  await puller.sync()
  history.undo()
  history.undo()
  expect([tasks.get('dig'), tasks.get('new')]).toMatchObject([{ title: 'Theirs', done: false }, { title: 'Theirs' }])
})

test('another device’s edit that comes in the answer to another field is never taken back', async () => {
  const { tasks, history, backend, remote } = await appWithUndo()
  tasks.update(dig, { title: 'Ours' })
  await backend.sync()
  remote.tasks.set('dig', { title: 'Theirs' })
  tasks.update(dig, { done: true })
  await backend.sync()
  history.undo()
  history.undo()
  expect(tasks.get('dig')).toMatchObject({ title: 'Theirs', done: false })
})

test('a change that was discarded is no longer a step', async () => {
  const { tasks, history, backend, remote, sent } = await appWithUndo()
  tasks.update(dig, { title: 'Ours' })
  remote.tasks.answer = () => ({ rejected: 'No' })
  remote.tasks.set('dig', { title: 'Theirs' })
  await sent()
  await backend.discard(tasks, 'dig')
  expect([history.undo(), await sent()]).toEqual([[], []])
})

test('a drag that names two fields and moves one is still one step', async () => {
  const { tasks, history } = await appWithUndo({ mergeWithin: 60_000 })
  tasks.update(dig, { title: 'a', done: false })
  tasks.update(dig, { title: 'a', done: true })
  history.undo()
  expect([tasks.get('dig'), history.canUndo]).toMatchObject([{ title: 'Dig', done: false }, false])
})

test.each(['first', 'last'])(
  'the undo of a group that wrote here %s, and to another storage, is sent',
  async (when) => {
    const { tasks, sent } = await syncedApp()
    const other = new LocalRecord<any>('other', { storage: memoryStorage() })
    const history = undoHistory([tasks, other])
    onTestFinished(history.stop)
    other.create({ id: 'a', n: 0 })()
    const writes = [() => tasks.update(dig, { done: true }), () => other.update({ id: 'a' }, { n: 1 })]
    history.group()
    for (const write of when === 'first' ? writes : writes.reverse()) write()
    await sent()
    history.undo()
    expect([await sent(), ids(other.where({ n: 0 }))]).toEqual([['update dig'], ['a']])
  },
)

test.each([{}, { done: true }])(
  'the undo of an unsent edit leaves another device’s value of that field, beside the edit %o',
  async (edit) => {
    const { tasks, history, remote, sent } = await appWithUndo()
    tasks.update(dig, edit)
    tasks.update(dig, { title: 'Mine' })
    remote.tasks.answer = () => ({ rejected: 'No' })
    remote.tasks.set('dig', { title: 'Theirs' })
    await sent()
    remote.tasks.answer = undefined
    history.undo()
    await sent()
    const row = { title: 'Theirs', ...edit }
    expect([tasks.get('dig'), remote.tasks.rows.get('dig')]).toMatchObject([row, row])
  },
)

test('a destroy that is undone and redone holds behind a tried create, whose row a pull has lacked', async () => {
  const { tasks, notes, remote, history, sent } = await appWithUndo()
  const fail = () => sent().catch(() => {})
  remote.tasks.answer = offline
  remote.tasks.page = () => ({ all: [...remote.tasks.rows.values()] })
  tasks.create({ title: 'Weed' })('weed')
  for (const step of [
    () => {},
    () => tasks.update({ id: 'weed' }, { title: 'Weed well' }),
    () => notes.create({})(),
    () => tasks.destroy({ id: 'weed' }),
    history.undo,
    history.redo,
  ]) {
    step()
    await fail()
  }
  remote.tasks.answer = undefined
  await sent()
  expect([tasks.find('weed'), remote.tasks.rows.has('weed')]).toEqual([null, false])
})

// A change that follows a rejected one of its record, with creates or destroys of other records in between.
import { describe, expect, onTestFinished, test } from 'vitest'
import { memoryStorage, undoHistory } from '../index.js'
import { all, offline, refuseAllOf, syncedApp } from '../testing/backend.js'
import { dig, garden } from '../testing/planner.js'
import { fillUp, ids } from '../testing/storages.js'

type App = Awaited<ReturnType<typeof syncedApp>>

const refuse = () => ({ rejected: 'No' })

describe.each(['before', 'after'])('with a change of its own that is rejected %s the destroy is made', (when) => {
  async function destroyAfter(change: (app: App) => { id: string }) {
    const app = await syncedApp()
    app.tasks.create({ projectId: null })('loose')
    await app.sent()
    const { id } = change(app)
    const shown = all(app).map((collection) => collection.all())
    refuseAllOf(app, id, 'garden')
    const requests = when === 'before' ? await app.sent() : []
    app.projects.destroy(garden)
    requests.push(...(await app.sent()))
    return { ...app, id, shown, requests }
  }

  const changes: [string, (app: App) => { id: string }][] = [
    ['an edited child', ({ tasks }) => tasks.update(dig, { title: 'Bad' })],
    ['a new child', ({ tasks }) => tasks.create({ projectId: 'garden' })('weed')],
    ['an adopted child', ({ tasks }) => tasks.update({ id: 'loose' }, { projectId: 'garden' })],
    ['a record that lets go', ({ notes }) => notes.update({ id: 'note' }, { text: 'Bad' })],
    ['one that lets go in that field', ({ notes }) => notes.update({ id: 'note' }, { taskIds: ['dig', 'loose'] })],
  ]

  test.each(changes)('%s waits for a rejected destroy, and comes back with its change', async (_, change) => {
    const app = await destroyAfter(change)
    expect(app.requests.slice(1)).toEqual(['destroy garden'])
    await app.backend.discard('projects', 'garden')
    expect(all(app).map((collection) => collection.all())).toEqual(app.shown)
    expect([await app.sent(), app.backend.pending, ids(app.backend.rejected)]).toEqual([[], [], [app.id]])
  })

  test.each(changes)('%s follows in the round in which the destroy is accepted', async (_, change) => {
    const app = await destroyAfter(change)
    refuseAllOf(app)
    await app.backend.retry('projects', 'garden')
    expect([(await app.sent())[0], app.backend.pending, app.backend.rejected]).toEqual(['destroy garden', [], []])
    expect(all(app.remote).map(({ rows }) => [...rows.values()])).toEqual(all(app).map((each) => each.all()))
  })
})

test('a cascade waits for a destroy that itself follows a rejected edit', async () => {
  const app = await syncedApp()
  refuseAllOf(app, 'note', 'garden')
  app.notes.update({ id: 'note' }, { text: 'Bad' })
  app.projects.update(garden, { name: 'Bad' })
  await app.sent()
  app.projects.destroy(garden)
  expect(await app.sent()).toEqual(['destroy garden'])
})

test('a correction that comes to nothing leaves the next to go in the same round', async () => {
  const app = await syncedApp()
  refuseAllOf(app, 'shed', 'attic')
  app.projects.createMany([{ id: 'shed' }, { id: 'attic' }])
  app.tasks.create({ projectId: 'attic' })('dust')
  await app.sent()
  refuseAllOf(app)
  app.projects.destroy({ id: 'shed' })
  app.projects.update({ id: 'attic' }, { name: 'Attic' })
  expect(await app.sent()).toEqual(['create attic', 'create dust'])
})

test('a correction goes in its turn: after the destroy that frees a value, and before what comes later', async () => {
  const app = await syncedApp()
  app.notes.create({ text: 'Soon' })('twin')
  refuseAllOf(app, 'twin')
  await app.sent()
  refuseAllOf(app)
  app.notes.destroy({ id: 'note' })
  app.notes.update({ id: 'twin' }, { pinned: true })
  app.projects.create({})('attic')
  expect(await app.sent()).toEqual(['destroy note', 'create twin', 'create attic'])
})

test('a correction goes before a destroy that it has held back', async () => {
  const app = await syncedApp()
  app.projects.create({})('yard')
  app.tasks.destroy({ id: 'sow' })
  app.tasks.update(dig, { projectId: 'yard', title: 'Bad' })
  app.projects.destroy(garden)
  refuseAllOf(app, 'dig')
  await app.sent()
  refuseAllOf(app)
  app.tasks.update(dig, { title: 'Good' })
  expect(await app.sent()).toEqual(['update dig', 'destroy garden'])
})

test('a correction does not wait for what waits for it', async () => {
  const app = await syncedApp({ tasks: { references: { next: { to: () => app.tasks } } } })
  refuseAllOf(app, 'first')
  app.tasks.create({})('first')
  await app.sent()
  refuseAllOf(app)
  app.tasks.create({ next: 'first' })('second')
  app.tasks.update({ id: 'first' }, { next: 'second' })
  expect([(await app.sent()).sort(), app.backend.pending]).toEqual([['create first', 'create second'], []])
})

test('a child’s destroy does not wait for a cascade that its own rejected move holds back', async () => {
  const cascade = { to: () => app.tasks, onDestroy: 'cascade' }
  const app: any = await syncedApp({ tasks: { references: { parentId: cascade } } })
  app.tasks.update({ id: 'sow' }, { parentId: 'dig' })
  app.tasks.create({ parentId: 'dig' })('weed')
  await app.sent()
  refuseAllOf(app, 'weed')
  app.tasks.update({ id: 'weed' }, { parentId: 'sow' })
  await app.sent()
  refuseAllOf(app)
  app.tasks.destroy(dig)
  await app.sent()
  expect([app.backend.pending, app.remote.tasks.rows.size]).toEqual([[], 0])
})

test('corrected creates go in the order made', async () => {
  const { tasks, remote, sent } = await syncedApp()
  remote.tasks.answer = ({ record }) => (record.title ? undefined : refuse())
  const made = tasks.createMany(['a', 'b', 'c', 'd'].map((id) => ({ id })))
  await sent()
  for (const task of made) tasks.update(task, { title: 'Good' })
  expect(await sent()).toEqual(['create a', 'create b', 'create c', 'create d'])
})

test('a correction goes in the round in which the create that held it comes to nothing', async () => {
  const app = await syncedApp()
  refuseAllOf(app, 'note', 'shed')
  app.notes.update({ id: 'note' }, { text: 'Bad' })
  app.projects.create({})('shed')
  app.tasks.create({ projectId: 'shed' })('weed')
  await app.sent()
  refuseAllOf(app)
  app.notes.update({ id: 'note' }, { text: 'Good', taskIds: ['weed'] })
  app.tasks.destroy({ id: 'weed' })
  expect(await app.sent()).toEqual(['update note'])
})

test('a destroy does not become part of a cascade that its record had left', async () => {
  const app = await syncedApp()
  app.projects.create({})('yard')
  refuseAllOf(app, 'sow')
  app.tasks.update({ id: 'sow' }, { projectId: 'yard' })
  await app.sent()
  app.tasks.update(dig, { projectId: 'yard' })
  app.projects.destroy(garden)
  app.tasks.destroy(dig)
  await app.sent()
  await app.backend.discard('projects', 'garden')
  expect([app.tasks.find('dig'), app.remote.tasks.rows.has('dig')]).toEqual([null, false])
})

test('a child that restricts does not wait for its old parent’s destroy', async () => {
  const app = await syncedApp({ tasks: { references: { projectId: { to: () => app.projects } } } })
  app.tasks.destroy({ id: 'sow' })
  refuseAllOf(app, 'dig', 'garden')
  app.tasks.update(dig, { projectId: null })
  app.projects.destroy(garden)
  await app.sent()
  refuseAllOf(app, 'garden')
  app.tasks.destroy(dig)
  expect(await app.sent()).toContain('destroy dig')
})

describe('on a full storage', () => {
  async function correctWith(text: string) {
    const storage = memoryStorage({ quota: 40_000 })
    const app = await syncedApp({ storage })
    app.remote.tasks.answer = ({ record }) => (record.text ? undefined : refuse())
    app.tasks.update(dig, { title: 'New' })
    await app.sent()
    app.tasks.update(dig, { text })
    fillUp(storage, 40_000)
    return app
  }

  test('a small correction goes', async () => {
    expect(await (await correctWith('x'.repeat(200))).sent()).toEqual(['update dig'])
  })

  test('a large one fails the round until there is room', async () => {
    const { sent, storage } = await correctWith('x'.repeat(5000))
    await expect(sent()).rejects.toMatchObject({ name: 'QuotaError', message: expect.stringContaining('"dig"') })
    storage.removeItem('x')
    expect(await sent()).toEqual(['update dig'])
  })
})

describe.each([
  ['accepted', []],
  ['rejected', ['attic']],
])('with a create in between that is %s', (_, refused) => {
  test.each(['before', 'after'])('a cascade that is undone %s its rejection sends nothing more', async (when) => {
    const app = await syncedApp()
    const history = undoHistory([app.projects])
    onTestFinished(history.stop)
    app.projects.destroy(garden)
    refuseAllOf(app, 'garden', ...refused)
    if (when === 'before') app.remote.projects.answer = offline
    await app.backend.sync().catch(() => {})
    app.notes.create({})('attic')
    history.undo()
    refuseAllOf(app, 'garden', ...refused)
    const requests = (await app.sent()).filter((request) => request !== 'destroy garden')
    expect([requests, app.backend.pending, ids(app.backend.rejected)]).toEqual([['create attic'], [], refused])
  })

  test('the destroy of a rejected create sends nothing of its children', async () => {
    const app = await syncedApp()
    refuseAllOf(app, 'shed', ...refused)
    app.projects.create({})('shed')
    app.tasks.create({ projectId: 'shed' })('paint')
    await app.sent()
    app.notes.create({})('attic')
    app.projects.destroy({ id: 'shed' })
    expect([await app.sent(), app.backend.pending, ids(app.backend.rejected)]).toEqual([['create attic'], [], refused])
  })
})

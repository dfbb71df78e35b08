// A cascade that is held back, or undone, before the server has it.
import { describe, expect, onTestFinished, test } from 'vitest'
import { transaction, undoHistory } from '../index.js'
import { all, appWithUndo, nullifyingApp, offline, refuseAllOf, syncedApp } from '../testing/backend.js'
import { dig, garden } from '../testing/planner.js'
import { ids } from '../testing/storages.js'

test.each(['rejected', 'unsent'])('nothing refers to a create that was %s, and then destroyed', async (state) => {
  const app = await syncedApp()
  refuseAllOf(app, 'shed')
  app.projects.create({})('shed')
  app.tasks.query().updateAll({ projectId: 'shed' })
  if (state === 'rejected') await app.sent()
  app.projects.destroy({ id: 'shed' })
  expect(await app.sent()).toEqual(['destroy dig', 'destroy sow', 'update note'])
})

test('nor does an edit that was taken back before that destroy, with a create in between', async () => {
  const app = await syncedApp()
  refuseAllOf(app, 'shed', 'attic')
  app.projects.create({})('shed')
  app.tasks.update(dig, { projectId: 'shed' })
  app.projects.create({})('attic')
  app.tasks.update(dig, { projectId: 'garden' })
  await app.sent()
  app.projects.destroy({ id: 'shed' })
  expect(await app.sent()).toEqual([])
})

test.each([
  ['cascade', syncedApp],
  ['nullify', nullifyingApp],
])('a %s still waits for its rejected destroy when another device moves the child', async (_, open) => {
  const app = await open()
  refuseAllOf(app, 'garden')
  app.projects.destroy(garden)
  app.remote.projects.set('yard', {})
  app.remote.tasks.set('dig', { projectId: 'yard' })
  expect([await app.sent(), await app.sent()]).toEqual([['destroy garden'], []])
  await app.backend.discard('projects', 'garden')
  expect([await app.sent(), app.tasks.get('dig').projectId]).toEqual([[], 'yard'])
})

test.each(['before', 'after'])(
  'a new record with a child’s id, made %s the parent’s destroy is accepted, reaches a server that cascades too',
  async (when) => {
    const { projects, tasks, remote, backend, sent } = await syncedApp()
    remote.projects.answer = () => ['dig', 'sow'].forEach((id) => remote.tasks.set(id, null))
    projects.destroy(garden)
    remote.tasks.answer = remote.tasks.page = offline
    if (when === 'after') await sent().catch(() => {})
    tasks.create({ title: 'Anew', projectId: null })('sow')
    remote.tasks.answer = remote.tasks.page = undefined
    await sent()
    expect([backend.rejected, [...remote.tasks.rows.keys()]]).toEqual([[], ['sow']])
  },
)

test('a link to a new record with a child’s id goes after its create', async () => {
  const { projects, tasks, notes, sent } = await syncedApp()
  projects.destroy(garden)
  tasks.create({ projectId: null })('sow')
  notes.update({ id: 'note' }, { taskIds: ['sow'] })
  expect((await sent()).slice(-2)).toEqual(['create sow', 'update note'])
})

describe('once another device has changed a list that a rejected destroy has nullified', () => {
  test.each<[string, (app: any) => unknown]>([
    ['an undo', ({ history }) => history.undo()],
    [
      'an edit and a discard',
      ({ notes, backend }) => (notes.update({ id: 'note' }, { text: 'Mine' }), backend.discard('tasks', 'dig')),
    ],
  ])('%s leave it as it is', async (_, act) => {
    const app = await appWithUndo()
    const taskIds = ['dig', 'sow', 'weed']
    refuseAllOf(app, 'dig')
    app.tasks.destroy(dig)
    app.remote.tasks.set('weed', {})
    app.remote.notes.set('note', { taskIds })
    await app.sent()
    await act(app)
    await app.sent()
    expect([app.remote.notes.rows.get('note'), app.notes.get('note')]).toMatchObject([{ taskIds }, { taskIds }])
  })
})

test('a gone record stays listed while the undo of its nullify waits', async () => {
  const app = await appWithUndo()
  app.remote.notes.set('note', null)
  app.tasks.destroy(dig)
  await app.sent()
  refuseAllOf(app, 'dig')
  app.history.undo()
  await app.sent()
  expect([ids(app.notes.all()), app.pending()]).toEqual([['note'], ['update note']])
})

test('a new record with the id of a rejected destroy goes, though its old parent is destroyed too', async () => {
  const app = await syncedApp()
  refuseAllOf(app, 'dig')
  app.tasks.destroy(dig)
  app.projects.destroy(garden)
  await app.sent()
  refuseAllOf(app)
  app.tasks.create({ projectId: null })('dig')
  expect([(await app.sent())[0], app.backend.pending]).toEqual(['update dig', []])
})

test.each(['accepted', 'tried', 'unsent'])(
  'a child’s id is used again, and so is its parent’s, whose destroy was %s',
  async (state) => {
    const { projects, tasks, remote, backend, sent } = await syncedApp()
    const cascade = ({ type }: any) =>
      void (type === 'destroy' && ['dig', 'sow'].forEach((id) => remote.tasks.set(id, null)))
    remote.projects.answer = state === 'tried' ? offline : cascade
    remote.tasks.answer = remote.tasks.page = offline
    projects.destroy(garden)
    if (state !== 'unsent') await sent().catch(() => {})
    tasks.create({ title: 'Anew', projectId: null })('sow')
    projects.create({})('garden')
    remote.projects.answer = cascade
    remote.tasks.answer = remote.tasks.page = undefined
    await sent()
    expect([backend.rejected, [...remote.tasks.rows.keys()]]).toEqual([[], ['sow']])
  },
)

test('a child that is made again behind its rejected destroy is not lost with its parent’s old life', async () => {
  const app = await syncedApp()
  const { projects, tasks, remote } = app
  tasks.destroy(dig)
  projects.destroy(garden)
  refuseAllOf(app, 'dig')
  await app.sent()
  refuseAllOf(app)
  remote.projects.answer = ({ type }) => void (type === 'destroy' && remote.tasks.set('dig', null))
  projects.create({})('garden')
  tasks.create({ title: 'Anew', projectId: 'garden' })('dig')
  await app.sent()
  expect([tasks.find('dig')?.title, app.backend.rejected]).toMatchObject(['Anew', [{ id: 'dig', reason: 'gone' }]])
})

test('a list that waited for a rejected destroy ends without an id that has gone meanwhile', async () => {
  const app = await syncedApp()
  const { tasks, notes } = app.remote
  refuseAllOf(app, 'dig')
  notes.answer = ({ changes }) =>
    changes.taskIds.every((id: string) => tasks.rows.has(id)) ? undefined : { rejected: 'No' }
  app.tasks.destroy(dig)
  app.tasks.destroy({ id: 'sow' })
  await app.sent()
  tasks.answer = undefined
  await app.backend.retry('tasks', 'dig')
  await app.sent()
  expect([app.backend.rejected, notes.rows.get('note').taskIds]).toEqual([[], []])
})

test('a link that is removed and set again sends nothing, though its record is destroyed afterwards', async () => {
  const { tasks, notes, sent } = await syncedApp()
  notes.update({ id: 'note' }, { taskIds: ['sow'] })
  notes.update({ id: 'note' }, { taskIds: ['dig', 'sow'] })
  tasks.destroy(dig)
  expect(await sent()).toEqual(['destroy dig', 'update note'])
})

describe('an undone cascade', () => {
  test('destroys nothing, though the same step had moved a child into it', async () => {
    const { projects, tasks, history, sent } = await appWithUndo()
    projects.create({})('yard')
    await sent()
    transaction(() => (tasks.update(dig, { projectId: 'yard' }), projects.destroy({ id: 'yard' })))
    history.undo()
    expect((await sent()).filter((request) => !request.startsWith('update'))).toEqual([])
  })

  test('restores a link that the server has cleared itself, and refused to clear for us', async () => {
    const { projects, tasks, remote, sent } = await nullifyingApp()
    const history = undoHistory([projects, tasks])
    onTestFinished(history.stop)
    remote.projects.answer = ({ type }) => void (type === 'destroy' && remote.tasks.set('dig', { projectId: null }))
    remote.tasks.answer = ({ changes }) => (changes.projectId ? undefined : { rejected: 'No' })
    projects.destroy(garden)
    await sent()
    history.undo()
    await sent()
    expect([tasks.get('dig').projectId, remote.tasks.rows.get('dig').projectId]).toEqual(['garden', 'garden'])
  })

  test.each([
    ['rejected', 'dig'],
    ['rejected', 'sow'],
    ['unsent', 'dig'],
    ['unsent', 'sow'],
  ])('that was %s destroys nothing, though another device has destroyed %s', async (state, gone) => {
    const app = await appWithUndo()
    refuseAllOf(app, 'garden')
    if (state === 'unsent') {
      app.notes.update({ id: 'note' }, { text: 'This holds up the rest' })
      app.remote.notes.answer = offline
    }
    app.projects.destroy(garden)
    app.remote.tasks.set(gone, null)
    await app.backend.sync().catch(() => {})
    app.remote.heard()
    app.history.undo()
    refuseAllOf(app)
    expect((await app.sent()).filter((request) => request !== 'update note')).toEqual([`create ${gone}`])
  })

  test('that was rejected destroys nothing, with a corrected create in between', async () => {
    const app = await appWithUndo()
    refuseAllOf(app, 'garden', 'attic')
    app.projects.destroy(garden)
    app.notes.create({ text: 'Bad' })('attic')
    await app.sent()
    app.history.undo()
    app.notes.update({ id: 'attic' }, { text: 'Good' })
    refuseAllOf(app)
    expect(await app.sent()).toEqual(['create attic'])
  })

  test.each(['during the outage', 'only after it', 'before an interruption'])(
    'that had been tried keeps another device’s edits, which can be pulled %s',
    async (when) => {
      const { projects, tasks, remote, history, sent } = await appWithUndo()
      const fail = () => sent().catch(() => {})
      projects.destroy(garden)
      remote.projects.answer = offline
      await fail()
      history.undo()
      remote.projects.set('garden', { name: 'Theirs' })
      remote.tasks.set('dig', { title: 'Theirs' })
      if (when === 'during the outage') await fail()
      remote.projects.answer = ({ type }) =>
        void (type === 'destroy' && ['dig', 'sow'].forEach((id) => remote.tasks.set(id, null)))
      if (when === 'before an interruption') {
        remote.tasks.answer = offline
        await fail()
        remote.tasks.answer = undefined
      }
      await sent()
      const kept = [{ name: 'Theirs' }, { title: 'Theirs' }]
      expect([remote.projects.rows.get('garden'), remote.tasks.rows.get('dig')]).toMatchObject(kept)
      expect([projects.get('garden'), tasks.get('dig')]).toMatchObject(kept)
    },
  )

  test('behind a tried destroy that was undone keeps another device’s field', async () => {
    const { projects, tasks, remote, history, sent } = await appWithUndo()
    const fail = () => sent().catch(() => {})
    for (const table of all(remote)) table.answer = offline
    tasks.destroy(dig)
    await fail()
    remote.tasks.set('dig', { owner: 'Theirs' })
    await fail()
    history.undo()
    tasks.update(dig, { done: true })
    projects.destroy(garden)
    await fail()
    remote.tasks.answer = undefined
    await fail()
    history.undo()
    refuseAllOf({ remote })
    await sent()
    expect(remote.tasks.rows.get('dig')).toEqual({ ...tasks.get('dig'), owner: 'Theirs' })
  })

  test('behind a tried destroy that was undone still sends the link which the server has cleared', async () => {
    const { projects, tasks, remote, history, sent } = await appWithUndo()
    for (const table of all(remote)) table.answer = table.page = offline
    tasks.destroy({ id: 'sow' })
    await sent().catch(() => {})
    remote.tasks.set('sow', null)
    remote.notes.set('note', { taskIds: ['dig'] })
    history.undo()
    projects.destroy(garden)
    history.undo()
    refuseAllOf({ remote })
    // As if the first try arrived only after the pull.
    for (const table of all(remote)) table.page = (cursor: unknown) => ({ rows: [], cursor })
    await sent()
    expect(remote.notes.rows.get('note').taskIds).toEqual(['dig', 'sow'])
  })

  test('makes a child again whose other parent the server has destroyed', async () => {
    const cascade = { to: () => app.projects, onDestroy: 'cascade' }
    const app: any = await appWithUndo({ tasks: { references: { projectId: cascade, ownerId: cascade } } })
    app.projects.create({})('owner')
    app.tasks.update(dig, { ownerId: 'owner' })
    await app.sent()
    refuseAllOf(app, 'garden')
    app.projects.destroyAll()
    await app.sent()
    app.history.undo()
    expect(await app.sent()).toContain('create dig')
  })
})

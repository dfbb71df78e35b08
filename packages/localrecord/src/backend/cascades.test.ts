// A cascade that is undone or discarded before the server has it.
import { describe, expect, onTestFinished, test } from 'vitest'
import { memoryStorage, undoHistory } from '../index.js'
import { all, offline, refuseAllOf, syncedApp } from '../testing/backend.js'
import { dig, garden } from '../testing/planner.js'
import { Site } from '../testing/site.js'
import { fillUp, ids } from '../testing/storages.js'

async function appWithUndo(options = {}) {
  const app = await syncedApp(options)
  const history = undoHistory([app.projects, app.tasks])
  onTestFinished(history.stop)
  return { ...app, history }
}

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

const nullifying = async () => {
  const app: any = await syncedApp({
    tasks: { references: { projectId: { to: () => app.projects, onDestroy: 'nullify' } } },
  })
  return app as Awaited<ReturnType<typeof syncedApp>>
}

test.each([
  ['cascade', syncedApp],
  ['nullify', nullifying],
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

describe('an undone cascade', () => {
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

describe('a discarded destroy', () => {
  test('comes back into a list that has since lost another', async () => {
    const app = await syncedApp()
    refuseAllOf(app, 'dig')
    app.tasks.destroy(dig)
    app.tasks.destroy({ id: 'sow' })
    await app.sent()
    await app.backend.discard('tasks', 'dig')
    await app.sent()
    expect([app.notes.get('note').taskIds, app.remote.notes.rows.get('note').taskIds]).toEqual([['dig'], ['dig']])
  })

  test('comes back into a list that has since gained another', async () => {
    const app = await syncedApp()
    app.tasks.create({})('weed')
    refuseAllOf(app, 'dig')
    app.tasks.destroy(dig)
    app.notes.update({ id: 'note' }, { taskIds: ['sow', 'weed'] })
    await app.sent()
    await app.backend.discard('tasks', 'dig')
    await app.sent()
    expect(app.remote.notes.rows.get('note').taskIds).toEqual(['dig', 'sow', 'weed'])
  })

  test.each([[['weed', 'dig', 'sow']], [['sow', 'dig']], [['dig']], [['sow', 'weed']]])(
    'sends nothing of a list that another device has made %j',
    async (taskIds) => {
      const app = await syncedApp()
      refuseAllOf(app, 'dig')
      app.tasks.destroy(dig)
      app.remote.tasks.set('weed', {})
      app.remote.notes.set('note', { taskIds })
      await app.sent()
      await app.backend.discard('tasks', 'dig')
      expect([await app.sent(), app.notes.get('note').taskIds]).toEqual([[], taskIds])
    },
  )

  test.each([
    [[{ title: 'Mine' }], 'garden'],
    [[{ projectId: 'yard' }, { projectId: null }], null],
  ])('leaves the child’s later edits %j with the project %j', async (edits, projectId) => {
    const app = await nullifying()
    app.projects.create({})('yard')
    refuseAllOf(app, 'garden')
    app.projects.destroy(garden)
    await app.sent()
    for (const edit of edits) {
      app.notes.create({})()
      app.tasks.update(dig, edit)
    }
    await app.backend.discard('projects', 'garden')
    await app.backend.sync()
    const { record } = app.remote.requests.findLast(({ id }) => id === 'dig')
    expect([record.projectId, app.tasks.get('dig').projectId]).toEqual([projectId, projectId])
  })

  test('brings back a rejected new child, though another child’s rejected move had held it back', async () => {
    const app = await syncedApp()
    app.projects.create({})('yard')
    refuseAllOf(app, 'dig', 'weed')
    app.tasks.update(dig, { projectId: 'yard' })
    app.tasks.create({ projectId: 'garden' })('weed')
    await app.sent()
    app.projects.destroy(garden)
    app.tasks.update(dig, { title: 'Again' })
    refuseAllOf(app, 'weed', 'garden')
    await app.sent()
    await app.backend.discard('projects', 'garden')
    expect(ids(app.tasks.all())).toContain('weed')
  })

  test('comes back into an edited list that has an id which leads nowhere', async () => {
    const app = await syncedApp()
    app.remote.tasks.set('sow', null)
    await app.sent()
    refuseAllOf(app, 'dig')
    app.notes.update({ id: 'note' }, { text: 'Now' })
    app.tasks.destroy(dig)
    await app.sent()
    await app.backend.discard('tasks', 'dig')
    await app.sent()
    expect(app.remote.notes.rows.get('note')).toMatchObject({ text: 'Now', taskIds: ['dig', 'sow'] })
  })

  test('shows the pulled row of a child whose own change was sent again and discarded', async () => {
    const app = await syncedApp()
    refuseAllOf(app, 'dig', 'garden')
    app.tasks.update(dig, { done: true })
    await app.sent()
    app.projects.destroy(garden)
    app.remote.tasks.set('dig', { title: 'Theirs' })
    await app.sent()
    await app.backend.retry('tasks', 'dig')
    await app.sent()
    await app.backend.discard('tasks', 'dig')
    await app.backend.discard('projects', 'garden')
    expect(app.tasks.get('dig')).toEqual(app.remote.tasks.rows.get('dig'))
  })

  test('comes back with its cascade, after an earlier destroy that was tried, undone and edited', async () => {
    const app = await appWithUndo()
    const fail = () => app.sent().catch(() => {})
    app.projects.destroy(garden)
    app.remote.projects.answer = app.remote.tasks.answer = offline
    await fail()
    app.history.undo()
    app.tasks.update(dig, { done: true })
    app.remote.projects.answer = undefined
    await fail()
    app.tasks.destroy(dig)
    app.remote.tasks.answer = ({ type }) => (type === 'destroy' ? { rejected: 'No' } : undefined)
    await app.sent()
    await app.backend.discard('tasks', 'dig')
    await app.sent()
    expect(app.remote.notes.rows.get('note').taskIds).toEqual(['dig', 'sow'])
  })

  test('shows a list in the server’s order, though it was nullified in several steps', async () => {
    const app = await appWithUndo()
    const fail = () => app.sent().catch(() => {})
    app.projects.destroy(garden)
    app.remote.projects.answer = offline
    await fail()
    app.history.undo()
    app.tasks.destroy(dig)
    await fail()
    app.projects.destroy(garden)
    refuseAllOf(app, 'garden')
    await app.sent()
    await app.backend.discard('projects', 'garden')
    await app.sent()
    expect(app.notes.get('note')).toEqual(app.remote.notes.rows.get('note'))
  })

  test('leaves a new record that has a child’s id', async () => {
    const app = await syncedApp()
    refuseAllOf(app, 'garden')
    app.projects.destroy(garden)
    await app.sent()
    app.tasks.create({ title: 'Anew', done: true, projectId: null })('dig')
    await app.backend.discard('projects', 'garden')
    expect([await app.sent(), app.tasks.get('dig').title]).toEqual([['update dig'], 'Anew'])
  })

  test('comes back whole on a largeStorage whose log is full', async () => {
    const { storage, tab } = new Site().visitLarge()
    await storage.open()
    const app = await syncedApp({ storage })
    refuseAllOf(app, 'garden')
    app.projects.destroy(garden)
    await app.sent()
    await storage.flush()
    tab.quota = 300
    await app.backend.discard('projects', 'garden')
    expect([all(app).flatMap((each) => ids(each.all())), app.backend.pending, app.backend.rejected]).toEqual([
      ['garden', 'dig', 'sow', 'note'],
      [],
      [],
    ])
  })

  test('that is cut short by a full storage shows no record that is still to be destroyed', async () => {
    const storage = memoryStorage({ quota: 40_000 })
    const app = await syncedApp({ storage })
    app.tasks.update(dig, { title: 'x'.repeat(3000) })
    await app.sent()
    refuseAllOf(app, 'garden')
    app.projects.destroy(garden)
    await app.sent()
    fillUp(storage, 40_000)
    await expect(app.backend.discard('projects', 'garden')).rejects.toMatchObject({ name: 'QuotaError' })
    expect([app.projects.all(), ids(app.backend.rejected)]).toEqual([[], ['garden']])
  })
})

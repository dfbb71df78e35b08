// What comes back with a destroy that is given up.
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { memoryStorage } from '../index.js'
import {
  all,
  aLaterStamp,
  appWithUndo,
  connectedApp,
  nullifyingApp,
  offline,
  refuseAllOf,
  syncedApp,
} from '../testing/backend.js'
import { dig, garden } from '../testing/planner.js'
import { Site } from '../testing/site.js'
import { fillUp, ids, reopen } from '../testing/storages.js'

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
    const app = await nullifyingApp()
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

describe('what beforeSave has made of a discarded nullify', () => {
  const stamping = (task: any) => ({ ...task, inInbox: task.projectId === null, savedAt: Date.now(), savedBy: 'me' })

  async function afterRejection(beforeSave: (task: any, previous: any) => any) {
    const app = await nullifyingApp({ beforeSave })
    app.remote.tasks.set('dig', { section: 'Beds' })
    await app.sent()
    refuseAllOf(app, 'garden')
    app.projects.destroy(garden)
    await app.sent()
    await aLaterStamp()
    return app
  }

  const clearing = (task: any) => (task.projectId ? task : { ...task, section: null })
  const moving = (task: any, { projectId }: any) => (task.projectId === projectId ? task : { ...task, section: null })

  const archiving = (task: any) => (task.projectId ? task : { ...task, archivedAt: task.archivedAt ?? Date.now() })

  test.each([stamping, clearing, moving, archiving])('goes with it, and nothing is sent: %o', async (beforeSave) => {
    const { backend, tasks, remote, sent } = await afterRejection(beforeSave)
    await backend.discard('projects', 'garden')
    expect([tasks.all(), await sent()]).toEqual([[...remote.tasks.rows.values()], []])
  })

  describe.each(['joined to it', 'apart from it'])('gives way to an edit that is %s', (place) => {
    const stampingInside = (task: any) => ({ ...task, meta: { ...task.meta, savedAt: Date.now() } })
    const labelling = (task: any) => ({ ...task, label: `${task.projectId}: ${task.title}` })

    test('which keeps its time', async () => {
      const { backend, tasks, notes } = await afterRejection(stamping)
      if (place === 'apart from it') notes.create({})()
      const { savedAt } = tasks.update(dig, { done: true })
      // Held still, as a clock that ticks twice within the discard passes for a derived value.
      vi.setSystemTime(savedAt + 1000)
      onTestFinished(() => void vi.useRealTimers())
      await backend.discard('projects', 'garden')
      expect(tasks.get('dig').savedAt).toBe(savedAt)
    })

    test.each<[any, object, object]>([
      [stamping, { done: true }, { inInbox: false }],
      [stampingInside, { meta: { comment: 'Mine' } }, {}],
      [clearing, { done: true }, { section: 'Beds' }],
      [labelling, { title: 'Dug' }, { label: 'garden: Dug' }],
      [moving, { section: 'Lawn' }, {}],
      [moving, { projectId: 'yard' }, { section: null }],
    ])('%o, %j', async (beforeSave, edit, others) => {
      const { backend, projects, tasks, notes, remote, sent } = await afterRejection(beforeSave)
      remote.projects.set('yard', {})
      await sent()
      if (place === 'apart from it') notes.create({})()
      tasks.update(dig, edit)
      await backend.discard(projects, 'garden')
      await sent()
      expect(tasks.get('dig')).toMatchObject({ projectId: 'garden', ...edit, ...others })
      expect(tasks.get('dig')).toEqual(remote.tasks.rows.get('dig'))
    })
  })

  test.each<[string, (app: any) => unknown]>([
    ['a redo', ({ projects, history }) => (projects.destroy(garden), history.undo(), history.redo())],
    [
      'an edit of another reference',
      ({ projects, tasks }) => (projects.destroy(garden), tasks.update(dig, { ownerId: null })),
    ],
    ['a destroy of another parent with it', ({ projects }) => projects.destroyAll()],
    [
      'an edit that is undone',
      ({ projects, tasks, history }) => (
        projects.destroy(garden),
        tasks.update(dig, { section: 'Lawn' }),
        history.undo()
      ),
    ],
  ])('goes with it after %s', async (_, act) => {
    const reference = { to: () => app.projects, onDestroy: 'nullify' } as const
    const app: any = await appWithUndo({
      tasks: { beforeSave: moving, references: { projectId: reference, ownerId: reference } },
    })
    app.remote.projects.set('owner', {})
    app.remote.tasks.set('dig', { section: 'Beds', ownerId: 'owner' })
    await app.sent()
    refuseAllOf(app, 'garden')
    act(app)
    await app.sent()
    await app.backend.discard('projects', 'garden')
    await app.sent()
    expect(app.remote.tasks.rows.get('dig')).toMatchObject({ projectId: 'garden', section: 'Beds' })
  })

  test('leaves what it derives from an edit beside a nested reference', async () => {
    const app: any = await syncedApp({
      tasks: {
        references: { 'meta.projectId': { to: () => app.projects, onDestroy: 'nullify' } },
        beforeSave: (task: any) => ({ ...task, search: task.meta.text.toLowerCase() }),
      },
    })
    app.tasks.update(dig, { meta: { projectId: 'garden', text: 'Old' } })
    await app.sent()
    refuseAllOf(app, 'garden')
    app.projects.destroy(garden)
    await app.sent()
    app.tasks.update(dig, { meta: { projectId: null, text: 'New' } })
    await app.backend.discard('projects', 'garden')
    expect(app.tasks.get('dig')).toMatchObject({ meta: { projectId: 'garden', text: 'New' }, search: 'new' })
  })

  test('goes with it after a migration that renames the field', async () => {
    const { storage, remote } = await afterRejection(clearing)
    const app: any = connectedApp({
      remote,
      storage: reopen(storage),
      tasks: {
        migrations: [({ section, ...task }) => ({ ...task, area: section ?? null })],
        beforeSave: (task: any) => (task.projectId ? task : { ...task, area: null }),
        references: { projectId: { to: () => app.projects, onDestroy: 'nullify' } },
      },
    })
    await app.backend.discard('projects', 'garden')
    expect([app.tasks.get('dig').area, app.pending()]).toEqual(['Beds', []])
  })

  test.each([
    [['c'], ['b', 'c']],
    [['d'], ['b', 'd']],
  ])('keeps a sorted list that the user has made %j', async (tags, expected) => {
    const app: any = await syncedApp({
      tasks: {
        references: { tags: { to: () => app.projects, onDestroy: 'nullify' } },
        beforeSave: (task: any) => ({ ...task, tags: task.tags.toSorted() }),
      },
    })
    app.projects.createMany(['a', 'b', 'c', 'd'].map((id) => ({ id })))
    app.tasks.update(dig, { tags: ['a', 'b', 'c'] })
    await app.sent()
    refuseAllOf(app, 'b')
    app.projects.destroy({ id: 'b' })
    await app.sent()
    app.tasks.update(dig, { tags })
    await app.backend.discard('projects', 'b')
    await app.sent()
    expect(app.remote.tasks.rows.get('dig').tags).toEqual(expected)
  })

  test.each([
    ['in turn', 'shed', 'yard'],
    ['in turn', 'yard', 'shed'],
    ['at once', 'shed', 'yard'],
  ])('follows a list that has lost two %s, of which %s comes back first', async (how, first, second) => {
    const app: any = await syncedApp({
      tasks: {
        references: { seenIn: { to: () => app.projects, onDestroy: 'nullify' } },
        beforeSave: (task: any) => ({ ...task, count: task.seenIn.length }),
      },
    })
    app.projects.createMany([{ id: 'shed' }, { id: 'yard' }])
    app.tasks.update(dig, { seenIn: ['shed', 'yard'] })
    await app.sent()
    refuseAllOf(app, 'shed', 'yard')
    for (const id of how === 'at once' ? [['shed', 'yard']] : ['shed', 'yard'])
      app.projects.query().where({ id }).destroyAll()
    await app.sent()
    await app.backend.discard('projects', first)
    expect([app.tasks.get('dig').count, await app.sent()]).toEqual([1, []])
    await app.backend.discard('projects', second)
    expect([app.tasks.get('dig').count, await app.sent()]).toEqual([2, []])
  })
})

test('a refused move and the destroy of the old parent can both be given up', async () => {
  const app = await syncedApp()
  const { projects, tasks, backend } = app
  projects.create({})('house')
  await app.sent()
  refuseAllOf(app, 'dig')
  tasks.update(dig, { projectId: 'house' })
  projects.destroy(garden)
  expect(await app.sent()).toEqual(['update dig'])
  await backend.discard('projects', 'garden')
  await backend.discard('tasks', 'dig')
  expect([await app.sent(), tasks.query().pluck('projectId')]).toEqual([[], ['garden', 'garden']])
})

// The order of the requests, for a server that checks references, and cascades, nullifies or restricts by itself.
import { expect, onTestFinished, test } from 'vitest'
import { connectBackend } from '../entries/backend.js'
import { LocalRecord, memoryStorage, transaction, undoHistory } from '../index.js'
import { all, offline, refuseAllOf, server, syncedApp } from '../testing/backend.js'
import { dig, garden } from '../testing/planner.js'

type Rule = 'restrict' | 'cascade' | 'nullify'

const sow = { id: 'sow' }

/** Its tasks refer to their project and to a parent task. It has a second project, and `sow` is under `dig`. */
async function treeApp({ project = 'restrict', parent = 'restrict' }: { project?: Rule; parent?: Rule } = {}) {
  const references = {
    projectId: { to: (): any => app.projects, onDestroy: project },
    parentId: { to: (): any => app.tasks, onDestroy: parent },
  }
  const app = await syncedApp({ tasks: { references } })
  app.notes.destroyAll()
  app.projects.create({})('shed')
  app.tasks.update(sow, { parentId: 'dig' })
  await app.sent()
  const history = undoHistory([app.projects, app.tasks])
  onTestFinished(history.stop)
  return {
    ...app,
    history,
    destroyWithTasks: (id: string) =>
      transaction(() => (app.tasks.query().where({ projectId: id }).destroyAll(), app.projects.destroy({ id }))),
    async tryInVain() {
      for (const table of all(app.remote)) table.answer = table.page = offline
      await expect(app.backend.sync()).rejects.toThrow('Failed to fetch')
      for (const table of all(app.remote)) table.answer = table.page = undefined
      app.remote.heard()
    },
  }
}

test.each<Rule>(['restrict', 'cascade'])(
  'with %s, an undo moves a record out of its new parent before it destroys that',
  async (project) => {
    const { projects, tasks, history, sent } = await treeApp({ project })
    transaction(() => {
      tasks.update(dig, { title: 'Moved' })
      projects.create({})('yard')
      tasks.update(dig, { projectId: 'yard' })
    })
    await sent()
    history.undo()
    expect(await sent()).toEqual(['update dig', 'destroy yard'])
  },
)

test.each([
  ['weed', 'sow', { weed: 'sow', sow: 'dig' }],
  ['sow', 'weed', { weed: 'dig', sow: 'weed' }],
])('destroyAll of a tree goes from its leaf, %s', async (leaf, middle, parents) => {
  const { tasks, sent } = await treeApp()
  tasks.create({ parentId: parents.weed })('weed')
  tasks.update(sow, { parentId: parents.sow })
  await sent()
  tasks.destroyAll()
  expect(await sent()).toEqual([`destroy ${leaf}`, `destroy ${middle}`, 'destroy dig'])
})

test.each<Rule>(['restrict', 'nullify'])(
  'within a cascade, a record goes before one that it refers to with %s',
  async (parent) => {
    const { projects, sent } = await treeApp({ project: 'cascade', parent })
    projects.destroy(garden)
    expect(await sent()).toEqual(['destroy garden', 'destroy sow', 'destroy dig'])
  },
)

test('a refused destroy holds back its whole cascade, however its records refer to each other', async () => {
  const references = {
    projectId: { to: (): any => app.projects, onDestroy: 'cascade' },
    parentId: { to: (): any => app.tasks, onDestroy: 'cascade' },
    afterId: { to: (): any => app.tasks, onDestroy: 'nullify' },
  } as const
  const app = await syncedApp({ tasks: { references } })
  app.tasks.update(sow, { afterId: 'dig' })
  app.tasks.create({ parentId: 'dig', afterId: 'sow' })('weed')
  await app.sent()
  refuseAllOf(app, 'garden')
  app.projects.destroy(garden)
  expect(await app.sent()).toEqual(['destroy garden'])
  await app.backend.discard('projects', 'garden')
  expect([app.tasks.count(), app.pending()]).toEqual([3, []])
})

test.each(['in turn', 'together'])(
  'a project goes after its tasks, though it names one of them, destroyed %s',
  async (how) => {
    const remote = server()
    const options = { storage: memoryStorage(), allowNewFields: true }
    const leadId = { to: (): any => tasks, onDestroy: 'nullify' } as const
    const projects = new LocalRecord<any>('projects', { ...options, references: { leadId } })
    const tasks = new LocalRecord<any>('tasks', { ...options, references: { projectId: { to: projects } } })
    remote.projects.set('garden', { leadId: 'dig' })
    remote.tasks.set('dig', { projectId: 'garden' })
    const backend = connectBackend([
      { collection: projects, push: remote.projects.push, pull: remote.projects.pull },
      { collection: tasks, push: remote.tasks.push, pull: remote.tasks.pull },
    ])
    await backend.sync()
    const destroy = () => (tasks.destroy(dig), projects.destroy(garden))
    if (how === 'together') transaction(destroy)
    else destroy()
    await backend.sync()
    expect(remote.heard()).toEqual(['destroy dig', 'destroy garden'])
  },
)

test('an undo keeps the links among records that went together, though the server has nullified', async () => {
  const { tasks, remote, history, backend } = await treeApp({ parent: 'nullify' })
  remote.tasks.answer = (change) => {
    remote.tasks.apply(change)
    if (remote.tasks.rows.get('sow')?.parentId === change.id) remote.tasks.set('sow', { parentId: null })
    offline()
  }
  tasks.destroyAll()
  await expect(backend.sync()).rejects.toThrow('Failed to fetch')
  history.undo()
  remote.tasks.answer = undefined
  await backend.sync()
  expect([tasks.get('sow').parentId, remote.tasks.rows.get('sow').parentId]).toEqual(['dig', 'dig'])
})

test('a destroy that is made anew behind a refused one still goes before its parent’s', async () => {
  const app = await treeApp({ parent: 'nullify' })
  refuseAllOf(app, 'sow')
  app.tasks.destroyAll()
  await app.sent()
  app.tasks.create({})('sow')
  app.history.undo()
  refuseAllOf(app)
  expect(await app.sent()).toEqual(['destroy sow', 'destroy dig'])
})

test('a reference is set again only once its record has been made again', async () => {
  const { projects, remote, history, backend, tryInVain } = await treeApp({ project: 'nullify' })
  projects.destroy(garden)
  await tryInVain()
  history.undo()
  projects.destroyAll()
  history.undo()
  remote.tasks.answer = ({ changes: { projectId } }) =>
    projectId && !remote.projects.rows.has(projectId) ? { rejected: 'No such project' } : undefined
  await backend.sync()
  expect([backend.rejected, backend.pending]).toEqual([[], []])
})

test('a cascade that is undone is not sent, though one of its records was being made again', async () => {
  const { projects, tasks, remote, history, backend, sent } = await treeApp({ project: 'cascade', parent: 'nullify' })
  remote.tasks.answer = (change) => (remote.tasks.apply(change), offline())
  tasks.destroy(dig)
  await expect(backend.sync()).rejects.toThrow('Failed to fetch')
  history.undo()
  projects.destroy(garden)
  history.undo()
  remote.tasks.answer = undefined
  expect(await sent()).not.toContain('destroy garden')
})

test('a child is made again whenever its parent is', async () => {
  const { projects, tasks, history, sent, tryInVain } = await treeApp({ project: 'cascade', parent: 'cascade' })
  projects.destroyAll()
  await tryInVain()
  history.undo()
  tasks.update(dig, { projectId: 'shed' })
  tasks.destroyAll()
  history.undo()
  const requests = await sent()
  expect(requests.lastIndexOf('create sow')).toBeGreaterThan(requests.lastIndexOf('destroy dig'))
})

test('a record with the id of a child that has gone is created, whatever came before its parent’s destroy', async () => {
  const { projects, tasks, sent } = await treeApp({ project: 'cascade' })
  projects.update(garden, { name: 'Old' })
  projects.destroy(garden)
  tasks.create({})('sow')
  projects.create({})('garden')
  expect(await sent()).toEqual(['destroy garden', 'destroy sow', 'destroy dig', 'create sow', 'create garden'])
})

test('a parent’s destroy waits for a child whose move was refused, and which has since been destroyed', async () => {
  const app = await treeApp()
  refuseAllOf(app, 'dig')
  app.tasks.query().updateAll({ projectId: null, parentId: null })
  app.projects.destroy(garden)
  app.tasks.destroy(dig)
  expect(await app.sent()).toEqual(['update dig', 'update sow', 'destroy dig'])
  refuseAllOf(app)
  await app.backend.retry('tasks', 'dig')
  expect(await app.sent()).toEqual(['destroy dig', 'destroy garden'])
})

test('a parent’s destroy is not sent once it has been undone, with that of a child that the server has kept', async () => {
  const app = await treeApp()
  refuseAllOf(app, 'dig')
  app.destroyWithTasks('garden')
  transaction(() => (app.projects.create({})('yard'), app.tasks.create({ projectId: 'yard' })('dig')))
  await app.sent()
  app.history.undo()
  app.history.undo()
  expect(await app.sent()).toEqual(['destroy yard', 'create sow'])
})

test('a record that is made again names no parent that is never sent', async () => {
  const app = await treeApp()
  const createIn = (projectId: string) => (app.projects.create({})(projectId), app.tasks.create({ projectId })('dig'))
  app.destroyWithTasks('garden')
  createIn('yard')
  app.tasks.update(dig, { title: 'Dug' })
  app.destroyWithTasks('yard')
  createIn('garden')
  await app.backend.sync()
  expect(app.remote.requests.filter(({ record }) => record.projectId === 'yard')).toEqual([])
})

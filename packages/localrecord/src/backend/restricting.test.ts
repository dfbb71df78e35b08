// A server that restricts refuses to destroy a parent before its children have let go.
import { expect, onTestFinished, test } from 'vitest'
import { transaction, undoHistory } from '../index.js'
import { refuseAllOf, syncedApp } from '../testing/backend.js'
import { dig, garden } from '../testing/planner.js'

/** Its tasks restrict their project and their parent task. */
async function restrictingApp() {
  const references = { projectId: { to: (): any => app.projects }, parentId: { to: (): any => app.tasks } }
  const app = await syncedApp({ tasks: { references } })
  app.notes.destroyAll()
  await app.sent()
  const history = undoHistory([app.projects, app.tasks])
  onTestFinished(history.stop)
  const destroyWithTasks = (id: string) =>
    transaction(() => (app.tasks.query().where({ projectId: id }).destroyAll(), app.projects.destroy({ id })))
  return { ...app, history, destroyWithTasks }
}

test('an undo moves a record out of its new parent before it destroys that', async () => {
  const { projects, tasks, history, sent } = await restrictingApp()
  transaction(() => {
    tasks.update(dig, { title: 'Moved' })
    projects.create({})('yard')
    tasks.update(dig, { projectId: 'yard' })
  })
  await sent()
  history.undo()
  expect(await sent()).toEqual(['update dig', 'destroy yard'])
})

test('destroyAll of a tree goes from the leaves', async () => {
  const { tasks, sent } = await restrictingApp()
  tasks.update({ id: 'sow' }, { parentId: 'dig' })
  tasks.create({ parentId: 'sow' })('weed')
  await sent()
  tasks.destroyAll()
  expect(await sent()).toEqual(['destroy weed', 'destroy sow', 'destroy dig'])
})

test('a parent’s destroy waits for a child whose move was refused, and which has since been destroyed', async () => {
  const app = await restrictingApp()
  refuseAllOf(app, 'dig')
  app.tasks.query().updateAll({ projectId: null })
  app.projects.destroy(garden)
  app.tasks.destroy(dig)
  expect(await app.sent()).toEqual(['update dig', 'update sow', 'destroy dig'])
  refuseAllOf(app)
  await app.backend.retry('tasks', 'dig')
  expect(await app.sent()).toEqual(['destroy dig', 'destroy garden'])
})

test('a parent’s destroy is not sent once it has been undone, with that of a child that the server has kept', async () => {
  const app = await restrictingApp()
  refuseAllOf(app, 'dig')
  app.destroyWithTasks('garden')
  transaction(() => (app.projects.create({})('yard'), app.tasks.create({ projectId: 'yard' })('dig')))
  await app.sent()
  app.history.undo()
  app.history.undo()
  expect(await app.sent()).toEqual(['destroy yard', 'create sow'])
})

test('a record that is made again names no parent that is never sent', async () => {
  const app = await restrictingApp()
  const createIn = (projectId: string) => (app.projects.create({})(projectId), app.tasks.create({ projectId })('dig'))
  app.destroyWithTasks('garden')
  createIn('yard')
  app.tasks.update(dig, { title: 'Dug' })
  app.destroyWithTasks('yard')
  createIn('garden')
  await app.backend.sync()
  expect(app.remote.requests.filter(({ record }) => record.projectId === 'yard')).toEqual([])
})

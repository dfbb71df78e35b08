// One device, and a server that checks references and refuses whole records. Few ids make refusals, cascades and undo meet often.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { attempt } from '../errors.js'
import { transaction, undoHistory } from '../index.js'
import { all, syncedApp } from '../testing/backend.js'

const numRuns = 10 * Number(process.env.SIMULATION_RUNS ?? 20)
const seed = Number(process.env.SIMULATION_SEED ?? 1)

const ACTIONS = {
  createProject: ({ projects }, { project }) => projects.create({ name: 'New' })(project),
  createTask: ({ tasks }, { task, project }) => tasks.create({ title: 'New', projectId: project })(task),
  rename: ({ projects }, { project, text }) => projects.update({ id: project }, { name: text }),
  edit: ({ tasks }, { task, text }) => tasks.update({ id: task }, { title: text }),
  move: ({ tasks }, { task, project }) => tasks.update({ id: task }, { projectId: project }),
  link: ({ notes }, { task }) => notes.update({ id: 'note' }, { taskIds: [task] }),
  destroyProject: ({ projects }, { project }) => projects.destroy({ id: project }),
  destroyTask: ({ tasks }, { task }) => tasks.destroy({ id: task }),
  destroyFamily: ({ projects, tasks }, { project }) =>
    transaction(() => (tasks.query().where({ projectId: project }).destroyAll(), projects.destroy({ id: project }))),
  moveToNew: ({ projects, tasks }, { task, project, text }) =>
    transaction(() => {
      tasks.update({ id: task }, { title: text })
      projects.create({ name: 'New' })(project)
      tasks.update({ id: task }, { projectId: project })
    }),
  undo: ({ history }) => history.undo(),
  redo: ({ history }) => history.redo(),
  refuseProject: ({ refused }, { project }) => refused.delete(project) || refused.add(project),
  refuseTask: ({ refused }, { task }) => refused.delete(task) || refused.add(task),
} satisfies Record<string, (app: any, step: any) => unknown>

const steps = fc.array(
  fc.record({
    action: fc.constantFrom(...(Object.keys(ACTIONS) as (keyof typeof ACTIONS)[])),
    project: fc.constantFrom('garden', 'yard', 'shed'),
    task: fc.constantFrom('dig', 'sow', 'weed'),
    text: fc.constantFrom('a', 'b'),
    syncs: fc.constantFrom(false, false, true),
  }),
  { maxLength: 30, size: 'max' },
)

async function appWithStrictServer(onDestroy: 'cascade' | 'restrict') {
  const app = await syncedApp({ tasks: { references: { projectId: { to: (): any => app.projects, onDestroy } } } })
  const { projects, tasks, notes } = app.remote
  const refused = new Set<string>()
  const faults: string[] = []
  for (const table of [projects, tasks, notes]) {
    table.answer = ({ type, id, previous, changes: { projectId, taskIds = [] } }) => {
      if ((type === 'create') === table.rows.has(id)) faults.push(`${type} ${id}`)
      if (projectId && !projects.rows.has(projectId)) faults.push(`${id} refers to ${projectId}`)
      const hasTasks = [...tasks.rows.values()].some((task) => task.projectId === id)
      if (type === 'destroy' && onDestroy === 'restrict' && hasTasks) faults.push(`${id} has tasks`)
      const added = taskIds.filter((task: string) => !previous.taskIds.includes(task))
      for (const task of added) if (!tasks.rows.has(task)) faults.push(`${id} refers to ${task}`)
      return refused.has(id) ? { rejected: 'No' } : undefined
    }
  }
  return { ...app, refused, faults, history: undoHistory(all(app)) }
}

const byId = (rows: Iterable<any>) => Object.fromEntries(Array.from(rows, (row) => [row.id, row]))

test.each(['cascade', 'restrict'] as const)(
  'with %s, changes wait only for one that is listed, each fits the server’s rows, and all arrive once none is refused',
  { timeout: 60_000 + numRuns * 100 },
  (onDestroy) =>
    fc.assert(
      fc.asyncProperty(steps, async (scenario) => {
        const app = await appWithStrictServer(onDestroy)
        const { backend } = app
        const shown = () => all(app).map((collection) => byId(collection.all()))
        async function sync() {
          const before = shown()
          await backend.sync()
          const stuck = backend.rejected.length ? [] : backend.pending
          expect([shown(), app.faults, stuck]).toEqual([before, [], []])
        }
        for (const step of scenario) {
          // Many name a record that is not there.
          attempt(() => ACTIONS[step.action](app, step))
          if (step.syncs) await sync()
        }
        app.refused.clear()
        await sync()
        for (const { collection, id } of backend.rejected) await backend.retry(collection, id)
        await sync()
        app.history.stop()
        expect([backend.rejected, all(app.remote).map(({ rows }) => byId(rows.values()))]).toEqual([[], shown()])
      }),
      { numRuns, seed },
    ),
)

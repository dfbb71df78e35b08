// Random steps of every kind are undone and redone, and each state on the way must be the one that was recorded.
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { z } from 'zod'
import {
  exportData,
  importData,
  LocalRecord,
  RecordNotFoundError,
  type RecordStorage,
  transaction,
  undoHistory,
  ValidationError,
} from '../index.js'
import { STORAGES } from '../testing/peers.js'
import { planner } from '../testing/planner.js'

const PROJECT_IDS = ['inbox', 'someday', 'p', 7]
const TASK_IDS = ['a', 'b', 'c', 4]

function open(storage: RecordStorage) {
  let saves = 0
  return planner(storage, {
    migrations: [({ name, ...task }) => ({ ...task, title: name })],
    defaults: { done: false },
    // Neither of these gives the same result twice.
    beforeSave: (task) => ({ ...task, saves: ++saves }),
    schema: z.looseObject({ title: z.string().transform((title) => `${title}!`), rank: z.number().default(0) }),
  })
}

const argument = fc.record({
  project: fc.constantFrom(...PROJECT_IDS),
  task: fc.constantFrom(...TASK_IDS),
  text: fc.constantFrom('u', 'v', 'w', 'x', 'y', 'z'),
  value: fc.constantFrom<unknown>(null, undefined, 1, 2n, new Date(5), { deep: [1] }, new Set(['s'])),
})
type Argument = typeof argument extends fc.Arbitrary<infer A> ? A : never
type App = ReturnType<typeof open> & { file: ReturnType<typeof exportData> }

const WRITES = {
  createProject: ({ projects }, { project, text }) => projects.create({ name: text, color: text }).orThrow(project),
  renameProject: ({ projects }, { project, text }) => projects.update({ id: project }, { name: text }),
  replaceProject: ({ projects }, { project, text }) => projects.replace({ id: project }, { name: text }),
  destroyProject: ({ projects }, { project }) => projects.destroy({ id: project }),
  create: ({ tasks }, { task, project, text }) => tasks.create({ title: text, projectId: project }).orThrow(task),
  createMany: ({ tasks }, { text }) => tasks.createMany([1, 2].map((rank) => ({ title: text, rank }))),
  findOrCreateBy: ({ notes }, { text }) => notes.findOrCreateBy({ text }),
  update: ({ tasks }, { task, text }) => tasks.update({ id: task }, { title: text }),
  edit: ({ tasks }, { task }) => tasks.edit({ id: task }, ({ done }) => ({ done: !done })).orThrow(),
  replace: ({ tasks }, { task, text, value }) => tasks.replace({ id: task }, { title: text, [text]: value }),
  createProperty: ({ projects }, { project, text, value }) =>
    projects.createProperty({ id: project }, { [text]: value }),
  upsert: ({ notes }, { task, text }) => notes.upsert({ id: text, taskIds: [task] }),
  upsertMany: ({ tasks }, { task, text, value }) =>
    tasks.upsertMany([task, text].map((id) => ({ id, title: text, value }))),
  updateAll: ({ tasks }, { project }) =>
    tasks.query().updateAll(({ rank }) => ({ rank: rank + 1, projectId: project })),
  destroy: ({ tasks }, { task }) => tasks.destroy({ id: task }),
  destroyAll: ({ tasks }, { project }) => tasks.query().where({ projectId: project }).destroyAll(),
  recreate: ({ projects }, { project }) => transaction(() => projects.createMany([projects.destroy({ id: project })])),
  importData: ({ all, file }) => importData(all, file, { mode: 'merge' }),
} satisfies Record<string, (app: App, argument: Argument) => unknown>

const write = fc.tuple(fc.constantFrom(...(Object.keys(WRITES) as (keyof typeof WRITES)[])), argument)
/** One write, a transaction of several, or a walk of so many steps back before the next write. */
const action = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(write) },
  { weight: 3, arbitrary: fc.array(write, { minLength: 2, maxLength: 5 }) },
  { weight: 1, arbitrary: fc.integer({ min: 1, max: 3 }) },
)

const REFUSALS = [ValidationError, RecordNotFoundError]

test.each(STORAGES)('%s: undoing and redoing random steps passes through every state', async (_, connect) => {
  const kindsMade = new Set<string>()
  const property = fc.asyncProperty(fc.array(action, { minLength: 1, maxLength: 30, size: 'max' }), async (actions) => {
    const { here, there, sync } = await connect()
    // The app's last version, to which every later record is from a newer one.
    new LocalRecord<any>('tasks', { storage: here, onError() {} }).createMany([
      { id: 'a', name: 'Old', projectId: 'inbox' },
      { id: 4, name: 'Older', projectId: 'someday' },
    ])
    const opened = open(here)
    const app = { ...opened, file: exportData(opened.all) }
    const other = open(there)
    const history = undoHistory(app.all)
    const states = [app.state()]

    function attempt([kind, argument]: [keyof typeof WRITES, Argument]) {
      try {
        WRITES[kind](app, argument)
        kindsMade.add(kind)
      } catch (error) {
        if (!REFUSALS.some((refusal) => error instanceof refusal)) throw error
      }
    }

    /** A step can leave every value and place as it was, such as one that creates the last record again. */
    function moveTo(expected: unknown, move: () => unknown[]) {
      const from = app.state()
      while (move().length && isDeepStrictEqual(app.state(), from));
      sync()
      expect(app.state()).toStrictEqual(expected)
      expect(other.state()).toStrictEqual(expected)
    }

    for (const writes of actions) {
      if (typeof writes === 'number') {
        for (let i = 0; i < writes && states.length > 1; i++) {
          states.pop()
          moveTo(states.at(-1), history.undo)
        }
        continue
      }
      if (writes.length === 1) attempt(writes[0]!)
      else transaction(() => writes.forEach(attempt))
      if (!isDeepStrictEqual(app.state(), states.at(-1))) states.push(app.state())
    }

    for (let round = 0; round < 2; round++) {
      for (const state of states.slice(0, -1).reverse()) moveTo(state, history.undo)
      moveTo(states[0], history.undo)
      expect(history.canUndo).toBe(false)
      for (const state of states.slice(1)) moveTo(state, history.redo)
    }
  })
  await fc.assert(property, { seed: 1, numRuns: 100 })
  expect([...kindsMade].sort()).toEqual(Object.keys(WRITES).sort())
})

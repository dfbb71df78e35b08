import { LocalRecord, one } from 'localrecord'
import type { Steps } from './steps.js'
import { insist, sample } from './timing.js'
import { unusedNumber } from './unused-number.js'

const TASKS_A_PROJECT = 10

const projects = new LocalRecord<{ id: string; n: number }>('projects')
const tasks = new LocalRecord<{ id: string; projectId: string; n: number }>('tasks')

interface Watched<Row> {
  subscribe(listener: (rows: readonly Row[]) => void): unknown
}

interface Updates<Row> {
  /** Writes `n` to the record that `i` picks. */
  readonly update: (i: number, n: number) => unknown
  readonly shows: (row: Row, n: number) => boolean
  /** How many rows show one update. */
  readonly affected: number
}

async function underQuery<Row>(query: Watched<Row>, { update, shows, affected }: Updates<Row>): Promise<number> {
  let heard = 0
  let latest: readonly Row[] = []
  let n = 0
  query.subscribe((rows) => {
    heard++
    latest = rows
  })
  const { ms, calls } = await sample((i) => {
    n = unusedNumber()
    update(i * 7919, n)
  })
  insist(heard, calls, 'notifications')
  insist(latest.length, tasks.count(), 'rows')
  insist(latest.filter((row) => shows(row, n)).length, affected, 'rows with the last change')
  return ms
}

const taskUpdates = (size: number): Updates<{ n: number }> => ({
  update: (i, n) => tasks.update({ id: `id${i % size}` }, { n }),
  shows: (task, n) => task.n === n,
  affected: 1,
})

const withProjects = tasks.query().include('project', one(projects, 'projectId'))

export const steps: Steps = {
  createRelated(size) {
    const length = size / TASKS_A_PROJECT
    projects.createMany(Array.from({ length }, (_, n) => ({ id: `p${n}`, n })))
    tasks.createMany(Array.from({ length: size }, (_, n) => ({ id: `id${n}`, projectId: `p${n % length}`, n })))
    return {}
  },
  withoutInclude: async (size) => ({ withoutInclude: await underQuery(tasks.query(), taskUpdates(size)) }),
  updateTask: async (size) => ({ updateTask: await underQuery(withProjects, taskUpdates(size)) }),
  updateProject: async (size) => ({
    updateProject: await underQuery(withProjects, {
      update: (i, n) => projects.update({ id: `p${i % (size / TASKS_A_PROJECT)}` }, { n }),
      shows: (task, n) => task.project?.n === n,
      affected: TASKS_A_PROJECT,
    }),
  }),
}

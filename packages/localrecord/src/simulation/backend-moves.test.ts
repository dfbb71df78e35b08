// Two releases of an app in one browser, each on its own storage, with moves from the old to the new at any time.
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { LocalRecord, moveData } from '../index.js'
import { connectedApp, offline, server } from '../testing/backend.js'
import { dump, reopen } from '../testing/storages.js'

const ACTIONS = [
  'create',
  'edit',
  'edit',
  'destroy',
  'sync',
  'sync',
  'move',
  'move and die',
  'move back',
  'reload',
  'theirs',
  'network',
  'refuse',
  'lose answers',
] as const
const steps = fc.array(fc.tuple(fc.constantFrom(...ACTIONS), fc.constantFrom('old', 'next'), fc.nat(99)), {
  maxLength: 40,
  size: 'max',
})
const tasksIn = (storage: any) => new LocalRecord('tasks', { storage })
const byId = (rows: Iterable<any>) => Object.fromEntries(Array.from(rows, (row) => [row.id, row]))

async function play(given: (readonly [string, 'old' | 'next', number])[], pulls: string) {
  const remote = server()
  const { tasks } = remote
  const page = pulls === 'all' ? () => ({ all: [...tasks.rows.values()] }) : undefined
  const apps = { old: connectedApp({ remote }), next: connectedApp({ remote }) }
  const move = async () => {
    const { conflicts } = await moveData([tasksIn(apps.old.storage)], [apps.next.tasks])
    expect(conflicts).toEqual([])
  }
  const sync = (name: 'old' | 'next') => apps[name].backend.sync()
  /** Each edit has a field of its own, so that none hides another. */
  const made: [id: string, field: string][] = []
  const destroyed = new Set<string>()
  const created = new Set<string>()
  // A request that comes again gets its first answer.
  const answers = new Map<string, any>()
  const apply = tasks.apply.bind(tasks)
  tasks.apply = (change) => {
    if (!answers.has(change.idempotencyKey)) answers.set(change.idempotencyKey, apply(change))
    return answers.get(change.idempotencyKey)
  }
  tasks.page = page
  for (const [i, [action, name, choice]] of given.entries()) {
    vi.setSystemTime(Date.now() + 10)
    const app = apps[name]
    const field = `f${i}`
    const id = app.tasks.all()[choice % app.tasks.count()]?.id
    const theirs = [...tasks.rows.keys()][choice % tasks.rows.size]
    if (action === 'create') {
      app.tasks.create({ [field]: true, shared: i })(field)
      made.push([field, field])
      created.add(field)
    } else if (action === 'edit' && id) {
      app.tasks.update({ id }, { [field]: true, shared: i })
      made.push([id, field])
    } else if (action === 'destroy' && id) {
      app.tasks.destroy({ id })
      destroyed.add(id)
    } else if (action === 'theirs') {
      const isDestroy = !!theirs && choice % 3 === 0
      tasks.set(theirs && choice % 3 < 2 ? theirs : field, isDestroy ? null : { [field]: true, shared: i })
      if (isDestroy) destroyed.add(theirs)
    } else if (action === 'network') {
      Object.assign(tasks, { answer: choice % 4 === 0 ? offline : undefined, page: choice % 4 < 2 ? offline : page })
    } else if (action === 'refuse')
      tasks.answer = (change) => (answers.has(change.idempotencyKey) ? undefined : { rejected: 'not now' })
    else if (action === 'lose answers') tasks.answer = (change) => (tasks.apply(change), offline())
    else if (action === 'reload') apps[name] = connectedApp({ remote, storage: reopen(app.storage) })
    else if (action === 'sync') await sync(name).catch(() => {})
    else if (action === 'move') await move()
    else if (action === 'move back') await moveData([tasksIn(apps.next.storage)], [apps.old.tasks])
    // From a copy, so that the originals stay.
    else if (action === 'move and die') await moveData([tasksIn(reopen(apps.old.storage))], [apps.next.tasks])
  }
  Object.assign(tasks, { answer: undefined, page })
  vi.setSystemTime(Date.now() + 10)
  await move()
  await sync('next')
  for (const { id } of apps.next.backend.rejected) await apps.next.backend.retry('tasks', id)
  await sync('next')
  for (const { id, reason } of apps.next.backend.rejected) {
    expect([reason, destroyed.has(String(id))]).toEqual(['gone', true])
    await apps.next.backend.discard('tasks', id)
  }
  await sync('next')

  expect(apps.next.pending()).toEqual([])
  expect(Object.keys(dump(apps.old.storage)).filter((key) => /tasks(%backend)?:/.test(key))).toEqual([])
  expect(byId(apps.next.tasks.all())).toEqual(byId(tasks.rows.values()))
  expect(made.filter(([id, field]) => !destroyed.has(id) && !tasks.rows.get(id)?.[field])).toEqual([])
  expect([...destroyed].filter((id) => tasks.rows.has(id))).toEqual([])
  const creates = remote.requests.filter(({ type }) => type === 'create')
  // A key ends in the number of the try.
  const changeOf = ({ idempotencyKey }: any) => idempotencyKey.replace(/\d+$/, '')
  const last = byId(creates)
  expect(creates.filter((each) => !created.has(each.id) || changeOf(last[each.id]) !== changeOf(each))).toEqual([])
}

test.each(['pages', 'all'])('moves beside a backend that pulls %s lose no change, and invent none', async (pulls) => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  await fc.assert(
    fc.asyncProperty(steps, (given) => play(given, pulls).finally(() => vi.clearAllTimers())),
    { numRuns: Number(process.env.SIMULATION_RUNS ?? 150), seed: Number(process.env.SIMULATION_SEED ?? 1) },
  )
})

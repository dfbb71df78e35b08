// A row may have only some fields. The schema is to see it on a row that the server has had.
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { LocalRecord, memoryStorage } from '../index.js'
import { connectedApp, gate, offline } from '../testing/backend.js'
import { reopen } from '../testing/storages.js'

const span = z
  .object({ title: z.string(), start: z.number(), end: z.number(), note: z.string().optional() })
  .refine(({ start, end }) => start <= end)
const trip = { id: 'trip' }
const row = { ...trip, title: 'Old', start: 10, end: 20 }
const fail = ({ backend }: any) => backend.sync().catch(() => {})

async function appWithTrip() {
  const app = connectedApp({ tasks: { schema: span } })
  app.remote.tasks.set('trip', row)
  await app.backend.sync()
  return app
}

describe('nothing is reported of a record whose destroy waits', () => {
  test('after the answer to its repeated update', async () => {
    const app = await appWithTrip()
    const { tasks } = app.remote
    tasks.answer = (change) => (tasks.apply(change), offline())
    app.tasks.update(trip, { start: 11 })
    await fail(app)
    app.tasks.destroy(trip)
    tasks.answer = undefined
    await app.backend.sync()
    expect([app.errors(), tasks.rows.has('trip')]).toEqual([[], false])
  })

  test('after a pulled part with nothing new', async () => {
    const app = await appWithTrip()
    app.notes.create({})()
    app.tasks.destroy(trip)
    app.remote.notes.answer = offline
    app.remote.tasks.page = () => ({ rows: [{ ...trip, start: 10 }] })
    await fail(app)
    expect([app.errors(), app.tasks.find('trip')]).toEqual([[], null])
  })
})

describe.each<[string, (tasks: any) => unknown, object | null]>([
  ['a destroy', (tasks) => tasks.destroy(trip), null],
  [
    'an edit that it does not fit',
    (tasks) => tasks.update(trip, { start: 1, end: 2 }),
    { ...row, title: 'New', start: 1, end: 2 },
  ],
])('under %s', (_, change, shown) => {
  const part = { ...trip, title: 'New', start: 11 }

  test('a pulled part is taken in', async () => {
    const app = await appWithTrip()
    change(app.tasks)
    app.remote.tasks.answer = offline
    app.remote.tasks.page = () => ({ rows: [part] })
    await fail(app)
    expect([app.errors(), app.tasks.find('trip')]).toEqual([[], shown])
  })

  test('a pulled part with nothing new is not reported', async () => {
    const app = await appWithTrip()
    change(app.tasks)
    app.remote.tasks.answer = offline
    app.remote.tasks.page = () => ({ rows: [{ ...trip, start: 10 }] })
    await fail(app)
    expect(app.errors()).toEqual([])
  })

  test('an answered part is taken in', async () => {
    const app = await appWithTrip()
    const wait = gate()
    app.remote.tasks.answer = wait.handler
    app.remote.tasks.page = offline
    app.tasks.update(trip, { start: 11 })
    const round = fail(app)
    await wait.reached
    change(app.tasks)
    app.remote.tasks.answer = offline
    wait.release({ row: part })
    await round
    expect([app.errors(), app.tasks.find('trip')]).toEqual([[], shown])
  })

  test('a part that the server’s row cannot have is reported', async () => {
    const app = await appWithTrip()
    change(app.tasks)
    const record = app.tasks.find('trip')
    app.remote.tasks.answer = offline
    app.remote.tasks.page = () => ({ rows: [{ ...trip, title: 'New', start: 21 }] })
    await fail(app)
    expect([app.errors(), app.tasks.find('trip')]).toEqual([[expect.stringContaining('"trip"')], record])
  })
})

test.each([
  { ...trip, title: 'New' },
  { ...row, title: 'New' },
])('in a page that replaces a cache, %j is merged onto an earlier row', async (later) => {
  const app = connectedApp({ existing: 'drop', tasks: { schema: span } })
  app.remote.tasks.page = () => ({ rows: [{ ...row, note: 'Pack' }, later], cursor: 2 })
  await app.backend.sync()
  expect([app.errors(), app.tasks.all()]).toEqual([[], [{ ...row, title: 'New', note: 'Pack' }]])
})

test('a cache is replaced by a sound row that follows a refused one', async () => {
  const storage = memoryStorage()
  new LocalRecord<any>('tasks', { storage }).put({ ...row, note: 'Stale' })
  const app = connectedApp({ storage: reopen(storage), existing: 'drop', tasks: { schema: span } })
  app.remote.tasks.page = () => ({ rows: [{ ...row, title: null }, row], cursor: 2 })
  await app.backend.sync()
  expect(app.tasks.all()).toEqual([row])
})

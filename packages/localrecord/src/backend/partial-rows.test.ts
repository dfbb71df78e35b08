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

describe('a cache whose row is refused', () => {
  const cached = { ...row, note: 'Stale' }
  const refused = { ...row, title: null }
  const open = (storage: any) => connectedApp({ storage: reopen(storage), existing: 'drop', tasks: { schema: span } })

  function appWithCache() {
    const storage = memoryStorage()
    new LocalRecord<any>('tasks', { storage }).put(cached)
    return open(storage)
  }

  async function pull(app: any, ...rows: object[]) {
    app.remote.tasks.page = (cursor: number) => ({ rows, cursor: cursor + 1 })
    await app.backend.sync()
    return app.tasks.all()
  }

  test('is replaced by a sound row of the same page', async () => {
    expect(await pull(appWithCache(), refused, row)).toEqual([row])
  })

  // A later row may be a part, and the user may have edited the record.
  test('stays as a record like any other, onto which a later page is merged', async () => {
    const app = appWithCache()
    expect(await pull(app, refused)).toEqual([cached])
    expect(await pull(app, { ...trip, title: 'New' })).toEqual([{ ...cached, title: 'New' }])
  })
})

describe('a create whose answer was lost', () => {
  async function afterPull(part: object) {
    const app = connectedApp({ tasks: { schema: span } })
    const { tasks } = app.remote
    app.tasks.put(row)
    tasks.answer = (change) => (tasks.apply(change), offline())
    tasks.page = (cursor) => ({ rows: cursor ? [] : [{ ...trip, ...part }], cursor: 1 })
    await fail(app)
    return app
  }

  test.each([{ note: 'Theirs' }, { title: 'Theirs' }])(
    'takes in the pulled part %j once it is answered',
    async (part) => {
      const app = await afterPull(part)
      await fail(app)
      app.remote.tasks.answer = () => ({ row })
      await app.backend.sync()
      expect([app.errors(), app.tasks.all()]).toEqual([[], [{ ...row, ...part }]])
    },
  )

  test('takes in the parts of two pages', async () => {
    const app = await afterPull({ note: 'Theirs' })
    const parts = [
      { ...trip, note: 'Theirs' },
      { ...trip, end: 30 },
    ]
    app.remote.tasks.page = (cursor) => ({ rows: parts.slice(cursor ?? 0), cursor: 2 })
    await fail(app)
    app.remote.tasks.answer = () => ({ row })
    await app.backend.sync()
    expect([app.errors(), app.tasks.all()]).toEqual([[], [{ ...row, note: 'Theirs', end: 30 }]])
  })

  test('takes in a pulled part before its record’s next request', async () => {
    const app = await afterPull({ title: 'Theirs' })
    app.tasks.update(trip, { end: 30 })
    app.remote.tasks.answer = ({ type }) => (type === 'create' ? { row } : undefined)
    await app.backend.sync()
    expect(app.remote.requests.at(-1).record).toEqual({ ...row, title: 'Theirs', end: 30 })
  })

  test('lends no fields to someone else’s row, which is reported once the create is rejected', async () => {
    const app = await afterPull({ title: 'Theirs' })
    app.remote.tasks.answer = () => ({ rejected: 'Taken' })
    await app.backend.sync()
    expect(app.backend.changeOf('tasks', 'trip')).toMatchObject({ type: 'create', previous: null })
    expect(app.errors()).toEqual([expect.stringContaining('"trip"')])
  })

  test('reports a part that does not fit it', async () => {
    const app = await afterPull({ start: 21 })
    expect([app.errors(), app.tasks.all()]).toEqual([[expect.stringContaining('"trip"')], [row]])
  })
})

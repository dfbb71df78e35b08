// A tab may change a record before it has heard that another has discarded or undone its changes.
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { aLaterStamp, appWithUndo, connectedApp, offline, refuseAllOf, syncedApp } from '../testing/backend.js'
import { dig } from '../testing/planner.js'
import { Site } from '../testing/site.js'
import { dump, reopen } from '../testing/storages.js'

const fail = ({ backend }: any) => backend.sync().catch(() => {})
const pullsOfAll = ({ remote }: any) =>
  remote.tasks.cursors.slice(1).filter((cursor: unknown) => cursor === null).length

function shiftClock(ms: number) {
  vi.setSystemTime(Date.now() + ms)
  onTestFinished(() => void vi.useRealTimers())
}

async function twoTabs(kind: string) {
  const site = new Site()
  const open = async () => (kind === 'Web Storage' ? site.browser.open() : await site.openLarge()).storage
  const a = await syncedApp({ storage: await open() })
  const settle = async () => (site.browser.settle(), await aLaterStamp(), site.browser.settle())
  await settle()
  const b = connectedApp({ storage: await open(), remote: a.remote })
  b.notes.all()
  return { a, b, open, settle, remote: a.remote }
}

describe.each(['Web Storage', 'largeStorage'])('after a discard in %s', (kind) => {
  /** Tab `b` has not heard of the discard. */
  async function afterDiscard(change = (b: any) => b.tasks.update(dig, { title: 'Given up' }), discarded = 'dig') {
    const { a, b, settle } = await twoTabs(kind)
    change(b)
    await settle()
    await a.backend.discard('tasks', discarded)
    return { a, b, settle, remote: a.remote }
  }

  test.each(['a', 'b'] as const)('tab %s sends no discarded value with a late edit', async (sender) => {
    const { settle, remote, ...tabs } = await afterDiscard()
    expect(tabs.b.tasks.update(dig, { done: true }).title).toBe('Given up')
    await settle()
    await tabs[sender].backend.sync()
    expect(remote.requests).toMatchObject([
      { previous: { title: 'Dig' }, record: { title: 'Dig', done: true }, changes: { done: true } },
    ])
    expect(pullsOfAll({ remote })).toBe(1)
  })

  test.each<[string, (tasks: any) => unknown]>([
    ['an edit of the same field', (tasks) => tasks.update(dig, { title: 'Late' })],
    ['a destroy', (tasks) => tasks.destroy(dig)],
  ])('%s starts from the server’s row', async (_, act) => {
    const { b, settle, remote } = await afterDiscard()
    act(b.tasks)
    await settle()
    await b.backend.sync()
    expect(remote.requests[0]).toMatchObject({ id: 'dig', previous: { title: 'Dig' } })
  })

  test('a late edit neither sends nor brings back a field that the discarded change had added', async () => {
    const { a, b, settle, remote } = await afterDiscard(({ tasks }) => tasks.update(dig, { note: 'Given up' }))
    b.tasks.update(dig, { done: true })
    await settle()
    await a.backend.sync()
    const record = { id: 'dig', title: 'Dig', done: true, projectId: 'garden' }
    expect([remote.requests.map((request) => request.record), a.tasks.get('dig')]).toEqual([[record], record])
  })

  test('a backend that has been started sends a late edit by itself', async () => {
    const { a, b, settle, remote } = await afterDiscard()
    a.backend.start()
    await a.backend.sync()
    await aLaterStamp()
    b.tasks.update(dig, { done: true })
    await expect.poll(async () => (await settle(), remote.requests), { timeout: 4000 }).toMatchObject([{ id: 'dig' }])
  })

  test('an edit of a row that has been pulled since has no rows pulled again', async () => {
    const { a, settle, remote } = await afterDiscard()
    await settle()
    remote.tasks.set('dig', { title: 'Theirs' })
    await a.sent()
    a.tasks.update(dig, { done: true })
    expect([await a.sent(), pullsOfAll(a)]).toEqual([['update dig'], 0])
  })

  test('a late edit sends no reference as the discarded destroy had left it', async () => {
    const { b, settle, remote } = await afterDiscard(({ tasks }) => tasks.destroy(dig))
    expect(b.notes.update({ id: 'note' }, { text: 'Late' }).taskIds).toEqual(['sow'])
    await settle()
    await b.backend.sync()
    expect(remote.requests).toMatchObject([{ record: { text: 'Late', taskIds: ['dig', 'sow'] } }])
  })

  test('the discarded value does not stay with a late edit that is taken back', async () => {
    const { a, b, settle } = await afterDiscard()
    b.tasks.update(dig, { title: 'Late' })
    b.tasks.update(dig, { title: 'Given up' })
    await settle()
    await b.sent()
    await settle()
    const { title } = a.remote.tasks.rows.get('dig')
    expect([a, b].map(({ tasks }) => tasks.get('dig').title)).toEqual([title, title])
  })

  test('while the pull fails, a late edit waits, and holds up no other record', async () => {
    const { b, settle, remote } = await afterDiscard()
    b.tasks.update(dig, { done: true })
    b.tasks.update({ id: 'sow' }, { done: true })
    await settle()
    remote.tasks.page = offline
    await fail(b)
    shiftClock(61_000)
    await fail(b)
    expect([remote.heard(), b.pending()]).toEqual([['update sow'], ['update dig']])
    remote.tasks.page = undefined
    await b.backend.sync()
    expect(remote.requests).toMatchObject([{ record: { title: 'Dig', done: true } }])
  })

  test('after a late edit is discarded too, the next one still waits for the row', async () => {
    const { a, b, settle, remote } = await afterDiscard()
    b.tasks.update(dig, { done: true })
    await settle()
    await a.backend.discard('tasks', 'dig')
    a.tasks.update(dig, { rank: 1 })
    await a.backend.sync()
    expect(remote.requests).toMatchObject([{ record: { title: 'Dig', done: false, rank: 1 } }])
  })

  test('the discard of a late edit brings back no field that the first had removed', async () => {
    const { a, b, settle, remote } = await afterDiscard(({ tasks }) => tasks.update(dig, { note: 'Given up' }))
    b.tasks.update(dig, { done: true })
    await settle()
    await a.backend.discard('tasks', 'dig')
    await a.sent()
    expect(a.tasks.get('dig')).toEqual(remote.tasks.rows.get('dig'))
  })

  test('the discard of a late edit loses no field that a pull has brought before it was cut short', async () => {
    const { a, b, settle, remote } = await afterDiscard(({ tasks }) => tasks.update(dig, { note: 'Deep' }))
    remote.tasks.set('dig', { note: 'Deep' })
    b.tasks.update(dig, { done: true })
    await settle()
    remote.tasks.page = () => (pullsOfAll(a) && remote.tasks.cursors.at(-1) !== null ? offline() : undefined)
    await fail(a)
    remote.tasks.page = undefined
    await a.backend.discard('tasks', 'dig')
    await a.sent()
    expect([remote.requests, a.tasks.get('dig').note]).toEqual([[], 'Deep'])
  })

  test('a late edit is known as one whatever the clock does', async () => {
    const { a, b, settle, remote } = await afterDiscard(({ tasks }) => {
      shiftClock(-300_000)
      return tasks.update(dig, { title: 'Given up' })
    })
    b.tasks.update(dig, { done: true })
    await settle()
    shiftClock(61_000)
    await a.backend.sync()
    expect(remote.requests).toMatchObject([{ record: { title: 'Dig' } }])
  })

  test('a late edit goes even if the pull does not bring its row', async () => {
    const { b, settle, remote } = await afterDiscard()
    b.tasks.update(dig, { done: true })
    await settle()
    remote.tasks.page = () => ({ rows: [], cursor: 99 })
    expect(await b.sent()).toEqual(['update dig'])
  })

  test.each(['a', 'b'] as const)('edits by tab %s, once it has heard, have no rows pulled again', async (editor) => {
    const { settle, remote, ...tabs } = await afterDiscard()
    await settle()
    for (const title of ['Later', 'Given up']) {
      tabs[editor].tasks.update(dig, { title })
      await settle()
      expect(await tabs.a.sent()).toEqual(['update dig'])
      await settle()
    }
    expect(pullsOfAll({ remote })).toBe(0)
  })
})

test('an edit whose fields have come in another order has no rows pulled again', async () => {
  const app = await appWithUndo({ storage: (await new Site().openLarge()).storage })
  app.tasks.update(dig, { title: 'Dug' })
  app.tasks.update(dig, { note: 'Deep' })
  app.remote.tasks.set('dig', { rank: 1 })
  await app.sent()
  app.history.undo()
  refuseAllOf(app, 'dig')
  await app.sent()
  await app.backend.discard('tasks', 'dig')
  app.history.undo()
  expect([await app.sent(), pullsOfAll(app)]).toEqual([['update dig'], 0])
})

test('a late edit is known as one by a release with a migration', async () => {
  const { a, b, open, settle, remote } = await twoTabs('Web Storage')
  b.tasks.update(dig, { title: 'Given up' })
  await settle()
  await a.backend.discard('tasks', 'dig')
  b.tasks.update(dig, { done: true })
  await settle()
  const migrations = [(task: any) => ({ rank: 0, ...task })]
  await connectedApp({ storage: await open(), remote, tasks: { migrations } }).backend.sync()
  expect(remote.requests).toMatchObject([{ record: { title: 'Dig' } }])
})

test('a discard’s note goes after a minute, though the clock was once far ahead', async () => {
  const app = await syncedApp()
  shiftClock(86_400_000)
  await app.sent()
  shiftClock(-86_400_000)
  app.tasks.update(dig, { title: 'Given up' })
  await app.backend.discard('tasks', 'dig')
  shiftClock(61_000)
  await app.sent()
  expect(Object.keys(dump(app.storage)).join()).not.toContain('discard')
})

test('a discard frees the room of its change at once, and leaves nothing a minute later', async () => {
  const app = await syncedApp()
  const size = () => JSON.stringify(dump(app.storage)).length
  app.remote.tasks.set('dig', { title: 'x'.repeat(5000) })
  await app.sent()
  const [before, keys] = [size(), Object.keys(dump(app.storage))]
  app.tasks.update(dig, { title: 'Given up' })
  await app.backend.discard('tasks', 'dig')
  expect(size()).toBeLessThan(before + 200)
  shiftClock(61_000)
  await app.sent()
  expect(Object.keys(dump(app.storage)).sort()).toEqual(keys.sort())
})

describe.each(['Web Storage', 'largeStorage'])('after an edit and its undo have cancelled out in %s', (kind) => {
  /** Tab `b` has heard of the edit only. */
  async function afterUndo() {
    const { a, b, settle, remote } = await twoTabs(kind)
    a.tasks.update(dig, { title: 'Undone' })
    await settle()
    b.tasks.all()
    a.tasks.update(dig, { title: 'Dig' })
    await a.backend.retry('tasks', 'dig')
    return { a, b, settle, remote }
  }

  test('a late edit sends no undone value', async () => {
    const { a, b, settle, remote } = await afterUndo()
    expect(b.tasks.update(dig, { done: true }).title).toBe('Undone')
    await settle()
    await a.backend.sync()
    expect(remote.requests).toMatchObject([{ record: { title: 'Dig', done: true } }])
  })

  test('the undone value does not stay with a late edit that is taken back', async () => {
    const { a, b, settle, remote } = await afterUndo()
    b.tasks.update(dig, { title: 'Late' })
    b.tasks.update(dig, { title: 'Undone' })
    await settle()
    await a.sent()
    expect(a.tasks.get('dig')).toEqual(remote.tasks.rows.get('dig'))
  })

  test('an edit by a tab that has heard has no rows pulled again', async () => {
    const { a, b, settle } = await afterUndo()
    await settle()
    b.tasks.update(dig, { done: true })
    await settle()
    expect([await a.sent(), pullsOfAll(a)]).toEqual([['update dig'], 0])
  })
})

test.each<[string, object]>([
  ['migration', { migrations: [(task: any) => ({ rank: 0, ...task })] }],
  ['default', { defaults: { rank: 0 } }],
])('an edit after an undo keeps a field of that name which a new %s has added', async (_, options) => {
  const { storage, remote, tasks, history, sent } = await appWithUndo()
  tasks.update(dig, { rank: 5 })
  history.undo()
  await sent()
  const next = connectedApp({ storage, remote, tasks: options })
  next.tasks.update(dig, { done: true })
  await next.backend.sync()
  expect([remote.requests[0].record, next.tasks.get('dig')]).toMatchObject([{ rank: 0 }, { rank: 0 }])
})

test('an old tab’s edit is not late, though a tab with a migration has joined its undo', async () => {
  const { storage, remote, tasks, history } = await appWithUndo()
  tasks.update(dig, { title: 'Undone' })
  history.undo()
  remote.tasks.set('sow', { title: 'Theirs' })
  const migrations = [(task: any) => ({ rank: 0, ...task })]
  await connectedApp({ remote, storage: reopen(storage), tasks: { migrations } }).sent()
  const old = connectedApp({ remote, storage: reopen(storage) })
  old.tasks.update(dig, { done: true })
  await fail(old)
  expect(remote.heard()).toEqual(['update dig'])
})

describe('the notes of a bulk undo do not take the last room in a log', () => {
  async function afterBulkUndo() {
    const { storage, tab } = await new Site().openLarge()
    const app = await appWithUndo({ storage })
    for (let i = 0; i < 200; i++) app.remote.tasks.set(`t${i}`, { done: false })
    await app.sent()
    app.tasks.query().updateAll({ done: true })
    app.history.undo()
    async function sentWithRoom(room: number) {
      app.notes.update({ id: 'note' }, { text: 'Later' })
      await storage.flush()
      tab.quota = tab.used + room
      return app.sent()
    }
    return { ...app, sentWithRoom }
  }

  test('as they are written', async () => {
    const { sentWithRoom } = await afterBulkUndo()
    expect(await sentWithRoom(45_000)).toEqual(['update note'])
  })

  test('as they are removed', async () => {
    const { sent, sentWithRoom } = await afterBulkUndo()
    await sent()
    shiftClock(61_000)
    expect(await sentWithRoom(5000)).toEqual(['update note'])
  })
})

test('a discard after a false alarm keeps an undone field that a pull has brought since', async () => {
  const { storage, remote, tasks, history, sent } = await appWithUndo()
  tasks.update(dig, { note: 'Undone' })
  history.undo()
  await sent()
  remote.tasks.set('dig', { note: 'Theirs' })
  await sent()
  const next = connectedApp({ storage, remote, tasks: { defaults: { rank: 0 } } })
  next.tasks.update(dig, { done: true })
  await next.backend.discard('tasks', 'dig')
  expect(next.tasks.get('dig').note).toBe('Theirs')
})

// Races that a simulation meets only now and then.
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { LocalRecord, moveData, QuotaError, undoHistory } from '../index.js'
import { all, aLaterStamp, connectedApp, gate, offline, server, syncedApp } from '../testing/backend.js'
import { dig } from '../testing/planner.js'
import { Site } from '../testing/site.js'
import { dump, ids } from '../testing/storages.js'
import { Browser } from '../testing/tabs.js'

async function twoTabs() {
  const browser = new Browser()
  const [tabA, tabB] = [browser.open(), browser.open()]
  const a = await syncedApp({ storage: tabA.storage })
  browser.settle()
  const b = connectedApp({ storage: tabB.storage, remote: a.remote })
  b.tasks.all()
  return { browser, tabA, tabB, a, b, remote: a.remote }
}

test('a change that a pull has hidden is laid over again, and discard still shows the pulled row', async () => {
  const { browser, tabA, tabB, a, b, remote } = await twoTabs()
  const wait = gate()
  remote.tasks.set('dig', { title: 'Theirs', done: true })
  remote.tasks.page = wait.handler
  const round = a.backend.sync()
  await wait.reached
  b.tasks.update(dig, { title: 'Ours' })
  wait.release()
  await round
  for (const tab of [tabB, tabA]) tab.send(Infinity)
  tabB.close()
  browser.settle()
  remote.tasks.answer = () => ({ rejected: 'No' })
  await a.backend.sync()
  expect(a.tasks.get('dig')).toMatchObject({ title: 'Ours', done: true })
  await a.backend.discard('tasks', 'dig')
  expect(a.tasks.get('dig')).toMatchObject({ title: 'Theirs', done: true })
})

test('a pulled value that a late tab’s failed write has taken back is pulled again', async () => {
  const { browser, tabA, tabB, a, b, remote } = await twoTabs()
  remote.tasks.set('dig', { title: 'Theirs' })
  await a.sent()
  // Room for the journal and the record, and none for the change.
  tabB.quota = tabB.used + 400
  expect(() => b.tasks.update(dig, { done: true })).toThrow(QuotaError)
  for (const tab of [tabA, tabB]) tab.send(Infinity)
  browser.settle()
  expect(a.tasks.get('dig').title).toBe('Dig')
  await b.sent()
  browser.settle()
  expect([a.tasks.get('dig').title, b.tasks.get('dig').title]).toEqual(['Theirs', 'Theirs'])
})

test.each([Infinity, 0])(
  'a tab that hears late of a race does not put back a field that has lost it, with %d room',
  async (room) => {
    const { browser, tabA, tabB, a, b, remote } = await twoTabs()
    for (const title of ['1', '2', '3']) b.tasks.update({ id: 'sow' }, { title })
    b.tasks.update(dig, { title: 'Earlier' })
    await new Promise((resolve) => setTimeout(resolve, 3))
    a.tasks.update(dig, { title: 'Later' })
    for (const tab of [tabB, tabA]) tab.send(Infinity)
    tabA.receive(Infinity)
    tabA.dispatch(Infinity)
    tabA.quota = tabA.used + room
    await a.backend.sync()
    browser.settle()
    await a.backend.sync()
    expect([a.tasks.get('dig'), b.tasks.get('dig'), remote.tasks.rows.get('dig')].map(({ title }) => title)).toEqual([
      'Later',
      'Later',
      'Later',
    ])
  },
)

test.each(['Dig', 'Pulled'])(
  'an edit from %s to the value which a late tab’s edit had started from is sent',
  async (title) => {
    const { browser, a, b, remote } = await twoTabs()
    if (title === 'Pulled') {
      remote.notes.answer = offline
      a.notes.update({ id: 'note' }, { text: 'This holds up the rest' })
      a.tasks.update(dig, { done: true })
      remote.tasks.set('dig', { title })
      await a.sent().catch(() => {})
      remote.notes.answer = undefined
    }
    a.tasks.update(dig, { title: 'One' })
    browser.settle()
    a.tasks.update(dig, { title })
    await aLaterStamp()
    b.tasks.update(dig, { title: 'Two' })
    await aLaterStamp()
    a.tasks.update(dig, { title: 'One' })
    browser.settle()
    await a.sent()
    expect([a.tasks.get('dig').title, remote.tasks.rows.get('dig').title]).toEqual(['One', 'One'])
  },
)

test('an unsent edit is sent when both tabs have edited it again, and one sets it back', async () => {
  const { browser, a, b, remote } = await twoTabs()
  a.tasks.update(dig, { title: 'One' })
  browser.settle()
  b.tasks.update(dig, { title: 'Two' })
  await aLaterStamp()
  for (const title of ['Three', 'One']) a.tasks.update(dig, { title })
  browser.settle()
  await a.sent()
  expect([a.tasks.get('dig').title, remote.tasks.rows.get('dig').title]).toEqual(['One', 'One'])
})

test('an edit that is set back leaves another device’s value, though a late tab has edited beside it', async () => {
  const { browser, a, b, remote } = await twoTabs()
  remote.notes.answer = offline
  a.notes.update({ id: 'note' }, { text: 'This holds up the rest' })
  a.tasks.update(dig, { title: 'One' })
  remote.tasks.set('dig', { title: 'Theirs' })
  await a.sent().catch(() => {})
  b.tasks.update(dig, { done: true })
  browser.settle()
  await aLaterStamp()
  a.tasks.update(dig, { title: 'Dig' })
  remote.notes.answer = undefined
  await a.sent()
  expect(remote.tasks.rows.get('dig')).toMatchObject({ title: 'Theirs', done: true })
})

test('a race before the first round does not make a cache of the records that were there', async () => {
  const browser = new Browser()
  const [tabA, tabB] = [browser.open(), browser.open()]
  new LocalRecord<any>('tasks', { storage: tabA.storage }).createMany([{ id: 'dig', a: 0, b: 0 }, { id: 'sow' }])
  browser.settle()
  vi.useFakeTimers()
  const remote = server()
  const [a, b] = [tabA, tabB].map(({ storage }) => connectedApp({ storage, remote }))
  b!.tasks.update(dig, { b: 1 })
  a!.tasks.update(dig, { a: 1 })
  for (const tab of [tabB, tabA]) tab.send(Infinity)
  tabB.close()
  browser.settle()
  await vi.advanceTimersByTimeAsync(1000)
  vi.useRealTimers()
  await a!.backend.sync()
  expect([ids(a!.tasks.all()), remote.tasks.rows.get('dig')]).toEqual([['dig', 'sow'], { id: 'dig', a: 1, b: 1 }])
})

test('an undo of a destroy shows the edit that another tab has had accepted meanwhile', async () => {
  const { browser, a, b, remote } = await twoTabs()
  const history = undoHistory([b.tasks])
  const wait = gate()
  a.tasks.update(dig, { title: 'Accepted' })
  remote.tasks.answer = wait.handler
  const round = a.backend.sync()
  await wait.reached
  await aLaterStamp()
  b.tasks.destroy(dig)
  browser.settle()
  wait.release()
  await round
  browser.settle()
  history.undo()
  browser.settle()
  await a.backend.sync()
  expect([a.tasks.get('dig').title, remote.tasks.rows.get('dig').title]).toEqual(['Accepted', 'Accepted'])
})

test('a record from before the first connection keeps an undo that another tab had not heard of', async () => {
  const browser = new Browser()
  const [tabA, tabB] = [browser.open(), browser.open()]
  new LocalRecord<any>('tasks', { storage: tabA.storage }).create({ title: 'Dig', done: false })('dig')
  const a = connectedApp({ storage: tabA.storage })
  const tidy = () => a.backend.retry('tasks', 'dig')
  const history = undoHistory([a.tasks])
  await tidy()
  // A create between them keeps the edit from being joined to the record's own.
  a.projects.create({})('shed')
  a.tasks.update(dig, { done: true })
  browser.settle()
  const b = connectedApp({ storage: tabB.storage, remote: a.remote })
  b.tasks.update(dig, { title: 'Dig deep' })
  history.undo()
  await tidy()
  browser.settle()
  await a.backend.sync()
  expect(a.remote.tasks.rows.get('dig')).toEqual({ id: 'dig', title: 'Dig deep', done: false })
})

test('joining takes back no edit of another tab whose event is still to come', async () => {
  const { browser, tabA, tabB, a, b } = await twoTabs()
  a.remote.tasks.adjust = (row) => ({ ...row, version: 2 })
  const type = (title: string) => (b.tasks.update(dig, { title }), browser.settle())
  type('D1')
  a.remote.tasks.answer = () => aLaterStamp().then(() => void type('D2'))
  await a.sent()
  browser.settle()
  type('D3')
  // So that this tab is the first to join.
  a.projects.update({ id: 'garden' }, { name: 'Yard' })
  b.tasks.update(dig, { done: true })
  tabB.send(Infinity)
  tabA.receive(Infinity)
  await new Promise((resolve) => setTimeout(resolve, 400))
  browser.settle()
  expect(b.tasks.get('dig').done).toBe(true)
})

test('a late tab’s destroy and its undo take back no edit that the server has accepted', async () => {
  const { browser, a, b } = await twoTabs()
  const history = undoHistory([b.tasks])
  onTestFinished(history.stop)
  a.tasks.update(dig, { title: 'Dug' })
  await a.sent()
  b.tasks.destroy(dig)
  browser.settle()
  history.undo()
  await b.sent()
  expect(b.tasks.get('dig').title).toBe('Dug')
})

test('a discarded value does not come back with a late tab’s edit of another field', async () => {
  const { browser, a, b, remote } = await twoTabs()
  b.tasks.update(dig, { title: 'Given up' })
  browser.settle()
  await a.backend.discard('tasks', 'dig')
  b.tasks.update(dig, { done: true })
  browser.settle()
  expect([a, b].map(({ tasks }) => tasks.get('dig'))).toMatchObject([
    { title: 'Dig', done: true },
    { title: 'Dig', done: true },
  ])
  await a.sent()
  expect(remote.tasks.rows.get('dig')).toMatchObject({ title: 'Dig', done: true })
})

test('a record that a discarding tab puts back goes again, if a late tab has pulled its destroy and closed', async () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const { browser, tabA, tabB, a, b, remote } = await twoTabs()
  const { tasks } = remote
  // From null it names no destroyed rows.
  tasks.page = (cursor) => (cursor === null ? { rows: [...tasks.rows.values()], cursor: 99 } : undefined)
  b.tasks.update(dig, { title: 'Given up' })
  browser.settle()
  await a.backend.discard('tasks', 'dig')
  b.tasks.update(dig, { done: true })
  for (const tab of [tabA, tabB]) tab.send(Infinity)
  tabB.receive(Infinity)
  tabB.dispatch(Infinity)
  tasks.answer = (change) => {
    const answer = tasks.apply(change)
    tasks.set('dig', null)
    return answer
  }
  await b.sent()
  tabB.send(Infinity)
  tabB.close()
  // The edit, and not yet the destroy.
  tabA.receive(12)
  tabA.dispatch(Infinity)
  browser.settle()
  await vi.advanceTimersByTimeAsync(1100)
  await a.sent()
  expect([a.tasks.find('dig'), a.pending(), a.backend.rejected]).toEqual([null, [], []])
})

test('a tab that is late to put back what it has discarded hides no pulled value for good', async () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const { browser, tabA, tabB, a, b, remote } = await twoTabs()
  b.tasks.update(dig, { title: 'Given up' })
  browser.settle()
  remote.tasks.set('dig', { title: 'Theirs' })
  await a.backend.discard('tasks', 'dig')
  b.tasks.update(dig, { done: true })
  for (const tab of [tabA, tabB]) tab.send(Infinity)
  tabB.receive(Infinity)
  tabB.dispatch(Infinity)
  await b.sent()
  tabB.send(Infinity)
  browser.settle()
  await vi.advanceTimersByTimeAsync(1000)
  browser.settle()
  tabA.close()
  await b.sent()
  expect(b.tasks.get('dig').title).toBe('Theirs')
})

test.each(['before', 'after'])(
  'a discard gives the next user no cursor, with a pull of its record %s the reset',
  async (when) => {
    const { browser, a, b, remote } = await twoTabs()
    a.tasks.update(dig, { title: 'Given up' })
    await a.backend.discard('tasks', 'dig')
    browser.settle()
    remote.tasks.set('dig', { title: 'Theirs' })
    if (when === 'before') await b.sent()
    browser.settle()
    b.tasks.reset()
    remote.tasks.page = () => ({ rows: [{ id: 'dig' }], cursor: 'theirs' })
    remote.tasks.cursors.length = 0
    for (const tab of [b, a]) {
      await tab.sent()
      browser.settle()
    }
    expect(remote.tasks.cursors).toEqual([null, 'theirs'])
  },
)

test('a tab goes on with a request that another has tried in vain, at growing pauses', async () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const { browser, a, b, remote } = await twoTabs()
  a.backend.start()
  await vi.advanceTimersByTimeAsync(2000)
  remote.tasks.answer = offline
  a.tasks.update(dig, { done: true })
  browser.settle()
  await b.sent().catch(() => {})
  browser.settle()
  await vi.advanceTimersByTimeAsync(2000)
  // One try by the other tab, and two by this one.
  expect([a.backend.status, remote.heard().length]).toEqual(['failing', 3])
  remote.tasks.answer = undefined
  await vi.advanceTimersByTimeAsync(2000)
  expect([a.backend.status, a.pending()]).toEqual(['idle', []])
})

test('a tab that has no room to set the cursor back does not try for ever', async () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const { browser, tabA, a, b, remote } = await twoTabs()
  a.tasks.update(dig, { title: 'Given up' })
  await a.backend.discard('tasks', 'dig')
  browser.settle()
  remote.tasks.set('dig', { title: 'Theirs' })
  await b.sent()
  browser.settle()
  tabA.storage.setItem = () => {
    throw new DOMException('Full', 'QuotaExceededError')
  }
  await vi.advanceTimersByTimeAsync(60_000)
  expect(vi.getTimerCount()).toBe(0)
})

test('the discard of a late tab’s edit keeps what an answer had brought meanwhile', async () => {
  const site = new Site()
  const { storage } = await site.openLarge()
  const a = await syncedApp({ storage })
  a.remote.tasks.adjust = (row) => ({ ...row, version: 2 })
  a.tasks.update(dig, { done: true })
  const b = connectedApp({ storage: (await site.openLarge()).storage, remote: a.remote })
  // A pull would tell the other tab.
  for (const table of all(a.remote)) table.page = offline
  await a.sent().catch(() => {})
  expect(b.tasks.update(dig, { title: 'Late' }).version).toBeUndefined()
  for (const table of all(a.remote)) table.page = undefined
  await a.sent()
  site.browser.settle()
  await a.backend.discard('tasks', 'dig')
  await a.sent()
  expect(a.tasks.get('dig')).toEqual(a.remote.tasks.rows.get('dig'))
})

describe('a record that the server does not have', () => {
  const weed = { id: 'weed' }

  describe.each<[string, (app: any) => unknown]>([
    ['discards', ({ backend }) => backend.discard('tasks', 'weed')],
    ['destroys', ({ tasks, sent }) => (tasks.destroy(weed), sent())],
  ])('and that one tab %s', (_, giveUp) => {
    test.each<[string, (tasks: any) => unknown]>([
      ['edit', (tasks) => tasks.update(weed, { done: true })],
      ['destroy', (tasks) => tasks.destroy(weed)],
    ])('does not come back with the discard of a late tab’s %s', async (_what, act) => {
      const { browser, a, b } = await twoTabs()
      a.tasks.create({ title: 'Weed' })('weed')
      browser.settle()
      await giveUp(a)
      act(b.tasks)
      browser.settle()
      await a.backend.discard('tasks', 'weed')
      await a.sent()
      browser.settle()
      expect([a.tasks.find('weed'), b.tasks.find('weed'), a.pending()]).toEqual([null, null, []])
    })
  })

  async function afterDiscard() {
    const app = await syncedApp()
    app.tasks.create({ title: 'Weed' })('weed')
    await app.backend.discard('tasks', 'weed')
    return app
  }

  test.each<[string, (app: any) => unknown]>([
    ['a round', ({ sent }) => sent()],
    ['another change', ({ tasks, backend }) => (tasks.update(dig, { done: true }), backend.retry('tasks', 'dig'))],
  ])('leaves nothing in storage with %s a minute later', async (_, act) => {
    const app = await afterDiscard()
    vi.setSystemTime(Date.now() + 61_000)
    onTestFinished(() => void vi.useRealTimers())
    await act(app)
    expect(JSON.stringify(dump(app.storage))).not.toContain('weed')
  })

  test.each<[string, (app: any) => unknown]>([
    ['a pull', ({ remote, sent }) => (remote.tasks.set('weed', { title: 'Theirs' }), sent())],
    [
      'a move',
      async (app) => {
        const old = connectedApp({ remote: app.remote })
        old.tasks.create({ title: 'Theirs' })('weed')
        await aLaterStamp()
        await old.sent()
        await moveData(all(old), all(app))
      },
    ],
  ])('is like any other once %s has brought it', async (_, bring) => {
    const app = await afterDiscard()
    await bring(app)
    app.tasks.update(weed, { title: 'Mine' })
    await app.backend.discard('tasks', 'weed')
    expect(app.tasks.get('weed').title).toBe('Theirs')
  })
})

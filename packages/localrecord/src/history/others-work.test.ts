// An undo never takes back what was done elsewhere, or under `ignore`.
import { describe, expect, test, vi } from 'vitest'
import {
  clearNamespace,
  exportData,
  importData,
  LocalRecord,
  memoryStorage,
  type RecordStorage,
  transaction,
  undoHistory,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { devices, STORAGES } from '../testing/peers.js'
import { call, dig, filledPlanner, garden, inbox, planner } from '../testing/planner.js'
import { caught, ids } from '../testing/storages.js'
import { Browser, type Tab } from '../testing/tabs.js'

type App = ReturnType<typeof planner>

describe.each(STORAGES)('%s', (_, connect) => {
  async function start() {
    const { here, there, sync } = await connect()
    const app = filledPlanner(here)
    sync()
    const history = undoHistory([app.projects, app.tasks])
    const other = planner(there)
    function elsewhere(act: (app: App) => unknown) {
      sync()
      act(other)
      sync()
    }
    const ignored = (act: (app: App) => unknown) => void history.ignore(() => act(app))
    return { ...app, app, history, other, there, sync, elsewhere, ignored }
  }

  describe.each(['elsewhere', 'ignored'] as const)('work that is %s', (where) => {
    async function startWithOthers() {
      const started = await start()
      return { ...started, others: started[where] }
    }

    test('is no step', async () => {
      const { history, others, tasks } = await startWithOthers()
      others(({ tasks }) => tasks.destroy(dig))
      expect([tasks.count(), history.canUndo]).toEqual([2, false])
    })

    test('a field that was changed stays, and the rest of the step is undone and redone', async () => {
      const { tasks, history, others } = await startWithOthers()
      tasks.update(dig, { title: 'Mine', done: true })
      others(({ tasks }) => tasks.update(dig, { title: 'Theirs', projectId: 'inbox' }))
      history.undo()
      expect(tasks.get('dig')).toEqual({ ...dig, title: 'Theirs', done: false, projectId: 'inbox' })
      history.redo()
      expect(tasks.get('dig')).toEqual({ ...dig, title: 'Theirs', done: true, projectId: 'inbox' })
    })

    test('a field that was changed and changed back stays', async () => {
      const { tasks, history, others } = await startWithOthers()
      tasks.update(dig, { done: true })
      for (const done of [false, true]) others(({ tasks }) => tasks.update(dig, { done }))
      expect([history.undo(), tasks.get('dig').done]).toEqual([[], true])
    })

    test('undo goes back as far as their value, and no further', async () => {
      const { tasks, history, others } = await startWithOthers()
      tasks.update(dig, { title: 'First' })
      others(({ tasks }) => tasks.update(dig, { title: 'Theirs' }))
      tasks.update(dig, { title: 'Second' })
      history.undo()
      expect([history.undo(), tasks.get('dig').title]).toEqual([[], 'Theirs'])
    })

    test('redo leaves a field that was changed after the undo', async () => {
      const { tasks, history, others } = await startWithOthers()
      tasks.update(dig, { title: 'Mine' })
      history.undo()
      others(({ tasks }) => tasks.update(dig, { title: 'Theirs' }))
      expect([history.redo(), tasks.get('dig').title]).toEqual([[], 'Theirs'])
    })

    test('a record that was destroyed stays gone, and its step is passed over', async () => {
      const { tasks, history, others } = await startWithOthers()
      tasks.update(call, { done: true })
      tasks.update(dig, { done: true })
      others(({ tasks }) => tasks.destroy(dig))
      expect([ids(history.undo()), ids(tasks.all()), history.canUndo]).toEqual([['call'], ['call', 'sow'], false])
    })

    test('a new record under an old id is left alone', async () => {
      const { tasks, history, others } = await startWithOthers()
      tasks.update(dig, { done: true })
      tasks.destroy({ id: 'sow' })
      others(({ tasks }) => tasks.createMany([tasks.destroy(dig), { id: 'sow', title: 'Theirs' }]))
      const before = tasks.all()
      expect([history.undo(), tasks.all()]).toEqual([[], before])
    })

    test('of the records that a step created, one that was edited stays', async () => {
      const { tasks, history, others } = await startWithOthers()
      tasks.createMany(['kept', 'same', 'gone'].map((id) => ({ id, title: id })))
      others(({ tasks }) => ['kept', 'same'].map((id) => tasks.update({ id }, { title: 'Theirs' })))
      others(({ tasks }) => tasks.update({ id: 'same' }, { title: 'same' }))
      expect(ids(history.undo())).toEqual(['gone'])
    })

    test('a restored record that was edited is not destroyed by redo', async () => {
      const { tasks, projects, history, others } = await startWithOthers()
      tasks.destroy({ id: 'sow' })
      projects.destroy({ id: 'someday' })
      history.undo()
      history.undo()
      others(({ tasks }) => tasks.update({ id: 'sow' }, { done: true }))
      others(({ projects }) => projects.update({ id: 'someday' }, { color: 'red' }))
      expect([history.redo(), tasks.count(), projects.count()]).toEqual([[], 3, 3])
    })

    test('a seed keeps their edit', async () => {
      const { projects, history, others } = await startWithOthers()
      projects.update(inbox, { name: 'Mine' })
      others(({ projects }) => projects.update(inbox, { color: 'red' }))
      history.undo()
      expect(projects.get('inbox')).toEqual({ ...inbox, name: 'Inbox', color: 'red' })
    })

    test('their edit outlasts the many steps that make the history drop what it no longer needs', async () => {
      const { tasks, history, others } = await startWithOthers()
      tasks.update(dig, { done: true })
      tasks.createMany(Array.from({ length: 1100 }, (_, n) => ({ n })))
      for (const done of [false, true]) others(({ tasks }) => tasks.update(dig, { done }))
      expect([history.undo().length, history.undo()]).toEqual([1100, []])
    })
  })

  test('a record that came back and was destroyed again under ignore stays gone', async () => {
    const { tasks, history, ignored } = await start()
    const sow = tasks.destroy({ id: 'sow' })
    ignored(() => tasks.upsert(sow))
    ignored(() => tasks.destroy(sow))
    expect([history.undo(), ids(tasks.all())]).toEqual([[], ['dig', 'call']])
  })

  test('in a transaction, only the writes outside ignore are the step', async () => {
    const { tasks, history, ignored } = await start()
    transaction(() => {
      tasks.update(dig, { title: 'Mine', done: true })
      ignored(() => tasks.query().updateAll({ title: 'Theirs' }))
      tasks.update(call, { title: 'Mine' })
    })
    history.undo()
    expect(tasks.all().map(({ title, done }) => [title, done])).toEqual(tasks.all().map(() => ['Theirs', false]))
  })

  test('a later write to a collection that is not listed stays', async () => {
    const { tasks, notes, history } = await start()
    tasks.destroy(dig)
    notes.update({ id: 'note' }, { taskIds: ['sow'] })
    expect([ids(history.undo()), notes.get('note').taskIds]).toEqual([['dig'], ['sow']])
  })

  test('what is restored stays restored, and can be edited on each side', async () => {
    const { projects, tasks, history, other, elsewhere, sync, state } = await start()
    elsewhere(({ tasks }) => tasks.update(dig, { title: 'Theirs' }))
    const before = state()
    transaction(() => [projects.destroy(garden), projects.destroy(inbox)])
    sync()
    expect(other.tasks.all()).toEqual([])
    history.undo()
    sync()
    expect([state(), other.state()]).toEqual([before, before])

    tasks.update(dig, { done: true })
    other.tasks.update(dig, { title: 'Again' })
    other.projects.update(inbox, { color: 'red' })
    sync()
    expect(other.state()).toEqual(state())
    expect([tasks.get('dig'), projects.get('inbox')]).toMatchObject([{ title: 'Again', done: true }, { color: 'red' }])
  })

  test('a record that both sides destroyed stays restored when one of them undoes', async () => {
    const { tasks, history, other, sync } = await start()
    const sow = tasks.update({ id: 'sow' }, { done: true })
    sync()
    tasks.destroy(sow)
    other.tasks.destroy(sow)
    sync()
    history.undo()
    sync()
    expect([tasks.find('sow'), other.tasks.find('sow')]).toEqual([sow, sow])
  })

  test('an edit can still be undone after the other side destroyed the record and brought it back', async () => {
    const { tasks, history, other, elsewhere } = await start()
    const theirs = undoHistory([other.tasks])
    tasks.update(dig, { title: 'Mine' })
    elsewhere(({ tasks }) => tasks.destroy(dig))
    elsewhere(theirs.undo)
    history.undo()
    expect(tasks.get('dig').title).toBe('Dig')
  })

  test.each<[string, (app: App, storage: RecordStorage) => unknown]>([
    ['clearNamespace', (_, storage) => clearNamespace('lr', storage)],
    ['a reset', ({ tasks }) => tasks.reset()],
    ['a replacing import', ({ all }) => importData(all, exportData(all), { mode: 'replace' })],
  ])('%s on the other side clears this history, and recording goes on', async (_, logOut) => {
    const { projects, history, elsewhere, there } = await start()
    projects.destroy(garden)
    const listener = vi.fn()
    history.subscribe(listener)
    elsewhere((app) => logOut(app, there))
    await expect.poll(() => listener.mock.calls).toHaveLength(1)
    expect([history.undo(), projects.find('garden')]).toEqual([[], null])
    projects.update(inbox, { color: 'red' })
    expect(ids(history.undo())).toEqual(['inbox'])
  })

  test('so does a logout there that finds nothing to remove, each time', async () => {
    const { here, there, sync } = await connect()
    const secrets = new LocalRecord('secrets', { storage: here })
    const history = undoHistory([secrets])
    for (const pin of [1234, 5678]) {
      secrets.destroy(secrets.create({ pin }).orThrow())
      sync()
      clearNamespace('lr', there)
      sync()
      expect([history.undo(), secrets.all()]).toEqual([[], []])
    }
  })

  test.each<[string, (app: App, storage: RecordStorage) => unknown]>([
    ['a logout of another namespace', (_, storage) => clearNamespace('l', storage)],
    ['a reset of a collection that no step reached', ({ notes }) => notes.reset()],
    ['a reset that is rolled back', ({ tasks }) => caught(() => transaction(() => [tasks.reset(), tasks.get('no')]))],
  ])('%s on the other side keeps the steps', async (_, act) => {
    const { tasks, history, elsewhere, there } = await start()
    tasks.destroy({ id: 'sow' })
    elsewhere((app) => act(app, there))
    expect(ids(history.undo())).toEqual(['sow'])
  })
})

test.each<[string, (here: Tab, there: Tab, browser: Browser) => unknown]>([
  ['clear() in another tab', (_, there, browser) => [there.storage.clear(), browser.settle()]],
  [
    'a return from the back/forward cache, where a logout goes unheard,',
    (here) => here.window.dispatchEvent(Object.assign(new Event('pageshow'), { persisted: true })),
  ],
])('%s clears the history', (_, act) => {
  const browser = new Browser()
  const [here, there] = [browser.open(), browser.open()]
  const { tasks } = filledPlanner(here.storage)
  const history = undoHistory([tasks])
  tasks.destroy(dig)
  browser.settle()
  act(here, there, browser)
  expect([history.undo(), tasks.find('dig')]).toEqual([[], null])
})

test("undoing a seed's first edit keeps an edit from a device that was offline", () => {
  const { here, there, sync } = devices()
  const [mine, theirs] = [planner(here).projects, planner(there).projects]
  const history = undoHistory([mine])
  mine.update(inbox, { name: 'Mine' })
  sync()
  theirs.update(inbox, { color: 'red' })
  history.undo()
  sync()
  const merged = { ...inbox, name: 'Inbox', color: 'red' }
  expect([mine.get('inbox'), theirs.get('inbox')]).toEqual([merged, merged])
})

test("after clear(), an undo puts no old value into a seed that happens to hold the step's", () => {
  const storage = memoryStorage()
  const users = new LocalRecord('users', { storage, seed: staticTable('users', { me: { name: '' } }) })
  users.update({ id: 'me' }, { name: 'Signed in' })
  const history = undoHistory([users])
  users.update({ id: 'me' }, { name: '' })
  users.destroy({ id: 'me' })
  storage.clear()
  expect([history.undo(), users.all()]).toEqual([[], [{ id: 'me', name: '' }]])
})

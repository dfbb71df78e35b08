// What counts as a step, and what the history tells of its steps.
import { afterEach, describe, expect, test, vi } from 'vitest'
import {
  adopt,
  ArgumentError,
  clearNamespace,
  expire,
  exportData,
  importData,
  LocalRecord,
  memoryStorage,
  previewDestroy,
  QuotaError,
  StorageUnavailableError,
  transaction,
  undoHistory,
  type UndoOptions,
  ValidationError,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { STORAGES } from '../testing/peers.js'
import { call, dig, filledPlanner, garden, inbox } from '../testing/planner.js'
import { caught, dump, ids, reopen, storageWith, usedIn } from '../testing/storages.js'

afterEach(() => void vi.useRealTimers())

/** Not `setImmediate`, on which the fake IndexedDB runs. */
const stopClock = () => vi.useFakeTimers({ toFake: ['Date', 'performance', 'setTimeout', 'clearTimeout'] })

describe.each(STORAGES)('%s', (_, connect) => {
  async function start(options?: UndoOptions) {
    const { here: storage } = await connect()
    const app = filledPlanner(storage)
    const history = undoHistory([app.projects, app.tasks], options)
    return { ...app, storage, history, can: () => [history.canUndo, history.canRedo] }
  }

  test('with no step, undo and redo give nothing', async () => {
    const { history, can } = await start()
    expect([history.undo(), history.redo(), can()]).toEqual([[], [], [false, false]])
  })

  test('a cascade is one step, with what it did to a collection that is not listed', async () => {
    const { projects, history, state, can } = await start()
    const before = state()
    projects.destroy(garden)
    const after = state()
    history.undo()
    expect([state(), can()]).toEqual([before, [false, true]])
    history.redo()
    expect([state(), can()]).toEqual([after, [true, false]])
  })

  test('undo is one commit, and returns what subscribers hear', async () => {
    const { projects, history, all, state } = await start()
    const before = state()
    projects.destroy(garden)
    const heard: unknown[] = []
    const seen: unknown[] = []
    for (const collection of all) {
      collection.subscribe((changes) => {
        heard.push(...changes.map((change) => ({ ...change, collection: collection.name })))
        seen.push(state())
      })
    }
    const changes = history.undo()
    expect(changes.map(({ collection, type, id }) => `${type} ${collection} ${id}`)).toEqual([
      'create projects garden',
      'create tasks dig',
      'create tasks sow',
      'update notes note',
    ])
    expect(new Set(heard)).toEqual(new Set(changes))
    expect(seen).toEqual([before, before, before])
  })

  test('a transaction is one step, without an inner one that failed', async () => {
    const { tasks, notes, history, state, can } = await start()
    const before = state()
    transaction(() => {
      tasks.update(dig, { title: 'Dig deep' })
      notes.destroyAll()
      caught(() => transaction(() => [tasks.destroy(call), tasks.get('nothing')]))
      tasks.update(dig, { done: true })
    })
    expect(new Set(ids(history.undo()))).toEqual(new Set(['dig', 'note']))
    expect([state(), can()]).toEqual([before, [false, true]])
  })

  type App = Awaited<ReturnType<typeof start>>
  test.each<[string, (app: App) => unknown]>([
    ['a write to a collection that is not listed', ({ notes }) => notes.destroyAll()],
    ['a refused write', ({ projects }) => caught(() => projects.update(garden, { name: 'Inbox' }))],
    ['a failed transaction', ({ tasks }) => caught(() => transaction(() => [tasks.destroy(dig), tasks.get('no')]))],
    ['a preview', ({ projects }) => previewDestroy(projects, garden)],
    ['an update that changes nothing', ({ tasks }) => tasks.update(dig, { title: 'Dig' })],
    [
      'a transaction that ends where it began',
      ({ tasks }) =>
        transaction(() => {
          tasks.destroy(tasks.create({ title: 'Brief' }).orThrow())
          for (const done of [true, false]) tasks.update(dig, { done })
        }),
    ],
    ['a write under ignore', ({ tasks, history }) => history.ignore(() => tasks.destroy(dig))],
    ['ignore in a transaction', ({ tasks, history }) => transaction(() => history.ignore(() => tasks.destroy(dig)))],
  ])('%s is no step, and keeps redo', async (_, act) => {
    const app = await start()
    app.tasks.update(call, { done: true })
    app.history.undo()
    act(app)
    expect(app.can()).toEqual([false, true])
  })

  test('an expiry is no step, and undo does not bring back what expired', async () => {
    stopClock()
    const { projects, tasks, history, can } = await start()
    const stop = expire(projects, 'until')
    projects.createProperty(garden, { until: Date.now() + 1000 })
    vi.advanceTimersByTime(1000)
    stop()
    expect([history.undo(), ids(tasks.all()), can()]).toEqual([[], ['call'], [false, false]])
  })

  test('a new step ends redo', async () => {
    const { tasks, history } = await start()
    tasks.destroy(dig)
    history.undo()
    tasks.update(call, { done: true })
    expect([history.canRedo, history.redo(), tasks.count()]).toEqual([false, [], 3])
  })

  test('a write through another instance of a listed collection is a step', async () => {
    const { storage, tasks, history } = await start()
    const other = new LocalRecord<any>('tasks', { storage })
    other.update(dig, { done: true })
    history.undo()
    expect([tasks.get('dig').done, other.get('dig').done]).toEqual([false, false])
  })

  test('a collection of the same name in another storage or namespace is not listed', async () => {
    const { storage, history } = await start()
    new LocalRecord('tasks', { storage: memoryStorage() }).createMany([{ n: 1 }])
    new LocalRecord('tasks', { storage, namespace: 'other' }).createMany([{ n: 1 }])
    expect(history.canUndo).toBe(false)
  })

  test.each([
    [undefined, 100],
    [3, 3],
    [0, 0],
    [Infinity, 120],
  ])('a limit of %s keeps the last %i of 120 steps', async (limit, kept) => {
    const { tasks, history } = await start({ limit })
    for (let title = 0; title <= 120; title++) {
      tasks.update(dig, { title })
      if (!title) history.clear()
    }
    while (history.canUndo) history.undo()
    expect(tasks.get('dig').title).toBe(120 - kept)
  })

  describe('mergeWithin', () => {
    async function typing(options: UndoOptions = { mergeWithin: 500 }) {
      stopClock()
      const app = await start(options)
      function type(title: string, wait = 0) {
        vi.advanceTimersByTime(wait)
        app.tasks.update(dig, { title })
      }
      function titlesOnUndo() {
        const titles = []
        while (app.history.undo().length) titles.push(app.tasks.get('dig').title)
        return titles
      }
      return { ...app, type, titlesOnUndo }
    }

    test('joins updates until there is a pause, and redo gives the last of them', async () => {
      const { type, titlesOnUndo, history } = await typing()
      type('a')
      type('ab', 500)
      type('abc', 500)
      type('abcd', 501)
      expect(titlesOnUndo()).toEqual(['abc', 'Dig'])
      expect(history.redo()[0]!.record.title).toBe('abc')
    })

    test('joins nothing by default, even in one millisecond', async () => {
      const { type, titlesOnUndo } = await typing({})
      type('a')
      type('ab')
      expect(titlesOnUndo()).toEqual(['a', 'Dig'])
    })

    test.each<[string, (n: number) => { x: number; y: number }]>([
      ['y moves at every second one', (n) => ({ x: n, y: n >> 1 })],
      ['x and y move in turn', (n) => ({ x: (n + 1) >> 1, y: n >> 1 })],
    ])('joins updates that name the same fields, when %s', async (_, at) => {
      const { tasks, history } = await typing()
      const shape = history.ignore(() => tasks.upsert({ id: 'shape', x: 0, y: 0 }))
      for (let n = 1; n <= 150; n++) tasks.edit(shape, at(n)).orThrow()
      history.undo()
      expect([tasks.get('shape'), history.canUndo]).toEqual([shape, false])
    })

    test.each(['update', 'replace'] as const)('goes by the changes where %s gets the whole record', async (verb) => {
      const { tasks, history } = await typing()
      const shape = history.ignore(() => tasks.upsert({ id: 'shape', x: 0, y: 0, color: 'red' }))
      const change = (changes: object) =>
        tasks[verb](shape, { ...tasks.get('shape'), ...changes, ...(verb === 'replace' && { id: undefined }) })
      for (let n = 1; n <= 150; n++) change({ x: n, y: n >> 1 })
      change({ color: 'blue' })
      history.undo()
      expect(tasks.get('shape')).toEqual({ ...shape, x: 150, y: 75 })
      history.undo()
      expect([tasks.get('shape'), history.canUndo]).toEqual([shape, false])
    })

    test('spends an undo on a letter that was typed and erased', async () => {
      const { tasks, history } = await typing()
      const task = tasks.create({ title: 'Mow' }).orThrow()
      for (const title of ['Mown', 'Mow']) tasks.update(task, { title })
      expect([history.undo(), tasks.find(task.id)]).toEqual([[], task])
      expect(ids(history.undo())).toEqual([task.id])
    })

    test('keeps other fields and other records apart', async () => {
      const { type, titlesOnUndo, tasks } = await typing()
      type('a')
      tasks.update(dig, { title: 'ab', done: true })
      type('abc')
      tasks.update(call, { title: 'x' })
      expect(titlesOnUndo()).toEqual(['abc', 'ab', 'a', 'Dig'])
    })

    test('joins nothing across an undo, or across an ignored change of the field', async () => {
      const { type, titlesOnUndo, history } = await typing()
      type('a')
      history.undo()
      history.redo()
      type('ab')
      expect(titlesOnUndo()).toEqual(['a', 'Dig'])
      type('mine')
      history.ignore(() => type('theirs'))
      type('mine again')
      expect(titlesOnUndo()).toEqual(['theirs'])
    })
  })

  test.each<[string, (app: App) => unknown]>([
    ['clear', ({ history }) => history.clear()],
    ['reset', ({ tasks }) => tasks.reset()],
    ['reset under ignore', ({ tasks, history }) => history.ignore(() => tasks.reset())],
    ['reset of a collection that a step reached', ({ notes }) => notes.reset()],
    ['reset in a transaction', ({ tasks }) => transaction(() => [tasks.reset(), tasks.createMany([{ n: 1 }])])],
    ['clearNamespace', ({ storage }) => clearNamespace('lr', storage)],
    ['a replacing import', ({ all }) => importData(all, exportData(all), { mode: 'replace' })],
  ])('%s forgets the steps, and recording goes on', async (_, act) => {
    const app = await start()
    app.projects.destroy(garden)
    app.tasks.update(call, { done: true })
    app.history.undo()
    const listener = vi.fn()
    app.history.subscribe(listener)
    act(app)
    expect([app.can(), listener.mock.calls.length]).toEqual([[false, false], 1])
    app.projects.update(inbox, { color: 'red' })
    expect(ids(app.history.undo())).toEqual(['inbox'])
  })

  test('a logout forgets the steps even when nothing is left to remove', async () => {
    const { here: storage } = await connect()
    const secrets = new LocalRecord('secrets', { storage })
    const history = undoHistory([secrets])
    secrets.destroy(secrets.create({ pin: 1234 }).orThrow())
    clearNamespace('lr', storage)
    expect([history.undo(), secrets.all()]).toEqual([[], []])
  })

  test.each<[string, (app: App) => unknown]>([
    ['a reset that is rolled back', ({ tasks }) => caught(() => transaction(() => [tasks.reset(), tasks.get('no')]))],
    ['a reset of a collection that no step reached', ({ notes }) => notes.reset()],
    ['clearNamespace of another namespace', ({ storage }) => clearNamespace('l', storage)],
  ])('%s keeps the steps', async (_, act) => {
    const app = await start()
    app.tasks.update(dig, { done: true })
    act(app)
    expect(ids(app.history.undo())).toEqual(['dig'])
  })

  test('a merging import is a step', async () => {
    const { tasks, projects, all, history, state } = await start()
    const file = exportData(all)
    projects.destroy(garden)
    tasks.update(call, { done: true })
    const before = state()
    importData(all, file, { mode: 'merge' })
    expect(state()).not.toEqual(before)
    history.undo()
    expect(state()).toEqual(before)
  })

  test('stop forgets the steps and records no more', async () => {
    const { tasks, history, can } = await start()
    tasks.destroy(dig)
    history.stop()
    tasks.destroy(call)
    expect([can(), history.undo(), ids(tasks.all())]).toEqual([[false, false], [], ['sow']])
  })

  test('subscribe tells each change of canUndo or canRedo once, until it is stopped', async () => {
    const { tasks, history, can } = await start()
    const heard: boolean[][] = []
    const stop = history.subscribe(() => heard.push(can()))
    tasks.destroy(dig)
    tasks.destroy(call)
    history.undo()
    history.undo()
    stop()
    history.redo()
    expect(heard).toEqual([
      [true, false],
      [true, true],
      [false, true],
    ])
  })

  test("a collection's subscriber sees the history as it is after the commit", async () => {
    const { tasks, history, can } = await start()
    const seen: boolean[][] = []
    tasks.subscribe(() => seen.push(can()))
    tasks.destroy(dig)
    history.undo()
    expect(seen).toEqual([
      [true, false],
      [false, true],
    ])
  })

  test('an undo or a redo inside a transaction is refused, and the step stays', async () => {
    const { tasks, history } = await start()
    tasks.destroy(dig)
    expect(() => transaction(history.undo)).toThrow(/outside the transaction/)
    expect(history.undo()).not.toEqual([])
    expect(() => transaction(history.redo)).toThrow(ArgumentError)
    expect(history.canRedo).toBe(true)
  })

  test('ignore gives the result, nests, and ends when its function throws', async () => {
    const { tasks, projects, history } = await start()
    expect(history.ignore(() => [history.ignore(() => 1), tasks.destroy(call).id])).toEqual([1, 'call'])
    expect(() => history.ignore(() => projects.update(garden, { name: 'Inbox' }))).toThrow(ValidationError)
    expect(history.canUndo).toBe(false)
    tasks.destroy(dig)
    expect(history.canUndo).toBe(true)
  })
})

describe('a storage that fails', () => {
  test('a write that does not fit is no step, and an undo that does not fit keeps its step', () => {
    const storage = memoryStorage({ quota: 3000 })
    const { projects, tasks, state } = filledPlanner(storage)
    const history = undoHistory([projects, tasks])
    expect(() => tasks.update(dig, { title: 'x'.repeat(3000) })).toThrow(QuotaError)
    expect(history.canUndo).toBe(false)

    const before = state()
    projects.destroy(garden)
    storage.setItem('filler', 'x'.repeat(2900 - usedIn(storage)))
    const full = [dump(storage), state()]
    expect(history.undo).toThrow(QuotaError)
    expect([dump(storage), state()]).toEqual(full)
    expect([history.canUndo, history.canRedo]).toEqual([true, false])
    storage.removeItem('filler')
    history.undo()
    expect(state()).toEqual(before)
  })

  test('a step outlasts a storage that is blocked for a while', () => {
    let isBlocked = false
    const storage = reopen(memoryStorage(), (_, call) => {
      if (isBlocked) throw new Error('Blocked')
      return call()
    })
    const { tasks } = filledPlanner(storage, { onError() {} })
    const history = undoHistory([tasks])
    tasks.update(dig, { done: true })
    isBlocked = true
    expect(history.undo).toThrow(StorageUnavailableError)
    isBlocked = false
    expect(history.undo()[0]!.record.done).toBe(false)
  })

  test('a history can be made where there is no storage, as on a server', () => {
    expect(undoHistory([new LocalRecord('tasks')]).undo()).toEqual([])
  })
})

test('adopt is a step, unless it runs under ignore', () => {
  const canUndoAfter = (run: (ignore: (fn: () => void) => void, act: () => void) => void) => {
    const storage = storageWith({ old: '[{"id":"a","title":"Old"}]' })
    const tasks = new LocalRecord('tasks', { storage })
    const history = undoHistory([tasks])
    run(history.ignore, () => adopt(tasks, { key: 'old' }))
    return [tasks.count(), history.canUndo]
  }
  expect(canUndoAfter((_, act) => act())).toEqual([1, true])
  expect(canUndoAfter((ignore, act) => ignore(act))).toEqual([1, false])
})

test('a listener that throws is reported, and stops neither the write nor other listeners', () => {
  const onError = vi.fn()
  const { tasks } = filledPlanner(memoryStorage(), { onError })
  const history = undoHistory([tasks])
  const [error, next] = [new Error('Broken button'), vi.fn()]
  history.subscribe(() => {
    throw error
  })
  history.subscribe(next)
  tasks.destroy(dig)
  expect([onError.mock.calls[0]![0], next.mock.calls.length, tasks.count()]).toEqual([error, 1, 2])
})

describe('bad arguments', () => {
  const tasks = new LocalRecord('tasks', { storage: memoryStorage() })

  test.each([
    [undefined],
    [tasks],
    [[]],
    [[null]],
    [['tasks']],
    [[tasks.query()]],
    [[staticTable('sizes', { s: {} })]],
  ])('collections %#', (collections) => expect(() => undoHistory(collections as never)).toThrow(ArgumentError))

  test.each([
    null,
    50,
    { limit: -1 },
    { limit: 1.5 },
    { limit: '5' },
    { limit: NaN },
    { mergeWithin: -1 },
    { mergeWithin: null },
    { max: 5 },
  ])('options %j', (options) => expect(() => undoHistory([tasks], options as never)).toThrow(/the options are limit/))

  test('subscribe and ignore take functions, and ignore a synchronous one', () => {
    const history = undoHistory([tasks])
    expect(() => history.subscribe(undefined as never)).toThrow(ArgumentError)
    expect(() => history.ignore(undefined as never)).toThrow(ArgumentError)
    expect(() => history.ignore((async () => tasks.createMany([{ n: 1 }])) as never)).toThrow(/synchronous/)
    expect(tasks.count()).toBe(0)
    expect(() => history.ignore((() => Promise.resolve()) as never)).toThrow(/synchronous/)
  })
})

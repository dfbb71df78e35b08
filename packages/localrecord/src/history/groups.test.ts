import { afterEach, describe, expect, test, vi } from 'vitest'
import {
  ArgumentError,
  exclusive,
  LocalRecord,
  memoryStorage,
  moveData,
  transaction,
  undoHistory,
  type UndoOptions,
  ValidationError,
} from '../index.js'
import { STORAGES } from '../testing/peers.js'
import { call, dig, filledPlanner, garden, inbox, planner } from '../testing/planner.js'
import { Site } from '../testing/site.js'
import { dump, ids } from '../testing/storages.js'

afterEach(() => void vi.useRealTimers())

describe.each(STORAGES)('%s', (_, connect) => {
  async function start(options?: UndoOptions) {
    const { here, there, sync } = await connect()
    const app = filledPlanner(here)
    const other = planner(there)
    const history = undoHistory([app.projects, app.tasks], options)
    const elsewhere = (act: (app: typeof other) => unknown) => [sync(), act(other), sync()]
    return { ...app, history, elsewhere, labels: () => [history.undoLabel, history.redoLabel] }
  }

  test.each([
    ['with a label is not passed over', 'finish', true],
    ['with no label is passed over', undefined, false],
  ])('once others have left nothing of it, a group %s', async (_what, label, isDone) => {
    const { tasks, history, elsewhere } = await start()
    tasks.update(call, { done: true })
    history.group(label)
    tasks.update(dig, { done: true })
    elsewhere((other) => other.tasks.destroy(dig))
    history.undo()
    expect([tasks.get('call').done, history.canUndo, history.undoLabel]).toEqual([isDone, isDone, null])
  })

  test('all the steps of a group are one, across an await and beyond the limit', async () => {
    const { projects, tasks, history, state, labels } = await start({ limit: 2 })
    const before = state()
    const end = history.group('tidy')
    const task = tasks.create({ title: '', projectId: 'inbox' }).orThrow()
    for (let n = 0; n < 10; n++) tasks.update(task, { title: `Mow ${n}` })
    await Promise.resolve()
    tasks.update(dig, { done: true })
    projects.update(inbox, { color: 'red' })
    projects.destroy(garden)
    tasks.destroy(tasks.create({ title: 'Gone again' }).orThrow())
    end()
    const after = state()
    expect(labels()).toEqual(['tidy', null])
    history.undo()
    expect([state(), history.canUndo, labels()]).toEqual([before, false, [null, 'tidy']])
    history.redo()
    expect([state(), history.canRedo, labels()]).toEqual([after, false, ['tidy', null]])
  })

  test('undo gives one change for each record', async () => {
    const { tasks, history } = await start()
    history.group()
    for (const title of ['a', 'b']) for (const task of [dig, call]) tasks.update(task, { title })
    expect(history.undo().map(({ previous, record }) => [previous?.title, record.title])).toEqual([
      ['b', 'Dig'],
      ['b', 'Call'],
    ])
  })

  test.each<[string, (history: ReturnType<typeof undoHistory>, end: () => void) => unknown]>([
    ['its end', (_, end) => end()],
    ['an undo and a redo', (history) => [history.undo(), history.redo()]],
    ['a redo with nothing to do', (history) => history.redo()],
    ['the next group', (history) => history.group()],
  ])('%s ends it', async (_, stop) => {
    const { tasks, history } = await start({ mergeWithin: 60_000 })
    const end = history.group('first')
    tasks.update(dig, { title: 'In' })
    stop(history, end)
    tasks.update(dig, { title: 'Out' })
    expect(history.undoLabel).toBe(null)
    history.undo()
    expect([tasks.get('dig').title, history.undoLabel]).toEqual(['In', 'first'])
  })

  test('a late end does not end the next group', async () => {
    const { tasks, history } = await start()
    const late = history.group('same')
    history.group('same')
    tasks.update(dig, { done: true })
    late()
    tasks.update(call, { done: true })
    expect(ids(history.undo())).toEqual(['dig', 'call'])
  })

  test('it does not join the step before, and an empty one is no step and keeps redo', async () => {
    const { tasks, history } = await start({ mergeWithin: 60_000 })
    tasks.update(dig, { title: 'Before' })
    history.group('type')
    tasks.update(dig, { title: 'Inside' })
    history.undo()
    history.group('nothing')()
    expect([tasks.get('dig').title, history.undoLabel, history.redoLabel]).toEqual(['Before', null, 'type'])
  })

  test('a group that starts and ends inside a transaction labels it', async () => {
    const { tasks, history } = await start()
    transaction(() => {
      const end = history.group('tick')
      tasks.update(dig, { done: true })
      end()
    })
    expect(history.undoLabel).toBe('tick')
  })

  test('a drag that ends where it began spends its undo', async () => {
    const { tasks, history } = await start()
    tasks.update(call, { done: true })
    history.group('move')
    for (const title of ['Away', 'Dig']) tasks.update(dig, { title })
    expect([history.undo(), tasks.get('call').done, history.undoLabel]).toEqual([[], true, null])
  })

  test('what others do in the middle of it stays', async () => {
    const { tasks, history, elsewhere } = await start()
    history.group()
    tasks.update(dig, { title: 'Mine', done: true })
    elsewhere(({ tasks }) => tasks.update(dig, { title: 'Theirs' }))
    history.ignore(() => tasks.update(call, { done: true }))
    tasks.update(dig, { title: 'Mine again' })
    history.undo()
    expect([tasks.get('dig'), tasks.get('call')]).toMatchObject([{ title: 'Theirs', done: false }, { done: true }])
  })

  test('a record that it created and filled in stays whole once another has edited it', async () => {
    const { tasks, history, elsewhere } = await start()
    history.group()
    const task = tasks.create({ title: '', done: false }).orThrow()
    tasks.update(task, { title: 'Mow' })
    elsewhere(({ tasks }) => tasks.update(task, { done: true }))
    expect([history.undo(), tasks.get(task.id)]).toEqual([[], { ...task, title: 'Mow', done: true }])
  })

  test('after a reset in the middle, the rest of it is a step, with no label that may quote what went', async () => {
    const { tasks, projects, history } = await start()
    history.group('mixed')
    tasks.destroy(dig)
    tasks.reset()
    projects.update(inbox, { color: 'red' })
    expect([history.undoLabel, ids(history.undo()), tasks.all()]).toEqual([null, ['inbox'], []])
  })

  test('subscribers hear of a new label, and not of each write', async () => {
    const { tasks, history, labels } = await start()
    const heard: unknown[] = []
    history.subscribe(() => heard.push(labels()[0]))
    for (const label of ['one', 'two']) {
      history.group(label)
      for (const task of [dig, call]) tasks.update(task, { title: label })
    }
    expect(heard).toEqual(['one', 'two'])
  })

  test('with groupsOnly, other writes are no step, keep redo, and are never taken back', async () => {
    const { tasks, history } = await start({ groupsOnly: true })
    const end = history.group('edit')
    tasks.update(dig, { title: 'Mine', done: true })
    end()
    tasks.update(dig, { title: 'The app’s' })
    history.undo()
    tasks.update(call, { done: true })
    expect([tasks.get('dig'), history.canUndo, history.redoLabel]).toMatchObject([
      { title: 'The app’s', done: false },
      false,
      'edit',
    ])
  })
})

describe('a group across two storages', () => {
  function start() {
    const disk = memoryStorage()
    const drafts = new LocalRecord('drafts', { storage: memoryStorage() })
    const posts = new LocalRecord('posts', { storage: disk, unique: ['title'] })
    drafts.upsert({ id: 'd', title: 'Draft' })
    posts.upsert({ id: 'p', title: 'Old' })
    const history = undoHistory([drafts, posts])
    const end = history.group('publish')
    drafts.destroy({ id: 'd' })
    posts.update({ id: 'p' }, { title: 'New' })
    end()
    const state = () => [drafts.count(), posts.get('p').title]
    return { disk, posts, history, state }
  }

  test('is undone and redone as one', () => {
    const { history, state } = start()
    expect([ids(history.undo()), state(), history.canUndo]).toEqual([['d', 'p'], [1, 'Old'], false])
    expect([ids(history.redo()), state(), history.canRedo]).toEqual([['p', 'd'], [0, 'New'], false])
  })

  test('changes neither if one would break a rule', () => {
    const { disk, posts, history, state } = start()
    history.ignore(() => posts.create({ title: 'Old' })())
    const before = dump(disk)
    expect(history.undo).toThrow(ValidationError)
    expect([state(), dump(disk), history.canUndo]).toEqual([[0, 'New'], before, false])
  })
})

test.each([7, null, () => {}])('a label must be text: %s', (label) => {
  const history = undoHistory([new LocalRecord('tasks', { storage: memoryStorage() })])
  expect(() => history.group(label as never)).toThrow(ArgumentError)
})

describe('ignore around a call that gives a promise', () => {
  test.each<[string, (storage: any, write: () => number) => Promise<number>]>([
    ['storage.commit', (storage, write) => storage.commit(write)],
    ['a write and then a flush', (storage, write) => Promise.resolve(write()).finally(storage.flush)],
  ])('%s is stored, and is no step', async (_, act) => {
    const { storage } = await new Site().open()
    const tasks = new LocalRecord('tasks', { storage })
    const history = undoHistory([tasks])
    const write = () => tasks.createMany([{ n: 1 }]).length
    expect(await history.ignore<any>(() => act(storage, write))).toBe(1)
    expect([tasks.count(), history.canUndo]).toEqual([1, false])
  })

  test('exclusive is no step either, though it writes later, and what comes between is one', async () => {
    const tasks = new LocalRecord('tasks', { storage: memoryStorage() })
    const history = undoHistory([tasks])
    const pending = history.ignore<any>(() => exclusive(() => tasks.upsert({ id: 'theirs' })))
    tasks.upsert({ id: 'mine' })
    await pending
    expect([ids(history.undo()), history.canUndo, ids(tasks.all())]).toEqual([['mine'], false, ['theirs']])
  })
})

describe('ignore around storage.commit', () => {
  async function start() {
    const { storage } = await new Site().open()
    const tasks = new LocalRecord<any>('tasks', { storage, unique: ['title'] })
    const history = undoHistory([tasks])
    return (rows: any[]) => history.ignore<any>(() => storage.commit(() => tasks.upsertMany(rows).length))
  }

  test.each([
    ['the same rows again', [{ id: 'a', title: 'Dig' }]],
    ['no rows', []],
  ])('works when the server sends %s', async (_, rows) => {
    const pull = await start()
    await pull([{ id: 'a', title: 'Dig' }])
    expect(await pull(rows)).toBe(rows.length)
  })
})

test('ignore around moveData works', async () => {
  const [from, to] = [memoryStorage(), memoryStorage()].map((storage) => new LocalRecord<any>('tasks', { storage }))
  from!.upsert({ id: 'a' })
  const history = undoHistory([to!])
  expect(await history.ignore<any>(() => moveData([from!], [to!]))).toEqual({ moved: 1, conflicts: [] })
})

test.each<[string, (shapes: LocalRecord<any>, row: { id: string }) => unknown]>([
  ['upsert', (shapes, row) => shapes.upsert(row)],
  ['an update that names the id', (shapes, row) => shapes.update(row, row)],
])('mergeWithin joins a drag by %s in which x and y move in turn', (_, write) => {
  const shapes = new LocalRecord<any>('shapes', { storage: memoryStorage() })
  const shape = shapes.upsert({ id: 's', x: 0, y: 0, colour: 'red' })
  const history = undoHistory([shapes], { mergeWithin: 60_000 })
  for (let n = 1; n <= 150; n++) write(shapes, { id: 's', x: (n + 1) >> 1, y: n >> 1 } as never)
  history.undo()
  expect(shapes.get('s')).toEqual(shape)
})

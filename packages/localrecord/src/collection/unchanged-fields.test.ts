import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { z } from 'zod'
import { classCodec, LocalRecord, memoryStorage, transaction } from '../index.js'
import { staticTable } from '../static/index.js'
import { reopen } from '../testing/storages.js'
import { Browser } from '../testing/tabs.js'
import { yjsStorage } from '../entries/yjs.js'

const open = (storage: any, options = {}) => new LocalRecord<any>('tasks', { storage, ...options })

const rich = () => ({
  meta: { owner: { name: 'Ann' } },
  steps: [{ text: 'Dig' }],
  due: new Date(1),
  tags: new Set(['a']),
  hours: new Map([['Ann', 2]]),
  image: new Uint8Array([1, 2, 3]),
})

/** The rich fields that are not the very same value in both records. */
const replaced = (before: any, after: any) =>
  Object.keys(rich()).filter((key) => !before[key] || before[key] !== after[key])

class Task {
  declare title: string
  get heading() {
    return this.title.toUpperCase()
  }
}

const zodTask = z.object({
  title: z.string().trim(),
  done: z.boolean().default(false),
  meta: z.object({ owner: z.object({ name: z.string() }) }),
  steps: z.array(z.object({ text: z.string() })),
  due: z.date(),
  tags: z.set(z.string()),
  hours: z.map(z.string(), z.number()),
  image: z.instanceof(Uint8Array),
})

const setups = Object.entries<object>({
  'no options': {},
  zod: { schema: zodTask },
  'a schema that derives a field': { schema: zodTask.transform((task) => ({ ...task, size: task.title.length })) },
  valibot: {
    schema: v.object({
      title: v.pipe(v.string(), v.trim()),
      meta: v.object({ owner: v.object({ name: v.string() }) }),
      steps: v.array(v.object({ text: v.string() })),
      due: v.date(),
      tags: v.set(v.string()),
      hours: v.map(v.string(), v.number()),
      image: v.instance(Uint8Array),
    }),
  },
  arktype: {
    schema: type({
      title: 'string.trim',
      meta: { owner: { name: 'string' } },
      steps: type({ text: 'string' }).array(),
      due: 'Date',
    }),
  },
  beforeSave: { beforeSave: (task: any) => ({ ...task, size: task.title.length }) },
  'beforeSave and a schema': { schema: zodTask, beforeSave: (task: any) => task },
  defaults: { defaults: { done: false, meta: {} } },
  migrations: { migrations: [(task: object) => ({ ...task, done: false })] },
  'a model': { model: Task },
})

describe.each(setups)('with %s, an unchanged field keeps its identity', (_, options) => {
  function start(storage: any = memoryStorage()) {
    const tasks = open(storage, options)
    return { tasks, task: tasks.create({ title: 'Sow', ...rich() }).orThrow('t') }
  }

  test.each<[string, (task: any) => any]>([
    ['names one field', () => ({ title: 'Reap' })],
    ['spreads the record', (task) => ({ ...task, title: 'Reap' })],
    ['is a function that spreads the record', () => (task: any) => ({ ...task, title: 'Reap' })],
    ['holds equal copies', () => ({ ...rich(), title: 'Reap' })],
  ])('when the patch %s', (_, patch) => {
    const { tasks, task } = start()
    const next = tasks.update(task, patch(task))
    expect(next).toMatchObject({ title: 'Reap', ...rich() })
    expect(replaced(task, next)).toEqual([])
    expect(tasks.find('t')).toBe(next)
  })

  test('beside one that changes, through a transaction, updateAll and a rollback', () => {
    const { tasks, task } = start()
    transaction(() => [tasks.update(task, { due: new Date(2) }), tasks.query().updateAll({ title: 'Reap' })])
    expect(() =>
      transaction(() => {
        tasks.update(task, { steps: [] })
        throw new RangeError('Roll back')
      }),
    ).toThrow(RangeError)
    expect(tasks.find('t')).toMatchObject({ title: 'Reap', due: new Date(2) })
    expect(replaced(task, tasks.find('t'))).toEqual(['due'])
  })

  test('in a record that an earlier release stored', () => {
    const storage = memoryStorage()
    open(storage).create({ title: 'Sow', ...rich() })('t')
    const tasks = open(reopen(storage), options)
    const task = tasks.find('t')
    expect(replaced(task, tasks.update(task, { title: 'Reap' }))).toEqual([])
  })

  test('when another instance writes', () => {
    const storage = memoryStorage()
    const { tasks, task } = start(storage)
    open(storage, options).update(task, { title: 'Reap', due: new Date(2) })
    expect(tasks.find('t')).toMatchObject({ title: 'Reap', due: new Date(2) })
    expect(replaced(task, tasks.find('t'))).toEqual(['due'])
  })

  test('when another tab writes', async () => {
    const browser = new Browser()
    const [here, there] = [browser.open(), browser.open()]
    const { tasks, task } = start(here.storage)
    const listener = vi.fn()
    tasks.subscribe(listener)
    browser.settle()
    open(there.storage, options).update(task, { title: 'Reap', due: new Date(2) })
    browser.settle()
    expect(tasks.find('t')).toMatchObject({ title: 'Reap', due: new Date(2) })
    expect(replaced(task, tasks.find('t'))).toEqual(['due'])
    await expect.poll(() => listener.mock.lastCall?.[0][0].record).toBe(tasks.find('t'))
  })

  test('in a Yjs document, whichever device writes', () => {
    const [here, there] = [new Y.Doc(), new Y.Doc()]
    const { tasks, task } = start(yjsStorage(here))
    Y.applyUpdate(there, Y.encodeStateAsUpdate(here))
    expect(replaced(task, tasks.update(task, { title: 'Reap' }))).toEqual([])
    open(yjsStorage(there), options).update(task, { due: new Date(2) })
    Y.applyUpdate(here, Y.encodeStateAsUpdate(there))
    expect(tasks.find('t')).toMatchObject({ title: 'Reap', due: new Date(2) })
    expect(replaced(task, tasks.find('t'))).toEqual(['due'])
  })
})

test.each(Object.entries({ 'no schema': {}, 'a schema': { schema: zodTask } }))(
  'with %s, the fields of a seed keep their identity through its first edit, here and in another tab',
  (_, options) => {
    const seed = staticTable('tasks', { t: { title: 'Sow', ...rich() } })
    const browser = new Browser()
    const pages = [browser.open(), browser.open()].map(({ storage }) => open(storage, { ...options, seed }))
    const before = pages.map((tasks) => tasks.find('t'))
    pages[0]!.update({ id: 't' }, { title: 'Reap' })
    browser.settle()
    expect(pages.map((tasks) => tasks.find('t').title)).toEqual(['Reap', 'Reap'])
    expect(pages.map((tasks, i) => replaced(before[i], tasks.find('t')))).toEqual([[], []])
  },
)

test('a field that a default filled in keeps its identity, and is stored with the next write', () => {
  const storage = memoryStorage()
  open(storage).create({ title: 'Sow' })('t')
  const tasks = open(reopen(storage), { defaults: { meta: { level: 1 } } })
  const { meta } = tasks.find('t')
  expect(tasks.update({ id: 't' }, { title: 'Reap' }).meta).toBe(meta)
  expect(open(reopen(storage)).find('t').meta).toEqual({ level: 1 })
})

test('beforeSave gets a copy that it may change, which leaves the previous record alone', () => {
  const storage = memoryStorage()
  const tasks = open(storage, { beforeSave: (task: any) => (task.steps.push({ text: task.title }), task) })
  const task = tasks.create({ title: 'Sow', ...rich() }).orThrow('t')
  const next = tasks.update(task, { title: 'Reap' })
  expect(task.steps).toEqual([{ text: 'Dig' }, { text: 'Sow' }])
  expect(open(reopen(storage)).find('t').steps).toEqual([...task.steps, { text: 'Reap' }])
  expect(replaced(task, next)).toEqual(['steps'])
})

describe.each(
  Object.entries({
    'no options': {},
    'a schema': {
      schema: z.object({ title: z.string().trim(), cost: z.custom(), bills: z.array(z.object({ cost: z.custom() })) }),
    },
    'defaults and a model': { defaults: { done: false }, model: Task },
  }),
)('with %s, an unchanged instance of a class is not converted', (_, options) => {
  function start() {
    const calls: string[] = []
    class Money {
      constructor(readonly pence: number) {}
      toJSON() {
        calls.push('toJSON')
        return this.pence
      }
      static fromJSON(pence: number) {
        calls.push('fromJSON')
        return new Money(pence)
      }
    }
    const browser = new Browser()
    const [here, there] = [browser.open(), browser.open()].map(({ storage }) =>
      open(storage, { ...options, codecs: [classCodec('Money', Money)] }),
    )
    const task = here!.create({ title: 'Sow', cost: new Money(1), bills: [{ cost: new Money(2) }] }).orThrow('t')
    browser.settle()
    there!.find('t')
    expect(new Set(calls.splice(0))).toEqual(new Set(['toJSON', 'fromJSON']))
    return { browser, calls, task, here: here!, there: there! }
  }

  test('by an update', () => {
    const { calls, task, here } = start()
    here.update(task, { title: 'Reap' })
    expect(here.update(task, (now) => ({ ...now, title: 'Rest' })).title).toBe('Rest')
    expect(calls).toEqual([])
  })

  test('by the tab that hears of one', () => {
    const { browser, calls, task, here, there } = start()
    here.update(task, { title: 'Reap' })
    calls.length = 0
    browser.settle()
    expect(there.find('t').title).toBe('Reap')
    expect(calls).toEqual([])
  })
})

describe.each(setups)('with %s, bytes that were changed in memory', (_, options) => {
  test.each(['localStorage', 'Yjs'])('are not written back to %s by an update of another field', (kind) => {
    const [storage, doc] = [memoryStorage(), new Y.Doc()]
    const tasks = open(kind === 'Yjs' ? yjsStorage(doc) : storage, options)
    const task = tasks.create({ title: 'Sow', ...rich() }).orThrow('t')
    task.image[0] = 9
    tasks.update(task, { title: 'Reap' }).image[1] = 9
    tasks.update(task, { title: 'Rest' })
    const copy = new Y.Doc()
    Y.applyUpdate(copy, Y.encodeStateAsUpdate(doc))
    const saved = open(kind === 'Yjs' ? yjsStorage(copy) : reopen(storage), options).find('t')
    expect([saved.title, [...saved.image]]).toEqual(['Rest', [1, 2, 3]])
  })
})

test('bytes that were changed in memory are stored when a copy of them is passed', () => {
  const storage = memoryStorage()
  const tasks = open(storage)
  const task = tasks.create(rich()).orThrow('t')
  task.image[0] = 9
  tasks.update(task, { image: task.image.slice() })
  expect([...open(reopen(storage)).find('t').image]).toEqual([9, 2, 3])
})

// What an undo puts back, and when it refuses.
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import {
  type CollectionOptions,
  exportData,
  importData,
  LocalRecord,
  repair,
  RestrictedError,
  transaction,
  undoHistory,
  ValidationError,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { STORAGES } from '../testing/peers.js'
import { dig, filledPlanner, garden } from '../testing/planner.js'
import { caught, ids } from '../testing/storages.js'

const a = { id: 'a' }

describe.each(STORAGES)('%s', (_, connect) => {
  async function start(options: CollectionOptions<any> = {}, stored: object[] = []) {
    const { here, there, sync } = await connect()
    // Written by an older release of the app, which had none of the options.
    new LocalRecord<any>('rows', { storage: here }).createMany(stored)
    const rows = new LocalRecord<any>('rows', { storage: here, ...options })
    function reloaded(newer: CollectionOptions<any> = {}) {
      sync()
      return new LocalRecord<any>('rows', { storage: there, ...options, ...newer }).all()
    }
    return { rows, reloaded, history: undoHistory([rows]) }
  }

  test('ids keep their type, and records their place', async () => {
    const stored = [
      { id: 7, n: 1 },
      { id: '8', n: 2 },
      { id: 'a:b%', n: 3 },
      { id: 1, n: 4 },
    ]
    const { rows, history, reloaded } = await start({}, stored)
    rows
      .query()
      .where(({ n }) => n < 4)
      .destroyAll()
    history.ignore(() => rows.createMany([{ id: 'later' }]))
    history.undo()
    expect(rows.all()).toEqual([...stored, { id: 'later' }])
    expect(reloaded()).toEqual(rows.all())
  })

  test('values come back exactly, and so does the absence of a field', async () => {
    const values = { at: new Date(1), big: 2n, none: undefined, zero: -0, bytes: Uint8Array.of(9), $tag: new Set([1]) }
    const { rows, history, reloaded } = await start({}, [{ ...a, ...values }])
    rows.replace(a, { added: undefined })
    history.undo()
    expect([rows.all(), reloaded()]).toStrictEqual([[{ ...a, ...values }], [{ ...a, ...values }]])
    history.redo()
    expect(reloaded()).toStrictEqual([{ ...a, added: undefined }])
  })

  test('a field that the step did not change keeps its identity', async () => {
    const { rows, history } = await start({}, [{ ...a, n: 1, meta: { tags: ['x'] } }])
    const { meta } = rows.update(a, { n: 2 })
    expect(history.undo()[0]!.record.meta).toBe(meta)
  })

  test('a record that another replaced in one transaction returns to its place', async () => {
    const { rows, history } = await start({}, [{ ...a, n: 1 }, { id: 'b' }])
    transaction(() => rows.createMany([{ ...rows.destroy(a), n: 2 }]))
    history.undo()
    expect(rows.all()).toEqual([{ ...a, n: 1 }, { id: 'b' }])
    history.redo()
    expect(rows.all()).toEqual([{ id: 'b' }, { ...a, n: 2 }])
  })

  test.each<[string, CollectionOptions<any>]>([
    ['beforeSave', { beforeSave: (row) => ({ ...row, text: `${row.text}!` }) }],
    ['a transform', { schema: z.object({ text: z.string().transform((text) => `${text}!`) }) }],
  ])('%s does not run again', async (_, options) => {
    const { rows, history, reloaded } = await start(options)
    rows.createMany([{ ...a, text: 'one' }])
    rows.update(a, { text: 'two' })
    rows.destroy(a)
    const { undo, redo } = history
    const texts = [undo, undo, undo, redo, redo].map((move) => {
      move()
      expect(reloaded()).toEqual(rows.all())
      return rows.find('a')?.text
    })
    expect(texts).toEqual(['two!', 'one!', undefined, 'one!', 'two!'])
  })

  test('neither the check for copies nor validate applies', async () => {
    const validate = vi.fn(() => undefined)
    const { rows, history } = await start({ validate }, [{ ...a, n: 1 }])
    rows.destroy(a)
    history.ignore(() => rows.createMany([{ id: 'copy', n: 1 }]))
    validate.mockClear()
    history.undo()
    expect([ids(rows.all()), validate.mock.calls]).toEqual([['a', 'copy'], []])
  })

  test.each<[string, CollectionOptions<any>]>([
    ['defaults', { defaults: { size: 1 } }],
    ["a schema's default", { schema: z.object({ n: z.number(), size: z.number().default(1) }) }],
    ['a migration', { migrations: [(row) => ({ ...row, size: 1 })] }],
  ])('an old record comes back with the value from %s', async (_, options) => {
    const { rows, history, reloaded } = await start(options, [{ ...a, n: 0 }])
    rows.update(a, { size: 2 })
    rows.destroy(a)
    history.undo()
    expect(reloaded()).toEqual([{ ...a, n: 0, size: 2 }])
    history.undo()
    expect(reloaded()).toEqual([{ ...a, n: 0, size: 1 }])
  })

  test('a migration is applied once, through undo and redo of an import, an update and a destroy', async () => {
    const old = await start({}, [{ ...a, price: 5 }])
    const migrations = [({ price, ...row }: any) => ({ ...row, cents: price * 100 })]
    const { rows, history, reloaded } = await start({ migrations }, [{ ...a, price: 2 }])
    rows.destroy(a)
    history.undo()
    importData([rows], exportData([old.rows]), { mode: 'merge' })
    rows.update(a, { cents: 1 })
    const { undo, redo } = history
    expect([undo, undo, redo, redo].map((move) => (move(), reloaded()))).toEqual(
      [500, 200, 500, 1].map((cents) => [{ ...a, cents }]),
    )
  })

  test('a field that the schema does not know survives', async () => {
    const { rows, history, reloaded } = await start({ schema: z.object({ n: z.number() }) }, [{ ...a, n: 1, extra: 1 }])
    rows.destroy(a)
    history.undo()
    expect(reloaded({ schema: undefined })).toEqual([{ ...a, n: 1, extra: 1 }])
  })

  describe.each([{ ...a, n: 'one' }, a])('the damaged record %j', (damaged) => {
    const options = { schema: z.object({ n: z.number() }), onError() {} }

    test('stays repaired, as undoing that would break the schema', async () => {
      const { rows, history } = await start(options, [damaged])
      repair(rows, 'a', () => ({ n: 1 }))
      expect(history.undo).toThrow(ValidationError)
      expect([rows.all(), history.canUndo]).toEqual([[{ ...a, n: 1 }], false])
    })

    test('comes back when its discarding is undone', async () => {
      const { rows, history } = await start(options, [damaged])
      rows.discardDamaged('a')
      expect(rows.damaged()).toEqual([])
      history.undo()
      expect(ids(rows.damaged())).toEqual(['a'])
    })
  })

  describe('seeds', () => {
    const seed = staticTable('rows', { a: { n: 1 }, b: { n: 2 } })
    const nextRelease = { seed: staticTable('rows', { a: { n: 10 }, b: { n: 20 } }) }

    test.each<[string, (rows: LocalRecord<any>) => unknown]>([
      ['an update', (rows) => rows.update(a, { n: 5 })],
      ['a destroy', (rows) => rows.destroy(a)],
      ['two updates and a destroy', (rows) => [rows.update(a, { n: 5 }), rows.update(a, { n: 1 }), rows.destroy(a)]],
      ['a record that took its id', (rows) => [rows.destroy(a), rows.createMany([{ ...a, n: 5 }])]],
    ])('a seed is untouched again after undoing %s, so it follows the next release', async (_, act) => {
      const { rows, history, reloaded } = await start({ seed })
      act(rows)
      const after = rows.all()
      for (let round = 0; round < 2; round++) {
        while (history.canUndo) history.undo()
        expect(reloaded(nextRelease)).toEqual(nextRelease.seed.all())
        while (history.canRedo) history.redo()
        expect(reloaded()).toEqual(after)
      }
    })

    test('a seed that had been edited stays edited', async () => {
      const { rows, history, reloaded } = await start({ seed })
      rows.update(a, { n: 5 })
      rows.destroy(a)
      history.undo()
      expect(reloaded(nextRelease).map(({ n }) => n)).toEqual([5, 20])
    })
  })

  describe('a result that would break a rule', () => {
    type App = ReturnType<typeof filledPlanner>
    const schema = z.looseObject({ title: z.string(), done: z.boolean() }).refine(({ title, done }) => title || !done)

    test.each<[string, (app: App) => unknown, (app: App) => unknown, new (...args: any[]) => Error]>([
      [
        'the schema',
        ({ tasks }) => [tasks.update(dig, { done: true }), tasks.update(dig, { done: false })],
        ({ tasks }) => tasks.update(dig, { title: '' }),
        ValidationError,
      ],
      [
        'unique, by an update',
        ({ projects }) => projects.update(garden, { name: 'Yard' }),
        ({ projects }) => projects.createMany([{ name: 'Garden' }]),
        ValidationError,
      ],
      [
        'unique, by a record that returns',
        ({ projects }) => projects.destroy(garden),
        ({ projects }) => projects.createMany([{ name: 'Garden' }]),
        ValidationError,
      ],
      [
        'its own reference',
        ({ tasks }) => tasks.destroy(dig),
        ({ projects }) => projects.destroy(garden),
        ValidationError,
      ],
      [
        "another's reference, even one that cascades",
        ({ projects }) => projects.createMany([{ id: 'shed', name: 'Shed' }]),
        ({ tasks }) => tasks.update(dig, { projectId: 'shed' }),
        RestrictedError,
      ],
    ])('%s: it throws, changes nothing and drops the step', async (_, step, interfere, error) => {
      const app = filledPlanner((await connect()).here, { schema })
      const history = undoHistory(app.all)
      app.projects.update({ id: 'someday' }, { color: 'red' })
      step(app)
      history.ignore(() => interfere(app))
      const before = app.state()
      const listener = vi.fn()
      for (const collection of app.all) collection.subscribe(listener)
      expect(caught(history.undo)).toBeInstanceOf(error)
      expect([app.state(), listener.mock.calls, history.canRedo]).toEqual([before, [], false])
      expect(ids(history.undo())).toEqual(['someday'])
    })

    test('only the end state counts, so unique values can swap back', async () => {
      const { rows, history } = await start({ unique: ['n'] }, [{ n: 1 }, { n: 2 }])
      rows.query().updateAll(({ n }) => ({ n: 3 - n }))
      history.undo()
      expect(rows.query().pluck('n')).toEqual([1, 2])
    })
  })
})

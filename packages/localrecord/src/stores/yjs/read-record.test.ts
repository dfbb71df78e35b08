// How a record is put together from the keys of the document.
import { afterEach, describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { z } from 'zod'
import { type CollectionOptions, exportData, importData, LocalRecord, memoryStorage } from '../../index.js'
import { staticTable } from '../../static/index.js'
import { yjsStorage } from '../../entries/yjs.js'

afterEach(() => void vi.restoreAllMocks())

const open = (doc: Y.Doc, options: CollectionOptions<any> = {}) =>
  new LocalRecord<any>('plots', { storage: yjsStorage(doc), ...options })

function copyOf(doc: Y.Doc): Y.Doc {
  const copy = new Y.Doc()
  Y.applyUpdate(copy, Y.encodeStateAsUpdate(doc))
  return copy
}

describe("when the phone undoes its first edit of a seed with Yjs's undo manager", () => {
  const seed = staticTable('plots', { s: { title: 'Kale', notes: '', rows: 1 } })

  function afterUndo(changes: object, options: CollectionOptions<any> = {}, laptopOptions = options) {
    const phone = new Y.Doc()
    const undo = new Y.UndoManager(phone.getMap('lr:plots:'), { trackedOrigins: new Set(['localrecord']) })
    const onPhone = open(phone, { seed, ...options })
    const { id } = onPhone.update(onPhone.all()[0]!, { title: 'Mine' })
    const laptop = copyOf(phone)
    const onLaptop = open(laptop, { seed, ...laptopOptions })
    onLaptop.update({ id }, changes)
    function sync() {
      Y.applyUpdate(phone, Y.encodeStateAsUpdate(laptop))
      Y.applyUpdate(laptop, Y.encodeStateAsUpdate(phone))
    }
    sync()
    undo.undo()
    sync()
    return { laptop, onPhone, onLaptop, undo, sync }
  }

  test("the laptop's edit stays everywhere, and through a redo", () => {
    const { laptop, onPhone, onLaptop, undo, sync } = afterUndo({ notes: 'Net it' })
    const expected = [{ id: 's', title: 'Kale', notes: 'Net it', rows: 1 }]
    expect([onPhone.all(), onLaptop.all(), open(copyOf(laptop), { seed }).all()]).toEqual(Array(3).fill(expected))
    undo.redo()
    sync()
    expect(onLaptop.all()).toEqual([{ ...expected[0], title: 'Mine' }])
  })

  test('the record can be edited again, and then outlives its seed', () => {
    const { laptop, onPhone, sync } = afterUndo({ notes: 'Net it' })
    onPhone.update({ id: 's' }, { rows: 2 })
    sync()
    expect(open(copyOf(laptop)).all()).toEqual([{ id: 's', title: 'Kale', notes: 'Net it', rows: 2 }])
  })

  test('it can be exported, destroyed and reset', () => {
    const { onPhone, onLaptop, sync } = afterUndo({ notes: 'Net it' })
    const restored = new LocalRecord<any>('plots', { storage: memoryStorage(), seed })
    importData([restored], exportData([onPhone]))
    expect(restored.all()).toEqual([{ id: 's', title: 'Kale', notes: 'Net it', rows: 1 }])
    onPhone.destroy({ id: 's' })
    sync()
    expect(onLaptop.all()).toEqual([])
    onLaptop.reset()
    sync()
    expect(onPhone.all()).toEqual(seed.all())
  })

  test('a later migration reaches the edit, and leaves the rest of the seed alone', () => {
    const { laptop } = afterUndo({ notes: 'Net it' })
    const later = open(copyOf(laptop), {
      seed: staticTable('plots', { s: { title: 'Kale', remarks: '', rows: 10 } }),
      migrations: [({ notes, rows, ...rest }) => ({ ...rest, remarks: notes, rows: rows * 10 })],
    })
    expect(later.all()).toStrictEqual([{ id: 's', title: 'Kale', remarks: 'Net it', rows: 10 }])
  })

  test('an edit by a newer version of the app stays too', () => {
    const { onLaptop } = afterUndo({ notes: 'Net it' }, { onError() {} }, { migrations: [(plot) => plot] })
    expect(onLaptop.all()).toEqual([{ id: 's', title: 'Kale', notes: 'Net it', rows: 1 }])
  })

  test('an app that has dropped the seed shows nothing, and no damage', () => {
    const plots = open(copyOf(afterUndo({ notes: 'Net it' }).laptop))
    expect([plots.all(), plots.damaged()]).toEqual([[], []])
    expect(plots.create({ title: 'New' })('s')).toEqual({ id: 's', title: 'New' })
  })
})

describe('a large record costs nothing to calls about another', () => {
  test.each<[string, (plots: LocalRecord<any>, i: number) => unknown]>([
    ['find', (plots) => plots.find('small')],
    ['findBy', (plots) => plots.findBy({ rows: 0 })],
    ['count', (plots) => plots.count()],
    ['update', (plots, i) => plots.update({ id: 'small' }, { rows: i })],
    ['create', (plots, i) => plots.create({ rows: i })()],
  ])('%s', (_, call) => {
    const text = 'x'.repeat(100_000)
    const doc = new Y.Doc()
    const plots = open(doc, { allowDuplicates: true })
    plots.createMany([
      { id: 'oldest', text },
      { id: 'small', rows: 0 },
      { id: 'newest', text },
    ])
    expect(plots.all()).toHaveLength(3)
    const get = vi.spyOn(doc.getMap('lr:plots:'), 'get')
    for (let i = 1; i <= 20; i++) call(plots, i)
    const charactersRead = get.mock.results.reduce((sum, { value }) => sum + String(value).length, 0)
    expect(charactersRead).toBeLessThan(text.length)
  })
})

describe('an optional field that is removed after a migration', () => {
  const schema = z.object({ rows: z.number(), notes: z.string().exactOptional() })
  const migrations = [(plot: any) => plot]

  function withOldRecord(): Y.Doc {
    const doc = new Y.Doc()
    open(doc).create({ rows: 1, notes: 'Net it' })('a')
    return copyOf(doc)
  }

  function byImport(doc: Y.Doc): void {
    const source = new LocalRecord<any>('plots', { storage: memoryStorage(), migrations })
    source.create({ rows: 2 })('a')
    importData([open(doc, { migrations })], exportData([source]))
  }

  function byBeforeSave(doc: Y.Doc): void {
    open(doc, { migrations, beforeSave: ({ notes: _, ...rest }) => rest }).update({ id: 'a' }, { rows: 2 })
  }

  describe.each([
    ['an import', byImport],
    ['beforeSave', byBeforeSave],
  ])('by %s', (_, remove) => {
    test('is absent for the schema', () => {
      const doc = withOldRecord()
      remove(doc)
      const plots = open(copyOf(doc), { migrations, schema })
      expect([plots.all(), plots.damaged()]).toStrictEqual([[{ id: 'a', rows: 2 }], []])
    })

    test('is absent for the next migration', () => {
      const doc = withOldRecord()
      remove(doc)
      const next = (plot: any) => ({ rows: plot.rows, hadNotes: 'notes' in plot })
      expect(open(copyOf(doc), { migrations: [...migrations, next] }).find('a')?.hadNotes).toBe(false)
    })
  })

  test('differs from one that is set to undefined', () => {
    const doc = withOldRecord()
    open(doc, { migrations }).update({ id: 'a' }, { notes: undefined })
    expect(open(copyOf(doc), { migrations }).all()).toStrictEqual([{ id: 'a', rows: 1, notes: undefined }])
  })
})

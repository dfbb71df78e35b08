import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { z } from 'zod'
import { adopt, type CollectionOptions, LocalRecord, QuotaError, transaction } from '../index.js'
import { staticTable } from '../static/index.js'
import { dump, filledCopy, ids, reopen, storageWith } from '../testing/storages.js'
import { yjsStorage } from '../entries/yjs.js'

function open(items: Record<string, unknown>, options: CollectionOptions<any> = {}) {
  const storage = storageWith(
    Object.fromEntries(
      Object.entries(items).map(([key, value]) => [key, typeof value === 'string' ? value : JSON.stringify(value)]),
    ),
  )
  return { storage, notes: new LocalRecord<any>('notes', { storage, ...options }) }
}

test('takes an array, keeping ids, order and duplicates, and removes it', () => {
  const { notes, storage } = open({ old: [{ id: 4, text: 'a' }, { text: 'b' }, { text: 'b' }] })
  expect(adopt(notes, { key: 'old' })).toEqual({ adopted: 3, conflicts: [] })
  expect(notes.all()).toMatchObject([{ id: 4, text: 'a' }, { text: 'b' }, { text: 'b' }])
  expect([storage.length, storage.getItem('old')]).toEqual([3, null])
  expect(adopt(notes, { key: 'old' }).adopted).toBe(0)
})

test('takes an object keyed by id, through the migrations, and over an untouched seed', () => {
  const seed = staticTable('notes', { hello: { body: 'Hello' }, bye: { body: 'Bye' } })
  const { notes } = open(
    { old: { x: { text: 'a' }, hello: { text: 'Hi' } } },
    { seed, migrations: [({ text }) => ({ body: text })] },
  )
  adopt(notes, { key: 'old' })
  expect(notes.all()).toEqual([
    { id: 'hello', body: 'Hi' },
    { id: 'bye', body: 'Bye' },
    { id: 'x', body: 'a' },
  ])
})

test('leaves a wrapper in place, takes its later rows, and brings no destroyed record back', () => {
  const wrapper = (notes: object[]) => JSON.stringify({ state: { notes, theme: 'dark' }, version: 0 })
  const { notes, storage } = open({ store: wrapper([{ id: 1 }, { text: 'no id' }]) })
  const options = { key: 'store', select: (saved: any) => saved.state.notes }
  adopt(notes, options)
  notes.destroyAll()
  storage.setItem('store', wrapper([{ id: 2 }, { id: 1 }, { text: 'no id' }]))
  adopt(notes, options)
  const before = dump(storage)
  adopt(notes, options)
  expect([ids(notes.all()), dump(storage)]).toEqual([[2], before])
  expect(storage.getItem('store')).toContain('dark')
})

test('takes one record a key, and passes over what is no record or is ours', () => {
  const { storage } = open({ 12: { tea: 'a' }, abc: { tea: 'a' }, theme: 'dark', list: [1] })
  const shelf = new LocalRecord(undefined, { storage })
  shelf.create({ tea: 'b' })('mine')
  adopt(shelf, { keys: () => true })
  expect([shelf.all(), shelf.find(12)]).toStrictEqual([[{ tea: 'b' }, { tea: 'a' }, { tea: 'a' }], { tea: 'a' }])
  expect(Object.keys(dump(storage))).toEqual(['list', 'lr::12', 'lr::abc', 'lr::mine', 'theme'])
  expect(() => adopt(shelf, { keys: ['missing', 'list'] })).toThrow(/"list": it holds no object/)
})

test('keeps both sides of a conflict', () => {
  const { notes, storage } = open({ old: [{ id: 1, text: 'old' }, { id: 2, text: 'same' }, { id: 3 }] })
  notes.createMany([
    { id: 1, text: 'new' },
    { id: 2, text: 'same' },
  ])
  expect(adopt(notes, { key: 'old' })).toEqual({ adopted: 1, conflicts: [1] })
  expect([notes.find(1)?.text, storage.getItem('old')]).toEqual(['new', expect.stringContaining('old')])
})

test('keeps a record that another tab has stored, although its event is still on the way', () => {
  const { notes, storage } = open({ old: [{ id: 1, text: 'old' }] })
  expect(notes.all()).toEqual([])
  new LocalRecord('notes', { storage: reopen(storage) }).create({ text: 'new' })(1)
  expect([adopt(notes, { key: 'old' }), notes.find(1)?.text]).toEqual([{ adopted: 0, conflicts: [1] }, 'new'])
})

test('lets the schema turn old text into Dates', () => {
  const { notes } = open(
    { old: [{ id: 1, at: '2020-01-02T00:00:00.000Z', extra: 1 }] },
    { schema: z.object({ at: z.coerce.date() }) },
  )
  adopt(notes, { key: 'old' })
  expect(notes.all()).toEqual([{ id: 1, at: new Date('2020-01-02'), extra: 1 }])
})

test.each([
  ['{"cut', /"old": it is not JSON/],
  ['3', /no JSON array or object/],
  ['{"state":{"notes":[]},"version":0}', /entry version is no object. Use select/],
  ['[{"id":1},{"id":"1"}]', /"1" is used twice/],
  ['[{"id":{}}]', /no string or number/],
  ['[{"id":1,"text":"ok"},{"id":2}]', /notes\.2\.text: Write something/],
])('refuses %s, and changes nothing', (old, message) => {
  const { notes, storage } = open({ old }, { validate: ({ text }) => ({ text: !text && 'Write something' }) })
  expect(() => adopt(notes, { key: 'old' })).toThrow(message)
  expect(dump(storage)).toEqual({ old })
})

test('keeps its source when there is no room, when the target is elsewhere, and inside a transaction', () => {
  const { notes, storage: from } = open({ old: [{ id: 1 }] })
  const full = filledCopy(from)
  expect(() => adopt(new LocalRecord('notes', { storage: full }), { key: 'old' })).toThrow(QuotaError)
  expect(adopt(new LocalRecord('notes', { storage: yjsStorage(new Y.Doc()) }), { key: 'old', from }).adopted).toBe(1)
  expect(() => transaction(() => adopt(notes, { key: 'old' }))).toThrow(/outside/)
  expect(() => adopt(notes, {} as any)).toThrow(/either/)
  expect([dump(full), dump(from)]).toEqual([{ old: '[{"id":1}]' }, { old: '[{"id":1}]' }])
})

test('a row that the old app changed after it was taken is a conflict, and keeps its source', () => {
  const { notes, storage } = open({
    old: [
      { id: 1, text: 'first' },
      { id: 2, text: 'old' },
    ],
  })
  notes.create({ text: 'new' })(2)
  adopt(notes, { key: 'old' })
  storage.setItem('old', '[{"id":1,"text":"edited"}]')
  expect(adopt(notes, { key: 'old' })).toEqual({ adopted: 0, conflicts: [1] })
  expect(storage.getItem('old')).toContain('edited')
})

import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import {
  type CollectionOptions,
  exportData,
  importData,
  LocalRecord,
  memoryStorage,
  RestrictedError,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { caught, dump, ids } from '../testing/storages.js'

const seed = staticTable('shelves', { top: { label: 'Top' }, low: { label: 'Low' }, mid: { label: 'Mid' } })

function open(options: CollectionOptions<any> = {}, storage = memoryStorage()) {
  const shelves = new LocalRecord<any>('shelves', { storage, seed })
  const books = new LocalRecord<any>('books', {
    storage,
    references: { shelfId: { to: shelves } },
    onError: vi.fn(),
    ...options,
  })
  return { shelves, books, storage, both: [books, shelves] }
}

function sample() {
  const app = open()
  app.shelves.destroy({ id: 'low' })
  app.shelves.update({ id: 'mid' }, { label: 'Middle' })
  app.shelves.create({ label: 'Étagère 棚 📚' })('new')
  app.books.createMany([
    { id: 9, pages: 1, shelfId: 'new', read: new Map([[new Date(3), 2n]]) },
    { id: 'a', pages: 2, shelfId: 'top' },
  ])
  return { ...app, file: exportData(app.both) }
}

test('ids, order, rich values, edited and destroyed seeds, and damage survive the trip', () => {
  const from = sample()
  from.storage.setItem('lr:books:torn', '[1,0')
  const to = open({ namespace: 'elsewhere' })
  expect(importData(to.both, exportData(from.both))).toBe(4)
  expect([to.shelves.all(), to.books.all(), to.books.damaged()]).toStrictEqual([
    from.shelves.all(),
    from.books.all(),
    from.books.damaged(),
  ])
  expect(to.books.damaged()).toHaveLength(1)
  expect(to.storage.getItem('lr:shelves:top')).toBeNull()
  expect(exportData(to.both)).toBe(exportData(from.both))
})

test('the unnamed collection keeps its ids hidden or listed', () => {
  const [from, to] = [
    new LocalRecord(undefined, { storage: memoryStorage() }),
    new LocalRecord(undefined, { storage: memoryStorage() }),
  ]
  from.create({ n: 1 })(5)
  from.create({ id: 'listed', n: 2 })()
  importData([to], exportData([from]))
  expect([to.all(), ids(to.all())]).toStrictEqual([
    [{ n: 1 }, { id: 'listed', n: 2 }],
    [5, 'listed'],
  ])
})

test('merging the same file twice changes nothing, and keeps a seed that was edited here', () => {
  const { file } = sample()
  const to = open()
  to.shelves.update({ id: 'low' }, { label: 'Mine' })
  importData(to.both, file)
  const before = dump(to.storage)
  importData(to.both, file)
  expect(dump(to.storage)).toEqual(before)
  expect(to.shelves.find('low')?.label).toBe('Mine')
})

test('old records are migrated, and neither transforms nor beforeSave run again', () => {
  const schema = z.looseObject({ sheets: z.number().transform((n) => n * 10) })
  const beforeSave = vi.fn()
  const to = open({
    migrations: [({ pages, ...rest }) => (pages === 1 ? null : { ...rest, sheets: pages })],
    schema,
    beforeSave,
  })
  importData(to.both, sample().file)
  expect(to.books.all()).toEqual([{ id: 'a', sheets: 2, shelfId: 'top' }])
  expect(beforeSave).not.toHaveBeenCalled()
})

test('an edited seed that a migration drops stays gone, as it would in place', () => {
  const migrations = [(old: any) => (old.label === 'Middle' ? null : old)]
  const shelves = new LocalRecord<any>('shelves', { storage: memoryStorage(), seed, migrations })
  importData([shelves], exportData([sample().shelves]))
  expect(ids(shelves.all())).toEqual(['top', 'new'])
})

test.each([
  [{ schema: z.looseObject({ pages: z.number().max(1) }) }, ['a'], ['pages'], 'invalid'],
  [{ validate: ({ pages }: any) => ({ pages: pages > 1 && 'Too long' }) }, ['a'], ['pages'], 'invalid'],
  [{ unique: ['kind'], defaults: { kind: 1 } }, [9, 'a'], ['kind'], 'not_unique'],
  [{ references: { pages: { to: seed } } }, [9, 'a'], ['pages'], 'missing_reference'],
  [{ migrations: [(old: any) => old.no.such] }, [9, 'a'], [], 'invalid'],
])('each bad record is named, and nothing changes: %#', (options, bad, path, code) => {
  const to = open(options)
  expect(caught(() => importData(to.both, sample().file))).toMatchObject({
    name: 'ValidationError',
    errors: bad.map((id) => ({ path: ['books', id, ...path], code })),
  })
  expect(dump(to.storage)).toEqual({})
})

test('an import may not leave other records dangling', () => {
  const to = sample()
  expect(() => importData([to.shelves], exportData([open().shelves]), { mode: 'replace' })).toThrow(RestrictedError)
  expect(to.shelves.find('new')).not.toBeNull()
})

describe('files', () => {
  const { file, shelves } = sample()
  const pretty = `${JSON.stringify(JSON.parse(file), null, '\t').replaceAll('\n', '\r\n')}\r\n`
  const utf16 = (text: string) => Buffer.from(text, 'utf16le')
  const edited = (edit: (json: any) => unknown) => {
    const json = JSON.parse(file)
    edit(json)
    return JSON.stringify(json)
  }

  test.each(
    Object.entries({
      'text with a mark and CRLF': `\uFEFF${pretty}`,
      'UTF-8 with a mark': Buffer.from(`\uFEFF${pretty}`),
      'an ArrayBuffer': new TextEncoder().encode(file).buffer,
      'a view into more': Buffer.from(`xx${file}`).subarray(2),
      'UTF-16 LE': utf16(`\uFEFF${pretty}`),
      'UTF-16 BE': utf16(`\uFEFF${pretty}`).swap16(),
      'UTF-16 LE with no mark': utf16(file),
      'UTF-16 BE with no mark': utf16(file).swap16(),
    }),
  )('takes %s', (_, data) => {
    const to = open()
    importData(to.both, data)
    expect(to.shelves.all()).toEqual(shelves.all())
  })

  test.each<[string, () => any, string, RegExp]>([
    ['empty', () => ' ', 'unreadable', /empty/],
    ['cut', () => file.slice(0, -9), 'unreadable', /cut short/],
    ['mistyped', () => file.replace(',', ';'), 'unreadable', /not valid JSON/],
    ['in a legacy code page', () => Buffer.from(file, 'latin1'), 'unreadable', /Save it as UTF-8/],
    ['not JSON', () => 'id,title\n1,Emma', 'foreign', /not JSON/],
    ['other JSON', () => '{"books":[]}', 'foreign', /not a localrecord export/],
    ["another app's", () => file.replace('"books"', '"films"'), 'foreign', /"films"/],
    ['of a newer format', () => edited((json) => json.version++), 'newer', /Update the app/],
    ['of a newer app', () => edited((json) => json.collections[0].migrations++), 'newer', /books/],
    [
      'without an id',
      () => edited((json) => delete json.collections[0].records[1].id),
      'unreadable',
      /books\.records\[1\]/,
    ],
    [
      'with an id twice',
      () => edited((json) => (json.collections[0].records[1].id = '9')),
      'unreadable',
      /"9" in books/,
    ],
    ['with a version in words', () => edited((json) => (json.version = 'one')), 'unreadable', /version must be/],
    [
      'without its migrations',
      () => edited((json) => delete json.collections[0].migrations),
      'unreadable',
      /books\.migrations/,
    ],
    [
      'with a collection twice',
      () => edited((json) => json.collections.push(json.collections[0])),
      'unreadable',
      /listed once/,
    ],
    ['far too deep', () => '['.repeat(5e6), 'too_deep', /100 levels/],
    [
      'just too deep',
      () => file.replace('"pages":2', `"pages":${'['.repeat(101)}${']'.repeat(101)}`),
      'too_deep',
      /books "a"/,
    ],
    ['too large', () => new Uint8Array(2 ** 26 + 1), 'too_large', /64 MiB/],
    ['too large as text', () => '棚'.repeat(23e6), 'too_large', /64 MiB/],
  ])('refuses one that is %s', (_, data, reason, message) => {
    const to = sample()
    const before = dump(to.storage)
    expect(caught(() => importData(to.both, data(), { mode: 'replace' }))).toMatchObject({
      name: 'ImportError',
      reason,
      message: expect.stringMatching(message),
    })
    expect(dump(to.storage)).toEqual(before)
  })

  test('wrong arguments are named', () => {
    const { both, books } = open()
    expect(() => importData(both, JSON.parse(file))).toThrow(/text or the bytes/)
    for (const options of [{ mode: 'append' }, 'replace', { replace: true }])
      expect(() => importData(both, file, options as any)).toThrow(/'merge' or 'replace'/)
    expect(() => exportData(books as any)).toThrow(/an array/)
    expect(() => exportData([seed as any])).toThrow(/static table/)
    expect(() => exportData([books, books])).toThrow(/two collections/)
  })
})

import { describe, expect, test, vi } from 'vitest'
import { alphabetical, ArgumentError, LocalRecord, memoryStorage, search } from '../index.js'
import { staticTable } from '../static/index.js'
import { caught, ids } from '../testing/storages.js'

function collectionOf(rows: any[]) {
  const cakes = new LocalRecord<any>('cakes', { storage: memoryStorage(), allowDuplicates: true })
  cakes.createMany(rows)
  return cakes
}
const titled = (titles: unknown[]) => titles.map((title, id) => ({ id, title }))
const finds = (text: string, title: unknown) => collectionOf(titled([title])).count(search(text, ['title'])) === 1

describe('search', () => {
  test.each([
    ['ecl', 'Éclair'],
    ['ÉCL', 'eclair'],
    ['clai', 'Éclair'],
    ['e\u0301cl', '\u00c9clair'],
    ['\u00e9cl', 'E\u0301clair'],
    ['strasse', 'Straße'],
    ['straße', 'STRASSE'],
    ['strasse', 'STRAẞE'],
    ['lodz', 'Łódź'],
    ['smorrebrod', 'Smørrebrød'],
    ['oeuf', 'Œuf'],
    ['da nang', 'Đà Nẵng'],
    ['istanbul', 'İstanbul'],
    ['DIYARBAKIR', 'Diyarbakır'],
    ['ΟΔΟΣ', 'οδοστρωτήρας'],
    ['οδος', 'ΟΔΌΣ'],
    ['москва', 'МОСКВА'],
    ['fig', 'ﬁg'],
    ['abc1', 'ＡＢＣ１'],
    ['東京', '東京都'],
    ['한국'.normalize('NFD'), '한국어'],
    ['🍰', 'A 🍰 day'],
    ['  pie\t\napple\u00a0', 'Apple pie'],
    ['c++ (new', 'C++ (new)'],
    ['[\\', 'a[\\b'],
  ])('%j finds %j', (text, title) => {
    expect(finds(text, title)).toBe(true)
  })

  test.each<[string, unknown]>([
    ['apple tart', 'Apple pie'],
    ['.', 'Apple'],
    ['a.*e', 'Apple'],
    ['^a', 'Apple'],
    ['^', 'Apple'],
    ['x|a', 'Apple'],
    ['🍰', '🍪'],
    ['null', null],
    ['undefined', undefined],
    ['object', { a: 1 }],
    ['ab', ['a', 'b']],
    [',', ['a', 'b']],
  ])('%j does not find %j', (text, title) => {
    expect(finds(text, title)).toBe(false)
  })

  test('a search follows a record as it changes, and keeps the fields of two searches apart', () => {
    const cakes = collectionOf([{ id: 1, title: 'Éclair', note: 'Bun' }])
    const counts = () => ['title', 'note'].map((field) => cakes.count(search('ecl', [field])))
    expect(counts()).toEqual([1, 0])
    cakes.update({ id: 1 }, { title: 'Bun', note: 'Éclair' })
    expect(counts()).toEqual([0, 1])
  })

  test('keeps its own copy of the fields', () => {
    const fields = ['title']
    const condition = search('bun', fields)
    fields[0] = 'note'
    expect(collectionOf(titled(['Bun'])).count(condition)).toBe(1)
  })

  test.each<[unknown, unknown, RegExp]>([
    ['a', [], /field/],
    ['', [], /field/],
    ['a', undefined, /field/],
    ['a', [1], /field/],
    [/a/, ['title'], /text/],
    [7, ['title'], /text/],
  ])('refuses %o in %j', (text, fields, cause) => {
    const error = caught(() => search(text as any, fields as any))
    expect(error).toBeInstanceOf(ArgumentError)
    expect(error.message).toMatch(cause)
  })

  test("is refused as one field's condition", () => {
    expect(() => collectionOf(titled(['Bun'])).where({ title: search('bun', ['title']) as any })).toThrow(ArgumentError)
  })
})

describe.each<[string, (rows: any[]) => any]>([
  ['a collection', collectionOf],
  ['a static table', (rows) => staticTable('cakes', rows)],
])('on %s', (_, sourceOf) => {
  const rows = [
    { id: 1, title: 'Apple pie', tags: ['Crème', 'warm'], note: 'secret' },
    { id: 2, title: 'Crème brûlée', tags: [null, 3, 'cold'] },
    { id: 3, title: null },
  ]
  const found = (text: string) => ids(sourceOf(rows).where(search(text, ['title', 'tags'])))
  const sorted = (titles: unknown[], options?: Parameters<typeof alphabetical>[1]) =>
    sourceOf(titled(titles)).query().order(alphabetical('title', options)).pluck('title')

  test('each word of a search may be in any named field, but not across two', () => {
    expect(['creme', 'warm apple', 'cold', 'secret', 'piecreme'].map(found)).toEqual([[1, 2], [1], [2], [], []])
  })

  test.each(['', ' \t\n'])('the blank search %j matches all', (text) => {
    expect(found(text)).toEqual([1, 2, 3])
  })

  test('search combines with other conditions', () => {
    const all = sourceOf(rows).query()
    const creme = search('creme', ['title', 'tags'])
    expect(ids(all.not(creme))).toEqual([3])
    expect(ids(all.where(creme).where({ id: [2, 3] }))).toEqual([2])
    expect(ids(all.where({ id: 3 }).or(search('pie', ['title'])))).toEqual([1, 3])
  })

  test('alphabetical reads letters and numbers as people do, with null last in either direction', () => {
    const titles = ['Zest', null, 'Item 10', 'éclair', 'Item 2', 'apple', 'Fig']
    const expected = ['apple', 'éclair', 'Fig', 'Item 2', 'Item 10', 'Zest']
    expect(sorted(titles)).toEqual([...expected, null])
    expect(sorted(titles, { direction: 'desc' })).toEqual([...expected.toReversed(), null])
    expect(sorted([undefined, 'z', ''])).toEqual(['', 'z', undefined])
  })

  test('alphabetical follows the locale', () => {
    expect(sorted(['z', 'ä', 'b'], { locale: 'de' })).toEqual(['ä', 'b', 'z'])
    expect(sorted(['z', 'ä', 'b'], { locale: 'sv' })).toEqual(['b', 'z', 'ä'])
  })

  test('alphabetical leaves ties to the next order, and then to creation', () => {
    const all = sourceOf(titled(['b', 'a', 'b', 'a'])).query()
    expect(ids(all.order(alphabetical('title', { direction: 'desc' })))).toEqual([0, 2, 1, 3])
    expect(ids(all.order([alphabetical('title'), { id: 'desc' }]).limit(3))).toEqual([3, 1, 2])
  })
})

test.each<[unknown, unknown, RegExp]>([
  [undefined, undefined, /field/],
  [['title'], undefined, /field/],
  ['title', { direction: 'down' }, /desc/],
  ['title', 'desc', /direction/],
  ['title', { locale: 'not a locale' }, /locale/],
])('alphabetical refuses %j with %j', (field, options, cause) => {
  const error = caught(() => alphabetical(field as any, options as any))
  expect(error).toBeInstanceOf(ArgumentError)
  expect(error.message).toMatch(cause)
})

test('a live query keeps its search and its order', () => {
  const cakes = collectionOf(titled(['Pie 10', 'Bun']))
  const listener = vi.fn()
  cakes
    .query()
    .where(search('pie', ['title']))
    .order(alphabetical('title'))
    .subscribe(listener)
  cakes.update({ id: 1 }, { title: 'Tart' })
  cakes.update({ id: 1 }, { title: 'Pié 9' })
  cakes.update({ id: 1 }, { title: 'pie 11' })
  cakes.update({ id: 0 }, { title: 'Bun' })
  expect(listener.mock.calls.map(([records]) => ids(records))).toEqual([[1, 0], [0, 1], [1]])
})

test('queries with equal searches and orders share a store, and others do not', () => {
  const cakes = collectionOf([])
  const queryFor = ({ text = 'a', fields = ['title'], by = 'title', ...options }: any) =>
    cakes.query().where(search(text, fields)).order(alphabetical(by, options))
  const live = queryFor({}).live()
  expect(queryFor({}).live(live)).toBe(live)
  for (const other of [{ text: 'b' }, { fields: ['note'] }, { by: 'note' }, { direction: 'desc' }, { locale: 'sv' }])
    expect(queryFor(other).live(live)).not.toBe(live)
})

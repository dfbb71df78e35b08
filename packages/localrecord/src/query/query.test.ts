import { describe, expect, test, vi } from 'vitest'
import {
  ArgumentError,
  between,
  contains,
  gt,
  gte,
  LocalRecord,
  lt,
  lte,
  many,
  matches,
  memoryStorage,
  one,
  oneOf,
  startsWith,
  transaction,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { ids, reopen } from '../testing/storages.js'

const RANGES = staticTable('ranges', { alps: { name: 'Alps', high: true }, fells: { name: 'Fells', high: false } })
const rows = [
  {
    id: 'a',
    name: 'Eiger',
    grade: 3,
    rangeId: 'alps',
    range: RANGES.get('alps'),
    tags: ['ice', 'rock'],
    seen: new Date(30),
  },
  { id: 'b', name: 'Catbells', grade: 1, rangeId: 'fells', range: RANGES.get('fells'), tags: [], seen: null },
  { id: 'c', name: 'Dom', grade: 3, rangeId: 'alps', range: RANGES.get('alps'), tags: ['ice'], seen: new Date(10) },
  { id: 'd', name: 'Blencathra', grade: 2, rangeId: 'fells', range: RANGES.get('fells'), tags: ['rock'] },
]

function collection() {
  const peaks = new LocalRecord<any>('peaks', { storage: memoryStorage(), codecs: [RANGES] })
  peaks.createMany(rows)
  return peaks
}

describe.each([
  ['a collection', collection()],
  ['a static table', staticTable('peaks', rows) as unknown as LocalRecord<any>],
])('%s', (_, peaks) => {
  const q = peaks.query()

  test.each([
    ['several fields', q.where({ name: 'Dom', grade: 3 }), 'c'],
    ['one of', q.where({ name: ['Dom', 'Eiger'] }), 'ac'],
    ['one of none', q.where({ name: [] }), ''],
    ['chained', q.where({ grade: 3 }).where({ name: 'Eiger' }), 'a'],
    ['a predicate', q.where((peak) => peak.name.length > 5), 'bd'],
    ['an array against a stored array', q.where({ tags: ['ice'] }), 'c'],
    ['a Date', q.where({ seen: new Date(10) }), 'c'],
    ['null', q.where({ seen: null }), 'b'],
    ['undefined', q.where({ seen: undefined }), 'd'],
    ['one of some ids', q.where({ id: oneOf(['d', 'a']) }), 'ad'],
    ['an undefined id', q.where({ id: undefined }), ''],
    ['data that looks like an operator', q.where({ grade: { $gt: 0, check: 'gt' } }), ''],
    ['a static record', q.where({ range: RANGES.get('fells') }), 'bd'],
    ['a join', q.where({ rangeId: RANGES.query().where({ name: 'Alps' }) }), 'ac'],
    ['a join on a held static record', q.where({ range: RANGES.query().where({ name: 'Alps' }) }), 'ac'],
    ['a join with a limit', q.where({ rangeId: RANGES.query().order({ name: 'desc' }).limit(1) }), 'bd'],
    ['not', q.not({ grade: 3 }), 'bd'],
    ['not of two', q.not({ grade: 3, name: 'Dom' }), 'abd'],
    ['or', q.where({ grade: 1 }).or({ grade: 2 }), 'bd'],
    ['or, then where', q.where({ grade: 1 }).or({ grade: 3 }).where({ rangeId: 'alps' }), 'ac'],
    ['not or not', q.not({ grade: 3 }).or(q.not({ name: 'Dom' })), 'abd'],
    [
      'or with a window',
      q
        .where({ name: 'Catbells' })
        .or({ grade: gte(2) })
        .limit(2)
        .offset(1),
      'bc',
    ],
    ['gt', q.where({ grade: gt(2) }), 'ac'],
    ['lt, which null does not pass', q.where({ seen: lt(new Date(20)) }), 'c'],
    ['lte', q.where({ name: lte('Catbells') }), 'bd'],
    ['another type', q.where({ grade: gt('0') }).or({ seen: gt(0) }), ''],
    ['between', q.where({ grade: between(1, 2) }), 'bd'],
    ['oneOf', q.where({ tags: oneOf([[], ['rock']]) }), 'bd'],
    ['contains an element', q.where({ tags: contains('rock') }), 'ad'],
    ['contains a substring', q.where({ name: contains('at') }), 'bd'],
    ['startsWith', q.where({ name: startsWith('D') }), 'c'],
    ['matches, with a global RegExp', q.where({ name: matches(/e/gi) }), 'abd'],
    ['order, with ties', q.order('grade'), 'bdac'],
    ['order by a list', q.order(['grade', 'name']), 'bdca'],
    ['order with directions', q.order({ grade: 'desc', name: 'asc' }), 'cadb'],
    ['orders that add up', q.order({ grade: 'desc' }).order('name'), 'cadb'],
    ['a comparator', q.order((x, y) => x.name.length - y.name.length), 'cabd'],
    ['null last', q.order('seen'), 'cabd'],
    ['null last, descending', q.order({ seen: 'desc' }), 'acbd'],
  ])('%s', (_, query, expected) => {
    expect(ids(query).join('')).toBe(expected)
    expect(query.count()).toBe(expected.length)
    expect(query.exists()).toBe(expected !== '')
  })

  test('first, last and take', () => {
    expect([q.first()?.id, q.last()?.id, q.take()?.id, q.where({ grade: 9 }).last()]).toEqual(['a', 'd', 'a', null])
    expect(
      [q.first(1), q.last(2), q.take(3), q.last(0), q.last(9), q.limit(2).first(3), q.limit(3).last(1)].map((list) =>
        ids(list).join(''),
      ),
    ).toEqual(['a', 'cd', 'abc', '', 'abcd', 'ab', 'c'])
    expect([peaks.find('b')?.name, peaks.find('z'), peaks.findBy({ grade: 3 })?.id, peaks.count({ grade: 3 })]).toEqual(
      ['Catbells', null, 'a', 2],
    )
  })

  test('pluck, sum, min, max and groupBy', () => {
    expect([q.pluck('grade'), q.sum('grade'), q.min('seen'), q.max('name'), q.limit(0).max('grade')]).toEqual([
      [3, 1, 3, 2],
      9,
      new Date(10),
      'Eiger',
      null,
    ])
    expect([...q.groupBy('grade')].map(([grade, group]) => [grade, ids(group)])).toEqual([
      [3, ['a', 'c']],
      [1, ['b']],
      [2, ['d']],
    ])
    expect(q.groupBy((peak) => new Date(peak.grade % 2)).size).toBe(2)
  })

  test('include', () => {
    expect(q.include('in', one(RANGES, 'rangeId')).first()?.in).toBe(RANGES.get('alps'))
    expect(q.include('in', one(RANGES, 'name')).first()?.in).toBeNull()
    const ranges = RANGES.query()
      .include('peaks', many(q.order('name').limit(1), 'rangeId'))
      .all()
    expect(ranges.map(({ id, peaks }) => [id, ids(peaks)])).toEqual([
      ['alps', ['c']],
      ['fells', ['d']],
    ])
    const TAGS = staticTable('tags', { rock: {}, ice: {} })
    expect(q.include('found', one(TAGS, 'tags')).pluck('found')[0]).toEqual([{ id: 'ice' }, { id: 'rock' }])
  })

  test.each([
    [() => q.limit(-1), /peaks: limit takes a whole number from 0 up, not -1/],
    [() => q.offset(1.5), /offset takes a whole number/],
    [() => q.first('2' as any), /first takes a whole number/],
    [() => q.order({ grade: 'down' as any }), /"down". Use 'asc' or 'desc'/],
    [() => q.order(undefined as any), /order takes a field/],
    [() => q.where('grade > 1' as any), /conditions must be an object/],
    [() => q.where([] as any), /conditions must be an object/],
    [() => q.where(gt(1) as any), /conditions must be an object/],
    [() => q.where({ grade: gt }), /Call the operator/],
    [() => q.where({ name: /a/ }), /matches\(\)/],
    [() => (q as any).count({ grade: 1 }), /count was given more than it takes. Refine with query\(\).where/],
    [() => (q as any).exists({ grade: 9 }), /exists was given more/],
    [() => (q as any).order('grade', 'desc'), /order was given more/],
    [() => (peaks as any).query({ grade: 1 }), /query was given more/],
    [() => (peaks as any).all({ grade: 1 }), /all was given more/],
    [() => (q as any).query({ grade: 1 }), /query was given more/],
    [() => (q as any).all({ grade: 1 }), /all was given more/],
    [() => q.sum('name'), /cannot sum "name"/],
    [() => q.pluck(undefined as any), /name a field/],
    [() => q.include('x', RANGES as any), /one\(\.\.\.\) or many/],
    [() => q.subscribe(undefined as any), /takes a function/],
    [() => gt(null as any), /pass a number/],
    [() => oneOf('ice' as any), /pass an array or a Set/],
    [() => startsWith(undefined as any), /pass a string/],
    [() => one('ranges' as any, 'rangeId'), /pass a collection, a static table or a query/],
    [() => matches('a' as any), /pass a RegExp/],
    [() => peaks.find({ id: 'a' } as any), /use findBy/],
  ])('says what to do about wrong argument %#', (act, message) => {
    expect(act).toThrow(message)
    expect(act).toThrow(ArgumentError)
  })
})

test('a query is lazy, and keeps its own copy of the conditions', () => {
  const peaks = collection()
  const conditions = { grade: [1] }
  const query = peaks.query().where(conditions)
  conditions.grade.push(2)
  query.where({ name: 'none' })
  peaks.create({ grade: 1 })('e')
  peaks.all().reverse()
  expect(ids(query)).toEqual(['b', 'e'])
})

test('an index forgets a destroyed record that shared its value', () => {
  const copies = new LocalRecord<any>('copies', { storage: memoryStorage() })
  copies.createMany([1, 2].map((id) => ({ id, n: id })))
  copies.update({ id: 2 }, { n: 1 })
  copies.destroy({ id: 1 })
  expect(copies.destroy({ n: 1 }).id).toBe(2)
})

test('updateAll and destroyAll are all or nothing', () => {
  const peaks = collection()
  expect(() => peaks.query().updateAll({ seen: null })).toThrow(/"d" has no "seen"/)
  expect(peaks.count({ seen: null })).toBe(1)
  expect(
    peaks
      .query()
      .where({ grade: 3 })
      .updateAll(({ grade }) => ({ grade: grade + 1 })),
  ).toEqual(peaks.where({ grade: 4 }))
  expect(ids(peaks.query().order('name').limit(2).destroyAll())).toEqual(['d', 'b'])
  expect(ids(peaks.all())).toEqual(['a', 'c'])
})

describe('live queries', () => {
  test('follow every collection involved, once a commit, and only when the result changes', () => {
    const storage = memoryStorage()
    const huts = new LocalRecord<any>('huts', { storage })
    const beds = new LocalRecord<any>('beds', { storage })
    huts.createMany([
      { id: 1, open: true, name: 'x' },
      { id: 2, open: false, name: 'y' },
    ])
    beds.createMany([
      { id: 'a', hutId: 1 },
      { id: 'b', hutId: 2 },
    ])
    const results: any[] = []
    beds
      .query()
      .where({ hutId: huts.query().where({ open: true }) })
      .include('hut', one(huts, 'hutId'))
      .subscribe((result) => results.push(result))
    huts.update({ id: 2 }, { name: 'z' })
    huts.update({ id: 2 }, { open: true })
    transaction(() => [huts.update({ id: 1 }, { name: 'w' }), beds.destroy({ id: 'b' })])
    expect(results.map((result) => result.map(({ id, hut }: any) => id + hut.name))).toEqual([['ax', 'bz'], ['aw']])
  })

  test('read storage on a page that has just opened, and notice a clear() under a join', () => {
    const [disk, session] = [memoryStorage(), memoryStorage()]
    new LocalRecord('beds', { storage: disk }).create({ hutId: 1 })('a')
    const huts = new LocalRecord<any>('huts', { storage: session })
    huts.create({})(1)
    const beds = new LocalRecord<any>('beds', { storage: reopen(disk) })
    const live = beds.query().include('hut', one(huts, 'hutId')).live()
    expect(live.current()).toEqual([{ id: 'a', hutId: 1, hut: { id: 1 } }])
    session.clear()
    expect(live.current()).toEqual([{ id: 'a', hutId: 1, hut: null }])
  })

  test('do no work while nothing that they involve changes', () => {
    const predicate = vi.fn(() => true)
    const live = collection()
      .query()
      .where({ rangeId: RANGES.query().where(predicate) })
      .live()
    const result = live.current()
    predicate.mockClear()
    expect(live.current()).toBe(result)
    expect(predicate).not.toHaveBeenCalled()
  })

  test('look only at the record that changed', () => {
    const peaks = collection()
    const predicate = vi.fn(() => true)
    peaks
      .query()
      .where(predicate)
      .order('grade')
      .subscribe(() => {})
    predicate.mockClear()
    peaks.update({ id: 'a' }, { grade: 0 })
    expect(predicate).toHaveBeenCalledTimes(1)
  })

  test('a predicate that throws harms no write, and the query recovers', () => {
    const onError = vi.fn()
    const peaks = new LocalRecord<any>('peaks', { storage: memoryStorage(), onError })
    const listener = vi.fn()
    peaks
      .query()
      .where(({ name }) => name.length > 0)
      .subscribe(listener)
    const broken = peaks.create({ name: null }).orThrow()
    expect(onError).toHaveBeenCalledOnce()
    expect(listener.mock.calls).toEqual([])
    const mended = peaks.update(broken, { name: 'Dom' })
    expect(listener.mock.calls).toEqual([[[mended]]])
  })

  test('equal queries share a store, and different ones do not', () => {
    const peaks = collection()
    const build = (pattern: RegExp, time: number) =>
      peaks
        .query()
        .where({ name: matches(pattern), seen: gt(new Date(time)), rangeId: RANGES.query() })
        .include('in', one(RANGES, 'rangeId'))
    const live = build(/o/, 1).live()
    const result = live.current()
    expect(build(/o/, 1).live(live)).toBe(live)
    expect(build(/o/i, 1).live(live)).not.toBe(live)
    expect(build(/o/, 2).live(live)).not.toBe(live)
    expect(build(/o/, 2).live(live).current()).toBe(result)
    expect(collection().query().live(peaks.query().live()).current()[0]).not.toBe(peaks.find('a'))
  })

  test('catch up after more changes than are remembered', () => {
    const peaks = collection()
    const live = peaks.query().where({ grade: 7 }).live()
    live.current()
    peaks.createMany(Array.from({ length: 3000 }, (_, n) => ({ n, grade: 7 })))
    expect(live.current()).toHaveLength(3000)
  })
})

test('a live include tells apart records that differ only by a hidden id', () => {
  const unnamed = new LocalRecord(undefined, { storage: memoryStorage(), allowDuplicates: true })
  for (const id of [1, 2]) unnamed.create({ rangeId: 'alps' })(id)
  const live = RANGES.query()
    .include('first', many(unnamed.query().limit(1), 'rangeId'))
    .live()
  unnamed.destroy(live.current()[0]!.first[0]!)
  expect(ids(live.current()[0]!.first)).toEqual([2])
})

test('a bulk write does not ignore conditions that it has no use for', () => {
  const peaks: any = collection()
  const only = { grade: 1 }
  for (const act of [
    () => peaks.destroyAll(only),
    () => peaks.reset(only),
    () => peaks.query().destroyAll(only),
    () => peaks.query().updateAll({ name: '' }, only),
  ]) {
    expect(act).toThrow(/query\(\).where/)
  }
  expect(peaks.all()).toEqual(rows)
})

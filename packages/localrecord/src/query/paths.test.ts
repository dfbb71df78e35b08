import { describe, expect, test, vi } from 'vitest'
import { alphabetical, contains, gt, LocalRecord, memoryStorage, search, ValidationError } from '../index.js'
import { staticTable } from '../static/index.js'
import { ids } from '../testing/storages.js'

const ROWS = [
  { id: 'a', meta: { rank: 2, tags: ['x'], by: { name: 'Zoë' } } },
  { id: 'b', meta: { rank: 1, tags: [], by: { name: 'émile' } } },
  { id: 'c', meta: null },
  { id: 'd' },
  { id: 'e', meta: { rank: 2, by: null } },
]

function collectionOf(rows: any[], options = {}) {
  const notes = new LocalRecord<any>('notes', { storage: memoryStorage(), allowDuplicates: true, ...options })
  notes.createMany(rows)
  return notes
}

describe.each<[string, (rows: any[]) => any]>([
  ['a collection', collectionOf],
  ['a static table', (rows) => staticTable('notes', rows)],
  ['seeds', (rows) => collectionOf([], { seed: staticTable('notes', rows) })],
])('on %s', (_, sourceOf) => {
  test('conditions reach into objects', () => {
    const notes = sourceOf(ROWS)
    expect(ids(notes.where({ 'meta.rank': 2 }))).toEqual(['a', 'e'])
    expect(ids(notes.where({ 'meta.rank': [1, 3] }))).toEqual(['b'])
    expect(ids(notes.where({ 'meta.rank': gt(1), 'meta.tags': contains('x') }))).toEqual(['a'])
    expect(ids(notes.where({ 'meta.by': { name: 'Zoë' } }))).toEqual(['a'])
    expect(notes.findBy({ 'meta.by.name': 'émile' }).id).toBe('b')
    expect(ids(notes.query().not({ 'meta.rank': 2 }).or({ 'meta.by.name': 'Zoë' }))).toEqual(['a', 'b', 'c', 'd'])
    expect(ids(notes.where(search('zoe', ['meta.by.name'])))).toEqual(['a'])
  })

  test('orders and totals reach into objects', () => {
    const all = sourceOf(ROWS).query()
    expect(ids(all.order('meta.rank'))).toEqual(['b', 'a', 'e', 'c', 'd'])
    expect(ids(all.order({ 'meta.rank': 'desc' }).limit(4))).toEqual(['a', 'e', 'b', 'c'])
    expect(ids(all.order(alphabetical('meta.by.name')))).toEqual(['b', 'a', 'c', 'd', 'e'])
    expect([all.sum('meta.rank'), all.min('meta.rank'), all.max('meta.rank')]).toEqual([5, 1, 2])
    expect(ids(all.groupBy('meta.rank').get(2))).toEqual(['a', 'e'])
  })

  test('a missing step gives a missing value', () => {
    const notes = sourceOf(ROWS)
    expect(notes.query().pluck('meta.by.name')).toEqual(['Zoë', 'émile', undefined, undefined, undefined])
    expect(ids(notes.where({ 'meta.rank': undefined }))).toEqual(['c', 'd'])
  })

  test('a field whose own name has a dot wins, record by record', () => {
    const notes = sourceOf([
      { id: 1, 'a.b': 'own', a: { b: 'nested' } },
      { id: 2, a: { b: 'nested' } },
      { id: 3, 'a.b': null, a: { b: 'nested' } },
    ])
    expect(notes.query().pluck('a.b')).toEqual(['own', 'nested', null])
    expect(ids(notes.where({ 'a.b': 'nested' }))).toEqual([2])
  })

  test.each([
    'meta.constructor',
    'meta.__proto__',
    'meta.toString.name',
    'constructor.name',
    'id.length',
    'at.getTime',
  ])('%s reaches nothing', (path) => {
    const notes = sourceOf([{ id: 'a', meta: {}, at: new Date(0) }])
    expect(notes.query().pluck(path)).toEqual([undefined])
  })
})

test('a live query follows a nested value', () => {
  const notes = collectionOf(ROWS)
  const listener = vi.fn()
  notes.query().where({ 'meta.rank': 2 }).subscribe(listener)
  notes.update({ id: 'c' }, { meta: { rank: 2 } })
  notes.update({ id: 'b' }, { meta: { rank: 3 } })
  notes.replace({ id: 'a' }, {})
  expect(listener.mock.calls.map(([records]) => ids(records))).toEqual([
    ['a', 'c', 'e'],
    ['c', 'e'],
  ])
})

test('unique takes a path, and a missing step never clashes', () => {
  const notes = collectionOf(ROWS, { unique: ['meta.by.name'] })
  const meta = { by: { name: 'Zoë' } }
  const save = notes.create({ meta })
  expect([save(), save.errors.map(({ code }) => code)]).toEqual([false, ['not_unique']])
  expect(save.errors[0]!.path).toEqual(['meta', 'by', 'name'])
  expect(() => notes.update({ id: 'b' }, { meta })).toThrow(ValidationError)
  notes.update({ id: 'a' }, { meta: null })
  expect(save()).toMatchObject({ meta })
})

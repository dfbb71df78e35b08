import { describe, expect, test } from 'vitest'
import { ArgumentError, codec, contains, gt, LocalRecord, matches, memoryStorage, oneOf, startsWith } from '../index.js'
import { staticTable } from '../static/index.js'
import { caught, ids } from '../testing/storages.js'

const FOLDERS = staticTable('folders', { a: {}, b: {} })
const rows = [
  { id: 'keep-1', path: '/a/1', size: { kb: 2 }, tags: ['x'], folderId: 'a' },
  { id: 'drop-1', path: '/b/1', size: { kb: 1 }, tags: ['y'], folderId: 'b' },
]

function open() {
  const files = new LocalRecord<any>('files', { storage: memoryStorage(), references: { folderId: { to: FOLDERS } } })
  files.createMany(rows)
  return files
}

const MISPLACED: [name: string, field: string, condition: unknown][] = [
  ['a RegExp on the id', 'id', /^keep/],
  ['a RegExp in a list of ids', 'id', [/^keep/]],
  ['an operator in a list of ids', 'id', ['other', startsWith('keep')]],
  ['a Set of ids', 'id', new Set(['keep-1'])],
  ['an iterator of ids', 'id', ['keep-1'].values()],
  ['a promise of ids', 'id', Promise.resolve(['keep-1'])],
  ['records in the place of their ids', 'id', rows],
  ['a RegExp on a field', 'path', /^\/a/],
  ['a RegExp on a reference', 'folderId', /a/],
  ['a RegExp in an object', 'size', { kb: /2/ }],
  ['a RegExp in contains', 'tags', contains(/x/)],
  ['a RegExp in oneOf', 'path', oneOf([/^\/a/])],
  ['an operator in a list', 'path', [startsWith('/a')]],
  ['an operator in a list on a reference', 'folderId', [startsWith('a')]],
  ['an operator in an object', 'size', { kb: gt(1) }],
  ['an operator deep in lists and objects', 'size', [{ kb: [gt(1)] }]],
  ['an operator in a Set', 'tags', new Set([startsWith('x')])],
  ['an operator in a Map', 'size', new Map([['kb', gt(1)]])],
  ['an operator in contains', 'tags', contains(startsWith('x'))],
  ['an operator in oneOf', 'path', oneOf([startsWith('/a')])],
  ['an operator in oneOf on the id', 'id', oneOf([startsWith('keep')])],
  ['an operator that was not called', 'path', startsWith],
  ['a predicate on a field', 'path', (path: string) => path < '/b'],
  ['a predicate in an object', 'size', { kb: (kb: number) => kb > 1 }],
  ['a query in a list', 'folderId', [FOLDERS.query()]],
  ['a query in contains', 'tags', contains(FOLDERS.query())],
  ['a table in the place of its query', 'folderId', FOLDERS],
]

describe('a condition where a value belongs', () => {
  test.each(MISPLACED)('is refused, and destroys nothing: %s', (_, field, condition) => {
    const files = open()
    const error = caught(() =>
      files
        .query()
        .not({ [field]: condition })
        .destroyAll(),
    )
    expect(error).toBeInstanceOf(ArgumentError)
    expect(error.message).toContain(`"${field}"`)
    expect(files.all()).toEqual(rows)
  })

  test('is refused by every call that takes conditions', () => {
    const files = open()
    const conditions = { size: { kb: gt(1) } }
    for (const call of [
      () => files.where(conditions),
      () => files.findBy(conditions),
      () => files.count(conditions),
      () => files.query().or(conditions),
      () => files.query().not(conditions).updateAll({ path: '/' }),
      () => files.findOrCreateBy(conditions),
    ])
      expect(call).toThrow(ArgumentError)
    expect(files.all()).toEqual(rows)
  })

  test.each<[string, object]>([
    ['a RegExp on the id', { id: /^keep/ }],
    ['a RegExp on a field', { path: /^\/a/ }],
    ['a predicate on a field', { path: (path: string) => path < '/b' }],
    ['an operator in a list', { path: [startsWith('/a')] }],
    ['an operator in an object', { size: { kb: gt(1) } }],
    ['an operator in a Set', { tags: new Set([startsWith('x')]) }],
    ['an operator in oneOf', { id: oneOf([startsWith('keep')]) }],
    ['a query in a list', { folderId: [FOLDERS.query()] }],
  ])('is refused by a static table: %s', (_, conditions) => {
    expect(() =>
      staticTable('files', rows)
        .query()
        .not(conditions as any)
        .all(),
    ).toThrow(ArgumentError)
  })
})

test.each<[string, object]>([
  ['the id', { id: matches(/^keep/) }],
  ['a field', { path: startsWith('/a') }],
  ['a reference', { folderId: matches(/a/) }],
  ['a path', { 'size.kb': gt(1) }],
])('an operator on %s itself is applied', (_, conditions) => {
  expect(
    ids(
      open()
        .query()
        .not(conditions as any)
        .destroyAll(),
    ),
  ).toEqual(['drop-1'])
})

test('a RegExp in a list is a value where a codec stores it', () => {
  const pattern = codec<RegExp>('RegExp', {
    matches: (value) => value instanceof RegExp,
    encode: ({ source }) => source,
    decode: (source) => new RegExp(source),
  })
  const rules = new LocalRecord<any>('rules', { storage: memoryStorage(), codecs: [pattern], unique: ['pattern'] })
  rules.createMany([
    { id: 1, pattern: /a+/ },
    { id: 2, pattern: /b+/ },
  ])
  expect(() => rules.where({ pattern: /b+/ })).toThrow(ArgumentError)
  expect(ids(rules.where({ pattern: [/b+/] }))).toEqual([2])
  expect(ids(rules.query().not({ pattern: [/b+/, /c+/] }))).toEqual([1])
})

test('a static record may hold a RegExp or a function, so inside an object they are values', () => {
  const rules = staticTable('rules', {
    a: { rule: { pattern: /a+/, parse: Number } },
    b: { rule: { pattern: /b+/, parse: Number } },
  })
  expect(ids(rules.where({ rule: { pattern: /b+/, parse: Number } }))).toEqual(['b'])
})

test("a RegExp in a static table's list of ids is refused, and destroys nothing", () => {
  const FOLDERS = staticTable('folders', { keep: {}, drop: {} })
  const files = new LocalRecord<any>('files', { storage: memoryStorage() })
  files.createMany([{ folderId: 'keep' }, { folderId: 'drop' }])
  const others = () => FOLDERS.query().not({ id: [/^keep/] } as any)
  expect(() => files.query().where({ folderId: others() }).destroyAll()).toThrow(ArgumentError)
  expect(files.count()).toBe(2)
})

test('a value that holds itself equals nothing that is stored', () => {
  const files = open()
  const size: any = { kb: 2 }
  size.self = size
  expect([files.count({ size }), files.count({ size: [size] }), files.query().not({ size }).count()]).toEqual([0, 0, 2])
  expect(() => files.count({ size: Object.assign(size, { kb: gt(1) }) })).toThrow(ArgumentError)
})

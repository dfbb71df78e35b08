import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { reactive } from 'vue'
import { LocalRecord, memoryStorage } from '../index.js'
import { caught } from '../testing/storages.js'
import { lazy, lazyTree, makeLazyFiller, staticRecords, staticTable } from './index.js'

const lazyTable = (options = { lazyTree: true }) => staticRecords<any>('T', { filler: makeLazyFiller(options) })

function defined(fields: () => object, table = lazyTable()) {
  const record = table.define('A', fields)
  table.lock()
  return record
}

/** The objects that can be reached, numbered as they are first met, with where each key leads. */
function shapeOf(roots: object[]) {
  const numbers = new Map<any, number>(roots.map((root, i) => [root, i]))
  const shape = []
  for (const object of numbers.keys()) {
    const leads = Object.entries(object).map(([key, value]) => {
      if (typeof value !== 'object') return [key, value]
      if (!numbers.has(value)) numbers.set(value, numbers.size)
      return [key, { to: numbers.get(value) }]
    })
    shape.push({ isArray: Array.isArray(object), isFrozen: Object.isFrozen(object), leads })
  }
  return shape
}

function clique(size: number, more: () => object = () => ({})) {
  const objects: any[] = Array.from({ length: size }, more)
  for (const object of objects) objects.forEach((other, i) => (object[`to${i}`] = other))
  return objects[0]
}

test('random graphs have the same shape and sharing with and without the lazy filler, in any order of reading', () => {
  const RECORDS = 3
  const edge = fc.record({ to: fc.nat(13), how: fc.constantFrom('plain', 'plain', 'lazy', 'twice', 'through') })
  const node = fc.record({ isArray: fc.boolean(), edges: fc.array(edge, { maxLength: 4 }) })
  const reads = fc.array(fc.array(fc.nat(3), { minLength: 1, maxLength: 6 }), { maxLength: 10 })
  fc.assert(
    fc.property(fc.array(node, { minLength: RECORDS + 1, maxLength: 11 }), reads, (nodes, paths) => {
      function build(table: ReturnType<typeof lazyTable>, defer: (get: () => unknown) => unknown) {
        const objects: any[] = nodes.map(({ isArray }, i) => (isArray && i >= RECORDS ? [] : {}))
        const records = objects.slice(0, RECORDS).map((fields, i) => table.define(`r${i}`, () => fields))
        const index = table.define('index', () => ({ all: objects.slice(RECORDS) }))
        const target = (to: number) => records[to] ?? objects[to] ?? to
        nodes.forEach(({ edges }, from) =>
          edges.forEach(({ to, how }, key) => {
            const direct = () => target(to)
            // By way of another record, which gives the filled object and not the literal.
            const through = () => (defer === lazy && index.all[to - RECORDS]) || target(to)
            const ways = {
              plain: direct,
              lazy: () => defer(direct),
              twice: () => defer(() => defer(direct)),
              through: () => defer(through),
            }
            objects[from][key] = ways[how]()
          }),
        )
        table.lock()
        return [...records, index]
      }
      const lazily = build(lazyTable(), lazy)
      for (const [first, ...rest] of paths) rest.reduce((value, key) => value?.[key], lazily[first!])
      expect(shapeOf(lazily)).toEqual(shapeOf(build(staticRecords<any>('T'), (get) => get())))
    }),
    { seed: 16, numRuns: 600 },
  )
})

describe.each([
  ['no lazy value', () => ({ size: 1 })],
  ['a lazy value', () => ({ size: lazy(() => 1) })],
  ['a lazy value, and is frozen', () => Object.freeze({ size: lazy(() => 1) })],
])('an object that holds %s', (_, make) => {
  test('stays one, in a record, between records and between tables', () => {
    const shared = make()
    const table = lazyTable()
    const A = table.define('A', () => ({ x: shared, y: [shared] }))
    const B = table.define('B', () => ({ x: lazy(() => A.x), y: lazy(() => shared) }))
    table.lock()
    expect(new Set([B.y, B.x, A.x, A.y[0], defined(() => ({ x: shared })).x]).size).toBe(1)
    expect(A.x).toEqual({ size: 1 })
  })

  test('may be at the end of a chain that is longer than the stack', () => {
    let chain: any = make()
    for (let i = 0; i < 30_000; i++) chain = { next: chain }
    let end = defined(() => ({ chain })).chain
    while (end.next) end = end.next
    expect([end.size, Object.isFrozen(end)]).toEqual([1, true])
  })
})

test.each([
  ['nothing else', () => ({})],
  ['lazy values', () => ({ n: lazy(() => 1) })],
  ['lazyTree values', () => ({ n: lazyTree((own) => Object.keys(own).length) })],
])('twelve objects that all refer to each other, and hold %s, stay twelve', (_, more) => {
  expect(shapeOf([defined(() => ({ first: clique(12, more) })).first])).toHaveLength(12)
})

test('an object that another record takes over is no cycle', () => {
  const table = lazyTable()
  const A: any = table.define('A', () => ({ box: { size: 3, label: lazy(() => B.copy.size) } }))
  const B: any = table.define('B', () => ({ copy: lazy(() => A.box) }))
  table.lock()
  expect([A.box.label, B.copy === A.box]).toEqual([3, true])
})

test('lazy passes no argument', () => {
  expect(defined(() => ({ who: lazy((who = 'world', ...rest: unknown[]) => [who, rest]) })).who).toEqual(['world', []])
})

describe('the parent of a lazyTree', () => {
  const sum = (numbers: any[]) => numbers.reduce((a, b) => a + b, 0)

  test('does not list its own key', () => {
    const A = defined(() => ({
      costs: { a: 1, b: lazy(() => 2), total: lazyTree((costs) => sum(Object.values(costs))) },
      list: [1, 2, lazyTree((list: any) => sum(list))],
      spread: { a: 1, rest: lazyTree((parent) => ({ ...parent })) },
      keys: lazyTree((record) => Object.keys(record)),
    }))
    expect([A.costs.total, A.list[2], A.spread.rest, A.keys]).toEqual([
      3,
      3,
      { a: 1 },
      ['id', 'costs', 'list', 'spread'],
    ])
  })

  test('is the real object once it is returned', () => {
    const A = defined(() => ({ box: { self: lazyTree((box) => box), up: lazyTree((box) => [box.parent]) } }))
    expect([A.box.self === A.box, A.box.up[0] === A]).toEqual([true, true])
  })

  test('is its own for each holder of a shared literal, although the holders form a cycle', () => {
    const sign = { text: lazyTree((own: any) => own.parent.name) }
    const [pier, kirk]: any[] = [
      { name: 'Pier', sign },
      { name: 'Kirk', sign },
    ]
    pier.next = kirk
    kirk.next = pier
    const { start } = defined(() => ({ start: pier }))
    expect([start.sign.text, start.next.sign.text, start.next.next === start]).toEqual(['Pier', 'Kirk', true])
  })
})

test.each([() => ({ a: lazyTree(() => 1) }), () => ({ deep: [{ a: lazyTree(() => 1) }] })])(
  'lazyTree without its option is refused at the lock: %#',
  (fields) => {
    expect(() => defined(fields, lazyTable({ lazyTree: false }))).toThrow(/lazyTree: true/)
  },
)

test.each([
  ['the default filler', (fields: object) => defined(() => fields, staticRecords<any>('T'))],
  ['the lazy filler', (fields: object) => defined(() => ({ ...fields, more: lazy(() => 1) }))],
  ['staticTable', (fields: object) => staticTable('t', { a: fields }).get('a')],
])('symbol keys are kept and frozen by %s', (_, make) => {
  const key = Symbol('key')
  const record: any = make({ [key]: [1], box: { [key]: [2] } })
  expect([record[key], record.box[key]]).toEqual([[1], [2]])
  expect([record[key], record.box[key]].map(Object.isFrozen)).toEqual([true, true])
})

test('a lazy value may stand under a symbol, and a seed leaves its symbols out', () => {
  const key = Symbol('key')
  const seed = lazyTable()
  expect(defined(() => ({ n: 1, [key]: lazy(() => 2) }), seed)[key]).toBe(2)
  expect(new LocalRecord('c', { storage: memoryStorage(), seed }).all()).toStrictEqual([{ id: 'A', n: 1 }])
})

test("staticTable's rows keep sharing what they shared", () => {
  const shared = { size: 1 }
  const table = staticTable('t', { a: { shared }, b: { shared } })
  expect([table.get('a').shared === table.get('b').shared, Object.isFrozen(shared)]).toEqual([true, false])
})

describe('a lock that fails', () => {
  const failure = new Error('No such colour')
  const fail = () => {
    throw failure
  }

  test.each([
    ['definition', {}, fail],
    ['filler', { filler: fail }, () => ({})],
    ['locker', { locker: fail }, () => ({})],
  ])('in a %s is named by all that follows', (_, options, definition) => {
    const table = staticRecords<any>('T', options)
    table.define('A', definition)
    expect(caught(() => table.lock())).toBe(failure)
    for (const use of [
      () => table.all(),
      () => table.has('A'),
      () => table.lock(),
      () => table.define('B', () => ({})),
    ]) {
      expect(caught(use)).toMatchObject({
        message: expect.stringMatching(/lock\(\) failed: No such colour/),
        cause: failure,
      })
    }
    expect(table.locked()).toBe(false)
  })

  test('because a definition reads its own table says so', () => {
    const table = staticRecords<any>('T')
    expect(() => defined(() => ({ n: table.count() }), table)).toThrow(/before its lock had ended.*lazy/)
  })
})

test("a table can be defined and locked inside Vue's reactive", () => {
  const table: any = reactive(staticRecords<any>('T'))
  expect([defined(() => ({ n: 1 }), table).n, table.locked(), table.get('A').n]).toEqual([1, true, 1])
})

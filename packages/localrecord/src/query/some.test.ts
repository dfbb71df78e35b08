import { describe, expect, test, vi } from 'vitest'
import {
  ArgumentError,
  between,
  contains,
  gt,
  LocalRecord,
  matches,
  memoryStorage,
  oneOf,
  some,
  startsWith,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { link } from '../testing/codecs.js'
import { ids } from '../testing/storages.js'

function collectionOf(rows: any[], name = 'orders') {
  const collection = new LocalRecord<any>(name, { storage: memoryStorage(), allowDuplicates: true })
  collection.createMany(rows)
  return collection
}

const PRODUCTS = staticTable('products', { tea: { hot: true }, ice: { hot: false }, jam: { hot: false } })
const hot = PRODUCTS.query().where({ hot: true })

const rows = [
  {
    id: 1,
    tags: ['apple', 'box'],
    sizes: new Set([1, 5]),
    lines: [
      { sku: 'tea', qty: 1, parts: [{ name: 'lid' }] },
      { sku: 'ice', qty: 3, parts: [] },
    ],
    grid: [[1, 2], [3]],
    meta: { days: [new Date(5)] },
    skus: ['ice'],
  },
  {
    id: 2,
    tags: ['box', null],
    sizes: new Set([2]),
    lines: new Set([{ sku: 'tea', qty: 2, price: { net: 4 } }]),
    grid: [[9]],
    meta: { days: [new Date(9)] },
    skus: ['jam', 'tea'],
  },
  { id: 3, tags: [], sizes: new Set(), lines: [null, 7, 'tea'] },
  { id: 4, tags: 'apple', sizes: new Map([[5, 5]]), lines: { sku: 'tea', qty: 2 }, meta: null },
]

describe.each<[string, (rows: any[]) => any]>([
  ['a collection', collectionOf],
  ['a static table', (rows) => staticTable('orders', rows)],
])('on %s', (_, sourceOf) => {
  test.each<[string, object, number[]]>([
    ['a value', { tags: some('apple') }, [1]],
    ['null', { tags: some(null) }, [2]],
    ['any of a list', { tags: some(['apple', null]) }, [1, 2]],
    ['none of an empty list', { tags: some([]) }, []],
    ['a text operator', { tags: some(startsWith('a')) }, [1]],
    ['a pattern, whatever its flags', { tags: some(matches(/o/g)) }, [1, 2]],
    ['oneOf', { tags: some(oneOf(['apple', 'pear'])) }, [1]],
    ['a value in a Set', { sizes: some(5) }, [1]],
    ['a range, in one element', { sizes: some(between(2, 4)) }, [2]],
    ['a Date at a path', { 'meta.days': some(new Date(9)) }, [2]],
    ['a range of Dates', { 'meta.days': some(gt(new Date(1))) }, [1, 2]],
    ['a field of an element', { lines: some({ qty: gt(1) }) }, [1, 2]],
    ['fields that one element has together', { lines: some({ sku: 'tea', qty: gt(1) }) }, [2]],
    ['a path in an element', { lines: some({ 'price.net': 4 }) }, [2]],
    ['a missing field of an element', { lines: some({ price: undefined }) }, [1]],
    ['any object, given no conditions', { lines: some({}) }, [1, 2]],
    ['a list in an element', { lines: some({ parts: some({ name: 'lid' }) }) }, [1]],
    ['a list in a list', { grid: some(some(gt(3))) }, [2]],
    ['an inner list with an element', { grid: some(contains(3)) }, [1]],
    ['an inner list that is equal', { grid: some([1, 2]) }, [1]],
    ['a query', { skus: some(hot) }, [2]],
    ["a query on an element's field", { lines: some({ sku: hot, qty: 1 }) }, [1]],
    ['a query with a limit', { skus: some(PRODUCTS.query().where({ hot: false }).limit(1)) }, [1]],
    ['a predicate', { sizes: some((size: number) => size % 2) }, [1]],
    ['a predicate that takes any element', { tags: some(() => true) }, [1, 2]],
    ['nothing in a missing field', { absent: some(undefined) }, []],
    ['each of two lists', { tags: some('box'), sizes: some(2) }, [2]],
  ])('some finds %s, and not gives the rest', (_, conditions, found) => {
    const orders = sourceOf(rows)
    expect(ids(orders.where(conditions))).toEqual(found)
    expect(ids(orders.query().not(conditions))).toEqual(ids(rows).filter((id) => !found.includes(id as number)))
  })

  test('it combines with or, and two of them may be met by different elements', () => {
    const all = sourceOf(rows).query()
    expect(ids(all.where({ id: 3 }).or({ skus: some(hot) }))).toEqual([2, 3])
    expect(
      ids(
        all
          .where({ tags: some('apple') })
          .or({ sizes: some(2) })
          .not({ skus: some(hot) }),
      ),
    ).toEqual([1])
    expect(ids(all.where({ lines: some({ sku: 'tea' }) }).where({ lines: some({ qty: 3 }) }))).toEqual([1])
  })
})

test('a static record in a list is found as itself, and by its fields', () => {
  const menus = staticTable('menus', {
    winter: { items: [PRODUCTS.get('tea')] },
    summer: { items: [PRODUCTS.get('ice')] },
  })
  expect(ids(menus.where({ items: some(PRODUCTS.get('tea')) } as any))).toEqual(['winter'])
  expect(ids(menus.where({ items: some({ hot: false }) } as any))).toEqual(['summer'])
})

test('a predicate is given the element alone, and no more elements than it needs', () => {
  const predicate = vi.fn((size) => size === 2)
  collectionOf([{ sizes: [1, 2, 3] }]).count({ sizes: some(predicate) })
  expect(predicate.mock.calls).toEqual([[1], [2]])
})

test('it can be called by itself', () => {
  const isLarge = some(gt(2))
  expect([[1, 3], new Set([3]), [1], 3, null].map((value) => isLarge(value))).toEqual([true, true, false, false, false])
  expect([[{ qty: 1 }], [{ qty: 2 }]].filter(some({ qty: 2 }))).toEqual([[{ qty: 2 }]])
})

test('the ids in a reference are compared as text, and other values are not', () => {
  const storage = memoryStorage()
  const products = new LocalRecord<any>('products', { storage })
  const orders = new LocalRecord<any>('orders', { storage, references: { productIds: { to: products } } })
  products.createMany([{ id: 7 }])
  orders.createMany([{ productIds: [7], sizes: [7] }])
  expect([orders.count({ productIds: some('7') }), orders.count({ sizes: some('7') })]).toEqual([1, 0])
})

test('an element is found by an id of its own', () => {
  const orders = collectionOf([
    { id: 1, lines: [{ id: 7 }] },
    { id: 2, lines: [{ id: 8 }] },
  ])
  expect(ids(orders.where({ lines: some({ id: 7 }) }))).toEqual([1])
  expect(ids(orders.where({ lines: some({ id: [8, 9] }) }))).toEqual([2])
})

test("a codec's value is compared whole", () => {
  const pages = new LocalRecord<any>('pages', { storage: memoryStorage(), codecs: [link] })
  pages.createMany(['a', 'b'].map((id) => ({ id, links: [new URL(`https://example.com/${id}`)] })))
  expect(ids(pages.where({ links: some(new URL('https://example.com/b')) }))).toEqual(['b'])
})

test.each<[string, () => unknown]>([
  ['no condition', () => (some as any)()],
  ['two conditions', () => (some as any)('a', 'b')],
  ['a RegExp', () => some(/a/)],
  ['an operator in a list', () => some([startsWith('a')])],
  ["an operator in a field's object", () => some({ price: { net: gt(1) } })],
  ['a predicate on a field', () => some({ qty: () => true })],
])('it refuses %s', (_, make) => {
  const orders = collectionOf(rows)
  expect(() => orders.query().not({ lines: make() }).destroyAll()).toThrow(ArgumentError)
  expect(orders.count()).toBe(rows.length)
})

describe('a live query', () => {
  function follow(query: any) {
    const heard: unknown[] = []
    query.subscribe((records: any[]) => heard.push(ids(records)))
    return heard
  }

  test('follows the elements of its records', () => {
    const orders = collectionOf([{ id: 1, lines: [{ qty: 1 }] }])
    const heard = follow(orders.query().where({ lines: some({ qty: gt(1) }) }))
    orders.update({ id: 1 }, { lines: [{ qty: 0 }] })
    orders.update({ id: 1 }, { lines: [{ qty: 0 }, { qty: 2 }] })
    orders.createMany([{ id: 2, lines: new Set([{ qty: 5 }]) }])
    orders.update({ id: 1 }, { lines: [] })
    expect(heard).toEqual([[1], [1, 2], [2]])
  })

  test.each<[string, (products: any) => object]>([
    ['on the elements', (products) => ({ skus: some(products) })],
    ["on an element's field", (products) => ({ lines: some({ sku: products }) })],
    ['two lists deep', (products) => ({ boxes: some({ lines: some({ sku: products }) }) })],
  ])('follows a subquery %s', (_, conditionsFor) => {
    const products = collectionOf(
      [
        { id: 'tea', sold: false },
        { id: 'ice', sold: false },
      ],
      'products',
    )
    const orderOf = (id: number, sku: string) => ({ id, skus: [sku], lines: [{ sku }], boxes: [{ lines: [{ sku }] }] })
    const orders = collectionOf([orderOf(1, 'tea'), orderOf(2, 'ice')])
    const conditions = conditionsFor(products.query().where({ sold: true }))
    const [matching, others] = [
      follow(orders.query().where(conditions as any)),
      follow(orders.query().not(conditions as any)),
    ]
    products.update({ id: 'ice' }, { sold: true })
    orders.createMany([orderOf(3, 'ice')])
    products.destroy({ id: 'ice' })
    expect(matching).toEqual([[2], [2, 3], []])
    expect(others).toEqual([[1], [1, 2, 3]])
  })

  test('is kept for an equal condition, and for no other', () => {
    const all = collectionOf(rows).query()
    const queryFor = (qty: number) =>
      all.where({ lines: some({ qty: gt(qty), sku: PRODUCTS.query().where({ hot: true }) }) })
    const live = queryFor(1).live()
    expect(queryFor(1).live(live)).toBe(live)
    expect(ids(queryFor(0).live(live).current())).toEqual([1, 2])
  })

  test('runs a subquery over the seeds for a server', () => {
    const storage = memoryStorage()
    const products = new LocalRecord<any>('products', { storage, seed: PRODUCTS })
    const seed = staticTable('start', { a: { skus: ['tea'] }, b: { skus: ['ice'] } })
    const orders = new LocalRecord<any>('orders', { storage, seed })
    products.update({ id: 'ice' }, { hot: true })
    const live = orders
      .query()
      .where({ skus: some(products.query().where({ hot: true })) })
      .live()
    expect([ids(live.seeded()), ids(live.current())]).toEqual([['a'], ['a', 'b']])
  })
})

test('a query in some, called by itself, is refused', () => {
  const DRINKS = staticTable('drinks', { tea: { hot: true } })
  expect(() => some(DRINKS.query())(['tea'])).toThrow(ArgumentError)
  expect(() => some({ ids: some(DRINKS.query()) })([])).toThrow(ArgumentError)
})

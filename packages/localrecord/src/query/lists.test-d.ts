import { expectTypeOf, test } from 'vitest'
import { between, type Conditions, contains, gt, LocalRecord, type Saved, search, some, startsWith } from '../index.js'
import { staticTable } from '../static/index.js'

interface Line {
  sku: string
  qty: number
  gift: boolean
  price: { net: number }
  parts: { name: string }[]
}
interface Order {
  title: string
  total: number
  serial: bigint
  paid: boolean
  at: Date
  tags: readonly string[]
  sizes: Set<number>
  states: ('open' | 'shut')[]
  grid: number[][]
  lines: Line[]
  extras?: Set<{ text: string }> | null
  meta: { days: Date[] }
}
const orders = new LocalRecord<Order>('orders')
const products = new LocalRecord<{ hot: boolean }>('products')
const MENUS = staticTable('menus', { tea: { items: [{ name: 'Bun', grams: 80 }] } })

test('some takes a condition on the elements', () => {
  expectTypeOf(orders.where({ tags: some('a'), sizes: some(between(1, 2)) })).toEqualTypeOf<Saved<Order>[]>()
  orders
    .query()
    .not({ tags: some(startsWith('a')) })
    .or({ states: some(['open', 'shut']) })
  orders.where({ 'meta.days': some(gt(new Date())), grid: some(some(gt(1))) })
  orders.where({ grid: some(contains(1)), tags: some(products.query()) })
  // @ts-expect-error wrong value
  orders.where({ tags: some(1) })
  // @ts-expect-error not of the union
  orders.where({ states: some('ajar') })
  // @ts-expect-error a text operator on numbers
  orders.where({ sizes: some(startsWith('1')) })
  // @ts-expect-error wrong bound
  orders.where({ sizes: some(gt('1')) })
  // @ts-expect-error no list
  orders.where({ title: some('a') })
  // @ts-expect-error no list inside
  orders.where({ tags: some(some('a')) })
  // @ts-expect-error no condition
  orders.where({ tags: some() })
})

test("some takes conditions on an element's fields and paths", () => {
  orders.where({ lines: some({ qty: gt(1), sku: products.query(), 'price.net': 4 }) })
  orders.where({ lines: some({ parts: some({ name: startsWith('l') }) }), extras: some({ text: 'a' }) })
  MENUS.where({ items: some({ grams: gt(50) }) })
  const kept: Conditions<Order> = { lines: some({ gift: true }) }
  orders.count(kept)
  // @ts-expect-error misspelt field
  orders.where({ lines: some({ qyt: 1 }) })
  // @ts-expect-error misspelt field beside a right one
  orders.where({ lines: some({ sku: 'a', qyt: 1 }) })
  // @ts-expect-error wrong value
  orders.where({ lines: some({ qty: 'many' }) })
  // @ts-expect-error wrong value at a path
  orders.where({ lines: some({ 'price.net': 'low' }) })
  // @ts-expect-error wrong value in an inner list
  orders.where({ lines: some({ parts: some({ name: 1 }) }) })
  // @ts-expect-error misspelt field of a static table
  MENUS.where({ items: some({ gram: 80 }) })
})

test("some types a predicate's element", () => {
  orders.where({ lines: some((line) => expectTypeOf(line).toEqualTypeOf<Line>()) })
  orders.where({ sizes: some((size) => expectTypeOf(size).toBeNumber()) })
  // @ts-expect-error another element
  orders.where({ sizes: some((size: string) => size) })
})

test('apart from a query, some is checked if it is told the element', () => {
  orders.where({ lines: some<Line>({ qty: gt(1) }) })
  const untold = some({ qty: gt(1) })
  orders.where({ lines: untold })
  new LocalRecord('untyped').where({ lines: some({ anything: gt(1) }) })
  // @ts-expect-error misspelt field
  some<Line>({ qyt: 1 })
  // @ts-expect-error for another list
  orders.where({ tags: some<Line>({ qty: 1 }) })
})

test('search takes numbers, and paths through lists', () => {
  orders.where(search('a', ['id', 'total', 'serial', 'sizes', 'grid']))
  orders.where(search('a', ['lines.sku', 'lines.qty', 'lines.price.net', 'lines.parts.name', 'extras.text']))
  MENUS.where(search('a', ['items.name', 'items.grams']))
  // @ts-expect-error misspelt step
  orders.where(search('a', ['lines.sk']))
  // @ts-expect-error objects hold no text of their own
  orders.where(search('a', ['lines']))
  // @ts-expect-error a boolean
  orders.where(search('a', ['lines.gift']))
  // @ts-expect-error a Date
  orders.where(search('a', ['at']))
  // @ts-expect-error a list of Dates
  orders.where(search('a', ['meta.days']))
  // @ts-expect-error a member of the list itself
  search<Order>('a', ['lines.length'])
})

test('no other path passes through a list', () => {
  // @ts-expect-error a condition needs some
  orders.where({ 'lines.qty': 1 })
  // @ts-expect-error nor does an order
  orders.query().order('lines.qty')
})

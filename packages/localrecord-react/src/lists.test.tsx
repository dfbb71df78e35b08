import { act, renderHook } from '@testing-library/react'
import { type Conditions, gt, LocalRecord, memoryStorage, search, some, startsWith } from 'localrecord'
import { beforeEach, expect, test, vi } from 'vitest'
import { useCount, useFindBy, useRecords } from './index.js'

type Order = { tags: Set<string>; days: Date[]; lines: { sku: string; qty: number; parts: string[] }[] }
let orders: LocalRecord<Order>
let products: LocalRecord<{ sold: boolean }>

const orderOf = (id: string, sku: string, qty: number) => ({
  id,
  tags: new Set([sku]),
  days: [new Date(qty)],
  lines: [{ sku, qty, parts: [sku] }],
})
const sold = () => products.query().where({ sold: true })
const isMany = ({ qty }: { qty: number }) => qty > 1
const ids = (records: readonly { id: string }[]) => records.map(({ id }) => id)

beforeEach(() => {
  const storage = memoryStorage()
  orders = new LocalRecord<Order>('orders', { storage })
  products = new LocalRecord('products', { storage })
  orders.createMany([orderOf('a', 'ice', 1), orderOf('b', 'tea', 2)])
  products.createMany([
    { id: 'ice', sold: false },
    { id: 'tea', sold: true },
  ])
})

test.each<[string, () => Conditions<Order>]>([
  ['some with a value', () => ({ tags: some('tea') })],
  ['some with a list of Dates', () => ({ days: some([new Date(2), new Date(3)]) })],
  ['some with an operator', () => ({ tags: some(startsWith('t')) })],
  ['some with fields', () => ({ lines: some({ qty: gt(1) }) })],
  ['some inside some', () => ({ lines: some({ parts: some(startsWith('t')) }) })],
  ['some with a subquery', () => ({ lines: some({ sku: sold() }) })],
  ['some with a constant predicate', () => ({ lines: some(isMany) })],
  ['search through a list', () => search<Order>('tea 2', ['lines.sku', 'lines.qty'])],
])('an inline %s keeps its subscription and its result from render to render', (_, conditions) => {
  // React subscribes again only to another function, and each live query has one of its own.
  const live = vi.spyOn(Object.getPrototypeOf(orders.query()), 'live')
  const renders: (readonly { id: string }[])[] = []
  const { rerender } = renderHook(() => renders.push(useRecords(orders, conditions())))
  rerender()
  rerender()
  act(() => void orders.update({ id: 'a' }, { days: [] }))
  const subscribers = live.mock.results.map(({ value }) => value.subscribe)
  live.mockRestore()
  expect([subscribers.length, new Set(subscribers).size]).toEqual([3, 1])
  expect([renders.map(ids), new Set(renders).size]).toEqual([[['b'], ['b'], ['b']], 1])
})

test('an inline predicate sees the props of each render, and causes none of its own', () => {
  const renders: (readonly { id: string }[])[] = []
  const { rerender } = renderHook(
    (least: number) => renders.push(useRecords(orders, { lines: some(({ qty }) => qty >= least) })),
    { initialProps: 2 },
  )
  rerender(2)
  rerender(1)
  expect(renders.map(ids)).toEqual([['b'], ['b'], ['a', 'b']])
  expect(renders[1]).toBe(renders[0])
})

test('the hooks follow the props, the records and a subquery inside some, with one render for each', () => {
  const renders: unknown[] = []
  const { rerender } = renderHook(
    (qty: number) =>
      renders.push([
        useCount(orders, { lines: some({ sku: sold(), qty: gt(qty) }) }),
        useFindBy(orders, { lines: some({ sku: sold(), qty: gt(qty) }) })?.id,
      ]),
    { initialProps: 2 },
  )
  rerender(0)
  act(() => void products.update({ id: 'ice' }, { sold: true }))
  act(() => void orders.update({ id: 'a' }, { lines: [] }))
  expect(renders).toEqual([
    [0, undefined],
    [1, 'b'],
    [2, 'a'],
    [1, 'b'],
  ])
})

import { afterEach, describe, expect, test, vi } from 'vitest'
import { codec, LocalRecord, memoryStorage, oneOf } from '../index.js'
import { ids } from '../testing/storages.js'

const SIZE = 200
const range = (from: number) => Array.from({ length: SIZE }, (_, i) => from + i)

class Day {
  readonly number: number
  constructor(number: number) {
    this.number = number
  }
}
const encode = vi.fn((day: Day) => day.number)
const days = codec<Day, number>('Day', { matches: (value) => value instanceof Day, encode, decode: (n) => new Day(n) })

afterEach(() => void vi.restoreAllMocks())

describe.each<[string, (n: number) => unknown]>([
  ['Dates', (n) => new Date(n)],
  ['objects', (n) => ({ from: new Date(n) })],
  ['Sets', (n) => new Set([new Date(n)])],
  ['values of a codec', (n) => new Day(n)],
])('a long list of %s', (_, valueOf) => {
  test.each<[string, (query: any, list: unknown[]) => any, number[]]>([
    ['where', (query, day) => query.where({ day }), range(0).slice(SIZE / 2)],
    ['oneOf', (query, list) => query.where({ day: oneOf(list) }), range(0).slice(SIZE / 2)],
    ['not', (query, day) => query.not({ day }), range(0).slice(0, SIZE / 2)],
  ])('costs %s a few looks at each value', (_, refine, expected) => {
    const shifts = new LocalRecord<any>('shifts', { storage: memoryStorage(), codecs: [days] })
    shifts.createMany(range(0).map((id) => ({ id, day: valueOf(id) })))
    const list = range(SIZE / 2).map(valueOf)
    const spies = [encode.mockClear(), vi.spyOn(Date.prototype, 'valueOf'), vi.spyOn(Date.prototype, 'getTime')]
    const found = ids(refine(shifts.query(), list))
    const looks = spies.reduce((sum, spy) => sum + spy.mock.calls.length, 0)
    expect(found).toEqual(expected)
    // To compare each record with each value would take more than SIZE * SIZE.
    expect(looks).toBeGreaterThanOrEqual(SIZE)
    expect(looks).toBeLessThan(20 * SIZE)
  })
})

test('a list tells apart values that look alike', () => {
  const values = [7, '7', new Date(7), { n: 7 }, { n: '7' }, new Set([7]), 7n, new Day(7)]
  const shifts = new LocalRecord<any>('shifts', { storage: memoryStorage(), codecs: [days] })
  shifts.createMany(values.map((day, id) => ({ id, day })))
  expect(values.map((day) => ids(shifts.where({ day: [day, null] })))).toEqual(values.map((_, id) => [id]))
})

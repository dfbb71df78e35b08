import { describe, expect, test } from 'vitest'
import { ArgumentError, classCodec, LocalRecord, memoryStorage } from '../index.js'
import { staticTable } from '../static/index.js'
import { link } from '../testing/codecs.js'
import { caught } from '../testing/storages.js'

class Money {
  constructor(readonly pence: number) {}
}

class Secret {
  readonly #pence: number
  constructor(pence: number) {
    this.#pence = pence
  }
  static fromJSON(pence: number) {
    return new Secret(pence)
  }
  toJSON() {
    return this.#pence
  }
}

class Weight {
  constructor(readonly grams: number) {}
  valueOf() {
    return this.grams
  }
}

const codecs = [classCodec('Money', Money), classCodec('Secret', Secret), classCodec('Weight', Weight), link]

const rowsOf = (make: (amount: number) => unknown) =>
  [5, 90, 1].map((amount) => ({ id: amount, total: make(amount), tax: { due: make(amount) } }))

function billsOf(make: (amount: number) => unknown) {
  const bills = new LocalRecord<any>('bills', { storage: memoryStorage(), codecs })
  bills.createMany(rowsOf(make))
  return bills.query()
}

describe.each<[string, (amount: number) => unknown]>([
  ['instances stored by their fields', (amount) => new Money(amount)],
  ['instances stored through toJSON', (amount) => new Secret(amount)],
  ['values of a codec with no compare', (amount) => new URL(`https://example.com/${amount}`)],
])('%s have no order', (_, make) => {
  test.each<[string, (bills: any) => unknown]>([
    ['max', (bills) => bills.max('total')],
    ['min', (bills) => bills.min('total')],
    ['max of a path', (bills) => bills.max('tax.due')],
    ['max of a single record', (bills) => bills.where({ id: 90 }).max('total')],
    ['order', (bills) => bills.order('total').all()],
  ])('so %s is refused', (_, ask) => {
    const bills = billsOf(make)
    const error = caught(() => ask(bills))
    expect(error).toBeInstanceOf(ArgumentError)
    expect(error.message).toMatch(/codec.* compare/)
  })
})

test('max is refused for the instances of a static table, and of seeds', () => {
  const seed = staticTable('usual', { rent: { total: new Money(5) }, tax: { total: new Money(90) } })
  const bills = new LocalRecord<any>('bills', { storage: memoryStorage(), codecs, seed })
  for (const query of [seed.query(), bills.query()] as any[]) expect(() => query.max('total')).toThrow(ArgumentError)
})

test('instances with valueOf are ordered by it', () => {
  const bills = billsOf((amount) => new Weight(amount))
  expect([bills.min('total'), bills.max('total')]).toEqual([new Weight(1), new Weight(90)])
  expect(bills.order('total').pluck('id')).toEqual([1, 5, 90])
})

test('an instance whose valueOf gives null sorts as null does', () => {
  const bills = billsOf((amount) => new Weight(amount === 5 ? (null as any) : amount))
  expect([bills.order('total').pluck('id'), bills.max('total')]).toEqual([[1, 90, 5], new Weight(90)])
})

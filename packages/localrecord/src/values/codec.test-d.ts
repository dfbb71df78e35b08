import { Temporal } from '@js-temporal/polyfill'
import { Decimal } from 'decimal.js'
import { expectTypeOf, test } from 'vitest'
import { between, codec, gt, LocalRecord, lt } from '../index.js'

const day = codec<Temporal.PlainDate>('Day', {
  matches: (value) => value instanceof Temporal.PlainDate,
  encode: (value) => value.toString(),
  decode: (text) => Temporal.PlainDate.from(text),
  compare: (a, b) => Temporal.PlainDate.compare(a, b),
})
const bills = new LocalRecord<{ due: Temporal.PlainDate | null; total: Decimal; tags: string[] }>('a', {
  codecs: [day],
})
const today = Temporal.Now.plainDateISO()

test('decode takes what encode gives', () => {
  const matches = (value: unknown) => value instanceof Decimal
  codec<Decimal>('Decimal', { matches, encode: (value) => value.toString(), decode: (text) => new Decimal(text) })
  codec<Decimal, number>('Decimal', { matches, encode: (value) => value.toNumber(), decode: (n) => new Decimal(n + 0) })
  codec('Decimal', { matches, encode: (value: Decimal) => [value.toNumber()], decode: ([n]) => new Decimal(n!) })
  // @ts-expect-error it gives no Decimal
  codec<Decimal>('Decimal', { matches, encode: (value) => value.toString(), decode: (text) => text })
  // @ts-expect-error it is given a number
  codec<Decimal, number>('Decimal', { matches, encode: () => 1, decode: (text: string) => new Decimal(text) })
})

test('ranges, order, min and max', () => {
  const query = bills.query().where({ due: lt(today), total: between(new Decimal(1), new Decimal(2)) })
  expectTypeOf(query.order('due').min('due')).toEqualTypeOf<Temporal.PlainDate | null>()
  expectTypeOf(query.max('total')).toEqualTypeOf<Decimal | null>()
  // @ts-expect-error a Date is no PlainDate
  query.where({ due: gt(new Date()) })
  // @ts-expect-error a number is no Decimal
  query.where({ total: gt(1) })
  // @ts-expect-error arrays have no order
  query.where({ tags: gt(['a']) })
  // @ts-expect-error only numbers have a sum
  query.sum('total')
  // @ts-expect-error a path does not enter an instance
  query.pluck('due.year')
})

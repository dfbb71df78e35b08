import { DateTime } from 'luxon'
import { describe, expect, test } from 'vitest'
import { ArgumentError, codec, LocalRecord, memoryStorage, oneOf } from '../index.js'
import { staticTable } from '../static/index.js'

describe('a codec for values of a built-in kind', () => {
  const day = codec<Date>('Day', {
    matches: (value) => value instanceof Date,
    encode: (date) => date.toISOString().slice(0, 10),
    decode: (text) => new Date(text),
  })
  function shiftsOf() {
    const shifts = new LocalRecord<{ day: Date }>('shifts', { storage: memoryStorage(), codecs: [day] })
    shifts.createMany([
      { id: 'keep', day: new Date('2026-01-01') },
      { id: 'drop', day: new Date('2026-01-02') },
    ])
    return shifts
  }

  test('not with a list of Dates spares their records', () => {
    const gone = shiftsOf()
      .query()
      .not({ day: [new Date('2026-01-01')] })
      .destroyAll()
    expect(gone.map(({ id }) => id)).toEqual(['drop'])
  })

  test('where finds a Date', () => {
    expect(shiftsOf().count({ day: new Date('2026-01-01') })).toBe(1)
  })

  // As Dinero.js and currency libraries make them: an object literal with methods.
  const money = (pence: number) => ({ isMoney: true, getAmount: () => pence })
  type Money = ReturnType<typeof money>
  const moneyCodec = codec<Money, number>('Money', {
    matches: (value) => !!(value as Money).isMoney,
    encode: (value) => value.getAmount(),
    decode: money,
  })

  test('where finds an object literal that has methods', () => {
    const bills = new LocalRecord<{ total: Money }>('bills', { storage: memoryStorage(), codecs: [moneyCodec] })
    bills.createMany([{ total: money(5) }, { total: money(9) }])
    expect(bills.count({ total: money(5) })).toBe(1)
    expect(bills.count({ total: oneOf([money(9)]) })).toBe(1)
  })
})

describe('two codecs for one class', () => {
  const matches = (value: unknown) => DateTime.isDateTime(value)
  const utc = (text: string) => DateTime.fromISO(text, { zone: 'utc' })
  codec<DateTime>('Instant', { matches, encode: (value) => value.toISO()!, decode: utc })
  const day = codec<DateTime>('LuxonDay', { matches, encode: (value) => value.toISODate()!, decode: utc })

  test("a static table is searched by a record's value", () => {
    const HOLIDAYS = staticTable('holidays', { newYear: { day: utc('2026-01-01') } })
    const bookings = new LocalRecord<{ day: DateTime }>('bookings', { storage: memoryStorage(), codecs: [day] })
    const booking = bookings.create({ day: utc('2026-01-01') }).orThrow()
    expect(HOLIDAYS.findBy({ day: booking.day })?.id).toBe('newYear')
  })

  test("not with a list spares the records whose model's getter gives one of them", () => {
    class Stay {
      constructor(
        public from: DateTime,
        public nights: number,
      ) {}
      get until(): DateTime {
        return this.from.plus({ days: this.nights })
      }
    }
    const stays = new LocalRecord('stays', { storage: memoryStorage(), model: Stay, codecs: [day] })
    stays.create({ from: utc('2026-01-01'), nights: 2 })('keep')
    expect(stays.count({ until: utc('2026-01-03') })).toBe(1)
    expect(
      stays
        .query()
        .not({ until: [utc('2026-01-03')] })
        .destroyAll(),
    ).toEqual([])
  })
})

test("a RegExp is still refused when another collection's codec stores them", () => {
  codec<RegExp>('RegExp', {
    matches: (value) => value instanceof RegExp,
    encode: ({ source }) => source,
    decode: RegExp,
  })
  const notes = new LocalRecord('notes', { storage: memoryStorage() })
  notes.createMany([{ title: 'keep me' }, { title: 'drop me' }])
  expect(() => notes.query().not({ title: /^keep/ }).destroyAll()).toThrow(ArgumentError)
  expect(notes.count()).toBe(2)
})

test('a plain object under a codec is found after it has cached something in itself', () => {
  const spanOf = (days: number) => ({ isSpan: true, days, cache: {} as Record<string, unknown> })
  const span = codec<ReturnType<typeof spanOf>, number>('span', {
    matches: (value: any) => value.isSpan === true,
    encode: ({ days }) => days,
    decode: spanOf,
  })
  const trips = new LocalRecord<any>('trips', { storage: memoryStorage(), codecs: [span] })
  for (const { length } of trips.createMany([1, 2].map((id) => ({ id, length: spanOf(id) }))))
    length.cache.hours = length.hours = length.days * 24
  const found = [trips.where({ length: spanOf(1) }), trips.where({ length: [spanOf(1)] })]
  expect([
    ...found,
    trips
      .query()
      .not({ length: [spanOf(2)] })
      .all(),
  ]).toEqual(Array(3).fill([trips.find(1)]))
})

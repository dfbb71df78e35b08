import { DateTime } from 'luxon'
import { describe, expect, test } from 'vitest'
import { codec, type CollectionOptions, contains, LocalRecord, oneOf } from '../index.js'
import { staticTable } from '../static/index.js'
import { webDisk } from '../testing/disks.js'
import { ids } from '../testing/storages.js'

const matches = (value: unknown) => DateTime.isDateTime(value)
const decode = (text: string) => DateTime.fromISO(text, { zone: 'utc' })

const moment = codec<DateTime>('Moment', { matches, decode, encode: (value) => value.toISO()! })
const date = codec<DateTime>('Date', { matches, decode, encode: (value) => value.toISODate()! })
const millis = codec<DateTime, number>('Millis', {
  matches,
  encode: (value) => value.toMillis(),
  decode: (time) => DateTime.fromMillis(time, { zone: 'utc' }),
})

const may = (day: number, hour = 0) => DateTime.utc(2024, 5, day, hour)
const visit = (day: number) => ({ day: may(day), stay: { from: may(day) }, days: [may(day)] })

function setUp(options: CollectionOptions<any>) {
  const disk = webDisk()
  new LocalRecord<any>('visits', { storage: disk.storage, codecs: options.codecs }).createMany([
    { id: 'first', ...visit(1) },
    { id: 'second', ...visit(2) },
  ])
  return new LocalRecord<any>('visits', { storage: disk.reopened(), ...options })
}

// `alike` gives a value that the listed codec alone takes for midnight on that day.
describe.each([
  ['second', date, (day: number) => may(day, 9)],
  ['last', millis, (day: number) => may(day).setZone('UTC-5')],
])('where three codecs match a class, and the collection lists the %s', (_, listed, alike) => {
  const codecs = [listed]

  test.each<[string, any]>([
    ['a value', { day: alike(1) }],
    ['a list of values', { day: [alike(1), alike(9)] }],
    ['oneOf', { day: oneOf([alike(1), alike(9)]) }],
    ['a path', { 'stay.from': alike(1) }],
    ['a value inside an object', { stay: { from: alike(1) } }],
    ['contains', { days: contains(alike(1)) }],
  ])('where and not take %s', (_, conditions) => {
    const visits = setUp({ codecs })
    expect(ids(visits.query().where(conditions).all())).toEqual(['first'])
    expect(ids(visits.query().not(conditions).all())).toEqual(['second'])
  })

  test('a seed is found', () => {
    const visits = setUp({ codecs, seed: staticTable('usual', { third: visit(3) }) })
    expect(
      ids(
        visits
          .query()
          .where({ day: alike(3) })
          .all(),
      ),
    ).toEqual(['third'])
  })

  test('findOrCreateBy finds the record', () => {
    const visits = setUp({ codecs })
    expect(visits.findOrCreateBy({ day: alike(2) }, {}).id).toBe('second')
  })

  test('unique refuses an equal value alone', () => {
    const visits = setUp({ codecs, unique: ['day'] })
    expect([1, 3].map((day) => visits.create({ day: alike(day) }).isValid())).toEqual([false, true])
  })
})

test.each([
  ['ignores', date, ['first']],
  ['stores', moment, []],
])('a codec that %s the hour compares that way', (_, listed, found) => {
  const visits = setUp({ codecs: [listed] })
  const morning = may(1, 9)
  expect(ids(visits.query().where({ day: morning }).all())).toEqual(found)
  expect(visits.update({ id: 'first' }, { day: morning }).day.hour).toBe(found.length ? 0 : 9)
})

test('a value from a collection with another codec is found', () => {
  const { day } = setUp({ codecs: [millis] }).get('second')
  expect(
    ids(
      setUp({ codecs: [date] })
        .query()
        .where({ day })
        .all(),
    ),
  ).toEqual(['second'])
})

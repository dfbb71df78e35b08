// A file of its own, as no codec may have been made before the table.
import { DateTime } from 'luxon'
import { expect, test } from 'vitest'
import { codec, LocalRecord, memoryStorage } from '../index.js'
import { staticTable } from '../static/index.js'

test('a value in a seed that is defined before its codec is not frozen, and still works', () => {
  const due = DateTime.utc(2024, 2, 28)
  const seed = staticTable('usual', { rent: { due } })
  const moment = codec<DateTime>('Moment', {
    matches: (value) => DateTime.isDateTime(value),
    encode: (value) => value.toISO()!,
    decode: (text) => DateTime.fromISO(text, { setZone: true }),
  })
  const bills = new LocalRecord<any>('bills', { storage: memoryStorage(), seed, codecs: [moment] })
  expect(bills.get('rent').due.weekNumber).toBe(9)
  expect([Object.isFrozen(due), Object.isFrozen(due.zone)]).toEqual([false, false])
  expect(due.weekNumber).toBe(9)
})

// A file of its own, as no other test's codec may have been made.
import { DateTime } from 'luxon'
import { expect, test } from 'vitest'
import { codec, LocalRecord, memoryStorage } from '../index.js'
import { staticTable } from '../static/index.js'

test('a static table freezes instances in place, but not those of a codec that was made before it', () => {
  const early = new URL('https://example.com')
  staticTable('links', { home: { early } })
  const moment = codec<DateTime>('Moment', {
    matches: (value) => DateTime.isDateTime(value),
    encode: (value) => value.toISO()!,
    decode: (text) => DateTime.fromISO(text, { setZone: true }),
  })
  const due = DateTime.utc(2024, 2, 28)
  const seed = staticTable('usual', { rent: { due } })
  const bills = new LocalRecord<any>('bills', { storage: memoryStorage(), seed, codecs: [moment] })
  expect([early, due, due.zone].map(Object.isFrozen)).toEqual([true, false, false])
  expect([bills.get('rent').due.weekNumber, due.weekNumber]).toEqual([9, 9])
})

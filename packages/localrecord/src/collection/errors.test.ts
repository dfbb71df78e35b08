import { afterEach, expect, test, vi } from 'vitest'
import { LocalRecord, memoryStorage, transaction } from '../index.js'
import { ids, reopen, storageWith } from '../testing/storages.js'

const torn = () => storageWith({ 'lr:birds:torn': '{' })

afterEach(() => void vi.restoreAllMocks())

test('damage found in a transaction is reported after it, so what onError writes is not undone', () => {
  const storage = torn()
  const log = new LocalRecord('log', { storage })
  const birds = new LocalRecord('birds', { storage, onError: () => log.create({})('noted') })
  expect(() => transaction(() => [birds.all(), birds.destroy({ id: 'none' })])).toThrow(/"none"/)
  expect(ids(log.all())).toEqual(['noted'])
})

test('damage found by a live query is reported after the read, which may be part of a render', async () => {
  const onError = vi.fn()
  const birds = new LocalRecord('birds', { storage: torn(), onError })
  expect([birds.query().live().current(), onError.mock.calls]).toEqual([[], []])
  await Promise.resolve()
  expect(onError.mock.calls).toMatchObject([[{ name: 'DamagedRecordError' }]])
})

test('an onError that throws harms no read, and its error reaches the console', () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  const onError = () => {
    throw new Error('Handler')
  }
  expect(new LocalRecord('birds', { storage: torn(), onError }).all()).toEqual([])
  expect(logged.mock.calls).toEqual([[new Error('Handler')]])
})

test.each([
  ['{"$Date":null}', '$Date is out of place'],
  ['{"ring":{"$:Ring":1}}', 'no codec reads $:Ring'],
  ['{"name":"wren"}', 'migration 1 must return an object or null'],
])('the report on %s names the cause', (fields, cause) => {
  const onError = vi.fn()
  const storage = storageWith({ 'lr:birds:a': `[1,0,"1",${fields}]` })
  expect(new LocalRecord('birds', { storage, onError, migrations: [(() => {}) as any] }).all()).toEqual([])
  expect(onError.mock.calls).toMatchObject([[{ message: expect.stringContaining(cause) }]])
})

test('discardDamaged goes by what is stored now', () => {
  const disk = torn()
  const birds = new LocalRecord('birds', { storage: reopen(disk), onError: vi.fn() })
  expect(birds.damaged()).toHaveLength(1)
  const other = new LocalRecord('birds', { storage: disk, onError: vi.fn() })
  other.discardDamaged('torn')
  other.create({ name: 'wren' })('torn')
  expect(() => birds.discardDamaged('torn')).toThrow(/not damaged/)
  expect(other.all()).toEqual([{ id: 'torn', name: 'wren' }])
})

test('attributes that no record has are named as such', () => {
  const birds = new LocalRecord('birds', { storage: memoryStorage() })
  expect(() => birds.destroy({ name: 'wren' })).toThrow(/no record has these attributes/)
})

test('an id that a damaged record holds is named as such, as find shows nothing there', () => {
  const birds = new LocalRecord('birds', { storage: torn(), onError: vi.fn() })
  expect(() => birds.upsert({ id: 'torn' })).toThrow(/"torn" is taken by a damaged record/)
})

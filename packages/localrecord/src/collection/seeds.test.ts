import { expect, test } from 'vitest'
import { z } from 'zod'
import { LocalRecord, memoryStorage } from '../index.js'
import { staticRecords, staticTable } from '../static/index.js'
import { dump, ids, reopen } from '../testing/storages.js'

const first = staticTable('herbs', { mint: { sun: 1 }, sage: { sun: 2 }, dill: { sun: 3 } })
const second = staticTable('herbs', { rue: { sun: 0 }, mint: { sun: 11 }, sage: { sun: 12 }, dill: { sun: 13 } })

test('a first visit writes nothing', () => {
  const storage = memoryStorage()
  expect(ids(new LocalRecord('herbs', { storage, seed: first }).all())).toEqual(['mint', 'sage', 'dill'])
  expect(dump(storage)).toEqual({})
})

test('a later release reaches the rows that the user has not changed', () => {
  const storage = memoryStorage()
  const herbs = new LocalRecord('herbs', { storage, seed: first })
  herbs.create({ sun: 9 })('mine')
  herbs.update({ id: 'mint' }, { sun: 5 })
  herbs.destroy({ id: 'sage' })
  expect(new LocalRecord('herbs', { storage: reopen(storage), seed: second }).all()).toEqual([
    { id: 'rue', sun: 0 },
    { id: 'mint', sun: 5 },
    { id: 'dill', sun: 13 },
    { id: 'mine', sun: 9 },
  ])
  expect(ids(new LocalRecord('herbs', { storage: reopen(storage) }).all())).toEqual(['mint', 'mine'])
})

test('seeds hold their ids, and count as copies and for uniqueness', () => {
  const herbs = new LocalRecord('herbs', { storage: memoryStorage(), seed: first, unique: ['sun'] })
  const save = herbs.create({ sun: 1 })
  expect(save('sage')).toBe(false)
  expect(save.errors.map(({ code }) => code)).toEqual(['id_taken', 'duplicate', 'not_unique'])
})

test('seeds pass through defaults and the schema, and a bad one is named', () => {
  const storage = memoryStorage()
  const schema = z.object({
    sun: z.number().transform((n) => n * 2),
    wet: z.boolean(),
    tall: z.boolean().default(true),
  })
  const herbs = new LocalRecord('herbs', { storage, seed: first as any, schema, defaults: { wet: false } })
  expect(herbs.update({ id: 'sage' }, { wet: true })).toEqual({ id: 'sage', sun: 4, wet: true, tall: true })
  const strict = new LocalRecord('other', { storage, seed: first, schema: z.object({ sun: z.number().max(2) }) })
  expect(() => strict.all()).toThrow(/other.*seed "dill".*sun/)
})

test('with no storage at all, reads give the seeds and writes say why', () => {
  const herbs = new LocalRecord('herbs', { seed: first })
  expect(herbs.where({ sun: 2 })).toEqual([{ id: 'sage', sun: 2 }])
  expect(herbs.find('dill')?.sun).toBe(3)
  expect(herbs.create({ sun: 7 }).isValid()).toBe(true)
  for (const write of [
    () => herbs.create({ sun: 7 })(),
    () => herbs.destroy({ id: 'mint' }),
    () => herbs.reset(),
    () => herbs.destroyAll(),
  ]) {
    expect(write).toThrow(
      expect.objectContaining({
        name: 'StorageUnavailableError',
        message: expect.stringMatching(/herbs.*isStorageAvailable/),
      }),
    )
  }
})

test('a seed table that is not locked yet is not taken for an empty one', () => {
  const seed = staticRecords<any>('Herb')
  seed.define('mint', () => ({}))
  const herbs = new LocalRecord('herbs', { storage: memoryStorage(), seed })
  expect(() => herbs.all()).toThrow(/before its lock/)
  seed.lock()
  expect(ids(herbs.all())).toEqual(['mint'])
})

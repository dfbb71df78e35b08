import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { type CollectionOptions, LocalRecord, repair, ValidationError } from '../index.js'
import { DISKS, webDisk } from '../testing/disks.js'
import { caught } from '../testing/storages.js'

const required = z.object({ volume: z.number() })
const defaulted = z.object({ volume: z.number().default(5) })

function damaged(attributes: object, options: CollectionOptions<any>, disk = webDisk()) {
  new LocalRecord<any>('settings', { storage: disk.storage }).create(attributes).orThrow('a')
  const settings = new LocalRecord<any>('settings', { storage: disk.storage, onError() {}, ...options })
  expect(settings.damaged()).toMatchObject([{ id: 'a', reason: 'invalid' }])
  const migrations = options.migrations?.map(() => (old: object) => old)
  return { settings, onDisk: () => new LocalRecord<any>('settings', { storage: disk.reopened(), migrations }).all() }
}

function fail(): never {
  throw new Error('Cannot migrate')
}

describe.each(DISKS)('a repair that returns no attributes, on %s', (_, makeDisk) => {
  describe.each<[string, CollectionOptions<any>]>([
    ['a default of Zod', { schema: defaulted }],
    ['a default of Valibot', { schema: v.object({ volume: v.optional(v.number(), 5) }) }],
    ['a default of ArkType', { schema: type({ volume: 'number = 5' }) }],
    ['defaults', { schema: required, defaults: { volume: 5 } }],
    ['beforeSave', { schema: required, beforeSave: (record) => ({ volume: 5, ...record }) }],
  ])('stores what it gets from %s', (_, options) => {
    test.each([
      ['the schema', undefined],
      ['a migration', [fail]],
    ])('where %s has refused the record', (_, migrations) => {
      const { settings, onDisk } = damaged({ volume: 'loud' }, { ...options, migrations }, makeDisk())
      expect(repair(settings, 'a', () => ({}))).toEqual({ id: 'a', volume: 5 })
      expect([settings.damaged(), onDisk()]).toEqual([[], [{ id: 'a', volume: 5 }]])
    })
  })
})

test('a repair that returns what is stored still goes through beforeSave', () => {
  const beforeSave = (record: any) => ({ ...record, volume: Number(record.volume) })
  const { settings, onDisk } = damaged({ volume: '7' }, { schema: required, beforeSave })
  repair(settings, 'a', (attributes) => attributes)
  expect(onDisk()).toEqual([{ id: 'a', volume: 7 }])
})

test('a repair that leaves a field missing throws that issue, and not the old one', () => {
  const { settings } = damaged({ volume: 'loud' }, { schema: required, migrations: [fail] })
  const error = caught(() => repair(settings, 'a', () => ({})))
  expect(error).toBeInstanceOf(ValidationError)
  expect(error.errors).toMatchObject([{ path: ['volume'] }])
  expect(settings.damaged()).toHaveLength(1)
})

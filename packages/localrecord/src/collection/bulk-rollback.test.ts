import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { type CollectionOptions, LocalRecord, memoryStorage, type WebStorage } from '../index.js'
import { staticTable } from '../static/index.js'
import { caught, ids, reopen } from '../testing/storages.js'

function open(options: CollectionOptions<any> = {}, storage = memoryStorage()) {
  return new LocalRecord<any>('things', { storage, ...options })
}

describe('a refused createMany, as the first use of a collection', () => {
  const schema = z.object({ email: z.email() })
  const rows = [
    { id: 'ann', email: 'no address' },
    { id: 'bob', email: 'bob@example.com' },
  ]

  function afterRefusal() {
    const storage = memoryStorage()
    open({ schema }, storage).create({ email: 'ann@example.com' })('ann')
    const users = open({ schema, unique: ['email'] }, reopen(storage))
    expect(caught(() => users.createMany(rows)).name).toBe('ValidationError')
    return users
  }

  test('leaves a stored record that has the id of a bad row', () => {
    expect(ids(afterRefusal().all())).toEqual(['ann'])
  })

  test('leaves that record’s unique value taken', () => {
    expect(afterRefusal().create({ email: 'ann@example.com' })()).toBe(false)
  })

  test('leaves a seed that has the id of a bad row', () => {
    const users = open({ schema, seed: staticTable('users', { ann: { email: 'ann@example.com' } }) })
    caught(() => users.createMany(rows))
    expect(ids(users.all())).toEqual(['ann'])
  })
})

test.each<[string, (storage: WebStorage) => unknown]>([
  ['a destroyed seed', (storage) => storage.setItem('lr:things:a', '[1]')],
  ['a damaged record', (storage) => open({}, storage).upsert({ id: 'a', n: -1 })],
])('a row that refers to a bad row with the id of %s is not listed', (_, prepare) => {
  const storage = memoryStorage()
  prepare(storage)
  const schema = z.object({ n: z.number().nonnegative().default(0), afterId: z.string().optional() })
  const seed = staticTable('starters', { a: {} })
  const things: LocalRecord<any> = open(
    { schema, seed, references: { afterId: { to: () => things } }, onError() {} },
    storage,
  )
  const { errors } = caught(() =>
    things.putMany([
      { id: 'a', n: -2 },
      { id: 'b', afterId: 'a' },
    ]),
  )
  expect(errors.map(({ path }: any) => path)).toEqual([[0, 'n']])
})

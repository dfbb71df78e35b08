import { expect, test } from 'vitest'
import { ArgumentError, LocalRecord, memoryStorage } from '../index.js'
import { caught, dump, reopen } from '../testing/storages.js'

function custom(alter: (storage: any) => unknown) {
  const disk = memoryStorage()
  const storage = reopen(disk)
  alter(storage)
  return { disk, storage }
}

test.each([[['key', 'length']], [['key']], [['length']], [['setItem']], [['removeItem']]])(
  'a storage with no %j is refused, and the message names what it lacks',
  (missing) => {
    const { storage } = custom((own) => missing.forEach((name) => delete own[name]))
    const error = caught(() => new LocalRecord('notes', { storage }))
    expect(error).toBeInstanceOf(ArgumentError)
    for (const name of missing) expect(error.message).toMatch(new RegExp(`\\b${name}\\b`))
  },
)

const wrappers = {
  'async functions':
    (call: Function) =>
    async (...args: unknown[]) =>
      call(...args),
  'plain functions that return promises':
    (call: Function) =>
    (...args: unknown[]) =>
      Promise.resolve().then(() => call(...args)),
}

test.each(Object.entries(wrappers))('a storage of %s is refused before anything is written', async (_, wrap) => {
  const { disk, storage } = custom((own) => {
    for (const name of ['key', 'getItem', 'setItem', 'removeItem', 'clear']) own[name] = wrap(own[name])
  })
  const error = caught(() => new LocalRecord('notes', { storage, onError() {} }).create({ n: 1 }).orThrow('a'))
  await Promise.resolve()
  expect(error.message).toMatch(/sync|promise/i)
  expect(dump(disk)).toEqual({})
})

test.each(['setItem', 'removeItem'])('a storage whose %s alone is async is refused', (name) => {
  const { storage } = custom((own) => (own[name] = wrappers['async functions'](own[name])))
  expect(() => new LocalRecord('notes', { storage }).create({ n: 1 }).orThrow('a')).toThrow(/sync|promise/i)
})

test('a storage that inherits its members is taken, and is not read until it is used', () => {
  const disk = memoryStorage()
  const calls: string[] = []
  const storage = Object.create(reopen(disk, (method, call) => (calls.push(method), call())))
  const notes = new LocalRecord('notes', { storage })
  expect(calls).toEqual([])
  notes.create({ n: 1 }).orThrow('a')
  expect(new LocalRecord('notes', { storage: disk }).all()).toEqual([{ id: 'a', n: 1 }])
})

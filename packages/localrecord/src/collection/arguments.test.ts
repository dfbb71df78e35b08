import { expect, test } from 'vitest'
import {
  ArgumentError,
  classCodec,
  clearNamespace,
  exportData,
  gt,
  LocalRecord,
  memoryStorage,
  transaction,
} from '../index.js'
import { dump } from '../testing/storages.js'

test.each<[string, (birds: any) => unknown]>([
  ['pass a name and options', () => new LocalRecord({ namespace: 'aviary' } as any)],
  ['pass a name and options', () => new LocalRecord('birds', 'aviary' as any)],
  ['createMany takes an array', (birds) => birds.createMany({ name: 'rook' })],
  ['findOrCreateBy takes objects of plain values', (birds) => birds.findOrCreateBy({ seen: gt(0) })],
  ['findOrCreateBy takes objects of plain values', (birds) => birds.findOrCreateBy({ seen: 2 }, 'rook')],
  ['changes must be an object', (birds) => birds.query().where({ seen: 9 }).updateAll('seen')],
  ['subscribe takes a function', (birds) => birds.subscribe()],
  ['pass a synchronous function', () => transaction(undefined as any)],
  ['name the namespace', (birds) => clearNamespace(birds, birds.options.storage)],
  ['pass a collection or a static table', (birds) => exportData([birds.name])],
  ['pass a name and a class', () => classCodec(Date as any, undefined as any)],
])('a wrong argument changes nothing, and is told "%s" (%#)', (message, act) => {
  const storage = memoryStorage()
  const birds = new LocalRecord('birds', { storage })
  birds.create({ name: 'wren', seen: 1 })()
  const before = dump(storage)
  expect(() => act(birds)).toThrow(message)
  expect(() => act(birds)).toThrow(ArgumentError)
  expect(dump(storage)).toEqual(before)
})

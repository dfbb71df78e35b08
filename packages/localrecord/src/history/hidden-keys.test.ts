import { expect, test } from 'vitest'
import { z } from 'zod'
import { exportData, importData, LocalRecord, memoryStorage, transaction, undoHistory } from '../index.js'
import { staticTable } from '../static/index.js'

const schema = z.object({ n: z.number().nonnegative().default(0), afterId: z.string().nullable().default(null) })
const seed = staticTable('starters', { s: {} })
function open(storage = memoryStorage()) {
  const cards: LocalRecord<any> = new LocalRecord<any>('cards', {
    storage,
    schema,
    seed,
    references: { afterId: { to: () => cards } },
    onError: () => {},
  })
  return cards
}

test('a commit that changes only the padding of a marker is no step', () => {
  const storage = memoryStorage()
  // As it is written while a dead page's journal covers the key.
  storage.setItem('lr:cards:s', '[1] ')
  const cards = open(storage)
  const history = undoHistory([cards])
  transaction(() => cards.destroy(cards.create({}).orThrow('s')))
  expect(history.canUndo).toBe(false)
})

test('undoing an import that brought a damaged seed shows the seed again', () => {
  const there = memoryStorage()
  new LocalRecord('cards', { storage: there, seed }).upsert({ id: 's', n: -1 })
  const backup = exportData([open(there)])
  const cards = open()
  const history = undoHistory([cards])
  importData([cards], backup)
  expect(cards.find('s')).toBe(null)
  history.undo()
  expect(cards.find('s')).toEqual({ id: 's', n: 0, afterId: null })
})

test('a history undoes through the collection that it was given, not through the last instance', () => {
  const there = open()
  there.destroy({ id: 's' })
  const storage = memoryStorage()
  const cards = open(storage)
  const history = undoHistory([cards])
  cards.count()
  // An instance that takes every record of today's for damaged.
  const other = new LocalRecord('cards', { storage, schema: z.object({ title: z.string() }), onError: () => {} })
  other.count()
  importData([cards], exportData([there]))
  cards.create({ n: 1 }).orThrow('s')
  cards.update({ id: 's' }, { n: 2 })
  history.undo()
  expect([cards.find('s')?.n, other.count()]).toEqual([1, 0])
})

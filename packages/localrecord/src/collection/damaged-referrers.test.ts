import { describe, expect, test } from 'vitest'
import * as Y from 'yjs'
import { z } from 'zod'
import {
  type CollectionOptions,
  exportData,
  importData,
  LocalRecord,
  memoryStorage,
  type RecordStorage,
  type Reference,
  RestrictedError,
} from '../index.js'
import { caught, ids, reopen } from '../testing/storages.js'
import { yjsStorage } from '../entries/yjs.js'

/** Each fills a storage, and gives what another page then opens. */
const stores: Record<string, (fill: (storage: RecordStorage) => void) => RecordStorage> = {
  'Web Storage'(fill) {
    const disk = memoryStorage()
    fill(disk)
    return reopen(disk)
  },
  Yjs(fill) {
    const [theirs, ours] = [new Y.Doc(), new Y.Doc()]
    fill(yjsStorage(theirs))
    Y.applyUpdate(ours, Y.encodeStateAsUpdate(theirs))
    return yjsStorage(ours)
  },
}

const damages: [string, CollectionOptions<any>, CollectionOptions<any>][] = [
  ['newer', { migrations: [(old) => old] }, {}],
  ['invalid', {}, { schema: z.looseObject({ title: z.string() }) }],
]

describe.each(Object.entries(stores))('on %s', (_, store) => {
  describe.each(damages)('a record that is damaged as %s', (reason, writer, reader) => {
    function open(task: object, onDestroy?: Reference['onDestroy']) {
      const storage = store((storage) => {
        new LocalRecord<any>('lists', { storage }).createMany(['home', 'work', 7].map((id) => ({ id, name: id })))
        new LocalRecord<any>('tasks', { storage, ...writer }).create({ title: 0, ...task }).orThrow('held')
      })
      const lists = new LocalRecord<any>('lists', { storage })
      const references = { listId: onDestroy ? { to: lists, onDestroy } : { to: lists } }
      const tasks = new LocalRecord<any>('tasks', { storage, references, onError() {}, ...reader })
      return { lists, tasks }
    }

    test.each([
      ['home', 'home'],
      [['work', 'home'], 'home'],
      [7, 7],
      ['7', 7],
    ])('restricts the destroy of what it holds as %j', (listId, id) => {
      const { lists, tasks } = open({ listId })
      const error = caught(() => lists.destroy({ id }))
      expect(error).toBeInstanceOf(RestrictedError)
      expect(error.message).toContain('"held"')
      expect([lists.count(), tasks.damaged()]).toMatchObject([3, [{ id: 'held', reason }]])
    })

    test('restricts destroyAll and a replacing import', () => {
      const { lists } = open({ listId: 'home' }, 'restrict')
      const empty = exportData([new LocalRecord('lists', { storage: memoryStorage() })])
      expect(() => lists.destroyAll()).toThrow(RestrictedError)
      expect(() => importData([lists], empty, { mode: 'replace' })).toThrow(RestrictedError)
      expect(lists.count()).toBe(3)
    })

    test('does not restrict an import that replaces it too, or that keeps what it holds', () => {
      const { lists, tasks } = open({ listId: 'home' })
      expect(importData([lists], exportData([lists]), { mode: 'replace' })).toBe(3)
      const storage = memoryStorage()
      const empty = exportData(['lists', 'tasks'].map((name) => new LocalRecord(name, { storage })))
      importData([lists, tasks], empty, { mode: 'replace' })
      expect([lists.all(), tasks.damaged()]).toEqual([[], []])
    })

    test('restricts only the id in its reference field, and only until it is discarded', () => {
      const { lists, tasks } = open({ listId: 'home', note: 'work', nested: { listId: 'work' } })
      lists.destroy({ id: 'work' })
      expect(() => lists.destroy({ id: 'home' })).toThrow(RestrictedError)
      tasks.discardDamaged('held')
      lists.destroy({ id: 'home' })
      expect(ids(lists.all())).toEqual([7])
    })

    test.each(['cascade', 'nullify'] as const)('is left untouched by %s', (onDestroy) => {
      const { lists, tasks } = open({ listId: 'home' }, onDestroy)
      const before = tasks.damaged()
      lists.destroy({ id: 'home' })
      expect(before).toMatchObject([{ id: 'held', reason }])
      expect([ids(lists.all()), tasks.damaged()]).toEqual([['work', 7], before])
    })
  })
})

test('a damaged record restricts a destroy that reaches its parent by a cascade', () => {
  const storage = memoryStorage()
  const users = new LocalRecord<any>('users', { storage })
  const lists = new LocalRecord<any>('lists', { storage, references: { userId: { to: users, onDestroy: 'cascade' } } })
  users.create({}).orThrow('ann')
  lists.create({ userId: 'ann' }).orThrow('home')
  new LocalRecord<any>('tasks', { storage, migrations: [(old) => old] }).create({ listId: 'home' }).orThrow()
  const tasks = new LocalRecord<any>('tasks', { storage, onError() {}, references: { listId: { to: lists } } })
  expect(() => users.destroy({ id: 'ann' })).toThrow(RestrictedError)
  expect([users.count(), lists.count(), tasks.damaged().length]).toEqual([1, 1, 1])
})

test('text that is no record restricts nothing', () => {
  const storage = memoryStorage()
  storage.setItem('lr:tasks:torn', '{"cut')
  const lists = new LocalRecord<any>('lists', { storage })
  const tasks = new LocalRecord<any>('tasks', { storage, onError() {}, references: { listId: { to: lists } } })
  lists.destroy(lists.create({}).orThrow('home'))
  expect([lists.all(), ids(tasks.damaged())]).toEqual([[], ['torn']])
})

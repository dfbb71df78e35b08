// What every implementation of the store must do, seen through collections.
import { describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { z } from 'zod'
import {
  clearNamespace,
  type CollectionOptions,
  exportData,
  importData,
  isStorageAvailable,
  LocalRecord,
  memoryStorage,
  type RecordStorage,
  storageUsage,
  transaction,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { Site } from '../testing/site.js'
import { ids, reopen } from '../testing/storages.js'
import { yjsStorage } from '../entries/yjs.js'

interface Subject {
  readonly storage: RecordStorage
  /** What a page that opens now would get. */
  reopened(): Promise<Subject>
  /** Puts a text where a record of `maps` belongs. */
  plant(id: string, text: string): void
  size(): number
}

function web(storage = memoryStorage()): Subject {
  return {
    storage,
    reopened: async () => web(reopen(storage)),
    plant: (id, text) => storage.setItem(`lr:maps:${id}`, text),
    size: () => storage.length,
  }
}

function inDocument(doc: Y.Doc): Pick<Subject, 'plant' | 'size'> {
  return {
    plant: (id, text) => doc.getMap('lr:maps:').set(`${id}:5:${text[3] === '2' ? 2 : 0}`, text),
    size: () => [...doc.share.keys()].reduce((sum, name) => sum + doc.getMap(name).size, 0),
  }
}

function yjs(update?: Uint8Array): Subject {
  const doc = new Y.Doc()
  if (update) Y.applyUpdate(doc, update)
  return { ...inDocument(doc), storage: yjsStorage(doc), reopened: async () => yjs(Y.encodeStateAsUpdate(doc)) }
}

async function indexedDb(from: 'log' | 'database', site = new Site()): Promise<Subject> {
  const { storage } = await site.open()
  async function reopened() {
    if (from === 'database') await storage.flush()
    return indexedDb(from, site)
  }
  return { ...inDocument(storage.doc), storage, reopened }
}

async function large(from: 'log' | 'database', site = new Site()): Promise<Subject> {
  const { storage } = await site.openLarge()
  const bare = (name: string, namespace = 'lr') => [new LocalRecord(name, { storage, namespace, onError() {} })]
  return {
    storage,
    async reopened() {
      if (from === 'database') await storage.flush()
      return large(from, site)
    },
    plant(id, text) {
      const collections = [{ name: 'maps', migrations: 0, records: [], destroyed: [], damaged: [{ id, text }] }]
      importData(bare('maps'), JSON.stringify({ format: 'localrecord', version: 1, collections }))
    },
    size: () =>
      storageUsage(storage).collections.flatMap(({ name, namespace }) => {
        const [{ records, destroyed, damaged }] = JSON.parse(exportData(bare(name, namespace))).collections
        return [...records, ...destroyed, ...damaged]
      }).length,
  }
}

const open = ({ storage }: Subject, options: CollectionOptions<any> = {}, name = 'maps') =>
  new LocalRecord<any>(name, { storage, ...options })
const seed = staticTable('maps', { coast: { scale: 25 }, moor: { scale: 50 }, town: { scale: 10 } })

describe.each([
  ['Web Storage', async () => web()],
  ['Yjs', async () => yjs()],
  ['IndexedDB, reopened at once', () => indexedDb('log')],
  ['IndexedDB, reopened after a flush', () => indexedDb('database')],
  ['largeStorage, reopened at once', () => large('log')],
  ['largeStorage, reopened after a flush', () => large('database')],
])('%s', (_, make) => {
  test('keeps values, ids and odd keys, through create and update', async () => {
    const subject = await make()
    const values = {
      at: new Date(1),
      big: 2n,
      none: undefined,
      zero: -0,
      set: new Set([NaN]),
      bytes: Uint8Array.of(9),
      $tag: { $Date: 1 },
      'a:b%': '\uD800',
    }
    const maps = open(subject)
    maps.createMany([
      { id: 7, ...values },
      { id: 'x:0:y\uD800', n: 1 },
      { id: '', n: 2 },
      { id: 'x', n: 3 },
    ])
    maps.createProperty({ id: 'x' }, values)
    expect(open(await subject.reopened()).all()).toStrictEqual([
      { id: 7, ...values },
      { id: 'x:0:y\uD800', n: 1 },
      { id: '', n: 2 },
      { id: 'x', n: 3, ...values },
    ])
    expect(isStorageAvailable(subject.storage)).toBe(true)
  })

  test('keeps creation order, where a reused id starts afresh at the end', async () => {
    const subject = await make()
    const maps = open(subject)
    maps.createMany(['z', 'y', 'x', 'w'].map((id) => ({ id, name: id })))
    maps.update({ id: 'z' }, { name: 'Z' })
    maps.update({ id: 'y' }, { name: 'Y' })
    transaction(() => [maps.destroy({ id: 'y' }), maps.create({ name: 'again' })('y')])
    expect(
      open(await subject.reopened())
        .query()
        .pluck('name'),
    ).toEqual(['Z', 'x', 'w', 'again'])
  })

  test('uses one key for one record, and none when empty', async () => {
    const subject = await make()
    const maps = open(subject)
    maps.create({ n: 1 })('a')
    expect(subject.size()).toBe(1)
    maps.createMany([{ n: 2 }, { n: 3 }])
    maps.update({ id: 'a' }, { n: 4 })
    maps.destroyAll()
    expect(subject.size()).toBe(0)
  })

  test('removes a field that beforeSave leaves out', async () => {
    const subject = await make()
    open(subject).create({ draft: true, n: 1 })('a')
    open(subject, { beforeSave: ({ draft: _, ...rest }) => rest }).update({ id: 'a' }, { draft: false })
    expect(open(await subject.reopened()).all()).toStrictEqual([{ id: 'a', n: 1 }])
  })

  test('lays seeds under the records', async () => {
    const subject = await make()
    const maps = open(subject, { seed })
    expect([maps.count(), subject.size()]).toEqual([3, 0])
    maps.update({ id: 'moor' }, { scale: 1 })
    maps.destroy({ id: 'coast' })
    expect(open(await subject.reopened(), { seed }).all()).toEqual([
      { id: 'moor', scale: 1 },
      { id: 'town', scale: 10 },
    ])
    maps.create({ scale: 2 })('coast')
    expect(ids(open(await subject.reopened(), { seed }).all())).toEqual(['moor', 'town', 'coast'])
    maps.destroyAll()
    expect(open(await subject.reopened(), { seed }).all()).toEqual([])
    maps.reset()
    expect([maps.all(), subject.size()]).toEqual([seed.all(), 0])
  })

  test('a reset and an edit in one transaction leave no earlier edit behind', async () => {
    const subject = await make()
    const maps = open(subject, { seed, defaults: { folded: false } })
    maps.update({ id: 'moor' }, { scale: 1 })
    transaction(() => [maps.reset(), maps.update({ id: 'moor' }, { folded: true })])
    expect(open(await subject.reopened(), { seed }).find('moor')).toEqual({ id: 'moor', scale: 50, folded: true })
  })

  test('two instances agree', async () => {
    const subject = await make()
    const [first, second] = [open(subject), open(subject)]
    const listener = vi.fn()
    second.subscribe(listener)
    first.create({ n: 1 })('a')
    second.update({ id: 'a' }, { n: 2 })
    expect(first.all()).toEqual([{ id: 'a', n: 2 }])
    expect(listener.mock.calls.map(([[{ type, origin }]]) => [type, origin])).toEqual([
      ['create', 'local'],
      ['update', 'local'],
    ])
  })

  describe('migrations', () => {
    const toMetres = ({ km, ...rest }: any) => (km < 0 ? null : { ...rest, metres: km * 1000 })
    const addGrid = (old: any) => ({ ...old, grid: 'OS' })

    test('run on read, store nothing until a write, and never run twice', async () => {
      const old = await make()
      open(old).createMany([
        { id: 'a', km: 1, name: 'A' },
        { id: 'b', km: -1 },
        { id: 'c', km: 3 },
      ])
      const middle = await old.reopened()
      open(middle, { migrations: [toMetres] }).update({ id: 'a' }, { name: 'AA' })
      const latest = await middle.reopened()
      const maps = open(latest, { migrations: [toMetres, addGrid] })
      maps.update({ id: 'c' }, { metres: 5 })
      expect(open(await latest.reopened(), { migrations: [toMetres, addGrid] }).all()).toEqual([
        { id: 'a', name: 'AA', metres: 1000, grid: 'OS' },
        { id: 'c', metres: 5, grid: 'OS' },
      ])
      const back = open(await latest.reopened(), { onError: vi.fn() })
      expect(back.all()).toEqual([{ id: 'b', km: -1 }])
      expect(back.damaged().map(({ reason }) => reason)).toEqual(['newer', 'newer'])
      maps.destroyAll()
      expect(latest.size()).toBe(0)
    })

    test('reach a record that an old version writes late', async () => {
      const subject = await make()
      const maps = open(subject, { migrations: [toMetres] })
      expect(maps.count()).toBe(0)
      open(subject).create({ km: 2 })('late')
      expect(maps.all()).toEqual([{ id: 'late', metres: 2000 }])
    })
  })

  describe('transactions', () => {
    test('span collections, show their writes to reads, and notify once, after', async () => {
      const subject = await make()
      const [maps, walks] = [open(subject), open(subject, {}, 'walks')]
      const listener = vi.fn(() => walks.count())
      maps.subscribe(listener)
      const result = transaction(() => {
        maps.createMany([
          { id: 'a', n: 1 },
          { id: 'b', n: 2 },
        ])
        maps.update({ id: 'a' }, { n: 3 })
        maps.destroy({ id: 'b' })
        walks.create({})()
        expect(listener).not.toHaveBeenCalled()
        return [maps.where({ n: 3 }), open(subject).all()]
      })
      expect(result).toEqual([[{ id: 'a', n: 3 }], [{ id: 'a', n: 3 }]])
      expect(listener.mock.calls).toMatchObject([[[{ type: 'create', record: { n: 3 } }]]])
      expect(listener).toHaveReturnedWith(1)
      expect(open(await subject.reopened(), {}, 'walks').count()).toBe(1)
    })

    test('a throw leaves nothing behind, not even a new identity', async () => {
      const subject = await make()
      const maps = open(subject)
      const late = open(subject)
      const [a, b] = maps.createMany([{ n: 1 }, { n: 2 }])
      const save = maps.create({ n: 3 })
      const listener = vi.fn()
      maps.subscribe(listener)
      maps.query().subscribe(listener)
      const act = () => {
        maps.update(a, { n: 9 })
        maps.destroy(b)
        save()
        expect(late.query().pluck('n')).toEqual([9, 3])
        throw new Error('No')
      }
      expect(() => transaction(act)).toThrow('No')
      expect(maps.all().map((record, i) => record === [a, b][i])).toEqual([true, true])
      expect([late.all(), open(await subject.reopened()).all()]).toEqual([
        [a, b],
        [a, b],
      ])
      expect(listener).not.toHaveBeenCalled()
      expect(save()).toBeTruthy()
    })

    test('a collection first read inside one that fails forgets its writes', async () => {
      const subject = await make()
      const maps = open(subject)
      maps.create({ n: 1 })('old')
      let reader!: typeof maps
      const act = () => [maps.create({})('a'), (reader = open(subject)).all(), maps.destroy({ id: 'none' })]
      expect(() => transaction(act)).toThrow(/none/)
      expect(ids(reader.all())).toEqual(['old'])
    })

    test('a failed inner one does not tie the outer to its storage', async () => {
      const [maps, other] = [open(await make()), open(await make())]
      transaction(() => {
        expect(() => transaction(() => [other.create({})(), other.destroy({ id: 'none' })])).toThrow(/none/)
        maps.create({})('a')
      })
      expect([ids(maps.all()), other.count()]).toEqual([['a'], 0])
    })

    test('an inner one can fail alone', async () => {
      const subject = await make()
      const maps = open(subject)
      transaction(() => {
        maps.create({ n: 1 })('a')
        expect(() =>
          transaction(() => [
            maps.update({ id: 'a' }, { n: 2 }),
            maps.create({ n: 3 })(),
            maps.destroy({ id: 'none' }),
          ]),
        ).toThrow(/none/)
        maps.create({ n: 4 })('b')
      })
      expect(
        open(await subject.reopened())
          .query()
          .pluck('n'),
      ).toEqual([1, 4])
    })

    test('an async function, and a second storage, are refused', async () => {
      const maps = open(await make())
      const write = () => maps.create({})()
      const later = vi.fn(write)
      expect(() => transaction((async () => later()) as any)).toThrow(/synchronous/)
      expect(later).not.toHaveBeenCalled()
      expect(() => transaction((() => Promise.resolve(write())) as any)).toThrow(/synchronous/)
      const other = open(await make())
      expect(() => transaction(() => [write(), other.create({})()])).toThrow(/one storage/)
      expect(maps.count()).toBe(0)
    })
  })

  test('damaged records are reported once, kept, and keep their ids', async () => {
    const subject = await make()
    const texts = {
      cut: '[1,0,"5",{"n"',
      future: '[2,{}]',
      later: '[1,2,"5",{"n":1}]',
      tag: '[1,0,"5",{"n":{"$:Gone":1}}]',
      throws: '[1,0,"5",{"n":13}]',
      wrong: '[1,0,"5",{"n":"1"}]',
    }
    for (const [id, text] of Object.entries(texts)) subject.plant(id, text)
    const onError = vi.fn()
    const migrations = [(old: any) => (old.n === 13 ? old.missing.field : old)]
    const maps = open(subject, { schema: z.object({ n: z.number() }), migrations, onError })
    maps.create({ n: 1 })('good')
    expect(ids(maps.destroyAll())).toEqual(['good'])
    maps.reload()
    const reasons = {
      cut: 'unreadable',
      future: 'newer',
      later: 'newer',
      tag: 'unreadable',
      throws: 'invalid',
      wrong: 'invalid',
    }
    expect(maps.damaged()).toEqual(
      Object.entries(reasons).map(([id, reason]) => ({ id, reason, text: texts[id as 'cut'] })),
    )
    expect(onError.mock.calls.map(([{ name }]) => name)).toEqual(Array(6).fill('DamagedRecordError'))
    expect(onError.mock.calls[5]![0].message).toMatch(/maps.*"wrong".*n: .*discardDamaged/)
    expect(maps.create({ n: 2 })('cut')).toBe(false)
    expect(() => maps.update({ id: 'cut' }, {})).toThrow(/no record "cut"/)
    maps.discardDamaged('cut')
    expect(maps.create({ n: 2 })('cut')).toBeTruthy()
    expect(() => maps.discardDamaged('cut')).toThrow(/not damaged/)
    maps.reset()
    expect(subject.size()).toBe(0)
  })

  test('clearNamespace removes one namespace, read or not', async () => {
    const subject = await make()
    for (const namespace of ['ann', 'ann2'])
      for (const name of ['maps', 'walks']) open(subject, { namespace, seed }, name).destroy({ id: 'moor' })
    const page = await subject.reopened()
    const maps = open(page, { namespace: 'ann', seed })
    const listener = vi.fn()
    maps.subscribe(listener)
    clearNamespace('ann', page.storage)
    expect([maps.count(), listener.mock.calls.length, page.size()]).toEqual([3, 1, 2])
  })

  test('an import keeps the damaged records of its file', async () => {
    const [source, subject] = [web(), await make()]
    source.plant('cut', '[1,0')
    const onError = vi.fn()
    importData([open(subject, { onError })], exportData([open(source, { onError })]))
    expect(open(await subject.reopened(), { onError }).damaged()).toEqual([
      { id: 'cut', reason: 'unreadable', text: '[1,0' },
    ])
  })

  test('an import changes, adds and removes', async () => {
    const source = open(web(), { seed })
    source.update({ id: 'moor' }, { scale: 1 })
    source.createMany([
      { id: 'a', n: 1 },
      { id: 'b', n: 2 },
    ])
    for (const [mode, expected] of [
      ['merge', ['coast', 'moor', 'town', 'b', 'c', 'a']],
      ['replace', ['coast', 'moor', 'town', 'a', 'b']],
    ] as const) {
      const subject = await make()
      const maps = open(subject, { seed })
      maps.createProperty({ id: 'moor' }, { torn: true })
      maps.createMany([{ id: 'b', old: true }, { id: 'c' }])
      importData([maps], exportData([source]), { mode })
      expect(open(await subject.reopened(), { seed }).all()).toStrictEqual(
        expected.map((id) => source.find(id) ?? { id }),
      )
    }
  })
})

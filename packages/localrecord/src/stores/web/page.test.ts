// @vitest-environment jsdom
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import {
  exclusive,
  exportData,
  isStorageAvailable,
  LocalRecord,
  memoryStorage,
  QuotaError,
  StorageUnavailableError,
  storageUsage,
  transaction,
} from '../../index.js'
import { staticTable } from '../../static/index.js'
import { dump, filledCopy, ids, reopen } from '../../testing/storages.js'

const seed = staticTable('seeds', { oak: { n: 0 } })

beforeEach(() => window.localStorage.clear())
afterEach(() => void vi.restoreAllMocks().unstubAllGlobals())

describe('one page', () => {
  test('the default is window.localStorage, and sessionStorage is apart from it', () => {
    new LocalRecord('trees').create({})('a')
    new LocalRecord('trees', { storage: window.sessionStorage, namespace: 'tab' }).create({})('b')
    expect([Object.keys(window.localStorage), Object.keys(window.sessionStorage)]).toEqual([
      ['lr:trees:a'],
      ['tab:trees:b'],
    ])
  })

  test.each([undefined, {}])("Node's own localStorage, as %o, does not hide jsdom's", (shadow) => {
    const real = window.localStorage
    vi.spyOn(window, 'localStorage', 'get').mockReturnValue(shadow as any)
    new LocalRecord('trees').create({})('a')
    expect(Object.keys(real)).toEqual(['lr:trees:a'])
  })

  test('a second copy of the library agrees with the first', async () => {
    const trees = new LocalRecord('trees')
    trees.create({ n: 1 })('a')
    vi.resetModules()
    const copy = await import('../../index.js')
    expect(copy.LocalRecord).not.toBe(LocalRecord)
    const again = new copy.LocalRecord('trees')
    expect(() => transaction(() => [again.create({ n: 9 })(), trees.destroy({ id: 'none' })])).toThrow(/none/)
    again.create({ n: 2 })('b')
    expect(ids(trees.all())).toEqual(['a', 'b'])
  })

  test.each([1, 2, 3, 40])('clear() under %i records is seen by the next read or write', async (length) => {
    const trees = new LocalRecord<any>('trees', { seed })
    const fill = () => trees.createMany(Array.from({ length }, (_, id) => ({ id, n: id + 1 })))
    const listener = vi.fn()
    const stop = trees.query().subscribe(listener)
    for (const check of [
      () => expect(trees.find(length - 1)).toBeNull(),
      () => expect(trees.where({ n: length })).toEqual([]),
      () => expect(() => trees.update({ id: 0 }, { n: 5 })).toThrow(/no record/),
      () => expect(trees.create({ n: 1 }).isValid(0)).toBe(true),
    ]) {
      fill()
      window.localStorage.clear()
      check()
      await Promise.resolve()
      expect(listener).toHaveBeenLastCalledWith(seed.all())
    }
    stop()
  })

  test('clear() is not hidden by an edit of a seed', () => {
    const trees = new LocalRecord<any>('trees', { seed })
    trees.update({ id: 'oak' }, { n: 1 })
    trees.create({ n: 2 })('a')
    window.localStorage.clear()
    trees.update({ id: 'oak' }, { n: 1 })
    expect(trees.all()).toEqual([{ id: 'oak', n: 1 }])
  })

  test('clear() is not hidden by another instance that writes the same id again', () => {
    const trees = new LocalRecord<any>('trees')
    trees.createMany([
      { id: 'a', n: 1 },
      { id: 'b', n: 2 },
    ])
    trees.all()
    window.localStorage.clear()
    new LocalRecord<any>('trees').create({ n: 1 })('a')
    expect(ids(trees.all())).toEqual(['a'])
  })

  test('reload() finds keys written by hand', () => {
    const trees = new LocalRecord('trees')
    expect(trees.all()).toEqual([])
    window.localStorage.setItem('lr:trees:a', '[1,0,"1",{"n":1}]')
    window.localStorage.setItem('lr:trees:not:ours', 'x')
    const listener = vi.fn()
    const stop = trees.subscribe(listener)
    trees.reload()
    stop()
    expect(listener.mock.calls).toMatchObject([[[{ type: 'create', id: 'a' }]]])
    expect([trees.all(), trees.damaged()]).toEqual([[{ id: 'a', n: 1 }], []])
  })

  test('reset() and create go by what is stored, although this page has not heard of it', () => {
    const trees = new LocalRecord('trees')
    expect(trees.all()).toEqual([])
    const elsewhere = new LocalRecord('trees', { storage: reopen(window.localStorage) })
    elsewhere.createMany([
      { id: 'a', n: 1 },
      { id: 'b', n: 2 },
    ])
    expect([trees.create({ n: 3 })('a'), elsewhere.find('a')?.n]).toEqual([false, 1])
    trees.reset()
    expect(dump(window.localStorage)).toEqual({})
  })

  test('reload() takes an older text that was put back by hand', () => {
    const trees = new LocalRecord('trees')
    trees.create({ n: 1 })('a')
    const backup = window.localStorage.getItem('lr:trees:a')!
    trees.update({ id: 'a' }, { n: 2 })
    window.localStorage.setItem('lr:trees:a', backup)
    trees.reload()
    expect(trees.find('a')?.n).toBe(1)
  })

  test('exclusive runs as a transaction where there are no other tabs', async () => {
    const trees = new LocalRecord('trees')
    await expect(exclusive(() => [trees.create({})('a'), trees.destroy({ id: 'none' })])).rejects.toThrow(/none/)
    const started = vi.fn()
    await expect(exclusive((async () => started()) as any)).rejects.toThrow(/synchronous/)
    expect(started).not.toHaveBeenCalled()
    expect(await exclusive(() => trees.create({})('a'))).toEqual({ id: 'a' })
  })

  test('exclusive refuses in a browser that has no locks to offer', async () => {
    vi.stubGlobal('isSecureContext', false)
    vi.stubGlobal('indexedDB', {})
    await expect(exclusive(() => 1)).rejects.toThrow(/HTTPS or localhost/)
  })

  test('storageUsage counts keys and values, by collection', () => {
    const storage = memoryStorage()
    storage.setItem('other:app:key', 'xyz')
    storage.setItem('a%003ab:trees:1', '[1,0,"1",{}]')
    storage.setItem('a%003ab:trees:2', '{')
    expect(storageUsage(storage)).toEqual({
      total: 16 + 27 + 16,
      collections: [{ namespace: 'a:b', name: 'trees', characters: 27 + 16 }],
    })
  })
})

describe('unavailable', () => {
  test('blocked site data gives the seeds, until it is allowed', () => {
    const blocked = vi.spyOn(window, 'localStorage', 'get').mockImplementation(() => {
      throw new DOMException('Denied', 'SecurityError')
    })
    const trees = new LocalRecord('trees', { seed })
    expect([isStorageAvailable(), trees.all()]).toEqual([false, seed.all()])
    expect(() => trees.create({ n: 1 })()).toThrow(StorageUnavailableError)
    blocked.mockRestore()
    expect([isStorageAvailable(), trees.create({ n: 1 })('a')]).toEqual([true, { id: 'a', n: 1 }])
  })

  test('isStorageAvailable tries both reading and writing, and leaves no trace', () => {
    const disk = memoryStorage()
    const failing = (broken: string) =>
      reopen(disk, (method, call) => {
        if (method === broken) throw new Error('Denied')
        return call()
      })
    const storages = [failing('getItem'), failing('setItem'), memoryStorage({ quota: 0 }), disk]
    expect([storages.map((storage) => isStorageAvailable(storage)), dump(disk)]).toEqual([
      [false, false, false, true],
      {},
    ])
  })

  test('a read that failed is never taken for an empty store', () => {
    const disk = memoryStorage()
    new LocalRecord('trees', { storage: disk }).create({ n: 1 })('a')
    let fails = true
    const storage = reopen(disk, (method, call) => {
      if (fails && method === 'getItem') throw new Error('Disk fault')
      return call()
    })
    const onError = vi.fn()
    const trees = new LocalRecord('trees', { storage, onError })
    const before = dump(disk)
    expect([trees.all(), trees.count()]).toEqual([[], 0])
    expect(onError.mock.calls).toMatchObject([
      [{ name: 'StorageUnavailableError', message: expect.stringContaining('Disk fault') }],
    ])
    for (const act of [
      () => trees.create({ n: 2 })('a'),
      () => trees.update({ id: 'a' }, {}),
      () => trees.destroyAll(),
      () => exportData([trees]),
    ]) {
      expect(act).toThrow(StorageUnavailableError)
    }
    expect(dump(disk)).toEqual(before)
    fails = false
    expect(ids(trees.all())).toEqual(['a'])
    fails = true
    expect(ids(trees.all())).toEqual(['a'])
  })
})

describe('full to the last character', () => {
  function open(storage: Parameters<typeof dump>[0]) {
    const woods = new LocalRecord<any>('woods', { storage })
    const trees = new LocalRecord<any>('trees', {
      storage,
      seed,
      references: { woodId: { to: woods, onDestroy: 'nullify' } },
    })
    return { woods, trees, storage }
  }
  function full() {
    const { woods, trees, storage } = open(memoryStorage())
    woods.create({ name: 'Long enough to make some room when it goes' })('w')
    trees.createMany([
      { id: 'a', n: 1, woodId: 'w' },
      { id: 'b', n: 2, woodId: 'w' },
    ])
    return open(filledCopy(storage))
  }

  test('writes throw QuotaError, with memory, subscribers and storage unchanged', () => {
    const { trees, storage } = full()
    const [before, records, listener] = [dump(storage), trees.all(), vi.fn()]
    trees.subscribe(listener)
    for (const act of [
      () => trees.create({ n: 3 })(),
      () => trees.update({ id: 'a' }, { n: 100 }),
      () => trees.createMany([{ n: 3 }, { n: 4 }]),
      () => trees.destroy({ id: 'oak' }),
      () => transaction(() => [trees.destroy({ id: 'a' }), trees.update({ id: 'b' }, { n: 3 })]),
    ]) {
      expect(act).toThrow(QuotaError)
    }
    expect([dump(storage), listener.mock.calls, isStorageAvailable(storage)]).toEqual([before, [], true])
    expect(trees.all().every((record, i) => record === records[i])).toBe(true)
  })

  test('destroy, destroyAll, nullify and reset work', () => {
    const after = (act: (opened: ReturnType<typeof open>) => unknown) => {
      const opened = full()
      act(opened)
      return open(reopen(opened.storage))
        .trees.all()
        .map(({ id, woodId }) => `${id} ${woodId}`)
    }
    expect(after(({ trees }) => trees.destroy({ id: 'a' }))).toEqual(['oak undefined', 'b w'])
    expect(after(({ trees }) => trees.destroyAll())).toEqual([])
    expect(after(({ trees }) => trees.reset())).toEqual(['oak undefined'])
    expect(after(({ woods }) => woods.destroyAll())).toEqual(['oak undefined', 'a null', 'b null'])
  })

  test('a destroy that needs more room than it frees is whole or absent at every amount of room', () => {
    const start = open(memoryStorage())
    start.woods.create({})(1)
    start.trees.createMany(Array.from({ length: 9 }, (_, n) => ({ n, woodId: 1 })))
    const outcomes = new Set()
    for (let room = 0; room < 200; room++) {
      const { woods, storage } = open(filledCopy(start.storage, room))
      let outcome = 'done'
      try {
        woods.destroy({ id: 1 })
      } catch (error) {
        outcome = (error as Error).name
      }
      const page = open(reopen(storage))
      outcomes.add(`${outcome}: ${page.woods.count()} wood, ${page.trees.count({ woodId: 1 })} in it`)
    }
    expect([...outcomes]).toEqual(['QuotaError: 1 wood, 9 in it', 'done: 0 wood, 0 in it'])
  })

  test('a transaction is whole or absent at every amount of room', () => {
    const outcomes = new Set()
    const { storage: start } = full()
    for (let room = 0; room < 400; room++) {
      const { trees, storage } = open(filledCopy(start, room))
      try {
        transaction(() => [
          trees.update({ id: 'a' }, { n: 100 }),
          trees.destroy({ id: 'b' }),
          trees.create({ n: 3 })('c'),
        ])
      } catch (error) {
        outcomes.add(error instanceof QuotaError && JSON.stringify(dump(storage)) === JSON.stringify(dump(start)))
      }
      outcomes.add(open(reopen(storage)).trees.query().pluck('n').join())
    }
    expect([...outcomes]).toEqual([true, '0,1,2', '0,100,3'])
  })
})

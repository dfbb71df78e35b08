import { describe, expect, test, vi } from 'vitest'
import { largeStorage } from '../entries/large.js'
import {
  ArgumentError,
  clearNamespace,
  exclusive,
  expire,
  LocalRecord,
  memoryStorage,
  moveData,
  QuotaError,
  StorageUnavailableError,
  storageUsage,
  undoHistory,
} from '../index.js'
import { freeze, openNotes, seed, shownByAll } from '../testing/large.js'
import { fillDisk, Site } from '../testing/site.js'
import { ids } from '../testing/storages.js'

const WELCOME = { id: 'welcome', a: 0, b: 0 }

test.each([[], [''], [7], ['a', null], ['a', { doc: {} }], ['a', { onError: 'log' }]])('refuses %j', (...given) => {
  expect(() => largeStorage(...(given as [string]))).toThrow(ArgumentError)
})

test('on a server it opens nothing, shows the seeds and refuses writes', async () => {
  const storage = largeStorage('server')
  const notes = new LocalRecord('notes', { storage, seed })
  await storage.open()
  expect([storage.status, notes.all(), 'doc' in storage]).toEqual(['opening', [WELCOME], false])
  expect(() => notes.create({ a: 1, b: 1 })()).toThrow(StorageUnavailableError)
  expect(() => storageUsage(storage)).toThrow(/not open/)
})

test('on a server, expire does not complain of a seed that it cannot destroy', () => {
  const onError = vi.fn()
  expire(new LocalRecord('notes', { storage: largeStorage('server'), seed, onError }), 'a')()
  expect(onError).not.toHaveBeenCalled()
})

test('it shares nothing with the indexedDbStorage of its name', async () => {
  const site = new Site()
  const other = await site.open()
  new LocalRecord('notes', { storage: other.storage }).create({})('theirs')
  const { notes, storage } = await openNotes(site)
  notes.create({})('ours')
  expect(ids(notes.all())).toEqual(['welcome', 'ours'])
  await storage.erase()
  expect(ids(new LocalRecord('notes', { storage: (await site.open()).storage }).all())).toEqual(['theirs'])
})

test('storageUsage counts as in Web Storage, open or closed', async () => {
  const [{ storage }, web] = [await openNotes(new Site()), memoryStorage()]
  vi.spyOn(Date, 'now').mockReturnValue(1e12)
  for (const each of [storage, web]) new LocalRecord('a:b', { storage: each, namespace: 'n' }).create({ n: 1 })('x:y')
  vi.restoreAllMocks()
  expect([storageUsage(storage), storageUsage(web).total > 0]).toEqual([storageUsage(web), true])
  await storage.close()
  expect(storageUsage(storage)).toEqual(storageUsage(web))
})

test('rows follow the data: they stay few through single writes, and go with their records', async () => {
  const site = new Site()
  const { notes, storage } = await openNotes(site)
  const rowCount = () => site.inLarge((database) => database.count('rows'))
  for (let id = 0; id < 100; id++) {
    notes.create({ text: 'x'.repeat(1000) })(id)
    await storage.flush()
  }
  expect(await rowCount()).toBeLessThanOrEqual(13)
  for (let id = 0; id < 100; id++) if (id % 10) notes.destroy({ id })
  await storage.flush()
  expect([await rowCount(), (await openNotes(site)).notes.count()]).toEqual([1, 11])
  notes.reset()
  await storage.flush()
  expect(await rowCount()).toBe(0)
})

test('storing its own writes tells subscribers nothing more, and keeps each record', async () => {
  const { notes, storage } = await openNotes(new Site())
  notes.create({ a: 1, b: 2 })('x')
  const record = notes.put({ id: 'x', c: 3, b: 2 })
  const listener = vi.fn()
  notes.subscribe(listener)
  await storage.flush()
  await new Promise((resolve) => setTimeout(resolve, 30))
  expect([listener.mock.calls, notes.find('x') === record]).toEqual([[], true])
})

describe('two tabs at once', () => {
  async function twoTabs(first = {}, second = first) {
    const site = new Site()
    const start = await openNotes(site)
    start.notes.create({ a: 0, b: 0 })('x')
    await start.storage.close()
    return [site, await openNotes(site, first), await openNotes(site, second)] as const
  }

  test.each(['x', 'welcome'])('change different fields of %s, and both changes are kept', async (id) => {
    const [site, here, there] = await twoTabs()
    here.notes.update({ id }, { a: 1 })
    there.notes.update({ id }, { b: 2 })
    for (const all of await shownByAll(site, [here, there])) expect(all).toContainEqual({ id, a: 1, b: 2 })
  })

  test.each(['x', 'welcome'])('update and destroy %s, and it is destroyed, whichever is stored first', async (id) => {
    for (const first of [0, 1]) {
      const [site, ...tabs] = await twoTabs()
      tabs[0].notes.destroy({ id })
      tabs[1].notes.update({ id }, { a: 1 })
      await tabs[first]!.storage.flush()
      for (const all of await shownByAll(site, tabs)) expect(ids(all)).toEqual([id === 'x' ? 'welcome' : 'x'])
    }
  })

  test('a default that one fills in gives way to the other’s edit', async () => {
    const [site, here, there] = await twoTabs({ defaults: { c: 0 } })
    here.notes.update({ id: 'x' }, { c: 5 })
    await here.storage.flush()
    there.notes.update({ id: 'x' }, { a: 1 })
    for (const all of await shownByAll(site, [here, there])) expect(all[1]).toEqual({ id: 'x', a: 1, b: 0, c: 5 })
  })

  const migrated = { migrations: [({ a, ...rest }: any) => ({ ...rest, c: a })] }

  test('both migrate a record, and both changes are kept', async () => {
    const [site, here, there] = await twoTabs(migrated)
    here.notes.update({ id: 'x' }, { c: 1 })
    there.notes.update({ id: 'x' }, { b: 2 })
    for (const all of await shownByAll(site, [here, there], migrated)) expect(all[1]).toEqual({ id: 'x', b: 2, c: 1 })
  })

  test.each([0, 1])('only one migrates it, and its shape wins whole, with tab %i stored first', async (first) => {
    const [site, ...tabs] = await twoTabs({}, migrated)
    tabs[0].notes.update({ id: 'x' }, { a: 1, b: 1 })
    tabs[1].notes.update({ id: 'x' }, { c: 2 })
    await tabs[first]!.storage.flush()
    expect((await shownByAll(site, tabs, migrated)).at(-1)![1]).toEqual({ id: 'x', b: 0, c: 2 })
  })

  test.each([
    ['flush', ({ storage }: any) => storage.flush()],
    ['exclusive', () => exclusive(() => {})],
  ])('%s reads the log and the database, with no event', async (_, act) => {
    const [, here, there] = await twoTabs()
    await there.storage.commit(() => there.notes.update({ id: 'x' }, { a: 1 }))
    there.notes.update({ id: 'x' }, { b: 2 })
    there.tab.send(Infinity)
    here.tab.receive(Infinity)
    await act(here)
    expect(here.notes.find('x')).toEqual({ id: 'x', a: 1, b: 2 })
  })

  test('a tab that slept through a reset forgets its history', async () => {
    const [site, here, there] = await twoTabs()
    const history = undoHistory([here.notes])
    here.notes.destroy({ id: 'x' })
    await shownByAll(site, [here])
    const resume = freeze(here)
    clearNamespace('lr', there.storage)
    await there.storage.flush()
    there.tab.send(Infinity)
    here.tab.receive(Infinity)
    here.tab.dropEvents()
    expect(history.canUndo).toBe(true)
    resume()
    await expect.poll(() => history.canUndo).toBe(false)
    history.stop()
  })
})

describe('an entry is applied once', () => {
  async function siteWithStoredEntry() {
    const site = new Site()
    const { notes, storage, local } = await openNotes(site)
    notes.create({})('x')
    const [key] = site.keys()
    const text = local.getItem(key!)!
    await storage.close()
    return { site, putBack: () => site.visitLarge().local.setItem(key!, text) }
  }

  test.each([1, 210])('though it is back in the log after %i more pages have written', async (pages) => {
    const { site, putBack } = await siteWithStoredEntry()
    for (let n = 0; n < pages; n++) {
      const { notes, storage, tab } = await openNotes(site)
      if (n) notes.update({ id: 'welcome' }, { a: n })
      else notes.destroy({ id: 'x' })
      await storage.close()
      tab.send(Infinity)
      tab.close()
    }
    putBack()
    const { notes, storage, errors } = await openNotes(site)
    await storage.flush()
    const { marks } = await site.inLarge((database) => database.get('notes', 'progress'))
    expect([ids(notes.all()), errors(), site.keys()]).toEqual([['welcome'], [], []])
    expect(Object.keys(marks)).toHaveLength(Math.min(pages + 1, 200))
  })

  test('and a clock that is set back loses no write', async () => {
    const { site } = await siteWithStoredEntry()
    vi.spyOn(Date, 'now').mockReturnValue(5)
    const tab = await openNotes(site, { allowNewFields: true })
    for (const n of [1, 2]) tab.notes.update({ id: 'x' }, { n })
    vi.restoreAllMocks()
    for (const all of await shownByAll(site, [tab])) expect(all[1]).toEqual({ id: 'x', n: 2 })
  })
})

describe('moveData', () => {
  function oldData() {
    const old = new LocalRecord<any>('notes', { storage: memoryStorage(), seed })
    old.createMany([
      { id: 7, a: 1 },
      { id: 'x', a: 2 },
    ])
    old.update({ id: 'welcome' }, { b: 3 })
    return old
  }

  test('goes through each kind of storage, and back', async () => {
    const [site, old] = [new Site(), oldData()]
    const expected = old.all()
    const { notes } = await openNotes(site)
    const inYjs = new LocalRecord<any>('notes', { storage: (await site.open()).storage, seed })
    const other = (await openNotes(new Site())).notes
    const route = [old, notes, inYjs, notes, other, old]
    for (const [i, to] of route.slice(1).entries()) {
      expect(await moveData([route[i]!], [to])).toEqual({ moved: 3, conflicts: [] })
      expect([route[i]!.all(), to.all()]).toEqual([[WELCOME], expected])
    }
  })

  test('twice at once on a full disk leaves the old data', async () => {
    const [{ notes }, old] = [await openNotes(new Site()), oldData()]
    fillDisk()
    const results = await Promise.allSettled([moveData([old], [notes]), moveData([old], [notes])])
    expect(results).toMatchObject(Array(2).fill({ reason: expect.any(QuotaError) }))
    expect([old.count(), notes.all()]).toEqual([3, [WELCOME]])
  })

  test('in a tab that froze halfway undoes nothing that the user has done since', async () => {
    const [site, old] = [new Site(), oldData()]
    const [slow, quick] = [await openNotes(site), await openNotes(site)]
    let resume: (() => void) | undefined
    slow.notes.subscribe(() => (resume ??= freeze(slow)))
    const slowMove = moveData([old], [slow.notes])
    await expect.poll(() => resume).toBeDefined()
    await moveData([old], [quick.notes])
    quick.notes.destroy({ id: 'x' })
    quick.notes.update({ id: 7 }, { a: 9 })
    await quick.storage.flush()
    resume!()
    expect(await slowMove).toEqual({ moved: 0, conflicts: [] })
    for (const all of await shownByAll(site, [slow, quick])) expect(all.slice(1)).toEqual([{ id: 7, a: 9 }])
  })
})

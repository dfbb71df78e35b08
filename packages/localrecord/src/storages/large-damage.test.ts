// Each bad condition gives the error that the manual names, and costs nothing else.
import { forceCloseDatabase } from 'fake-indexeddb'
import { deleteDB } from 'idb'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import {
  clearNamespace,
  exclusive,
  expire,
  exportData,
  importData,
  type LocalRecord,
  QuotaError,
  StorageUnavailableError,
  undoHistory,
} from '../index.js'
import { freeze, openNotes, shownByAll } from '../testing/large.js'
import { beforeDatabaseWrites, failToRead, fillDisk, Site } from '../testing/site.js'
import { ids } from '../testing/storages.js'

const DAMAGED = ['DamagedRecordError']

/** What the next two openings show and report. */
async function twoOpenings(site: Site) {
  const outcomes = []
  for (const _ of [0, 1]) {
    const { notes, storage, errors } = await openNotes(site)
    await storage.close()
    outcomes.push([ids(notes.all()).slice(1), errors()])
  }
  return outcomes
}

/** A dead page's log: it created a, b and c, and edited b. Gives the key of b's creation. */
async function siteWithLog() {
  const site = new Site()
  const tab = await openNotes(site)
  const resume = freeze(tab)
  onTestFinished(resume)
  for (const id of ['a', 'b', 'c']) tab.notes.create({ n: 0 })(id)
  tab.notes.update({ id: 'b' }, { n: 1 })
  return { site, key: site.keys()[1]!, local: site.visitLarge().local }
}

/** Each record has a row to itself. */
async function siteWithRows() {
  const site = new Site()
  const { notes, storage } = await openNotes(site)
  await storage.commit(() => notes.createMany(['a', 'b', 'c'].map((id) => ({ id, text: id.repeat(9000) }))))
  await storage.close()
  return site
}

test.each([
  ['cut', (text: string) => text.slice(0, -3)],
  ['changed', (text: string) => text.replace('put', 'pot')],
  ['emptied', () => ''],
  ['removed', () => null],
])('an entry that was %s costs its commit and the edits that build on it', async (_, spoil) => {
  const { site, key, local } = await siteWithLog()
  const text = spoil(local.getItem(key)!)
  if (text === null) local.removeItem(key)
  else local.setItem(key, text)
  expect(await twoOpenings(site)).toEqual([
    [['a', 'c'], DAMAGED],
    [['a', 'c'], []],
  ])
  expect(await site.inLarge((database) => database.get('notes', `damaged ${key}`))).toBe(text ?? undefined)
  expect(site.keys()).toEqual([])
})

test('an entry of a newer format is reported once a page, and stays', async () => {
  const { site, local } = await siteWithLog()
  const key = site.keys().at(-1)!
  local.setItem(key, '2 whatever')
  expect(await twoOpenings(site)).toEqual(Array(2).fill([['a', 'b', 'c'], DAMAGED]))
  expect(site.keys()).toEqual([key])
})

test.each([[null], ['text'], [['lr:notes:', ['b'], []]], [['lr:notes:', [7], [7]]]])(
  'a row that holds %j costs its records',
  async (value) => {
    const site = await siteWithRows()
    await site.inLarge((database) => database.put('rows', value, 2))
    expect(await twoOpenings(site)).toEqual([
      [['a', 'c'], DAMAGED],
      [['a', 'c'], []],
    ])
    expect(await site.inLarge((database) => database.get('notes', 'damaged row 2'))).toEqual(value)
  },
)

test('a record that was made anew while its row could not be read stays as the user left it', async () => {
  const site = await siteWithRows()
  const failing = failToRead(2)
  const blind = await openNotes(site)
  expect([ids(blind.notes.all()), blind.errors()]).toEqual([['welcome', 'a', 'c'], DAMAGED])
  blind.notes.create({ text: 'again' })('b')
  await blind.storage.close()
  failing.mockRestore()
  const { notes, storage } = await openNotes(site)
  expect(notes.query().pluck('text').at(-1)).toBe('again')
  notes.destroy({ id: 'b' })
  await storage.close()
  expect(ids((await openNotes(site)).notes.all())).toEqual(['welcome', 'a', 'c'])
})

describe('a tab that could not read a row at opening', () => {
  async function blindBesideSighted() {
    const site = await siteWithRows()
    const sighted = await openNotes(site)
    const failing = failToRead(2)
    const blind = await openNotes(site)
    failing.mockRestore()
    return { site, sighted, blind }
  }

  test.each([
    ['edit', (notes: LocalRecord<any>) => notes.update({ id: 'b' }, { text: 'edited' }), 'edited'],
    ['destroy', (notes: LocalRecord<any>) => notes.destroy({ id: 'b' }), undefined],
  ])('stores another tab’s %s of its record', async (_, write, text) => {
    const { site, sighted, blind } = await blindBesideSighted()
    const resume = freeze(sighted)
    write(sighted.notes)
    site.browser.settle()
    await blind.storage.flush()
    resume()
    await sighted.storage.flush()
    const next = await openNotes(site)
    expect([sighted, next].map(({ notes }) => notes.find('b')?.text)).toEqual([text, text])

    next.notes.put({ id: 'b', text: 'later' })
    await next.storage.close()
    expect((await openNotes(site)).notes.get('b').text).toBe('later')
    expect((await site.inLarge((database) => database.get('notes', 'progress'))).missed).toEqual({})
  })

  test('stores another tab’s destroy of its record, the undo of that, and the next destroy', async () => {
    const { site, sighted, blind } = await blindBesideSighted()
    const history = undoHistory([sighted.notes])
    onTestFinished(history.stop)
    for (const write of [() => [sighted.notes.destroy({ id: 'b' }), history.undo()], history.redo]) {
      write()
      await shownByAll(site, [blind])
    }
    expect((await shownByAll(site, [sighted])).map(ids)).toEqual(Array(2).fill(['welcome', 'a', 'c']))
  })

  /** Its one row holds an edited seed and a record, and is small enough to be packed anew by any write. */
  async function blindToSmallRow() {
    const site = new Site()
    const sighted = await openNotes(site)
    await sighted.storage.commit(() => [
      sighted.notes.update({ id: 'welcome' }, { a: 1 }),
      sighted.notes.create({})('b'),
    ])
    const failing = failToRead(1)
    const blind = await openNotes(site)
    failing.mockRestore()
    return { site, sighted, blind }
  }
  const SEED = { id: 'welcome', a: 0, b: 0 }
  const restore = (notes: LocalRecord<any>) => importData([notes], exportData([notes]), { mode: 'replace' })

  test.each<[string, ((notes: LocalRecord<any>) => unknown)[], object[]]>([
    ['replacing import', [restore], [{ ...SEED, a: 1 }, { id: 'b' }]],
    ['replacing import, and then its reset', [restore, (notes) => notes.reset()], [SEED]],
    [
      'reset and edit of a seed, and then its next reset',
      [(notes) => [notes.reset(), notes.update(SEED, { b: 1 })], (notes) => notes.reset()],
      [SEED],
    ],
    ['destroy of a seed, and then its reset', [(notes) => notes.destroy(SEED), (notes) => notes.reset()], [SEED]],
  ])('stores another tab’s %s', async (_, writes, left) => {
    const { site, sighted, blind } = await blindToSmallRow()
    const resume = freeze(sighted)
    for (const write of writes) {
      write(sighted.notes)
      site.browser.settle()
      await blind.storage.flush()
    }
    resume()
    expect(await shownByAll(site, [sighted])).toEqual([left, left])
  })

  test.each(['in the log', 'stored'])('logs out of a record whose edit by another tab is %s', async (where) => {
    const { site, sighted, blind } = await blindToSmallRow()
    sighted.notes.update({ id: 'welcome' }, { b: 1 })
    site.browser.settle()
    if (where === 'stored') await sighted.storage.flush()
    clearNamespace('lr', blind.storage)
    expect(await shownByAll(site, [sighted, blind])).toEqual(Array(3).fill([SEED]))
  })

  describe.each(['plain', 'in a commit'])('at a logout that is %s', (kind) => {
    test.each([
      ['lr', 'it', ['next']],
      ['lr', 'another tab', ['next']],
      ['another', 'it', ['a', 'b', 'c', 'next']],
    ])('from %s, where %s stores the log first, leaves %j, on disk too', async (namespace, first, left) => {
      const { site, sighted, blind } = await blindBesideSighted()
      const resume = freeze(blind)
      const logOut = () => clearNamespace(namespace, blind.storage)
      const leaving = kind === 'plain' ? logOut() : blind.storage.commit(logOut)
      blind.notes.create({})('next')
      if (first !== 'it') await shownByAll(site, [sighted])
      resume()
      await leaving
      const shown = (await shownByAll(site, [blind, sighted])).slice(1)
      expect(shown.map(ids)).toEqual(Array(2).fill(['welcome', ...left]))
      expect(
        (await site.inLarge((database) => database.getAll('rows'))).flatMap(([, keys]): string[] => keys).sort(),
      ).toEqual(left)
    })
  })

  test('keeps its record through a logout that is rejected', async () => {
    const { site, blind } = await blindBesideSighted()
    const makeRoom = fillDisk()
    await expect(blind.storage.commit(() => clearNamespace('lr', blind.storage))).rejects.toThrow(QuotaError)
    makeRoom()
    expect(ids((await shownByAll(site, [blind]))[1]!)).toEqual(['welcome', 'a', 'b', 'c'])
  })
})

test('an open tab that cannot read a new row waits for it, and undoes nothing', async () => {
  const site = new Site()
  const [writer, blind] = [await openNotes(site), await openNotes(site)]
  await writer.storage.commit(() => writer.notes.update({ id: 'welcome' }, { a: 41 }))
  const count = () => exclusive(() => blind.notes.update({ id: 'welcome' }, ({ a }: any) => ({ a: a + 1 })).a)
  const failing = failToRead(1)
  await expect(count()).rejects.toThrow(StorageUnavailableError)
  failing.mockRestore()
  expect(await count()).toBe(42)
})

test('after a failure that left nothing to store, a tab still notices that its database has gone', async () => {
  const site = await siteWithRows()
  const { notes, storage } = await openNotes(site)
  const mend = beforeDatabaseWrites(() => {
    throw new DOMException('Broken', 'UnknownError')
  })
  await expect(storage.commit(() => notes.create({})())).rejects.toThrow(StorageUnavailableError)
  mend()
  await deleteDB(`localrecord%large-${site.name}`)
  await expect.poll(() => storage.status).toBe('erased')
})

test('when the browser clears the site’s data, a write just after puts none of it back', async () => {
  const site = new Site()
  const opening = vi.spyOn(indexedDB, 'open')
  const { notes, local } = await openNotes(site)
  const connection = opening.mock.results[0]!.value.result
  opening.mockRestore()
  notes.create({})('secret')
  local.clear()
  await new Promise((resolve) => {
    connection.addEventListener('close', resolve)
    forceCloseDatabase(connection)
  })
  notes.create({})('late')
  expect(site.keys().map((key) => local.getItem(key))).toEqual([expect.stringContaining('late')])
})

test('a damaged note of progress costs nothing', async () => {
  const site = await siteWithRows()
  await site.inLarge((database) => database.put('notes', { format: 1, marks: 7 }, 'progress'))
  expect(await twoOpenings(site)).toEqual([
    [['a', 'b', 'c'], DAMAGED],
    [['a', 'b', 'c'], []],
  ])
})

test('a database of a newer format is not opened or written to, and an open tab keeps its writes in the log', async () => {
  const site = await siteWithRows()
  const { notes, storage, errors } = await openNotes(site)
  await site.inLarge((database) => database.put('notes', { format: 2 }, 'progress'))
  notes.destroy({ id: 'a' })
  await expect(storage.flush()).rejects.toThrow(/newer version/)
  await expect(exclusive(() => {})).rejects.toThrow(StorageUnavailableError)
  await expect(site.openLarge()).rejects.toThrow(/newer version/)
  expect([errors(), site.keys().length]).toEqual([['StorageUnavailableError'], 1])
  expect(await site.inLarge((database) => database.count('rows'))).toBe(3)
})

test('a full log refuses a write whole, and the next one leaves no gap', async () => {
  const site = new Site()
  const { notes, storage, tab, errors } = await openNotes(site)
  tab.quota = 300
  expect(() => notes.create({ text: 'x'.repeat(300) })('large')).toThrow(/does not fit in the log/)
  notes.create({})('small')
  await storage.close()
  expect([errors(), ...(await twoOpenings(site))]).toEqual([[], ...Array(2).fill([['small'], []])])
})

test('expire reports a full log once, however many records are due', async () => {
  const { notes, storage, tab, errors } = await openNotes(new Site())
  await storage.commit(() => notes.createMany(Array.from({ length: 50 }, (_, id) => ({ id, until: 1 }))))
  tab.quota = 1000
  onTestFinished(expire(notes, 'until'))
  expect(notes.count()).toBeLessThan(51)
  expect(errors()).toEqual(['QuotaError'])
})

test('on a full disk a destroy waits in the log, and exclusive works', async () => {
  const site = await siteWithRows()
  const { notes, storage, errors } = await openNotes(site)
  const makeRoom = fillDisk()
  await exclusive(() => notes.destroy({ id: 'a' }))
  await expect(storage.flush()).rejects.toThrow(QuotaError)
  expect([errors(), ids((await openNotes(site)).notes.all())]).toEqual([['QuotaError'], ['welcome', 'b', 'c']])
  makeRoom()
  await storage.flush()
  expect(await site.inLarge((database) => database.count('rows'))).toBe(2)
})

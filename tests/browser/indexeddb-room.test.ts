// Full disks, a full localStorage, and how much of the disk a database takes.
import type { Page } from 'puppeteer-core'
import { describe, expect, onTestFinished, test } from 'vitest'
import type { BrowserName } from '../harness/find-browser.js'
import { launch } from '../harness/launch.js'
import { serve } from '../harness/serve.js'
import {
  CASES,
  bundlePage,
  controlsOf,
  errorsIn,
  idsIn,
  type Kind,
  logEmptied,
  reopen,
  start,
  withTabs,
} from './indexeddb-tabs.js'
import { BROWSERS, run } from './tabs.js'

const FIREFOX_DISK = { 'dom.quotaManager.temporaryStorage.fixedLimit': 3072 }

const move = (tab: Page) => run(tab, ({ lr, old, rows }) => lr.moveData([old], [rows]).catch(({ name }: Error) => name))

/** In a browser of its own, as all origins share Firefox's disk. */
async function blank(name: BrowserName, kind: Kind): Promise<Page> {
  const [browser, site] = await Promise.all([
    launch(name, { firefoxPrefs: FIREFOX_DISK }),
    bundlePage(kind).then(serve),
  ])
  onTestFinished(async () => {
    site.close()
    await browser.close()
  })
  const tab = await browser.newPage()
  await tab.goto(site.url)
  return tab
}

/** Firefox has 3 MB for IndexedDB and localStorage together. Chromium has 0.5 MB for IndexedDB. */
async function cramped(name: BrowserName, kind: Kind): Promise<Page> {
  const tab = await blank(name, kind)
  if (name === 'chromium') await (await controlsOf(tab)).setQuota(500_000)
  return start(tab)
}

describe.each(CASES)('%s, %s, on a small disk', (name, kind) => {
  test('with nothing to move, moveData resolves although the log cannot empty', async () => {
    const tab = await cramped(name, kind)
    // Yjs's entries are in base 64, and so a third longer.
    const size = kind === 'large' ? 1_860_000 : 1_400_000
    await run(tab, ({ rows, noise }, size) => void rows.create({ text: noise(size) })('logged'), size)
    expect(await move(await reopen(tab))).toEqual({ moved: 0, conflicts: [] })
    expect(await run(tab, ({ rows, logKeys }) => [rows.count(), logKeys().length])).toEqual([2, 1])
  })

  if (name !== 'chromium') return

  test('a full database is reported, the log keeps the writes, and they move once there is room', async () => {
    const tab = await blank(name, kind)
    const { setQuota } = await controlsOf(tab)
    await setQuota(300_000)
    const outcome = await run(await start(tab), async ({ rows, storage, noise, errorOf, errors, logKeys }) => {
      rows.create({ text: noise(1_000_000) })('large')
      return [await errorOf(storage.flush), errors, logKeys().length]
    })
    expect(outcome).toEqual(['QuotaError', ['QuotaError'], 1])
    expect(await idsIn(await reopen(tab))).toEqual(['seeded', 'large'])
    await setQuota(100_000_000)
    await logEmptied(tab)
    expect(await idsIn(await reopen(tab))).toEqual(['seeded', 'large'])
  })

  test('writes still reach a database that has no room to be compacted', async () => {
    const tab = await blank(name, kind)
    await (await controlsOf(tab)).setQuota(4_000_000)
    await run(await start(tab), async ({ rows, storage, noise }) => {
      await storage.commit(() => rows.create({ text: noise(2_000_000) })('large'))
      rows.create({ text: noise(700_000) })('more')
      await storage.flush()
    })
    expect(await run(tab, async ({ rowKeys, errors }) => [(await rowKeys()).length, errors])).toEqual([2, []])
    expect(await idsIn(await reopen(tab))).toEqual(['seeded', 'large', 'more'])
  })
})

describe.each(BROWSERS)('%s, indexeddb, on a small disk', (name) => {
  test.each([
    ['fits in the log', 3_400_000, name === 'chromium'],
    ['fits nowhere', 6_000_000, false],
  ])('a transaction that builds on a refused commit, which %s, is whole or throws', async (_, size, isKept) => {
    const tab = await cramped(name, 'indexeddb')
    const outcome = await run(
      tab,
      async ({ lr, rows, storage, noise, errorOf }, size) => {
        rows.createMany([{ id: 'a', text: 'old' }, { id: 'b' }])
        await storage.flush()
        const editAndDestroy = () => [rows.update({ id: 'a' }, { text: 'new' }), rows.destroy({ id: 'b' })]
        return [
          await errorOf(() => storage.commit(() => rows.update({ id: 'a' }, { text: noise(size) }))),
          await errorOf(() => lr.transaction(editAndDestroy)),
          await errorOf(() => rows.create({})('unrelated')),
        ]
      },
      size,
    )
    expect(outcome).toEqual(['QuotaError', isKept ? 'none' : 'QuotaError', 'none'])
    const stored = isKept ? [{ id: 'a', text: 'new' }] : [{ id: 'a', text: 'old' }, { id: 'b' }]
    expect(await run(await reopen(tab), ({ rows }) => rows.all().slice(1))).toEqual([...stored, { id: 'unrelated' }])
  })

  test('after a refused move, edits and destroys last or throw', async () => {
    const tab = await cramped(name, 'indexeddb')
    await run(tab, ({ old, noise }) => {
      for (const id of ['large', 'edited', 'destroyed']) old.create({ text: id === 'large' ? noise(2e6) : id })(id)
    })
    expect(await move(tab)).toBe('QuotaError')
    const outcome = await run(tab, async ({ rows, errorOf }) => [
      await errorOf(() => rows.update({ id: 'edited' }, { text: 'new' })),
      await errorOf(() => rows.destroy({ id: 'destroyed' })),
    ])
    // Only Chromium's log has room for the copies.
    expect(outcome).toEqual(Array(2).fill(name === 'chromium' ? 'none' : 'QuotaError'))
    await move(await reopen(tab))
    const texts = await run(tab, ({ rows }) => rows.query().pluck('text').slice(2))
    expect(texts).toEqual(name === 'chromium' ? ['new'] : ['edited', 'destroyed'])
  })
})

describe.each(BROWSERS)('%s, large, on a small disk', (name) => {
  test('a refused commit is taken back, and later writes to its records stay', async () => {
    const tab = await cramped(name, 'large')
    const outcome = await run(tab, async ({ lr, rows, storage, noise, errorOf }) => {
      rows.createMany([{ id: 'a', text: 'old', n: 0 }, { id: 'b' }])
      await storage.flush()
      const refused = errorOf(() =>
        storage.commit(() => [rows.update({ id: 'a' }, { text: noise(6e6) }), rows.create({ n: 0 })('c')]),
      )
      lr.transaction(() => [rows.update({ id: 'a' }, { n: 1 }), rows.destroy({ id: 'b' })])
      rows.update({ id: 'c' }, { n: 1 })
      return [await refused, rows.all().slice(1)]
    })
    const left = [{ id: 'a', text: 'old', n: 1 }]
    expect(outcome).toEqual(['QuotaError', left])
    expect(await run(await reopen(tab), ({ rows }) => rows.all().slice(1))).toEqual(left)
  })

  test('a refused move leaves every record where it was', async () => {
    const tab = await cramped(name, 'large')
    await run(tab, ({ old, noise }) => void old.create({ text: noise(2e6) })('large'))
    expect(await move(tab)).toBe('QuotaError')
    expect(await run(tab, ({ old, rows }) => [old.count(), rows.count()])).toEqual([2, 1])
  })
})

describe.each(CASES)('%s, %s', (name, kind) => {
  const { opened } = withTabs(name, kind)

  test('other tabs see a commit that is made while localStorage is full', async () => {
    const [tab, other] = [await opened(), await opened()]
    await run(tab, ({ rows, storage, fillLocalStorage }) => {
      fillLocalStorage()
      return storage.commit(() => void rows.create({})('committed'))
    })
    await expect.poll(() => idsIn(other)).toEqual(['seeded', 'committed'])
  })

  test('large records leave the database once they are destroyed', async () => {
    const tab = await opened()
    await run(tab, async ({ rows, storage, noise }) => {
      for (const id of [0, 1, 2, 3]) await storage.commit(() => rows.create({ text: noise(2_000_000) })(id))
      for (const id of [1, 2, 3]) rows.destroy({ id })
      await storage.flush()
    })
    expect(await run(await reopen(tab), ({ rowBytes }) => rowBytes())).toBeLessThan(2_100_000)
    expect(await idsIn(tab)).toEqual(['seeded', 0])
  })

  if (kind !== 'indexeddb') return

  test('small edits beside 9 MB of records write little', async () => {
    const tab = await opened()
    const [written, rowCount] = await run(tab, async ({ rows, storage, noise, rowKeys }) => {
      await storage.commit(() =>
        rows.createMany(Array.from({ length: 90 }, (_, id) => ({ id, n: -1, text: noise(1e5) }))),
      )
      let bytes = 0
      // oxlint-disable-next-line typescript/unbound-method
      const { add } = IDBObjectStore.prototype
      IDBObjectStore.prototype.add = function (row) {
        bytes += row.length
        return add.call(this, row)
      }
      for (let n = 0; n < 250; n++) {
        rows.update({ id: n % 90 }, { n })
        await storage.flush()
      }
      return [bytes, (await rowKeys()).length]
    })
    expect(written).toBeLessThan(50_000)
    expect(rowCount).toBeLessThan(200)
    expect(await run(await reopen(tab), ({ rows }) => rows.find(69).n)).toBe(249)
    expect(await errorsIn(tab)).toEqual([])
  })
})

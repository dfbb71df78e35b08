import type { Page } from 'puppeteer-core'
import { describe, expect, onTestFinished, test } from 'vitest'
import { findRenderer } from '../harness/find-renderer.js'
import { launch } from '../harness/launch.js'
import { serve } from '../harness/serve.js'
import { bundlePage, countIn, idsIn, logEmptied, reopen, start, withTabs } from './indexeddb-tabs.js'
import { BROWSERS, run } from './tabs.js'

const errorsIn = (tab: Page): Promise<string[]> => run(tab, ({ errors }) => errors)

/** Through the DevTools protocol, which Firefox does not speak. */
async function storageControls(tab: Page) {
  const session = await tab.createCDPSession()
  const { origin } = new URL(tab.url())
  return {
    setQuota: (quotaSize: number) => session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize }),
    dropDatabases: () => session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb' }),
  }
}

describe.each(BROWSERS)('%s', (name) => {
  const { blank, opened } = withTabs(name)

  test('writes are kept when the tab’s process ends between the log and the database', async () => {
    const [browser, site] = await Promise.all([launch(name), bundlePage().then(serve)])
    onTestFinished(async () => {
      site.close()
      await browser.close()
    })
    // Both now, as Puppeteer cannot open a tab beside one that has crashed.
    const [next, doomed] = [await browser.newPage(), await browser.newPage()]
    await doomed.goto(site.url)
    const endProcess = await findRenderer(doomed)
    const logged = await run(await start(doomed), async ({ rows, storage, holdDatabase, logKeys }) => {
      rows.create({})('stored')
      await storage.flush()
      await holdDatabase()
      addEventListener('pagehide', () => rows.create({})('it was warned'))
      for (let n = 0; n < 100; n++) rows.create({ n })(n)
      void storage.flush()
      return logKeys().length
    })
    expect(logged).toBe(100)
    endProcess()
    await next.goto(site.url)
    expect(await idsIn(await start(next))).toEqual(['seeded', 'stored', ...Array.from({ length: 100 }, (_, n) => n)])
    await logEmptied(next)
    expect(await countIn(await reopen(next))).toBe(102)
  })

  test('a full log refuses the write whole, and has room again after a flush', async () => {
    const tab = await opened()
    const { kept, ...outcome } = await run(tab, async ({ rows, storage }) => {
      const refusals: string[] = []
      let kept = 0
      // Down to the smallest write, so that the room it takes first is shown to be enough.
      for (const size of [200_000, 5000, 100, 0]) {
        try {
          for (; kept < 1000; kept++) rows.create({ text: '棚'.repeat(size) })(kept)
        } catch (error) {
          refusals.push((error as Error).name)
        }
      }
      const unacknowledged = rows.count() - 1 - kept
      await storage.flush()
      rows.create({ text: '棚'.repeat(200_000) })('after')
      return { kept, refusals, unacknowledged }
    })
    expect(outcome).toEqual({ refusals: Array(4).fill('QuotaError'), unacknowledged: 0 })
    expect(await errorsIn(tab)).toEqual([])
    expect(await countIn(await reopen(tab))).toBe(kept + 2)
  })

  test('a transaction that aborts after its request succeeded is reported once, and tried again', async () => {
    const tab = await opened()
    const outcome = await run(tab, async (page) => {
      // oxlint-disable-next-line typescript/unbound-method
      page.add = IDBObjectStore.prototype.add
      IDBObjectStore.prototype.add = function (value) {
        const request = page.add.call(this, value)
        request.addEventListener('success', () => this.transaction.abort())
        return request
      }
      page.rows.create({})('kept')
      const failures = [await page.errorOf(page.storage.flush), await page.errorOf(page.storage.flush)]
      return { failures, logged: page.logKeys().length, stored: await page.rowKeys(), told: page.errors }
    })
    const error = 'StorageUnavailableError'
    expect(outcome).toEqual({ failures: [error, error], logged: 1, stored: [], told: [error] })
    await run(tab, ({ add }) => void (IDBObjectStore.prototype.add = add))
    await logEmptied(tab)
    expect(await idsIn(await reopen(tab))).toEqual(['seeded', 'kept'])
  })

  test('a connection that was closed without a word is reported and replaced', async () => {
    const tab = await opened()
    await run(tab, async ({ rows, storage }) => {
      // oxlint-disable-next-line typescript/unbound-method
      const { transaction } = IDBDatabase.prototype
      IDBDatabase.prototype.transaction = function (...parameters) {
        IDBDatabase.prototype.transaction = transaction
        this.close()
        return transaction.apply(this, parameters)
      }
      rows.create({})('first')
      await storage.flush()
      rows.create({})('second')
    })
    await logEmptied(tab)
    expect(await errorsIn(tab)).toEqual(['StorageUnavailableError'])
    expect(await idsIn(await reopen(tab))).toEqual(['seeded', 'first', 'second'])
  })

  test('where site data is blocked, open and writes say so, and reads give the seeds', async () => {
    const tab = await blank()
    const outcome = await run(tab, () => {
      const frame = Object.assign(document.createElement('iframe'), { sandbox: 'allow-scripts' })
      frame.srcdoc = `<script type="module">
        import '${location.origin}/page.js'
        const failures = [await errorOf(start), await errorOf(() => rows.create({})()), await errorOf(storage.erase)]
        parent.postMessage([failures, rows.query().pluck('id')], '*')
      </script>`
      document.body.append(frame)
      return new Promise((resolve) => addEventListener('message', ({ data }) => resolve(data)))
    })
    expect(outcome).toEqual([Array(3).fill('StorageUnavailableError'), ['seeded']])
  })

  test('a damaged log entry is reported once and set aside, and the page’s later entries are kept', async () => {
    const tab = await opened()
    const damaged = await run(tab, async ({ rows, holdDatabase, logKeys }) => {
      await holdDatabase()
      for (const id of ['before', 'damaged', 'after']) rows.create({ n: 0 })(id)
      rows.update({ id: 'before' }, { n: 1 })
      const key = logKeys()[1]
      localStorage.setItem(key, localStorage.getItem(key)!.slice(0, -8))
      return localStorage.getItem(key)
    })
    const kept = [{ id: 'seeded' }, { id: 'before', n: 1 }, { id: 'after', n: 0 }]
    expect(await run(await reopen(tab), ({ rows }) => rows.all())).toMatchObject(kept)
    expect(await errorsIn(tab)).toEqual(['DamagedRecordError'])
    await logEmptied(tab)
    expect(await run(await reopen(tab), ({ rows }) => rows.all())).toMatchObject(kept)
    expect(await run(tab, async ({ errors, setAside }) => [errors, await setAside()])).toEqual([[], [damaged]])
  })

  if (name !== 'chromium') return

  test('a full database is reported, the log keeps the writes, and they move once there is room', async () => {
    const tab = await blank()
    const { setQuota } = await storageControls(tab)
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
    const tab = await blank()
    await (await storageControls(tab)).setQuota(4_000_000)
    await run(await start(tab), async ({ rows, storage, noise }) => {
      await storage.commit(() => rows.create({ text: noise(2_000_000) })('large'))
      rows.create({ text: noise(700_000) })('more')
      await storage.flush()
    })
    expect(await run(tab, async ({ rowKeys, errors }) => [(await rowKeys()).length, errors])).toEqual([2, []])
    expect(await idsIn(await reopen(tab))).toEqual(['seeded', 'large', 'more'])
  })

  test('when the browser drops the database under a page, the next write stores everything again', async () => {
    const tab = await opened()
    await run(tab, ({ rows, storage }) => (rows.create({})('before'), storage.flush()))
    await (await storageControls(tab)).dropDatabases()
    await expect.poll(() => errorsIn(tab)).toEqual(['StorageUnavailableError'])
    await run(tab, ({ rows }) => void rows.create({})('after'))
    await logEmptied(tab)
    expect(await idsIn(await reopen(tab))).toEqual(['seeded', 'before', 'after'])
  })
})

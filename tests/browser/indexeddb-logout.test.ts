// However the data was erased, and whatever the other tabs were doing, no call hangs and nothing comes back.
import type { Page } from 'puppeteer-core'
import { describe, expect, test } from 'vitest'
import { CASES, controlsOf, errorsIn, idsIn, reopen, start, withTabs } from './indexeddb-tabs.js'
import { run } from './tabs.js'

const erase = (tab: Page) => run(tab, ({ storage }) => storage.erase())
const statusIn = (tab: Page) => run(tab, ({ storage }) => storage.status)
const tryWrite = (tab: Page) => run(tab, ({ rows, errorOf }) => errorOf(() => rows.create({})('late')))

describe.each(CASES)('%s, %s', { timeout: 60_000 }, (name, kind) => {
  const { blank, opened } = withTabs(name, kind)

  async function withSecret(): Promise<Page> {
    const tab = await opened()
    await run(tab, ({ rows, storage }) => (rows.create({})('secret'), storage.flush()))
    return tab
  }

  async function expectErased(tab: Page): Promise<void> {
    await expect.poll(() => idsIn(tab)).toEqual(['seeded'])
    expect([await statusIn(tab), await tryWrite(tab)]).toEqual(['erased', 'StorageUnavailableError'])
  }

  test('after Clear-Site-Data, a tab that stayed open stores nothing again', async () => {
    const [tab, other] = [await withSecret(), await blank()]
    await other.goto(`${other.url()}logout`)
    await tryWrite(tab)
    await expectErased(tab)
    expect(await run(tab, ({ databaseNames }) => databaseNames())).toEqual([])
    expect(await idsIn(await reopen(tab))).toEqual(['seeded'])
  })

  test.each(['before', 'after'])('a log entry that lands %s the next user opens is discarded', async (when) => {
    // A page's first write, which needs nothing that the erase removes.
    const tab = await reopen(await withSecret())
    const entry = await run(tab, ({ rows, logKeys }) => {
      rows.create({})('late secret')
      return [logKeys()[0], localStorage.getItem(logKeys()[0])]
    })
    await erase(tab)
    if (when === 'after') await reopen(tab)
    await run(tab, (_, [key, text]) => localStorage.setItem(key, text), entry)
    expect(await idsIn(await reopen(tab))).toEqual(['seeded'])
    await expect.poll(() => run(tab, ({ logKeys }) => logKeys())).toEqual([])
  })

  test('open rejects after close, and when an erase overtakes it', async () => {
    const outcome = await run(await opened(), async (page) => {
      await page.storage.close()
      const afterClose = await page.errorOf(page.storage.open)
      const opening = page.errorOf(page.start)
      await page.storage.erase()
      return [afterClose, await opening, await page.databaseNames()]
    })
    expect(outcome).toEqual(['StorageUnavailableError', 'StorageUnavailableError', []])
  })

  test('the next user’s storage opens, and keeps its writes, while the erase still runs', async () => {
    const [tab, other] = [await withSecret(), await opened()]
    await run(tab, async (page) => {
      const erasing = page.storage.erase()
      await page.start()
      page.rows.create({})('next')
      await erasing
    })
    await expectErased(other)
    expect(await idsIn(await reopen(tab))).toEqual(['seeded', 'next'])
  })

  test('onError says what an erase and an opening wait for, and they end when that is gone', async () => {
    const [tab, next, blocker] = [await withSecret(), await blank(), await blank()]
    await run(blocker, ({ holdDatabase }) => holdDatabase())
    const erasing = erase(tab)
    await expect.poll(() => errorsIn(tab)).toEqual(['StorageUnavailableError'])
    const opening = start(next)
    await expect.poll(() => errorsIn(next)).toEqual(['StorageUnavailableError'])
    await blocker.close()
    await Promise.all([erasing, opening])
    expect(await idsIn(next)).toEqual(['seeded'])
  })

  test('a page in the back/forward cache blocks no erase, and comes back empty', async () => {
    const [other, tab] = [await withSecret(), await opened()]
    await run(tab, (page) => {
      // Puppeteer loses track of a page that Firefox has restored, so the page reports through localStorage.
      page.rows.subscribe(() => localStorage.setItem('shown', page.rows.query().pluck('id').join()))
    })
    await tab.goto(`${tab.url()}elsewhere`)
    await erase(other)
    await run(tab, () => void setTimeout(() => history.back()))
    await expect.poll(() => run(other, () => localStorage.getItem('shown'))).toBe('seeded')
  })

  if (name !== 'chromium') return

  test('a database that the browser drops under a page counts as erased', async () => {
    const tab = await withSecret()
    await (await controlsOf(tab)).dropDatabases()
    await expectErased(tab)
    expect(await errorsIn(tab)).toEqual(['StorageUnavailableError'])
    expect(await idsIn(await reopen(tab))).toEqual(['seeded'])
  })

  test('a frozen tab blocks neither an erase nor the next opening, and wakes to an empty storage', async () => {
    const [tab, frozen] = [await withSecret(), await opened()]
    const { freeze, thaw } = await controlsOf(frozen)
    await freeze()
    await erase(tab)
    await run(await start(tab), ({ rows, storage }) => (rows.create({})('next'), storage.flush()))
    await thaw()
    await expectErased(frozen)
    expect(await errorsIn(tab)).toEqual([])
    expect(await idsIn(await reopen(tab))).toEqual(['seeded', 'next'])
  })

  test('a tab that freezes in a flush blocks no opening, and the flush ends when it wakes', async () => {
    const [frozen, tab] = [await opened(), await blank()]
    await run(frozen, async (page) => {
      // oxlint-disable-next-line typescript/unbound-method
      const { add } = IDBObjectStore.prototype
      await new Promise<void>((resolve) => {
        // The first transaction that writes never ends by itself.
        IDBObjectStore.prototype.add = function (row) {
          IDBObjectStore.prototype.add = add
          const keepBusy = () => this.count().addEventListener('success', keepBusy)
          keepBusy()
          resolve()
          return add.call(this, row)
        }
        page.rows.create({})('logged')
        page.committed = page.storage.commit(() => void page.rows.create({})('committed'))
      })
    })
    const { freeze, thaw } = await controlsOf(frozen)
    await freeze()
    expect(await idsIn(await start(tab))).toEqual(['seeded', 'logged'])
    await run(tab, ({ rows, storage }) => (rows.create({})('meanwhile'), storage.flush()))
    await thaw()
    await run(frozen, ({ committed }) => committed)
    for (const each of [frozen, tab]) {
      await expect.poll(() => idsIn(each)).toEqual(['seeded', 'logged', 'committed', 'meanwhile'])
      expect(await errorsIn(each)).toEqual([])
    }
  })
})

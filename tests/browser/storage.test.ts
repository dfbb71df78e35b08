import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Browser } from 'puppeteer-core'
import { afterEach, beforeEach, describe, expect, test } from 'vitest'
import { launch } from '../harness/launch.js'
import { BROWSERS, run, withTestSite } from './tabs.js'

const openTab = withTestSite()

describe.each(BROWSERS)('%s', (name) => {
  let profile: string
  let browser: Browser

  beforeEach(async () => {
    profile = mkdtempSync(join(tmpdir(), 'localrecord-'))
    browser = await launch(name, { userDataDir: profile })
  })
  afterEach(async () => {
    await browser.close()
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 })
  })

  test('the real quota: QuotaError, nothing half written, and deleting makes room', async () => {
    const outcome = await run(await openTab(browser), ({ rows, lr }) => {
      const errorOf = (act: () => unknown) => {
        try {
          act()
          return 'none'
        } catch (error) {
          return (error as Error).name
        }
      }
      const snapshot = () => JSON.stringify([Object.entries(localStorage).map(String).sort(), rows.all()])
      let n = 0
      while (errorOf(() => rows.create({ n, text: 'x'.repeat(50_000) })(n)) === 'none') n++
      let filler = ''
      for (let size = 2 ** 16; size >= 1; size /= 2) {
        if (errorOf(() => localStorage.setItem('f', filler + 'x'.repeat(size))) === 'none') filler += 'x'.repeat(size)
      }
      const before = snapshot()
      const errors = [
        errorOf(() => rows.create({})()),
        errorOf(() => rows.update({ id: 0 }, { n: 1e9 })),
        errorOf(() => lr.transaction(() => [rows.update({ id: 0 }, { text: '' }), rows.create({})()])),
      ]
      const isUnchanged = snapshot() === before
      rows.query().limit(2).destroyAll()
      const tooMany = errorOf(() => rows.createMany([1, 2, 3].map((k) => ({ k, text: 'y'.repeat(40_000) }))))
      rows.create({ text: 'z'.repeat(90_000) }).orThrow()
      const left = rows.count() - n
      rows.destroyAll()
      return { filled: n > 40, errors, isUnchanged, tooMany, left, keys: Object.keys(localStorage) }
    })
    expect(outcome).toEqual({
      filled: true,
      errors: Array(3).fill('QuotaError'),
      isUnchanged: true,
      tooMany: 'QuotaError',
      left: -1,
      keys: ['f'],
    })
  })

  test('data is there after the browser restarts, odd text included', async () => {
    await run(await openTab(browser), ({ rows }) => {
      rows.createMany(['\uD800', '\0', '棚📚', 'a:b'].map((id) => ({ id, text: id, at: new Date(5) })))
      rows.destroy({ id: 'a:b' })
    })
    await browser.close()
    browser = await launch(name, { userDataDir: profile })
    const found = await run(await openTab(browser), ({ rows }) =>
      JSON.stringify(rows.all().map(({ id, text, at }) => [id, text, at.getTime()])),
    )
    expect(JSON.parse(found)).toEqual(['\uD800', '\0', '棚📚'].map((id) => [id, id, 5]))
  })
})

describe('chromium', () => {
  let browser: Browser
  beforeEach(async () => void (browser = await launch('chromium')))
  afterEach(() => browser.close())

  test('a page back from the back/forward cache catches up', async () => {
    const tab = await openTab(browser)
    await run(tab, (page) => {
      page.listen()
      addEventListener('pageshow', ({ persisted }) => (page.wasCached = persisted))
    })
    await tab.goto(`${tab.url()}elsewhere`)
    const other = await openTab(browser)
    await run(other, ({ rows }) => void rows.create({})())
    await tab.bringToFront()
    await tab.goBack()
    await expect.poll(() => run(tab, ({ wasCached, heard }) => [wasCached, heard])).toEqual([true, [['create']]])
  })

  test("a page back from that cache keeps its undo steps, whatever the app's listeners did as it left", async () => {
    const tab = await openTab(browser)
    await run(tab, (page) => {
      const { lr, rows } = page
      const drafts = new lr.LocalRecord('drafts')
      for (const each of [rows, drafts]) each.upsertMany([{ id: 'a' }, { id: 'b' }])
      addEventListener('pagehide', () => drafts.upsert({ id: 'typed' }))
      addEventListener('pageshow', ({ persisted }) => (page.wasCached = persisted))
      page.steps = lr.undoHistory([rows, drafts])
      rows.destroy({ id: 'a' })
      addEventListener('pagehide', () => drafts.upsertMany(drafts.all().map(({ id }: any) => ({ id, isSaved: true }))))
    })
    await tab.goto(`${tab.url()}elsewhere`)
    await tab.goBack()
    await expect.poll(() => run(tab, ({ wasCached }) => wasCached)).toBe(true)
    const undone = await run(tab, ({ steps }) => [1, 2, 3].map(() => steps.undo().map(({ type }: any) => type)))
    expect(undone).toEqual([['update', 'update', 'update'], ['destroy'], ['create']])
  })

  test('where the browser blocks storage, reads are empty and writes say why', async () => {
    const tab = await openTab(browser)
    await run(
      tab,
      () =>
        new Promise((onload) =>
          document.body.append(
            Object.assign(document.createElement('iframe'), { sandbox: 'allow-scripts', src: '/', onload }),
          ),
        ),
    )
    const outcome = await run(tab.frames()[1]!, async ({ lr, rows }) => {
      const errors = await Promise.all(
        [(async () => rows.create({})())(), lr.exclusive(() => 1)].map((work) => work.catch(({ name }) => name)),
      )
      return [lr.isStorageAvailable(), rows.all(), errors]
    })
    expect(outcome).toEqual([false, [], ['StorageUnavailableError', 'StorageUnavailableError']])
  })
})

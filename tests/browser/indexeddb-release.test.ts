// A tab of the last release stays open beside a tab of this one.
import type { Page } from 'puppeteer-core'
import { beforeAll, describe, expect, test } from 'vitest'
import { hasCommit, LAST_RELEASE } from '../harness/release.js'
import { bundlePage, countIn, errorsIn, idsIn, logEmptied, reopen, start, withTabs } from './indexeddb-tabs.js'
import { BROWSERS, run } from './tabs.js'

describe.skipIf(!hasCommit(LAST_RELEASE)).each(BROWSERS)('%s', (name) => {
  const { blank, opened } = withTabs(name, 'indexeddb')
  let released: string
  beforeAll(async () => void (released = await bundlePage('indexeddb', LAST_RELEASE)))

  /** The released page puts its aids in the place of this one's, which has opened nothing. */
  async function openedOld(): Promise<Page> {
    const tab = await blank()
    await tab.addScriptTag({ type: 'module', content: `${released}\nwindow.isReleased = true` })
    await tab.waitForFunction('window.isReleased', { polling: 20 })
    expect(await run(await start(tab), ({ storage }) => 'status' in storage)).toBe(false)
    return tab
  }

  test.each(['old', 'new'])('both write, commit and compact in a database that the %s tab made', async (maker) => {
    const tabs = maker === 'old' ? [await openedOld(), await opened()] : [await opened(), await openedOld()]
    await Promise.all(
      tabs.map((tab, field) =>
        run(
          tab,
          async ({ rows, storage, noise, inStep }, field) => {
            await inStep(Date.now(), 120, async (n) => {
              rows.create({ n })(`${field} ${n}`)
              if (n % 20 === 0) await storage.commit(() => rows.create({ text: noise(1e5) })(`large ${field} ${n}`))
              if (n % 7 === 0) await storage.flush()
              rows.update({ id: `${field} 0` }, { n })
            })
          },
          field,
        ),
      ),
    )
    for (const tab of tabs) await expect.poll(() => countIn(tab)).toBe(253)
    await logEmptied(tabs[0]!)
    for (const tab of tabs) expect(await errorsIn(tab)).toEqual([])
    const next = await opened()
    expect(await run(next, ({ rows }) => [rows.count(), rows.find('0 0').n, rows.find('1 0').n])).toEqual([
      253, 119, 119,
    ])
  })

  test.each(['old', 'new'])('what the %s tab left in the log opens in the other', async (writer) => {
    const [first, second] = writer === 'old' ? [openedOld, opened] : [opened, openedOld]
    const tab = await first()
    await run(tab, async ({ rows, holdDatabase }) => (await holdDatabase(), void rows.create({})('logged')))
    await tab.goto('about:blank')
    await tab.close()
    const next = await second()
    expect(await idsIn(next)).toEqual(['seeded', 'logged'])
    await logEmptied(next)
    expect(await idsIn(await reopen(next))).toEqual(['seeded', 'logged'])
  })

  test.each(['old', 'new'])('an erase in the %s tab empties both', async (eraser) => {
    const [old, recent] = [await openedOld(), await opened()]
    for (const tab of [old, recent]) await run(tab, ({ rows }) => void rows.create({})())
    await run(eraser === 'old' ? old : recent, ({ storage }) => storage.erase())
    for (const tab of [old, recent]) await expect.poll(() => idsIn(tab)).toEqual(['seeded'])
    expect(await idsIn(await reopen(recent))).toEqual(['seeded'])
  })
})

// Nothing here races: each step has reached every tab before the next begins.
import { setTimeout as pause } from 'node:timers/promises'
import type { Browser, Page } from 'puppeteer-core'
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { launch } from '../harness/launch.js'
import type { TestWindow } from './page.js'
import { BROWSERS, run, withTestSite } from './tabs.js'

const openTab = withTestSite()

describe.each(BROWSERS)('two tabs in %s', (name) => {
  let browser: Browser
  let a: Page
  let b: Page

  beforeAll(async () => void (browser = await launch(name)))
  afterAll(() => browser.close())
  beforeEach(async () => {
    a = await openTab(browser)
    await run(a, () => localStorage.clear())
    b = await openTab(browser)
  })
  afterEach(() => Promise.all([a.close(), b.close()]))

  /** Acts in one tab, and waits until the traffic has stopped for half a second. */
  async function step(tab: Page, act: (page: TestWindow) => unknown) {
    await run(tab, act)
    const traffic = async () => (await Promise.all([a, b].map((each) => run(each, ({ events }) => events)))).join()
    await expect.poll(async () => (await traffic()) === (await pause(500).then(traffic))).toBe(true)
  }

  /** What both tabs and a new one agree on. */
  async function agreed(read: (page: TestWindow) => unknown) {
    const fresh = await openTab(browser)
    const [seen, ...others] = await Promise.all([fresh, a, b].map((tab) => run(tab, read)))
    await fresh.close()
    expect(others).toEqual([seen, seen])
    return seen
  }

  const restarts: Record<string, (page: TestWindow) => unknown> = {
    'a logout, in one transaction': ({ lr, users }) =>
      lr.transaction(() => [lr.clearNamespace('lr'), users.update({ id: 'me' }, { name: 'Bob' })]),
    'a logout': ({ lr, users }) => [lr.clearNamespace('lr'), users.update({ id: 'me' }, { name: 'Bob' })],
    'a reset, in one transaction': ({ lr, users }) =>
      lr.transaction(() => [users.reset(), users.update({ id: 'me' }, { name: 'Bob' })]),
    'clear()': ({ users }) => [localStorage.clear(), users.update({ id: 'me' }, { name: 'Bob' })],
  }

  test.each(Object.entries(restarts))('an idle tab does not put back its edits of a seed after %s', async (_, act) => {
    await step(a, ({ users }) => users.update({ id: 'me' }, { name: 'Al', theme: 'dark' }))
    await step(a, ({ users }) => users.update({ id: 'me' }, { name: 'Alice' }))
    await step(b, act)
    expect(await agreed(({ users }) => users.all())).toEqual([{ id: 'me', name: 'Bob', theme: 'light' }])
  })

  test.each([
    ['oldest', ({ rows }: TestWindow) => rows.create({ by: 'b' }).orThrow('x'), 'x'],
    ['newest', ({ rows }: TestWindow) => rows.create({ by: 'b' }).orThrow('z'), 'z'],
  ])('a tab sees its own clear(), although another has reused the id of its %s record', async (_, act, id) => {
    await step(a, ({ rows }) => [rows.createMany(['x', 'y', 'z'].map((id, n) => ({ id, n }))), rows.all()])
    await step(a, () => localStorage.clear())
    await step(b, act)
    expect(await agreed(({ rows }) => rows.all())).toEqual([{ id, by: 'b' }])
  })

  test('a record that reuses a destroyed id is kept, after a bulk create too', async () => {
    await step(a, ({ rows }) => {
      // The orders stay ahead of the other tab's clock, however slow the machine is.
      Date.now = () => 2e12
      rows.createMany(Array.from({ length: 15_000 }, (_, n) => ({ id: n, n })))
      rows.destroy(rows.create({ by: 'a' }).orThrow('last'))
    })
    await expect.poll(() => run(b, ({ rows }) => rows.count())).toBe(15_000)
    await step(b, ({ rows }) => rows.create({ by: 'b', n: 0 }).orThrow('last'))
    await step(b, ({ rows }) => rows.update({ id: 'last' }, { n: -1 }))
    expect(await agreed(({ rows }) => [rows.count(), rows.find('last')])).toEqual([
      15_001,
      { id: 'last', by: 'b', n: -1 },
    ])
  })

  test("the app's own pageshow listener reads current records, although it was added first", async () => {
    await a.evaluateOnNewDocument(() => {
      const page = window as unknown as TestWindow
      addEventListener('pageshow', ({ persisted }) => {
        if (persisted) page.onReturn = page.rows.all()
      })
    })
    await a.reload()
    await step(a, ({ rows }) => [rows.createMany(['x', 'y', 'z'].map((id, n) => ({ id, n }))), rows.all()])
    await a.goto(`${a.url()}elsewhere`)
    await step(b, ({ rows }) => [rows.update({ id: 'y' }, { n: 7 }), rows.create({ n: 8 })('new')])
    await a.bringToFront()
    await run(a, () => void setTimeout(() => history.back()))
    await expect
      .poll(() => run(a, ({ onReturn }) => onReturn), { timeout: 10_000 })
      .toEqual([
        { id: 'x', n: 0 },
        { id: 'y', n: 7 },
        { id: 'z', n: 2 },
        { id: 'new', n: 8 },
      ])
  })
})

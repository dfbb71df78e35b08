import type { Browser, Page } from 'puppeteer-core'
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest'
import type { BrowserName } from '../harness/find-browser.js'
import { launch } from '../harness/launch.js'
import { fromRelease } from '../harness/release.js'
import { bundle, serve, type Site } from '../harness/serve.js'
import { BROWSERS, run } from './tabs.js'

/** With RELEASE=<commit>, the tests run on that release, to show which of them it fails. */
export const optionsFor = (release = process.env.RELEASE) => ({ plugins: release ? [fromRelease(release)] : [] })

/** The storages in IndexedDB, by the names of their entries. */
export type Kind = 'indexeddb' | 'large'

/** Each browser with each kind. */
export const CASES = BROWSERS.flatMap((name) => (['indexeddb', 'large'] as const).map((kind) => [name, kind] as const))

export const bundlePage = (kind: Kind | 'files', release?: string): Promise<string> =>
  bundle(new URL(`${kind}-page.ts`, import.meta.url), optionsFor(release))

interface Tabs {
  /** A new tab, whose storage is not open yet. */
  readonly blank: () => Promise<Page>
  readonly opened: () => Promise<Page>
}

/** One browser for a suite, and for each test an origin of its own, so that it starts with nothing stored. */
export function withTabs(name: BrowserName, kind: Kind | 'files'): Tabs {
  let browser: Browser
  let script: string
  let site: Site
  const tabs: Page[] = []
  beforeAll(async () => void ([browser, script] = await Promise.all([launch(name), bundlePage(kind)])))
  afterAll(() => browser.close())
  beforeEach(async () => void (site = await serve(script)))
  afterEach(async () => {
    for (const tab of tabs.splice(0)) if (!tab.isClosed()) await tab.close()
    site.close()
  })
  async function blank(): Promise<Page> {
    const tab = await browser.newPage()
    tabs.push(tab)
    await tab.goto(site.url)
    return tab
  }
  return { blank, opened: async () => start(await blank()) }
}

export async function start(tab: Page): Promise<Page> {
  await run(tab, (page) => page.start())
  return tab
}

export async function reopen(tab: Page): Promise<Page> {
  await tab.reload()
  return start(tab)
}

/** The ids that a tab shows, the seed's included. */
export const idsIn = (tab: Page): Promise<unknown[]> => run(tab, ({ rows }) => rows.query().pluck('id'))
export const countIn = (tab: Page): Promise<number> => run(tab, ({ rows }) => rows.count())

export const logEmptied = (tab: Page): Promise<void> =>
  expect.poll(() => run(tab, ({ logKeys }) => logKeys().length)).toBe(0)

export const errorsIn = (tab: Page): Promise<string[]> => run(tab, ({ errors }) => errors)

/** Through the DevTools protocol, which Firefox does not speak. */
export async function controlsOf(tab: Page) {
  const session = await tab.createCDPSession()
  const { origin } = new URL(tab.url())
  return {
    setQuota: (quotaSize: number) => session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize }),
    dropDatabases: () => session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb' }),
    freeze: () => session.send('Page.setWebLifecycleState', { state: 'frozen' }),
    thaw: () => session.send('Page.setWebLifecycleState', { state: 'active' }),
  }
}

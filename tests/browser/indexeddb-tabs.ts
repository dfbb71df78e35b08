import type { Browser, Page } from 'puppeteer-core'
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest'
import type { BrowserName } from '../harness/find-browser.js'
import { launch } from '../harness/launch.js'
import { bundle, serve, type Site } from '../harness/serve.js'
import { run } from './tabs.js'

export const bundlePage = (): Promise<string> => bundle(new URL('indexeddb-page.ts', import.meta.url))

interface Tabs {
  /** A new tab, whose storage is not open yet. */
  readonly blank: () => Promise<Page>
  readonly opened: () => Promise<Page>
}

/** One browser for a suite, and for each test an origin of its own, so that it starts with nothing stored. */
export function withTabs(name: BrowserName): Tabs {
  let browser: Browser
  let script: string
  let site: Site
  const tabs: Page[] = []
  beforeAll(async () => void ([browser, script] = await Promise.all([launch(name), bundlePage()])))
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

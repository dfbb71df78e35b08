import { readFile } from 'node:fs/promises'
import type { Plugin } from 'esbuild'
import type { Browser, Page } from 'puppeteer-core'
import { afterAll, afterEach, beforeAll, beforeEach } from 'vitest'
import { type BrowserName, findBrowser } from '../harness/find-browser.js'
import { launch } from '../harness/launch.js'
import { bundle, serve, type Site } from '../harness/serve.js'
import type { TestWindow } from './page.js'

export const BROWSERS = (['chromium', 'firefox'] satisfies BrowserName[]).filter(findBrowser)

/** With MECHANISMS=off, merging and the fence are cut out of the build, to show that the race tests do race. */
const sabotage: Plugin = {
  name: 'mechanisms-off',
  setup(build) {
    build.onLoad({ filter: /(races|exclusive)\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8'))
        .replace(/^ +heal\(key, text\) \{/m, '$& return undefined;')
        .replace(/await catchUp\(.*/, ''),
    }))
  },
}

/** Serves the test page for the length of a test file, and gives the function that opens it in a new tab. */
export function withTestSite(): (browser: Browser) => Promise<Page> {
  let site: Site
  beforeAll(async () => {
    site = await serve(
      await bundle(new URL('page.ts', import.meta.url), {
        plugins: process.env.MECHANISMS === 'off' ? [sabotage] : [],
      }),
    )
  })
  afterAll(() => site.close())
  return async (browser) => {
    const tab = await browser.newPage()
    await tab.goto(site.url)
    return tab
  }
}

interface ThreeTabs {
  /** Filled anew before each test. */
  readonly tabs: readonly [Page, Page, Page]
  /** Opens one more, for the caller to close. */
  readonly openAnother: () => Promise<Page>
}

/** Runs a browser for the length of a suite, and gives each test three new tabs over an empty storage. */
export function withThreeTabs(name: BrowserName, openTab: (browser: Browser) => Promise<Page>): ThreeTabs {
  let browser: Browser
  const tabs: Page[] = []
  beforeAll(async () => void (browser = await launch(name)))
  afterAll(() => browser.close())
  beforeEach(async () => {
    const first = await openTab(browser)
    await run(first, () => localStorage.clear())
    tabs.push(first, await openTab(browser), await openTab(browser))
  })
  afterEach(() =>
    Promise.all(
      tabs
        .splice(0)
        .filter((tab) => !tab.isClosed())
        .map((tab) => tab.close()),
    ),
  )
  return { tabs: tabs as [Page, Page, Page], openAnother: () => openTab(browser) }
}

/** Runs a function in a tab. It is sent as text, so it can use its parameters and nothing else from outside. */
export function run<Args extends unknown[], Result>(
  tab: Pick<Page, 'evaluate'>,
  act: (page: TestWindow, ...args: Args) => Result,
  ...args: Args
): Promise<Awaited<Result>> {
  return tab.evaluate(`(${act.toString()})(window, ...${JSON.stringify(args)})`) as Promise<Awaited<Result>>
}

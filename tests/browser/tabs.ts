import { readFile } from 'node:fs/promises'
import type { Plugin } from 'esbuild'
import type { Browser, Page } from 'puppeteer-core'
import { afterAll, beforeAll } from 'vitest'
import { type BrowserName, findBrowser } from '../harness/find-browser.js'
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

/** Runs a function in a tab. It is sent as text, so it can use its parameters and nothing else from outside. */
export function run<Args extends unknown[], Result>(
  tab: Pick<Page, 'evaluate'>,
  act: (page: TestWindow, ...args: Args) => Result,
  ...args: Args
): Promise<Awaited<Result>> {
  return tab.evaluate(`(${act.toString()})(window, ...${JSON.stringify(args)})`) as Promise<Awaited<Result>>
}

// Drives one contender's page from Node.
import { setTimeout as pause } from 'node:timers/promises'
import type { launch } from '../tests/harness/launch.js'
import { serve } from '../tests/harness/serve.js'
import type { Figures } from './page/steps.js'

export type Browser = Awaited<ReturnType<typeof launch>>
export type Tab = Awaited<ReturnType<Browser['newPage']>>

// Isolation makes the clock fine enough.
const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' }
const SETTLE_MS = 250

export type RunStep = (tab: Tab, name: string, argument: number) => Promise<Figures>

export const runStep: RunStep = (tab, name, argument) => tab.evaluate(`steps.${name}(${argument})`) as Promise<Figures>

export class PageDriver {
  readonly #tab: Tab
  readonly #runStep: RunStep

  constructor(tab: Tab, run: RunStep) {
    this.#tab = tab
    this.#runStep = run
  }

  step(name: string, argument = 0): Promise<Figures> {
    return this.#runStep(this.#tab, name, argument)
  }

  /** Runs the steps in turn on this page. */
  async steps(names: readonly string[], argument = 0): Promise<Figures> {
    const figures: Figures = {}
    for (const name of names) Object.assign(figures, await this.step(name, argument))
    return figures
  }

  /** Runs each step on a page that has just opened. */
  async stepsAfterReloads(names: readonly string[], argument = 0): Promise<Figures> {
    const figures: Figures = {}
    for (const name of names) {
      await this.reload()
      Object.assign(figures, await this.step(name, argument))
    }
    return figures
  }

  /** Runs a step that stores `size` records, and waits for the browser's storage process to take them in. */
  async fill(size: number, step = 'createMany'): Promise<Figures> {
    const figures = await this.step(step, size)
    await pause(300 + size / 20)
    return figures
  }

  async reload(): Promise<void> {
    await this.#tab.reload()
    await pause(SETTLE_MS)
  }

  async clearStorage(): Promise<void> {
    await this.#tab.evaluate('localStorage.clear()')
  }

  /** Megabytes after a collection, with the strings that the engine shares with the browser. Only Chromium tells. */
  async heap(): Promise<number> {
    if (!/chrome/i.test(await this.#tab.browser().version())) return NaN
    const session = await this.#tab.createCDPSession()
    await session.send('HeapProfiler.collectGarbage')
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage')
    await session.detach()
    return (usedSize + backingStorageSize) / 1e6
  }

  bringToFront(): Promise<void> {
    return this.#tab.bringToFront()
  }

  /** Opens the same page in a tab behind this one, for as long as `act` takes. */
  async withOtherTab<T>(act: (other: PageDriver) => Promise<T>): Promise<T> {
    const other = await this.#tab.browser().newPage()
    try {
      await other.goto(this.#tab.url())
      await this.#tab.bringToFront()
      return await act(new PageDriver(other, this.#runStep))
    } finally {
      await other.close()
    }
  }
}

/** Opens `script` on an origin of its own, so that it starts with an empty storage. */
export async function withPage<T>(
  { browser, script, run = runStep }: { browser: Browser; script: string; run?: RunStep },
  act: (page: PageDriver) => Promise<T>,
): Promise<T> {
  const site = await serve(script, ISOLATED)
  const tab = await browser.newPage()
  const page = new PageDriver(tab, run)
  try {
    await tab.goto(site.url)
    await pause(SETTLE_MS)
    return await act(page)
  } finally {
    site.close()
    await page.clearStorage()
    await tab.close()
  }
}

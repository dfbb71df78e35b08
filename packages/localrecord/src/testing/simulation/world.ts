// A browser with three tabs of the app, and its clock.
import { vi } from 'vitest'
import { exportData } from '../../index.js'
import { rowIn, type View } from './app.js'
import { callOf, Page, same } from './page.js'
import type { Platform } from './platforms.js'
import { forLog, type Invocation, type Scenario, type Step } from './scenario.js'

const START = Date.UTC(2026, 0, 1)

export type Run = (world: World, scenario: Scenario) => Promise<void>

export class World {
  readonly platform: Platform
  readonly pages: Page[] = []
  backup = ''
  readonly #tick: number
  /** The calls so far that damage a record on purpose. */
  readonly #spoiled: Invocation[] = []
  #now = START

  private constructor(platform: Platform, tick: number) {
    this.platform = platform
    this.#tick = tick
  }

  static play(platform: Platform, scenario: Scenario, run: Run): Promise<void> {
    return platform.use(async () => {
      vi.setSystemTime(START)
      const world = new World(platform, scenario.tick)
      try {
        for (let tab = 0; tab < 3; tab++) world.pages.push((await world.#open()).watch())
        world.#saveBackup(0)
        await run(world, platform.hasLog ? forLog(scenario) : scenario)
      } finally {
        // A history listens to every commit of the process until it is stopped.
        for (const page of world.pages) page.close(0)
      }
    })
  }

  /** Runs a step's calls in its tab, with the step's mishap. */
  async act({ tab, calls, mishap: { room, diesAfter } }: Step, run: (page: Page) => void): Promise<void> {
    this.#spoiled.push(...calls.filter((call) => callOf(call).isDamaging))
    const page = this.pages[tab]!
    // What it has promised for later is stored before it dies.
    if (diesAfter !== undefined && this.platform.hasLog) await this.platform.passTime(0)
    vi.setSystemTime((this.#now += this.#tick))
    if (room !== undefined) page.tab.quota = page.tab.used + room
    run(page)
    page.tab.quota = Infinity
    await this.platform.endTask()
    if (diesAfter === undefined) return
    page.close(diesAfter)
    this.pages[tab] = (await this.#open()).watch()
  }

  /** Delivers everything, and lets timers run. They run even where the clock is frozen. */
  async rest(milliseconds = 200): Promise<void> {
    for (const wait of [milliseconds, 200]) {
      this.platform.deliverAll()
      await this.platform.passTime(wait)
    }
    vi.setSystemTime(this.#now)
  }

  /** Does what follows a step that is at rest, reads aside. */
  async follow({ tab, next }: Step): Promise<void> {
    if (next === 'backup') this.#saveBackup(tab)
    // Long enough for a dead page's journal to be applied.
    if (next === 'long wait') await this.rest(31_000)
    if (next !== 'reload') return
    this.pages[tab]!.close(Infinity)
    this.pages[tab] = (await this.#open()).watch()
  }

  /** What a new page lists. It first finds each record of `likely` by id, which must give the same. */
  async freshView(likely: readonly View[]): Promise<View> {
    const page = await this.#open()
    const found = page.findEach(likely)
    const view = page.view()
    page.close(0)
    for (const [name, id, row] of found)
      same(row, rowIn(view, name, id), `The fields that a new page finds for ${name} ${id}`)
    return view
  }

  async requireEverywhere(view: View): Promise<void> {
    for (const [index, page] of this.pages.entries()) {
      await page.requireView(view, `tab ${index}`, () => this.rest())
      page.requireNoErrors(this.#spoiled, `tab ${index}`)
      same(page.damaged(), this.pages[0]!.damaged(), `The damaged records of tab ${index}, beside those of tab 0,`)
    }
  }

  async #open(): Promise<Page> {
    return new Page(await this.platform.open())
  }

  #saveBackup(tab: number): void {
    const { lists, cards } = this.pages[tab]!.app
    this.backup = exportData([lists, cards])
  }
}

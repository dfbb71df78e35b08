// A browser with three tabs of the app, and its clock. It needs fake timers.
import { vi } from 'vitest'
import { exportData } from '../../index.js'
import { Browser } from '../tabs.js'
import { rowIn, type View } from './app.js'
import { callOf, Page, same } from './page.js'
import type { Invocation, Step } from './scenario.js'

const START = Date.UTC(2026, 0, 1)

/** A history listens to every commit of the process until it is stopped. */
let lastPages: Page[] = []

export class World {
  readonly browser = new Browser()
  readonly pages: Page[]
  backup = ''
  readonly #tick: number
  /** The calls so far that damage a record on purpose. */
  readonly #spoiled: Invocation[] = []
  #now = START

  constructor(tick: number) {
    vi.clearAllTimers()
    vi.setSystemTime(START)
    this.#tick = tick
    for (const page of lastPages) page.close(0)
    this.pages = lastPages = [0, 1, 2].map(() => this.#open().watch())
    this.#saveBackup(0)
  }

  /** Runs a step's calls in its tab, with the step's mishap. */
  act({ tab, calls, mishap: { room, diesAfter } }: Step, run: (page: Page) => void): void {
    this.#spoiled.push(...calls.filter((call) => callOf(call).isDamaging))
    const page = this.pages[tab]!
    vi.setSystemTime((this.#now += this.#tick))
    if (room !== undefined) page.tab.quota = page.tab.used + room
    run(page)
    page.tab.quota = Infinity
    vi.runAllTicks()
    if (diesAfter === undefined) return
    page.close(diesAfter)
    this.pages[tab] = this.#open().watch()
  }

  /** Delivers everything, and lets timers run. They run even where the clock is frozen. */
  rest(milliseconds = 200): void {
    this.browser.settle()
    vi.advanceTimersByTime(milliseconds)
    this.browser.settle()
    vi.advanceTimersByTime(200)
    vi.setSystemTime(this.#now)
  }

  /** Does what follows a step that is at rest, reads aside. */
  follow({ tab, next }: Step): void {
    if (next === 'backup') this.#saveBackup(tab)
    // Long enough for a dead page's journal to be applied.
    if (next === 'long wait') this.rest(31_000)
    if (next !== 'reload') return
    this.pages[tab]!.close(Infinity)
    this.pages[tab] = this.#open().watch()
  }

  /** What a new page lists. It first finds each record of `likely` by id, which must give the same. */
  freshView(likely: readonly View[]): View {
    const page = this.#open()
    const found = page.findEach(likely)
    const view = page.view()
    page.close(0)
    for (const [name, id, row] of found)
      same(row, rowIn(view, name, id), `The fields that a new page finds for ${name} ${id}`)
    return view
  }

  requireEverywhere(view: View): void {
    this.pages.forEach((page, index) => {
      page.requireView(view, `tab ${index}`, () => this.rest())
      page.requireNoErrors(this.#spoiled, `tab ${index}`)
      same(page.damaged(), this.pages[0]!.damaged(), `The damaged records of tab ${index}, beside those of tab 0,`)
    })
  }

  #open(): Page {
    return new Page(this.browser.open())
  }

  #saveBackup(tab: number): void {
    const { lists, cards } = this.pages[tab]!.app
    this.backup = exportData([lists, cards])
  }
}

// Drives up to three tabs through a scenario of failures, and checks what the next opening shows.
import assert from 'node:assert/strict'
import { Ledger, recordsOf } from './ledger.js'
import { Machine } from './machine.js'
import { isLogKey, Page, type Subject } from './page.js'
import type { Action, Step } from './scenario.js'

class World {
  readonly machine = new Machine()
  readonly #subject: Subject
  readonly #ledger = new Ledger()
  readonly #pages: Page[] = []
  readonly #tabs: Page[] = []
  /** Log keys that were removed, and are not known to be back or stored, with their writers. */
  readonly #holes = new Map<string, Page>()
  /** Some other script of the site. */
  readonly #janitor = this.machine.start()

  readonly #actions: Record<Action, (page: Page, step: Step) => void> = {
    write: (page, { choices }) => page.write(choices),
    commit: (page, { choices }) => page.commit(choices),
    // Another tab stores a write before the commit that it follows.
    overtake: (page, step) => {
      const other = this.#tabs[(step.page + 1) % 3]!
      if (other.process.state === 'awake') this.#flush(other)
      page.commit(step.choices)
      if (page.process.state !== 'dead') page.write(step.choices)
      this.machine.deliver(Infinity)
    },
    flush: (page) => this.#flush(page),
    open: (page, step) => {
      page.process.die()
      this.#tabs[step.page] = this.#open()
    },
    close: (page) => page.call(page.storage.close),
    erase: (page) => {
      // A logout is done once its request is made.
      page.process.writesLeft = Infinity
      this.#ledger.era++
      page.call(page.storage.erase)
    },
    vanish: () => {
      this.#ledger.era++
      for (const process of this.machine.processes) process.loseConnections()
      indexedDB.deleteDatabase(this.#subject.database)
    },
    freeze: (page) => this.#freeze(page, 'freeze'),
    cache: (page) => this.#freeze(page, 'pagehide'),
    resume: () => {},
    die: ({ process }) => process.die(),
    dieLater: ({ process }, { choices }) => (process.writesLeft = choices[0]! % 8),
    loseConnection: ({ process }) => process.loseConnections(),
    removeKey: (_, { choices }) => {
      const keys = this.#logKeys()
      if (keys.length) this.#remove(keys[choices[0]! % keys.length]!)
    },
    sweep: () => this.#logKeys().forEach((key) => this.#remove(key)),
    fillDisk: () => (this.machine.disk = 'full'),
    abortWrites: () => (this.machine.disk = 'aborting'),
    fillLog: ({ process: { tab } }, { choices }) => (tab.quota = tab.used + 40 * choices[0]!),
    mend: () => this.#mend(),
  }

  constructor(subject: Subject) {
    this.#subject = subject
  }

  async start(): Promise<void> {
    for (let i = 0; i < 3; i++) this.#tabs.push(this.#open())
    await this.machine.tick(30)
  }

  async take(step: Step): Promise<void> {
    const page = this.#tabs[step.page]!
    const { state } = page.process
    const isOver = state === 'dead' || !['opening', 'open'].includes(page.storage.status)
    if (state === 'frozen' && (step.action === 'resume' || step.action === 'write')) this.#resume(page)
    // A tab that has nothing more to give is reloaded, but not at once.
    const action = isOver && (state === 'dead' || step.choices.length > 1) ? 'open' : step.action
    if (page.process.state !== 'frozen' || ['open', 'die', 'removeKey', 'sweep'].includes(action))
      this.#actions[action](page, step)
    this.machine.deliver(step.deliveries)
    this.machine.passTime(step.ms)
    await this.machine.tick(step.ticks)
  }

  async check(): Promise<void> {
    const living = this.#pages.filter(({ process }) => process.state !== 'dead')
    // Half of the scenarios end in a power cut for every tab, and the others in calm.
    const isCut = this.#ledger.writes.length % 2 === 0
    for (const page of living) {
      if (isCut) page.process.die()
      else if (page.process.state === 'frozen') this.#resume(page)
      page.process.writesLeft = Infinity
    }
    this.#mend()
    const survivors = isCut ? [] : living
    for (let round = 0; round < 3; round++) {
      for (const page of survivors) this.#flush(page)
      await this.#calm()
    }
    const next = this.#open()
    await this.#calm()
    const records = next.rows.all()
    assert.deepEqual([next.storage.status, this.#pages.flatMap(({ surprises }) => surprises)], ['open', []])
    this.#ledger.check(records, this.#subject)

    assert.deepEqual(this.#logKeys(), [])
    for (const { waiting, storage, era, rows } of survivors) {
      assert.equal(waiting, 0)
      if (storage.status !== 'open') continue
      assert.deepEqual([era, rows.all()], [this.#ledger.era, records])
    }
  }

  async #calm(): Promise<void> {
    for (
      let round = 0;
      round < 3 || this.#tabs.some((page) => page.waiting && page.process.state !== 'dead');
      round++
    ) {
      if (round > 30) throw new Error('A call hangs')
      this.machine.deliver(Infinity)
      this.machine.passTime(5000)
      await this.machine.tick(40)
    }
    this.machine.deliver(Infinity)
  }

  #open(): Page {
    for (const { tab, state } of this.machine.processes) if (state !== 'dead') tab.send(Infinity)
    const page = new Page(this.machine.start(), this.#ledger, this.#subject)
    this.#pages.push(page)
    this.#excuseHoles()
    page.call(page.storage.open, () => this.#excuseHoles())
    return page
  }

  #flush(page: Page): void {
    const isOpen = page.storage.status === 'open'
    const filled = [...this.#holes].filter(([, writer]) => isOpen && writer === page)
    page.call(page.storage.flush, () => filled.forEach(([key]) => this.#holes.delete(key)))
  }

  #freeze({ process }: Page, event: string): void {
    process.fire(event)
    if (process.state === 'awake') process.state = 'frozen'
  }

  #resume({ process }: Page): void {
    process.tab.dropEvents()
    process.state = 'awake'
    process.fire('resume')
  }

  #mend(): void {
    this.machine.disk = 'sound'
    for (const { tab } of this.machine.processes) tab.quota = Infinity
  }

  #logKeys(): string[] {
    return [...this.machine.browser.disk.keys()].filter(isLogKey)
  }

  #remove(key: string): void {
    const { tab } = this.#janitor
    tab.receive(Infinity)
    tab.storage.removeItem(key)
    tab.send(Infinity)
    const writer = this.#pages.find(({ logged }) => logged.has(key))
    if (writer) this.#holes.set(key, writer)
  }

  /** The one limit: a tab opens while a removed key is neither back nor stored. */
  #excuseHoles(): void {
    const { disk } = this.machine.browser
    for (const [key, writer] of this.#holes) {
      if (disk.has(key)) continue
      for (const id of writer.logged.get(key)!.flatMap(recordsOf)) this.#ledger.excused.add(id)
    }
  }
}

export async function runFailures(subject: Subject, steps: readonly Step[]): Promise<void> {
  const world = new World(subject)
  await world.machine.use(async () => {
    await world.start()
    for (const step of steps) await world.take(step)
    await world.check()
  })
}

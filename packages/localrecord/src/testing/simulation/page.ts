// One load of the app in a tab: it makes a step's calls, and shows what it has.
import { isDeepStrictEqual } from 'node:util'
import { DamagedRecordError, transaction, ValidationError } from '../../index.js'
import type { Tab } from '../tabs.js'
import {
  type App,
  IDS,
  keyOf,
  type Name,
  NAMES,
  openApp,
  type Row,
  SEED_IDS,
  storedIn,
  type View,
  viewOf,
} from './app.js'
import type { Call, Claim } from './call.js'
import { CALLS } from './calls.js'
import { labelOf } from './history-calls.js'
import type { Seat } from './platforms.js'
import { QUERIES } from './queries.js'
import type { Invocation, Step } from './scenario.js'
import { Subscriber } from './subscriber.js'

export type Outcome = 'stored' | 'refused' | 'full'

/** Calls that are stored together or not at all. */
export interface Commit {
  readonly calls: readonly Invocation[]
  readonly wrap: Step['wrap']
}

class Abort extends Error {}

export const callOf = ({ verb }: Invocation): Call => CALLS[verb]

export function commitsOf({ calls, wrap }: Step): Commit[] {
  const commits: { calls: Invocation[]; wrap: Step['wrap'] }[] = []
  for (const call of calls) {
    const own = callOf(call).isAlone ? 'nothing' : wrap
    const last = commits.at(-1)
    if (own !== 'nothing' && last?.wrap === own) last.calls.push(call)
    else commits.push({ calls: [call], wrap: own })
  }
  return commits
}

export class Page {
  readonly tab: Tab
  readonly app: App
  isOpen = true
  /** The keys that its last commit removed. */
  readonly removed = new Set<string>()
  /** The rows that the error of its last commit named, if a bulk write was refused. */
  badRows: unknown[] | undefined
  /** There once it watches. */
  subscriber!: Subscriber
  readonly #seat: Seat
  readonly #errors: unknown[] = []
  /** A watched collection is never collected. */
  readonly #stops: (() => void)[] = []
  readonly #shown: Partial<View>[] = QUERIES.map(() => ({}))
  /** A page gets no event for its own `clear()`, so its listeners may wait for its next read. */
  #mayLag = false

  constructor(seat: Seat) {
    const { tab } = seat
    this.#seat = seat
    this.tab = tab
    const removeItem = tab.storage.removeItem.bind(tab.storage)
    tab.storage.removeItem = (key) => {
      this.removed.add(key)
      removeItem(key)
    }
    this.app = seat.run(() => openApp(seat.storage, tab.storage, (error) => this.#errors.push(error)))
  }

  watch(): this {
    for (const name of NAMES) {
      QUERIES.forEach(({ query }, index) => {
        const live = query(this.app[name]).live()
        const show = () => (this.#shown[index]![name] = live.current())
        this.#stops.push(live.subscribe(show))
        show()
      })
    }
    this.subscriber = new Subscriber(this.app)
    this.#stops.push(() => this.subscriber.stop())
    return this
  }

  deliver(stage: Step['traffic'][number][1], count: number): void {
    this.#seat.run(() => this.tab[stage](count))
  }

  view(): View {
    return viewOf((name) => this.app[name].all() as readonly Row[])
  }

  /** Each damaged record with its reason, sorted. */
  damaged(): string[] {
    return NAMES.flatMap((name) => this.app[name].damaged().map(({ id, reason }) => `${name} ${id} ${reason}`)).sort()
  }

  /** Reads records one by one, which a page can do without listing the storage. */
  findEach(views: readonly View[]): [Name, string, Row | null][] {
    return NAMES.flatMap((name) => {
      const ids = new Set([...IDS, ...views.flatMap((view) => view[name].map(({ id }) => id))])
      return [...ids].map((id): [Name, string, Row | null] => [name, id, this.app[name].find(id) as Row | null])
    })
  }

  /** Adds to `claims` what the calls do. */
  commit({ calls, wrap }: Commit, backup: string, claims?: Claim[]): Outcome {
    let current: Call | undefined
    const run = () => {
      for (const call of calls) {
        current = callOf(call)
        claims?.push(...current.claims(call, this.app))
        const result = current.run(this.app, call, backup)
        claims?.push(...(current.claimsAfter?.(result) ?? []))
        this.#mayLag ||= call.verb === 'clearStorage'
      }
      if (wrap === 'failing transaction') throw new Abort()
    }
    const runInGroup = () => {
      const end = this.app.history.group(labelOf(calls[0]!))
      try {
        run()
      } finally {
        end()
      }
    }
    this.removed.clear()
    this.badRows = undefined
    try {
      const touched = this.#touchedSeeds()
      this.#seat.run(() => {
        if (wrap === 'nothing') run()
        else if (wrap === 'large transaction') this.#seat.transactLarge(run)
        else transaction(wrap === 'labelled transaction' ? runInGroup : run)
      })
      const still = this.#touchedSeeds()
      for (const key of touched) if (!still.includes(key)) this.removed.add(key)
      return 'stored'
    } catch (error) {
      const { name } = error as Error
      if (error instanceof ValidationError) this.badRows = current?.badRows?.(error.errors.map(({ path }) => path))
      if (name.startsWith('Quota') && this.tab.quota < Infinity) return 'full'
      if (error instanceof Abort || /^(Validation|Restricted|RecordNotFound)Error$/.test(name)) return 'refused'
      throw error
    }
  }

  /** `flush` lets the listeners run that a read has woken. */
  async requireView(expected: View, label: string, flush: () => Promise<void>): Promise<void> {
    const checkLive = () => {
      const byId = (name: Name) => Object.fromEntries(expected[name].map((row) => [row.id, row]))
      same(
        this.subscriber.records,
        { lists: byId('lists'), cards: byId('cards') },
        `The records that ${label} has heard of`,
      )
      same(
        this.#shown,
        QUERIES.map((each) => viewOf((name) => each.expected(expected[name]))),
        `The live queries of ${label}`,
      )
    }
    if (!this.#mayLag) checkLive()
    same(this.view(), expected, `The records of ${label}`)
    await flush()
    checkLive()
    this.#mayLag = false
  }

  /** It may only have been told of the records that were `spoiled` on purpose. */
  requireNoErrors(spoiled: readonly Invocation[], label: string): void {
    const isExpected = (error: unknown) =>
      error instanceof DamagedRecordError &&
      spoiled.some(({ name, id }) => error.message.startsWith(`${name}: cannot use record "${id}"`))
    same(this.#errors.filter((error) => !isExpected(error)).map(String), [], `The errors of ${label}`)
  }

  close(sent: number): void {
    this.#seat.die(sent)
    this.app.history.stop()
    for (const stop of this.#stops) stop()
    this.isOpen = false
  }

  /** For a storage whose keys are not the tab's. To read a Web Storage here could mend a cache, and hide a fault. */
  #touchedSeeds(): string[] {
    if (this.app.storage === this.tab.storage) return []
    return NAMES.flatMap((name) => SEED_IDS.filter((id) => storedIn(this.app, name, id)).map((id) => keyOf(name, id)))
  }
}

export function same(actual: unknown, expected: unknown, what: string): void {
  if (!isDeepStrictEqual(actual, expected))
    throw new Error(`${what}\n  are ${JSON.stringify(actual)}\n  not ${JSON.stringify(expected)}`)
}

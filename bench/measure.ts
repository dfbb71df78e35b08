import type { BrowserName } from '../tests/harness/find-browser.js'
import { launch } from '../tests/harness/launch.js'
import { type ContenderName, CONTENDERS, VERSIONS } from './contenders/index.js'
import type { GroupResults, Outcome } from './groups/group.js'
import { type GroupName, GROUPS } from './groups/index.js'
import { type Browser, withPage } from './page-driver.js'
import { scriptFor } from './scripts.js'
import { median } from './statistics.js'

export type Results = Partial<Record<GroupName, GroupResults>>

export interface Measured {
  readonly version: string
  readonly results: Results
}

export interface Plan {
  readonly contenders: readonly ContenderName[]
  readonly groups: readonly GroupName[]
  readonly release: string
  readonly roundsOf: (group: GroupName, contender: ContenderName) => number
}

/** One contender in one group. */
interface Entry {
  readonly group: GroupName
  readonly contender: ContenderName
  readonly script: string
  readonly rounds: number
  readonly outcomes: Outcome[]
}

async function entriesOf({ contenders, groups, release, roundsOf }: Plan): Promise<Entry[]> {
  const entries: Entry[] = []
  for (const group of groups) {
    for (const contender of GROUPS[group].contenders.filter((name) => contenders.includes(name))) {
      const script = await scriptFor(GROUPS[group], { contender, release, minify: true })
      entries.push({ group, contender, script, rounds: roundsOf(group, contender), outcomes: [] })
    }
  }
  return entries
}

async function runOnce(browser: Browser, { group, contender, script }: Entry): Promise<Outcome> {
  try {
    return await withPage({ browser, script }, (page) => GROUPS[group].run(page, contender))
  } catch (error) {
    // For another library that is a result. For ours it is a fault.
    const isOurs = [...VERSIONS, 'localrecord-large', 'localrecord-indexeddb'].includes(contender)
    if (!isOurs && /quota/i.test(String(error))) return 'out of quota'
    throw error
  }
}

function medians(rounds: readonly Outcome[]): Outcome {
  const all = rounds.filter((outcome) => typeof outcome !== 'string')
  if (all.length < rounds.length) return 'out of quota'
  return Object.fromEntries(
    Object.keys(all[0]!).map((row) => [row, median(all.flatMap((figures) => figures[row] ?? []))]),
  )
}

/** Contenders take turns, so that a slow spell of the machine falls on all of them. */
export async function measure(name: BrowserName, plan: Plan): Promise<Measured | undefined> {
  const entries = await entriesOf(plan)
  if (entries.length === 0) return undefined
  let version = ''
  for (let round = 1; entries.some(({ rounds }) => round <= rounds); round++) {
    const browser = await launch(name)
    try {
      version = await browser.version()
      // A browser that has just started is still busy, which doubled the time of whoever came first.
      await runOnce(browser, entries[0]!)
      for (const entry of entries.filter(({ rounds }) => round <= rounds)) {
        console.error(`${name}, ${entry.group}, round ${round} of ${entry.rounds}: ${CONTENDERS[entry.contender]}`)
        entry.outcomes.push(await runOnce(browser, entry))
      }
    } finally {
      await browser.close()
    }
  }
  const results: Results = {}
  for (const { group, contender, outcomes } of entries)
    results[group] = { ...results[group], [contender]: medians(outcomes) }
  return { version, results }
}

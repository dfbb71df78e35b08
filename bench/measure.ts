import { setTimeout as pause } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import type { BrowserName } from '../tests/harness/find-browser.js'
import { launch } from '../tests/harness/launch.js'
import { bundle, serve } from '../tests/harness/serve.js'
import type { Figures } from './page/steps.js'
import { median } from './statistics.js'

export const CONTENDERS = {
  floor: 'Floor',
  localrecord: 'localrecord',
  'localrecord-yjs': 'localrecord on Yjs',
  tinybase: 'TinyBase',
  'tanstack-db': 'TanStack DB',
  signaldb: 'SignalDB',
  zustand: 'zustand persist',
  dexie: 'Dexie',
}
export type ContenderName = keyof typeof CONTENDERS

export type Outcome = Figures | 'out of quota'
/** By size, then by contender. */
export type Results = Record<number, Partial<Record<ContenderName, Outcome>>>

type Browser = Awaited<ReturnType<typeof launch>>
type Tab = Awaited<ReturnType<Browser['newPage']>>

/** The size at which the targets are set, and the rows that only localrecord has are run. */
export const MAIN_SIZE = 10_000

// Isolation makes the clock fine enough.
export const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' }
const here = new URL('.', import.meta.url)

export const step = (tab: Tab, name: string, argument = 0): Promise<Figures> =>
  tab.evaluate(`steps.${name}(${argument})`) as Promise<Figures>

export function scriptFor(name: ContenderName, minify = true): Promise<string> {
  const own = name === 'localrecord' ? "import { ownSteps } from './page/own-steps.tsx'" : 'const ownSteps = {}'
  const source = `${own}
    import { open } from './contenders/${name}.ts'
    import { stepsFor } from './page/steps.ts'
    window.steps = { ...stepsFor(open), ...ownSteps }`
  return bundle({ source, from: here }, { minify })
}

export async function gzippedSize(name: ContenderName): Promise<number> {
  return gzipSync(await bundle(new URL(`contenders/${name}.ts`, here), { minify: true }), { level: 9 }).length
}

/** Bytes after a collection, with the strings that the engine shares with the browser. */
async function heapOf(tab: Tab): Promise<number> {
  const session = await tab.createCDPSession()
  await session.send('HeapProfiler.collectGarbage')
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage')
  await session.detach()
  return usedSize + backingStorageSize
}

export async function reload(tab: Tab): Promise<void> {
  await tab.reload()
  await pause(250)
}

async function ownRows(browser: Browser, tab: Tab, size: number, hasHeap: boolean): Promise<Figures> {
  const figures: Figures = {}
  for (const name of ['coldFind', 'coldUpdate', 'live', 'liveWide', 'rows', 'listen']) {
    await reload(tab)
    Object.assign(figures, await step(tab, name, size))
  }
  const sender = await browser.newPage()
  await sender.goto(tab.url())
  await tab.bringToFront()
  for (const count of [1000, 4000]) {
    await step(sender, 'send', count)
    Object.assign(figures, await step(tab, 'received', count))
  }
  await sender.close()
  if (!hasHeap) return figures
  await reload(tab)
  const empty = await heapOf(tab)
  for (const [name, writes] of [
    ['heapWarm', 30_000],
    ['heapAfterChurn', 100_000],
  ] as const) {
    await step(tab, 'churn', writes)
    figures[name] = (await heapOf(tab)) - empty
  }
  return figures
}

/** One pass over one contender, on an origin of its own so that it starts with an empty storage. */
async function round(
  browser: Browser,
  script: string,
  size: number,
  { hasHeap, hasOwnRows }: Record<'hasHeap' | 'hasOwnRows', boolean>,
): Promise<Outcome> {
  const site = await serve(script, ISOLATED)
  const tab = await browser.newPage()
  try {
    await tab.goto(site.url)
    await pause(250)
    const figures = await step(tab, 'fill', size)
    await pause(300 + size / 20)
    await reload(tab)
    const empty = hasHeap ? await heapOf(tab) : 0
    Object.assign(figures, await step(tab, 'open', size), await step(tab, 'first', size))
    if (hasHeap) figures.heap = (await heapOf(tab)) - empty
    Object.assign(figures, await step(tab, 'work', size))
    return hasOwnRows ? { ...figures, ...(await ownRows(browser, tab, size, hasHeap)) } : figures
  } catch (error) {
    if (/quota/i.test(String(error))) return 'out of quota'
    throw error
  } finally {
    await tab.evaluate('localStorage.clear()')
    await tab.close()
    site.close()
  }
}

function medians(rounds: readonly Outcome[]): Outcome {
  const all = rounds.filter((outcome) => typeof outcome !== 'string')
  if (all.length < rounds.length) return 'out of quota'
  return Object.fromEntries(
    Object.keys(all[0]!).map((row) => [row, median(all.flatMap((figures) => figures[row] ?? []))]),
  )
}

export interface Plan {
  readonly contenders: readonly ContenderName[]
  readonly sizes: readonly number[]
  readonly rounds: number
}

/** Contenders take turns, so that a slow spell of the machine falls on all of them. */
export async function measure(
  name: BrowserName,
  { contenders, sizes, rounds }: Plan,
): Promise<{ version: string; results: Results }> {
  const scripts = await Promise.all(contenders.map((contender) => scriptFor(contender)))
  const results: Results = {}
  let version = ''
  for (const size of sizes) {
    const outcomes = contenders.map((): Outcome[] => [])
    for (let turn = 1; turn <= rounds; turn++) {
      const browser = await launch(name)
      try {
        version = await browser.version()
        for (const [i, contender] of contenders.entries()) {
          console.error(`${name}, ${size} records, round ${turn} of ${rounds}: ${CONTENDERS[contender]}`)
          const hasOwnRows = contender === 'localrecord' && size === MAIN_SIZE
          outcomes[i]!.push(await round(browser, scripts[i]!, size, { hasHeap: name === 'chromium', hasOwnRows }))
        }
      } finally {
        await browser.close()
      }
    }
    results[size] = Object.fromEntries(contenders.map((contender, i) => [contender, medians(outcomes[i]!)]))
  }
  return { version, results }
}

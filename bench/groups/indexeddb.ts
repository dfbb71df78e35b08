// The two storages in IndexedDB beside Dexie, up to sizes that localStorage cannot hold.
import { type ContenderName, CONTENDERS } from '../contenders/index.js'
import { number, table } from '../markdown.js'
import type { PageDriver } from '../page-driver.js'
import type { Figures } from '../page/steps.js'
import { median } from '../statistics.js'
import { COLUMNS } from './beside-peers.js'
import { figuresOf, type Group, type GroupResults, MAIN_SIZE, ratio, type Target } from './group.js'

const OURS = ['localrecord-large', 'localrecord-indexeddb'] as const
const LARGE = 100_000
const SIZES = [MAIN_SIZE, LARGE]
const OPENINGS = 7

/** What must not grow with a history of updates. */
const LASTING = { open: COLUMNS.open, heap: 'Heap, MB', megabytes: 'Rows, MB' }
const SHOWN = { update: COLUMNS.update, createMany: COLUMNS.createMany, ...LASTING }

async function atRest(size: number, page: PageDriver, contender: ContenderName): Promise<Figures> {
  const times: number[] = []
  for (let i = 0; i < OPENINGS; i++) times.push((await page.stepsAfterReloads(['open'], size)).open!)
  const heap = await page.heap()
  return { open: median(times), heap, ...(contender !== 'dexie' && (await page.step('rowBytes'))) }
}

async function runAt(size: number, page: PageDriver, contender: ContenderName): Promise<Figures> {
  const created = await page.stepsAfterReloads(['deleteDatabase', 'createMany'], size)
  const figures = { ...created, ...(await atRest(size, page, contender)), ...(await page.step('update', size)) }
  // Dexie keeps no history, so updates cannot slow its opening.
  if (contender === 'dexie') return figures
  await page.stepsAfterReloads(['updateOften'], size)
  const heapInUse = await page.heap()
  const { open, heap, megabytes } = await atRest(size, page, contender)
  return { ...figures, openLater: open!, heapLater: Math.max(heap!, heapInUse), megabytesLater: megabytes! }
}

function tables(results: GroupResults): string {
  const names = Object.keys(results) as ContenderName[]
  const ours = OURS.filter((name) => names.includes(name))
  const rowsOf = (listed: readonly ContenderName[], keys: readonly string[]): string[][] =>
    SIZES.flatMap((size) =>
      listed.map((name) => [
        `${CONTENDERS[name]}, ${number(size)}`,
        ...keys.map((key) => number(figuresOf(results, name)[`${key}${size}`])),
      ]),
    )
  const later = Object.keys(LASTING).map((key) => `${key}Later`)
  const long = ours.map((name) => {
    const { createLong, openLong, typing, typingInNewTab } = figuresOf(results, name)
    return [CONTENDERS[name], ...[createLong, openLong, typing, typingInNewTab].map(number)]
  })
  return [
    table(['Flat records in IndexedDB', ...Object.values(SHOWN)], rowsOf(names, Object.keys(SHOWN))),
    table(['The same after 100,000 updates', ...Object.values(LASTING)], rowsOf(ours, later)),
    table(
      [
        `${number(LARGE)} records of 50 MB`,
        COLUMNS.createMany,
        COLUMNS.open,
        'Longest block in a minute of typing',
        '… in a new tab',
      ],
      long,
    ),
  ].join('\n\n')
}

function againstDexie(what: string, key: string, limit: number): Target {
  return ratio(what, limit, 'Dexie', (own, results) => own[key]! / figuresOf(results, 'dexie')[key]!)
}

function afterUpdates(what: string, key: string, limit: number): Target[] {
  return SIZES.map((size) =>
    ratio(
      `${what} of ${number(size)} records after 100,000 updates`,
      limit,
      'before',
      (own) => own[`${key}Later${size}`]! / own[`${key}${size}`]!,
    ),
  )
}

const allFit: Target = {
  what: `${number(LARGE)} records of 50 MB, after a reload`,
  goal: 'all fit',
  limit: 0,
  unit: ' characters lost',
  value: (own) => own.lostCharacters!,
}

const longestBlock = (where: string, key: string): Target => ({
  what: `longest block in a minute of typing beside 50 MB, ${where}`,
  goal: 'at most 50 ms',
  limit: 50,
  unit: ' ms',
  value: (own) => own[key]!,
})

const TARGETS: Record<(typeof OURS)[number], Target[]> = {
  'localrecord-large': [
    againstDexie(`open and read all of ${number(MAIN_SIZE)}`, `open${MAIN_SIZE}`, 1),
    againstDexie(`open and read all of ${number(LARGE)}`, `open${LARGE}`, 0.75),
    ...SIZES.map((size) => againstDexie(`\`update\` at ${number(size)}`, `update${size}`, 0.1)),
    ...SIZES.map((size) => againstDexie(`bulk create of ${number(size)}`, `createMany${size}`, 0.25)),
    ...afterUpdates('opening', 'open', 1.25),
    ...afterUpdates('heap', 'heap', 1.25),
    ...afterUpdates('rows', 'megabytes', 1.25),
    allFit,
    longestBlock('after a reload', 'typing'),
    longestBlock('in a new tab', 'typingInNewTab'),
  ],
  'localrecord-indexeddb': [
    againstDexie('`update`', `update${MAIN_SIZE}`, 0.25),
    ...SIZES.map((size) => againstDexie(`open and read all of ${number(size)}`, `open${size}`, 1)),
    ...afterUpdates('opening', 'open', 1.5),
    allFit,
  ],
}

export const indexedDb: Group = {
  contenders: [...OURS, 'dexie'],
  page: 'indexeddb.ts',
  mostRounds: 1,
  async run(page, contender) {
    const figures: Figures = {}
    for (const size of SIZES) {
      for (const [key, value] of Object.entries(await runAt(size, page, contender))) figures[`${key}${size}`] = value
    }
    if (contender === 'dexie') return figures
    const long = await page.stepsAfterReloads(['deleteDatabase', 'createLong', 'openLong'], LARGE)
    const { typing } = await page.step('type')
    await page.reload()
    // After a reload, the engine has the last page's records to collect as well.
    const inNewTab = await page.withOtherTab(async (tab) => {
      await tab.bringToFront()
      return tab.steps(['openLong', 'type'], LARGE)
    })
    return { ...figures, ...long, typing: typing!, typingInNewTab: inNewTab.typing! }
  },
  table: tables,
  targets: OURS.flatMap((contender) =>
    TARGETS[contender].map((target) => ({ ...target, contender, what: `${CONTENDERS[contender]}: ${target.what}` })),
  ),
}

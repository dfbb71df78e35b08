// indexedDbStorage beside Dexie, up to sizes that localStorage cannot hold.
import { type ContenderName, CONTENDERS } from '../contenders/index.js'
import { number, table } from '../markdown.js'
import type { PageDriver } from '../page-driver.js'
import type { Figures } from '../page/steps.js'
import { COLUMNS } from './beside-peers.js'
import { figuresOf, type Group, type GroupResults, MAIN_SIZE, ratio, type Target } from './group.js'

const OURS = 'localrecord-indexeddb'
const LARGE = 100_000
const SIZES = [MAIN_SIZE, LARGE]
const SHOWN = {
  update: COLUMNS.update,
  open: COLUMNS.open,
  reopen: 'The same after 100,000 updates',
  createMany: COLUMNS.createMany,
}

async function runAt(size: number, page: PageDriver, contender: ContenderName): Promise<Figures> {
  const created = await page.stepsAfterReloads(['deleteDatabase', 'createMany', 'open'], size)
  const figures = { ...created, ...(await page.step('update', size)) }
  // Dexie keeps no history, so updates cannot slow its opening.
  if (contender !== OURS) return figures
  const { open } = await page.stepsAfterReloads(['updateOften', 'open'], size)
  return { ...figures, reopen: open! }
}

function sizesTable(results: GroupResults): string {
  const rows = SIZES.flatMap((size) =>
    (Object.keys(results) as ContenderName[]).map((name) => [
      `${CONTENDERS[name]}, ${number(size)}`,
      ...Object.keys(SHOWN).map((key) => number(figuresOf(results, name)[`${key}${size}`])),
    ]),
  )
  const { openLong, createLong } = figuresOf(results, OURS)
  const long = [`${CONTENDERS[OURS]}, ${number(LARGE)} of 50 MB`, '–', number(openLong), '–', number(createLong)]
  return table(['Flat records in IndexedDB', ...Object.values(SHOWN)], [...rows, long])
}

function againstDexie(what: string, key: string, limit: number): Target {
  return ratio(what, limit, 'Dexie', (own, results) => own[key]! / figuresOf(results, 'dexie')[key]!)
}

const targets: Target[] = [
  againstDexie('IndexedDB: `update`', `update${MAIN_SIZE}`, 0.25),
  ...SIZES.map((size) => againstDexie(`IndexedDB: open and read all of ${number(size)}`, `open${size}`, 1)),
  ...SIZES.map((size) =>
    ratio(
      `IndexedDB: open ${number(size)} records after 100,000 updates`,
      1.5,
      'the time before',
      (own) => own[`reopen${size}`]! / own[`open${size}`]!,
    ),
  ),
  {
    what: `IndexedDB: ${number(LARGE)} records of 50 MB, after a reload`,
    goal: 'all fit',
    limit: 0,
    unit: ' characters lost',
    value: (own) => own.lostCharacters!,
  },
]

export const indexedDb: Group = {
  contenders: [OURS, 'dexie'],
  page: 'indexeddb.ts',
  mostRounds: 1,
  async run(page, contender) {
    const figures: Figures = {}
    for (const size of SIZES) {
      for (const [key, value] of Object.entries(await runAt(size, page, contender))) figures[`${key}${size}`] = value
    }
    if (contender !== OURS) return figures
    return { ...figures, ...(await page.stepsAfterReloads(['deleteDatabase', 'createLong', 'openLong'], LARGE)) }
  },
  table: sizesTable,
  targets: targets.map((target) => ({ ...target, contender: OURS })),
}

// Whether a write costs more in a larger collection.
import { type ContenderName, CONTENDERS } from '../contenders/index.js'
import { number, table } from '../markdown.js'
import type { Figures } from '../page/steps.js'
import { COLUMNS } from './beside-peers.js'
import { figuresOf, type Group, type GroupResults, ratio } from './group.js'

const SMALL = 1000
const LARGE = 30_000
const WRITES = ['create', 'update', 'destroy'] as const
const SHOWN = [...WRITES, 'where', 'open'] as const

function growthTable(results: GroupResults): string {
  const rows = (Object.keys(results) as ContenderName[]).flatMap((name) =>
    [SMALL, LARGE].map((size) => [
      `${CONTENDERS[name]}, ${number(size)}`,
      ...SHOWN.map((key) => number(figuresOf(results, name)[`${key}${size}`])),
    ]),
  )
  return table(['Fewer and more flat records', ...SHOWN.map((key) => COLUMNS[key])], rows)
}

export const growth: Group = {
  contenders: ['floor', 'localrecord'],
  mostRounds: 3,
  async run(page) {
    const figures: Figures = {}
    for (const size of [SMALL, LARGE]) {
      await page.clearStorage()
      await page.reload()
      await page.fill(size)
      await page.reload()
      const measured = await page.steps(['open', 'first', 'where', 'update', 'create', 'destroy'], size)
      for (const key of SHOWN) figures[`${key}${size}`] = measured[key]!
    }
    return figures
  },
  table: growthTable,
  targets: [
    ratio(`The write that grows most, at ${number(LARGE)} records`, 1.5, `its time at ${number(SMALL)}`, (own) =>
      Math.max(...WRITES.map((key) => own[`${key}${LARGE}`]! / own[`${key}${SMALL}`]!)),
    ),
  ],
}

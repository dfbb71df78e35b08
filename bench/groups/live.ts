// One update under many live queries or React rows.
import { VERSIONS } from '../contenders/index.js'
import { figuresOf, type Group, MAIN_SIZE, ratio } from './group.js'

const NARROW = 'One update under 100 live queries of 100 records each'

export const live: Group = {
  contenders: ['floor', ...VERSIONS],
  page: 'live.tsx',
  mostRounds: 3,
  async run(page, contender) {
    await page.fill(MAIN_SIZE)
    if (contender !== 'floor') return page.stepsAfterReloads(['live', 'liveWide', 'rows'], MAIN_SIZE)
    await page.reload()
    return page.steps(['open', 'update'], MAIN_SIZE)
  },
  rows: {
    live: NARROW,
    liveWide: 'One update under 100 live queries that each hold every record',
    rows: 'One update and its render, under 1,000 `useRecord` rows',
  },
  targets: [
    ratio(NARROW, 10, "the floor's update", (own, results) => own.live! / figuresOf(results, 'floor').update!),
    {
      what: 'One update under 1,000 `useRecord` rows',
      goal: 'one render',
      limit: 1,
      unit: ' render',
      value: (own) => own.rendersPerUpdate!,
    },
  ],
}

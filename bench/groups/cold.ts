// One record, on a page that has not loaded its collection.
import { VERSIONS } from '../contenders/index.js'
import { type Group, MAIN_SIZE } from './group.js'

export const cold: Group = {
  contenders: VERSIONS,
  page: 'cold.ts',
  mostRounds: 3,
  async run(page) {
    await page.fill(MAIN_SIZE)
    return page.stepsAfterReloads(['coldFind', 'coldUpdate'])
  },
  rows: { coldFind: '`find` on a page that has just opened', coldUpdate: '`update` on a page that has just opened' },
  targets: [
    {
      what: '`find` or `update` on a page that has just opened',
      goal: 'does not load the collection',
      limit: 100,
      unit: ' reads',
      value: (own) => Math.max(own.coldFindReads!, own.coldUpdateReads!),
    },
  ],
}

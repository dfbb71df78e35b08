// Taking in a burst of changes from another tab.
import { VERSIONS } from '../contenders/index.js'
import type { Figures } from '../page/steps.js'
import { type Group, MAIN_SIZE, ratio } from './group.js'

export const otherTab: Group = {
  contenders: VERSIONS,
  page: 'other-tab.ts',
  mostRounds: 3,
  async run(page) {
    await page.fill(MAIN_SIZE)
    await page.stepsAfterReloads(['listen'])
    return page.withOtherTab(async (sender) => {
      const figures: Figures = {}
      for (const count of [1000, 4000]) {
        await sender.step('send', count)
        Object.assign(figures, await page.step('received', count))
      }
      return figures
    })
  },
  rows: {
    remote1000: 'Taking in 1,000 changes from another tab',
    remote4000: 'Taking in 4,000 changes from another tab',
  },
  targets: [
    {
      what: '1,000 changes from another tab',
      goal: 'a handful of notifications',
      limit: 5,
      unit: '',
      value: (own) => own.remoteNotifications1000!,
    },
    ratio(
      'The work for each of 4,000 changes',
      1.5,
      'that for each of 1,000',
      (own) => own.remote4000! / own.remote1000! / 4,
    ),
  ],
}

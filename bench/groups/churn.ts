// Whether a page that stays open leaks.
import { VERSIONS } from '../contenders/index.js'
import { type Group, MAIN_SIZE, ratio } from './group.js'

export const churn: Group = {
  contenders: VERSIONS,
  page: 'churn.ts',
  mostRounds: 1,
  async run(page) {
    await page.fill(MAIN_SIZE)
    await page.reload()
    const empty = await page.heap()
    await page.step('churn', 30_000)
    const heapWarm = (await page.heap()) - empty
    await page.step('churn', 100_000)
    return { heapWarm, heapAfterChurn: (await page.heap()) - empty }
  },
  rows: { heapWarm: 'Heap after 30,000 writes, MB', heapAfterChurn: 'Heap after 100,000 more, MB' },
  targets: [
    ratio(
      'Heap after 100,000 more writes and 10,000 dropped queries',
      1.2,
      'the heap before',
      (own) => own.heapAfterChurn! / own.heapWarm!,
    ),
  ],
}

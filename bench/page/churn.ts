import { gte } from 'localrecord'
import { flatTask } from './flat-records.js'
import { OWNERS } from './records.js'
import type { Steps } from './steps.js'
import { tasks, touch } from './stored-tasks.js'
import { pause } from './timing.js'
import { unusedNumber } from './unused-number.js'

export const steps: Steps = {
  /** Equal parts of updates, creates and destroys, and a tenth as many queries mounted and dropped. */
  async churn(writes) {
    const size = tasks.count()
    for (let i = 0; i < writes / 3; i++) {
      touch(i % size)
      tasks.destroy(tasks.create(flatTask(unusedNumber())).orThrow())
      if (i % 500 === 0) await pause(20)
    }
    for (let i = 0; i < writes / 10; i++)
      tasks
        .query()
        .where({ owner: `user${i % OWNERS}`, n: gte(i) })
        .order('n')
        .subscribe(() => {})()
    return {}
  },
}

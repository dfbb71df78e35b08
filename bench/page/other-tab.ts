import type { Steps } from './steps.js'
import { tasks } from './stored-tasks.js'
import { insist, pause } from './timing.js'

const arrivals = { notifications: 0, changes: 0, ms: 0 }

export const steps: Steps = {
  /** Times what the library does for each storage event, with a listener on either side of its own. */
  listen() {
    let start = 0
    addEventListener('storage', () => (start = performance.now()))
    tasks.subscribe((changes) => {
      arrivals.notifications++
      arrivals.changes += changes.length
    })
    addEventListener('storage', () => (arrivals.ms += performance.now() - start))
    return {}
  },
  send(count) {
    for (let n = 0; n < count; n++) tasks.update({ id: `id${n}` }, { title: `Sent with ${count}` })
    return {}
  },
  async received(count) {
    for (let waits = 0; arrivals.changes < count && waits < 600; waits++) await pause(50)
    insist(arrivals.changes, count, 'changes received')
    const figures = { [`remote${count}`]: arrivals.ms, [`remoteNotifications${count}`]: arrivals.notifications }
    Object.assign(arrivals, { notifications: 0, changes: 0, ms: 0 })
    return figures
  },
}

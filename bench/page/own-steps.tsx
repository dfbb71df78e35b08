// The rows that only localrecord has. Each runs on a newly opened page over a filled storage.
import { gte, LocalRecord } from 'localrecord'
import { useRecord } from 'localrecord-react'
import type { ReactElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { OWNERS, task, type Task } from './contender.js'
import type { Figures } from './steps.js'
import { insist, pause, sample, time } from './timing.js'

const tasks = new LocalRecord<Task>('tasks')
// Lower than on any earlier page, since a repeated value would write nothing.
let lastN = -Math.floor((Date.now() % 3_600_000) * 100) - 1e6
const touch = (n: number): unknown => tasks.update({ id: `id${n}` }, { n: --lastN })

async function cold(act: () => unknown): Promise<{ ms: number; reads: number }> {
  // The browser loads the whole storage on its first use, whoever makes it.
  localStorage.getItem('')
  const getItem = localStorage.getItem.bind(localStorage)
  let reads = 0
  Storage.prototype.getItem = (key) => (reads++, getItem(key))
  return { ms: await time(act), reads }
}

async function underLiveQueries(
  size: number,
  conditionsOf: (i: number) => Partial<Task>,
  listeners: number,
): Promise<number> {
  let heard = 0
  for (let i = 0; i < 100; i++)
    tasks
      .query()
      .where(conditionsOf(i))
      .order({ n: 'desc' })
      .subscribe(() => heard++)
  const { ms, calls } = await sample((i) => touch((i * 7919) % size))
  insist(heard, calls * listeners, 'notifications')
  return ms
}

let renders = 0
const Row = ({ id }: { id: string }): ReactElement => {
  // oxlint-disable-next-line react/globals
  renders++
  return <li>{useRecord(tasks, id)?.n}</li>
}

const arrivals = { notifications: 0, changes: 0, ms: 0 }

export const ownSteps: Record<string, (size: number) => Figures | Promise<Figures>> = {
  async coldFind() {
    const { ms, reads } = await cold(() => insist(tasks.find('id7')?.id, 'id7', 'the record'))
    return { coldFind: ms, coldFindReads: reads }
  },
  async coldUpdate() {
    const { ms, reads } = await cold(() => touch(7))
    return { coldUpdate: ms, coldUpdateReads: reads }
  },
  live: async (size) => ({ live: await underLiveQueries(size, (i) => ({ owner: `user${i % OWNERS}` }), 1) }),
  liveWide: async (size) => ({ liveWide: await underLiveQueries(size, () => ({ done: false }), 100) }),

  async rows() {
    const rows = Array.from({ length: 1000 }, (_, n) => <Row key={n} id={`id${n}`} />)
    flushSync(() => createRoot(document.body.appendChild(document.createElement('ul'))).render(rows))
    await pause(100)
    renders = 0
    const { ms, calls } = await sample((i) => flushSync(() => touch(i % 1000)))
    return { rows: ms, rendersPerUpdate: renders / calls }
  },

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

  /** Equal parts of updates, creates and destroys, and a tenth as many queries mounted and dropped. */
  async churn(writes) {
    const size = tasks.count()
    for (let i = 0; i < writes / 3; i++) {
      touch(i % size)
      tasks.destroy(tasks.create(task(lastN)).orThrow())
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

import { useRecord } from 'localrecord-react'
import type { ReactElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import type { Task } from './contender.js'
import { OWNERS } from './records.js'
import type { Steps } from './steps.js'
import { tasks, touch } from './stored-tasks.js'
import { insist, pause, sample } from './timing.js'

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

export const steps: Steps = {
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
}

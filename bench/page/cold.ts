import type { Steps } from './steps.js'
import { tasks, touch } from './stored-tasks.js'
import { insist, loadStorage, time } from './timing.js'

async function cold(act: () => unknown): Promise<{ ms: number; reads: number }> {
  loadStorage()
  const getItem = localStorage.getItem.bind(localStorage)
  let reads = 0
  Storage.prototype.getItem = (key) => (reads++, getItem(key))
  return { ms: await time(act), reads }
}

export const steps: Steps = {
  async coldFind() {
    const { ms, reads } = await cold(() => insist(tasks.find('id7')?.id, 'id7', 'the record'))
    return { coldFind: ms, coldFindReads: reads }
  },
  async coldUpdate() {
    const { ms, reads } = await cold(() => touch(7))
    insist(tasks.find('id7')!.n! < 0, true, 'the record changed')
    return { coldUpdate: ms, coldUpdateReads: reads }
  },
}

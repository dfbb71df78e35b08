// What an undo history costs, in time and in memory.
import { VERSIONS } from '../contenders/index.js'
import { type Group, MAIN_SIZE, ratio } from './group.js'

const RECORDED = 'Updating one record under an undo history'
const HEAP = 'Heap that 100 undo steps add beside a 1 MB field, MB'

export const undo: Group = {
  contenders: VERSIONS,
  page: 'undo.ts',
  mostRounds: 3,
  async run(page) {
    await page.fill(MAIN_SIZE)
    const times = await page.stepsAfterReloads(['updateInTurns'], MAIN_SIZE)
    await page.stepsAfterReloads(['createLarge'])
    const before = await page.heap()
    await page.step('editTitle', 100)
    const heapOfSteps = (await page.heap()) - before
    await page.step('undoAll', 100)
    return { ...times, heapOfSteps }
  },
  rows: { recorded: RECORDED, unrecorded: '… with no history', heapOfSteps: HEAP },
  targets: [
    ratio(RECORDED, 1.25, 'an update with no history', (own) => own.recorded! / own.unrecorded!),
    {
      what: 'Heap that 100 undo steps add beside a 1 MB field',
      // The record holds the field before the first step, so one more copy would add 1 MB.
      goal: 'at most 0.5 MB, so no copy of the field',
      limit: 0.5,
      unit: ' MB',
      value: (own) => own.heapOfSteps!,
    },
  ],
}

// One update under a live query of every task, each with its project.
import { VERSIONS } from '../contenders/index.js'
import { type Group, MAIN_SIZE, ratio } from './group.js'

const TASK = 'Updating one row of a live query with `include`'
const PROJECT = 'Updating a record that ten of its rows include'
// For both sides: without `include`, a project's update would not reach the query at all.
const BASELINE = 'updating a row without `include`'

export const include: Group = {
  contenders: VERSIONS,
  page: 'include.ts',
  mostRounds: 3,
  async run(page) {
    await page.fill(MAIN_SIZE, 'createRelated')
    return page.stepsAfterReloads(['withoutInclude', 'updateTask', 'updateProject'], MAIN_SIZE)
  },
  rows: { updateTask: TASK, updateProject: PROJECT, withoutInclude: `… ${BASELINE}` },
  targets: [
    ratio(TASK, 3, BASELINE, (own) => own.updateTask! / own.withoutInclude!),
    ratio(PROJECT, 3, BASELINE, (own) => own.updateProject! / own.withoutInclude!),
  ],
}

// A search box, the first page of a sorted list, and rows from a server that bring no news.
import { VERSIONS } from '../contenders/index.js'
import { type Group, MAIN_SIZE, ratio } from './group.js'

const SEARCH = 'A `search` keystroke after the first'
const FOLDING = 'folding every title afresh'
const FIRST_PAGE = 'The first 20 of `order(…).limit(20)`'
const LOOP = 'a hand-written loop that picks those 20'
const WRITES = 'Writes by `upsertMany` of unchanged rows'

export const everyday: Group = {
  contenders: VERSIONS,
  page: 'everyday.ts',
  mostRounds: 3,
  async run(page) {
    await page.fill(MAIN_SIZE, 'createCards')
    return page.stepsAfterReloads(['keystrokes', 'firstPage', 'upsertUnchanged'], MAIN_SIZE)
  },
  rows: {
    keystroke: SEARCH,
    foldingAfresh: `… ${FOLDING}`,
    firstPage: FIRST_PAGE,
    pickingByHand: `… ${LOOP}`,
    upsertUnchanged: '`upsertMany` of every row, unchanged',
  },
  targets: [
    ratio(SEARCH, 0.33, FOLDING, (own) => own.keystroke! / own.foldingAfresh!),
    ratio(FIRST_PAGE, 3, LOOP, (own) => own.firstPage! / own.pickingByHand!),
    { what: WRITES, goal: 'none', limit: 0, unit: '', value: (own) => own.upsertWrites! },
  ],
}

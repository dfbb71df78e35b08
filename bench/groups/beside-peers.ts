// What the groups that every contender runs have in common.
import { type ContenderName, CONTENDERS, PEERS } from '../contenders/index.js'
import { number, table } from '../markdown.js'
import type { PageDriver } from '../page-driver.js'
import type { Figures } from '../page/steps.js'
import { figuresOf, type GroupResults, MAIN_SIZE, ratio, type Target } from './group.js'

export const COLUMNS = {
  create: 'Create',
  update: 'Update',
  destroy: 'Destroy',
  where: 'Where',
  open: 'Open, read all',
  createMany: 'Bulk create',
  firstCreate: 'First create',
  firstWhere: 'First where',
  characters: 'Characters a record',
  heap: 'Heap, MB',
}

export async function runBesidePeers(page: PageDriver): Promise<Figures> {
  const filled = await page.fill(MAIN_SIZE)
  await page.reload()
  const empty = await page.heap()
  const opened = await page.steps(['open', 'first'], MAIN_SIZE)
  const heap = (await page.heap()) - empty
  const worked = await page.steps(['where', 'update', 'create', 'destroy', 'refuseInvalid'], MAIN_SIZE)
  return { ...filled, ...opened, heap, ...worked }
}

export function peersTable(title: string, results: GroupResults): string {
  const floor = figuresOf(results, 'floor')
  const keys = Object.keys(COLUMNS)
  const rows = Object.entries(results).flatMap(([name, outcome]) => {
    const label = CONTENDERS[name as ContenderName]
    if (typeof outcome === 'string') return [[label, ...keys.map((_, i) => (i ? '' : outcome))]]
    const row = [label, ...keys.map((key) => number(outcome[key]))]
    const ratios = keys.map((key) => (key.startsWith('first') ? '' : number(outcome[key]! / floor[key]!)))
    return name === 'localrecord' ? [row, ['… × the floor', ...ratios]] : [row]
  })
  return table([title, ...Object.values(COLUMNS)], rows)
}

export function againstFloor(what: string, key: keyof typeof COLUMNS, limit: number): Target {
  return ratio(what, limit, 'the floor', (own, results) => own[key]! / figuresOf(results, 'floor')[key]!)
}

export function heapAgainstRelease(what: string): Target {
  // To the nearest percent, since two runs of the same code differ by a few kilobytes.
  return ratio(
    what,
    1,
    'the last release',
    (own, results) => Math.round((100 * own.heap!) / figuresOf(results, 'release').heap!) / 100,
  )
}

export function whereAgainstQuickest(what: string): Target {
  return ratio(what, 1, 'the quickest of the floor and the peers', (own, results) => {
    const peers = PEERS.map((name) => figuresOf(results, name).where ?? Infinity)
    return own.where! / Math.min(figuresOf(results, 'floor').where!, ...peers)
  })
}

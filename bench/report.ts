import { type ContenderName, CONTENDERS, MAIN_SIZE, type Results } from './measure.js'
import type { Figures } from './page/steps.js'

export interface Run {
  readonly machine: string
  readonly rounds: number
  readonly chromium: { readonly version: string; readonly results: Results }
  readonly firefox: { readonly version: string; readonly results: Results } | undefined
  readonly bytes: Partial<Record<ContenderName, number>>
  readonly imports: Record<'LocalRecord' | 'hooks', number>
  readonly compileTime: Record<string, Record<number, number>>
}

const COLUMNS = {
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

const PEERS = ['tinybase', 'tanstack-db', 'signaldb', 'zustand', 'dexie'] as const

export function number(value: number | undefined): string {
  if (value === undefined || Number.isNaN(value)) return '–'
  return value.toLocaleString(
    'en',
    value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: value >= 1 ? 3 : 2 },
  )
}

export function figuresOf(results: Results, size: number, name: ContenderName): Figures {
  const outcome = results[size]?.[name]
  return typeof outcome === 'object' ? outcome : {}
}

function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
}

function sizeTable(results: Results, size: number): string {
  const floor = figuresOf(results, size, 'floor')
  const rows = Object.entries(results[size]!).flatMap(([name, outcome]) => {
    const cells = (cell: (key: string, figures: Figures) => string): string[] =>
      Object.keys(COLUMNS).map((key, i) => (typeof outcome === 'object' ? cell(key, outcome) : i ? '' : outcome))
    const row = [
      CONTENDERS[name as ContenderName],
      ...cells((key, figures) => number(figures[key]! / (key === 'heap' ? 1e6 : 1))),
    ]
    const ratios = [
      '… × the floor',
      ...cells((key, figures) => (key.startsWith('first') ? '' : number(figures[key]! / floor[key]!))),
    ]
    return name === 'localrecord' ? [row, ratios] : [row]
  })
  return table([`${number(size)} records`, ...Object.values(COLUMNS)], rows)
}

function targets({ chromium: { results }, imports }: Run): string {
  const ours = figuresOf(results, MAIN_SIZE, 'localrecord')
  const floor = figuresOf(results, MAIN_SIZE, 'floor')
  const row = (what: string, target: string, value: number, limit: number, unit: string): string[] => [
    what,
    target,
    `${number(value)}${unit}`,
    value <= limit ? 'met' : value > limit ? '**missed**' : 'not run',
  ]
  const ratio = (what: string, key: string, limit: number, against = key): string[] =>
    row(
      what,
      `at most ${limit} × the floor${against === key ? '' : `'s ${against}`}`,
      ours[key]! / floor[against]!,
      limit,
      ' ×',
    )
  const growth = (key: string): number =>
    figuresOf(results, 30_000, 'localrecord')[key]! / figuresOf(results, 1000, 'localrecord')[key]!
  const quickestOther = Math.min(
    floor.where!,
    ...PEERS.map((name) => figuresOf(results, MAIN_SIZE, name).where ?? Infinity),
  )
  return table(
    [`At ${number(MAIN_SIZE)} records`, 'Target', 'Measured', 'Verdict'],
    [
      ratio('`create()()`', 'create', 2),
      ratio('`update`', 'update', 2),
      ratio('`destroy`', 'destroy', 2),
      row(
        'The least flat of those, from 1,000 to 30,000',
        'flat, read as at most 1.5 ×',
        Math.max(...['create', 'update', 'destroy'].map(growth)),
        1.5,
        ' ×',
      ),
      row('`where`, against the quickest of the floor and the peers', 'faster', ours.where! / quickestOther, 1, ' ×'),
      ratio('Open and read all', 'open', 1.5),
      row(
        '`find` or `update` on a page that has just opened',
        'does not load the collection',
        Math.max(ours.coldFindReads!, ours.coldUpdateReads!),
        100,
        ' reads',
      ),
      ratio('`createMany`', 'createMany', 2),
      ratio('One update under 100 live queries of 100 records each', 'live', 10, 'update'),
      row('One update under 1,000 `useRecord` rows', 'one render', ours.rendersPerUpdate!, 1, ' render'),
      row('1,000 changes from another tab', 'a handful of notifications', ours.remoteNotifications1000!, 5, ''),
      row(
        'The work for each of 4,000 changes, against each of 1,000',
        'linear, read as at most 1.5 ×',
        ours.remote4000! / ours.remote1000! / 4,
        1.5,
        ' ×',
      ),
      ratio('Characters stored', 'characters', 1.15),
      ratio('Heap', 'heap', 3),
      row(
        'Heap after 100,000 more writes and 10,000 dropped queries',
        'steady, read as at most 1.2 ×',
        ours.heapAfterChurn! / ours.heapWarm!,
        1.2,
        ' ×',
      ),
      row('`import { LocalRecord }`, minified and gzipped', 'at most 9,000 bytes', imports.LocalRecord, 9000, ' bytes'),
      row('All hooks', 'at most 1,000 bytes', imports.hooks, 1000, ' bytes'),
    ],
  )
}

const OWN_ROWS = {
  coldFind: '`find` on a page that has just opened',
  coldUpdate: '`update` on a page that has just opened',
  live: 'One update under 100 live queries of 100 records each',
  liveWide: 'One update under 100 live queries that each hold every record',
  rows: 'One update and its render, under 1,000 `useRecord` rows',
  remote1000: 'Taking in 1,000 changes from another tab',
  remote4000: 'Taking in 4,000 changes from another tab',
}

export function report(run: Run): string {
  const { chromium, firefox, bytes, compileTime } = run
  const tables = (results: Results): string[] => Object.keys(results).map((size) => sizeTable(results, Number(size)))
  const [ours, inFirefox] = [chromium, firefox].map((browser) =>
    figuresOf(browser?.results ?? {}, MAIN_SIZE, 'localrecord'),
  )
  return [
    `${run.machine}; ${chromium.version}${firefox ? ` and ${firefox.version}` : ''}. Medians of ${run.rounds} rounds. Times are in milliseconds.`,
    '### Targets',
    targets(run),
    '### Beside the peers, in Chromium',
    ...tables(chromium.results),
    table(
      ['Library', 'Bytes, minified and gzipped'],
      Object.entries(bytes).map(([name, size]) => [CONTENDERS[name as ContenderName], number(size)]),
    ),
    '### localrecord alone',
    table(
      [`At ${number(MAIN_SIZE)} records`, 'Chromium', 'Firefox'],
      Object.entries(OWN_ROWS).map(([key, text]) => [text, number(ours![key]), number(inFirefox![key])]),
    ),
    `The heap is ${number(ours!.heapWarm! / 1e6)} MB after 30,000 writes, and ${number(ours!.heapAfterChurn! / 1e6)} MB after 100,000 more.`,
    table(
      ['A whole compiler run', 'Static table of 10 rows', 'Of 1,000 rows'],
      Object.entries(compileTime).map(([name, times]) => [name, number(times[10]), number(times[1000])]),
    ),
    ...(firefox ? ['### In Firefox', ...tables(firefox.results)] : []),
  ].join('\n\n')
}

/** The README's table. */
export function headline({ chromium: { results }, bytes }: Run): string {
  const keys = ['update', 'where', 'open'] as const
  const rows = (['localrecord', ...PEERS] as const).map((name) => [
    CONTENDERS[name],
    ...keys.map((key) => number(figuresOf(results, MAIN_SIZE, name)[key])),
    number(bytes[name]! / 1000),
  ])
  return table(
    [`${number(MAIN_SIZE)} records, in Chromium`, ...keys.map((key) => `${COLUMNS[key]}, ms`), 'Gzipped, kB'],
    rows,
  )
}

// What `--write` puts in the manual: today's figures beside the peers. Targets and the last release stay in the report.
import { CONTENDERS, PEERS } from './contenders/index.js'
import { COLUMNS } from './groups/beside-peers.js'
import { figuresOf, MAIN_SIZE } from './groups/group.js'
import { type GroupName, GROUPS } from './groups/index.js'
import { number, table } from './markdown.js'
import type { Measured } from './measure.js'
import { type Run, settingOf } from './report.js'

const ENTRIES = { largeStorage: 'withLargeStorage', fileStore: 'withFileStore', connectBackend: 'withBackend' }

function tablesOf(measured: Measured | undefined, ...names: GroupName[]): string[] {
  return names.flatMap((name) => {
    const { release: _, ...today } = measured?.results[name] ?? {}
    return Object.keys(today).length ? (GROUPS[name].table?.(today) ?? []) : []
  })
}

function sizeTable({ sizes }: Run): string {
  const own = figuresOf(sizes, 'localrecord')
  return table(
    ['Import', 'Bytes, minified and gzipped'],
    [
      ['`LocalRecord`', number(own.LocalRecord)],
      ['All React hooks add', number(own.hooks)],
      ...Object.entries(ENTRIES).map(([name, key]) => [`\`${name}\` adds`, number(own[key]! - own.LocalRecord!)]),
      ['`LocalRecord` with `indexedDbStorage` and Yjs', number(figuresOf(sizes, 'localrecord-indexeddb').bytes)],
      ...PEERS.map((name) => [CONTENDERS[name], number(figuresOf(sizes, name).bytes)]),
    ],
  )
}

/** The sections of docs/performance.md, by the names of their markers. */
export function manualTables(run: Run): Record<string, string> {
  const { chromium, firefox } = run
  const parts = {
    records: tablesOf(chromium, 'realistic', 'growth'),
    firefox: tablesOf(firefox, 'realistic'),
    indexeddb: tablesOf(chromium, 'indexeddb'),
    files: tablesOf(chromium, 'files'),
    backend: tablesOf(chromium, 'backend'),
    sizes: [sizeTable(run)],
    setting: [settingOf(run)],
  }
  return Object.fromEntries(Object.entries(parts).map(([name, tables]) => [name, tables.join('\n\n')]))
}

/** The README's table. */
export function headline({ chromium, sizes }: Run): string {
  const keys = ['update', 'where', 'open'] as const
  const rows = (['localrecord', ...PEERS] as const).map((name) => [
    CONTENDERS[name],
    ...keys.map((key) => number(figuresOf(chromium?.results.realistic, name)[key])),
    number(figuresOf(sizes, name).bytes! / 1000),
  ])
  return table(
    [
      `${number(MAIN_SIZE)} records with a schema, in Chromium`,
      ...keys.map((key) => `${COLUMNS[key]}, ms`),
      'Gzipped, kB',
    ],
    rows,
  )
}

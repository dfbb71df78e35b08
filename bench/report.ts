import type { CompileTimes } from './compile-time.js'
import { type ContenderName, CONTENDERS, VERSIONS } from './contenders/index.js'
import { figuresOf, type Group, type GroupResults, MAIN_SIZE, type Target } from './groups/group.js'
import { GROUP_NAMES, GROUPS } from './groups/index.js'
import { number, table } from './markdown.js'
import type { Measured } from './measure.js'
import { SIZE_TARGETS } from './sizes.js'

/** What was not run is undefined. */
export interface Run {
  readonly machine: string
  readonly rounds: string
  readonly release: string
  readonly chromium: Measured | undefined
  readonly firefox: Measured | undefined
  readonly sizes: GroupResults | undefined
  readonly compileTime: Record<string, CompileTimes> | undefined
}

const VERSION_NAMES = VERSIONS.map((name) => CONTENDERS[name])

function groupsIn(measured: Measured | undefined): [Group, GroupResults][] {
  return GROUP_NAMES.flatMap((name): [Group, GroupResults][] => {
    const results = measured?.results[name]
    return results ? [[GROUPS[name], results]] : []
  })
}

function targetRow(
  { what, goal, limit, unit, value, contender = 'localrecord' }: Target,
  results: GroupResults,
): string[] {
  const ours = value(figuresOf(results, contender), results)
  const released = value(figuresOf(results, 'release'), results)
  const cell = (figure: number): string => (Number.isFinite(figure) ? `${number(figure)}${unit}` : '–')
  const verdict = ours <= limit ? 'met' : ours > limit ? '**missed**' : 'not run'
  return [what, goal, cell(ours), cell(released), verdict]
}

function targets({ chromium, sizes }: Run): string[] {
  const rows = [
    ...groupsIn(chromium).flatMap(([group, results]) => group.targets.map((target) => targetRow(target, results))),
    ...(sizes ? SIZE_TARGETS.map((target) => targetRow(target, sizes)) : []),
  ]
  return rows.length
    ? [table([`In Chromium, at ${number(MAIN_SIZE)} records`, 'Target', ...VERSION_NAMES, 'Verdict'], rows)]
    : []
}

function groupTables(measured: Measured | undefined): string[] {
  return groupsIn(measured).flatMap(([group, results]) => group.table?.(results) ?? [])
}

function ownRows({ chromium }: Run): string[] {
  const rows = groupsIn(chromium).flatMap(([group, results]) =>
    Object.entries(group.rows ?? {}).map(([key, label]) => [
      label,
      ...VERSIONS.map((name) => number(figuresOf(results, name)[key])),
    ]),
  )
  return rows.length ? [table(['In Chromium', ...VERSION_NAMES], rows)] : []
}

function sizeTable({ sizes }: Run): string[] {
  if (!sizes) return []
  const names = Object.keys(sizes) as ContenderName[]
  const rows = names.map((name) => [CONTENDERS[name], number(figuresOf(sizes, name).bytes)])
  return [table(['Library', 'Bytes, minified and gzipped'], rows)]
}

function compileTable({ compileTime }: Run): string[] {
  if (!compileTime) return []
  const rows = Object.entries(compileTime).map(([name, times]) => [
    name,
    ...[times.smallTable, times.largeTable, times.recursive, times.recursiveInRelease].map(number),
    `${number(times.recursive / times.recursiveInRelease)} ×`,
  ])
  const recursive = ['Recursive type of 30 fields', 'In the last release', 'Ratio (target: at most 1.2 ×)']
  return [table(['A whole compiler run', 'Static table of 10 rows', 'Of 1,000 rows', ...recursive], rows)]
}

function section(title: string, tables: readonly string[]): string[] {
  return tables.length ? [`### ${title}`, ...tables] : []
}

export function settingOf({ machine, chromium, firefox, rounds }: Run): string {
  return `${[machine, chromium?.version, firefox?.version].filter(Boolean).join('; ')}. ${rounds}`
}

export function report(run: Run): string {
  return [
    `${settingOf(run)} The last release is ${run.release}. Times are in milliseconds.`,
    ...section('Targets', targets(run)),
    ...section('Beside the peers, in Chromium', [...groupTables(run.chromium), ...sizeTable(run)]),
    ...section('localrecord alone', [...ownRows(run), ...compileTable(run)]),
    ...section('In Firefox', groupTables(run.firefox)),
  ].join('\n\n')
}

// npm run bench [-- --only floor,localrecord --groups flat --rounds 3 --release <commit> --no-firefox | --write]
import { readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus, totalmem } from 'node:os'
import { parseArgs } from 'node:util'
import { findBrowser } from '../tests/harness/find-browser.js'
import { chart } from './chart.js'
import { measureCompileTime } from './compile-time.js'
import { type ContenderName, EVERYONE, VERSIONS } from './contenders/index.js'
import { GROUP_NAMES, type GroupName, GROUPS } from './groups/index.js'
import { measure, type Plan } from './measure.js'
import { count, someOf } from './options.js'
import { LAST_RELEASE } from '../tests/harness/release.js'
import { headline, manualTables } from './manual.js'
import { report, type Run } from './report.js'
import { measureSizes } from './sizes.js'

const ROUNDS = 5
/** For figures that no close target rests on. It keeps a full run short. */
const FEWER_ROUNDS = 2

const { values: options } = parseArgs({
  options: {
    only: { type: 'string' },
    groups: { type: 'string' },
    rounds: { type: 'string' },
    release: { type: 'string', default: LAST_RELEASE },
    'no-firefox': { type: 'boolean', default: false },
    write: { type: 'boolean', default: false },
  },
})

const { release } = options
const contenders = someOf('--only', options.only, EVERYONE)
const chosen = someOf('--groups', options.groups, [...GROUP_NAMES, 'size', 'compile-time'])
const rounds = options.rounds === undefined ? undefined : count('--rounds', options.rounds)
if (options.write && (options.only || options.groups))
  throw new Error('--write replaces every table, so it cannot go with --only or --groups')

function defaultRounds(group: GroupName, contender: ContenderName): number {
  const isInTargets = contender === 'floor' || VERSIONS.some((name) => name === contender)
  return Math.min(GROUPS[group].mostRounds ?? ROUNDS, isInTargets ? ROUNDS : FEWER_ROUNDS)
}

const inChromium: Plan = {
  contenders,
  groups: GROUP_NAMES.filter((name) => chosen.includes(name)),
  release,
  roundsOf: (group, contender) => rounds ?? defaultRounds(group, contender),
}
const inFirefox: Plan = {
  contenders: contenders.filter((name) => name === 'floor' || name === 'localrecord'),
  groups: inChromium.groups.filter((name) => GROUPS[name].inFirefox),
  release,
  roundsOf: () => rounds ?? FEWER_ROUNDS,
}

const run: Run = {
  machine: `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}`,
  rounds: rounds
    ? `Medians of ${rounds} ${rounds === 1 ? 'round' : 'rounds'}.`
    : `Medians of up to ${ROUNDS} rounds, and of ${FEWER_ROUNDS} for the peers, IndexedDB and Firefox.`,
  release,
  chromium: await measure('chromium', inChromium),
  firefox: !options['no-firefox'] && findBrowser('firefox') ? await measure('firefox', inFirefox) : undefined,
  sizes: chosen.includes('size') ? await measureSizes(contenders, release) : undefined,
  compileTime: chosen.includes('compile-time') ? measureCompileTime(release) : undefined,
}
console.log(report(run))

if (options.write) {
  const fill = (path: string, name: string, content: string): void => {
    const page = new URL(path, import.meta.url)
    const section = new RegExp(`(?<=<!-- ${name} -->\\n)[^]*(?=<!-- end of ${name} -->)`)
    writeFileSync(
      page,
      readFileSync(page, 'utf8').replace(section, () => `${content}\n`),
    )
  }
  for (const [name, tables] of Object.entries(manualTables(run))) fill('../docs/performance.md', name, tables)
  fill('../README.md', 'headline', headline(run))
  writeFileSync(new URL('../docs/performance.svg', import.meta.url), chart(run.chromium!.results.realistic!))
}

// npm run bench [-- --only floor,localrecord --sizes 10000 --rounds 1 --write]
import { readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus, totalmem } from 'node:os'
import { parseArgs } from 'node:util'
import { findBrowser } from '../tests/harness/find-browser.js'
import { importSizes } from '../tests/harness/sizes.js'
import { chart } from './chart.js'
import { measureCompileTime } from './compile-time.js'
import { type ContenderName, CONTENDERS, gzippedSize, measure } from './measure.js'
import { headline, report, type Run } from './report.js'

const { values: options } = parseArgs({
  options: {
    only: { type: 'string', default: Object.keys(CONTENDERS).join() },
    sizes: { type: 'string', default: '100,1000,10000,30000' },
    rounds: { type: 'string', default: '5' },
    'no-firefox': { type: 'boolean', default: false },
    write: { type: 'boolean', default: false },
  },
})

const contenders = options.only.split(',') as ContenderName[]
const plan = { contenders, sizes: options.sizes.split(',').map(Number), rounds: Number(options.rounds) }
if (!contenders.every((name) => name in CONTENDERS))
  throw new Error(`--only takes some of ${Object.keys(CONTENDERS).join()}`)
if (!plan.sizes.every((size) => size > 0 && size % 100 === 0) || !(plan.rounds > 0))
  throw new Error('--sizes takes multiples of 100, and --rounds a count')

const chromium = await measure('chromium', plan)
const inFirefox = {
  ...plan,
  contenders: ['floor', 'localrecord'] as const,
  sizes: plan.sizes.filter((size) => size >= 1000),
}
const run: Run = {
  machine: `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}`,
  rounds: plan.rounds,
  chromium,
  firefox: !options['no-firefox'] && findBrowser('firefox') ? await measure('firefox', inFirefox) : undefined,
  bytes: Object.fromEntries(
    await Promise.all(contenders.map(async (name) => [name, await gzippedSize(name)] as const)),
  ),
  imports: await importSizes(),
  compileTime: measureCompileTime(),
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
  fill('../docs/performance.md', 'results', report(run))
  fill('../README.md', 'headline', headline(run))
  writeFileSync(new URL('../docs/performance.svg', import.meta.url), chart(chromium.results))
}

// npx tsx bench/profile.ts <group> <step> [--only release --rounds 3]: where one step spends its time, in Chromium.
import { parseArgs } from 'node:util'
import { launch } from '../tests/harness/launch.js'
import { GROUP_NAMES, GROUPS } from './groups/index.js'
import { count, oneOf } from './options.js'
import { type RunStep, runStep, withPage } from './page-driver.js'
import { LAST_RELEASE } from '../tests/harness/release.js'
import { scriptFor } from './scripts.js'

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', default: 'localrecord' },
    rounds: { type: 'string', default: '3' },
    release: { type: 'string', default: LAST_RELEASE },
  },
})
const [groupName, stepName] = positionals
const group = GROUPS[oneOf('<group>', groupName, GROUP_NAMES)]
const contender = oneOf('--only', options.only, group.contenders)
const rounds = count('--rounds', options.rounds)

const selfTimes = new Map<string, number>()
const stepsRun = new Set<string>()

// The whole group runs, so that the step meets the same state as in the benchmark.
const runProfiling: RunStep = async (tab, name, argument) => {
  stepsRun.add(name)
  if (name !== stepName) return runStep(tab, name, argument)
  const session = await tab.createCDPSession()
  await session.send('Profiler.enable')
  await session.send('Profiler.setSamplingInterval', { interval: 100 })
  await session.send('Profiler.start')
  const figures = await runStep(tab, name, argument)
  const { nodes, samples = [], timeDeltas = [] } = (await session.send('Profiler.stop')).profile
  await session.detach()
  const places = new Map(
    nodes.map(({ id, callFrame }) => [id, `${callFrame.functionName}:${callFrame.lineNumber + 1}`]),
  )
  for (const [i, id] of samples.entries()) {
    const place = places.get(id)!
    selfTimes.set(place, (selfTimes.get(place) ?? 0) + timeDeltas[i]! / 1000 / rounds)
  }
  return figures
}

const script = await scriptFor(group, { contender, release: options.release, minify: false })
const browser = await launch('chromium')
try {
  for (let round = 0; round < rounds; round++) {
    await withPage({ browser, script, run: runProfiling }, (page) => group.run(page, contender))
    // Only a run tells which steps a group has.
    oneOf('<step>', stepName, [...stepsRun])
  }
} finally {
  await browser.close()
}
for (const [place, ms] of [...selfTimes].sort(([, a], [, b]) => b - a).slice(0, 30))
  console.log(`${ms.toFixed(2).padStart(8)} ms  ${place}`)

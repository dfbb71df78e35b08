// npx tsx bench/profile.ts <step>: where localrecord spends its time in one step of the benchmark, in Chromium.
import { launch } from '../tests/harness/launch.js'
import { serve } from '../tests/harness/serve.js'
import { ISOLATED, MAIN_SIZE, reload, scriptFor, step } from './measure.js'

const RELOADS = 5
const name = process.argv[2] ?? 'open'
const site = await serve(await scriptFor('localrecord', false), ISOLATED)
const browser = await launch('chromium')
const selfTimes = new Map<string, number>()
try {
  const tab = await browser.newPage()
  await tab.goto(site.url)
  await step(tab, 'fill', MAIN_SIZE)
  const session = await tab.createCDPSession()
  for (let run = 0; run < RELOADS; run++) {
    await reload(tab)
    if (name === 'work') await step(tab, 'open', MAIN_SIZE)
    await session.send('Profiler.enable')
    await session.send('Profiler.setSamplingInterval', { interval: 100 })
    await session.send('Profiler.start')
    await step(tab, name, MAIN_SIZE)
    const { nodes, samples = [], timeDeltas = [] } = (await session.send('Profiler.stop')).profile
    const names = new Map(
      nodes.map(({ id, callFrame }) => [id, `${callFrame.functionName}:${callFrame.lineNumber + 1}`]),
    )
    samples.forEach((id, i) =>
      selfTimes.set(names.get(id)!, (selfTimes.get(names.get(id)!) ?? 0) + timeDeltas[i]! / 1000 / RELOADS),
    )
  }
} finally {
  await browser.close()
  site.close()
}
for (const [place, ms] of [...selfTimes].sort(([, a], [, b]) => b - a).slice(0, 30))
  console.log(`${ms.toFixed(2).padStart(8)} ms  ${place}`)

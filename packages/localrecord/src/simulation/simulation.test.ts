// For a long run: SIMULATION_RUNS=20000 SIMULATION_SEED=7 npx vitest run --project localrecord simulation
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { runInTurn } from '../testing/simulation/in-turn.js'
import { runOverlapping } from '../testing/simulation/overlapping.js'
import { PLATFORMS, webPlatform } from '../testing/simulation/platforms.js'
import { type Invocation, scenarios, type Step } from '../testing/simulation/scenario.js'
import { type Run, World } from '../testing/simulation/world.js'

const numRuns = Number(process.env.SIMULATION_RUNS ?? 150)
const seed = Number(process.env.SIMULATION_SEED ?? 1)
const timeout = 120_000 + numRuns * 200

describe.each(Object.entries(PLATFORMS))('%s', (_, platform) => {
  const forEveryScenario = (run: Run) =>
    fc.asyncProperty(scenarios, (scenario) => World.play(platform(), scenario, run))

  test('with steps in turn, every tab, its live queries and a new page equal the model', { timeout }, async () => {
    await fc.assert(forEveryScenario(runInTurn), { numRuns, seed })
  })

  test('with steps that overlap, all tabs converge and the guarantees hold', { timeout }, async () => {
    await fc.assert(forEveryScenario(runOverlapping), { numRuns, seed })
  })
})

test("an undo that makes a seed untouched may beat another tab's edit, which its tab had not received", async () => {
  const target = {
    name: 'lists',
    id: 's1',
    link: 'listId',
    otherId: 'a',
    value: 1,
    kinds: ['plain', 'plain', 'plain'],
  } as const
  const step = (tab: number, verb: Invocation['verb'], field: string): Step => ({
    tab,
    calls: [{ ...target, verb, field }],
    wrap: 'nothing',
    mishap: {},
    traffic: [],
    rests: false,
    next: 'nothing',
  })
  const steps = [step(0, 'update', 'x'), step(1, 'update', 'y'), step(1, 'undo', 'y')]
  await expect(World.play(webPlatform(), { tick: 500, steps }, runOverlapping)).resolves.toBeUndefined()
})

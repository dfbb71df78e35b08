// For a long run: SIMULATION_RUNS=20000 SIMULATION_SEED=7 npx vitest run --project localrecord simulation
import { setImmediate } from 'node:timers/promises'
import fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { runInTurn } from '../testing/simulation/in-turn.js'
import { runOverlapping } from '../testing/simulation/overlapping.js'
import { type Invocation, type Scenario, scenarios, type Step } from '../testing/simulation/scenario.js'

const numRuns = Number(process.env.SIMULATION_RUNS ?? 150)
const seed = Number(process.env.SIMULATION_SEED ?? 1)
const timeout = 120_000 + numRuns * 200

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'queueMicrotask', 'Date'] }))
afterEach(() => void vi.useRealTimers())

/** It pauses between runs, as nothing that a WeakRef holds can be collected before then. */
function forEveryScenario(run: (scenario: Scenario) => void) {
  return fc.asyncProperty(scenarios, (scenario) => setImmediate(run(scenario)))
}

test('with steps in turn, every tab, its live queries and a new page equal the model', { timeout }, async () => {
  await fc.assert(forEveryScenario(runInTurn), { numRuns, seed })
})

test('with steps that overlap, all tabs converge and the guarantees hold', { timeout }, async () => {
  await fc.assert(forEveryScenario(runOverlapping), { numRuns, seed })
})

test("an undo that makes a seed untouched may beat another tab's edit, which its tab had not received", () => {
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
  expect(() => runOverlapping({ tick: 500, steps })).not.toThrow()
})

// For a long run: SIMULATION_RUNS=20000 SIMULATION_SEED=7 npx vitest run --project localrecord simulation
import fc from 'fast-check'
import { afterEach, beforeEach, test, vi } from 'vitest'
import { runInTurn } from '../testing/simulation/in-turn.js'
import { runOverlapping } from '../testing/simulation/overlapping.js'
import { scenarios } from '../testing/simulation/scenario.js'

const numRuns = Number(process.env.SIMULATION_RUNS ?? 150)
const seed = Number(process.env.SIMULATION_SEED ?? 1)
const timeout = 120_000 + numRuns * 200

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'queueMicrotask', 'Date'] }))
afterEach(() => void vi.useRealTimers())

test('with steps in turn, every tab, its live queries and a new page equal the model', { timeout }, () => {
  fc.assert(fc.property(scenarios, runInTurn), { numRuns, seed })
})

test('with steps that overlap, all tabs converge and the guarantees hold', { timeout }, () => {
  fc.assert(fc.property(scenarios, runOverlapping), { numRuns, seed })
})

// For a long run: SIMULATION_RUNS=2000 SIMULATION_SEED=7 npx vitest run --project localrecord simulation/backend
import fc from 'fast-check'
import { test } from 'vitest'
import { runScenario } from '../testing/backend-simulation/run.js'
import { scenarios } from '../testing/backend-simulation/scenario.js'

const numRuns = Number(process.env.SIMULATION_RUNS ?? 20)
const seed = Number(process.env.SIMULATION_SEED ?? 1)

test.each(['Web Storage', 'largeStorage'] as const)(
  '%s: once it is calm all agree with the server, no change is lost, and none was sent that nobody made',
  { timeout: 120_000 + numRuns * 2000 },
  (kind) =>
    fc.assert(
      fc.asyncProperty(scenarios, (scenario) => runScenario(kind, scenario)),
      { numRuns, seed },
    ),
)

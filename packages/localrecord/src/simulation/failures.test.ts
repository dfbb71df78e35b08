// For a long run: SIMULATION_RUNS=20000 SIMULATION_SEED=7 npx vitest run --project localrecord simulation/failures
import fc from 'fast-check'
import { test } from 'vitest'
import { SUBJECTS } from '../testing/failures/page.js'
import { scenarios } from '../testing/failures/scenario.js'
import { runFailures } from '../testing/failures/world.js'

const numRuns = Number(process.env.SIMULATION_RUNS ?? 150)
const seed = Number(process.env.SIMULATION_SEED ?? 1)

test.each(Object.entries(SUBJECTS))(
  '%s: through failures at every step, each write that returned is there, whole, at the next opening',
  { timeout: 120_000 + numRuns * 500 },
  (_, subject) =>
    fc.assert(
      fc.asyncProperty(scenarios, (steps) => runFailures(subject, steps)),
      { numRuns, seed },
    ),
)

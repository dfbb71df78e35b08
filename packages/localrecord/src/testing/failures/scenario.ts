import fc from 'fast-check'

const WEIGHTS = {
  write: 12,
  commit: 5,
  overtake: 3,
  flush: 2,
  open: 4,
  close: 1,
  erase: 1,
  vanish: 1,
  freeze: 2,
  cache: 1,
  resume: 3,
  die: 2,
  dieLater: 2,
  loseConnection: 2,
  removeKey: 3,
  sweep: 1,
  fillDisk: 3,
  abortWrites: 1,
  fillLog: 1,
  mend: 2,
}

export type Action = keyof typeof WEIGHTS

export interface Step {
  readonly action: Action
  /** Which page acts, and what else the action has to choose. */
  readonly page: number
  readonly choices: readonly number[]
  /** What follows: changes to localStorage that move on, time that passes, and steps that IndexedDB takes. */
  readonly deliveries: number
  readonly ms: number
  readonly ticks: number
}

const step: fc.Arbitrary<Step> = fc.record({
  action: fc.oneof(
    ...Object.entries(WEIGHTS).map(([action, weight]) => ({ arbitrary: fc.constant(action as Action), weight })),
  ),
  page: fc.nat(2),
  choices: fc.array(fc.nat(59), { minLength: 1, maxLength: 3 }),
  deliveries: fc.constantFrom(100, 0, 1, 3),
  ms: fc.constantFrom(0, 0, 1, 250, 2500),
  ticks: fc.constantFrom(0, 1, 2, 4, 7, 30),
})

export const scenarios: fc.Arbitrary<Step[]> = fc.array(step, { maxLength: 60, size: 'max' })

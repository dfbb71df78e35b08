import fc from 'fast-check'

const WEIGHTS = {
  create: 8,
  edit: 14,
  race: 4,
  raceAndFreeze: 2,
  link: 3,
  family: 2,
  destroy: 5,
  undo: 6,
  redo: 2,
  sync: 8,
  start: 1,
  stop: 1,
  retry: 2,
  discard: 2,
  editRejected: 2,
  serverEdit: 4,
  serverDestroy: 1,
  refuse: 3,
  reload: 1,
  upgrade: 1,
  dieLater: 3,
  freeze: 2,
  fillStorage: 2,
  fillDisk: 1,
  mend: 3,
  rest: 2,
}

export type Action = keyof typeof WEIGHTS

export interface Settings {
  readonly pulls: 'pages' | 'all'
  readonly answersRows: boolean
  /** Whether the server gives each row an `updatedAt`. */
  readonly stamps: boolean
  /** Whether each device has records from before its first connection. */
  readonly hasExisting: boolean
  /** Whether pages call `start`. */
  readonly starts: boolean
  /** The share of messages that the network mistreats. */
  readonly trouble: number
}

export interface Step {
  readonly action: Action
  /** Tabs 0 and 1 are on one device, 2 and 3 on the other. */
  readonly tab: number
  /** For whatever else the action, and the time after it, has to choose. */
  readonly seed: number
  /** How many times everything then moves on a little. */
  readonly beats: number
}

export interface Scenario {
  readonly settings: Settings
  readonly steps: readonly Step[]
}

const step: fc.Arbitrary<Step> = fc.record({
  action: fc.noShrink(
    fc.oneof(
      ...Object.entries(WEIGHTS).map(([action, weight]) => ({ arbitrary: fc.constant(action as Action), weight })),
    ),
  ),
  tab: fc.noShrink(fc.constantFrom(0, 0, 1, 1, 2, 3)),
  seed: fc.noShrink(fc.noBias(fc.nat(9999))),
  beats: fc.constantFrom(0, 0, 3, 10, 25, 60, 150),
})

export const scenarios: fc.Arbitrary<Scenario> = fc.record({
  settings: fc.record({
    pulls: fc.constantFrom('pages', 'pages', 'all'),
    answersRows: fc.boolean(),
    stamps: fc.boolean(),
    hasExisting: fc.boolean(),
    starts: fc.boolean(),
    trouble: fc.constantFrom(0, 0.1, 0.4),
  }),
  steps: fc.noBias(fc.array(step, { maxLength: 60, size: 'max' })),
})

// Ten times the data must take about ten times as long.
import { VERSIONS } from '../contenders/index.js'
import { type Group, MAIN_SIZE, type Target } from './group.js'

function linear(what: string, name: string): Target {
  return {
    what: `${what}: the time for each, at 10,000 against 1,000`,
    goal: 'linear, read as at most 2 ×',
    limit: 2,
    unit: ' ×',
    value: (own) => own[`${name}Large`]! / own[`${name}Small`]! / 10,
  }
}

export const linearWork: Group = {
  contenders: VERSIONS,
  page: 'linear.ts',
  mostRounds: 3,
  run: (page) => page.stepsAfterReloads(['lock', 'prepend'], MAIN_SIZE),
  rows: {
    lockLarge: '`lock()` of 10,000 static records and as many shared objects',
    prependLarge: 'Prepending to a list of 10,000 elements whose schema has a default',
  },
  targets: [
    linear('`lock()` of static records and shared objects', 'lock'),
    linear('Prepending to a list with defaults', 'prepend'),
  ],
}

// Updating a small field beside a large one.
import { VERSIONS } from '../contenders/index.js'
import { type Group, ratio } from './group.js'

const CASES = Object.entries({
  bytes: 'Updating a title beside 300 kB of bytes',
  bytesWithSchema: 'Updating a title beside 300 kB of bytes, with a schema',
  array: 'Updating a title beside an array of 5,000 objects',
  arrayWithSchema: 'Updating a title beside an array of 5,000 objects, with a schema',
})

export const largeUpdate: Group = {
  contenders: VERSIONS,
  page: 'large-update.ts',
  mostRounds: 3,
  run: (page) => page.stepsAfterReloads(CASES.map(([step]) => step)),
  rows: Object.fromEntries(
    CASES.flatMap(([key, what]): [string, string][] => [
      [key, what],
      [`${key}Rewrite`, '… parsing and rewriting its text'],
    ]),
  ),
  targets: CASES.map(([key, what]) =>
    ratio(what, 2, 'parsing and rewriting its text', (own) => own[key]! / own[`${key}Rewrite`]!),
  ),
}

// What a backend costs a write, a typist and a pull.
import { number, table } from '../markdown.js'
import { figuresOf, type Group, MAIN_SIZE, none, ratio, type Target } from './group.js'

const PENDING = 5000
const KEYSTROKES = 10_000

const quick = (what: string, key: string): Target => ({
  what,
  goal: 'at most 0.5 ms',
  limit: 0.5,
  unit: ' ms',
  value: (own) => own[key]!,
})

export const backend: Group = {
  contenders: ['localrecord'],
  page: 'backend.tsx',
  mostRounds: 3,
  async run(page) {
    await page.fill(MAIN_SIZE)
    return {
      ...(await page.stepsAfterReloads(['updateBeside', 'pullUnchanged', 'updateConnected'], MAIN_SIZE)),
      ...(await page.step('updateWithPending', PENDING)),
      ...(await page.stepsAfterReloads(['typeOffline'], KEYSTROKES)),
    }
  },
  table(results) {
    const own = figuresOf(results, 'localrecord')
    const rows: [string, string][] = [
      ['Update, with no backend in the page', 'alone'],
      ['Update of another collection', 'beside'],
      ['Update of a connected collection', 'connected'],
      ['… with 5,000 changes pending', 'withPending'],
      ['… and a listener that reads `pending`', 'withListener'],
      ['Pull of 10,000 unchanged rows', 'pull'],
      ['Most characters of changes while typing 10 keys a second in a 2 kB note', 'mostCharacters'],
    ]
    return table(
      ['`connectBackend`, at 10,000 records', 'localrecord'],
      rows.map(([label, key]) => [label, number(own[key])]),
    )
  },
  targets: [
    quick('Updating one record of a connected collection', 'connected'),
    quick('… with 5,000 changes pending', 'withPending'),
    ratio('… of another collection', 1.1, 'that with no backend', (own) => own.beside! / own.alone!),
    none('`connectBackend`: changes beyond one, after 10,000 keystrokes offline', 'extraChanges'),
    none('`connectBackend`: records written and renders, by a pull of 10,000 unchanged rows', 'writesAndRenders'),
  ],
}

// @vitest-environment jsdom
import { afterEach, expect, test, vi } from 'vitest'
import { LocalRecord, memoryStorage } from '../../index.js'
import { ids, reopen } from '../../testing/storages.js'

type Rows = LocalRecord<any>

const show = (type: string) => window.dispatchEvent(new PageTransitionEvent(type, { persisted: true }))

/** Goes away and comes back, and gives what `act` returned in a listener that is older than the library's. */
function onReturn(act: (rows: Rows) => unknown, capture: boolean) {
  const disk = memoryStorage()
  const results: unknown[] = []
  window.addEventListener('pageshow', () => results.push(act(rows)), { once: true, capture })
  const rows = new LocalRecord<any>('rows', { storage: disk, unique: ['n'] })
  rows.createMany(['x', 'gone', 'y', 'z'].map((id, n) => ({ id, n })))
  rows.all()
  const heard: string[] = []
  rows.subscribe((changes) => heard.push(...changes.map(({ type, id }) => `${type} ${id}`)))
  show('pagehide')
  const other = new LocalRecord<any>('rows', { storage: reopen(disk) })
  other.update({ id: 'y' }, { n: 7 })
  other.destroy({ id: 'gone' })
  other.create({ n: 8 }).orThrow('new')
  show('pageshow')
  return { results, heard }
}

afterEach(() => void vi.useRealTimers())

test.each<[string, (rows: Rows) => unknown, unknown]>([
  ['all', (rows) => ids(rows.all()), ['x', 'y', 'z', 'new']],
  ['find', (rows) => [rows.find('y')?.n, rows.find('gone')], [7, null]],
  ['where', (rows) => ids(rows.where({ n: 8 })), ['new']],
  ['the check for uniqueness', (rows) => [1, 8].map((n) => rows.create({ n }).isValid()), [true, false]],
])("%s is current in the app's own pageshow listener, although that was added first", (_, act, expected) => {
  expect([false, true].map((capture) => onReturn(act, capture).results)).toEqual([[expected], [expected]])
})

test('subscribers hear once of each change that a read in pageshow found', () => {
  vi.useFakeTimers()
  const { heard } = onReturn((rows) => rows.all(), false)
  vi.runAllTimers()
  expect(heard.sort()).toEqual(['create new', 'destroy gone', 'update y'])
})

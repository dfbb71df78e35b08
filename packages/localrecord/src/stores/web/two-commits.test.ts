import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { LocalRecord, transaction } from '../../index.js'
import { Browser } from '../../testing/tabs.js'

type Rows = LocalRecord<any>

function openTab(browser: Browser) {
  const tab = browser.open()
  return { tab, rows: new LocalRecord<any>('rows', { storage: tab.storage }) }
}

const found = (rows: Rows, names: string) => names.replace(/./g, (id) => rows.find(id)?.n ?? '-')
const set = (rows: Rows, id: string) => rows.update({ id }, { n: 1 })
const add = (rows: Rows, id: string) => rows.create({ n: 1, name: id }).orThrow(id)

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

describe.each<[string, (rows: Rows) => unknown, string]>([
  ['updates', (rows) => [set(rows, 'a'), set(rows, 'b')], '11--'],
  ['creates', (rows) => [add(rows, 'c'), add(rows, 'd')], '0011'],
  ['destroys', (rows) => [rows.destroy({ id: 'a' }), rows.destroy({ id: 'b' })], '----'],
  ['writes of each kind', (rows) => [set(rows, 'a'), rows.destroy({ id: 'b' }), add(rows, 'c')], '1-1-'],
])('a tab dies in a transaction of %s, while another commits', (_, act, whole) => {
  /** What a new page finds, for every point of death and every point of the other's commit. */
  function outcomes(afterwards: (survivor: ReturnType<typeof openTab>) => unknown): Set<string> {
    const seen = new Set<string>()
    for (let sent = 0; sent < 14; sent++) {
      for (let ahead = 0; ahead < 10; ahead++) {
        vi.clearAllTimers()
        const browser = new Browser()
        const [dying, survivor] = [openTab(browser), openTab(browser)]
        dying.rows.createMany(['a', 'b', 'x', 'y'].map((id) => ({ id, n: 0, name: id })))
        browser.settle()
        transaction(() => act(dying.rows))
        transaction(() => [set(survivor.rows, 'x'), set(survivor.rows, 'y')])
        survivor.tab.send(ahead)
        dying.tab.send(sent)
        dying.tab.close()
        browser.settle()
        afterwards(survivor)
        browser.settle()
        const { rows } = openTab(browser)
        const cold = found(rows, 'abcdxy')
        rows.all()
        expect([found(rows, 'abcdxy'), found(survivor.rows, 'abcdxy')], `${sent}, ${ahead}`).toEqual([cold, cold])
        seen.add(cold)
      }
    }
    return seen
  }
  const wholeOrAbsent = new Set(['00--11', `${whole}11`])

  test('a new page finds all of it or none', () => {
    expect(outcomes(() => {})).toEqual(wholeOrAbsent)
  })

  test('a new page finds all of it or none after yet another commit', () => {
    expect(outcomes(({ rows }) => transaction(() => [add(rows, 'p'), add(rows, 'q')]))).toEqual(wholeOrAbsent)
  })

  test('a new page finds all of it or none once the journal is due', () => {
    expect(outcomes(() => vi.advanceTimersByTime(60_000))).toEqual(wholeOrAbsent)
  })
})

test('two commits at once that both end leave no journal and no pointer', () => {
  for (let ahead = 0; ahead < 8; ahead++) {
    for (let heard = 0; heard < 8; heard++) {
      const browser = new Browser()
      const [a, b] = [openTab(browser), openTab(browser)]
      transaction(() => [add(a.rows, 'a'), add(a.rows, 'b')])
      transaction(() => [add(b.rows, 'x'), add(b.rows, 'y')])
      a.tab.send(ahead)
      b.tab.send(Infinity)
      b.tab.receive(Infinity)
      b.tab.dispatch(heard)
      browser.settle()
      vi.advanceTimersByTime(60_000)
      browser.settle()
      expect(found(openTab(browser).rows, 'abxy')).toBe('1111')
      expect(
        [...browser.disk.keys()].filter((key) => key.includes('%journal')),
        `${ahead}, ${heard}`,
      ).toEqual([])
    }
  }
})

test('a tab whose record is overwritten by a commit that never ends shows what a new page does', () => {
  const browser = new Browser()
  const [dying, survivor] = [openTab(browser), openTab(browser)]
  const live = survivor.rows.query().live()
  let shown = live.current()
  live.subscribe(() => (shown = live.current()))
  survivor.rows.create({ n: 2 }).orThrow('a')
  transaction(() => [add(dying.rows, 'a'), add(dying.rows, 'b')])
  dying.tab.send(2)
  browser.tabs.forEach((tab) => [tab.receive(Infinity), tab.dispatch(Infinity)])
  survivor.tab.send(Infinity)
  dying.tab.send(1)
  dying.tab.close()
  browser.settle()
  vi.advanceTimersByTime(500)
  expect(shown).toEqual(openTab(browser).rows.all())
})

test("a dead page's destroys stay whole beside an earlier dead page's edit of one of their records", () => {
  const browser = new Browser()
  const [first, second, survivor] = [openTab(browser), openTab(browser), openTab(browser)]
  first.rows.createMany(['a', 'b'].map((id) => ({ id, n: 0, name: id })))
  browser.settle()
  transaction(() => [set(first.rows, 'a'), set(first.rows, 'b')])
  first.tab.send(3)
  first.tab.close()
  browser.settle()
  vi.advanceTimersByTime(5000)
  second.rows.destroyAll()
  second.tab.send(2)
  second.tab.close()
  for (const wait of [0, 60_000]) {
    browser.settle()
    vi.advanceTimersByTime(wait)
    browser.settle()
    expect([found(survivor.rows, 'ab'), found(openTab(browser).rows, 'ab')], `after ${wait} ms`).toEqual(['--', '--'])
  }
})

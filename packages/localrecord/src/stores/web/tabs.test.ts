import fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { exportData, importData, LocalRecord, transaction } from '../../index.js'
import { staticTable } from '../../static/index.js'
import { ids } from '../../testing/storages.js'
import { Browser } from '../../testing/tabs.js'

const seed = staticTable('pins', { s1: { f0: 0, f1: 0, f2: 0, shared: 0 }, s2: { f0: 0, f1: 0, f2: 0, shared: 1 } })

function openTab(browser: Browser) {
  const tab = browser.open()
  const pins = new LocalRecord<any>('pins', { storage: tab.storage, seed, allowDuplicates: true })
  return { tab, pins }
}

function twoTabs() {
  const browser = new Browser()
  const [a, b] = [openTab(browser), openTab(browser)]
  a.pins.create({ f0: 0, f1: 0 })('p')
  browser.settle()
  const heard: string[][] = []
  b.pins.subscribe((changes) => heard.push(changes.map(({ origin, type, id }) => `${origin} ${type} ${id}`)))
  /** What both tabs and a new one agree on, once all is delivered. */
  const agreed = () => {
    browser.settle()
    const all = openTab(browser).pins.all()
    expect([a.pins.all(), b.pins.all()]).toEqual([all, all])
    return Object.fromEntries(all.map(({ id, ...rest }) => [id, rest]))
  }
  return { browser, a, b, heard, agreed }
}

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

test("another tab's burst is one notification, and receiving writes nothing", () => {
  const { browser, a, b, heard } = twoTabs()
  a.pins.create({})('q')
  a.pins.update({ id: 'p' }, { f0: 1 })
  a.pins.destroy({ id: 's1' })
  browser.settle()
  expect(ids(b.pins.all())).toEqual(['s2', 'p', 'q'])
  vi.runAllTimers()
  a.tab.storage.clear()
  browser.settle()
  vi.runAllTimers()
  expect(heard).toEqual([
    ['remote create q', 'remote update p', 'remote destroy s1'],
    ['remote destroy p', 'remote destroy q', 'remote create s1'],
  ])
  expect(b.tab.writes).toBe(0)
})

test("another tab's transaction shows all at once, however slowly it arrives, to a tab that opens halfway too", () => {
  const { browser, a, b, heard } = twoTabs()
  transaction(() => [
    a.pins.create({})('q'),
    a.pins.update({ id: 'p' }, { f0: 1 }),
    a.pins.createMany([{ id: 'r' }]),
    a.pins.destroy({ id: 's1' }),
  ])
  transaction(() => [a.pins.destroy({ id: 'q' }), a.pins.destroy({ id: 'r' }), a.pins.update({ id: 'p' }, { f0: 2 })])
  const readers = [b]
  const states = new Set()
  while (a.tab.isBusy) {
    a.tab.send(1)
    a.tab.receive(1)
    readers.push(openTab(browser))
    for (const { tab, pins } of readers) {
      tab.receive(1)
      tab.dispatch(1)
      states.add(`${ids(pins.all()).join()} ${pins.find('p')?.f0}`)
    }
    vi.advanceTimersByTime(500)
  }
  expect([...states]).toEqual(['s1,s2,p 0', 's2,p,q,r 1', 's2,p 2'])
  expect(heard.map((changes) => changes.length)).toEqual([4, 3])
  expect(readers.map(({ tab }) => tab.writes).filter(Boolean)).toEqual([])
})

test("reads by id see another tab's transaction whole, before any of its events", () => {
  const { a, b } = twoTabs()
  const unread = new LocalRecord<any>('pins', { storage: b.tab.storage })
  transaction(() => [a.pins.update({ id: 'p' }, { f0: 1 }), a.pins.create({})('q')])
  const states = new Set()
  while (a.tab.isBusy) {
    a.tab.send(1)
    a.tab.receive(1)
    b.tab.receive(1)
    states.add(`${unread.find('p')?.f0} ${unread.find('q')?.id}`)
  }
  expect([...states]).toEqual(['0 undefined', '1 q'])
})

test("another tab's transaction shows all at once when its end arrives ahead of its events", () => {
  for (let early = 0; early < 7; early++) {
    const { browser, a, b } = twoTabs()
    a.pins.create({ f0: 9 })('untouched')
    browser.settle()
    b.pins.all()
    transaction(() => ['s1', 's2', 'p'].map((id) => a.pins.update({ id }, { f0: 1 })))
    a.tab.send(Infinity)
    b.tab.receive(early)
    b.tab.dispatch(early)
    b.tab.receive(Infinity)
    while (b.tab.isBusy) {
      b.tab.dispatch(1)
      expect(b.pins.query().pluck('f0').join(''), `${early} early events`).toMatch(/^(000|111)9$/)
    }
  }
})

test('a page back from the back/forward cache catches up', () => {
  const { a, b, heard } = twoTabs()
  a.pins.create({})('q')
  a.tab.send(9)
  b.tab.receive(9)
  b.tab.dropEvents()
  b.tab.window.dispatchEvent(Object.assign(new Event('pageshow'), { persisted: true }))
  vi.runAllTimers()
  expect(heard).toEqual([['remote create q']])
})

test.each(['p', 's1'])('different fields of %s are both kept, and a destroy beats an update either way round', (id) => {
  const merged = twoTabs()
  merged.a.pins.update({ id }, { f0: 1 })
  merged.b.pins.update({ id }, { f1: 2 })
  expect(merged.agreed()[id]).toMatchObject({ f0: 1, f1: 2 })
  for (const [destroyer, updater] of [
    ['a', 'b'],
    ['b', 'a'],
  ] as const) {
    const tabs = twoTabs()
    tabs[destroyer].pins.destroy({ id })
    tabs[updater].pins.update({ id }, { f1: 2 })
    expect(tabs.agreed()).not.toHaveProperty(id)
  }
})

test('a bulk write goes by what is stored, although the events are still on their way', () => {
  const { browser, a, b, agreed } = twoTabs()
  a.pins.createMany(['q', 'r'].map((id) => ({ id, f0: 0, f1: 0 })))
  browser.settle()
  const query = b.pins.query().where({ f0: 0, shared: undefined })
  expect(query.count()).toBe(3)
  a.pins.destroy({ id: 'q' })
  a.pins.update({ id: 'r' }, { f0: 1 })
  a.tab.send(9)
  b.tab.receive(9)
  expect(ids(query.updateAll({ f1: 2 }))).toEqual(['p'])
  expect(agreed().r).toEqual({ f0: 1, f1: 0 })
})

test("another tab's clear() ends this tab's claims, although the seed is edited again at once", () => {
  const { browser, a, b, agreed } = twoTabs()
  b.pins.update({ id: 's1' }, { f0: 9 })
  browser.settle()
  a.tab.storage.clear()
  a.pins.update({ id: 's1' }, { f1: 1 })
  expect(agreed().s1).toMatchObject({ f0: 0, f1: 1 })
})

test.each([
  [4999, { f0: 1, f1: 2 }],
  [15_000, { f0: 0, f1: 2 }],
])('a tab heals a race for 5,000 records, and does not remember for ever: %i later writes', (length, expected) => {
  const { a, b, agreed } = twoTabs()
  a.pins.update({ id: 'p' }, { f0: 1 })
  const others = new LocalRecord<any>('others', { storage: a.tab.storage })
  for (let id = 0; id < length; id++) others.destroy(others.create({}).orThrow(id))
  b.pins.update({ id: 'p' }, { f1: 2 })
  expect(agreed().p).toEqual(expected)
})

test('a stale update does not replace a record that took the id since', () => {
  const { a, b, agreed } = twoTabs()
  a.pins.destroy({ id: 'p' })
  a.pins.create({ fresh: true })('p')
  b.pins.update({ id: 'p' }, { f1: 2 })
  expect(agreed().p).toEqual({ fresh: true })
})

test.each(['p', 's1'])('what another tab does to %s on purpose is not taken for a race', (id) => {
  const steps = {
    recreate: (pins: LocalRecord<any>) => [pins.query().where({ id }).destroyAll(), pins.create({ f0: 7, f1: 0 })(id)],
    reset: (pins: LocalRecord<any>) => [pins.reset(), pins.find(id) ?? pins.create({ f0: 0, f1: 0 })(id)],
    restore: (pins: LocalRecord<any>, file: string) => importData([pins], file, { mode: 'replace' }),
  }
  for (const first of ['update', 'destroy']) {
    for (const step of Object.values(steps)) {
      const { browser, a, b, agreed } = twoTabs()
      b.pins.update({ id }, { f1: 1 })
      const file = exportData([b.pins])
      browser.settle()
      if (first === 'update') a.pins.update({ id }, { f0: 1 })
      else a.pins.destroy({ id })
      browser.settle()
      vi.advanceTimersByTime(5)
      step(b.pins, file)
      const { id: _, ...expected } = b.pins.update({ id }, { f1: 5 })
      expect(agreed()[id], `${first}, then ${step.name}`).toEqual(expected)
    }
  }
})

test('three tabs with stale reads and late events converge, with no acknowledged write lost', () => {
  const step = fc.tuple(
    fc.nat(2),
    fc.constantFrom(
      'create',
      'own',
      'own',
      'own',
      'shared',
      'pair',
      'destroy',
      'read',
      'send',
      'send',
      'receive',
      'receive',
      'dispatch',
      'dispatch',
      'settle',
    ),
    fc.nat(7),
  )
  fc.assert(
    fc.property(fc.array(step, { minLength: 20, maxLength: 120, size: 'max' }), (steps) => {
      vi.clearAllTimers()
      const browser = new Browser()
      const tabs = [openTab(browser), openTab(browser), openTab(browser)]
      const model = new Map<string, Record<string, number>>(seed.all().map(({ id }) => [id, { f0: 0, f1: 0, f2: 0 }]))
      const destroyed = new Set<string>()
      for (const { pins } of tabs) pins.subscribe(() => {})
      steps.forEach(([who, verb, n], clock) => {
        const { tab, pins } = tabs[who]!
        const known = [...model.keys()]
        const id = known[n % known.length]!
        const own = (target: string) => {
          if (!pins.find(target)) return
          pins.update({ id: target }, { [`f${who}`]: clock })
          model.get(target)![`f${who}`] = clock
        }
        try {
          if (verb === 'create')
            model.set(pins.create({ f0: 0, f1: 0, f2: 0, shared: 0 }).orThrow(`r${clock}`).id, { f0: 0, f1: 0, f2: 0 })
          else if (verb === 'own') own(id)
          else if (verb === 'pair')
            transaction(() => [
              own(id),
              pins.create({ f0: 0, f1: 0, f2: 0, shared: 0 }).orThrow(`r${clock}`),
              model.set(`r${clock}`, { f0: 0, f1: 0, f2: 0 }),
            ])
          else if (verb === 'shared') pins.update({ id }, { shared: clock })
          else if (verb === 'destroy') destroyed.add(pins.destroy({ id }).id)
          else if (verb === 'read') pins.all()
          else if (verb === 'settle') browser.settle()
          else tab[verb](n + 1)
        } catch (error) {
          if ((error as Error).name !== 'RecordNotFoundError') throw error
        }
      })
      browser.settle()
      const all = openTab(browser).pins.all()
      expect(tabs.map(({ pins }) => pins.all())).toEqual([all, all, all])
      expect(Object.fromEntries(all.map(({ id, shared: _, ...fields }) => [id, fields]))).toEqual(
        Object.fromEntries([...model].filter(([id]) => !destroyed.has(id))),
      )
    }),
    { seed: 404, numRuns: 1500 },
  )
})

test.each(['update', 'destroy'] as const)(
  'a tab that clears its storage does not put back its %s of a seed',
  (verb) => {
    const { browser, a, b, agreed } = twoTabs()
    a.pins[verb]({ id: 's1' }, { f0: 9 })
    a.tab.storage.clear()
    browser.settle()
    b.pins.update({ id: 's1' }, { f1: 1 })
    expect(agreed().s1).toMatchObject({ f0: 0, f1: 1 })
  },
)

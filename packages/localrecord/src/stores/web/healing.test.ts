// Healing undoes races, and nothing that was done on purpose.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { clearNamespace, exportData, importData, LocalRecord, memoryStorage, transaction } from '../../index.js'
import { staticTable } from '../../static/index.js'
import { ids } from '../../testing/storages.js'
import { Browser } from '../../testing/tabs.js'

const seed = staticTable('users', { me: { name: 'Guest', theme: 'light' } })
const me = { id: 'me' }

function openTab(browser: Browser) {
  const tab = browser.open()
  const { storage } = tab
  return {
    tab,
    storage,
    users: new LocalRecord<any>('users', { storage, seed }),
    rows: new LocalRecord<any>('rows', { storage }),
  }
}
type App = ReturnType<typeof openTab>

function twoTabs() {
  const browser = new Browser()
  const [a, b] = [openTab(browser), openTab(browser)]
  /** Lets everything arrive, so that the next step races nothing. */
  const rest = () => {
    browser.settle()
    vi.advanceTimersByTime(500)
    browser.settle()
  }
  /** What both tabs and a new one agree on. */
  const agreed = (name: 'users' | 'rows') => {
    rest()
    const all = openTab(browser)[name].all()
    expect([a[name].all(), b[name].all()]).toEqual([all, all])
    return all
  }
  return { browser, a, b, rest, agreed }
}

function fileWith(act: (users: LocalRecord<any>) => unknown): string {
  const users = new LocalRecord<any>('users', { storage: memoryStorage(), seed })
  act(users)
  return exportData([users])
}

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const wipes: Record<string, (app: App) => unknown> = {
  clearNamespace: ({ storage }) => clearNamespace('lr', storage),
  reset: ({ users }) => users.reset(),
  'a replacing import': ({ users }) =>
    importData(
      [users],
      fileWith(() => {}),
      { mode: 'replace' },
    ),
}
const restarts: [string, (app: App, next: () => unknown) => unknown][] = [
  ...Object.entries(wipes).flatMap(([name, wipe]): typeof restarts => [
    [name, (app, next) => [wipe(app), next()]],
    [`${name} in the same transaction`, (app, next) => transaction(() => [wipe(app), next()])],
  ]),
  ['clear()', ({ storage }, next) => [storage.clear(), next()]],
]

describe.each(restarts)('a seed that is edited after %s', (_, restart) => {
  const bob = [{ id: 'me', name: 'Bob', theme: 'light' }]
  const rename = (app: App) => restart(app, () => app.users.update(me, { name: 'Bob' }))
  function withAlice() {
    const tabs = twoTabs()
    tabs.a.users.update(me, { name: 'Al', theme: 'dark' })
    tabs.a.users.update(me, { name: 'Alice' })
    tabs.rest()
    return tabs
  }

  test("gets none of an idle tab's edits back", () => {
    const { b, agreed } = withAlice()
    rename(b)
    expect(agreed('users')).toEqual(bob)
  })

  test("gets none of the same tab's edits back, when another edits it next", () => {
    const { a, b, rest, agreed } = withAlice()
    rename(a)
    rest()
    b.users.update(me, { name: 'Bea' })
    expect(agreed('users')).toEqual([{ ...bob[0], name: 'Bea' }])
  })

  test('is not destroyed again by the tab that once destroyed it', () => {
    const { a, b, rest, agreed } = withAlice()
    a.users.destroy(me)
    rest()
    rename(b)
    expect(agreed('users')).toEqual(bob)
  })

  test('is left alone by a tab that reads and writes before its events come', () => {
    const { a, b, agreed } = withAlice()
    rename(b)
    b.tab.send(Infinity)
    a.tab.receive(Infinity)
    a.users.update(me, { theme: 'sepia' })
    expect(agreed('users')).toEqual([{ ...bob[0], theme: 'sepia' }])
  })

  test('is left alone by a tab that was in the back/forward cache', () => {
    const { a, b, agreed } = withAlice()
    rename(b)
    b.tab.send(Infinity)
    a.tab.receive(Infinity)
    a.tab.dropEvents()
    a.tab.window.dispatchEvent(Object.assign(new Event('pageshow'), { persisted: true }))
    expect(agreed('users')).toEqual(bob)
  })

  test('starts afresh each time, within one millisecond too', () => {
    const { browser, a, b, agreed } = twoTabs()
    for (const [editor, restarter] of [
      [a, b],
      [b, a],
      [a, b],
    ] as const) {
      editor.users.update(me, { name: 'Al', theme: 'dark' })
      editor.users.update(me, { name: 'Alice' })
      browser.settle()
      rename(restarter)
      browser.settle()
      expect(editor.users.all()).toEqual(bob)
    }
    expect(agreed('users')).toEqual(bob)
  })

  test('still has a true race healed', () => {
    const { a, b, rest, agreed } = withAlice()
    rename(b)
    rest()
    a.users.update(me, { theme: 'sepia' })
    b.users.update(me, { name: 'Bea' })
    expect(agreed('users')).toEqual([{ id: 'me', name: 'Bea', theme: 'sepia' }])
  })
})

test.each(restarts)('two tabs that edit a seed at once after %s both keep their field', (_, restart) => {
  const { a, b, rest, agreed } = twoTabs()
  a.users.update(me, { name: 'Alice' })
  rest()
  restart(b, () => {})
  rest()
  vi.advanceTimersByTime(7)
  a.users.update(me, { theme: 'sepia' })
  vi.advanceTimersByTime(1)
  b.users.update(me, { name: 'Bea' })
  expect(agreed('users')).toEqual([{ id: 'me', name: 'Bea', theme: 'sepia' }])
})

test.each(restarts)('a field that was lost in a race just before %s stays lost', (_, restart) => {
  const { a, b, rest, agreed } = twoTabs()
  a.users.update(me, { theme: 'dark' })
  b.users.update(me, { name: 'Al' })
  restart(b, () => {})
  rest()
  b.users.update(me, { name: 'Bob' })
  expect(agreed('users')).toEqual([{ id: 'me', name: 'Bob', theme: 'light' }])
})

test.each(['merge', 'replace'] as const)("an import of an edited seed wins over an idle tab's edits: %s", (mode) => {
  const file = fileWith((users) => users.update(me, { name: 'Bob' }))
  for (const last of ['update', 'destroy'] as const) {
    const { a, b, rest, agreed } = twoTabs()
    a.users.update(me, { name: 'Al', theme: 'dark' })
    a.users[last](me, { name: 'Alice' })
    rest()
    transaction(() => [importData([b.users], file, { mode }), b.users.update(me, { name: 'Bea' })])
    expect(agreed('users'), `after ${last}`).toEqual([{ id: 'me', name: 'Bea', theme: 'light' }])
  }
})

describe("a tab's own clear()", () => {
  function cleared() {
    const tabs = twoTabs()
    tabs.a.rows.createMany(['x', 'y', 'z'].map((id, n) => ({ id, n })))
    tabs.a.users.update(me, { name: 'Alice' })
    tabs.a.users.create({ name: 'Other' }).orThrow('other')
    expect([tabs.a.rows.count(), tabs.a.users.count()]).toEqual([3, 2])
    tabs.rest()
    tabs.a.storage.clear()
    tabs.rest()
    return tabs
  }

  test.each(['x', 'y', 'z', 'xz', 'new'])('is seen although another tab has since created %s', (name) => {
    const { b, agreed } = cleared()
    const created = name === 'xz' ? ['x', 'z'] : [name]
    b.rows.createMany(created.map((id) => ({ id, by: id })))
    expect(agreed('rows')).toEqual(created.map((id) => ({ id, by: id })))
  })

  describe.each(['x', 'z'])('with %s created again elsewhere', (id) => {
    test.each<[string, (rows: LocalRecord<any>) => unknown, unknown]>([
      ['find', (rows) => rows.find('y'), null],
      ['where', (rows) => rows.where({ n: 1 }), []],
      ['count', (rows) => rows.count(), 1],
      ['create', (rows) => rows.create({ n: 1 })('y'), { id: 'y', n: 1 }],
      ['an export', (rows) => exportData([rows]).includes('"y"'), false],
    ])('is seen by %s', (_, read, expected) => {
      const { a, b, rest } = cleared()
      b.rows.create({ by: 'b' }).orThrow(id)
      rest()
      expect(read(a.rows)).toEqual(expected)
    })
  })

  test.each(['Bob', 'Alice'])('is seen although another tab has since renamed the seed to %s', (name) => {
    const { b, agreed } = cleared()
    b.users.update(me, { name })
    expect(agreed('users')).toEqual([{ id: 'me', name, theme: 'light' }])
  })

  test('is seen although another tab has created, changed and destroyed records with its ids', () => {
    const { b, rest, agreed } = cleared()
    b.rows.createMany(['x', 'z'].map((id) => ({ id, by: id })))
    rest()
    b.rows.update({ id: 'x' }, { by: 'b' })
    b.rows.destroy({ id: 'z' })
    expect(agreed('rows')).toEqual([{ id: 'x', by: 'b' }])
  })
})

describe('a reused id', () => {
  const leads: [string, (app: App) => unknown][] = [
    ['a bulk create', ({ rows }) => rows.createMany(Array.from({ length: 15_000 }, (_, id) => ({ id, n: id })))],
    [
      'a record from a clock that was ahead',
      ({ rows }) => {
        const now = Date.now()
        vi.setSystemTime(now + 3_600_000)
        rows.create({ n: 0 }).orThrow(0)
        vi.setSystemTime(now)
      },
    ],
  ]

  test.each(leads)('is kept through an edit, after %s', (_, lead) => {
    const { browser, a, b, rest } = twoTabs()
    lead(a)
    a.rows.destroy(a.rows.create({ by: 'a' }).orThrow('last'))
    rest()
    b.rows.create({ by: 'b', n: -1 }).orThrow('last')
    rest()
    b.rows.update({ id: 'last' }, { n: -2 })
    rest()
    for (const { rows } of [a, b, openTab(browser)]) expect(rows.find('last')).toEqual({ id: 'last', by: 'b', n: -2 })
  })

  const removals: [string, (app: App) => unknown][] = [
    ['destroy', ({ rows }) => rows.destroy({ id: 'x' })],
    ['destroyAll', ({ rows }) => rows.destroyAll()],
    ['reset', ({ rows }) => rows.reset()],
    ['clearNamespace', ({ storage }) => clearNamespace('lr', storage)],
  ]
  const reuse = ({ rows }: App) => [rows.create({ by: 'b', n: 0 }).orThrow('x'), rows.update({ id: 'x' }, { n: 1 })]

  describe.each(removals)('in the millisecond of a %s', (_, remove) => {
    function edited() {
      const tabs = twoTabs()
      tabs.a.rows.create({ by: '', n: 0 }).orThrow('x')
      for (const n of [7, 8, 9]) tabs.a.rows.update({ id: 'x' }, { by: 'a', n })
      tabs.browser.settle()
      return tabs
    }

    test.each([
      ['one by one', reuse],
      ['in one transaction', (app: App) => transaction(() => reuse(app))],
    ])('is not destroyed again when it is created and edited %s', (_, act) => {
      const { browser, a, b, agreed } = edited()
      remove(a)
      browser.settle()
      act(b)
      expect(agreed('rows')).toEqual([{ id: 'x', by: 'b', n: 1 }])
    })

    test("gets none of the old record's edits, when one transaction does it all", () => {
      const { b, agreed } = edited()
      transaction(() => [remove(b), reuse(b)])
      expect(agreed('rows')).toEqual([{ id: 'x', by: 'b', n: 1 }])
    })

    test('is kept when a page that opened since takes it', () => {
      const { browser, a, agreed } = edited()
      remove(a)
      browser.settle()
      reuse(openTab(browser))
      expect(agreed('rows')).toEqual([{ id: 'x', by: 'b', n: 1 }])
    })
  })

  test('is kept when an import brings the destroyed record back, and it is edited', () => {
    const { browser, a, b, agreed } = twoTabs()
    a.rows.create({ n: 0 }).orThrow('x')
    const file = exportData([a.rows])
    a.rows.destroy({ id: 'x' })
    browser.settle()
    importData([b.rows], file)
    b.rows.update({ id: 'x' }, { n: 1 })
    expect(agreed('rows')).toEqual([{ id: 'x', n: 1 }])
  })

  test('can still be destroyed while another tab edits it', () => {
    const { browser, a, b, agreed } = twoTabs()
    a.rows.destroy(a.rows.create({ by: 'a' }).orThrow('x'))
    browser.settle()
    reuse(b)
    browser.settle()
    a.rows.destroy({ id: 'x' })
    b.rows.update({ id: 'x' }, { n: 2 })
    expect(ids(agreed('rows'))).toEqual([])
  })
})

test("a tab puts no value of its newer version into an older tab's record", () => {
  const { a, b, rest, agreed } = twoTabs()
  a.rows.upsert({ id: 'r', length: 1, name: 'Old' })
  rest()
  const migrations = [(row: any) => ({ ...row, length: row.length * 100 })]
  const newer = new LocalRecord<any>('rows', { storage: a.storage, migrations })
  newer.update({ id: 'r' }, { length: 200 })
  b.rows.update({ id: 'r' }, { name: 'Raced' })
  rest()
  b.rows.update({ id: 'r' }, { name: 'Later' })
  expect(agreed('rows')).toEqual([{ id: 'r', length: 1, name: 'Later' }])
})

test('a tab that has discarded a damaged record takes its import elsewhere for a stale edit', () => {
  const { a, b, rest } = twoTabs()
  const migrations = [(row: any) => row]
  const newer = new LocalRecord<any>('rows', { storage: a.storage, migrations })
  newer.update(newer.upsert({ id: 'r', n: 1 }), { n: 2 })
  rest()
  const backup = exportData([a.rows])
  a.rows.discardDamaged('r')
  rest()
  importData([b.rows], backup)
  expect(b.rows.damaged()).toHaveLength(1)
  rest()
  expect(b.rows.damaged()).toEqual([])
})

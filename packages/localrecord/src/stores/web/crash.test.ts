import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import {
  adopt,
  clearNamespace,
  exportData,
  importData,
  LocalRecord,
  memoryStorage,
  transaction,
  type WebStorage,
} from '../../index.js'
import { staticTable } from '../../static/index.js'
import { dump, reopen, storageWith } from '../../testing/storages.js'

const seed = staticTable('rooms', { hall: { name: 'Hall' } })

function open(storage: WebStorage) {
  const onError = () => {}
  const rooms = new LocalRecord<any>('rooms', { storage, seed, onError })
  const boxes = new LocalRecord<any>('boxes', {
    storage,
    onError,
    references: { roomId: { to: rooms, onDestroy: 'cascade' }, fromId: { to: rooms, onDestroy: 'nullify' } },
  })
  return { rooms, boxes, storage }
}
type App = ReturnType<typeof open>
const stateOf = ({ rooms, boxes }: App) => JSON.stringify([rooms.all(), boxes.all()])

const start = open(memoryStorage())
start.rooms.create({ name: 'Loft' })('loft')
start.boxes.createMany([
  { id: 1, roomId: 'loft' },
  { id: 2, roomId: 'hall' },
  { id: 3, roomId: 'hall', fromId: 'loft' },
])
start.storage.setItem('old', '[{"n":1},{"n":1},{"id":"kept"}]')

const other = open(memoryStorage())
other.rooms.create({ name: 'Shed' })('shed')
other.boxes.createMany([
  { id: 2, roomId: 'shed' },
  { id: 9, roomId: 'hall' },
])
const file = exportData([other.rooms, other.boxes])

const scenarios: Record<string, (app: App) => unknown> = {
  transaction: ({ rooms, boxes }) =>
    transaction(() => [
      rooms.update({ id: 'hall' }, { name: 'Lobby' }),
      boxes.update({ id: 1 }, { roomId: 'hall' }),
      boxes.destroy({ id: 2 }),
      boxes.create({})(4),
    ]),
  createMany: ({ boxes }) => boxes.createMany([{ id: 4 }, { id: 5, n: 1 }]),
  cascade: ({ rooms }) => rooms.destroy({ id: 'loft' }),
  destroyAll: ({ rooms }) => rooms.destroyAll(),
  clearNamespace: ({ storage }) => clearNamespace('lr', storage),
  import: ({ rooms, boxes }) => importData([rooms, boxes], file, { mode: 'replace' }),
  adopt: ({ boxes }) => adopt(boxes, { key: 'old' }),
}

/** A page whose storage fails at call number `at`: once, or from then on, as when the page has died. */
function faulty(disk: WebStorage, at: number, isFatal: boolean, name = 'Error') {
  const page = { calls: 0, hasFailed: false }
  const storage = reopen(disk, (method, call) => {
    const isFull = name === 'QuotaExceededError'
    if ((isFatal ? page.calls++ >= at : page.calls++ === at) && (!isFull || method === 'setItem')) {
      page.hasFailed = true
      throw Object.assign(new Error('Fault'), { name })
    }
    return call()
  })
  return Object.assign(page, open(storage))
}

function succeeds(act: () => unknown): boolean {
  try {
    act()
    return true
  } catch (error) {
    if (!/^(Quota|StorageUnavailable)Error$/.test((error as Error).name)) throw error
    return false
  }
}

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

describe.each(Object.entries(scenarios))('%s', (name, act) => {
  const before = stateOf(start)
  const clean = faulty(storageWith(dump(start.storage)), Infinity, false)
  act(clean)
  const { calls } = clean
  const after = stateOf(clean)
  const everyCall = Array.from({ length: calls + 1 }, (_, at) => at)

  test.each([
    ['fails once', false, 'Error'],
    ['is full once', false, 'QuotaExceededError'],
    ['is full from then on', true, 'QuotaExceededError'],
    ['dies', true, 'Error'],
  ])('is whole or absent when the storage %s at each call in turn', (_, isFatal, errorName) => {
    const seen = new Set<string>()
    for (const at of everyCall) {
      const disk = storageWith(dump(start.storage))
      const page = faulty(disk, at, isFatal, errorName)
      const isAcknowledged = succeeds(() => act(page))
      if (!isFatal) page.calls = Infinity
      const state = stateOf(open(reopen(disk)))
      // Adopt can fail in tidying up, after its records are stored.
      const allowed = isAcknowledged ? [after] : name === 'adopt' ? [before, after] : [before]
      expect(allowed, `at call ${at}`).toContain(state)
      expect(isFatal ? state : stateOf(page), `the same page, at call ${at}`).toBe(state)
      seen.add(state)
    }
    expect(after).not.toBe(before)
    expect(seen).toContain(after)
  })

  test('recovery may die at each of its own calls, and leaves no trace when it does not', () => {
    for (const at of everyCall) {
      const crashed = storageWith(dump(start.storage))
      succeeds(() => act(faulty(crashed, at, true)))
      if (!Object.keys(dump(crashed)).some((key) => key.includes('%journal-'))) continue
      const state = stateOf(open(storageWith(dump(crashed))))
      for (let again = 0, hasFailed = true; hasFailed; again++) {
        vi.clearAllTimers()
        const disk = storageWith(dump(crashed))
        const page = faulty(disk, again, true)
        stateOf(page)
        vi.advanceTimersByTime(60_000)
        expect(stateOf(open(reopen(disk))), `at calls ${at} and ${again}`).toBe(state)
        ;({ hasFailed } = page)
        expect(hasFailed ? [] : Object.keys(dump(disk)).filter((key) => key.includes('%journal'))).toEqual([])
      }
    }
  })

  test('doing it again after a crash sticks, although the dead journal names the same keys', () => {
    vi.setSystemTime(2e12)
    for (const at of everyCall) {
      const disk = storageWith(dump(start.storage))
      succeeds(() => act(faulty(disk, at, true)))
      const page = open(reopen(disk))
      if (stateOf(page) === before || name === 'adopt') act(page)
      expect(stateOf(open(reopen(disk))), `at call ${at}`).toBe(after)
      vi.advanceTimersByTime(60_000)
      expect(stateOf(open(reopen(disk))), `at call ${at}, later`).toBe(after)
    }
  })
})

test('a read of one record on a new page looks through a dead journal too', () => {
  for (let at = 0; at < 80; at++) {
    const disk = storageWith(dump(start.storage))
    const isWhole = succeeds(() => scenarios.transaction!(faulty(disk, at, true)))
    const { boxes } = open(reopen(disk))
    expect([boxes.find(1)?.roomId, !!boxes.find(2), !!boxes.find(4)]).toEqual(
      isWhole ? ['hall', false, true] : ['loft', true, false],
    )
  }
})

test("clearNamespace leaves none of the namespace's data in a dead journal", () => {
  for (let at = 0; at < 80; at++) {
    const disk = storageWith(dump(start.storage))
    succeeds(() => scenarios.transaction!(faulty(disk, at, true)))
    clearNamespace('lr', reopen(disk))
    expect(JSON.stringify(dump(disk)), `at call ${at}`).not.toMatch(/lr:/)
  }
})

test("a second page that dies does not hide the first one's journal", () => {
  for (let at = 0; at < 60; at++) {
    for (let again = 0; again < 40; again++) {
      const disk = storageWith(dump(start.storage))
      const isWhole = succeeds(() => scenarios.transaction!(faulty(disk, at, true)))
      succeeds(() => faulty(disk, again, true).rooms.createMany([{ name: 'a' }, { name: 'b' }]))
      expect(open(reopen(disk)).boxes.find(1)?.roomId).toBe(isWhole ? 'hall' : 'loft')
    }
  }
})

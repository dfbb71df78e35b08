import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import {
  ArgumentError,
  type CollectionOptions,
  expire,
  LocalRecord,
  memoryStorage,
  QuotaError,
  RestrictedError,
  transaction,
} from './index.js'
import { staticTable } from './static/index.js'
import { filledCopy, ids, recorded, reopen } from './testing/storages.js'
import { Browser } from './testing/tabs.js'
import { yjsStorage } from './entries/yjs.js'

const NOW = Date.UTC(2030, 0, 1)
const MINUTE = 60_000
const DAY = 24 * 60 * MINUTE

function open(delays: Record<string, number> = {}, options: CollectionOptions<any> = {}) {
  const drafts = new LocalRecord<any>('drafts', { storage: memoryStorage(), allowDuplicates: true, ...options })
  for (const [id, delay] of Object.entries(delays)) drafts.create({ until: NOW + delay }).orThrow(id)
  return drafts
}
const pass = (milliseconds: number) => vi.advanceTimersByTimeAsync(milliseconds)

beforeEach(() => void vi.useFakeTimers({ now: NOW }))
afterEach(() => {
  vi.restoreAllMocks()
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

test('destroys what has passed at once, by a Date or milliseconds, and nothing else', async () => {
  const drafts = open()
  const kept = [NOW + 2 * DAY, new Date(NOW + 2 * DAY), null, undefined, NaN, Infinity, new Date(NaN), '', false]
  drafts.createMany([...kept, NOW - 1, new Date(NOW - 1), 0].map((until, id) => ({ id, until })))
  expire(drafts, 'until')
  expect(ids(drafts.all())).toEqual([...kept.keys()])
  await pass(DAY)
  expect(drafts.count()).toBe(kept.length)
})

test('destroys each record on time, and live queries hear of it', async () => {
  const drafts = open({ late: 5000, soon: 1000 })
  const heard: unknown[] = []
  drafts.query().subscribe((records) => heard.push(ids(records)))
  expire(drafts, 'until')
  await pass(999)
  expect(heard).toEqual([])
  await pass(2)
  expect(heard).toEqual([['late']])
  await pass(4000)
  expect(heard).toEqual([['late'], []])
})

test('follows records that are created, brought forward, put off or let off', async () => {
  const drafts = open({ forward: DAY, later: 500, never: 500 })
  expire(drafts, 'until')
  drafts.create({ until: NOW - 1 })('past')
  drafts.upsert({ id: 'new', until: NOW + 100 })
  drafts.update({ id: 'forward' }, { until: NOW + 200 })
  drafts.update({ id: 'later' }, { until: NOW + 2000 })
  drafts.update({ id: 'never' }, { until: null })
  await pass(101)
  expect(ids(drafts.all())).toEqual(['forward', 'later', 'never'])
  await pass(900)
  expect(ids(drafts.all())).toEqual(['later', 'never'])
  await pass(1000)
  expect(ids(drafts.all())).toEqual(['never'])
})

test('a change that was rolled back does not count', async () => {
  const drafts = open({ a: DAY })
  expire(drafts, 'until')
  const act = () => {
    drafts.update({ id: 'a' }, { until: 0 })
    throw new RangeError('Roll back')
  }
  expect(() => transaction(act)).toThrow(RangeError)
  await pass(MINUTE)
  expect(drafts.count()).toBe(1)
})

test('stops for good, and leaves no timer', async () => {
  const drafts = open({ a: 1000 })
  const stop = expire(drafts, 'until')
  stop()
  stop()
  drafts.create({ until: 0 })('b')
  expect(vi.getTimerCount()).toBe(0)
  await pass(DAY)
  expect(drafts.count()).toBe(2)
})

test('can be stopped by a listener that hears an expiry', async () => {
  const drafts = open({ a: 1000, b: 2000 })
  drafts.subscribe(expire(drafts, 'until'))
  await pass(DAY)
  expect(ids(drafts.all())).toEqual(['b'])
})

test('catches up within a minute of a sleep, in which the clock ran and timers did not', async () => {
  const drafts = open({ a: DAY, b: 3 * DAY })
  expire(drafts, 'until')
  vi.setSystemTime(NOW + 2 * DAY)
  await pass(MINUTE)
  expect(ids(drafts.all())).toEqual(['b'])
})

test.each(['visibilitychange', 'pageshow', 'focus'])('catches up at once on %s, until it is stopped', (name) => {
  const window = new EventTarget()
  vi.stubGlobal('window', window)
  const drafts = open({ a: DAY, b: 3 * DAY })
  const stop = expire(drafts, 'until')
  const wakeAt = (time: number) => {
    vi.setSystemTime(time)
    window.dispatchEvent(new Event(name))
    return ids(drafts.all())
  }
  expect(wakeAt(NOW + 2 * DAY)).toEqual(['b'])
  stop()
  expect(wakeAt(NOW + 4 * DAY)).toEqual(['b'])
})

test('destroys nothing early when the clock is put back', async () => {
  const drafts = open({ a: 1000 })
  expire(drafts, 'until')
  vi.setSystemTime(NOW - MINUTE)
  await pass(MINUTE)
  expect(drafts.count()).toBe(1)
  await pass(1001)
  expect(drafts.count()).toBe(0)
})

test('a date beyond the longest timer neither fires early nor spins', async () => {
  const drafts = open({ month: 30 * DAY, far: 8e15 })
  expire(drafts, 'until')
  vi.advanceTimersToNextTimer()
  expect(Date.now() - NOW).toBeGreaterThanOrEqual(1000)
  vi.advanceTimersByTime(NOW + 30 * DAY - 1 - Date.now())
  expect(drafts.count()).toBe(2)
  await pass(2)
  expect(ids(drafts.all())).toEqual(['far'])
})

test('touches no storage between expiries, and keeps no timer with nothing to wait for', async () => {
  const { calls, storage } = recorded(memoryStorage())
  expire(open({ a: DAY }, { storage }), 'until')
  calls.length = 0
  await pass(DAY - 1)
  expect(calls).toEqual([])
  await pass(MINUTE)
  expect([storage.length, vi.getTimerCount()]).toEqual([0, 0])
})

test('does not keep Node alive', () => {
  vi.useRealTimers()
  const drafts = open()
  drafts.create({ until: Date.now() + DAY })()
  const timers = vi.spyOn(globalThis, 'setTimeout')
  const stop = expire(drafts, 'until')
  expect(timers.mock.results.map(({ value }) => value.hasRef())).toEqual([false])
  stop()
})

test('does nothing on a server, even with a seed that has passed', async () => {
  const onError = vi.fn()
  const seed = staticTable('start', { old: { until: 0 } })
  const drafts = new LocalRecord<any>('drafts', { seed, onError })
  expire(drafts, 'until')
  await pass(DAY)
  expect([ids(drafts.all()), onError.mock.calls, vi.getTimerCount()]).toEqual([['old'], [], 0])
})

test('an expired seed stays gone', () => {
  const storage = memoryStorage()
  const seed = staticTable('start', { old: { until: 0 }, kept: { until: null } })
  expire(open({}, { storage, seed }), 'until')
  expect(ids(open({}, { storage: reopen(storage), seed }).all())).toEqual(['kept'])
})

test('several tabs expire the same records without an error', async () => {
  const browser = new Browser()
  const onError = vi.fn()
  const tabs = [1, 2, 3].map(() => open({}, { storage: browser.open().storage, onError }))
  for (const drafts of tabs) expire(drafts, 'until')
  tabs[0]!.createMany([1000, DAY].map((delay, id) => ({ id, until: NOW + delay })))
  browser.settle()
  await pass(1001)
  expect(tabs.map((drafts) => ids(drafts.all()))).toEqual([[1], [1], [1]])
  browser.settle()
  await pass(MINUTE)
  browser.settle()
  expect([tabs.map((drafts) => ids(drafts.all())), onError.mock.calls]).toEqual([[[1], [1], [1]], []])
})

test('spares a record that another tab has put off, before the event for that arrives', async () => {
  const storage = memoryStorage()
  expire(open({ a: 1000, b: 1000 }, { storage }), 'until')
  open({}, { storage: reopen(storage) }).update({ id: 'a' }, { until: NOW + DAY })
  await pass(2000)
  expect(ids(open({}, { storage: reopen(storage) }).all())).toEqual(['a'])
})

test('expires a record that came from another device', async () => {
  const [mine, theirs] = [new Y.Doc(), new Y.Doc()]
  const drafts = open({}, { storage: yjsStorage(mine) })
  expire(drafts, 'until')
  open({ a: 1000, b: DAY }, { storage: yjsStorage(theirs) })
  Y.applyUpdate(mine, Y.encodeStateAsUpdate(theirs))
  await pass(1001)
  expect(ids(drafts.all())).toEqual(['b'])
})

test('cascades, also to a record that is due itself', () => {
  const onError = vi.fn()
  const drafts: LocalRecord<any> = open(
    { a: -2 },
    { onError, references: { parentId: { to: () => drafts, onDestroy: 'cascade' } } },
  )
  drafts.createMany([NOW - 1, null].map((until) => ({ until, parentId: 'a' })))
  expire(drafts, 'until')
  expect([drafts.all(), onError.mock.calls]).toEqual([[], []])
})

test('tells onError once of a restricted record, goes on with the others, and destroys it once it is free', async () => {
  const [storage, onError] = [memoryStorage(), vi.fn()]
  const drafts = open({ held: -2, free: -1, next: 1000 }, { storage, onError })
  const pins = new LocalRecord<any>('pins', { storage, references: { draftId: { to: drafts } } })
  pins.create({ draftId: 'held' })()
  expire(drafts, 'until')
  expect(ids(drafts.all())).toEqual(['held', 'next'])
  await pass(2000)
  expect([ids(drafts.all()), pins.count()]).toEqual([['held'], 1])
  await pass(10 * MINUTE)
  expect(onError.mock.calls).toEqual([[expect.any(RestrictedError)]])
  pins.destroyAll()
  await pass(MINUTE)
  expect(drafts.all()).toEqual([])
})

test('frees a full storage', () => {
  const [disk, onError] = [memoryStorage(), vi.fn()]
  open({ a: -1, b: -1, c: DAY }, { storage: disk })
  const storage = filledCopy(disk)
  expire(open({}, { storage, onError }), 'until')
  expect([ids(open({}, { storage: reopen(storage) }).all()), onError.mock.calls]).toEqual([['c'], []])
})

test('tells onError of a seed that a full storage has no room to mark', async () => {
  const onError = vi.fn()
  const seed = staticTable('start', { old: { until: 0 } })
  const drafts = open({}, { storage: memoryStorage({ quota: 0 }), seed, onError })
  expire(drafts, 'until')
  await pass(1000)
  expect([ids(drafts.all()), onError.mock.calls]).toEqual([['old'], [[expect.any(QuotaError)]]])
})

test('refuses anything but a collection and a field', () => {
  const drafts = open({ a: -1 })
  const table = staticTable('start', { old: { until: 0 } })
  for (const [source, field] of [[drafts], [drafts, 7], [table, 'until'], [drafts.query(), 'until'], [null, 'until']])
    expect(() => expire(source as any, field as any)).toThrow(ArgumentError)
  expect(drafts.count()).toBe(1)
})

test('a field that holds no time is reported once, and destroys nothing', async () => {
  const onError = vi.fn()
  const drafts = new LocalRecord<any>('drafts', { storage: memoryStorage(), onError })
  drafts.createMany([{ until: '2000-01-01' }, { until: '2000-01-02' }])
  expire(drafts, 'until')()
  await Promise.resolve()
  expect([drafts.count(), onError.mock.calls]).toMatchObject([
    2,
    [[{ message: expect.stringMatching(/until is no Date/) }]],
  ])
})

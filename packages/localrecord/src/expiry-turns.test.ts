import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { expire, LocalRecord, memoryStorage, RestrictedError } from './index.js'
import { ids, recorded } from './testing/storages.js'

const NOW = Date.UTC(2030, 0, 1)
const RETRY = 30_000
const pass = (milliseconds: number) => vi.advanceTimersByTimeAsync(milliseconds)

beforeEach(() => void vi.useFakeTimers({ now: NOW }))
afterEach(() => void vi.useRealTimers())

describe('a due record that is restricted', () => {
  function pinned() {
    const { storage, calls } = recorded(memoryStorage())
    const onError = vi.fn()
    const open = () => new LocalRecord<any>('drafts', { storage, onError })
    const drafts = open()
    const pins = new LocalRecord<any>('pins', { storage, references: { draftId: { to: drafts } } })
    drafts.createMany([{ id: 'pinned', until: NOW - 1, staleAt: NOW - 1 }])
    pins.createMany([{ draftId: 'pinned' }])
    const callsWithin = async (milliseconds: number) => {
      calls.length = 0
      await pass(milliseconds)
      return calls.length
    }
    return { open, drafts, pins, onError, callsWithin }
  }

  test.each<[string, (app: ReturnType<typeof pinned>) => unknown]>([
    ['on the same field', ({ drafts }) => expire(drafts, 'until')],
    ['on another field', ({ drafts }) => expire(drafts, 'staleAt')],
    ['on another instance', ({ open }) => expire(open(), 'until')],
  ])('is tried every 30 seconds with a second expiry %s', async (_, expireAgain) => {
    const app = pinned()
    const { drafts, pins, onError, callsWithin } = app
    expire(drafts, 'until')
    expireAgain(app)
    for (let round = 0; round < 3; round++) {
      // A short wait first, so that a loop of retries fails the test at once.
      expect(await callsWithin(100)).toBe(0)
      expect(await callsWithin(RETRY - 101)).toBe(0)
      expect(await callsWithin(1)).toBeGreaterThan(0)
    }
    expect(onError.mock.calls).toEqual([[expect.any(RestrictedError)], [expect.any(RestrictedError)]])
    pins.destroyAll()
    await pass(RETRY)
    expect([drafts.all(), vi.getTimerCount()]).toEqual([[], 0])
  })

  test('holds up no other record', async () => {
    const { drafts, callsWithin } = pinned()
    expire(drafts, 'until')
    expire(drafts, 'staleAt')
    drafts.createMany([{ id: 'free', until: NOW + 100 }])
    await pass(100)
    expect([ids(drafts.all()), await callsWithin(100)]).toEqual([['pinned'], 0])
  })

  test('goes at its new time once it is put off and let go', async () => {
    const { drafts, pins } = pinned()
    expire(drafts, 'until')
    drafts.update({ id: 'pinned' }, { until: NOW + 100 })
    pins.destroyAll()
    await pass(99)
    expect(drafts.count()).toBe(1)
    await pass(1)
    expect(drafts.count()).toBe(0)
  })
})

describe.each([
  ['the first expiry', -1],
  ['a later expiry', 100],
])('during %s', (_, delay) => {
  function open() {
    const drafts = new LocalRecord<any>('drafts', { storage: memoryStorage(), allowDuplicates: true })
    drafts.createMany([
      { id: 0, until: NOW + delay },
      { id: 1, until: null },
      { id: 2, until: null },
    ])
    return drafts
  }

  test.each<[string, (drafts: LocalRecord<any>) => unknown, number[]]>([
    ['makes due', (drafts) => drafts.update({ id: 1 }, { until: 0 }), [2]],
    ['makes due this very moment', (drafts) => drafts.update({ id: 1 }, { until: new Date() }), [2]],
    ['creates overdue', (drafts) => drafts.createMany([{ id: 3, until: 0 }]), [1, 2]],
    ['brings back overdue', (drafts) => drafts.createMany([{ id: 0, until: 0 }]), [1, 2]],
  ])('a record that a subscriber %s expires', async (_, act, left) => {
    const drafts = open()
    drafts.subscribe(vi.fn().mockImplementationOnce(() => act(drafts)))
    expire(drafts, 'until')
    await pass(200)
    expect(ids(drafts.all())).toEqual(left)
  })

  test('each record that goes can make the next one due', async () => {
    const drafts = open()
    drafts.subscribe(([change]) => {
      if (change!.type === 'destroy') drafts.query().limit(1).updateAll({ until: 0 })
    })
    expire(drafts, 'until')
    await pass(200)
    expect([drafts.all(), vi.getTimerCount()]).toEqual([[], 0])
  })
})

function restricted<T extends object>(drafts: LocalRecord<T, any>, storage: ReturnType<typeof memoryStorage>) {
  const pins = new LocalRecord<{ draftId: string }>('pins', { storage, references: { draftId: { to: drafts } } })
  pins.create({ draftId: 'a' })()
  return pins
}

test('expire rests when a record that could not go is no longer due', () => {
  let keptFor = 1000
  let reads = 0
  class Draft {
    constructor(public savedAt: number) {}
    get until(): number {
      reads++
      return this.savedAt + keptFor
    }
  }
  const storage = memoryStorage()
  const drafts = new LocalRecord('drafts', { storage, model: Draft, onError() {} })
  drafts.create({ savedAt: Date.now() - 2000 })('a')
  const pins = restricted(drafts, storage)
  const stop = expire(drafts, 'until')
  keptFor = 86_400_000
  reads = 0
  vi.advanceTimersByTime(35_000)
  stop()
  expect(pins.count()).toBe(1)
  expect(reads).toBeLessThan(20)
})

test('expire waits 30 s though onError notes the failure on the record', () => {
  const storage = memoryStorage()
  const drafts: LocalRecord<{ until: number; failures: number }> = new LocalRecord('drafts', {
    storage,
    onError: () => void drafts.update({ id: 'a' }, ({ failures }) => ({ failures: failures + 1 })),
  })
  drafts.create({ until: 0, failures: 0 })('a')
  const pins = restricted(drafts, storage)
  const stop = expire(drafts, 'until')
  vi.advanceTimersByTime(1000)
  stop()
  expect(pins.count()).toBe(1)
  expect(drafts.get('a').failures).toBe(1)
})

import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import {
  type Change,
  type CollectionOptions,
  LocalRecord,
  memoryStorage,
  type RecordStorage,
  transaction,
  undoHistory,
} from '../index.js'
import { link } from '../testing/codecs.js'
import { STORAGES } from '../testing/peers.js'
import { Browser } from '../testing/tabs.js'

const schema = z.looseObject({ end: z.number() })
const open = (storage: RecordStorage, options: CollectionOptions<any> = {}) =>
  new LocalRecord<any>('slots', { storage, onError() {}, ...options })

const slot = { id: 'slot', end: 1 }
const gone = { type: 'destroy', id: 'slot', record: slot, previous: slot }

function watched(storage: RecordStorage, options: CollectionOptions<any> = {}) {
  const slots = open(storage, { schema, ...options })
  const heard: Change<any>[] = []
  slots.createMany([slot])
  slots.subscribe((changes) => heard.push(...changes))
  return { slots, heard }
}

/** Subscribers hear of another tab's writes once they have paused. */
const pause = () => vi.advanceTimersByTime(1000)

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }))
afterEach(() => void vi.useRealTimers())

describe.each(STORAGES)('on %s', (_, connect) => {
  async function shared(options?: CollectionOptions<any>) {
    const peers = await connect()
    const app = watched(peers.here, options)
    const sync = () => (peers.sync(), pause())
    sync()
    return { ...app, there: peers.there, sync }
  }

  test.each<[string, CollectionOptions<any>, object]>([
    ['invalid', {}, { end: 'late' }],
    ['newer', { migrations: [(old) => old] }, { end: 2 }],
    ['unreadable', { codecs: [link] }, { end: new URL('https://example.com/') }],
  ])('a record that a peer makes %s is heard as a destroy with that reason', async (reason, options, changes) => {
    const { slots, heard, there, sync } = await shared()
    open(there, options).update(slot, changes)
    sync()
    expect(heard).toStrictEqual([{ ...gone, origin: 'remote', damaged: reason }])
    expect(slots.damaged()).toMatchObject([{ id: 'slot', reason }])
  })

  test.each<[string, (slots: LocalRecord<any>) => unknown]>([
    ['destroy', (slots) => slots.destroy(slot)],
    ['destroyAll', (slots) => slots.destroyAll()],
    ['reset', (slots) => slots.reset()],
  ])('%s gives no reason, here or to a peer', async (_, remove) => {
    const { slots, heard, there, sync } = await shared()
    open(there).subscribe((changes) => heard.push(...changes))
    remove(slots)
    sync()
    expect(heard).toStrictEqual([
      { ...gone, origin: 'local' },
      { ...gone, origin: 'remote' },
    ])
  })

  test('a record that is mended comes back with no reason, and then goes with none', async () => {
    const { heard, there, sync } = await shared()
    const peer = open(there)
    for (const write of [
      () => peer.update(slot, { end: 'late' }),
      () => peer.update(slot, { end: 2 }),
      () => peer.destroy(slot),
    ]) {
      write()
      sync()
    }
    expect(heard.map((change) => [change.type, 'damaged' in change])).toEqual([
      ['destroy', true],
      ['create', false],
      ['destroy', false],
    ])
  })

  test('of one commit, only the damaged records have a reason', async () => {
    const { slots, heard, there, sync } = await shared()
    slots.createMany([{ id: 'other', end: 2 }])
    sync()
    const peer = open(there)
    transaction(() => [peer.update(slot, { end: 'late' }), peer.destroy({ id: 'other' })])
    sync()
    expect(Object.fromEntries(heard.slice(1).map(({ id, damaged }) => [id, damaged]))).toStrictEqual({
      slot: 'invalid',
      other: undefined,
    })
  })
})

test('text that another tab leaves torn is heard as unreadable', () => {
  const browser = new Browser()
  const { heard } = watched(browser.open().storage)
  browser.settle()
  browser.open().storage.setItem('lr:slots:slot', '[1,0,')
  browser.settle()
  pause()
  expect(heard).toStrictEqual([{ ...gone, origin: 'remote', damaged: 'unreadable' }])
})

test('reload gives the reason for what it finds', () => {
  const storage = memoryStorage()
  const { slots, heard } = watched(storage)
  storage.setItem('lr:slots:slot', '[1,0,')
  slots.reload()
  expect(heard).toMatchObject([{ ...gone, damaged: 'unreadable' }])
})

test('so does a write by another instance in this page, unless that commit goes on to mend the record', () => {
  const storage = memoryStorage()
  const { heard } = watched(storage)
  const lax = open(storage)
  transaction(() => [lax.update(slot, { end: 'late' }), lax.update(slot, { end: 2 })])
  lax.update(slot, { end: 'late' })
  expect(heard.map(({ type, damaged }) => [type, damaged])).toEqual([
    ['update', undefined],
    ['destroy', 'invalid'],
  ])
})

test('an undone create gives no reason', () => {
  const slots = open(memoryStorage(), { schema })
  const [history, heard] = [undoHistory([slots]), [] as Change<any>[]]
  slots.createMany([slot])
  slots.subscribe((changes) => heard.push(...changes))
  expect(history.undo()).toStrictEqual([{ ...gone, origin: 'local', collection: 'slots' }])
  expect(heard).toStrictEqual([{ ...gone, origin: 'local' }])
})

import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import {
  type CollectionOptions,
  LocalRecord,
  memoryStorage,
  type RecordStorage,
  transaction,
  undoHistory,
  ValidationError,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { link } from '../testing/codecs.js'
import { STORAGES } from '../testing/peers.js'
import { caught, dump, ids, storageWith } from '../testing/storages.js'

const schema = z.looseObject({ end: z.number() })
const open = (storage: RecordStorage, options: CollectionOptions<any>) =>
  new LocalRecord<any>('slots', { storage, onError() {}, ...options })
const issuesOf = (act: () => unknown) => caught(act).errors.map(({ path, code }: any) => [...path, code])

const [first, last] = [
  { id: 'first', end: 1 },
  { id: 'last', end: 3 },
]
const broken = { id: 'broken', end: 'late', note: 'Old' }
const row = { id: 'broken', end: 2 }

describe.each(STORAGES)('on %s', (_, connect) => {
  /** A peer with no schema has stored three records, of which the one in the middle fails it. */
  async function damaged(options: CollectionOptions<any> = {}) {
    const { here, there, sync } = await connect()
    const peer = open(there, { codecs: [link] })
    peer.createMany([first, broken, last])
    sync()
    return { slots: open(here, { schema, ...options }), peer, there, sync }
  }

  test('put takes the place of an invalid record, and keeps nothing of it', async () => {
    const { slots, peer, sync } = await damaged()
    const listener = vi.fn()
    slots.subscribe(listener)
    slots.put(row)
    sync()
    expect([slots.all(), peer.all(), slots.damaged()]).toEqual([[first, row, last], [first, row, last], []])
    expect(listener.mock.calls).toEqual([
      [[{ type: 'create', id: 'broken', record: row, previous: null, origin: 'local' }]],
    ])
  })

  test('putMany does so beside other rows, where upsertMany is refused', async () => {
    const { slots } = await damaged()
    const rows = [{ id: 'first', end: 0 }, row, last, { id: 'new', end: 4 }]
    expect(issuesOf(() => slots.upsertMany(rows))).toEqual([[1, 'id', 'id_taken']])
    slots.putMany(rows)
    expect(slots.all()).toEqual(rows)
  })

  test('a record whose migration throws is invalid too', async () => {
    const migrations = [(old: any) => ({ end: Number(old.end.toFixed()) })]
    const { slots, there, sync } = await damaged({ migrations })
    expect(ids(slots.damaged())).toEqual(['broken'])
    slots.put({ id: 'broken', end: 2.5 })
    sync()
    expect(open(there, { migrations }).query().pluck('end')).toEqual([1, 2.5, 3])
  })

  test('a row that is refused, or rolled back, leaves the damaged record as it was', async () => {
    const { slots, peer, sync } = await damaged({
      unique: ['end'],
      validate: ({ end }) => ({ end: end < 0 && 'Too soon' }),
    })
    const before = slots.damaged()
    expect(['soon', -1, 1].map((end) => issuesOf(() => slots.put({ id: 'broken', end })))).toEqual([
      [['end', 'invalid']],
      [['end', 'invalid']],
      [['end', 'not_unique']],
    ])
    expect(issuesOf(() => slots.putMany([row, { id: 'new' }]))).toEqual([[1, 'end', 'invalid']])
    expect(() =>
      transaction(() => {
        slots.put(row)
        throw new Error('Stop')
      }),
    ).toThrow('Stop')
    sync()
    expect([slots.all(), slots.damaged(), peer.get('broken')]).toEqual([[first, last], before, broken])
  })

  test('beforeSave is given no previous record', async () => {
    const { slots } = await damaged({ beforeSave: (record, previous) => ({ ...record, previous }) })
    expect(slots.put(row)).toEqual({ ...row, previous: null })
  })

  test('an undo does not bring the damage back', async () => {
    const { slots } = await damaged()
    const history = undoHistory([slots])
    slots.put(row)
    expect(history.undo).toThrow(ValidationError)
    expect([slots.all(), history.canUndo]).toEqual([[first, row, last], false])
  })

  test('peers that each put a row over it come to agree', async () => {
    const { slots, there, sync } = await damaged()
    const other = open(there, { schema })
    slots.put(row)
    other.put({ id: 'broken', end: 9 })
    sync()
    expect(other.all()).toEqual(slots.all())
    expect([row, { id: 'broken', end: 9 }]).toContainEqual(slots.get('broken'))
  })

  test.each<[string, CollectionOptions<any>, object]>([
    ['newer', { migrations: [(old) => old] }, { end: 5 }],
    ['unreadable', { codecs: [link] }, { end: 5, note: new URL('https://example.com/') }],
  ])('a record that is %s keeps its id taken', async (reason, options, changes) => {
    const { slots, there, sync } = await damaged()
    open(there, options).update(broken, changes)
    sync()
    const before = slots.damaged()
    expect(before).toMatchObject([{ id: 'broken', reason }])
    expect(issuesOf(() => slots.put(row))).toEqual([['id', 'id_taken']])
    expect(issuesOf(() => slots.putMany([{ id: 'new', end: 4 }, row]))).toEqual([[1, 'id', 'id_taken']])
    expect([slots.all(), slots.damaged()]).toEqual([[first, last], before])
  })
})

test('text that cannot be parsed stays until it is discarded', () => {
  const items = { 'lr:slots:broken': '[1,0,' }
  const storage = storageWith(items)
  const slots = open(storage, {})
  expect([issuesOf(() => slots.put(row)), dump(storage)]).toEqual([[['id', 'id_taken']], items])
  slots.discardDamaged('broken')
  expect(slots.put(row)).toEqual(row)
})

test('an invalid edit of a seed gives way too, in the place of the seed', () => {
  const [storage, seed] = [memoryStorage(), staticTable('slots', [{ id: 'broken', end: 0, note: 'Seed' }])]
  const old = open(storage, { seed })
  old.createMany([first])
  old.update(broken, { end: 'late' })
  open(storage, { seed, schema }).put(row)
  expect(open(storage, { seed, schema }).all()).toEqual([row, first])
})

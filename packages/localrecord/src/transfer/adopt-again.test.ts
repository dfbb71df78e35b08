import { describe, expect, test } from 'vitest'
import * as Y from 'yjs'
import { z } from 'zod'
import { adopt, clearNamespace, LocalRecord, memoryStorage, QuotaError, type WebStorage } from '../index.js'
import { caught, dump, ids, reopen, storageWith } from '../testing/storages.js'
import { yjsStorage } from '../entries/yjs.js'

const NOTHING = { adopted: 0, conflicts: [] }

/** The collection, as a page that has just started has it. */
const start = (disk: WebStorage) => new LocalRecord<any>('notes', { storage: reopen(disk) })
const texts = (notes: LocalRecord<any>) => notes.query().pluck('text')

let ticks = 0

describe.each<[string, (row: object) => object]>([
  ['makes ids', (row) => ({ ...row, id: crypto.randomUUID() })],
  ['reads the clock', (row) => ({ ...row, at: new Date(++ticks) })],
  ['keeps ids and reads the clock', (row: any) => ({ ...row, id: row.text, at: ++ticks })],
])('with a select that %s', (_, reshape) => {
  const store = '{"notes":[{"text":"a"},{"text":"b"}]}'
  const options = { key: 'store', select: (saved: any) => saved.notes.map(reshape) }

  test('an unchanged source is adopted once, and later starts write nothing', () => {
    const disk = storageWith({ store })
    expect(adopt(start(disk), options)).toEqual({ adopted: 2, conflicts: [] })
    const before = dump(disk)
    expect([adopt(start(disk), options), adopt(start(disk), options)]).toEqual([NOTHING, NOTHING])
    expect([texts(start(disk)), dump(disk)]).toEqual([['a', 'b'], before])
  })

  test('what the user has edited or destroyed since stays so', () => {
    const disk = storageWith({ store })
    const notes = start(disk)
    adopt(notes, options)
    notes.update(notes.findBy({ text: 'a' }), { text: 'edited' })
    notes.destroy(notes.findBy({ text: 'b' }))
    expect([adopt(start(disk), options), texts(start(disk))]).toEqual([NOTHING, ['edited']])
  })

  test('a Yjs document adopts it once', () => {
    const from = storageWith({ store })
    const [first, second] = [new Y.Doc(), new Y.Doc()]
    adopt(new LocalRecord('notes', { storage: yjsStorage(first) }), { ...options, from })
    Y.applyUpdate(second, Y.encodeStateAsUpdate(first))
    const notes = new LocalRecord<any>('notes', { storage: yjsStorage(second) })
    expect([adopt(notes, { ...options, from }), texts(notes)]).toEqual([NOTHING, ['a', 'b']])
  })

  test('each key and each collection keeps its own account', () => {
    const disk = storageWith({ store, second: '{"notes":[{"text":"c"}]}' })
    const counts = () => [
      adopt(start(disk), options).adopted,
      adopt(start(disk), { ...options, key: 'second' }).adopted,
      adopt(new LocalRecord('copies', { storage: reopen(disk) }), options).adopted,
    ]
    expect([...counts(), ...counts()]).toEqual([2, 1, 2, 0, 0, 0])
  })

  test('a try that failed does not count, and neither does one from before clearNamespace', () => {
    const disk = storageWith({ store })
    const strict = new LocalRecord<any>('notes', { storage: disk, schema: z.looseObject({ text: z.literal('a') }) })
    expect(() => adopt(strict, options)).toThrow(/text/)
    expect(adopt(start(disk), options).adopted).toBe(2)
    clearNamespace('lr', reopen(disk))
    expect(adopt(start(disk), options).adopted).toBe(2)
  })
})

test.each([
  ['its ids', '[{"id":1,"text":"a"},{"id":2,"text":"b"}]', (n: number) => ({ id: n })],
  ['its numbers', '[{"stars":1,"text":"a"},{"stars":2,"text":"b"}]', (n: number) => ({ id: `n${n}`, rank: n })],
])('an unchanged source is adopted once, although select counts through %s', (_, store, make) => {
  const disk = storageWith({ store })
  let count = 0
  const options = { key: 'store', select: (saved: any) => saved.map((row: object) => ({ ...row, ...make(++count) })) }
  for (let i = 0; i < 3; i++) adopt(start(disk), options)
  expect(texts(start(disk))).toEqual(['a', 'b'])
})

test('a conflict is reported at every start, and is taken once its id is free', () => {
  const disk = storageWith({ store: '{"notes":[{"id":1,"text":"a"},{"id":2,"text":"old"}]}' })
  const options = { key: 'store', select: (saved: any) => saved.notes }
  start(disk).create({ text: 'new' }).orThrow(2)
  expect(adopt(start(disk), options)).toEqual({ adopted: 1, conflicts: [2] })
  expect(adopt(start(disk), options)).toEqual({ adopted: 0, conflicts: [2] })
  start(disk).destroy({ id: 2 })
  expect([adopt(start(disk), options), texts(start(disk))]).toEqual([{ adopted: 1, conflicts: [] }, ['a', 'old']])
})

test('a conflict does not make the rows beside it, whose ids select makes, come again', () => {
  const disk = storageWith({ store: '[{"text":"a"},{"id":2,"text":"old"}]' })
  const options = { key: 'store', select: (saved: any) => saved.map((row: any) => ({ id: `n${++ticks}`, ...row })) }
  start(disk).create({ text: 'new' }).orThrow(2)
  for (let i = 0; i < 3; i++) adopt(start(disk), options)
  expect(texts(start(disk))).toEqual(['new', 'a'])
})

// The items are as the first release's adopt left them, with some records destroyed afterwards.
describe('a note that lists only rows', () => {
  const rows = [{ id: 1, text: 'kept' }, { id: 2, text: 'destroyed' }, { text: 'no id' }, { text: 'no id, destroyed' }]
  const options = { key: 'store', select: (saved: any) => saved.notes }
  const wrapped = () =>
    storageWith({
      store: JSON.stringify({ notes: rows }),
      'lr:notes:1': '[1,0,"#mxwqlhuo",{"text":"kept"}]',
      'lr:notes:gqx9fe2cy7s9-1': '[1,0,"mxwqlhuq",{"text":"no id"}]',
      'lr:notes%adopted:key store':
        '[1,0,"mxwqlhus",{"rows":[["1",900702650],["2",864117197],["gqx9fe2cy7s9-1",347046839],["8vdcp82wlan8-1",361664979]]}]',
    })

  test('brings no destroyed record back, and lets later rows in', () => {
    const disk = wrapped()
    expect([adopt(start(disk), options), adopt(start(disk), options)]).toEqual([NOTHING, NOTHING])
    disk.setItem('store', JSON.stringify({ notes: [...rows, { text: 'later' }] }))
    expect(adopt(start(disk), options)).toEqual({ adopted: 1, conflicts: [] })
    expect(texts(start(disk))).toEqual(['kept', 'no id', 'later'])
  })

  test('holds for a select that makes ids', () => {
    const disk = wrapped()
    const select = (saved: any) => saved.notes.map((row: object) => ({ ...row, id: crypto.randomUUID() }))
    for (let i = 0; i < 3; i++) adopt(start(disk), { key: 'store', select })
    expect(texts(start(disk))).toEqual(['kept', 'no id'])
  })

  test('tells a row that the old app has changed since', () => {
    const disk = wrapped()
    disk.setItem('store', JSON.stringify({ notes: [{ id: 2, text: 'changed' }] }))
    expect(adopt(start(disk), options)).toEqual({ adopted: 0, conflicts: [2] })
  })

  test('holds for a source that a conflict kept, and goes with it', () => {
    const disk = storageWith({
      old: '[{"id":1,"text":"destroyed"},{"id":2,"text":"old"}]',
      'lr:notes:2': '[1,0,"#mxwqlhuy",{"text":"new"}]',
      'lr:notes%adopted:key old': '[1,0,"mxwqlhv0",{"rows":[["1",434597560]]}]',
    })
    expect(adopt(start(disk), { key: 'old' })).toEqual({ adopted: 0, conflicts: [2] })
    start(disk).destroy({ id: 2 })
    expect(adopt(start(disk), { key: 'old' })).toEqual({ adopted: 1, conflicts: [] })
    expect([texts(start(disk)), Object.keys(dump(disk))]).toEqual([['old'], ['lr:notes:2']])
  })

  test('holds for one record a key', () => {
    const disk = storageWith({
      a: '{"text":"a"}',
      b: '{"text":"old"}',
      'lr:notes:b': '[1,0,"mxwqlhuw",{"text":"new"}]',
      'lr:notes%adopted:keys': '[1,0,"mxwqlhuy",{"rows":[["a",175653846]]}]',
    })
    expect(adopt(start(disk), { keys: ['a', 'b'] })).toEqual({ adopted: 0, conflicts: ['b'] })
    expect(ids(start(disk).all())).toEqual(['b'])
  })
})

describe.each(['null', 'undefined'])('a key that holds the text %s', (old) => {
  test.each([
    ['key', { key: 'old' }],
    ['key and select', { key: 'old', select: (saved: any) => saved.state.notes }],
    ['a list of keys', { keys: ['old'] }],
    ['a predicate', { keys: () => true }],
  ])('has nothing to adopt, by %s', (_, options) => {
    const disk = storageWith({ old })
    expect([adopt(start(disk), options), adopt(start(disk), options)]).toEqual([NOTHING, NOTHING])
    expect(start(disk).all()).toEqual([])
  })

  test('does not hold up the keys beside it, or what it holds later', () => {
    const disk = storageWith({ old, other: '{"text":"a"}' })
    expect(adopt(start(disk), { keys: ['old', 'other'] }).adopted).toBe(1)
    disk.setItem('old', old)
    adopt(start(disk), { key: 'old' })
    disk.setItem('old', '[{"text":"b"}]')
    adopt(start(disk), { key: 'old' })
    expect(texts(start(disk))).toEqual(['a', 'b'])
  })

  test('does not make it forget what it took from there before', () => {
    const store = '{"notes":[{"id":1}]}'
    const disk = storageWith({ store })
    const options = { key: 'store', select: (saved: any) => saved.notes }
    adopt(start(disk), options)
    start(disk).destroyAll()
    disk.setItem('store', old)
    adopt(start(disk), options)
    disk.setItem('store', store)
    expect([adopt(start(disk), options), start(disk).all()]).toEqual([NOTHING, []])
  })
})

describe.each([
  [20, 0.55],
  [20, 0.8],
  [200, 0.6],
])('a key of %i records that fills %d of the quota', (length, share) => {
  const rows = Array.from({ length }, (_, id) => ({ id, text: `${id}`.padEnd(1000, 'x') }))
  const old = JSON.stringify(rows)
  const crowded = () => storageWith({ old }, Math.round(old.length / share))

  test('is kept, with an error that names from', () => {
    const disk = crowded()
    const error = caught(() => adopt(start(disk), { key: 'old' }))
    expect(error).toBeInstanceOf(QuotaError)
    expect(error.message).toMatch(/copy.*remove.*option `?from\b/)
    expect(dump(disk)).toEqual({ old })
  })

  test('is adopted whole from a copy in memory, once the key is removed', () => {
    const disk = crowded()
    const from = memoryStorage()
    from.setItem('old', old)
    disk.removeItem('old')
    expect(adopt(start(disk), { key: 'old', from })).toEqual({ adopted: length, conflicts: [] })
    expect([adopt(start(disk), { key: 'old', from }), start(disk).all()]).toEqual([NOTHING, rows])
  })
})

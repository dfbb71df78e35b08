import { describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { z } from 'zod'
import {
  type CollectionOptions,
  LocalRecord,
  memoryStorage,
  QuotaError,
  RecordNotFoundError,
  type RecordStorage,
  repair,
  transaction,
  ValidationError,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { caught, dump, filledCopy, ids, reopen, storageWith } from '../testing/storages.js'
import { Browser } from '../testing/tabs.js'
import { yjsStorage } from '../entries/yjs.js'

const schema = z
  .looseObject({ start: z.number(), end: z.number() })
  .refine(({ start, end }) => start <= end, { path: ['end'], message: 'Ends too soon' })

const open = (storage: RecordStorage, options: CollectionOptions<any> = {}) =>
  new LocalRecord<any>('slots', { storage, schema, onError() {}, ...options })

const mend = (attributes: any) => ({ ...attributes, end: 9 })

function webDisk() {
  const storage = memoryStorage()
  return { storage, reopened: () => reopen(storage), contents: () => dump(storage) }
}

function yjsDisk() {
  const doc = new Y.Doc()
  const reopened = () => {
    const copy = new Y.Doc()
    Y.applyUpdate(copy, Y.encodeStateAsUpdate(doc))
    return yjsStorage(copy)
  }
  return { storage: yjsStorage(doc), reopened, contents: () => Y.encodeStateAsUpdate(doc) }
}

describe.each([
  ['Web Storage', webDisk],
  ['Yjs', yjsDisk],
])('on %s', (_, makeDisk) => {
  /** Three records that were stored with no schema, of which the one in the middle fails it. */
  function stored(options: CollectionOptions<any> = {}, extra: object = {}) {
    const disk = makeDisk()
    new LocalRecord<any>('slots', { storage: disk.storage }).createMany([
      { id: 'first', start: 1, end: 2, name: 'First' },
      { id: 7, start: 8, end: 5, name: 'Broken', ...extra },
      { id: 'last', start: 3, end: 4, name: 'Last' },
    ])
    const slots = open(disk.storage, options)
    /** Gives the error, once it is sure that nothing has changed. */
    const refusal = (act: () => unknown) => {
      const state = () => [disk.contents(), slots.all(), slots.damaged()]
      const before = state()
      const listener = vi.fn()
      const stop = slots.subscribe(listener)
      const error = caught(act)
      stop()
      expect([state(), listener.mock.calls]).toEqual([before, []])
      return error
    }
    return { ...disk, slots, refusal, reloaded: () => open(disk.reopened(), options) }
  }
  const mended = { id: 7, start: 8, end: 9, name: 'Broken' }

  test.each([7, '7'])('the record keeps its place and its id, when that is given as %j', (id) => {
    const { slots, reloaded } = stored()
    expect(repair(slots, id, mend)).toEqual(mended)
    for (const each of [slots, reloaded()]) {
      expect([ids(each.all()), each.find(7), each.damaged()]).toEqual([['first', 7, 'last'], mended, []])
    }
  })

  test('the function gets the decoded attributes and the issues, once', () => {
    const { slots } = stored({}, { at: new Date(5), tags: new Set(['a']) })
    const spy = vi.fn(mend)
    repair(slots, 7, spy)
    expect(spy.mock.calls).toMatchObject([
      [
        { start: 8, end: 5, name: 'Broken', at: new Date(5), tags: new Set(['a']) },
        [{ path: ['end'], code: 'invalid', message: 'Ends too soon' }],
      ],
    ])
  })

  test('what the function returns is the whole record, so a field can go', () => {
    const { slots, reloaded } = stored()
    repair(slots, 7, () => ({ start: 1, end: 9, added: true }))
    for (const each of [slots, reloaded()]) expect(each.find(7)).toStrictEqual({ id: 7, start: 1, end: 9, added: true })
  })

  test('subscribers and queries get the record, and it can be changed again', () => {
    const { slots } = stored()
    const listener = vi.fn()
    slots.subscribe(listener)
    expect(slots.where({ start: 8 })).toEqual([])
    repair(slots, 7, mend)
    expect(listener.mock.calls).toMatchObject([[[{ id: 7, record: mended, previous: null, origin: 'local' }]]])
    expect(slots.where({ start: 8 })).toEqual([mended])
    expect(slots.update({ id: 7 }, { end: 10 })).toEqual({ ...mended, end: 10 })
  })

  test.each([{ end: 0 }, {}])('the result passes beforeSave, ahead of the schema, with the changes %j', (changes) => {
    const { slots, reloaded } = stored({ beforeSave: (record) => ({ ...record, end: record.start + 1 }) })
    repair(slots, 7, (attributes) => ({ ...attributes, ...changes }))
    expect(reloaded().find(7)).toEqual(mended)
  })

  test.each<[string, CollectionOptions<any>, object, object]>([
    ['the schema', {}, { end: 6 }, { path: ['end'], message: 'Ends too soon' }],
    ['validate', { validate: ({ end }) => ({ end: end > 24 && 'Too late' }) }, { end: 25 }, { message: 'Too late' }],
    ['unique', { unique: ['name'] }, { end: 9, name: 'Last' }, { path: ['name'], code: 'not_unique' }],
  ])('a result that fails %s changes nothing', (_, options, changes, issue) => {
    const { slots, refusal } = stored(options)
    const error = refusal(() => repair(slots, 7, (attributes) => ({ ...attributes, ...changes })))
    expect(error).toBeInstanceOf(ValidationError)
    expect(error.errors).toMatchObject([issue])
    expect(repair(slots, 7, mend)).toEqual(mended)
  })

  test('a unique value that it kept is checked too, as another record may have taken it meanwhile', () => {
    const { slots, refusal } = stored({ unique: ['name'] })
    slots.update({ id: 'last' }, { name: 'Broken' })
    expect(refusal(() => repair(slots, 7, mend)).errors).toMatchObject([{ code: 'not_unique' }])
  })

  test('references are checked, those that it kept too', () => {
    const rooms = staticTable('rooms', { hall: {} })
    const { slots, refusal } = stored({ references: { roomId: { to: rooms } } }, { roomId: 'gone' })
    const moveTo = (roomId: string) => repair(slots, 7, (attributes) => ({ ...mend(attributes), roomId }))
    for (const roomId of ['gone', 'none']) {
      expect(refusal(() => moveTo(roomId)).errors).toMatchObject([{ path: ['roomId'], code: 'missing_reference' }])
    }
    expect(moveTo('hall')).toEqual({ ...mended, roomId: 'hall' })
  })

  test('a function that throws changes nothing, its own writes included', () => {
    const { slots, refusal } = stored()
    const failure = new Error('No idea')
    const giveUp = () => {
      slots.destroy({ id: 'first' })
      throw failure
    }
    expect(refusal(() => repair(slots, 7, giveUp))).toBe(failure)
  })

  test.each<[string, any]>([
    ['no function', { end: 9 }],
    ['a function that returns nothing', () => {}],
    ['a function that returns null', () => null],
    ['an async function', async (attributes: object) => mend(attributes)],
    ['a function that changes the id', (attributes: object) => ({ ...mend(attributes), id: 'other' })],
  ])('%s is refused', (_, fn) => {
    const { slots, refusal } = stored()
    expect(refusal(() => repair(slots, 7, fn)).name).toMatch(/^(Argument|Validation)Error$/)
  })

  test('it is part of a transaction, whole or absent', () => {
    const { slots, refusal, reloaded } = stored()
    const both = (id: string) =>
      transaction(() => [repair(slots, 7, mend), slots.update({ id: 7 }, { name: 'Mended' }), slots.destroy({ id })])
    expect(refusal(() => both('none')).message).toContain('none')
    both('first')
    expect(reloaded().query().pluck('name')).toEqual(['Mended', 'Last'])
  })

  test('the function gets migrated attributes, and the result is not migrated again', () => {
    const migrations = [({ name, ...rest }: any) => ({ ...rest, title: `${name}!` })]
    const { slots, reloaded } = stored({ migrations })
    const spy = vi.fn(mend)
    repair(slots, 7, spy)
    expect(spy.mock.calls[0]![0]).toMatchObject({ title: 'Broken!' })
    expect(reloaded().find(7)).toStrictEqual({ id: 7, start: 8, end: 9, title: 'Broken!' })
  })

  test('a record that a migration throws on is given as stored, and is current once mended', () => {
    const migrations = [({ name, ...rest }: any) => ({ ...rest, title: name.toUpperCase() })]
    const { slots, reloaded } = stored({ migrations }, { name: null })
    const spy = vi.fn(() => ({ start: 8, end: 9, title: 'untitled' }))
    repair(slots, 7, spy)
    expect(spy.mock.calls).toMatchObject([[{ name: null }, [{ message: expect.stringContaining('toUpperCase') }]]])
    expect(reloaded().query().pluck('title')).toEqual(['FIRST', 'untitled', 'LAST'])
    expect(reloaded().find(7)).toStrictEqual({ id: 7, start: 8, end: 9, title: 'untitled' })
  })

  test('a transform does not run again on a field that is kept, and runs once on one that is changed', () => {
    const cents = z.number().transform((price) => price * 100)
    const priced = z.object({ start: z.number(), end: z.number(), price: cents, fee: cents })
    const { storage, reopened } = makeDisk()
    open(storage, { schema: priced }).create({ start: 8, end: 5, price: 5, fee: 1 }).orThrow('a')
    const options = { schema: priced.refine(({ start, end }) => start <= end) }
    const slots = open(storage, options)
    repair(slots, 'a', (attributes) => ({ ...mend(attributes), fee: 2 }))
    const expected = { id: 'a', start: 8, end: 9, price: 500, fee: 200 }
    expect([slots.find('a'), open(reopened(), options).find('a')]).toEqual([expected, expected])
  })

  test('a record that is sound, absent or newer is refused, and the function is not called', () => {
    const { slots, storage, refusal } = stored()
    open(storage, { migrations: [(old) => old] })
      .create({ start: 1, end: 1 })
      .orThrow('ahead')
    const spy = vi.fn(mend)
    expect(refusal(() => repair(slots, 'none', spy))).toBeInstanceOf(RecordNotFoundError)
    expect(refusal(() => repair(slots, 'first', spy)).message).toContain('"first"')
    expect(refusal(() => repair(slots, 'ahead', spy)).message).toContain('newer')
    expect(spy).not.toHaveBeenCalled()
  })
})

test.each([
  ['unreadable', '{"cut'],
  ['newer', '[99,"a format to come"]'],
])('text that is %s is refused, and kept', (reason, text) => {
  const storage = storageWith({ 'lr:slots:a': text })
  const spy = vi.fn(() => ({ start: 1, end: 2 }))
  expect(() => repair(open(storage), 'a', spy)).toThrow(reason)
  expect([dump(storage), spy.mock.calls]).toEqual([{ 'lr:slots:a': text }, []])
})

test('on a full storage the record stays as it was', () => {
  const disk = memoryStorage()
  new LocalRecord<any>('slots', { storage: disk }).create({ start: 8, end: 5 }).orThrow('a')
  const storage = filledCopy(disk)
  const slots = open(storage)
  expect(() => repair(slots, 'a', () => ({ start: 8, end: 1000 }))).toThrow(QuotaError)
  expect([dump(storage), slots.all(), ids(slots.damaged())]).toEqual([dump(disk), [], ['a']])
})

test('it goes by what is stored, although this page has not heard of it', () => {
  const storage = memoryStorage()
  const elsewhere = new LocalRecord<any>('slots', { storage: reopen(storage) })
  elsewhere.createMany(['a', 'b'].map((id) => ({ id, start: 8, end: 5, name: id })))
  elsewhere.createMany(['c', 'd'].map((id) => ({ id, start: 1, end: 2, name: id })))
  const slots = open(storage)
  expect(ids(slots.damaged())).toEqual(['a', 'b'])
  elsewhere.update({ id: 'a' }, { name: 'Renamed' })
  elsewhere.destroy({ id: 'b' })
  expect(repair(slots, 'a', mend)).toEqual({ id: 'a', start: 8, end: 9, name: 'Renamed' })
  expect(() => repair(slots, 'b', mend)).toThrow(RecordNotFoundError)
})

function twoTabs() {
  const browser = new Browser()
  return { storages: [browser.open().storage, browser.open().storage], sync: () => browser.settle() }
}

function twoDevices(...clientIDs: number[]) {
  const docs = clientIDs.map((clientID) => Object.assign(new Y.Doc(), { clientID }))
  const sync = () => docs.forEach((doc, i) => Y.applyUpdate(doc, Y.encodeStateAsUpdate(docs[1 - i]!)))
  return { storages: docs.map((doc) => yjsStorage(doc)), sync }
}

describe.each([
  ['tabs', twoTabs],
  ['devices', () => twoDevices(1, 2)],
  ['devices, the other way round', () => twoDevices(2, 1)],
])('sound edits by two %s that merge into an invalid record', (_, connect) => {
  const seed = staticTable('slots', { seeded: { start: 1, end: 10, name: 'Seeded' } })

  function clash(id: string) {
    const { storages, sync } = connect()
    const [a, b] = storages.map((storage) => open(storage, { seed })) as [LocalRecord<any>, LocalRecord<any>]
    a.createMany(['own', 'last'].map((name) => ({ id: name, start: 1, end: 10, name })))
    sync()
    a.update({ id }, { start: 8 })
    b.update({ id }, { end: 5 })
    sync()
    for (const each of [a, b]) expect([each.find(id), each.damaged()]).toMatchObject([null, [{ reason: 'invalid' }]])
    return { a, b, sync }
  }

  describe.each(['own', 'seeded'])('%s', (id) => {
    test.each([{ end: 9 }, { start: 2 }, { start: 1, end: 10 }])('is mended on both by one repair to %j', (changes) => {
      for (const who of ['a', 'b'] as const) {
        const { sync, ...sides } = clash(id)
        repair(sides[who], id, (attributes) => ({ ...attributes, ...changes }))
        sync()
        for (const each of Object.values(sides)) {
          expect([ids(each.all()), each.damaged()]).toEqual([['seeded', 'own', 'last'], []])
          expect(each.find(id)).toMatchObject({ start: 8, end: 5, ...changes })
        }
      }
    })

    test('keeps both of two repairs made at once', () => {
      const { a, b, sync } = clash(id)
      repair(a, id, mend)
      repair(b, id, (attributes) => ({ ...attributes, start: 2 }))
      sync()
      for (const each of [a, b]) expect(each.find(id)).toMatchObject({ start: 2, end: 9 })
    })

    test('does not get back a field that the repair removed', () => {
      const { a, b, sync } = clash(id)
      repair(a, id, () => ({ start: 8, end: 9 }))
      sync()
      for (const each of [a, b]) expect(each.find(id)).toEqual({ id, start: 8, end: 9 })
    })
  })
})

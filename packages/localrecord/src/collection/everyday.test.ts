import { describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { z } from 'zod'
import {
  ArgumentError,
  type CollectionOptions,
  LocalRecord,
  memoryStorage,
  oneOf,
  QuotaError,
  RecordNotFoundError,
  transaction,
  UnknownPropertyError,
  ValidationError,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { caught, dump, filledCopy, ids, recorded, reopen } from '../testing/storages.js'
import { Browser } from '../testing/tabs.js'
import { yjsStorage } from '../entries/yjs.js'

type Boats = LocalRecord<any>
type Options = CollectionOptions<any>

const open = (options: Options = {}) => new LocalRecord<any>('boats', { storage: memoryStorage(), ...options })
const codes = ({ errors }: { errors: readonly { path: unknown[]; code: string }[] }) =>
  errors.map(({ path, code }) => [code, ...path])

const seed = staticTable('fleet', { s1: { name: 'Tern', berth: 1 }, s2: { name: 'Skua', berth: 2 } })
const TERN = { id: 'a', name: 'Tern', berth: 1 }
const SKUA = { id: 'b', name: 'Skua', berth: 2 }
const schema = z.object({ name: z.string().trim().min(1), berth: z.number().default(0), note: z.string().optional() })

/** Two boats, with the calls made to their storage since, and what a new page would read. */
function harbour(options: Options = {}) {
  const disk = memoryStorage()
  const { calls, storage } = recorded(disk)
  const boats = open({ storage, ...options })
  boats.createMany([TERN, SKUA])
  calls.length = 0
  return {
    boats,
    disk,
    writes: () => calls.filter((call) => call === 'setItem' || call === 'removeItem'),
    reloaded: () => open({ ...options, storage: reopen(disk) }).all(),
  }
}

describe('get', () => {
  test('gives what find gives, seeds included', () => {
    const boats = open({ seed })
    const made = boats.create({ name: 'Auk' }).orThrow(7)
    expect(boats.get(7)).toBe(made)
    expect(boats.get('7')).toBe(made)
    expect(boats.get('s1')).toBe(boats.find('s1'))
  })

  test.each(['gone', 's1', 'toString', '__proto__'])('throws for %s, naming it and the collection', (id) => {
    const boats = open({ seed })
    boats.destroy({ id: 's1' })
    const error = caught(() => boats.get(id))
    expect(error).toBeInstanceOf(RecordNotFoundError)
    expect(error.message).toMatch(new RegExp(`boats.*${id}`))
  })

  test('does not take a missing id for the text "undefined" or "null"', () => {
    const boats = open()
    boats.createMany(['undefined', 'null'].map((id) => ({ id, name: id })))
    for (const id of [undefined, null]) expect(() => boats.get(id as any)).toThrow(/boats/)
  })

  test('throws for a damaged record', () => {
    const { disk } = harbour()
    const boats = open({ storage: reopen(disk), schema: z.object({ crew: z.number() }), onError: () => {} })
    expect(() => boats.get('a')).toThrow(RecordNotFoundError)
  })
})

describe('edit', () => {
  test('writes nothing until it is saved, and then merges onto what is stored', () => {
    const { boats, writes, reloaded } = harbour()
    const save = boats.edit(boats.get('a'), { name: 'Auk' })
    expect([save.errors, save.isValid(), writes(), boats.get('a')]).toEqual([[], true, [], TERN])
    boats.update(TERN, { berth: 9 })
    expect(save()).toBe(boats.get('a'))
    expect(reloaded()).toEqual([{ id: 'a', name: 'Auk', berth: 9 }, SKUA])
  })

  test("takes a snapshot, and leaves the caller's objects alone", () => {
    const boats = open()
    const changes = { crew: ['Ann'] }
    const save = boats.edit(boats.create({ crew: [] }).orThrow(), changes)
    changes.crew.push('Bo')
    expect(save.orThrow().crew).toEqual(['Ann'])
    expect(Object.isFrozen(changes.crew)).toBe(false)
  })

  test('a function is given the record as it is when saved', () => {
    const { boats } = harbour()
    const save = boats.edit(TERN, ({ berth }) => ({ berth: berth + 1 }))
    boats.update(TERN, { berth: 10 })
    expect(save.isValid()).toBe(true)
    expect(save.orThrow().berth).toBe(11)
  })

  test.each<[string, Options, object, unknown[]]>([
    ['a schema', { schema }, { name: ' ' }, ['invalid', 'name']],
    ['a rule', { validate: ({ berth }) => ({ berth: berth > 5 && 'Too far' }) }, { berth: 6 }, ['invalid', 'berth']],
    ['unique', { unique: ['name'] }, { name: 'Skua' }, ['not_unique', 'name']],
    [
      'a reference',
      { references: { berth: { to: staticTable('berths', [{ id: 1 }, { id: 2 }]) } } },
      { berth: 3 },
      ['missing_reference', 'berth'],
    ],
  ])('gives false and the reason when %s refuses', (_, options, changes, code) => {
    const { boats, writes } = harbour(options)
    const save = boats.edit(TERN, changes)
    expect([save.isValid(), codes(save)]).toEqual([false, [code]])
    expect([save(), codes(save)]).toEqual([false, [code]])
    const error = caught(save.orThrow)
    expect(error).toBeInstanceOf(ValidationError)
    expect([codes(error), writes(), boats.all()]).toEqual([[code], [], [TERN, SKUA]])
  })

  test('can be tried again, and then forgets its errors', () => {
    const { boats } = harbour({ unique: ['name'] })
    const save = boats.edit(TERN, { name: 'Skua' })
    expect(save()).toBe(false)
    boats.destroy(SKUA)
    expect([save(), save.errors]).toEqual([{ ...TERN, name: 'Skua' }, []])
  })

  test.each(['before', 'after'])('gives false for a record destroyed %s the edit began', (when) => {
    const { boats } = harbour()
    if (when === 'before') boats.destroy(TERN)
    const save = boats.edit(TERN, () => ({ name: 'Auk' }))
    if (when === 'after') boats.destroy(TERN)
    expect([save.isValid(), save(), codes(save)]).toEqual([false, false, [['invalid']]])
    expect(save.orThrow).toThrow(ValidationError)
    expect(boats.all()).toEqual([SKUA])
  })

  test('a refused save leaves the rest of its transaction alone', () => {
    const { boats, reloaded } = harbour({ schema })
    transaction(() => {
      boats.edit(SKUA, { berth: 5 })()
      expect(boats.edit(TERN, { name: '' })()).toBe(false)
      expect(boats.edit(TERN, { name: 'Auk' }).isValid()).toBe(true)
    })
    expect(reloaded()).toEqual([TERN, { ...SKUA, berth: 5 }])
  })

  test('isValid tells no listener, and keeps the identity of the record', () => {
    const { boats } = harbour()
    const [listener, before] = [vi.fn(), boats.get('a')]
    boats.subscribe(listener)
    boats.query().subscribe(listener)
    expect(boats.edit(TERN, { name: 'Auk' }).isValid()).toBe(true)
    expect(boats.get('a')).toBe(before)
    expect(listener).not.toHaveBeenCalled()
  })

  test("throws for the programmer's mistakes", () => {
    const { boats, writes } = harbour()
    expect(() => boats.edit(TERN, { nmae: 'Auk' })()).toThrow(UnknownPropertyError)
    expect(() => boats.edit(TERN, { id: 'z' })()).toThrow(/ids never change/)
    expect(() => boats.edit('a' as any, {})()).toThrow(ArgumentError)
    for (const changes of [null, undefined, 'Auk', []])
      expect(() => boats.edit(TERN, changes as any)()).toThrow(ArgumentError)
    expect(writes()).toEqual([])
  })
})

describe('replace', () => {
  test('stores exactly these attributes, and keeps the id and the place', () => {
    const { boats, reloaded } = harbour()
    expect(boats.replace(TERN, { name: 'Auk', sails: 2 })).toStrictEqual({ id: 'a', name: 'Auk', sails: 2 })
    expect(reloaded()).toStrictEqual([{ id: 'a', name: 'Auk', sails: 2 }, SKUA])
    boats.replace(TERN, {})
    expect(reloaded()).toStrictEqual([{ id: 'a' }, SKUA])
  })

  test('a removal alone is a change, which indexes and live queries see', () => {
    const { boats } = harbour({ unique: ['berth'] })
    const listener = vi.fn()
    boats.query().where({ berth: 1 }).subscribe(listener)
    boats.replace(TERN, { name: 'Tern' })
    expect(listener.mock.calls).toEqual([[[]]])
    expect(boats.update(SKUA, { berth: 1 }).berth).toBe(1)
  })

  test('the same attributes write nothing', () => {
    const { boats, writes } = harbour()
    const before = boats.get('a')
    expect(boats.replace(TERN, { berth: 1, name: 'Tern' })).toBe(before)
    expect(boats.replace(TERN, before)).toBe(before)
    expect(writes()).toEqual([])
  })

  test('removes a field of a seed for good', () => {
    const storage = memoryStorage()
    open({ storage, seed }).replace({ id: 's1' }, { name: 'Tern' })
    expect(open({ storage: reopen(storage), seed }).all()).toEqual([{ id: 's1', name: 'Tern' }, seed.get('s2')])
  })

  test.each<[string, Options]>([
    ['defaults', { defaults: { berth: 0 } }],
    ['a schema', { schema }],
  ])('a removed field goes back to its default from %s', (_, options) => {
    const { boats, reloaded } = harbour(options)
    boats.update(TERN, { berth: 4 })
    boats.createProperty(TERN, { note: 'Leaks' })
    const expected = { id: 'a', name: 'Tern', berth: 0 }
    expect([boats.replace(TERN, { name: 'Tern' }), reloaded()[0]]).toStrictEqual([expected, expected])
  })

  test('beforeSave gets the new attributes and the previous record', () => {
    const { boats } = harbour({ beforeSave: (boat, previous) => (previous ? { ...boat, was: previous.berth } : boat) })
    expect(boats.replace(TERN, { name: 'Auk' })).toEqual({ id: 'a', name: 'Auk', was: 1 })
  })

  test('refuses what update refuses, and loses nothing', () => {
    const { boats, writes } = harbour({ schema, unique: ['name'] })
    expect(codes(caught(() => boats.replace(TERN, { berth: 1 })))).toEqual([['invalid', 'name']])
    expect(codes(caught(() => boats.replace(TERN, { name: 'Skua' })))).toEqual([['not_unique', 'name']])
    expect(() => boats.replace({ id: 'z' }, { name: 'Auk' })).toThrow(RecordNotFoundError)
    expect(() => boats.replace(TERN, { id: 'z', name: 'Auk' })).toThrow(/ids never change/)
    for (const attributes of [undefined, null, 'Auk', []])
      expect(() => boats.replace(TERN, attributes as any)).toThrow(ArgumentError)
    expect([writes(), boats.all()]).toEqual([[], [TERN, SKUA]])
  })
})

describe('upsert and upsertMany', () => {
  test('create or merge, take new fields, and return the records in the order given', () => {
    const { boats, reloaded } = harbour()
    const listener = vi.fn()
    boats.subscribe(listener)
    const rows = [{ id: 'z', name: 'Auk' }, { id: 'b' }, { id: 'a', berth: 5, crew: ['Ann'] }, { id: 'c' }]
    const merged = { ...TERN, berth: 5, crew: ['Ann'] }
    expect(boats.upsertMany(rows)).toEqual([rows[0], SKUA, merged, rows[3]])
    expect(reloaded()).toEqual([merged, SKUA, rows[0], rows[3]])
    expect(listener.mock.calls.map(([changes]) => new Set(ids(changes)))).toEqual([new Set(['a', 'c', 'z'])])
    expect([rows[0], rows[2]!.crew].map(Object.isFrozen)).toEqual([false, false])
    expect(boats.upsert({ id: 'z', berth: 3 })).toBe(boats.get('z'))
    expect(boats.get('z')).toEqual({ id: 'z', name: 'Auk', berth: 3 })
  })

  test("rows are told apart by id alone, and 7 is '7'", () => {
    const { boats } = harbour()
    boats.upsertMany([7, 8].map((id) => ({ ...TERN, id })))
    expect(boats.upsert({ id: '7', berth: 3 })).toEqual({ id: 7, name: 'Tern', berth: 3 })
    expect(ids(boats.all())).toEqual(['a', 'b', 7, 8])
    expect(boats.create({ name: 'Tern', berth: 1 })()).toBe(false)
  })

  test.each<[string, Options, object]>([
    ['no options', {}, { at: new Date(5), crew: [{ name: 'Ann' }] }],
    ['a schema that trims and strips', { schema }, { name: ' Auk ', etag: 'x' }],
    ['defaults', { defaults: { sails: 1 } }, { name: 'Auk' }],
    ['beforeSave', { beforeSave: (boat) => ({ ...boat, saves: (boat.saves ?? 0) + 1 }) }, { name: 'Auk' }],
  ])('the same rows again write nothing, with %s', (_, options, fields) => {
    const { boats, writes } = harbour(options)
    const rows = ['a', 'new'].map((id) => ({ id, ...fields }))
    const first = boats.upsertMany(rows)
    const [count, listener] = [writes().length, vi.fn()]
    boats.subscribe(listener)
    const again = boats.upsertMany(structuredClone(rows))
    expect(again.map((record, i) => record === first[i])).toEqual([true, true])
    expect([boats.upsertMany([]), writes().length, listener.mock.calls]).toEqual([[], count, []])
  })

  test('a schema strips, fills and converts, and a merge keeps what the row leaves out', () => {
    const { boats, reloaded } = harbour({ schema })
    boats.upsertMany(['a', 'c'].map((id) => ({ id, name: ' Auk ', note: 'New', etag: 'x' })))
    expect(reloaded()).toStrictEqual([
      { id: 'a', name: 'Auk', berth: 1, note: 'New' },
      SKUA,
      { id: 'c', name: 'Auk', berth: 0, note: 'New' },
    ])
  })

  test('an equal seed is not stored, a changed one keeps its place, and a destroyed one is made anew', () => {
    const storage = memoryStorage()
    const boats = open({ storage, seed })
    boats.upsertMany(seed.toArray())
    expect(dump(storage)).toEqual({})
    boats.destroy({ id: 's1' })
    boats.upsertMany([
      { id: 's1', name: 'Auk' },
      { id: 's2', berth: 9 },
    ])
    expect(open({ storage: reopen(storage), seed }).all()).toEqual([
      { id: 's2', name: 'Skua', berth: 9 },
      { id: 's1', name: 'Auk' },
    ])
  })

  test('is all or nothing, and upsertMany names the row', () => {
    const { boats, writes } = harbour({ schema })
    const good = [
      { id: 'a', berth: 7 },
      { id: 'c', name: 'Auk' },
    ]
    for (const id of ['b', 'd']) {
      const error = caught(() => boats.upsertMany([...good, { id, name: '' }]))
      expect(error).toBeInstanceOf(ValidationError)
      expect(codes(error)).toEqual([['invalid', 2, 'name']])
      expect(codes(caught(() => boats.upsert({ id, name: '' })))).toEqual([['invalid', 'name']])
    }
    expect([writes(), boats.all()]).toEqual([[], [TERN, SKUA]])
  })

  test('checks references, which may lead to a later row', () => {
    const boats: Boats = open({ references: { tows: { to: () => boats } } })
    boats.upsertMany([{ id: 'b', tows: 'a' }, { id: 'a' }])
    for (const id of ['a', 'c'])
      expect(codes(caught(() => boats.upsertMany([{ id, tows: 'z' }])))).toEqual([['missing_reference', 0, 'tows']])
  })

  test('does not write over a damaged record', () => {
    const { disk } = harbour()
    const before = dump(disk)
    const boats = open({ storage: reopen(disk), schema: z.object({ crew: z.number() }), onError: () => {} })
    expect(codes(caught(() => boats.upsert({ id: 'a', crew: 1 })))).toEqual([['id_taken', 'id']])
    expect(dump(disk)).toEqual(before)
  })

  test.each<[string, unknown, RegExp]>([
    ['a row with no id', [{ id: 'c' }, { name: 'Auk' }], /\bid\b/],
    ['a null id', [{ id: 'c' }, { id: null }], /\bid\b/],
    ['an id of NaN', [{ id: 'c' }, { id: NaN }], /\bid\b/],
    ['a new id twice', [{ id: 'twin' }, { id: 'twin', berth: 1 }], /twin/],
    ['a stored id twice', [{ id: 'a', berth: 8 }, { id: 'a' }], /"a"/],
    ["7 and '7'", [{ id: 7 }, { id: '7' }], /7/],
    ['a null row', [{ id: 'c' }, null], /boats/],
    ['no array', { id: 'c' }, /array/],
  ])('upsertMany refuses %s, and changes nothing', (_, rows, cause) => {
    const { boats, writes } = harbour()
    const error = caught(() => boats.upsertMany(rows as any))
    expect(error).toBeInstanceOf(ArgumentError)
    expect(error.message).toMatch(cause)
    expect([writes(), boats.all()]).toEqual([[], [TERN, SKUA]])
  })

  test.each([[{ name: 'Auk' }], [[{ id: 'c' }]], [null]])('upsert refuses %j', (row) => {
    expect(() => open().upsert(row as any)).toThrow(ArgumentError)
  })
})

describe('allowNewFields', () => {
  test('lets update, edit and updateAll add fields', () => {
    const { boats, reloaded } = harbour({ allowNewFields: true })
    boats.update(TERN, { sails: 1 })
    boats.edit(TERN, { oars: 2 })()
    boats.query().where({ id: 'a' }).updateAll({ masts: 3 })
    expect(reloaded()).toEqual([{ ...TERN, sails: 1, oars: 2, masts: 3 }, SKUA])
  })

  test.each([undefined, false])('is named by the error when it is %s', (allowNewFields) => {
    expect(() => harbour({ allowNewFields }).boats.update(TERN, { sails: 1 })).toThrow(/"sails".*allowNewFields/)
  })

  test('does not override a schema', () => {
    const { boats } = harbour({ schema, allowNewFields: true })
    expect(() => boats.update(TERN, { sails: 1 })).toThrow(UnknownPropertyError)
    expect(() => boats.edit(TERN, { sails: 1 })()).toThrow(UnknownPropertyError)
    expect(boats.update(TERN, { note: 'Leaks' }).note).toBe('Leaks')
  })

  test('must be a boolean', () => {
    expect(() => open({ allowNewFields: 'yes' as any })).toThrow(/allowNewFields must be/)
  })
})

describe.each<[string, (boats: Boats, berths: Record<string, number>) => unknown]>([
  [
    'updateAll',
    (boats, berths) =>
      boats
        .query()
        .where({ id: Object.keys(berths) })
        .updateAll(({ id }) => ({ berth: berths[id] })),
  ],
  ['upsertMany', (boats, berths) => boats.upsertMany(Object.entries(berths).map(([id, berth]) => ({ id, berth })))],
])('%s checks uniqueness on its end state', (_, move) => {
  test.each([[['berth']], [[['quay', 'berth']]]])('so that %j can shift and swap', (unique) => {
    const { boats, reloaded } = harbour({ unique, defaults: { quay: 'north' } })
    move(boats, { a: 2, b: 3 })
    move(boats, { a: 3, b: 2 })
    expect(reloaded().map(({ berth }) => berth)).toEqual([3, 2])
    expect(() => boats.update(TERN, { berth: 2 })).toThrow(ValidationError)
  })

  test('so that seeds can swap', () => {
    const boats = open({ seed, unique: ['berth'] })
    move(boats, { s1: 2, s2: 1 })
    expect(boats.query().pluck('berth')).toEqual([2, 1])
  })

  test.each([{ a: 2 }, { a: 5, b: 5 }, { a: 2, b: 2 }])('and refuses the clash in %j', (berths) => {
    const { boats, writes, reloaded } = harbour({ unique: ['berth'] })
    expect(caught(() => move(boats, berths)).errors[0].code).toBe('not_unique')
    expect([writes(), boats.all()]).toEqual([[], [TERN, SKUA]])
    transaction(() => {
      expect(() => move(boats, berths)).toThrow(ValidationError)
      boats.update(TERN, { name: 'Auk' })
    })
    expect(reloaded()).toEqual([{ ...TERN, name: 'Auk' }, SKUA])
  })

  test('and lets be a clash that it did not make', () => {
    const { disk } = harbour({ defaults: { quay: 'north' } })
    const boats = open({ storage: reopen(disk), unique: ['quay'] })
    move(boats, { a: 5, b: 6 })
    expect(boats.query().pluck('berth')).toEqual([5, 6])
  })
})

test('a new row of upsertMany can take the value that a later row gives up, but not that of another new row', () => {
  const { boats } = harbour({ unique: ['berth'] })
  const rows = (berths: object) => Object.entries(berths).map(([id, berth]) => ({ id, berth }))
  boats.upsertMany(rows({ c: 1, a: 3 }))
  expect(() => boats.upsertMany(rows({ d: 9, e: 9 }))).toThrow(ValidationError)
  expect(boats.query().pluck('berth')).toEqual([3, 2, 1])
})

describe("7 and '7'", () => {
  const quays = staticTable('quays', [{ id: 7 }, { id: 8 }])
  const references = { quayId: { to: quays } }
  const rows = [7, '7', 8, null].map((quayId, id) => ({ id, quayId, berth: quayId }))

  test.each([7, '7'])('are equal in conditions on a reference field, and on no other: %j', (id) => {
    const boats = open({ references })
    boats.createMany(rows)
    for (const source of [boats, staticTable('boats', rows, { references }) as unknown as Boats]) {
      for (const quayId of [id, [id], oneOf([id])]) expect(ids(source.where({ quayId }))).toEqual([0, 1])
      expect(ids(source.query().not({ quayId: id }))).toEqual([2, 3])
      expect(ids(source.where({ quayId: [id, null] }))).toEqual([0, 1, 3])
      expect(ids(source.where({ quayId: null }))).toEqual([3])
      expect(source.count({ berth: id })).toBe(1)
    }
  })

  test('are equal in a live query', () => {
    const boats = open({ references })
    const listener = vi.fn()
    boats.query().where({ quayId: '7' }).subscribe(listener)
    boats.create(rows[0]!)()
    expect(listener.mock.calls).toEqual([[[rows[0]]]])
  })

  test.each([[['quayId']], [[['quayId', 'name']]]])('clash in unique: %j', (unique) => {
    const boats = open({ references, unique: [...unique, 'berth'] })
    const first = boats.create({ quayId: 7, berth: 7, name: 'Tern' }).orThrow()
    const save = boats.create({ quayId: '7', berth: '7', name: 'Tern' })
    expect([save(), save.errors.map(({ code }) => code)]).toEqual([false, ['not_unique']])
    expect(boats.update(first, { quayId: '7' }).quayId).toBe('7')
  })
})

/** Each write, with what it makes of TERN. */
const WRITES: [string, (boats: Boats) => unknown, object][] = [
  ['edit', (boats) => boats.edit(TERN, { name: 'Guillemot' })(), { berth: 1, name: 'Guillemot' }],
  ['replace', (boats) => boats.replace(TERN, { berth: 1, colour: 'scarlet' }), { berth: 1, colour: 'scarlet' }],
  ['upsert', (boats) => boats.upsert({ id: 'a', sails: 2 }), { berth: 1, name: 'Tern', sails: 2 }],
  ['upsertMany', (boats) => boats.upsertMany([{ ...TERN, sails: 2 }]), { berth: 1, name: 'Tern', sails: 2 }],
]

function twoTabs() {
  const browser = new Browser()
  const [a, b] = [open({ storage: browser.open().storage }), open({ storage: browser.open().storage })]
  return { a, b, sync: () => browser.settle() }
}

function twoDevices() {
  const [x, y] = [1, 2].map((clientID) => Object.assign(new Y.Doc(), { clientID })) as [Y.Doc, Y.Doc]
  const sync = () => {
    Y.applyUpdate(x, Y.encodeStateAsUpdate(y))
    Y.applyUpdate(y, Y.encodeStateAsUpdate(x))
  }
  return { a: open({ storage: yjsStorage(x) }), b: open({ storage: yjsStorage(y) }), sync }
}

describe.each(WRITES)('%s', (_, write, fields) => {
  test('is heard once, as an update', () => {
    const { boats } = harbour()
    const listener = vi.fn()
    boats.subscribe(listener)
    write(boats)
    const record = { id: 'a', ...fields }
    expect(listener.mock.calls).toEqual([[[{ type: 'update', id: 'a', record, previous: TERN, origin: 'local' }]]])
  })

  test('is seen inside its transaction, and undone with it', () => {
    const { boats, writes } = harbour()
    const act = () => {
      write(boats)
      expect(boats.get('a')).toEqual({ id: 'a', ...fields })
      throw new RangeError('Roll back')
    }
    expect(() => transaction(act)).toThrow(RangeError)
    expect([writes(), boats.all()]).toEqual([[], [TERN, SKUA]])
  })

  test('throws on a full storage, and changes nothing', () => {
    const { disk } = harbour()
    const storage = filledCopy(disk)
    const boats = open({ storage })
    expect(() => write(boats)).toThrow(QuotaError)
    expect([dump(storage), boats.all()]).toEqual([dump(disk), [TERN, SKUA]])
  })

  describe.each([twoTabs, twoDevices])('across $name', (pair) => {
    function race(isSwapped: boolean, rival: (boats: Boats) => unknown) {
      const { a, b, sync } = pair()
      a.createMany([TERN, SKUA])
      sync()
      write(isSwapped ? b : a)
      rival(isSwapped ? a : b)
      sync()
      return [a.all(), b.all()]
    }

    test.each([false, true])('merges with a change to another field (swapped: %s)', (isSwapped) => {
      const expected = [{ id: 'a', ...fields, berth: 9 }, SKUA]
      expect(race(isSwapped, (boats) => boats.update(TERN, { berth: 9 }))).toStrictEqual([expected, expected])
    })

    test.each([false, true])('loses to a destroy (swapped: %s)', (isSwapped) => {
      expect(race(isSwapped, (boats) => boats.destroy(TERN))).toEqual([[SKUA], [SKUA]])
    })
  })
})

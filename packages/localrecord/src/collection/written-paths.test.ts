import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import {
  ArgumentError,
  type CollectionOptions,
  LocalRecord,
  memoryStorage,
  previewDestroy,
  type Reference,
  RestrictedError,
  undoHistory,
  UnknownPropertyError,
} from '../index.js'
import { caught, dump, ids, reopen } from '../testing/storages.js'

const openRooms = (options: CollectionOptions<any> = {}) =>
  new LocalRecord<any>('rooms', { storage: memoryStorage(), ...options })

describe('findOrCreateBy', () => {
  const lamp = z.object({ watts: z.number() })

  test.each<[string, CollectionOptions<any>, object]>([
    ['alone', {}, {}],
    ['beside the object', {}, { lamp: { watts: 5 } }],
    ['into a default', { defaults: { lamp: { watts: 5 } } }, {}],
    ['that a schema would keep', { schema: z.looseObject({ lamp }) }, { lamp: { watts: 5 } }],
    ['that a schema would strip', { schema: z.object({ lamp: lamp.default({ watts: 5 }) }) }, {}],
  ])('refuses to create from a path %s', (_, options, attributes) => {
    const rooms = openRooms(options)
    const error = caught(() => rooms.findOrCreateBy({ 'lamp.watts': 9 }, attributes))
    expect(error).toBeInstanceOf(ArgumentError)
    expect([error.message, rooms.all()]).toEqual([expect.stringContaining('path'), []])
  })

  test('finds by a path, and refuses where it finds nothing', () => {
    const rooms = openRooms()
    const hall = rooms.create({ lamp: { bulb: { watts: 9 } } }).orThrow()
    expect(rooms.findOrCreateBy({ 'lamp.bulb.watts': 9 })).toBe(hall)
    expect(() => rooms.findOrCreateBy({ 'lamp.bulb.watts': 5 })).toThrow(ArgumentError)
    expect(rooms.all()).toEqual([hall])
  })

  test('creates a field whose own name has a dot, where a schema, a default or a record has one', () => {
    const used = openRooms()
    used.create({ 'no.': 1 }).orThrow()
    for (const rooms of [
      used,
      openRooms({ defaults: { 'no.': 0 } }),
      openRooms({ schema: z.object({ 'no.': z.number() }) }),
    ]) {
      const room = rooms.findOrCreateBy({ 'no.': 9 })
      expect(room).toEqual({ id: room.id, 'no.': 9 })
      expect(rooms.findOrCreateBy({ 'no.': 9 })).toBe(room)
    }
  })
})

describe('a dotted key in changes', () => {
  test.each<[string, CollectionOptions<any>]>([
    ['with no schema', {}],
    ['with a schema', { schema: z.object({ lamp: z.object({ watts: z.number() }) }) }],
  ])('is refused %s, by an error that shows how to change a nested value', (_, options) => {
    const rooms = openRooms(options)
    const hall = rooms.create({ lamp: { watts: 5 } }).orThrow()
    const changes = { 'lamp.watts': 9 }
    for (const call of [
      () => rooms.update(hall, changes),
      () => rooms.edit(hall, changes)(),
      () => rooms.query().updateAll(changes),
    ]) {
      const error = caught(call)
      expect(error).toBeInstanceOf(UnknownPropertyError)
      expect(error.message).toContain('{ lamp: { ...record.lamp, watts } }')
    }
    expect(rooms.all()).toEqual([hall])
  })

  test('changes the field of that name', () => {
    const rooms = openRooms()
    const hall = rooms.create({ 'lamp.watts': 1, lamp: { watts: 5 } }).orThrow()
    expect(rooms.update(hall, { 'lamp.watts': 9 })).toEqual({ ...hall, 'lamp.watts': 9 })
  })
})

describe('a reference at a path', () => {
  function open(
    path: string,
    onDestroy: Reference['onDestroy'],
    attributes: object,
    options: CollectionOptions<any> = {},
  ) {
    const storage = memoryStorage()
    const people = new LocalRecord<any>('people', { storage })
    const rooms = openRooms({ storage, references: { [path]: { to: people, onDestroy } }, ...options })
    people.createMany([{ id: 'ann' }, { id: 'bo', age: 9 }])
    rooms.create(attributes).orThrow('hall')
    return { storage, people, rooms }
  }
  const ann = { id: 'ann' }

  test.each<[string, object, object]>([
    ['meta.owner', { meta: { owner: 'ann', floor: 1 } }, { meta: { owner: null, floor: 1 } }],
    ['meta.owners', { meta: { owners: ['bo', 'ann'] } }, { meta: { owners: ['bo'] } }],
    ['a.b.owner', { a: { b: { owner: 'ann', c: 1 }, d: 2 } }, { a: { b: { owner: null, c: 1 }, d: 2 } }],
    ['own.name', { 'own.name': 'ann', own: { name: 'ann' } }, { 'own.name': null, own: { name: 'ann' } }],
  ])('nullify changes %s where it is, and undo puts it back', (path, before, after) => {
    const { storage, people, rooms } = open(path, 'nullify', before)
    const history = undoHistory([people, rooms])
    people.destroy(ann)
    expect(openRooms({ storage: reopen(storage) }).all()).toEqual([{ id: 'hall', ...after }])
    history.undo()
    expect(rooms.all()).toEqual([{ id: 'hall', ...before }])
  })

  test('nullify passes a strict schema, and previewDestroy foresees it', () => {
    const schema = z.strictObject({ meta: z.strictObject({ owner: z.string().nullable() }) })
    const { people, rooms } = open('meta.owner', 'nullify', { meta: { owner: 'ann' } }, { schema })
    expect(previewDestroy(people, ann)[1]).toEqual({ collection: 'rooms', destroyed: [], nullified: ['hall'] })
    people.destroy(ann)
    expect(rooms.all()).toEqual([{ id: 'hall', meta: { owner: null } }])
  })

  test('cascades', () => {
    const { people, rooms } = open('meta.owner', 'cascade', { meta: { owner: 'ann' } })
    rooms.createMany([{ id: 'attic', meta: null }])
    people.destroy(ann)
    expect(ids(rooms.all())).toEqual(['attic'])
  })

  test('restricts, in a damaged record too', () => {
    const { storage, people } = open('meta.owner', 'restrict', { meta: { owner: 'ann' } })
    const before = dump(storage)
    expect(() => people.destroy(ann)).toThrow(RestrictedError)
    const schema = z.looseObject({ name: z.string() })
    const rooms = openRooms({ storage, schema, references: { 'meta.owner': { to: people } }, onError() {} })
    expect(ids(rooms.damaged())).toEqual(['hall'])
    expect(() => people.destroy(ann)).toThrow(RestrictedError)
    expect(dump(storage)).toEqual(before)
  })

  test('a missing record is reported at the steps of the path', () => {
    const { rooms } = open('meta.owner', 'restrict', {})
    const pathsFor = (owner: unknown) =>
      caught(() => rooms.create({ meta: { owner } }).orThrow()).errors.map(({ path }: any) => path)
    expect([pathsFor('cy'), pathsFor(['ann', 'cy'])]).toEqual([[['meta', 'owner']], [['meta', 'owner', 1]]])
  })
})

test.each([
  ["a loose schema's default", z.looseObject({ lamp: z.object({ watts: z.number() }).default({ watts: 5 }) })],
  ["a loose schema's optional object", z.looseObject({ lamp: z.object({ watts: z.number() }).optional() })],
])('findOrCreateBy refuses to create from a path into %s', (_, schema) => {
  const rooms = new LocalRecord<any>('rooms', { storage: memoryStorage(), schema })
  expect(() => rooms.findOrCreateBy({ 'lamp.watts': 9 })).toThrow(ArgumentError)
  expect(rooms.all()).toEqual([])
})

test.each<[string, CollectionOptions<any>]>([
  ['an id of some form', { schema: z.looseObject({ id: z.nanoid() }) }],
  ['a stamp', { schema: z.looseObject({ at: z.number() }), beforeSave: (room) => ({ ...room, at: 1 }) }],
])('findOrCreateBy refuses a path where the schema also needs %s', (_, options) => {
  const rooms = openRooms(options)
  expect(() => rooms.findOrCreateBy({ 'lamp.watts': 9 })).toThrow(ArgumentError)
  expect(rooms.all()).toEqual([])
})

test('findOrCreateBy refuses a path into a given object, where the schema checks any key', () => {
  const rooms = openRooms({ schema: z.record(z.string(), z.json()) })
  expect(() => rooms.findOrCreateBy({ 'lamp.watts': 9 }, { lamp: { watts: 9 } })).toThrow(ArgumentError)
})

import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { jsonSchemaOf, LocalRecord, memoryStorage, UnknownPropertyError, ValidationError } from '../index.js'
import { staticTable } from '../static/index.js'
import { caught, reopen } from '../testing/storages.js'

const open = (schema: any, storage = memoryStorage(), more = {}) =>
  new LocalRecord<any>('jars', { schema, storage, ...more })

const shape = { name: z.string().trim().min(1), size: z.number().default(1), tags: z.array(z.string()).optional() }

describe.each(
  Object.entries({
    zod: z.object(shape),
    'strict zod': z.strictObject(shape),
    'zod with an id': z.object({ id: z.string(), ...shape }),
    valibot: v.object({
      name: v.pipe(v.string(), v.trim(), v.minLength(1)),
      size: v.optional(v.number(), 1),
      tags: v.optional(v.array(v.string())),
    }),
    arktype: type({
      name: type('string.trim').to('string > 0'),
      size: 'number = 1',
      'tags?': 'string[]',
      '+': 'delete',
    }),
  }),
)('%s', (_, schema) => {
  test('transforms, fills defaults and reports paths', () => {
    const jars = open(schema)
    expect(jars.create({ name: ' plum ' })('p')).toEqual({ id: 'p', name: 'plum', size: 1 })
    const save = jars.create({ name: 'fig', tags: ['ok', 4] })
    expect(save()).toBe(false)
    expect(save.errors).toEqual([{ path: ['tags', 1], code: 'invalid', message: expect.any(String) }])
  })

  test('a key is known when the schema keeps it', () => {
    const jars = open(schema)
    const jar = jars.create({ name: 'plum' }).orThrow()
    expect(() => jars.update(jar, { tags: 4 })).toThrow(ValidationError)
    expect(jars.update(jar, { tags: ['a'], name: ' fig' })).toMatchObject({ tags: ['a'], name: 'fig' })
    expect(() => jars.update(jar, { lid: 1, name: '' })).toThrow(UnknownPropertyError)
    expect(() => jars.createProperty(jar, { lid: 1 })).toThrow(/Add it to the schema/)
  })

  test('is checked on load', () => {
    const storage = memoryStorage()
    open(undefined, storage).createMany([
      { id: 'good', name: 'plum' },
      { id: 'bad', name: 4 },
    ])
    const jars = open(schema, storage, { onError: vi.fn() })
    expect(jars.all()).toEqual([{ id: 'good', name: 'plum', size: 1 }])
    expect(jars.damaged()).toMatchObject([{ id: 'bad', reason: 'invalid' }])
  })
})

test('a schema that describes the id checks it', () => {
  for (const id of [z.string().startsWith('jar-'), z.string().startsWith('jar-').optional()]) {
    const save = open(z.object({ id })).create({})
    expect(save('pot')).toBe(false)
    expect(save.errors[0]?.path).toEqual(['id'])
    expect(save('jar-1')).toEqual({ id: 'jar-1' })
  }
})

test('a transform never runs twice on a stored value', () => {
  const cents = z.number().transform((n) => n * 100)
  const schema = z.object({
    price: cents,
    note: z.string(),
    box: z.object({ fee: cents, note: z.string() }),
    extras: z.array(cents),
  })
  const storage = memoryStorage()
  open(schema, storage).create({ price: 1, note: '', box: { fee: 2, note: '' }, extras: [3, 4] })('j')
  const jars = open(schema, reopen(storage))
  jars.update({ id: 'j' }, (jar) => ({ ...jar, note: 'x', box: { ...jar.box, note: 'y' }, extras: [5, ...jar.extras] }))
  expect(open(schema, reopen(storage)).find('j')).toEqual({
    id: 'j',
    price: 100,
    note: 'x',
    box: { fee: 200, note: 'y' },
    extras: [500, 300, 400],
  })
  expect(jars.update({ id: 'j' }, { price: 7 }).price).toBe(700)
})

test('a stored field that the schema no longer has survives an update', () => {
  const storage = memoryStorage()
  open(undefined, storage).create({ name: 'plum', year: 2020 })('p')
  open(z.object(shape), storage).update({ id: 'p' }, { name: 'fig' })
  expect(open(undefined, reopen(storage)).find('p')).toEqual({ id: 'p', name: 'fig', year: 2020, size: 1 })
})

test("the schema's own default objects are not frozen", () => {
  const storage = memoryStorage()
  const tags: string[] = []
  open(undefined, storage).create({})('p')
  expect(open(v.object({ box: v.optional(v.any(), { tags }) }), storage).find('p')).toEqual({
    id: 'p',
    box: { tags: [] },
  })
  expect(Object.isFrozen(tags)).toBe(false)
})

test('an async schema, and one that refuses its own output, are named as such', () => {
  const slow = z.object({ name: z.string().refine(async () => true) })
  expect(caught(() => open(slow).create({ name: 'a' })())).toMatchObject({
    name: 'ArgumentError',
    message: expect.stringMatching(/synchronous/),
  })
  const oneWay = z.object({ name: z.string().transform((name) => name.length) })
  expect(() => open(oneWay).create({ name: 'a' })()).toThrow(/accept its own output.*name/)
})

test('a check that throws is refused, and leaves no rejection unhandled', async () => {
  const onRejection = vi.fn()
  process.once('unhandledRejection', onRejection)
  const schema = z.object({ name: z.string().refine((name) => JSON.parse(name)) })
  expect(() => open(schema).create({ name: '{' })()).toThrow(/checks must not throw/)
  await new Promise((resolve) => setTimeout(resolve))
  process.off('unhandledRejection', onRejection)
  expect(onRejection).not.toHaveBeenCalled()
})

describe('jsonSchemaOf', () => {
  test.each(
    Object.entries({
      zod: z.object({ size: z.number().max(9), made: z.date(), big: z.bigint() }),
      valibot: toStandardJsonSchema(
        v.object({ size: v.pipe(v.number(), v.maxValue(9)), made: v.date(), big: v.bigint() }),
      ),
      arktype: type({ size: 'number <= 9', made: 'Date', big: 'bigint' }),
    }),
  )('%s, Dates included', (_, schema) => {
    expect(jsonSchemaOf(open(schema)).properties).toEqual({
      size: { type: 'number', maximum: 9 },
      big: { type: 'integer', 'x-type': 'BigInt' },
      made: { type: 'string', format: 'date-time', 'x-type': 'Date' },
    })
  })

  test('takes a static table, and says what is missing', () => {
    expect(jsonSchemaOf(staticTable('lids', [{ id: 'a', name: 'x' }], { schema: z.object(shape) })).required).toEqual([
      'name',
    ])
    expect(() => jsonSchemaOf(open(undefined))).toThrow(/needs the schema/)
    expect(() => jsonSchemaOf(open(v.object({})))).toThrow(/toStandardJsonSchema/)
  })
})

test('a stored field that the schema no longer has can still be updated', () => {
  const storage = memoryStorage()
  open(undefined, storage).create({ name: 'plum', year: 2020 })('p')
  expect(open(z.object(shape), storage).update({ id: 'p' }, { year: 2021 }).year).toBe(2021)
})

test('nor does a transform run twice on an element that is moved and edited, or in a Set or Map', () => {
  const cents = z.number().transform((n) => n * 100)
  const jars = open(
    z.object({
      list: z.array(z.object({ sku: z.string(), qty: z.number(), cents })),
      set: z.set(cents),
      map: z.map(z.string(), cents),
    }),
  )
  const jar = jars
    .create({
      list: [
        { sku: 'a', qty: 1, cents: 1 },
        { sku: 'b', qty: 1, cents: 2 },
      ],
      set: new Set([1]),
      map: new Map([['a', 1]]),
    })
    .orThrow('j')
  expect(
    jars.update(jar, {
      list: [{ ...jar.list[1], qty: 5 }],
      set: new Set([2, ...jar.set]),
      map: new Map([['b', 2], ...jar.map]),
    }),
  ).toEqual({
    id: 'j',
    list: [{ sku: 'b', qty: 5, cents: 200 }],
    set: new Set([200, 100]),
    map: new Map([
      ['b', 200],
      ['a', 100],
    ]),
  })
})

test('a field that the schema derives follows its inputs', () => {
  const jars = open(
    z.object({ count: z.number(), grams: z.number() }).transform((jar) => ({ ...jar, total: jar.count * jar.grams })),
  )
  expect(jars.update(jars.create({ count: 1, grams: 5 }).orThrow(), { count: 3 }).total).toBe(15)
})

test('a stored value of a type that the schema replaces is replaced', () => {
  const storage = memoryStorage()
  open(undefined, storage).create({ tags: null })('p')
  expect(
    open(
      z.object({
        tags: z
          .array(z.string())
          .nullable()
          .transform((tags) => tags ?? []),
      }),
      storage,
    ).find('p')?.tags,
  ).toEqual([])
})

test('whether a schema has room for an id is told rightly', () => {
  expect(open(type({ 'id?': 'string > 4' })).create({})('x')).toBe(false)
  expect(open(z.record(z.string(), z.number())).create({ n: 1 })('x')).toEqual({ id: 'x', n: 1 })
  const strict = open(v.strictObject({ n: v.number() }))
  expect(caught(strict.create({ n: 1, extra: 2 }).orThrow).errors).toMatchObject([{ path: ['extra'] }])
  expect(strict.create({ n: 1 })('x')).toEqual({ id: 'x', n: 1 })
})

test('findOrCreateBy finds the values as the schema stores them', () => {
  const jars = open(z.object(shape))
  expect(jars.findOrCreateBy({ name: ' plum' })).toBe(jars.findOrCreateBy({ name: 'plum ' }))
})

test('nor on an element that an edit makes look like its neighbour', () => {
  const jars = open(
    z.object({
      list: z.array(z.object({ a: z.string(), b: z.string(), cents: z.number().transform((n) => n * 100) })),
    }),
  )
  const jar = jars
    .create({
      list: [
        { a: 'x', b: 'x', cents: 1 },
        { a: 'y', b: 'y', cents: 2 },
      ],
    })
    .orThrow()
  expect(
    jars.update(jar, { list: [{ ...jar.list[0], a: 'y', b: 'y' }, jar.list[1]] }).list.map(({ cents }: any) => cents),
  ).toEqual([100, 200])
})

test('findOrCreateBy finds them also where the schema needs a stamp, and spends no stamp on looking', () => {
  let stamps = 0
  const jars = new LocalRecord<any>('jars', {
    storage: memoryStorage(),
    schema: z.object({ name: z.string().trim(), stamp: z.number() }),
    beforeSave: (jar) => ({ ...jar, stamp: ++stamps }),
  })
  const jar = jars.findOrCreateBy({ name: ' plum' })
  expect([jars.findOrCreateBy({ name: 'plum ' }), jars.count(), stamps]).toEqual([jar, 1, 1])
})

test("findOrCreateBy does not transform its values by another record's fields", () => {
  const contacts = new LocalRecord<any>('contacts', {
    storage: memoryStorage(),
    schema: z
      .object({ phone: z.string(), prefix: z.string().default('+44'), stamp: z.number() })
      .transform((contact) => ({ ...contact, phone: contact.phone.replace(/^0/, contact.prefix) })),
    beforeSave: (contact) => ({ ...contact, stamp: 1 }),
  })
  contacts.create({ phone: '0123', prefix: '+49' }).orThrow()
  const contact = contacts.findOrCreateBy({ phone: '0123' })
  expect(contact.phone).toBe('+44123')
  expect(contacts.findOrCreateBy({ phone: '0123' })).toBe(contact)
})

test("findOrCreateBy finds a trimmed value where another record's optional field would break a rule", () => {
  const trips = new LocalRecord<any>('trips', {
    storage: memoryStorage(),
    schema: z
      .object({ id: z.string(), name: z.string().trim(), start: z.number(), end: z.number().optional() })
      .refine(({ start, end = start }) => start <= end),
  })
  trips.create({ name: 'Rome', start: 1, end: 2 }).orThrow()
  const trip = trips.findOrCreateBy({ name: 'Oslo ' }, { start: 5 })
  expect(trips.findOrCreateBy({ name: 'Oslo ' }, { start: 6 })).toBe(trip)
})

test('findOrCreateBy finds a trimmed value under a union that needs a stamp', () => {
  const variant = (kind: string) => z.object({ kind: z.literal(kind), name: z.string().trim(), stamp: z.number() })
  const jars = new LocalRecord<any>('jars', {
    storage: memoryStorage(),
    schema: z.union([variant('jam'), variant('honey')]),
    beforeSave: (jar) => ({ ...jar, stamp: 1 }),
  })
  const jar = jars.findOrCreateBy({ kind: 'jam', name: 'plum ' })
  expect(jars.findOrCreateBy({ kind: 'jam', name: 'plum ' })).toBe(jar)
})

const email = z.string().toLowerCase()
const team = (blank) =>
  z.object({
    team: z
      .string()
      .transform((text) => text || blank)
      .nullish(),
  })

test.each([
  ['an id must not be empty', z.object({ id: z.string().min(1), email }), {}, { email: 'Ann@x.org' }, {}],
  ['an id has a form', z.object({ id: z.nanoid(), email }), {}, { email: 'Ann@x.org' }, {}],
  ['a blank becomes null', team(null), {}, { team: '' }, {}],
  ['a blank becomes undefined', team(undefined), {}, { team: '' }, {}],
  ['a default fills an undefined value', undefined, { folder: 'inbox' }, { folder: undefined }, {}],
  [
    'a default fills an undefined attribute',
    z.object({ email, role: z.string() }),
    { role: 'user' },
    { email: 'Ann@x.org' },
    { role: undefined },
  ],
])('findOrCreateBy finds what it has created where %s', (_, schema, defaults, values, attributes) => {
  const people = open(schema, memoryStorage(), { defaults, allowDuplicates: true })
  const first = people.findOrCreateBy(values, attributes)
  expect(people.findOrCreateBy(values, attributes)).toBe(first)
  expect(people.count()).toBe(1)
})

test('findOrCreateBy takes no derived field from another record', () => {
  const jars = new LocalRecord<any>('jars', {
    storage: memoryStorage(),
    schema: z.object({ name: z.string() }).transform((jar) => ({ ...jar, slug: jar.name.toLowerCase() })),
  })
  jars.create({ name: 'Plum' }).orThrow()
  expect(() => jars.findOrCreateBy({ slug: 'pear' })).toThrow(/name/)
})

// The library learns about a schema by running it on made-up records. None of that may show.
import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { exportData, importData, LocalRecord, UnknownPropertyError, ValidationError } from '../index.js'
import { staticTable } from '../static/index.js'
import { DISKS, webDisk } from '../testing/disks.js'
import { counted } from '../testing/schemas.js'
import { caught } from '../testing/storages.js'

function setUp(schema: any, attributes: object) {
  const disk = webDisk()
  const jars = new LocalRecord<any>('jars', { storage: disk.storage, schema })
  const jar = jars.create(attributes).orThrow('a')
  return { jars, jar, onDisk: () => new LocalRecord<any>('jars', { storage: disk.reopened() }).get('a') }
}

const pathsOf = ({ errors }: any) => errors.map(({ path }: any) => path.join('.'))
const trim = (text: any) => text?.trim()

describe.each<[string, any]>([
  ['Zod', z.object({ size: z.number(), note: z.preprocess(trim, z.string().optional()).optional() })],
  ['Valibot', v.object({ size: v.number(), note: v.optional(v.pipe(v.unknown(), v.transform(trim), v.string())) })],
  ['ArkType', type({ size: 'number', 'note?': type('unknown').pipe(trim), '+': 'delete' })],
])('a transform of %s that throws on anything but text', (_, schema) => {
  test("leaves edit to report another field's issue", () => {
    const { jars, jar, onDisk } = setUp(schema, { size: 1 })
    const save = jars.edit(jar, { size: 'big', note: ' Jam ' })
    expect([save.isValid(), save(), pathsOf(save)]).toEqual([false, false, ['size']])
    expect(onDisk()).toEqual({ id: 'a', size: 1 })
  })

  test('leaves update and updateAll to throw that issue', () => {
    const { jars, jar } = setUp(schema, { size: 1 })
    const changes = { size: 'big', note: ' Jam ' }
    for (const error of [caught(() => jars.update(jar, changes)), caught(() => jars.query().updateAll(changes))]) {
      expect(error).toBeInstanceOf(ValidationError)
      expect(pathsOf(error)).toEqual(['size'])
    }
  })

  test('takes a valid change', () => {
    const { jars, jar, onDisk } = setUp(schema, { size: 1 })
    jars.update(jar, { size: 2, note: ' Jam ' })
    expect(onDisk()).toEqual({ id: 'a', size: 2, note: 'Jam' })
  })

  test('does not hide a field that the schema lacks', () => {
    const { jars, jar } = setUp(schema, { size: 1 })
    const error = caught(() => jars.update(jar, { note: ' Jam ', colour: 'red' }))
    expect(error).toBeInstanceOf(UnknownPropertyError)
    expect(error.message).toContain('"colour"')
  })
})

test("an update moves to another variant, although a transform of the old one's field throws on anything but text", () => {
  const note = z.preprocess((text: any) => text.trim(), z.string())
  const schema = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('full'), note }),
    z.object({ kind: z.literal('empty') }),
  ])
  const { jars, jar, onDisk } = setUp(schema, { kind: 'full', note: 'Jam' })
  jars.update(jar, { kind: 'empty' })
  expect(onDisk()).toEqual({ id: 'a', kind: 'empty', note: 'Jam' })
})

const zodVariants = (object: any) =>
  z.union([
    object({ kind: z.literal('jam'), grams: z.number().optional(), lid: object({ mm: z.number() }).optional() }),
    object({ kind: z.literal('oil'), litres: z.number().optional() }),
  ])

describe.each<[string, any]>([
  ['Zod', zodVariants(z.object)],
  ['Zod, strict', zodVariants(z.strictObject)],
  [
    'Valibot',
    v.union([
      v.object({
        kind: v.literal('jam'),
        grams: v.optional(v.number()),
        lid: v.optional(v.object({ mm: v.number() })),
      }),
      v.object({ kind: v.literal('oil'), litres: v.optional(v.number()) }),
    ]),
  ],
  [
    'ArkType',
    type({ kind: '"jam"', 'grams?': 'number', 'lid?': { mm: 'number' }, '+': 'delete' }).or({
      kind: '"oil"',
      'litres?': 'number',
      '+': 'delete',
    }),
  ],
])('a plain union of objects (%s)', (_, schema) => {
  test.each<[string, object]>([
    ["a variant's optional field", { grams: 'many' }],
    ['a part of such a field', { lid: { mm: 'wide' } }],
    ['one of two such fields', { grams: 5, lid: null }],
    ['a field of the variant that the record moves to', { kind: 'oil', litres: 'many' }],
  ])('has an issue with a bad value for %s', (_, changes) => {
    const { jars, jar, onDisk } = setUp(schema, { kind: 'jam' })
    expect(jars.edit(jar, changes)()).toBe(false)
    expect(() => jars.update(jar, changes)).toThrow(ValidationError)
    expect(onDisk()).toEqual({ id: 'a', kind: 'jam' })
  })

  test('takes a good value for an optional field, and refuses a field of no variant', () => {
    const { jars, jar, onDisk } = setUp(schema, { kind: 'jam' })
    jars.update(jar, { grams: 5 })
    expect(() => jars.edit(jar, { colour: 'red' })()).toThrow(UnknownPropertyError)
    expect(onDisk()).toEqual({ id: 'a', kind: 'jam', grams: 5 })
  })
})

describe('the runs of a schema do not grow with the new fields of an update', () => {
  const fields = (count: number) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`day${i}`, i]))

  function runsFor(inner: any, count: number, write: (jars: LocalRecord<any>, changes: object) => unknown) {
    const { schema, validate } = counted(inner)
    const { jars } = setUp(schema, {})
    validate.mockClear()
    write(jars, fields(count))
    return validate.mock.calls.length
  }

  describe.each<[string, any]>([
    ['z.record', z.record(z.string(), z.number())],
    ['z.looseObject', z.looseObject({ size: z.number().optional() })],
    ['v.record', v.record(v.string(), v.number())],
    ['an index signature of ArkType', type({ '[string]': 'number' })],
  ])('under %s', (_, schema) => {
    test.each<[string, (jars: LocalRecord<any>, changes: object) => unknown]>([
      ['update', (jars, changes) => expect(jars.update({ id: 'a' }, changes)).toEqual({ id: 'a', ...changes })],
      ['updateAll', (jars, changes) => expect(jars.query().updateAll(changes)).toEqual([{ id: 'a', ...changes }])],
      ['a refused edit', (jars, changes) => expect(jars.edit({ id: 'a' }, { ...changes, size: 'big' })()).toBe(false)],
    ])('in %s', (_, write) => {
      expect(runsFor(schema, 500, write)).toBe(runsFor(schema, 2, write))
    })
  })
})

describe.each<[string, any]>([
  ['v.objectWithRest', v.objectWithRest({ name: v.string() }, v.number())],
  ['v.strictObject', v.strictObject({ name: v.string(), qz: v.optional(v.number()) })],
  ['z.catchall', z.object({ name: z.string() }).catchall(z.number())],
  [
    'a rule that quotes the value',
    z.object({ name: z.string() }).catchall(z.number({ error: ({ input }) => `Not ${String(input)}` })),
  ],
  ['ArkType', type({ name: 'string', 'qz?': 'number', '+': 'reject' })],
])('under a schema with no room for an id (%s)', (_, schema) => {
  const ROWS = [
    { id: 'aqzb', name: 'Jam' },
    { id: 'qz', name: 'qz' },
    { id: 'qzqz', name: 'Jam', qz: 1 },
    { id: 'id', name: 'id' },
  ]
  const open = (storage = webDisk().storage, more = {}) => new LocalRecord<any>('jars', { storage, schema, ...more })

  function holding(row: any, disk = webDisk()) {
    const jars = new LocalRecord<any>('jars', { storage: disk.storage })
    jars.upsert(row)
    return jars
  }

  test.each(DISKS)('the first record that is read from %s is sound, whatever its id', (_, makeDisk) => {
    for (const row of ROWS) {
      const disk = makeDisk()
      holding(row, disk)
      const jars = open(disk.reopened())
      expect([jars.all(), jars.damaged()]).toEqual([[row], []])
    }
  })

  test('so is the first that is created', () => {
    for (const row of ROWS) expect(open().create(row)()).toEqual(row)
  })

  test('so is the first that is imported', () => {
    for (const row of ROWS) expect(importData([open()], exportData([holding(row)]))).toBe(1)
  })

  test('so is the first seed, and the first static record', () => {
    for (const { id, ...attributes } of ROWS) {
      const seed = staticTable('usual', { [id]: attributes }, { schema })
      expect(open(undefined, { seed }).all()).toEqual([{ id, ...attributes }])
    }
  })

  test('a bad record is not blamed for its id', () => {
    const save = open().create({ id: 'aqzb', name: 7 })
    expect([save(), pathsOf(save)]).toEqual([false, ['name']])
  })
})

test('a schema that stops at its first issue still knows each field that it consumes', () => {
  const parts = { name: v.string(), first: v.optional(v.string()), last: v.optional(v.string()) }
  const join = v.transform(({ first, last, name }: any) => ({ name: first ? `${first} ${last}` : name }))
  const { jars, jar } = setUp(v.config(v.pipe(v.object(parts), join), { abortEarly: true }), { name: 'Jam' })
  expect(jars.update(jar, { first: 'Plum', last: 'jam' })).toEqual({ id: 'a', name: 'Plum jam' })
})

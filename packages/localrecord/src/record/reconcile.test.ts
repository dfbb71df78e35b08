import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { classCodec, LocalRecord, memoryStorage, UnknownPropertyError, ValidationError } from '../index.js'
import { staticTable } from '../static/index.js'
import { caught, dump, reopen } from '../testing/storages.js'

const open = (schema: any, storage = memoryStorage(), more = {}) =>
  new LocalRecord<any>('jars', { schema, storage, ...more })

/** A record that a release with another schema, or with none, has stored. */
function stored(schema: any, attributes: object, more = {}) {
  const storage = memoryStorage()
  open(undefined, storage, more).create(attributes).orThrow('j')
  const jars = open(schema, reopen(storage), more)
  return {
    jars,
    storage,
    update: (changes: (jar: any) => object) => jars.update({ id: 'j' }, changes),
    onDisk: () => open(undefined, reopen(storage), more).find('j'),
  }
}

/** The same few words for each library. Every `object` drops the keys that it does not know. */
const libraries: Record<string, any> = {
  zod: {
    string: z.string(),
    number: z.number(),
    name: z.string().nullable(),
    date: z.union([z.date(), z.string().transform((text) => new Date(text))]),
    flag: z.boolean().default(false),
    literal: z.literal,
    object: z.object,
    list: z.array,
    tuple: z.tuple,
    union: (members: any) => z.discriminatedUnion('kind', members),
    custom: z.custom,
    pipe: (schema: any, change: any) => schema.transform(change),
  },
  valibot: {
    string: v.string(),
    number: v.number(),
    name: v.nullable(v.string()),
    date: v.union([
      v.date(),
      v.pipe(
        v.string(),
        v.transform((text) => new Date(text)),
      ),
    ]),
    flag: v.optional(v.boolean(), false),
    literal: v.literal,
    object: v.object,
    list: v.array,
    tuple: v.tuple,
    union: (members: any) => v.variant('kind', members),
    custom: v.custom,
    pipe: (schema: any, change: any) => v.pipe(schema, v.transform(change)),
  },
  arktype: {
    string: type('string'),
    number: type('number'),
    name: type('string | null'),
    date: type('Date | string').pipe((value) => new Date(value)),
    flag: 'boolean = false',
    literal: (value: string) => type.unit(value),
    object: (fields: object) => type.raw({ ...fields, '+': 'delete' }),
    list: (element: any) => element.array(),
    tuple: (elements: any) => type.raw(elements),
    union: ([first, second]: any) => first.or(second),
    custom: (holds: any) => type('unknown').narrow((value) => holds(value)),
    pipe: (schema: any, change: any) => schema.pipe((value: unknown) => change(value)),
  },
}

const sorted = (list: Iterable<string>) => [...list].sort()
const sortedBy = (key: string) => (list: any[]) => [...list].sort((a, b) => a[key] - b[key])
const toCents = (price: number) => price * 100

const INKS = staticTable('inks', { red: { hex: '#f00' }, blue: { hex: '#00f' } })
const [RED, BLUE] = [INKS.get('red'), INKS.get('blue')]

class Money {
  constructor(readonly pence: number) {}
}

class Secret {
  readonly #word: string
  constructor(word: string) {
    this.#word = word
  }
  toJSON() {
    return this.#word
  }
  static fromJSON(word: string) {
    return new Secret(word)
  }
}

describe.each(Object.entries(libraries))('%s', (_, s) => {
  const { string, number, flag, object, list, pipe } = s
  const cents = pipe(number, toCents)

  describe('a list that the schema rearranges', () => {
    test.each<[string, (tags: string[]) => string[], string[], string[]]>([
      ['sorts', sorted, ['pear', 'fig', 'apple'], ['apple', 'fig', 'pear']],
      ['sorts, after a swap', sorted, ['fig', 'pear'], ['fig', 'pear']],
      ['sorts, with twins', sorted, ['pear', 'fig', 'fig'], ['fig', 'fig', 'pear']],
      ['filters', (tags) => tags.filter(Boolean), ['', 'pear', 'fig', 'apple'], ['pear', 'fig', 'apple']],
      ['caps', (tags) => tags.slice(-2), ['pear', 'fig', 'apple'], ['fig', 'apple']],
      ['rids of repeats', (tags) => [...new Set(tags)], ['fig', 'pear', 'fig'], ['fig', 'pear']],
    ])('holds what the schema asks when it %s', (_, change, tags, expected) => {
      const { update, onDisk } = stored(object({ tags: pipe(list(string), change) }), { tags: ['pear', 'fig'] })
      expect(update(() => ({ tags })).tags).toEqual(expected)
      expect(onDisk().tags).toEqual(expected)
    })

    test('loses nothing inside an object, a tuple or another list', () => {
      const tags = pipe(list(string), sorted)
      const old = ['pear', 'fig']
      const { update } = stored(object({ box: object({ tags }), pair: s.tuple([number, tags]), rows: list(tags) }), {
        box: { tags: old },
        pair: [1, old],
        rows: [['a'], old],
      })
      const [given, all] = [
        [...old, 'apple'],
        ['apple', 'fig', 'pear'],
      ]
      expect(update(() => ({ box: { tags: given }, pair: [1, given], rows: [['a'], given] }))).toEqual({
        id: 'j',
        box: { tags: all },
        pair: [1, all],
        rows: [['a'], all],
      })
    })

    test('is read with each element whole', () => {
      const slots = [
        { at: 2, who: 'Ann' },
        { at: 1, who: null },
      ]
      const { jars } = stored(object({ slots: pipe(list(object({ at: number, who: s.name })), sortedBy('at')) }), {
        slots,
      })
      expect([slots, sortedBy('at')(slots)]).toContainEqual(jars.find('j').slots)
    })

    test('is read with each default and conversion on its own element', () => {
      const slot = object({ at: number, done: flag, on: s.date })
      const { jars } = stored(object({ slots: pipe(list(slot), sortedBy('at')) }), {
        slots: [
          { at: 2, done: true, on: new Date(2) },
          { at: 1, on: new Date(1).toISOString() },
        ],
      })
      expect(sortedBy('at')(jars.find('j').slots)).toEqual([
        { at: 1, done: false, on: new Date(1) },
        { at: 2, done: true, on: new Date(2) },
      ])
    })

    test('stays as it is stored when another field changes', () => {
      const { update, onDisk } = stored(
        object({ note: string, tags: pipe(list(string), (tags: string[]) => sorted(tags).slice(0, 2)) }),
        {
          note: '',
          tags: ['pear', 'fig', 'apple'],
        },
      )
      update(() => ({ note: 'x' }))
      expect(onDisk()).toEqual({ id: 'j', note: 'x', tags: ['pear', 'fig', 'apple'] })
    })
  })

  describe('a transform that must not repeat', () => {
    const line = object({ qty: number, price: cents })

    test.each([0, 1, 2])('does not, when twin %i is edited', (at) => {
      const lines = Array.from({ length: 3 }, () => ({ qty: 1, price: 500 }))
      const { update, onDisk } = stored(object({ lines: list(line) }), { lines })
      const edited = lines.map((old, i) => (i === at ? { ...old, qty: 2 } : old))
      update(() => ({ lines: edited }))
      expect(onDisk().lines).toEqual(edited)
    })

    test('runs once on a new element, and on a changed value', () => {
      const { update } = stored(object({ lines: list(line) }), { lines: [{ qty: 1, price: 500 }] })
      update(({ lines }) => ({ lines: [{ qty: 2, price: 7 }, ...lines] }))
      expect(update(({ lines }) => ({ lines: [lines[0], { qty: 1, price: 6 }] })).lines).toEqual([
        { qty: 2, price: 700 },
        { qty: 1, price: 600 },
      ])
    })

    test('does not, in a tuple or a list of lists', () => {
      const { update } = stored(object({ range: s.tuple([cents, cents]), grid: list(list(cents)) }), {
        range: [100, 200],
        grid: [[100], [200, 300]],
      })
      expect(update(() => ({ range: [100, 3], grid: [[100], [200, 4, 300]] }))).toEqual({
        id: 'j',
        range: [100, 300],
        grid: [[100], [200, 400, 300]],
      })
    })

    test('does not, in a sorted list whose elements have ids', () => {
      const lines = pipe(list(object({ id: string, at: number, price: cents })), sortedBy('at'))
      const { update } = stored(object({ lines }), {
        lines: [
          { id: 'a', at: 1, price: 100, note: 'A' },
          { id: 'b', at: 2, price: 200, note: 'B' },
        ],
      })
      expect(
        update(({ lines: [a, b] }) => ({
          lines: [
            { ...a, at: 9 },
            { ...b, at: 5 },
            { id: 'c', at: 0, price: 3 },
          ],
        })).lines,
      ).toEqual([
        { id: 'c', at: 0, price: 300 },
        { id: 'b', at: 5, price: 200, note: 'B' },
        { id: 'a', at: 9, price: 100, note: 'A' },
      ])
    })

    test('is refused by the name of its field where nothing tells the elements apart', () => {
      const prices = pipe(list(cents), (all: number[]) => [...all].sort((a, b) => a - b))
      const { jars, storage, update } = stored(object({ note: string, prices }), { note: '', prices: [200, 300] })
      const [jar, before] = [jars.find('j'), dump(storage)]
      expect(() => update(() => ({ note: 'x', prices: [200, 300, 1] }))).toThrow(/prices/)
      expect(dump(storage)).toEqual(before)
      expect(jars.find('j')).toBe(jar)
      expect(update(() => ({ note: 'x' }))).toEqual({ id: 'j', note: 'x', prices: [200, 300] })
    })
  })

  describe('a derived field', () => {
    test('follows its inputs inside an element', () => {
      const line = pipe(object({ qty: number, grams: number, price: cents }), (it: any) => ({
        ...it,
        total: it.qty * it.grams,
      }))
      const first = { qty: 1, grams: 5, price: 100, total: 5 }
      const { update } = stored(object({ lines: list(line) }), {
        lines: [first, { qty: 1, grams: 7, price: 200, total: 7 }],
      })
      expect(update(({ lines }) => ({ lines: [lines[0], { ...lines[1], qty: 3 }] })).lines).toEqual([
        first,
        { qty: 3, grams: 7, price: 200, total: 21 },
      ])
    })

    test('follows a list at the top, beside a transform that must not repeat', () => {
      const schema = pipe(object({ tags: pipe(list(string), sorted), fee: cents }), (it: any) => ({
        ...it,
        first: it.tags[0],
      }))
      const { update } = stored(schema, { tags: ['fig', 'pear'], fee: 100, first: 'fig' })
      expect(update(({ tags }) => ({ tags: [...tags, 'apple'] }))).toEqual({
        id: 'j',
        tags: ['apple', 'fig', 'pear'],
        fee: 100,
        first: 'apple',
      })
    })
  })

  test('keys that the schema does not know stay with their own object or element', () => {
    const [a, b] = [
      { n: 1, lid: 'tin' },
      { n: 2, lid: 'cork' },
    ]
    const item = object({ n: number })
    const { update, onDisk } = stored(object({ box: item, items: list(item) }), { box: a, items: [a, b], year: 2020 })
    update(() => ({ box: { ...a, n: 5 }, items: [{ n: 0, typo: true }, b, a] }))
    expect(onDisk()).toEqual({ id: 'j', box: { n: 5, lid: 'tin' }, items: [{ n: 0 }, b, a], year: 2020 })
  })

  test('prepending to a long list checks each element a few times, however long it is', () => {
    const checksPerElement = (length: number) => {
      let checks = 0
      const items = Array.from({ length }, (_, n) => ({ n, done: n % 2 === 0 }))
      const { jars, update } = stored(
        object({ items: list(object({ n: s.custom(() => ++checks > 0), done: flag })) }),
        { items },
      )
      jars.find('j')
      checks = 0
      expect(update(() => ({ items: [{ n: -1 }, ...items] })).items).toEqual([{ n: -1, done: false }, ...items])
      return checks / length
    }
    expect(checksPerElement(1000)).toBeLessThan(checksPerElement(100) * 1.5)
  })

  describe('a leaf is never rebuilt', () => {
    const more = { codecs: [INKS, classCodec('Money', Money), classCodec('Secret', Secret)] }
    const anything = s.custom(() => true)
    // A default makes ArkType clone what it is given.
    const schema = object({
      note: string,
      done: flag,
      ink: anything,
      inks: list(object({ ink: anything, done: flag })),
    })

    test('a static record, when it is read and when another field changes', () => {
      const { jars, update, onDisk } = stored(schema, { note: '', ink: RED, inks: [{ ink: BLUE }] }, more)
      for (const jar of [jars.find('j'), update(() => ({ note: 'x' })), onDisk()]) {
        expect(jar.ink).toBe(RED)
        expect(jar.inks[0].ink).toBe(BLUE)
      }
    })

    test('a static record, when it is created, replaced or moved', () => {
      const jars = open(schema, memoryStorage(), more)
      const jar = jars.create({ note: '', ink: RED, inks: [{ ink: RED }] }).orThrow()
      expect(jar.ink).toBe(RED)
      const next = jars.update(jar, { ink: BLUE, inks: [{ ink: BLUE }, ...jar.inks] })
      expect(next.ink).toBe(BLUE)
      expect(next.inks[0].ink).toBe(BLUE)
      expect(next.inks[1].ink).toBe(RED)
    })

    test('an instance of a class, private fields included', () => {
      const { update, onDisk } = stored(
        schema,
        { note: '', ink: new Secret('plum'), inks: [{ ink: new Money(1) }] },
        more,
      )
      update(({ inks }) => ({ inks: [{ ink: new Money(2) }, ...inks] }))
      expect(onDisk().ink.toJSON()).toBe('plum')
      expect(onDisk().inks.map(({ ink }: any) => ink)).toStrictEqual([new Money(2), new Money(1)])
      update(() => ({ ink: new Secret('fig') }))
      expect(onDisk().ink.toJSON()).toBe('fig')
    })
  })

  describe('a union', () => {
    const mail = s.union([object({ kind: s.literal('draft') }), object({ kind: s.literal('sent'), sentAt: number })])

    test('lets a record move to another variant', () => {
      const { update, onDisk } = stored(mail, { kind: 'draft' })
      update(() => ({ kind: 'sent', sentAt: 1 }))
      expect(onDisk()).toEqual({ id: 'j', kind: 'sent', sentAt: 1 })
    })

    test('judges the fields by the variant that results', () => {
      const { update, onDisk } = stored(mail, { kind: 'draft' })
      expect(() => update(() => ({ sentAt: 1 }))).toThrow(UnknownPropertyError)
      expect(() => update(() => ({ kind: 'sent', sentAt: 1, typo: 1 }))).toThrow(/typo/)
      expect(() => update(() => ({ kind: 'sent', sentAt: 'noon' }))).toThrow(ValidationError)
      expect(onDisk()).toEqual({ id: 'j', kind: 'draft' })
    })
  })
})

describe.each(
  Object.entries<any>({
    zod: { ...libraries.zod, set: z.set, map: z.map },
    valibot: { ...libraries.valibot, set: v.set, map: v.map },
  }),
)('Sets and Maps in %s', (_, { string, number, flag, object, pipe, set, map, custom }) => {
  test('a Set that the schema sorts loses no member', () => {
    const tags = pipe(set(string), (all: Set<string>) => new Set(sorted(all)))
    const { update } = stored(object({ tags }), { tags: new Set(['pear', 'fig']) })
    expect([...update(() => ({ tags: new Set(['pear', 'fig', 'apple']) })).tags]).toEqual(['apple', 'fig', 'pear'])
  })

  test('a Map that the schema sorts keeps each value under its key, transformed once', () => {
    const entry = object({ price: pipe(number, toCents), done: flag })
    const prices = pipe(
      map(string, entry),
      (all: Map<string, unknown>) => new Map(sorted(all.keys()).map((key) => [key, all.get(key)])),
    )
    const { update } = stored(object({ prices }), {
      prices: new Map<string, object>([
        ['pear', { price: 100, done: true, lid: 'tin' }],
        ['fig', { price: 200 }],
      ]),
    })
    expect(
      Object.fromEntries(update((jar) => ({ prices: new Map([...jar.prices, ['apple', { price: 3 }]]) })).prices),
    ).toEqual({
      apple: { price: 300, done: false },
      fig: { price: 200, done: false },
      pear: { price: 100, done: true, lid: 'tin' },
    })
  })

  test('a large Map is read with its defaults', () => {
    const entries = (more: object) => Array.from({ length: 2000 }, (_, n) => [`k${n}`, { n, ...more }] as const)
    const { jars } = stored(object({ all: map(string, object({ n: number, done: flag })) }), {
      all: new Map(entries({})),
    })
    expect([...jars.find('j').all]).toEqual(entries({ done: false }))
  })

  test('static records stay themselves as members, keys and values', () => {
    const ink = custom(() => true)
    const { update } = stored(
      object({ inks: set(ink), mixes: map(ink, object({ ink, done: flag })) }),
      { inks: new Set([RED]), mixes: new Map([[RED, { ink: BLUE }]]) },
      { codecs: [INKS] },
    )
    const jar = update(({ inks }) => ({ inks: new Set([BLUE, ...inks]) }))
    expect([jar.inks.has(RED), jar.inks.has(BLUE)]).toEqual([true, true])
    expect(jar.mixes.get(RED)?.ink).toBe(BLUE)
  })
})

describe.each(
  Object.entries({
    zod: z.object({ id: z.uuid().default(() => crypto.randomUUID()), n: z.number() }),
    valibot: v.strictObject({ id: v.optional(v.pipe(v.string(), v.uuid()), () => crypto.randomUUID()), n: v.number() }),
    arktype: type({ id: type('string.uuid').default(() => crypto.randomUUID()), n: 'number' }),
  }),
)('a default for the id in %s', (_, schema) => {
  const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/

  test('supplies the id, however the record is created', () => {
    const storage = memoryStorage()
    const jars = open(schema, storage)
    const made = [
      jars.create({ n: 1 }).orThrow(),
      ...jars.createMany([{ n: 2 }, { n: 3 }]),
      jars.findOrCreateBy({ n: 4 }),
    ]
    expect(made).toEqual([1, 2, 3, 4].map((n) => ({ id: expect.stringMatching(UUID), n })))
    expect(made.map(({ id }) => open(schema, reopen(storage)).find(id))).toEqual(made)
    expect(jars.update(made[0], { n: 9 }).id).toBe(made[0].id)
  })

  test('gives way to an id that is given, which is still checked', () => {
    const jars = open(schema)
    const [first, second] = [crypto.randomUUID(), crypto.randomUUID()]
    expect(jars.create({ n: 1 }).orThrow(first).id).toBe(first)
    expect(jars.create({ id: second, n: 2 }).orThrow().id).toBe(second)
    expect(caught(() => jars.create({ n: 3 }).orThrow('plum')).errors).toMatchObject([{ path: ['id'] }])
  })
})

test('a default for the id that is taken overwrites nothing', () => {
  const jars = open(z.object({ id: z.string().default('only'), n: z.number() }))
  expect(jars.create({ n: 1 })()).toEqual({ id: 'only', n: 1 })
  expect(caught(jars.create({ n: 2 }).orThrow).errors).toMatchObject([{ code: 'id_taken' }])
  expect(jars.all()).toEqual([{ id: 'only', n: 1 }])
})

describe.each(
  Object.entries({
    zod: z
      .strictObject({ start: z.number(), end: z.number() })
      .refine(({ start, end }) => start <= end, 'Ends too soon'),
    valibot: v.pipe(
      v.strictObject({ start: v.number(), end: v.number() }),
      v.check(({ start, end }) => start <= end, 'Ends too soon'),
    ),
    arktype: type({ start: 'number', end: 'number', '+': 'reject' }).narrow(
      ({ start, end }, context) => start <= end || context.reject({ message: 'Ends too soon' }),
    ),
  }),
)('a check of the whole record, with no room for an id, in %s', (_, schema) => {
  const errors = [{ path: [], code: 'invalid', message: 'Ends too soon' }]

  test('gives its own message from the first create on', () => {
    const jars = open(schema)
    expect(caught(jars.create({ start: 2, end: 1 }).orThrow).errors).toEqual(errors)
    const jar = jars.create({ start: 1, end: 2 }).orThrow()
    expect(caught(() => jars.update(jar, { end: 0 })).errors).toEqual(errors)
  })

  test('gives its own message for the first record that is read', () => {
    const onError = vi.fn()
    expect(stored(schema, { start: 2, end: 1 }, { onError }).jars.all()).toEqual([])
    expect(onError.mock.calls[0]?.[0].message).toMatch(/Ends too soon/)
  })
})

describe('what the schema has marked read-only is frozen like any other value', () => {
  const date = z.date()
  test.each<[string, z.ZodType, () => unknown, (value: any) => unknown]>([
    ['a Date', date, () => new Date(1), (value) => value.setTime(9)],
    ['a Map', z.map(z.string(), date), () => new Map([['a', new Date(1)]]), (value) => value.clear()],
    [
      'a Date in a Map',
      z.map(z.string(), date),
      () => new Map([['a', new Date(1)]]),
      (value) => value.get('a').setTime(9),
    ],
    ['a Set', z.set(z.number()), () => new Set([1]), (value) => value.add(2)],
    ['a Date in an object', z.object({ on: date }), () => ({ on: new Date(1) }), (value) => value.on.setTime(9)],
    ['a list in an object', z.object({ all: z.array(z.number()) }), () => ({ all: [1] }), (value) => value.all.push(2)],
    ['a Date in a list', z.array(date.readonly()), () => [new Date(1)], (value) => value[0].setTime(9)],
    ['a value that is passed through', z.any(), () => ({ all: [1] }), (value) => value.all.push(2)],
  ])('%s', (_, inner, make, mutate) => {
    const schema = z.object({ n: z.number(), value: inner.readonly() }).readonly()
    const { jars, update } = stored(schema, { n: 1, value: make() })
    const given = make()
    for (const jar of [jars.find('j'), update(() => ({ n: 2 })), jars.create({ n: 3, value: given }).orThrow()]) {
      expect(() => mutate(jar.value)).toThrow(TypeError)
      expect(jar.value).toEqual(make())
    }
    expect(Object.isFrozen(given)).toBe(false)
  })
})

test('an instance that the schema freezes is frozen deeply all the same', () => {
  class Route {
    stops = [new Date(0)]
  }
  const schema = z.object({ route: z.instanceof(Route).readonly() })
  const routes = new LocalRecord('routes', { storage: memoryStorage(), schema, codecs: [classCodec('Route', Route)] })
  const { route } = routes.create({ route: new Route() }).orThrow()
  expect(() => route.stops[0]!.setTime(1)).toThrow(/frozen/)
})

describe('what an update or a create must not guess', () => {
  const open = (schema: any, storage = memoryStorage(), more = {}) =>
    new LocalRecord<any>('c', { storage, schema, ...more })

  test('a key that the schema takes out because of the change goes', () => {
    const counted = open(z.object({ text: z.string() }).transform((note) => ({ ...note, words: { [note.text]: 1 } })))
    expect(counted.update(counted.create({ text: 'a' }).orThrow(), { text: 'b' }).words).toEqual({ b: 1 })
    const pay = z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('card'), no: z.string() }),
      z.object({ kind: z.literal('cash') }),
    ])
    const bills = open(z.object({ pay }))
    const bill = bills.create({ pay: { kind: 'card', no: '1' } }).orThrow()
    expect(bills.update(bill, { pay: { kind: 'cash', no: '' } }).pay).toEqual({ kind: 'cash' })
  })

  test.each([
    z
      .object({ id: z.string().optional(), parentId: z.string().optional() })
      .refine(({ id, parentId }) => id !== parentId, { path: ['parentId'] }),
    z.preprocess((row: any) => ({ ...row, slug: row.id.toLowerCase() }), z.object({ slug: z.string() })),
    z.object({ id: z.string().catch('unknown') }),
    z.object({ id: z.coerce.string() }),
  ])('a schema with no default for the id gets a random one: %#', (schema) => {
    expect(open(schema).create({}).orThrow().id).toHaveLength(21)
  })

  test('a constant default for the id is still one', () => {
    expect(open(z.object({ id: z.string().default('settings') })).create({})()).toEqual({ id: 'settings' })
  })

  test('a transform that changes an instance in place is stored, and stops no later update', () => {
    class Point {
      constructor(public x: number) {}
    }
    const round = (point: Point) => Object.assign(point, { x: Math.round(point.x) })
    const schema = z.object({ n: z.number(), at: z.instanceof(Point).transform(round) })
    const [storage, codecs] = [memoryStorage(), [classCodec('Point', Point)]]
    open(schema, storage, { codecs }).create({ n: 1, at: new Point(1.4) })('p')
    open(schema, storage, { codecs }).update({ id: 'p' }, { n: 2 })
    expect(open(undefined, storage, { codecs }).find('p')).toStrictEqual({ id: 'p', n: 2, at: new Point(1) })
  })

  test('a value that is given is stored, although catch() already showed it', () => {
    const storage = memoryStorage()
    open(undefined, storage).create({ n: 'junk' })('a')
    open(z.object({ n: z.number().catch(0) }), storage).update({ id: 'a' }, { n: 0 })
    expect(open(undefined, storage).find('a')?.n).toBe(0)
  })

  test('memory and storage agree on the order of keys', () => {
    const storage = memoryStorage()
    const c = open(undefined, storage)
    const next = c.update(c.create({ m: { x: 1, y: 2 }, n: 1 }).orThrow('a'), { m: { y: 2, x: 1 }, n: 2 })
    expect(JSON.stringify(new LocalRecord('c', { storage }).find('a'))).toBe(JSON.stringify(next))
  })

  test('bad input on the way to another variant is an issue, not an unknown field', () => {
    const sent = z.object({ kind: z.literal('sent'), to: z.email(), copies: z.coerce.string() })
    const mails = open(z.discriminatedUnion('kind', [z.object({ kind: z.literal('draft') }), sent]))
    const save = mails.edit(mails.create({ kind: 'draft' }).orThrow(), { kind: 'sent', to: 'x', copies: '1' })
    expect([save(), save.errors.map(({ path }) => path)]).toEqual([false, [['to']]])
  })
})

test("another variant's field can be cleared, whether or not the record has it", () => {
  const variants = [
    z.object({ kind: z.literal('expense') }),
    z.object({ kind: z.literal('transfer'), to: z.string() }),
  ] as const
  const entries = new LocalRecord<any>('entries', {
    storage: memoryStorage(),
    schema: z.discriminatedUnion('kind', variants),
  })
  entries.createMany([{ kind: 'expense' }, { kind: 'transfer', to: 'savings' }])
  expect(
    entries
      .query()
      .updateAll({ kind: 'expense', to: undefined })
      .map(({ to }) => to),
  ).toEqual([undefined, undefined])
})

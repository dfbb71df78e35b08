import { Temporal } from '@js-temporal/polyfill'
import { type } from 'arktype'
import dayjs from 'dayjs'
import { Decimal } from 'decimal.js'
import { DateTime } from 'luxon'
import { describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { z } from 'zod'
import {
  ArgumentError,
  between,
  codec,
  type CollectionOptions,
  exportData,
  gt,
  gte,
  importData,
  LocalRecord,
  lt,
  lte,
  memoryStorage,
  oneOf,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { caught, dump, ids, reopen } from '../testing/storages.js'
import { Browser } from '../testing/tabs.js'
import { yjsStorage } from '../entries/yjs.js'

interface Library {
  readonly name: string
  readonly type: any
  readonly matches: (value: unknown) => boolean
  readonly encode: (value: any) => string
  readonly decode: (text: string) => any
  readonly compare: (a: any, b: any) => number
  /** Three encodings in rising order, which is not their order as text. */
  readonly texts: readonly [string, string, string]
  /** A call that needs the library's own state, and what it gives for the first of `texts`. */
  readonly use: readonly [(value: any) => unknown, unknown]
}

const DAY: Library = {
  name: 'Temporal',
  type: Temporal.PlainDate,
  matches: (value) => value instanceof Temporal.PlainDate,
  encode: (value) => value.toString(),
  decode: (text) => Temporal.PlainDate.from(text),
  compare: (a, b) => Temporal.PlainDate.compare(a, b),
  texts: ['2024-02-28', '2025-01-01', '+010000-01-01'],
  use: [(value) => value.add({ days: 1 }).day, 29],
}
const LIBRARIES: Library[] = [
  DAY,
  {
    name: 'decimal.js',
    type: Decimal,
    matches: (value) => Decimal.isDecimal(value),
    encode: (value) => value.toString(),
    decode: (text) => new Decimal(text),
    compare: (a, b) => a.comparedTo(b),
    texts: ['9.1', '10.000000000000000001', '10.000000000000000002'],
    use: [(value) => value.plus('0.2').toString(), '9.3'],
  },
  {
    name: 'Luxon',
    type: DateTime,
    matches: (value) => DateTime.isDateTime(value),
    encode: (value) => value.toISO(),
    decode: (text) => DateTime.fromISO(text, { setZone: true }),
    compare: (a, b) => a.toMillis() - b.toMillis(),
    texts: ['2024-02-28T12:00:00.000+09:00', '2024-02-28T08:00:00.000Z', '2024-02-28T07:00:00.000-05:00'],
    // Luxon caches both on the value.
    use: [(value) => [value.weekNumber, value.setLocale('en').monthLong], [9, 'February']],
  },
  {
    name: 'Day.js',
    type: dayjs,
    matches: (value) => dayjs.isDayjs(value),
    encode: (value) => value.toISOString(),
    decode: (text) => dayjs(new Date(text)),
    compare: (a, b) => a.diff(b),
    texts: ['2024-02-28T12:00:00.000Z', '2025-01-01T00:00:00.000Z', '+010000-01-01T00:00:00.000Z'],
    use: [(value) => value.add(1, 'hour').toISOString(), '2024-02-28T13:00:00.000Z'],
  },
]

function opener({ matches, encode, decode, compare }: Library, overrides = {}) {
  const codecs = [codec<any>('Value', { matches, encode, decode, compare, ...overrides })]
  return (options: CollectionOptions<any> = {}) =>
    new LocalRecord<any>('bills', { storage: memoryStorage(), codecs, ...options })
}

/** The frozen objects among a value and all that its own fields lead to. */
function frozenIn(value: unknown, seen = new Set<unknown>()): unknown[] {
  if (Object(value) !== value || seen.has(value)) return []
  seen.add(value)
  const inner = Object.values(value as object).flatMap((item) => frozenIn(item, seen))
  return Object.isExtensible(value) ? inner : [value, ...inner]
}

describe.each(LIBRARIES)('a codec for $name', (library) => {
  const { matches, encode, decode, texts, use } = library
  const open = opener(library)
  const [low, middle, high] = texts.map((text) => () => decode(text)) as [() => any, () => any, () => any]

  function expectLow(value: unknown): void {
    expect([matches(value), encode(value), use[0](value), frozenIn(value)]).toEqual([true, texts[0], use[1], []])
  }

  function filled(options?: CollectionOptions<any>) {
    const bills = open(options)
    bills.createMany([high(), null, low(), middle()].map((due, id) => ({ id, due })))
    return bills
  }

  test('gives working values at any depth and after a reload, and freezes nothing of theirs', () => {
    const storage = memoryStorage()
    const due = low()
    const saved = open({ storage })
      .create({ due, deep: { list: [due] }, map: new Map([['k', due]]) })
      .orThrow('a')
    for (const record of [saved, open({ storage: reopen(storage) }).get('a')]) {
      for (const value of [due, record.due, record.deep.list[0], record.map.get('k')]) expectLow(value)
      expect(Object.isFrozen(record.deep.list)).toBe(true)
    }
  })

  test.each([
    ['Zod', z.object({ due: z.custom(matches), note: z.string().trim().default('') })],
    ['ArkType', type({ due: type.instanceOf(library.type), note: 'string = ""' })],
    ['ArkType with a morph', type({ due: type.instanceOf(library.type), 'note?': 'string.trim' })],
  ])('passes a schema in %s', (_, schema: any) => {
    const storage = memoryStorage()
    const bills = open({ storage, schema })
    const due = low()
    bills.create({ due: high() }).orThrow('a')
    bills.update({ id: 'a' }, { due })
    expectLow(bills.update({ id: 'a' }, { note: 'Gas' }).due)
    expectLow(open({ storage: reopen(storage), schema }).get('a').due)
    expectLow(due)
    expect(bills.create({ due: texts[0] })()).toBe(false)
  })

  test('works in a seed', () => {
    const storage = memoryStorage()
    const seed = staticTable('usual', { rent: { due: low(), note: '' } })
    const bills = open({ storage, seed })
    expect(ids(bills.where({ due: low() }))).toEqual(['rent'])
    bills.update({ id: 'rent' }, { note: 'Paid' })
    const record = open({ storage: reopen(storage), seed }).get('rent')
    expect(record.note).toBe('Paid')
    for (const { due } of [record, seed.get('rent')]) expectLow(due)
  })

  test('works in defaults', () => {
    const due = low()
    const bills = open({ defaults: { due } })
    expectLow(bills.create({}).orThrow().due)
    expect(bills.count({ due: low() })).toBe(1)
    expectLow(due)
  })

  test('survives export and import', () => {
    const bills = open()
    importData([bills], exportData([filled()]))
    expectLow(bills.get(2).due)
    expect(bills.all().map(({ due }) => due && encode(due))).toEqual([texts[2], null, texts[0], texts[1]])
  })

  test('reaches another tab and another device', () => {
    const browser = new Browser()
    const [here, there] = [browser.open(), browser.open()]
    filled({ storage: here.storage })
    browser.settle()
    expectLow(open({ storage: there.storage }).get(2).due)
    const [mine, theirs] = [new Y.Doc(), new Y.Doc()]
    filled({ storage: yjsStorage(mine) })
    Y.applyUpdate(theirs, Y.encodeStateAsUpdate(mine))
    const bills = open({ storage: yjsStorage(theirs) })
    expectLow(bills.get(2).due)
    expect(ids(bills.query().order('due'))).toEqual([2, 3, 0, 1])
  })

  test('values are equal when their encodings are, however they have been used', () => {
    const bills = filled({ unique: ['due'] })
    use[0](bills.get(2).due)
    for (const due of [low(), [low()], oneOf([low()])]) expect(ids(bills.where({ due }))).toEqual([2])
    expect(bills.where({ due: texts[0] })).toEqual([])
    const save = bills.create({ due: low() })
    expect([save(), save.errors.map(({ code }) => code)]).toEqual([false, ['duplicate', 'not_unique']])
  })

  test('an equal value is no change, and shares a group', () => {
    const bills = filled()
    const before = bills.get(2)
    expect(bills.update(before, { due: low() })).toBe(before)
    expect(bills.upsert({ id: 2, due: low() })).toBe(before)
    bills.upsert({ id: 4, due: low() })
    expect([...bills.query().groupBy('due').values()].map(ids)).toEqual([[0], [1], [2, 4], [3]])
  })

  test('compare serves order, ranges, min and max', () => {
    const all = filled().query()
    expect(ids(all.order('due'))).toEqual([2, 3, 0, 1])
    expect(ids(all.order({ due: 'desc' }).limit(2))).toEqual([0, 3])
    const ranges = [gt(middle()), gte(middle()), lt(middle()), lte(middle()), between(middle(), high())]
    expect(ranges.map((due) => ids(all.where({ due })))).toEqual([[0], [0, 3], [2], [2, 3], [0, 3]])
    expect([all.min('due'), all.max('due')].map(encode)).toEqual([texts[0], texts[2]])
  })

  test('a live query follows such values, and is told apart by them', () => {
    const bills = filled()
    const from = (due: any) => bills.query().where({ due: gte(due) })
    const listener = vi.fn()
    from(middle()).order('due').subscribe(listener)
    bills.update({ id: 1 }, { due: middle() })
    expect(listener.mock.calls.map(([records]) => ids(records))).toEqual([[1, 3, 0]])
    const live = from(middle()).live()
    expect(from(middle()).live(live)).toBe(live)
    expect(ids(from(high()).live(live).current())).toEqual([0])
  })
})

describe('a class with two codecs', () => {
  class Moment {
    readonly text: string
    constructor(text: string) {
      this.text = text
    }
  }
  const keeping = (length: number) => {
    const parts = {
      matches: (value: unknown) => value instanceof Moment,
      encode: ({ text }: Moment) => text.slice(0, length),
      decode: (text: string) => new Moment(text),
    }
    const codecs = [codec(`First ${length}`, parts)]
    return (options?: CollectionOptions<any>) =>
      new LocalRecord<any>('bills', { storage: memoryStorage(), codecs, ...options })
  }
  const [byDay, byMinute] = [keeping(10), keeping(16)]
  const [morning, evening] = [new Moment('2024-02-28T08:00'), new Moment('2024-02-28T20:00')]

  test('stores a change that only the second can tell', () => {
    const storage = memoryStorage()
    const bills = byMinute({ storage })
    bills.create({ due: morning })('a')
    bills.update({ id: 'a' }, { due: evening })
    expect(byMinute({ storage: reopen(storage) }).get('a').due.text).toBe(evening.text)
  })

  test("is compared by each collection's own", () => {
    const results = [byDay(), byMinute()].map((bills) => {
      bills.create({ due: morning })()
      return [bills.count({ due: morning }), bills.count({ due: evening }), bills.create({ due: evening }).isValid()]
    })
    expect(results).toEqual([
      [1, 1, false],
      [1, 0, true],
    ])
  })
})

test('a value that can change is copied on the way in, and stored when it comes back changed', () => {
  const matches = (value: unknown) => value instanceof URL
  const codecs = [codec<URL>('URL', { matches, encode: (url) => url.href, decode: (href) => new URL(href) })]
  const storage = memoryStorage()
  const links = new LocalRecord<any>('links', { storage, codecs })
  const given = new URL('https://example.test/a')
  const { url } = links.create({ url: given }).orThrow('a')
  given.pathname = '/mine'
  expect(url.pathname).toBe('/a')
  url.pathname = '/b'
  links.update({ id: 'a' }, { url })
  expect(new LocalRecord<any>('links', { storage: reopen(storage), codecs }).get('a').url.pathname).toBe('/b')
})

describe('mistakes', () => {
  const rows = () => DAY.texts.map((text, id) => ({ id, due: DAY.decode(text) }))
  const fail = () => {
    throw new RangeError('No such day')
  }

  test.each<[string, (query: any) => unknown]>([
    ['order', (query) => query.order('due').all()],
    ['order with a limit', (query) => query.order('due').first()],
    ['a range', (query) => query.where({ due: gt(rows()[0]!.due) }).all()],
    ['min', (query) => query.min('due')],
    ['max', (query) => query.max('due')],
  ])('%s with no compare is an error that names it', (_, act) => {
    const bills = opener(DAY, { compare: undefined })()
    bills.createMany(rows())
    const error = caught(() => act(bills.query()))
    expect(error).toBeInstanceOf(ArgumentError)
    expect(error.message).toMatch(/compare/)
  })

  test('a decode that throws on load hides the record, gives the cause, and loses nothing', () => {
    const storage = memoryStorage()
    opener(DAY)({ storage }).createMany([rows()[0], { id: 'plain' }])
    const [before, onError] = [dump(storage), vi.fn()]
    const bills = opener(DAY, { decode: fail })({ storage: reopen(storage), onError })
    expect([ids(bills.all()), ids(bills.damaged())]).toEqual([['plain'], ['0']])
    expect(onError.mock.calls).toMatchObject([
      [{ name: 'DamagedRecordError', message: expect.stringContaining('No such day') }],
    ])
    expect(dump(storage)).toEqual(before)
  })

  test.each(['encode', 'decode'])('when %s throws on a write, it gives the cause and stores nothing', (part) => {
    const storage = memoryStorage()
    const bills = opener(DAY, { [part]: fail })({ storage })
    bills.create({ due: null })(0)
    const before = dump(storage)
    expect(() => bills.create(rows()[1]!).orThrow()).toThrow(/No such day/)
    expect(() => bills.upsertMany(rows())).toThrow(/No such day/)
    expect([dump(storage), bills.all()]).toEqual([before, [{ id: 0, due: null }]])
  })

  test.each(['matches', 'encode', 'decode', 'compare'])('%s must be a function', (part) => {
    const error = caught(() => opener(DAY, { [part]: 'text' }))
    expect(error).toBeInstanceOf(ArgumentError)
    expect(error.message).toContain(part)
  })

  test('a codec needs a name and its functions', () => {
    expect(() => codec(DAY as any, undefined as any)).toThrow(ArgumentError)
    expect(() => codec('Day', undefined as any)).toThrow(ArgumentError)
  })

  test.each<[string, unknown, RegExp[]]>([
    ['an unknown class', new Decimal(1), [/classCodec/, /\bcodec\b/]],
    ['a Blob', new Blob(['a']), [/bytes/]],
    ['a File', new File(['a'], 'a.txt'), [/bytes/]],
  ])('the error for %s says what to do', (_, value, advice) => {
    const { message } = caught(() => opener(DAY)().create({ value }).orThrow())
    for (const pattern of advice) expect(message).toMatch(pattern)
  })
})

import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { ArgumentError, classCodec, type CollectionOptions, LocalRecord, memoryStorage } from '../index.js'
import { staticRecords, staticTable } from '../static/index.js'
import { dump, reopen } from '../testing/storages.js'

function roundTrip(value: unknown, options: CollectionOptions<any> = {}) {
  const storage = memoryStorage()
  new LocalRecord<any>('box', { storage, ...options }).create({ value }).orThrow('v')
  return new LocalRecord<any>('box', { storage: reopen(storage), ...options }).find('v')!.value
}

const nest = (levels: number, wrap: (inner: unknown) => unknown): unknown =>
  levels ? wrap(nest(levels - 1, wrap)) : undefined

test('random values come back equal and of the same type', () => {
  const key = fc.oneof(
    fc.string(),
    fc.constantFrom('$', '$$', '$Date', '$:x', '$undefined', '__proto__', 'constructor', 'toJSON', 'id', ''),
  )
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, undefined, true, NaN, -0, Infinity, -Infinity, '\uD800', '2026-01-01T00:00:00.000Z'),
      fc.double(),
      fc.string({ unit: 'binary' }),
      fc.bigInt(),
      fc.date({ noInvalidDate: true }),
      fc.uint8Array(),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.array(tie('value'), { maxLength: 3 }).map((items) => new Set(items)),
      fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 3 }).map((pairs) => new Map(pairs)),
      fc.array(fc.tuple(key, tie('value')), { maxLength: 3 }).map(Object.fromEntries),
    ),
  }))
  fc.assert(
    fc.property(value, (given) => isDeepStrictEqual(roundTrip(given), given)),
    { seed: 5, numRuns: 1500 },
  )
  expect(roundTrip(new Date(NaN)).getTime()).toBeNaN()
})

test('plain data stays plain JSON', () => {
  const storage = memoryStorage()
  new LocalRecord('box', { storage }).create({ text: '<b>é</b>', list: [1, null] })('v')
  expect(JSON.parse(dump(storage)['lr:box:v']!)).toEqual([
    1,
    0,
    expect.any(String),
    { text: '<b>é</b>', list: [1, null] },
  ])
})

test('no key reaches a prototype, at the top either', () => {
  const storage = memoryStorage()
  const box = new LocalRecord<any>('box', { storage })
  box.create(JSON.parse('{"__proto__":{"admin":true},"constructor":1}'))('v')
  box.update({ id: 'v' }, JSON.parse('{"__proto__":{"admin":2},"constructor":2}'))
  box.create({})('empty')
  const record = new LocalRecord<any>('box', { storage: reopen(storage) }).find('v')!
  expect(JSON.stringify(record)).toBe('{"id":"v","__proto__":{"admin":2},"constructor":2}')
  expect(record.admin).toBeUndefined()
  expect(box.query().pluck('constructor')).toEqual([2, undefined])
  expect(() => box.update({ id: 'empty' }, { toString: 1 })).toThrow(/has no "toString"/)
})

test('Dates, Maps and Sets in a record refuse change', () => {
  const { date, map, set } = roundTrip({ date: new Date(0), map: new Map([['k', {}]]), set: new Set() })
  for (const change of [() => date.setDate(2), () => map.clear(), () => set.add(1), () => (map.get('k').x = 1)])
    expect(change).toThrow(TypeError)
})

test.each([
  [{ list: [0, () => 1] }, /value\.list\.1: it is a function/],
  [new Map([['k', Symbol('s')]]), /value\.0: it is a symbol/],
  [{ [Symbol('s')]: 1 }, /symbol key/],
  [new URL('https://example.com'), /value: it is a URL.*classCodec/],
  [new (class Stack extends Array {})(), /it is a Stack/],
  [new Float32Array(1), /Float32Array/],
  [((loop: any) => (loop.self = { loop }))({}), /value\.loop\.self: it is a cycle/],
])('refuses what cannot come back, with its path: %#', (value, message) => {
  expect(() => roundTrip(value)).toThrow(message)
  expect(() => roundTrip(value)).toThrow(ArgumentError)
})

test.each([(inner: unknown) => [inner], (inner: unknown) => ({ inner }), (inner: unknown) => new Map([[1, inner]])])(
  'nests 100 levels and no more: %#',
  (wrap) => {
    expect(roundTrip(nest(100, wrap))).toEqual(nest(100, wrap))
    const box = new LocalRecord('box', { storage: memoryStorage() })
    expect([1, 2].map(() => !!box.create({ value: nest(100, wrap) })())).toEqual([true, false])
    expect(() => roundTrip(nest(101, wrap))).toThrow(/value.*beyond 100 levels. Flatten it/)
  },
)

test('an object that is held many times is neither a cycle nor deep', () => {
  const value = Array(200).fill({ n: 1 })
  expect(roundTrip(value)).toEqual(value)
})

describe('classes', () => {
  class Price {
    #pence: bigint
    constructor(pence: bigint) {
      this.#pence = pence
    }
    get pence() {
      return this.#pence
    }
    toJSON() {
      return { pence: this.#pence }
    }
    static fromJSON({ pence }: { pence: bigint }) {
      return new this(pence)
    }
    toString() {
      return `${this.#pence}p`
    }
  }
  class Line {
    constructor(
      readonly price: Price,
      readonly on: Date,
    ) {}
    label() {
      return `${this.price.toString()} in ${this.on.getUTCFullYear()}`
    }
  }
  const codecs = [classCodec('Price', Price), classCodec('Line', Line)]

  test('go through toJSON and fromJSON, or their own fields, at any depth', () => {
    const [line] = roundTrip(new Map([['k', [new Line(new Price(5n), new Date(0))]]]), { codecs }).get('k')
    expect(line).toBeInstanceOf(Line)
    expect(line.label()).toBe('5p in 1970')
    expect(Object.isFrozen(line)).toBe(true)
  })

  test('are compared by content, private fields too', () => {
    const box = new LocalRecord<any>('box', { storage: memoryStorage(), codecs })
    box.createMany([
      { id: 1, price: new Price(1n) },
      { id: 2, price: new Price(2n) },
    ])
    expect(box.findBy({ price: new Price(2n) })?.id).toBe(2)
    expect(box.update({ id: 1 }, { price: new Price(3n) }).price.pence).toBe(3n)
  })

  test('a subclass, and hidden state with no toJSON, are refused', () => {
    class Offer extends Price {}
    class Secret {
      #code = 1
      code = () => this.#code
    }
    expect(() => roundTrip(new Offer(1n), { codecs })).toThrow(/is a Offer/)
    expect(() => roundTrip(new Secret(), { codecs: [classCodec('Secret', Secret)] })).toThrow(/toJSON/)
    expect(() => roundTrip(/x/, { codecs: [classCodec('RegExp', RegExp)] })).toThrow(/toJSON/)
    expect(() => roundTrip(1, { codecs: [...codecs, ...codecs] })).toThrow(/share a name/)
  })

  test('a model makes the records instances, with methods and getters that queries can use', () => {
    let today = 1
    class Loan {
      constructor(
        readonly due: number,
        readonly fee: Price,
      ) {}
      get isLate() {
        return today > this.due
      }
      describe() {
        return `Due on ${this.due}`
      }
    }
    const storage = memoryStorage()
    new LocalRecord('loans', { storage, model: Loan, codecs }).create(new Loan(2, new Price(1n)))('l')
    const loans = new LocalRecord('loans', { storage: reopen(storage), model: Loan, codecs })
    expect(loans.update({ id: 'l' }, { due: 3 }).describe()).toBe('Due on 3')
    expect(loans.find('l')).toBeInstanceOf(Loan)
    expect(loans.count({ isLate: true })).toBe(0)
    today = 4
    expect(loans.count({ isLate: true })).toBe(1)
  })
})

describe('static records in stored records', () => {
  const COLOURS = staticTable('colours', { red: { hex: 'f00' }, blue: { hex: '00f' } })
  const RIVALS = staticRecords<any>('Rival')
  const cat = RIVALS.define('cat', () => ({ rival: dog }))
  const dog: any = RIVALS.define('dog', () => ({ rival: cat }))
  RIVALS.lock()

  test('are stored as their ids, and come back as the same objects', () => {
    const storage = memoryStorage()
    const options = { codecs: [COLOURS, RIVALS] }
    new LocalRecord<any>('pets', { storage, ...options }).createMany([
      { id: 1, colour: COLOURS.get('red'), kind: cat },
      { id: 2, colour: COLOURS.get('red'), kind: dog },
    ])
    const pets = new LocalRecord<any>('pets', { storage: reopen(storage), ...options })
    expect(pets.find(1)?.colour).toBe(COLOURS.get('red'))
    expect(pets.findBy({ kind: dog })?.id).toBe(2)
    expect(pets.update({ id: 1 }, { kind: dog }).kind).toBe(dog)
    expect(storage.getItem('lr:pets:2')).toContain('{"colour":{"$:colours":"red"},"kind":{"$:Rival":"dog"}}')
  })

  test('with no codec, a row is copied as plain data', () => {
    expect(roundTrip(COLOURS.get('red'))).toEqual({ id: 'red', hex: 'f00' })
  })
})

test('an instance is compared by what is stored of it, whatever its iterator or a lone toJSON shows', () => {
  class Tape {
    constructor(readonly name: string) {}
    *[Symbol.iterator]() {}
    toJSON() {
      return {}
    }
  }
  const box = new LocalRecord<any>('box', { storage: memoryStorage(), codecs: [classCodec('Tape', Tape)] })
  expect(box.update(box.create({ tape: new Tape('old') }).orThrow(), { tape: new Tape('new') }).tape.name).toBe('new')
  expect(box.create({ tape: new Tape('other') })()).toBeTruthy()
})

test('a model with private members is refused, as its records could not have them', () => {
  class Safe {
    #code = 1
    get code() {
      return this.#code
    }
  }
  expect(() => new LocalRecord('safes', { model: Safe })).toThrow(/no #private members/)
})

test('an instance that freezes itself is still frozen deeply', () => {
  class Route {
    constructor(readonly stops: string[]) {
      Object.freeze(this)
    }
    toJSON() {
      return this.stops
    }
    static fromJSON(stops: string[]) {
      return new Route(stops)
    }
  }
  const stops = ['quay']
  const route = roundTrip(new Route(stops), { codecs: [classCodec('Route', Route)] })
  expect([Object.isFrozen(route.stops), Object.isFrozen(stops)]).toEqual([true, false])
})

test('what an instance froze inside itself is frozen deeply too', () => {
  class Timetable {
    readonly self = this
    readonly calls: readonly { at: Date }[]
    readonly byPier: ReadonlyMap<string, string[]>
    constructor(times: number[]) {
      this.calls = Object.freeze(times.map((time) => Object.freeze({ at: new Date(time) })))
      this.byPier = Object.freeze(new Map([['north', ['Hoy']]]))
    }
    toJSON() {
      return this.calls.map(({ at }) => at.getTime())
    }
    static fromJSON(times: number[]) {
      return new Timetable(times)
    }
  }
  const { calls, byPier } = roundTrip(new Timetable([5]), { codecs: [classCodec('Timetable', Timetable)] })
  expect(() => calls[0].at.setTime(6)).toThrow(/frozen/)
  expect(() => byPier.get('north').pop()).toThrow(TypeError)
})

test.each(['Set', 'Map', 'Date', 'Array', 'Uint8Array', 'RegExp', 'Object'])(
  "an app's own class named %s is no built-in",
  (name) => {
    const Own = {
      [name]: class {
        constructor(readonly reps: number) {}
      },
    }[name]!
    expect(() => roundTrip(new Own(5))).toThrow(`classCodec('${name}', ${name})`)
    expect(staticTable('plans', { a: { value: new Own(5) } }).get('a').value).toStrictEqual(new Own(5))

    const lifts = new LocalRecord('lifts', { storage: memoryStorage(), codecs: [classCodec(name, Own)] })
    lifts.createMany([{ value: new Own(5) }, { value: new Own(8) }])
    expect(lifts.where({ value: new Own(8) }).map(({ value }) => value)).toStrictEqual([new Own(8)])
  },
)

test("a Date made under a test runner's fake clock is a Date", () => {
  vi.useFakeTimers({ now: 5 })
  try {
    const date = roundTrip(new Date())
    expect(() => date.setTime(6)).toThrow(/frozen/)
    expect(date.getTime()).toBe(5)
  } finally {
    vi.useRealTimers()
  }
})

import { isDeepStrictEqual } from 'node:util'
import { type } from 'arktype'
import fc from 'fast-check'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { LocalRecord, memoryStorage } from '../index.js'
import { dump, reopen } from '../testing/storages.js'

type Line = {
  id?: string
  kind: 'item' | 'gift'
  to?: string
  name: string
  rank: number
  qty: number
  price: number
  done?: boolean
  total?: number
  /** Only a newer schema knows it. */
  note?: string
}

const CAP = 4
const sometimes = fc.constantFrom(false, false, true)

const traits = fc.record({
  hasIds: sometimes,
  hasDefault: fc.boolean(),
  isUnion: fc.boolean(),
  derives: fc.boolean(),
  /** The one transform that must not repeat. */
  makesCents: fc.boolean(),
  sorts: sometimes,
  filters: sometimes,
  caps: sometimes,
})
type Traits = typeof traits extends fc.Arbitrary<infer T> ? T : never

const rearranges = ({ sorts, filters, caps }: Traits) => sorts || filters || caps

function arrange(lines: Line[], { sorts, filters, caps }: Traits): Line[] {
  const kept = lines.filter(({ qty }) => !filters || qty > 0)
  if (sorts) kept.sort((a, b) => a.rank - b.rank)
  return caps ? kept.slice(-CAP) : kept
}

const withTotal = (line: Line): Line => ({ ...line, total: line.qty * line.rank })
const withSize = (order: { lines: Line[] }) => ({ ...order, size: order.lines.length })

const libraries: Record<string, any> = {
  zod: {
    string: z.string(),
    number: z.number(),
    flag: z.boolean().default(false),
    literal: z.literal,
    object: z.object,
    list: z.array,
    either: (a: any, b: any) => z.discriminatedUnion('kind', [a, b]),
    pipe: (schema: any, change: any) => schema.transform(change),
  },
  valibot: {
    string: v.string(),
    number: v.number(),
    flag: v.optional(v.boolean(), false),
    literal: v.literal,
    object: v.object,
    list: v.array,
    either: (a: any, b: any) => v.variant('kind', [a, b]),
    pipe: (schema: any, change: any) => v.pipe(schema, v.transform(change)),
  },
  arktype: {
    string: type('string'),
    number: type('number'),
    flag: 'boolean = false',
    literal: (value: string) => type.unit(value),
    object: (fields: object) => type.raw({ ...fields, '+': 'delete' }),
    list: (element: any) => element.array(),
    either: (a: any, b: any) => a.or(b),
    pipe: (schema: any, change: any) => schema.pipe((value: unknown) => change(value)),
  },
}

function schemaOf({ string, number, flag, literal, object, list, either, pipe }: any, has: Traits) {
  const fields = {
    ...(has.hasIds && { id: string }),
    ...(has.hasDefault && { done: flag }),
    name: string,
    rank: number,
    qty: number,
    price: has.makesCents ? pipe(number, (price: number) => price * 100) : number,
  }
  const item = object({ ...fields, kind: literal('item') })
  const line = has.isUnion ? either(item, object({ ...fields, kind: literal('gift'), to: string })) : item
  const lines = list(has.derives ? pipe(line, withTotal) : line)
  const order = object({
    title: string,
    lines: rearranges(has) ? pipe(lines, (all: Line[]) => arrange(all, has)) : lines,
  })
  return has.derives ? pipe(order, withSize) : order
}

const sketch = fc.record({
  rank: fc.nat(3),
  qty: fc.nat(3),
  price: fc.integer({ min: 1, max: 9 }),
  isGift: fc.boolean(),
  isDone: sometimes,
})
type Sketch = typeof sketch extends fc.Arbitrary<infer T> ? T : never

const edit = fc.record({
  verb: fc.constantFrom('append', 'prepend', 'twins', 'reverse', 'rotate', 'remove', 'qty', 'rank', 'price', 'retitle'),
  at: fc.nat(9),
  sketch,
})
type Edit = typeof edit extends fc.Arbitrary<infer T> ? T : never

/** What the schema asks of an order's lines, in plain code. Stored prices are 100 or more, and typed ones under 10. */
function modelOf(has: Traits) {
  let [names, ids] = [0, 0]
  const identified = (line: Line): Line => (has.hasIds ? { ...line, id: `id${ids++}` } : line)
  const twinsOf = (line: Line) => [line, identified({ ...line })]

  const lineOf = ({ rank, qty, price, isGift, isDone }: Sketch): Line =>
    identified({
      ...(has.isUnion && isGift ? { kind: 'gift', to: 'Ann' } : { kind: 'item' }),
      ...(has.hasDefault && isDone && { done: true }),
      name: `line ${names++}`,
      rank,
      qty,
      price,
    })

  function complete(line: Line): Line {
    const price = has.makesCents && line.price < 100 ? line.price * 100 : line.price
    return { ...(has.hasDefault && { done: false }), ...(has.derives ? withTotal(line) : line), price }
  }

  function apply(lines: Line[], { verb, at, sketch }: Edit): Line[] {
    const place = at % (lines.length || 1)
    if (verb === 'append') return [...lines, lineOf(sketch)]
    if (verb === 'prepend') return [lineOf(sketch), ...lines]
    if (verb === 'twins') return [...lines.slice(0, place), ...twinsOf(lineOf(sketch)), ...lines.slice(place)]
    if (verb === 'reverse') return [...lines].reverse()
    if (verb === 'rotate') return [...lines.slice(place), ...lines.slice(0, place)]
    if (verb === 'remove') return lines.filter((_, i) => i !== place)
    if (verb === 'retitle') return lines
    return lines.map((line, i) => (i === place ? { ...line, [verb]: sketch[verb] } : line))
  }

  return { lineOf, twinsOf, complete, apply }
}

const withoutNotes = (lines: Line[]) => lines.map(({ note: _note, ...line }) => line)

test.each(Object.keys(libraries))(
  'under random schemas in %s, no edit loses, doubles or mixes an element',
  (library) => {
    const schemas = new Map<string, unknown>()
    const outcomes: { has: Traits; isRefused: boolean }[] = []

    const start = fc.array(fc.tuple(sketch, sometimes), { maxLength: 4 })
    const age = fc.constantFrom('same', 'older', 'newer')
    const edits = fc.array(edit, { minLength: 3, maxLength: 8 })

    const property = fc.property(traits, age, start, edits, (has, age, start, edits) => {
      const key = JSON.stringify(has)
      if (!schemas.has(key)) schemas.set(key, schemaOf(libraries[library], has))
      const storage = memoryStorage()
      const open = (schema?: any) => new LocalRecord<any>('orders', { schema, storage: reopen(storage), onError() {} })
      const { lineOf, twinsOf, complete, apply } = modelOf(has)

      // Ids are always evidence, and a schema that can run twice needs none.
      const mayRefuse = has.makesCents && !has.hasIds
      // With no evidence the output is stored whole, which has no unknown keys.
      const mayDropNotes = rearranges(has) && !has.hasIds && !has.makesCents
      const expectOneOf = (actual: Line[], ...allowed: Line[][]) => {
        const all = mayDropNotes ? allowed.map(withoutNotes) : allowed
        const seen = mayDropNotes ? withoutNotes(actual) : actual
        expect(seen).toEqual(all.find((lines) => isDeepStrictEqual(lines, seen)) ?? all[0])
        expect(actual.filter(({ name, note }) => note !== undefined && note !== `On ${name}`)).toEqual([])
      }

      const expectStorage = (items: object) => expect(dump(storage)).toEqual(items)

      const typed = start.flatMap(([sketch, isTwin]) => (isTwin ? twinsOf(lineOf(sketch)) : [lineOf(sketch)]))
      let first = arrange(typed.map(complete), has)
      if (age === 'same') open(schemas.get(key)).create({ title: '', lines: typed }).orThrow('o')
      else {
        // Older lines lack the default and the derived field, and are unsorted. Newer ones have a field more.
        if (age === 'newer') first = first.map((line) => ({ ...line, note: `On ${line.name}` }))
        else
          first = (has.makesCents ? arrange(typed, { ...has, sorts: false }) : typed).map((line) => ({
            ...line,
            price: line.price * 100,
          }))
        open().create({ title: '', lines: first }).orThrow('o')
      }

      const orders = open(schemas.get(key))
      let order = orders.find('o')
      if (!order && mayRefuse && rearranges(has) && age === 'older') {
        outcomes.push({ has, isRefused: true })
        expectOneOf(open().find('o').lines, first)
        return
      }
      expect(orders.damaged()).toEqual([])
      const filled = first.map(complete)
      expectOneOf(order.lines, filled, arrange(filled, has))

      for (const step of edits) {
        const lines = apply(order.lines, step)
        const isChange = !isDeepStrictEqual(lines, order.lines)
        const title = step.verb === 'retitle' ? `${order.title}x` : order.title
        const before = dump(storage)
        let next = order
        let isStored = isChange
        try {
          next = orders.update(order, { title, lines })
        } catch (error) {
          if (!mayRefuse || !isChange || !/lines/.test(String(error))) throw error
          isStored = false
        }
        if (isChange) outcomes.push({ has, isRefused: !isStored })
        expect(orders.find('o')).toBe(next)
        if (next === order) expectStorage(before)
        const expected = isStored ? arrange(lines.map(complete), has) : order.lines
        expectOneOf(next.lines, expected)
        expect([next.title, next.size]).toEqual([title, has.derives && isStored ? expected.length : order.size])
        expect(open(schemas.get(key)).find('o')).toEqual(next)
        if (!isDeepStrictEqual(next.lines, order.lines)) expectOneOf(open().find('o').lines, expected)
        order = next
      }
    })

    fc.assert(property, { seed: 11, numRuns: 250 })

    const refusedShare = (all: typeof outcomes) => all.filter(({ isRefused }) => isRefused).length / all.length
    expect(refusedShare(outcomes)).toBeLessThan(0.3)
    expect(refusedShare(outcomes.filter(({ has }) => has.makesCents && !has.hasIds && !rearranges(has)))).toBeLessThan(
      0.2,
    )
  },
)

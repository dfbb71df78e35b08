import { act, fireEvent, render, screen } from '@testing-library/react'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type as ark, scope } from 'arktype'
import { type CollectionOptions, LocalRecord } from 'localrecord'
import * as v from 'valibot'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { Inspector } from './index.js'

// By selector, as asking for a role works out styles, which gets slower in jsdom with each inspector shown.
const all = (selector: string) => [...document.querySelectorAll(selector)]
const texts = (selector: string) => all(selector).map(({ textContent }) => textContent)
const press = (name: string) =>
  fireEvent.click(all('button').find((button) => (button.getAttribute('aria-label') ?? button.textContent) === name)!)
const input = (label: string, at = 0) => screen.getAllByLabelText<HTMLInputElement>(label)[at]!
const type = (label: string, value: string, at = 0) => fireEvent.change(input(label, at), { target: { value } })
const options = (label: string, at = 0) => [...input(label, at).querySelectorAll('option')]
const choices = (label: string) => options(label).map(({ text }) => text)
const chosen = (label: string, at = 0) => options(label, at).find(({ selected }) => selected)?.text
const choose = (label: string, wanted: string, at = 0) =>
  type(label, options(label, at).find(({ text }) => text === wanted)!.value, at)
const labels = () => texts('dialog label')
const columns = () => texts('th button')

const KEY = 'lr:things:7'
const stored = () => JSON.parse(localStorage.getItem(KEY)!)[3]

/** Writes as another tab would. This tab has not heard of it until the function that it gives is called. */
function store(fields: object): () => void {
  const newValue = JSON.stringify([1, 0, '#1', fields])
  localStorage.setItem(KEY, newValue)
  return () =>
    act(() => {
      dispatchEvent(new StorageEvent('storage', { key: KEY, newValue, storageArea: localStorage }))
      // Events are gathered before anyone is told.
      vi.advanceTimersByTime(1000)
    })
}

type Options = CollectionOptions<any>

function show(schema: Options['schema'], more: Options = {}) {
  const things = new LocalRecord<any>('things', { schema, onError() {}, ...more })
  render(<Inspector sources={[things]} />)
  return things
}

function create(schema: Options['schema'], more?: Options): void {
  show(schema, more)
  press('New record')
  type('id', '7')
}

function edit(schema: Options['schema'], fields: object) {
  store(fields)()
  const things = show(schema)
  press('Edit 7')
  return things
}

function mend(schema: Options['schema'], fields: object): void {
  store(fields)()
  show(schema)
  press('Mend 7')
}

function save() {
  press('Save')
  expect(texts('[role=alert]')).toEqual([])
  return stored()
}

beforeEach(() => void vi.useFakeTimers())
afterEach(() => {
  vi.useRealTimers()
  localStorage.clear()
})

const circle = z.object({ kind: z.literal('circle'), name: z.string(), radius: z.number() })
const square = z.object({ kind: z.literal('square'), name: z.string(), side: z.number() })
const shape = z.discriminatedUnion('kind', [circle, square])
const CIRCLE = { kind: 'circle', name: 'Sun', radius: 2 }

describe.each(
  Object.entries({
    "Zod's discriminatedUnion": shape,
    "Zod's union": z.union([circle, square]),
    "Zod's named variants": z.union([circle.meta({ id: 'shapes/circle' }), square.meta({ id: '100% ~square' })]),
    "Zod's intersection": z.object({ name: z.string() }).and(z.union([circle, square.omit({ name: true })])),
    "Valibot's variant": toStandardJsonSchema(
      v.variant('kind', [
        v.object({ kind: v.literal('circle'), name: v.string(), radius: v.number() }),
        v.object({ kind: v.literal('square'), name: v.string(), side: v.number() }),
      ]),
    ),
    "ArkType's or": ark({ kind: "'circle'", name: 'string', radius: 'number' }).or({
      kind: "'square'",
      name: 'string',
      side: 'number',
    }),
  }),
)('%s', (_, schema) => {
  test("a new record gets a choice of variant, and that variant's inputs", () => {
    create(schema)
    expect([choices('kind'), labels()]).toEqual([
      ['circle', 'square'],
      ['id', 'kind', 'name', 'radius'],
    ])
    type('name', 'Tile')
    type('radius', '1')
    choose('kind', 'square')
    expect(labels()).toEqual(['id', 'kind', 'name', 'side'])
    type('side', '3')
    expect(save()).toEqual({ kind: 'square', name: 'Tile', side: 3 })
  })

  test("a move drops the old variant's fields, and keeps what was typed and what the schema does not know", () => {
    edit(schema, { ...CIRCLE, later: 'kept' })
    type('name', 'Tile')
    choose('kind', 'square')
    type('side', '3')
    expect(save()).toEqual({ kind: 'square', name: 'Tile', side: 3, later: 'kept' })
  })

  test('a move keeps what another tab wrote, even before this one has heard of it', () => {
    edit(schema, CIRCLE)
    choose('kind', 'square')
    type('side', '3')
    store({ ...CIRCLE, name: 'Theirs', later: 'new' })
    expect(save()).toEqual({ kind: 'square', name: 'Theirs', side: 3, later: 'new' })
  })

  test('a record of no known variant is mended by choosing one', () => {
    mend(schema, { kind: 'blob', name: 'Old', radius: 2, later: 'kept' })
    expect(choices('kind')).toEqual(['blob (unknown)', 'circle', 'square'])
    choose('kind', 'square')
    type('side', '3')
    expect(save()).toEqual({ kind: 'square', name: 'Old', side: 3, later: 'kept' })
  })

  test("a damaged record gets its own variant's inputs", () => {
    mend(schema, { kind: 'square', name: 'Old', side: 'long' })
    press('Replace with a number: side')
    type('side', '3')
    expect(save()).toEqual({ kind: 'square', name: 'Old', side: 3 })
  })

  test('the table has the discriminator first, and a column for the fields of each variant', () => {
    store({ later: 1, side: 3, name: 'Tile', kind: 'square' })()
    show(schema)
    expect(columns()).toEqual(['id', 'kind', 'name', 'radius', 'side', 'later'])
  })
})

describe('discriminators', () => {
  test.each([
    [1, 2],
    [true, false],
    ['some', 0],
  ])('%s or %s', (first, second) => {
    const schema = z.discriminatedUnion('tag', [
      z.object({ tag: z.literal(first), a: z.string() }),
      z.object({ tag: z.literal(second), b: z.string() }),
    ])
    edit(schema, { tag: first, a: 'x' })
    choose('tag', String(second))
    expect(save()).toEqual({ tag: second, b: '' })
  })

  test('null', () => {
    const schema = z.discriminatedUnion('tag', [
      z.object({ tag: z.literal('set'), a: z.string() }),
      z.object({ tag: z.null(), b: z.string() }),
    ])
    edit(schema, { tag: 'set', a: 'x' })
    choose('tag', 'None')
    expect(save()).toEqual({ tag: null, b: '' })
  })

  test('several values for one variant', () => {
    const schema = z.discriminatedUnion('state', [
      z.object({ state: z.literal('done'), by: z.string() }),
      z.object({ state: z.enum(['new', 'open']), due: z.number() }),
    ])
    edit(schema, { state: 'done', by: 'Ann' })
    expect(choices('state')).toEqual(['done', 'new', 'open'])
    choose('state', 'open')
    type('due', '4')
    expect(chosen('state')).toBe('open')
    choose('state', 'new')
    expect(save()).toEqual({ state: 'new', due: 4 })
  })

  test.each(
    Object.entries({
      Zod: z.discriminatedUnion('pay', [
        z.object({ pay: z.literal('cash'), coins: z.number() }),
        z.discriminatedUnion('card', [
          z.object({ pay: z.literal('card'), card: z.literal('credit'), limit: z.number() }),
          z.object({ pay: z.literal('card'), card: z.literal('debit'), bank: z.string() }),
        ]),
      ]),
      Valibot: toStandardJsonSchema(
        v.variant('pay', [
          v.object({ pay: v.literal('cash'), coins: v.number() }),
          v.variant('card', [
            v.object({ pay: v.literal('card'), card: v.literal('credit'), limit: v.number() }),
            v.object({ pay: v.literal('card'), card: v.literal('debit'), bank: v.string() }),
          ]),
        ]),
      ),
    }),
  )('a union within a union asks twice: %s', (_, schema) => {
    edit(schema, { pay: 'cash', coins: 3 })
    choose('pay', 'card')
    expect(labels()).toEqual(['id', 'pay', 'card', 'limit'])
    choose('card', 'debit')
    type('bank', 'Mine')
    expect(save()).toEqual({ pay: 'card', card: 'debit', bank: 'Mine' })
  })

  test("a new record starts as the collection's default, and takes the defaults of the variant that it ends as", () => {
    const schema = z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('a'), size: z.number().default(1) }),
      z.object({ kind: z.literal('b'), size: z.number().default(2) }),
    ])
    create(schema, { defaults: { kind: 'b' } })
    expect([chosen('kind'), input('size').value]).toEqual(['b', '2'])
    choose('kind', 'a')
    expect(save()).toEqual({ kind: 'a', size: 1 })
  })
})

describe('moving', () => {
  test('there and back loses nothing', () => {
    edit(shape, CIRCLE)
    choose('kind', 'square')
    type('side', '3')
    choose('kind', 'circle')
    expect(input('radius').value).toBe('2')
    store({ ...CIRCLE, radius: 9 })()
    expect(input('radius').value).toBe('9')
    expect(save()).toEqual({ ...CIRCLE, radius: 9 })
  })

  test('an issue shows at the input of the new variant, and nothing is written', () => {
    edit(shape, CIRCLE)
    choose('kind', 'square')
    press('Save')
    expect([input('side').getAttribute('aria-invalid'), all('[role=alert]').length]).toEqual(['true', 1])
    expect(stored()).toEqual(CIRCLE)
  })

  test('is one step to undo', () => {
    edit(z.union([circle.strict(), square.strict()]), CIRCLE)
    choose('kind', 'square')
    type('side', '3')
    expect(save()).toEqual({ kind: 'square', name: 'Sun', side: 3 })
    press('Undo')
    expect(stored()).toEqual(CIRCLE)
  })

  test('the form follows a move by another tab, and an edit does not take it back', () => {
    edit(shape, CIRCLE)
    type('name', 'Mine')
    store({ kind: 'square', name: 'Sun', side: 3 })()
    expect([chosen('kind'), labels()]).toEqual(['square', ['id', 'kind', 'name', 'side']])
    expect(save()).toEqual({ kind: 'square', name: 'Mine', side: 3 })
  })

  test('what was typed into a variant that another tab has left stays on show, until it is removed', () => {
    edit(shape, CIRCLE)
    type('radius', '5')
    store({ kind: 'square', name: 'Sun', side: 3 })()
    expect(input('radius').value).toBe('5')
    press('Remove field: radius')
    expect(save()).toEqual({ kind: 'square', name: 'Sun', side: 3 })
  })

  test('a field that `update` left behind stays through an edit that is no move', () => {
    edit(shape, { ...CIRCLE, side: 3 })
    type('name', 'Moon')
    expect(save()).toEqual({ ...CIRCLE, name: 'Moon', side: 3 })
  })

  test('a field of the same name starts anew only where the new variant cannot hold its value', () => {
    const schema = z.discriminatedUnion('kind', [
      z.object({
        kind: z.literal('a'),
        value: z.string(),
        unit: z.enum(['m', 'ft']),
        box: z.object({ both: z.string(), old: z.string() }),
      }),
      z.object({
        kind: z.literal('b'),
        value: z.number(),
        unit: z.enum(['kg', 'lb']),
        box: z.object({ both: z.string(), fresh: z.boolean() }),
      }),
    ])
    edit(schema, { kind: 'a', value: 'x', unit: 'ft', box: { both: 'kept', old: 'gone', later: 1 } })
    choose('kind', 'b')
    type('value', '5')
    expect(save()).toEqual({ kind: 'b', value: 5, unit: 'kg', box: { both: 'kept', fresh: false, later: 1 } })
  })

  test.each([
    ['a number, where the others hold text', 5, 'five'],
    ['an object, where the others have other keys', { from: 'Ann' }, { to: 'Bo' }],
    ['a list of objects', [{ from: 'Ann' }], [{ to: 'Bo' }]],
  ])('a shared field that may hold anything keeps %s', (_, mine, theirs) => {
    const extra = { extra: z.unknown() }
    const others = { kind: 'square', name: 'Tile', side: 1, extra: theirs }
    localStorage.setItem('lr:things:8', JSON.stringify([1, 0, '#2', others]))
    edit(z.discriminatedUnion('kind', [circle.extend(extra), square.extend(extra)]), { ...CIRCLE, extra: mine })
    choose('kind', 'square')
    type('side', '3')
    expect(save()).toEqual({ kind: 'square', name: 'Sun', side: 3, extra: mine })
  })

  test('a reference has a picker in its own variant alone', () => {
    const people = new LocalRecord<any>('people')
    people.createMany([{ id: 'ann', name: 'Ann' }])
    create(z.discriminatedUnion('kind', [circle, square.extend({ ownerId: z.string() })]), {
      references: { ownerId: { to: people } },
    })
    expect(labels()).not.toContain('ownerId')
    choose('kind', 'square')
    type('side', '3')
    choose('ownerId', 'Ann')
    expect(save()).toEqual({ kind: 'square', name: '', side: 3, ownerId: 'ann' })
  })
})

describe('with no discriminator', () => {
  const contact = z.union([
    z.object({ name: z.string(), email: z.string() }),
    z.object({ name: z.string(), phone: z.number() }),
  ])

  test('the variants are named by their fields', () => {
    create(contact)
    expect(choices('Variant')).toEqual(['1. email', '2. phone'])
    choose('Variant', '2. phone')
    expect(labels()).toEqual(['id', 'Variant', 'name', 'phone'])
    type('phone', '5')
    expect(save()).toEqual({ name: '', phone: 5 })
  })

  test('a record opens as the variant that it fits, and can be moved', () => {
    edit(contact, { name: 'Ann', phone: 5, later: 'kept' })
    expect(chosen('Variant')).toBe('2. phone')
    choose('Variant', '1. email')
    type('email', 'a@b')
    expect(save()).toEqual({ name: 'Ann', email: 'a@b', later: 'kept' })
  })

  test('a damaged record opens as the nearest variant', () => {
    mend(contact, { name: 'Ann', phone: 'five' })
    press('Replace with a number: phone')
    type('phone', '5')
    expect(save()).toEqual({ name: 'Ann', phone: 5 })
  })

  test('the variant stays while an input is empty', () => {
    edit(z.union([z.object({ value: z.string() }), z.object({ value: z.number() })]), { value: 1 })
    type('value', '')
    expect(chosen('Variant')).toBe('2. value: number')
    type('value', '2')
    expect(save()).toEqual({ value: 2 })
  })

  test('a field that a variant forbids goes', () => {
    const none = z.never().optional()
    edit(z.union([z.object({ a: z.string(), b: none }), z.object({ a: none, b: z.string() })]), { a: 'x' })
    choose('Variant', '2. b')
    expect(save()).toEqual({ b: '' })
  })
})

describe('within a record', () => {
  test('a field that is a union, or null', () => {
    edit(z.object({ note: z.string(), shape: shape.nullable() }), { note: '', shape: { ...CIRCLE, later: 1 } })
    choose('kind', 'square')
    type('side', '3')
    store({ note: 'theirs', shape: { ...CIRCLE, name: 'Theirs', later: 1 } })
    expect(save()).toEqual({ note: 'theirs', shape: { kind: 'square', name: 'Theirs', side: 3, later: 1 } })
  })

  test('each element of a list has its own variant', () => {
    edit(z.object({ shapes: z.array(shape) }), { shapes: [CIRCLE] })
    press('Add to shapes')
    choose('kind', 'square', 1)
    type('side', '3')
    expect(save()).toEqual({ shapes: [CIRCLE, { kind: 'square', name: '', side: 3 }] })
  })

  test('an element that is moved there and back loses nothing', () => {
    const noted = z.discriminatedUnion('kind', [circle.extend({ note: z.string().optional() }), square])
    const shapes = [{ ...CIRCLE, note: 'Keep me' }]
    edit(z.object({ shapes: z.array(noted) }), { shapes })
    choose('kind', 'square')
    type('side', '3')
    type('name', 'Moon')
    choose('kind', 'circle')
    expect(save()).toEqual({ shapes: [{ ...shapes[0], name: 'Moon' }] })
  })

  test('a move in a list that was changed meanwhile asks first, and never lands on another element', () => {
    edit(z.object({ shapes: z.array(shape) }), { shapes: [CIRCLE] })
    choose('kind', 'square')
    store({ shapes: [{ ...CIRCLE, name: 'Theirs' }, CIRCLE] })()
    type('side', '3')
    press('Save')
    expect(texts('[role=alert]')).toEqual([expect.stringContaining('changed elsewhere')])
    expect(save()).toEqual({ shapes: [{ kind: 'square', name: 'Sun', side: 3 }] })
  })

  test('an element does not inherit the variant of one that is removed', () => {
    const item = z.union([z.object({ a: z.number() }), z.object({ b: z.number() })])
    edit(z.object({ list: z.array(item) }), { list: [{ a: 1 }, { b: 2 }] })
    type('a', '5')
    press('Remove list 1')
    expect(labels()).toEqual(['id', 'Variant of list 1', 'b'])
  })

  const zodTree: z.ZodType<any> = z.lazy(() =>
    z.union([z.object({ is: z.literal('leaf') }), z.object({ is: z.literal('branch'), parts: z.array(zodTree) })]),
  )
  const arkTree = scope({ leaf: { is: "'leaf'" }, branch: { is: "'branch'", parts: 'tree[]' }, tree: 'leaf | branch' })

  test.each(Object.entries({ Zod: zodTree, ArkType: arkTree.export().tree }))('a recursive union: %s', (_, schema) => {
    create(schema)
    choose('is', 'branch')
    press('Add to parts')
    choose('is', 'leaf', 1)
    expect(save()).toEqual({ is: 'branch', parts: [{ is: 'leaf' }] })
  })
})

test.each(
  Object.entries({
    "Zod's literals": z.object({ heat: z.union([z.literal('hot'), z.literal('mild')]).nullable() }),
    "Zod's enums": z.object({
      heat: z.union([z.enum(['hot']).nullable(), z.enum(['hot', 'mild']).meta({ id: 'heat' })]),
    }),
    Valibot: toStandardJsonSchema(v.object({ heat: v.nullable(v.union([v.literal('hot'), v.literal('mild')])) })),
    ArkType: ark({ heat: "'hot' | 'mild' | null" }),
    'a variant': z.union([circle, z.object({ heat: z.enum(['hot', 'mild']).nullable() })]),
  }),
)('an enum that may be null is a choice: %s', (_, schema) => {
  edit(schema, { heat: 'hot' })
  expect(choices('heat')).toEqual(['None', 'hot', 'mild'])
  choose('heat', 'None')
  expect(save()).toEqual({ heat: null })
})

test('the table and the form show even if the schema cannot be written as JSON Schema', () => {
  const fail = (): never => {
    throw new Error('Not representable')
  }
  store({ name: 'Ann' })()
  const standard = { version: 1, vendor: 'test', validate: (value: any) => ({ value }) } as const
  show({ '~standard': Object.assign({ jsonSchema: { input: fail } }, standard) })
  expect(columns()).toEqual(['id', 'name'])
  press('Edit 7')
  type('name', 'Bo')
  expect(save()).toEqual({ name: 'Bo' })
})

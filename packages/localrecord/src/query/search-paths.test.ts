import { describe, expect, test } from 'vitest'
import { LocalRecord, memoryStorage, search } from '../index.js'
import { staticTable } from '../static/index.js'
import { ids } from '../testing/storages.js'

function collectionOf(rows: any[]) {
  const bills = new LocalRecord<any>('bills', { storage: memoryStorage() })
  bills.createMany(rows)
  return bills
}

describe.each<[string, (rows: any[]) => any]>([
  ['a collection', collectionOf],
  ['a static table', (rows) => staticTable('bills', rows)],
])('on %s', (_, sourceOf) => {
  const finds = (text: string, path: string, attributes: object) =>
    sourceOf([{ id: 4711, ...attributes }]).count(search(text, [path])) === 1

  test.each<[string, string, string, object]>([
    ['an array of objects', 'ecl', 'lines.text', { lines: [{ text: 'Bun' }, { text: 'Éclair' }] }],
    ['a Set of objects', 'bun', 'lines.text', { lines: new Set([{ text: 'Bun' }]) }],
    ['two elements, a word in each', 'tea bun', 'lines.text', { lines: [{ text: 'Bun' }, { text: 'Tea' }] }],
    ['a list at each step', 'jam', 'lines.parts.tags', { lines: [{ parts: [{ tags: new Set(['Jam']) }] }] }],
    ['a list inside an object', 'bun', 'body.lines.text', { body: { lines: [{ text: 'Bun' }] } }],
    ['a list of lists', 'bun', 'grid', { grid: [['Tea'], ['Bun']] }],
    ['a list with gaps', 'bun', 'lines.text', { lines: [null, 7, {}, { text: null }, { text: 'Bun' }] }],
    ['a field whose own name has a dot', 'tea', 'lines.text', { 'lines.text': 'Tea', lines: [{ text: 'Bun' }] }],
    ['a number', '04', 'total', { total: 1042 }],
    ['zero', '0', 'total', { total: 0 }],
    ['a negative fraction', '-2.5', 'total', { total: -2.5 }],
    ['a BigInt', '740993', 'total', { total: 9007199254740993n }],
    ['a numeric id', '471', 'id', {}],
    ['numbers in a list', '12', 'lines.qty', { lines: [{ qty: 3 }, { qty: 12 }] }],
    ["a number, by another script's digits", '٤٢', 'total', { total: 42 }],
  ])('search reads %s', (_, text, path, attributes) => {
    expect([finds(text, path, attributes), finds('absent', path, attributes)]).toEqual([true, false])
  })

  test.each<[string, string, string, object]>([
    ['across two elements', 'buntea', 'lines.text', { lines: [{ text: 'Bun' }, { text: 'Tea' }] }],
    ['across two numbers', '12', 'sizes', { sizes: [1, 2] }],
    ["an element's other fields", 'bun', 'lines.text', { lines: [{ text: 'Tea', note: 'Bun' }] }],
    ['the objects that a path ends at', 'bun', 'lines', { lines: [{ text: 'Bun' }] }],
    ['text before the end of a path', 'bun', 'lines.text', { lines: ['Bun'] }],
    ['the length of a list or a text', '1', 'lines.length', { lines: ['B'] }],
    ['a prototype', 'object', 'lines.constructor.name', { lines: [{}] }],
    ['a path that a dotted field hides', 'bun', 'lines.text', { 'lines.text': 'Tea', lines: [{ text: 'Bun' }] }],
    ['a Map', 'bun', 'lines', { lines: new Map([['bun', 'Bun']]) }],
    ['a Date', '0', 'at', { at: new Date(1000) }],
    ['bytes', '7', 'bytes', { bytes: new Uint8Array([7]) }],
    ['a boolean', 'true', 'paid', { paid: true }],
    ['NaN', 'nan', 'total', { total: NaN }],
    ['Infinity', 'inf', 'total', { total: Infinity }],
  ])('search does not read %s', (_, text, path, attributes) => {
    expect(finds(text, path, attributes)).toBe(false)
  })
})

test('a path enters the static records in a list', () => {
  const CAKES = staticTable('cakes', { a: { name: 'Éclair' }, b: { name: 'Bun' } })
  const menus = staticTable('menus', { one: { cakes: [CAKES.get('a')] }, two: { cakes: [CAKES.get('b')] } })
  expect(ids(menus.where(search('ecl', ['cakes.name'])))).toEqual(['one'])
})

test("a model's getter is read afresh", () => {
  let suffix = 'old'
  class Bill {
    declare text: string
    get lines() {
      return [{ text: `${this.text} ${suffix}` }]
    }
  }
  const bills = new LocalRecord<any>('bills', { storage: memoryStorage(), model: Bill })
  bills.createMany([{ text: 'Bun' }])
  const counts = () => ['bun old', 'bun new'].map((text) => bills.count(search(text, ['lines.text'])))
  expect(counts()).toEqual([1, 0])
  suffix = 'new'
  expect(counts()).toEqual([0, 1])
})

test('a live search follows the lists and numbers of its records', () => {
  const bills = collectionOf([{ id: 'a', total: 12, lines: [{ text: 'Tea' }] }])
  const heard: unknown[] = []
  bills
    .query()
    .where(search('bun 12', ['total', 'lines.text']))
    .subscribe((records) => heard.push(ids(records)))
  bills.update({ id: 'a' }, { lines: [{ text: 'Tea' }, { text: 'Jam' }] })
  bills.update({ id: 'a' }, { lines: [{ text: 'Tea' }, { text: 'Bun' }] })
  bills.createMany([{ id: 'b', total: 3, lines: [{ text: '12 buns' }] }])
  bills.update({ id: 'a' }, { total: 13 })
  bills.update({ id: 'b' }, { lines: [] })
  expect(heard).toEqual([['a'], ['a', 'b'], ['b'], []])
})

test("search follows a path through what a model's getter gives", () => {
  const words = { greeting: { title: 'Hello' } }
  class Card {
    constructor(public key: 'greeting') {}
    get text() {
      return words[this.key]
    }
  }
  const cards = new LocalRecord('cards', { storage: memoryStorage(), model: Card })
  cards.create({ key: 'greeting' })()
  expect(cards.count(search('hello', ['text.title']))).toBe(1)
  words.greeting.title = 'Bonjour'
  expect(cards.count(search('bonjour', ['text.title']))).toBe(1)
})

import { expectTypeOf, test } from 'vitest'
import { alphabetical, contains, gt, LocalRecord, type Saved, search } from '../index.js'
import { staticTable } from '../static/index.js'

interface Card {
  title: string
  notes: string | null
  rank: number
  due: Date
  tags: string[]
  seen: Map<string, number>
  meta: { priority: number; owner?: { name: string; home: { town: string } } | null }
  cover: { kind: 'image'; width: number } | { kind: 'colour'; hex: string } | null
  votes: Record<string, number>
  parent?: Card
}
const cards = new LocalRecord<Card>('cards')
const query = cards.query()
const SIZES = staticTable('sizes', { small: { box: { label: 'S', litres: 1 } } })

test('conditions', () => {
  cards.where({ title: 'a', 'meta.priority': gt(1), 'meta.owner.name': ['a', 'b'], 'parent.tags': contains('a') })
  query.not({ 'cover.kind': 'image' }).or({ 'votes.ann': 1 })
  SIZES.findBy({ 'box.litres': 1 })
  // @ts-expect-error misspelt step
  cards.where({ 'meta.priorty': 1 })
  // @ts-expect-error wrong value
  cards.where({ 'meta.priority': 'high' })
  // @ts-expect-error wrong value beside a right field
  cards.where({ title: 'a', 'cover.kind': 'video' })
  // @ts-expect-error wrong value in a dictionary
  cards.where({ 'votes.ann': 'yes' })
})

test('the value at a path is missing where a step may be', () => {
  expectTypeOf(query.pluck('meta.priority')).toEqualTypeOf<number[]>()
  expectTypeOf(query.pluck('meta.owner.name')).toEqualTypeOf<(string | undefined)[]>()
  expectTypeOf(query.pluck('cover.width')).toEqualTypeOf<(number | undefined)[]>()
  expectTypeOf(query.pluck('votes.ann')).toEqualTypeOf<(number | undefined)[]>()
  expectTypeOf(query.pluck('parent.parent.notes')).toEqualTypeOf<(string | null | undefined)[]>()
  expectTypeOf(query.min('parent.due')).toEqualTypeOf<Date | null>()
  expectTypeOf(query.max('meta.priority')).toEqualTypeOf<number | null>()
  expectTypeOf(query.groupBy('cover.kind')).toEqualTypeOf<Map<'image' | 'colour' | undefined, Saved<Card>[]>>()
})

test('a path enters only plain objects, to three levels', () => {
  // @ts-expect-error four levels
  query.pluck('meta.owner.home.town')
  // @ts-expect-error an array
  query.pluck('tags.length')
  // @ts-expect-error a Map
  query.pluck('seen.size')
  // @ts-expect-error a string
  query.pluck('title.length')
})

test('order, sum and unique', () => {
  query.order('meta.priority').order({ 'parent.rank': 'desc' }).order(['cover.hex', 'title']).sum('cover.width')
  void new LocalRecord<Card>('a', { unique: ['meta.owner.name', ['title', 'parent.title']] })
  // @ts-expect-error misspelt step
  query.order({ 'meta.priorty': 'asc' })
  // @ts-expect-error text has no sum
  query.sum('meta.owner.name')
  // @ts-expect-error misspelt step
  void new LocalRecord<Card>('a', { unique: ['meta.priorty'] })
})

test('a union of records has the paths of each member', () => {
  const events = new LocalRecord<{ kind: 'click'; at: { x: number } } | { kind: 'key'; key: { code: string } }>('a')
  expectTypeOf(events.query().where({ 'key.code': 'a' }).pluck('at.x')).toEqualTypeOf<(number | undefined)[]>()
  events.where(search('a', ['kind', 'key.code']))
})

test('a field whose name has a dot wins', () => {
  const dotted = new LocalRecord<{ 'a.b': string; a: { b: number; 'c.d': number } }>('a').query()
  expectTypeOf(dotted.where({ 'a.b': 'x' }).pluck('a.b')).toEqualTypeOf<string[]>()
  // @ts-expect-error the field holds text
  dotted.where({ 'a.b': 1 })
  // @ts-expect-error the field holds text
  dotted.sum('a.b')
  // @ts-expect-error only at the top level
  dotted.pluck('a.c.d')
})

test('an interface can hold the conditions or the order for a record with a dictionary', () => {
  interface ByTitle {
    title: 'asc'
  }
  const byTitle: ByTitle = { title: 'asc' }
  query.where(byTitle).order(byTitle)
})

test('search and alphabetical take the fields that hold text', () => {
  query
    .where(search('a', ['title', 'notes', 'tags', 'meta.owner.name']))
    .or(search('b', ['parent.parent.title']))
    .order(alphabetical('title', { direction: 'desc', locale: 'sv' }))
    .order(['rank', alphabetical('cover.hex')])
  SIZES.query()
    .where(search('s', ['box.label']))
    .order(alphabetical('box.label'))
  new LocalRecord()
    .query()
    .where(search('a', ['any.thing']))
    .order(alphabetical('any'))
  // @ts-expect-error misspelt field
  cards.where(search('a', ['title', 'ntoes']))
  // @ts-expect-error misspelt field
  query.or(search('a', ['ntoes']))
  query.where(search('a', ['rank']))
  // @ts-expect-error misspelt field
  query.order(alphabetical('titel'))
  // @ts-expect-error misspelt field in a list
  query.order(['rank', alphabetical('titel')])
  // @ts-expect-error unknown direction
  query.order(alphabetical('title', { direction: 'down' }))
})

test('built apart, they fit any query, and a type argument checks them', () => {
  const found = search('a', ['title'])
  const byTitle = alphabetical('title')
  query.where(found).order(byTitle).all().filter(found).sort(byTitle)
  query.where(search<Card>('a', ['title'])).order(alphabetical<Card>('title'))
  // @ts-expect-error misspelt field
  search<Card>('a', ['titel'])
  // @ts-expect-error made for other records
  SIZES.query().order(alphabetical<Card>('title'))
})

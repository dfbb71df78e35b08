import { expectTypeOf, test } from 'vitest'
import { between, contains, gt, LocalRecord, lt, many, matches, one, oneOf, type Saved, startsWith } from '../index.js'
import { staticTable } from '../static/index.js'

const TAGS = staticTable('tags', { ice: { colour: 'blue' }, rock: { colour: 'grey' } })
type Range = { name: string }
type Peak = {
  name: string
  grade: 1 | 2 | 3
  kind: 'hill' | 'alp'
  seen: Date | null
  rangeId: string | null
  tagIds: ('ice' | 'rock')[]
  open: boolean
}
const ranges = new LocalRecord<Range>('ranges')
const peaks = new LocalRecord<Peak>('peaks')

test('conditions', () => {
  peaks.where({
    name: ['a', 'b'],
    seen: null,
    tagIds: ['ice'],
    id: 7,
    open: [true],
    rangeId: ranges.query().where({ name: 'x' }),
  })
  peaks.where((peak) => peak.grade > 1)
  // @ts-expect-error misspelt field
  peaks.where({ nmae: 'a' })
  // @ts-expect-error wrong value
  peaks.findBy({ kind: 'dune' })
  // @ts-expect-error wrong value in a list
  peaks.count({ grade: [1, 4] })
  // @ts-expect-error a boolean holds no id
  peaks.where({ open: ranges.query() })
  // @ts-expect-error a collection is no query
  peaks.where({ rangeId: ranges })
  // @ts-expect-error unknown static id
  TAGS.where({ id: 'mud' })
  // @ts-expect-error SQL is not spoken
  peaks.query().or('grade > 1')
})

test('operators', () => {
  peaks.where({
    grade: between(0, Math.PI),
    seen: lt(new Date()),
    name: matches(/a/),
    kind: oneOf(['hill']),
    tagIds: contains('ice'),
  })
  peaks.where({ name: contains('a'), kind: startsWith('h'), rangeId: gt('m') })
  // @ts-expect-error a Date is no number
  peaks.where({ seen: gt(1) })
  // @ts-expect-error a number is no text
  peaks.where({ grade: startsWith('1') })
  // @ts-expect-error wrong value
  peaks.where({ kind: oneOf(['hill', 'dune']) })
  // @ts-expect-error wrong element
  peaks.where({ tagIds: contains('mud') })
  // @ts-expect-error booleans have no order
  peaks.where({ open: gt(0) })
})

test('order and reading', () => {
  const query = peaks
    .query()
    .order('name')
    .order({ seen: 'desc' })
    .order(['grade', 'id'])
    .order((a, b) => a.grade - b.grade)
  expectTypeOf(query.first()).toEqualTypeOf<Saved<Peak> | null>()
  expectTypeOf(query.last(1)).toEqualTypeOf<Saved<Peak>[]>()
  expectTypeOf(query.pluck('seen')).toEqualTypeOf<(Date | null)[]>()
  expectTypeOf(query.max('seen')).toEqualTypeOf<Date | null>()
  expectTypeOf(query.groupBy('kind')).toEqualTypeOf<Map<'hill' | 'alp', Saved<Peak>[]>>()
  expectTypeOf(query.destroyAll()).toEqualTypeOf<Saved<Peak>[]>()
  // @ts-expect-error misspelt field
  query.order('nmae')
  // @ts-expect-error unknown direction
  query.order({ name: 'down' })
  // @ts-expect-error misspelt field
  query.pluck('nmae')
  // @ts-expect-error text has no sum
  query.sum('name')
  // @ts-expect-error static tables are read-only
  TAGS.query().destroyAll()
})

test('include', () => {
  const peak = peaks
    .query()
    .include('range', one(ranges, 'rangeId'))
    .include('tags', one(TAGS, 'tagIds'))
    .where({ open: true })
    .first()!
  expectTypeOf(peak.range).toEqualTypeOf<Saved<Range> | null>()
  expectTypeOf(peak.tags[0]!.colour).toEqualTypeOf<string>()
  const nested = many(peaks.query().include('range', one(ranges, 'rangeId')), 'rangeId')
  expectTypeOf(ranges.query().include('peaks', nested).first()!.peaks[0]!.range).toEqualTypeOf<Saved<Range> | null>()
  // @ts-expect-error misspelt foreign key
  peaks.query().include('range', one(ranges, 'rnageId'))
  // @ts-expect-error misspelt foreign key
  many(peaks, 'rnageId')
})

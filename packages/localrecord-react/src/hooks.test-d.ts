import { alphabetical, type Conditions, LocalRecord, one, type Query, type Saved, search } from 'localrecord'
import { staticTable } from 'localrecord/static'
import { expectTypeOf, test } from 'vitest'
import { useCount, useFindBy, useRecord, useRecords } from './index.js'

const SIZES = staticTable('sizes', { small: { litres: 1 } })
type Pot = { name: string; size: 'small' }
const pots = new LocalRecord<Pot>('pots')

test('results follow the source', function Component() {
  expectTypeOf(useRecords(pots, (pot) => pot.name.length > 1)).toEqualTypeOf<readonly Saved<Pot>[]>()
  expectTypeOf(useRecord(pots, undefined)).toEqualTypeOf<Saved<Pot> | null>()
  expectTypeOf(useRecord(SIZES, 'small')?.litres).toEqualTypeOf<number | undefined>()
  expectTypeOf(useFindBy(pots.query().include('of', one(SIZES, 'size')), { name: 'x' })?.of?.litres).toEqualTypeOf<
    number | undefined
  >()
  expectTypeOf(useCount(SIZES.query())).toEqualTypeOf<number>()
})

test('mistakes do not compile', function Component() {
  // @ts-expect-error misspelt field
  useRecords(pots, { nmae: 'x' })
  // @ts-expect-error wrong value
  useCount(pots, { name: 1 })
  // @ts-expect-error unknown static id
  useFindBy(pots, { size: 'huge' })
  // @ts-expect-error unknown static id
  useRecord(SIZES, 'huge')
  // @ts-expect-error a query has no record by id
  useRecord(pots.query(), 'a')
})

test('paths, search and alphabetical', function Component() {
  const beds = new LocalRecord<{ name: string; soil: { kind: string } | null }>('beds')
  useRecords(beds, { 'soil.kind': 'clay' })
  useCount(beds, search('a', ['name', 'soil.kind']))
  useRecords(
    beds
      .query()
      .where(search('a', ['name']))
      .order(alphabetical('soil.kind')),
  )
  // @ts-expect-error misspelt step
  useRecords(beds, { 'soil.knid': 'clay' })
  // @ts-expect-error misspelt field
  useRecords(beds, search('a', ['nmae']))
  // @ts-expect-error misspelt field
  useFindBy(beds, search('a', ['nmae']))
  // @ts-expect-error misspelt field
  useRecords(beds.query().order(alphabetical('nmae')))
})

test('the source alone decides the record type', function Component() {
  const named: Conditions<{ name: string }> = { name: 'x' }
  expectTypeOf(useRecords(pots, named)).toEqualTypeOf<readonly Saved<Pot>[]>()
  const useSome = <T>(query: Query<T>, conditions: Conditions<T>) => useRecords(query, conditions)
  expectTypeOf(useSome(pots.query(), { name: 'x' })).toEqualTypeOf<readonly Saved<Pot>[]>()
})

import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'
import { LocalRecord, type PutRow, type RecordOf, type Saved } from '../index.js'

type Plant = { name: string; height: number; note?: string }
const plants = new LocalRecord<Plant>('plants')

test('put takes an id and a whole record', () => {
  const row: PutRow<Plant> = { id: 'fern', name: 'Fern', height: 30 }
  expectTypeOf(plants.put(row)).toEqualTypeOf<Saved<Plant>>()
  expectTypeOf(plants.putMany([row, plants.get('ivy')] as const)).toEqualTypeOf<Saved<Plant>[]>()
  // @ts-expect-error no id
  plants.put({ name: 'Fern', height: 30 })
  // @ts-expect-error a missing field, which upsert would take
  plants.put({ id: 'fern', name: 'Fern' })
  // @ts-expect-error wrong value
  plants.put({ id: 'fern', name: 'Fern', height: 'tall' })
  // @ts-expect-error misspelt field
  plants.put({ id: 'fern', name: 'Fern', height: 30, ntoe: '' })
  // @ts-expect-error a missing field in one row
  plants.putMany([row, { id: 'ivy', height: 80 }])
  // @ts-expect-error no array
  plants.putMany(row)
})

test("a row is the schema's input, and the result its output", () => {
  const schema = z.object({
    height: z.union([z.number(), z.string().transform(Number)]),
    hardy: z.boolean().default(false),
  })
  const checked = new LocalRecord('checked', { schema })
  expectTypeOf(checked.put({ id: 'fern', height: '30' })).toEqualTypeOf<RecordOf<typeof checked>>()
  // @ts-expect-error a field with no default
  checked.put({ id: 'fern', hardy: true })
})

test('a row is of one variant', () => {
  const letters = new LocalRecord<{ state: 'draft' } | { state: 'posted'; stamp: number }>('letters')
  letters.putMany([
    { id: 'a', state: 'draft' },
    { id: 'b', state: 'posted', stamp: 85 },
  ])
  // @ts-expect-error the variant's field is missing
  letters.put({ id: 'a', state: 'posted' })
})

test('a row leaves out what is filled in, and the members of a model', () => {
  class Loan {
    days = 1
    isLong(): boolean {
      return this.days > 14
    }
  }
  const notes = new LocalRecord<{ text: string; at: Date }, { text: string }>('notes')
  expectTypeOf(notes.put({ id: 'a', text: 'Prune' }).at).toEqualTypeOf<Date>()
  expectTypeOf(new LocalRecord('loans', { model: Loan }).put({ id: 'a', days: 3 }).isLong()).toBeBoolean()
})

test("the id is of the collection's own type", () => {
  const sides = new LocalRecord<{ id: 'left' | 'right'; on: boolean }>('sides')
  expectTypeOf(sides.put({ id: 'left', on: true }).id).toEqualTypeOf<'left' | 'right'>()
  expectTypeOf(new LocalRecord<{ id: number }>('numbered').put({ id: 7 }).id).toBeNumber()
  // @ts-expect-error not of the union
  sides.put({ id: 'middle', on: true })
})

test('an untyped collection takes any row that has an id', () => {
  const untyped = new LocalRecord('untyped')
  expectTypeOf(untyped.put({ id: 7, anything: true }).anything).toBeUnknown()
  // @ts-expect-error no id
  untyped.put({ anything: true })
})

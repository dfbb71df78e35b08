import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'
import { type AnyCollection, exportData, type Id, LocalRecord, previewDestroy, undoHistory } from '../index.js'
import { staticTable } from '../static/index.js'

interface Plant {
  name: string
  note?: string
}
class Loan {
  days = 1
  isLong(): boolean {
    return this.days > 14
  }
}
const variants = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('draft') }),
  z.object({ kind: z.literal('sent'), at: z.date(), copies: z.number().default(1) }),
])

test('every collection is one', () => {
  const all: AnyCollection[] = [
    new LocalRecord(),
    new LocalRecord<Plant>('plants'),
    new LocalRecord<{ id: number; tags: string[] }>('numbered'),
    new LocalRecord<{ id: 'left' | 'right'; on: boolean }>('sides'),
    new LocalRecord<{ text: string; at: Date }, { text: string }>('stamped'),
    new LocalRecord('loans', { model: Loan }),
    new LocalRecord('letters', { schema: variants }),
  ]
  expectTypeOf(exportData(all)).toBeString()
  // @ts-expect-error: a static table has no writes
  all.push(staticTable('sizes', { small: {} }))
})

test('so is one in generic code', () => {
  const backUp = <T extends object, Input>(collection: LocalRecord<T, Input>) => exportData([collection])
  const follow = <T extends { title: string }>(collection: LocalRecord<T>) => undoHistory([collection])
  expectTypeOf([backUp, follow]).toBeArray()
})

test("an app's own helper can read and write it", () => {
  const helper = (collection: AnyCollection) => {
    expectTypeOf(previewDestroy(collection, { id: 'a' })[0]!.destroyed).toEqualTypeOf<string[]>()
    expectTypeOf(collection.count({ done: true })).toBeNumber()
    expectTypeOf(collection.all()[0]!.id).toEqualTypeOf<Id>()
    expectTypeOf(collection.get(7).title).toBeUnknown()
    collection.query().where({ done: true }).order('title').destroyAll()
    collection.update({ id: 'a' }, { done: true })
    collection.putMany([{ id: 'a' }])
    collection.create({ title: 'Dig' }).orThrow()
    collection.subscribe(([change]) => change?.type === 'update' && change.previous.id)
    for (const { id } of collection.damaged()) collection.discardDamaged(id)
    // @ts-expect-error: a record, not an id
    collection.destroy('a')
  }
  expectTypeOf(helper).toBeFunction()
})

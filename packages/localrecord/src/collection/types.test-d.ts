import { type } from 'arktype'
import * as v from 'valibot'
import { expect, expectTypeOf, test } from 'vitest'
import { z } from 'zod'
import { exclusive, type Id, LocalRecord, type Saved, transaction } from '../index.js'
import { type IdOf, staticTable } from '../static/index.js'

const SIZES = staticTable('sizes', [
  { id: 'small', litres: 1 },
  { id: 'large', litres: 5 },
])
interface Pot {
  name: string
  size: IdOf<typeof SIZES>
  potted: Date | null
  tags: string[]
  note?: string
}
const pots = new LocalRecord<Pot>('pots')
const pot: Pot = { name: 'Fern', size: 'small', potted: null, tags: [] }

test('create', () => {
  expectTypeOf(pots.create(pot)()).toEqualTypeOf<Saved<Pot> | false>()
  expectTypeOf(pots.create({ ...pot, id: 'a' }).orThrow().id).toEqualTypeOf<string>()
  expectTypeOf(pots.all()).toExtend<Pot[]>()
  // @ts-expect-error misspelt field
  pots.create({ ...pot, nmae: 'x' })
  // @ts-expect-error wrong value
  pots.create({ ...pot, name: 1 })
  // @ts-expect-error unknown static id
  pots.create({ ...pot, size: 'huge' })
  // @ts-expect-error missing attribute
  pots.create({ name: 'Fern', size: 'small', tags: [] })
  // @ts-expect-error missing attribute
  pots.createMany([{ name: 'Fern' }])
  // @ts-expect-error records are read-only
  pots.all()[0]!.name = 'x'
})

test('update, createProperty and findOrCreateBy', () => {
  pots.update(pots.all()[0]!, ({ tags }) => ({ tags: [...tags, 'x'] }))
  pots.update({ id: 'a' }, (current) => ({ ...current, size: 'large' }))
  pots.update(pot, { tags: ['x'] as readonly string[] })
  pots.destroy(pot)
  // @ts-expect-error misspelt field
  pots.update({ id: 'a' }, { nmae: 'x' })
  // @ts-expect-error misspelt field beside a right one, from a function
  pots.update({ id: 'a' }, () => ({ name: 'x', tgas: [] }))
  // @ts-expect-error unknown static id
  pots.update({ id: 'a' }, { size: 'huge' })
  // @ts-expect-error an id is no record
  pots.update('a', { name: 'x' })
  // @ts-expect-error wrong value
  pots.query().updateAll({ name: 1 })
  expectTypeOf(pots.createProperty({ id: 'a' }, { glazed: true }).glazed).toEqualTypeOf<boolean>()
  // @ts-expect-error a known field keeps its type
  pots.createProperty({ id: 'a' }, { name: 1 })
  pots.findOrCreateBy({ name: 'Fern', size: 'small' }, { potted: null, tags: [] })
  pots.findOrCreateBy(pot)
  // @ts-expect-error the rest is still needed
  pots.findOrCreateBy({ name: 'Fern' })
})

test('defaulted attributes are optional on input and present on output', () => {
  const given = new LocalRecord<{ name: string; wet: boolean }, { name: string; wet?: boolean }>('a', {
    defaults: { wet: false },
  })
  const zod = new LocalRecord('a', {
    schema: z.object({ name: z.string(), wet: z.boolean().default(false) }),
    validate: ({ wet }) => ({ wet: wet && 'Dry it' }),
  })
  const valibot = new LocalRecord('a', { schema: v.object({ name: v.string(), wet: v.optional(v.boolean(), false) }) })
  const ark = new LocalRecord('a', { schema: type({ name: 'string', wet: 'boolean = false' }) })
  expectTypeOf(given.create({ name: 'x' }).orThrow().wet).toEqualTypeOf<boolean>()
  expectTypeOf(zod.create({ name: 'x' }).orThrow().wet).toEqualTypeOf<boolean>()
  expectTypeOf(valibot.create({ name: 'x' }).orThrow().wet).toEqualTypeOf<boolean>()
  expectTypeOf(ark.create({ name: 'x' }).orThrow().wet).toEqualTypeOf<boolean>()
  // @ts-expect-error missing attribute
  zod.create({ wet: true })
  // @ts-expect-error the schema does not describe a Pot
  void new LocalRecord<Pot>('a', { schema: z.object({ name: z.number() }) })
})

test('a declared id keeps its type, and is optional on input', () => {
  const numbered = new LocalRecord('a', { schema: z.object({ id: z.number(), name: z.string() }) })
  expectTypeOf(numbered.create({ name: 'x' }).orThrow(1).id).toEqualTypeOf<number>()
})

test('options name real fields', () => {
  void new LocalRecord<Pot>('a', {
    unique: ['name', ['size', 'note']],
    references: { size: { to: SIZES } },
    seed: staticTable('start', [{ id: 'a', name: 'x', size: 'small', potted: null, tags: ['y'] }]),
    migrations: [
      ({ title, ...rest }: { title: string }) => ({ ...rest, name: title }),
      (old) => (old.name ? old : null),
    ],
    beforeSave: (record) => ({ ...record, potted: new Date() }),
  })
  // @ts-expect-error misspelt field
  void new LocalRecord<Pot>('a', { unique: ['nmae'] })
  // @ts-expect-error misspelt field
  void new LocalRecord<Pot>('a', { references: { szie: { to: SIZES } } })
  // @ts-expect-error wrong value
  void new LocalRecord<Pot>('a', { defaults: { tags: 1 } })
  // @ts-expect-error it cannot be null
  void new LocalRecord<Pot>('a', { references: { size: { to: SIZES, onDestroy: 'nullify' } } })
  // @ts-expect-error it would drop the other fields
  void new LocalRecord<Pot>('a', { beforeSave: () => ({ potted: new Date() }) })
  // @ts-expect-error the rows are no pots
  void new LocalRecord<Pot>('a', { seed: SIZES })
})

test('unions and recursive types', () => {
  const shapes = new LocalRecord<{ kind: 'disc'; radius: number } | { kind: 'box'; side: number }>('shapes')
  const shape = shapes.create({ kind: 'disc', radius: 1 }).orThrow()
  if (shape.kind === 'box') expectTypeOf(shape.side).toEqualTypeOf<number>()
  expectTypeOf(shapes.query().where({ side: 1 }).pluck('radius')).toEqualTypeOf<(number | undefined)[]>()
  // @ts-expect-error a disc has no side
  shapes.create({ kind: 'disc', side: 1 })
  type Branch = { twigs: Branch[]; parentId: string | null }
  const branches = new LocalRecord<Branch>('branches', { references: { parentId: { to: () => branches } } })
  expectTypeOf(branches.find('a')!.twigs[0]!.twigs).toEqualTypeOf<Branch[]>()
})

test('a self-reference needs no annotation', () => {
  const nodes = new LocalRecord<{ parentId: string | null }>('nodes', { references: { parentId: { to: () => nodes } } })
  expectTypeOf(nodes.all()[0]!.parentId).toEqualTypeOf<string | null>()
})

test('models', () => {
  class Loan {
    days = 0
    get isLong(): boolean {
      return this.days > 7
    }
  }
  class Fine extends Loan {
    pence(): number {
      return this.days * 5
    }
  }
  const loans = new LocalRecord('loans', { model: Loan })
  expectTypeOf(loans.create({ days: 1 }).orThrow().isLong).toEqualTypeOf<boolean>()
  loans.create(new Loan())
  loans.where({ isLong: true })
  // @ts-expect-error missing attribute
  loans.create({})
  const fines = new LocalRecord('fines', { model: Fine, schema: z.object({ days: z.number().default(1) }) })
  expectTypeOf(fines.create({}).orThrow().pence()).toEqualTypeOf<number>()
  expectTypeOf(
    new LocalRecord<Fine>('fines', { model: Fine }).create({ days: 1 }).orThrow().pence(),
  ).toEqualTypeOf<number>()
  // @ts-expect-error a method is no field
  fines.query().order('pence')
})

test('with no type, anything goes', () => {
  const loose = new LocalRecord()
  const record = loose.create(pot).orThrow(1)
  expectTypeOf(record.id).toExtend<Id>()
  expectTypeOf(record.anything).toBeUnknown()
  loose.update(record, { any: 1 })
  loose.query().where({ any: 1 }).order('any').sum('any')
})

test('transaction and exclusive give the result, and take no async function', () => {
  expectTypeOf(transaction(() => pots.count())).toEqualTypeOf<number>()
  expectTypeOf(exclusive(() => pots.count())).toEqualTypeOf<Promise<number>>()
  transaction(() => expect.fail())
  // @ts-expect-error async
  void transaction(async () => 1)
})

test('a generic helper can create', () => {
  const add = <T extends object>(collection: LocalRecord<T>, attributes: T) => collection.create(attributes).orThrow()
  expectTypeOf(add(pots, pot)).toEqualTypeOf<Saved<Pot>>()
})

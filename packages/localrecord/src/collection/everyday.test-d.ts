import * as v from 'valibot'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'
import { expire, type Issue, LocalRecord, type NewRecord, type RecordOf, repair, type Saved } from '../index.js'
import { staticTable } from '../static/index.js'

interface Draft {
  text: string
  until: Date | null
  savedAt?: number
  replies: Draft[]
}
const drafts = new LocalRecord<Draft>('drafts', { allowNewFields: true })
const draft = drafts.get('a')
type Shape = { kind: 'disc'; radius: number } | { kind: 'box'; side: number; until: Date }
const shapes = new LocalRecord<Shape>('shapes')
const numbered = new LocalRecord('a', { schema: z.object({ id: z.number(), done: z.boolean().default(false) }) })

test('get', () => {
  expectTypeOf(draft).toEqualTypeOf<Saved<Draft>>()
  expectTypeOf(shapes.get(1)).toEqualTypeOf<Saved<Shape>>()
  // @ts-expect-error unlike find, it needs an id
  drafts.get(null)
})

test('edit', () => {
  const save = drafts.edit(draft, ({ replies }) => ({ replies: [...replies, draft] }))
  expectTypeOf(save()).toEqualTypeOf<Saved<Draft> | false>()
  expectTypeOf(save.orThrow()).toEqualTypeOf<Saved<Draft>>()
  expectTypeOf(save.isValid()).toEqualTypeOf<boolean>()
  expectTypeOf(save.errors).toEqualTypeOf<readonly Issue[]>()
  shapes.edit({ id: 'a' }, { kind: 'disc', radius: 1 })
  // @ts-expect-error the record has its id
  save('b')
  // @ts-expect-error the record has its id
  save.orThrow('b')
  // @ts-expect-error misspelt field
  drafts.edit(draft, { txet: 'a' })
  // @ts-expect-error misspelt field beside a right one, from a function
  drafts.edit(draft, () => ({ text: 'a', untli: null }))
})

test('replace', () => {
  expectTypeOf(drafts.replace(draft, { text: 'a', until: null, replies: [] })).toEqualTypeOf<Saved<Draft>>()
  shapes.replace({ id: 'a' }, { kind: 'disc', radius: 1 })
  numbered.replace({ id: 1 }, {})
  // @ts-expect-error missing attribute
  drafts.replace(draft, { text: 'a' })
  // @ts-expect-error a disc has no side
  shapes.replace({ id: 'a' }, { kind: 'disc', radius: 1, side: 1 })
})

test('upsert and upsertMany', () => {
  expectTypeOf(drafts.upsert({ id: 'a', text: 'a' })).toEqualTypeOf<Saved<Draft>>()
  expectTypeOf(drafts.upsertMany([draft, { id: 7, replies: [draft] }])).toEqualTypeOf<Saved<Draft>[]>()
  expectTypeOf(numbered.upsert({ id: 1 }).id).toEqualTypeOf<number>()
  shapes.upsertMany([
    { id: 'a', kind: 'disc', radius: 1 },
    { id: 'b', side: 2 },
  ])
  new LocalRecord().upsertMany([draft, { id: 1, any: 1 }])
  // @ts-expect-error no id
  drafts.upsert({ text: 'a' })
  // @ts-expect-error misspelt field
  drafts.upsertMany([{ id: 'a', txet: 'a' }])
  // @ts-expect-error wrong value
  shapes.upsert({ id: 'a', kind: 'cone' })
})

test('expire', () => {
  expectTypeOf(expire(drafts, 'until')).toEqualTypeOf<() => void>()
  expire(drafts, 'savedAt')
  expire(shapes, 'until')
  expire(new LocalRecord(), 'any')
  // @ts-expect-error text is no time
  expire(drafts, 'text')
  // @ts-expect-error static tables are read-only
  expire(staticTable('a', { a: { until: 1 } }), 'until')
})

test('repair', () => {
  const mended = repair(drafts, 'a', (attributes, issues) => {
    expectTypeOf(attributes.text).toBeUnknown()
    return { ...attributes, text: issues[0]!.message }
  })
  expectTypeOf(mended).toEqualTypeOf<Saved<Draft>>()
  // @ts-expect-error it must return the attributes
  repair(drafts, 'a', () => {})
})

test('RecordOf', () => {
  const SIZES = staticTable('sizes', { small: { litres: 1 } })
  expectTypeOf<RecordOf<typeof drafts>>().toEqualTypeOf<Saved<Draft>>()
  expectTypeOf<RecordOf<typeof shapes>>().toEqualTypeOf<Saved<Shape>>()
  expectTypeOf<RecordOf<typeof SIZES>>().toEqualTypeOf(SIZES.get('small'))
  // @ts-expect-error a record is no source
  expectTypeOf<RecordOf<Draft>>().toBeNever()
})

test('a discriminated union as the schema', () => {
  const zod = new LocalRecord('mails', {
    schema: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('draft') }),
      z.object({ kind: z.literal('sent'), sentAt: z.number().default(0) }),
    ]),
  })
  const valibot = new LocalRecord('mails', {
    schema: v.variant('kind', [
      v.object({ kind: v.literal('draft') }),
      v.object({ kind: v.literal('sent'), sentAt: v.number() }),
    ]),
  })
  const first = zod.create({ kind: 'sent' }).orThrow()
  const second = valibot.update(valibot.create({ kind: 'draft' }).orThrow(), { kind: 'sent', sentAt: 1 })
  expectTypeOf(first.kind).toEqualTypeOf<'draft' | 'sent'>()
  expectTypeOf(second.kind).toEqualTypeOf<'draft' | 'sent'>()
  if (first.kind === 'sent') expectTypeOf(first.sentAt).toEqualTypeOf<number>()
  if (second.kind === 'sent') expectTypeOf(second.sentAt).toEqualTypeOf<number>()
  // @ts-expect-error a draft has not been sent
  void first.sentAt
  // @ts-expect-error missing attribute
  valibot.create({ kind: 'sent' })
})

test('a schema beside a type argument must give all of it', () => {
  type Note = { text: string; done: boolean }
  void new LocalRecord<Note>('a', { schema: z.object({ text: z.string(), done: z.boolean().default(false) }) })
  // @ts-expect-error it would drop a field
  void new LocalRecord<Note>('a', { schema: z.object({ text: z.string() }) })
})

test('create takes generic attributes, and can be overridden', () => {
  void (<Longer extends Draft>(attributes: Longer) => drafts.create(attributes))
  void (<T extends object, More extends T>(collection: LocalRecord<T>, more: More) => collection.create(more))
  expectTypeOf<Parameters<typeof drafts.create>[0]>().toEqualTypeOf<NewRecord<Draft>>()
  class Logged<T extends object> extends LocalRecord<T> {
    override create(attributes: NewRecord<T>) {
      return super.create(attributes)
    }
  }
  expectTypeOf(new Logged<Draft>().create(draft).orThrow()).toEqualTypeOf<Saved<Draft>>()
})

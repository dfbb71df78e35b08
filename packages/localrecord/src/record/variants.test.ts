import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { type CollectionOptions, LocalRecord, memoryStorage } from '../index.js'
import { reopen } from '../testing/storages.js'

function open(options: CollectionOptions<any> = {}, storage = memoryStorage()) {
  return new LocalRecord<any>('things', { storage, ...options })
}

describe('an update to another variant keeps a field that has a default', () => {
  const union = (field: z.ZodType) =>
    z.discriminatedUnion('kind', [z.object({ kind: z.literal('full'), field }), z.object({ kind: z.literal('bare') })])

  test('and a transform that cannot run twice', () => {
    const cents = z.number().transform((price) => Math.round(price * 100))
    const things = open({ schema: union(cents.default(0)) })
    const thing = things.create({ kind: 'full', field: 12.5 }).orThrow()
    expect(things.update(thing, { kind: 'bare' }).field).toBe(1250)
  })

  test('and a key that only another release knows', () => {
    const storage = memoryStorage()
    const release = (item: z.ZodRawShape) =>
      open({ schema: union(z.array(z.object(item)).default([])) }, reopen(storage))
    const field = [{ text: 'Milk', colour: 'red' }]
    release({ text: z.string(), colour: z.string() }).create({ kind: 'full', field })('a')
    expect(release({ text: z.string() }).update({ id: 'a' }, { kind: 'bare' }).field).toEqual(field)
  })

  test('and holds that default', () => {
    const things = open({ schema: union(z.number().default(1)) })
    expect(things.update(things.create({ kind: 'full' }).orThrow(), { kind: 'bare' }).field).toBe(1)
  })
})

test('a return to a variant does not transform its kept field again', () => {
  const cents = z.number().transform((price) => Math.round(price * 100))
  const things = open({
    schema: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('paid'), price: cents }),
      z.object({ kind: z.literal('free') }),
    ]),
  })
  const thing = things.create({ kind: 'paid', price: 12.5 }).orThrow()
  things.update(thing, { kind: 'free' })
  expect(things.update(thing, { kind: 'paid' }).price).toBe(1250)
})

test.each<[string, any]>([
  [
    'Zod',
    z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('link'), url: z.string(), caption: z.string().optional() }),
      z.object({ kind: z.literal('text'), text: z.string() }),
    ]),
  ],
  [
    'Valibot',
    v.variant('kind', [
      v.object({ kind: v.literal('link'), url: v.string(), caption: v.optional(v.string()) }),
      v.object({ kind: v.literal('text'), text: v.string() }),
    ]),
  ],
])('%s: a form that changes the variant may send the old one’s empty optional field', (_, schema) => {
  const blocks = open({ schema })
  const block = blocks.create({ kind: 'link', url: '/home' }).orThrow()
  expect(blocks.edit(block, { kind: 'text', text: 'Hello', url: '/home', caption: '' })()).toMatchObject({
    text: 'Hello',
  })
})

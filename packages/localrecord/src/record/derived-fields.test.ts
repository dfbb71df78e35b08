import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { type CollectionOptions, LocalRecord, undoHistory } from '../index.js'
import { staticTable } from '../static/index.js'
import { DISKS, webDisk } from '../testing/disks.js'

const flag = (item: any) => (item.stock ? item : { ...item, soldOut: true })
const item = z.object({ stock: z.number() }).transform(flag)

function setUp(options: CollectionOptions<any>, disk = webDisk()) {
  const items = new LocalRecord<any>('items', { storage: disk.storage, ...options })
  const onDisk = (more = {}) => new LocalRecord<any>('items', { storage: disk.reopened(), ...more }).get('a')
  return { items, onDisk }
}

describe.each<[string, any]>([
  ['Zod', item],
  ['Valibot', v.pipe(v.object({ stock: v.number() }), v.transform(flag))],
  ['ArkType', type({ stock: 'number', '+': 'delete' }).pipe(flag)],
])('a field that a schema of %s adds on a condition', (_, schema) => {
  test.each<[string, (items: LocalRecord<any>, record: any) => unknown]>([
    ['update', (items, record) => items.update(record, { stock: 5 })],
    ['an update that passes it back', (items, record) => items.update(record, { ...record, stock: 5 })],
    ['edit', (items, record) => items.edit(record, { stock: 5 }).orThrow()],
    ['replace', (items, record) => items.replace(record, { ...record, stock: 5 })],
    ['upsert', (items) => items.upsert({ id: 'a', stock: 5 })],
    ['put', (items, record) => items.put({ ...record, stock: 5 })],
    ['updateAll', (items) => items.query().updateAll({ stock: 5 })[0]],
  ])('goes with the condition, in %s', (_, write) => {
    const { items, onDisk } = setUp({ schema })
    const record = items.create({ stock: 0 }).orThrow('a')
    expect(record.soldOut).toBe(true)
    expect(write(items, record)).toStrictEqual({ id: 'a', stock: 5 })
    expect(onDisk()).toStrictEqual({ id: 'a', stock: 5 })
  })

  test('goes from a seed', () => {
    const seed = staticTable('usual', { a: { stock: 0 } })
    const { items, onDisk } = setUp({ schema, seed })
    expect(items.get('a').soldOut).toBe(true)
    items.update({ id: 'a' }, { stock: 5 })
    expect([items.get('a'), onDisk({ schema, seed })]).toEqual([
      { id: 'a', stock: 5 },
      { id: 'a', stock: 5 },
    ])
  })

  test('goes without taking along a field that the schema does not know', () => {
    const disk = webDisk()
    setUp({}, disk).items.upsert({ id: 'a', stock: 0, soldOut: true, shelf: 3 })
    const { items, onDisk } = setUp({ schema }, disk)
    items.update({ id: 'a' }, { stock: 5 })
    expect(onDisk()).toEqual({ id: 'a', stock: 5, shelf: 3 })
  })
})

test.each(DISKS)('a field that has gone comes back with an undo, on %s', (_, makeDisk) => {
  const { items, onDisk } = setUp({ schema: item }, makeDisk())
  const record = items.create({ stock: 0 }).orThrow('a')
  const history = undoHistory([items])
  items.update(record, { stock: 5 })
  expect(onDisk()).toEqual({ id: 'a', stock: 5 })
  history.undo()
  expect(onDisk()).toEqual({ id: 'a', stock: 0, soldOut: true })
})

test('a field goes at every depth alike', () => {
  const schema = z.object({ stock: z.number(), spare: item, parts: z.array(item) }).transform(flag)
  const { items, onDisk } = setUp({ schema })
  const record = items.create({ stock: 0, spare: { stock: 0 }, parts: [{ stock: 0 }] }).orThrow('a')
  items.update(record, { stock: 5, spare: { ...record.spare, stock: 6 }, parts: [{ ...record.parts[0], stock: 7 }] })
  expect(onDisk()).toEqual({ id: 'a', stock: 5, spare: { stock: 6 }, parts: [{ stock: 7 }] })
})

test('a field that a clock or a counter fills goes too', () => {
  let now = 0
  const schema = z.object({ done: z.boolean() }).transform((task) => (task.done ? { ...task, doneAt: ++now } : task))
  const { items, onDisk } = setUp({ schema })
  items.update(items.create({ done: true }).orThrow('a'), { done: false })
  expect(onDisk()).toEqual({ id: 'a', done: false })
})

let chance = 0
test.each<[string, any, unknown]>([
  ['a coerced false with a default', z.coerce.boolean().default(true), false],
  ['a coerced false', z.coerce.boolean(), false],
  ['the value of its catch', z.number().catch(0).default(5), 0],
  ['a value whose catch is random', z.string().catch(() => `code ${++chance}`), 'mine'],
  ['a value whose catch reads the clock', z.date().catch(() => new Date(++chance)), new Date(0)],
])("a change of variant keeps the old one's field that holds %s", (_, field, value) => {
  const variants = [z.object({ kind: z.literal('a'), field }), z.object({ kind: z.literal('b') })] as const
  const { items, onDisk } = setUp({ schema: z.discriminatedUnion('kind', variants) })
  items.update(items.upsert({ id: 'a', kind: 'a', field: value }), { kind: 'b' })
  expect(onDisk()).toEqual({ id: 'a', kind: 'b', field: value })
})

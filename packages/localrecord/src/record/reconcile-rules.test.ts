// One test for each of the rules in reconcile.ts, in their order.
import { expect, test } from 'vitest'
import { z } from 'zod'
import { classCodec, LocalRecord } from '../index.js'
import { webDisk } from '../testing/disks.js'
import { counted } from '../testing/schemas.js'

class Money {
  constructor(readonly pence: number) {}
}

const codecs = [classCodec('Money', Money)]
const cents = z.number().transform((price) => price * 100)

/** A record that was stored with no schema, and is now under this one. */
function stored(schema: any, attributes: object) {
  const disk = webDisk()
  new LocalRecord<any>('jars', { storage: disk.storage, codecs }).create(attributes).orThrow('j')
  const jars = new LocalRecord<any>('jars', { storage: disk.reopened(), codecs, schema })
  return {
    jar: jars.get('j'),
    /** Gives what is then in storage. */
    update(changes: object) {
      jars.update({ id: 'j' }, changes)
      return new LocalRecord<any>('jars', { storage: disk.reopened(), codecs }).get('j')
    },
  }
}

test('a value that the schema leaves alone costs no further run', () => {
  const { schema, validate } = counted(z.object({ name: z.string().trim(), size: z.number() }))
  const { update } = stored(schema, { name: 'Jam', size: 1 })
  validate.mockClear()
  expect(update({ name: ' Honey ' })).toEqual({ id: 'j', name: 'Honey', size: 1 })
  // One on the input, and one to see that the schema accepts its own output.
  expect(validate).toHaveBeenCalledTimes(2)
})

test('an instance that the schema rebuilds as a plain object stays an instance', () => {
  const { jar } = stored(z.object({ price: z.object({ pence: z.number() }) }), { price: new Money(5) })
  expect(jar.price).toStrictEqual(new Money(5))
})

test('a stored value that the schema converts to another type is converted', () => {
  const { jar } = stored(z.object({ filled: z.coerce.date() }), { filled: '2024-05-01' })
  expect(jar.filled).toEqual(new Date('2024-05-01'))
})

test('a stored value is not transformed again when another field changes', () => {
  const { update } = stored(z.object({ name: z.string(), price: cents }), { name: 'Jam', price: 300 })
  expect(update({ name: 'Honey' })).toEqual({ id: 'j', name: 'Honey', price: 300 })
})

test('an object is settled key by key', () => {
  const schema = z.object({ lid: z.object({ price: cents, colour: z.string().default('red') }) })
  expect(stored(schema, { lid: { price: 300 } }).jar.lid).toEqual({ price: 300, colour: 'red' })
})

test('a list is settled element by element', () => {
  const { update } = stored(z.object({ prices: z.array(cents) }), { prices: [300] })
  expect(update({ prices: [300, 4] }).prices).toEqual([300, 400])
})

test('a read does not transform a stored value', () => {
  expect(stored(z.object({ name: z.string().trim() }), { name: ' Jam ' }).jar.name).toBe(' Jam ')
})

test('a new value is transformed, even by a transform that never gives the same twice', () => {
  let runs = 0
  const { update } = stored(z.object({ code: z.string().transform((code) => `${code}-${++runs}`) }), { code: 'jam-0' })
  expect(update({ code: 'honey' }).code).toMatch(/^honey-\d+$/)
})

test('a stored value is transformed where the change of another field leads to that', () => {
  const schema = z
    .object({ price: z.number(), onSale: z.boolean() })
    .transform((jar) => (jar.onSale ? { ...jar, price: jar.price / 2 } : jar))
  expect(stored(schema, { price: 300, onSale: false }).update({ onSale: true }).price).toBe(150)
})

test('a stored value stays where nothing shows that the change led to the output', () => {
  let runs = 0
  const schema = z.object({ name: z.string(), code: z.string().transform((code) => `${code}-${++runs}`) })
  expect(stored(schema, { name: 'Jam', code: 'jam-0' }).update({ name: 'Honey' }).code).toBe('jam-0')
})

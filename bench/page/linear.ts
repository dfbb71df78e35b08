// Work that once took quadratic time or worse. Each step gives the milliseconds for one size.
import { LocalRecord, memoryStorage } from 'localrecord'
import { lazy, makeLazyFiller, staticRecords } from 'localrecord/static'
import { z } from 'zod'
import { median } from '../statistics.js'
import type { Steps } from './steps.js'
import { insist, time } from './timing.js'

const REPEATS = 5

interface Part {
  readonly n: number
  next?: Part
}

interface Item {
  readonly id: string
  readonly part: Part
  readonly all: readonly Part[]
}

/** Each record holds one of as many shared objects, which form a ring, and the list of them all. */
async function lock(size: number): Promise<number> {
  const parts = Array.from({ length: size }, (_, n): Part => ({ n: lazy(() => n) }))
  parts.forEach((part, n) => (part.next = parts[(n + 1) % size]!))
  const table = staticRecords<Item>('Item', { filler: makeLazyFiller() })
  const items = parts.map((part, n) => table.define(`item${n}`, () => ({ part, all: parts })))
  const ms = await time(() => table.lock())
  insist(items.at(-1)!.part.next, items[0]!.all[0], 'the first shared object')
  return ms
}

const schema = z.object({ steps: z.array(z.object({ n: z.number(), done: z.boolean().default(false) })) })

async function prepend(size: number): Promise<number> {
  const lists = new LocalRecord('lists', { storage: memoryStorage(), schema })
  const list = lists.create({ steps: Array.from({ length: size }, (_, n) => ({ n })) }).orThrow()
  const ms = await time(() => lists.update(list, { steps: [{ n: -1 }, ...list.steps] }))
  insist(lists.get(list.id).steps[0]?.done, false, 'the default')
  return ms
}

async function medianOf(measure: (size: number) => Promise<number>, size: number): Promise<number> {
  const times: number[] = []
  for (let i = 0; i < REPEATS; i++) times.push(await measure(size))
  return median(times)
}

export const steps: Steps = {
  // The larger size first, so that cold code does not hide any growth.
  lock: async (size) => ({ lockLarge: await medianOf(lock, size), lockSmall: await medianOf(lock, size / 10) }),
  prepend: async (size) => ({
    prependLarge: await medianOf(prepend, size),
    prependSmall: await medianOf(prepend, size / 10),
  }),
}

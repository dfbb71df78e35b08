// What every contender's page can do. The driver reloads the page between steps.
import { type Contender, type Open, OWNERS, task } from './contender.js'
import { insist, sample, time } from './timing.js'

export type Figures = Record<string, number>

export function stepsFor(open: Open): Record<string, (size: number) => Promise<Figures>> {
  let store: Contender
  return {
    async fill(size) {
      const tasks = Array.from({ length: size }, (_, n) => task(n))
      store = await open()
      const createMany = await time(() => store.createMany(tasks))
      const used = Object.entries(localStorage).flat().join('').length
      return { createMany, ...(used && { characters: used / size }) }
    },

    async open(size) {
      let count = 0
      const ms = await time(async () => (count = (await (store = await open()).all()).length))
      insist(count, size, 'records after a reload')
      return { open: ms }
    },

    async first(size) {
      const firstWhere = await time(() => store.where('user1'))
      const firstCreate = await time(() => store.create(task(size)))
      await store.destroy(`id${size}`)
      return { firstWhere, firstCreate }
    },

    async work(size) {
      const where = await sample(
        async (i) => insist((await store.where(`user${i % OWNERS}`)).length, size / OWNERS, 'hits'),
        { perBatch: 50 },
      )
      const update = await sample((i) => store.update(`id${(i * 7919) % size}`, -1 - i))
      const create = await sample((i) => store.create(task(size + i)))
      // Only records just created, so that later steps find the collection as it was filled.
      const destroy = await sample((i) => store.destroy(`id${size + create.calls - 1 - i}`), {
        mostCalls: create.calls,
      })
      insist((await store.all()).length, size + create.calls - destroy.calls, 'records after the writes')
      return { where: where.ms, update: update.ms, create: create.ms, destroy: destroy.ms }
    },
  }
}

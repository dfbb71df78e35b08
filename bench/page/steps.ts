// What every contender's page can do.
import type { Contender, Open, Task } from './contender.js'
import { OWNERS, type Records } from './records.js'
import { insist, sample, time } from './timing.js'

export type Figures = Record<string, number>
export type Steps = Record<string, (argument: number) => Figures | Promise<Figures>>

export function stepsFor(open: Open, { schema, make, change }: Records): Steps {
  let store: Contender
  let created = 0
  const count = async (): Promise<number> => (await store.all()).length
  return {
    async createMany(size) {
      const tasks = Array.from({ length: size }, (_, n) => make(n))
      store = await open({ schema })
      const createMany = await time(() => store.createMany(tasks))
      const used = Object.entries(localStorage).flat().join('').length
      return { createMany, ...(used && { characters: used / size }) }
    },

    async open(size) {
      let tasks: readonly Task[] = []
      const ms = await time(async () => {
        store = await open({ schema })
        tasks = await store.all()
      })
      insist(tasks.length, size, 'records after a reload')
      if (schema) insist(tasks.filter(({ due }) => due instanceof Date).length, size, 'Dates after a reload')
      return { open: ms }
    },

    async first(size) {
      const firstWhere = await time(() => store.where('user1'))
      const firstCreate = await time(() => store.create(make(size)))
      await store.destroy(`id${size}`)
      return { firstWhere, firstCreate }
    },

    async where(size) {
      const { ms } = await sample(
        async (i) => insist((await store.where(`user${i % OWNERS}`)).length, size / OWNERS, 'hits'),
        { perBatch: 50 },
      )
      return { where: ms }
    },

    async update(size) {
      const { ms, calls } = await sample((i) => store.update(`id${(i * 7919) % size}`, change(i)))
      const [field, value] = Object.entries(change(calls - 1))[0] as [keyof Task, unknown]
      insist((await store.all()).filter((task) => task[field] === value).length, 1, 'records with the last change')
      return { update: ms }
    },

    async create(size) {
      const { ms, calls } = await sample((i) => store.create(make(size + i)))
      created = calls
      insist(await count(), size + created, 'records after the creates')
      return { create: ms }
    },

    /** Takes back what `create` added. */
    async destroy(size) {
      const { ms, calls } = await sample((i) => store.destroy(`id${size + created - 1 - i}`), { mostCalls: created })
      insist(await count(), size + created - calls, 'records after the destroys')
      return { destroy: ms }
    },

    /** Shows that the schema was in force, and times nothing. */
    async refuseInvalid() {
      if (!schema) return {}
      const before = await count()
      try {
        await store.create({ ...make(-1), done: 'no' as never })
      } catch {
        // Some refuse by throwing, and others by what they return.
      }
      insist(await count(), before, 'records after an invalid one')
      return {}
    },
  }
}

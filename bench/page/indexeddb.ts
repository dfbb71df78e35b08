import { open } from '../contenders/localrecord-indexeddb.js'
import { flatTask } from './flat-records.js'
import type { Steps } from './steps.js'
import { insist, time } from './timing.js'

const UPDATES = 100_000
/** Well within what the log holds. */
const UPDATES_A_FLUSH = 5000
const CHARACTERS_A_TITLE = 500

const PLAIN = { schema: undefined }

export const steps: Steps = {
  /** Call on a page that has not opened it. */
  async deleteDatabase() {
    await new Promise((resolve) => indexedDB.deleteDatabase('tasks').addEventListener('success', resolve))
    return {}
  },

  /** Each is a write of its own, and they go round all the records. */
  async updateOften(size) {
    const store = await open(PLAIN)
    for (let i = 1; i <= UPDATES; i++) {
      store.update(`id${(i * 7919) % size}`, { n: -i })
      if (i % UPDATES_A_FLUSH === 0) await store.flush()
    }
    insist((await store.all()).filter(({ n }) => n! < 0).length, Math.min(size, UPDATES), 'changed records')
    return {}
  },

  async createLong(size) {
    const tasks = Array.from({ length: size }, (_, n) => ({
      ...flatTask(n),
      title: `${n} `.padEnd(CHARACTERS_A_TITLE, Math.random().toString(36)),
    }))
    const store = await open(PLAIN)
    return { createLong: await time(() => store.createMany(tasks)) }
  },

  async openLong(size) {
    let characters = 0
    const openLong = await time(async () => {
      for (const { title } of await (await open(PLAIN)).all()) characters += title.length
    })
    return { openLong, lostCharacters: size * CHARACTERS_A_TITLE - characters }
  },
}

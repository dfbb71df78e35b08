import { resultOf } from '../../packages/localrecord/src/stores/indexeddb/requests.js'
import type { InDatabase } from '../contenders/in-database.js'
import type { Setup } from './contender.js'
import { flatTask } from './flat-records.js'
import type { Steps } from './steps.js'
import { insist, pause, time } from './timing.js'

const UPDATES = 100_000
/** Well within what the log holds. */
const UPDATES_A_FLUSH = 5000
const CHARACTERS_A_TITLE = 500
const TYPING_MS = 60_000
const KEYSTROKE_MS = 100

const PLAIN = { schema: undefined }

/** The text is all ASCII, so a character is a byte. */
function bytesOf(value: unknown): number {
  return value instanceof Uint8Array ? value.length : JSON.stringify(value).length
}

/** Runs `act`, and gives the longest time for which a timer could not. */
async function longestBlock(act: () => Promise<void>): Promise<number> {
  let last = performance.now()
  let longest = 0
  const timer = setInterval(() => {
    longest = Math.max(longest, performance.now() - last)
    last = performance.now()
  })
  await act()
  clearInterval(timer)
  return longest
}

export function stepsWith(open: (setup: Setup) => Promise<InDatabase>): Steps {
  let store: InDatabase
  return {
    /** Call on a page that has not opened it. */
    async deleteDatabase() {
      for (const { name } of await indexedDB.databases()) await resultOf(indexedDB.deleteDatabase(name!))
      return {}
    },

    async rowBytes() {
      const database = await resultOf(indexedDB.open((await indexedDB.databases())[0]!.name!))
      let bytes = 0
      for (const name of database.objectStoreNames) {
        for (const value of await resultOf(database.transaction(name).objectStore(name).getAll()))
          bytes += bytesOf(value)
      }
      database.close()
      return { megabytes: bytes / 1e6 }
    },

    /** Each is a write of its own, and they go round all the records. */
    async updateOften(size) {
      store = await open(PLAIN)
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
      store = await open(PLAIN)
      return { createLong: await time(() => store.createMany(tasks)) }
    },

    async openLong(size) {
      let characters = 0
      const openLong = await time(async () => {
        store = await open(PLAIN)
        for (const { title } of await store.all()) characters += title.length
      })
      return { openLong, lostCharacters: size * CHARACTERS_A_TITLE - characters }
    },

    /** Call after `openLong`. */
    async type() {
      let title = ''
      const typing = await longestBlock(async () => {
        for (const end = performance.now() + TYPING_MS; performance.now() < end; await pause(KEYSTROKE_MS))
          store.update('id500', { title: (title += 'x') })
        await store.flush()
      })
      insist((await store.all())[500]!.title, title, 'the typed title')
      return { typing }
    },
  }
}

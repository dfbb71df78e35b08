import { LocalRecord } from 'localrecord'
import { median } from '../statistics.js'
import { bytesOf, largeText, lettersOf } from './large-values.js'
import type { Steps } from './steps.js'
import { insist, loadStorage, pause, time } from './timing.js'

type Content = Uint8Array | string

const BYTES = 1_000_000
const CREATES = 5

const openFiles = (): LocalRecord<{ content: Content }> => new LocalRecord<{ content: Content }>('files')

/** Only a few such records fit, so each replaces the one before. The last stays, for the next page to open. */
async function create(make: () => Content): Promise<number> {
  const files = openFiles()
  const times: number[] = []
  for (let i = 0; i < CREATES; i++) {
    files.reset()
    const content = make()
    await pause(30)
    times.push(await time(() => files.create({ content }).orThrow()))
  }
  return median(times)
}

async function open(make: () => Content): Promise<number> {
  loadStorage()
  let content: Content = ''
  const ms = await time(() => (content = openFiles().all()[0]!.content))
  const expected = make()
  insist(content.length, expected.length, 'the length after a reload')
  insist(String(content) === String(expected), true, 'the same content after a reload')
  return ms
}

export const steps: Steps = {
  createBytes: async () => ({ createBytes: await create(() => bytesOf(BYTES)), storedLength: largeText().length }),
  openBytes: async () => ({ openBytes: await open(() => bytesOf(BYTES)) }),
  createString: async (length) => ({ createString: await create(() => lettersOf(length)) }),
  openString: async (length) => ({ openString: await open(() => lettersOf(length)) }),
}

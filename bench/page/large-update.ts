import { LocalRecord } from 'localrecord'
import { z, type ZodType } from 'zod'
import { median } from '../statistics.js'
import { bytesOf, largeText } from './large-values.js'
import type { Figures, Steps } from './steps.js'
import { insist, pause, time } from './timing.js'

interface Note {
  title: string
  body: unknown
}

const TURNS = 11

const bytes = (): Uint8Array => bytesOf(300_000)
const points = (): object[] => Array.from({ length: 5000 }, (_, n) => ({ x: n, y: n % 97, label: `Point ${n}` }))

const schemaWith = (body: ZodType): ZodType<Note, Note> => z.object({ title: z.string(), body })
const bytesSchema = schemaWith(z.instanceof(Uint8Array))
const pointsSchema = schemaWith(z.array(z.object({ x: z.number(), y: z.number(), label: z.string() })))

/** The least that an update can cost while a record is one item: parsing its text and writing it again. */
function rewriteCopy(turn: number): void {
  const stored = JSON.parse(localStorage.getItem('copy')!) as unknown[]
  // Any small change will do, but the browser skips a write of the same text.
  stored[0] = turn
  localStorage.setItem('copy', JSON.stringify(stored))
}

/** Writes this large queue up behind each other, unless the browser's storage process has time for each. */
async function timeAfterPause(write: () => unknown): Promise<number> {
  await pause(20)
  return time(write)
}

/** Gives the update's time as `name`, and its baseline's as `name` and `Rewrite`. The two take turns. */
async function updateTitle(name: string, body: unknown, schema?: ZodType<Note, Note>): Promise<Figures> {
  const notes = schema ? new LocalRecord(name, { schema }) : new LocalRecord<Note>(name)
  const { id } = notes.create({ title: 'Untitled', body }).orThrow()
  const before = largeText()
  localStorage.setItem('copy', before)
  const updates: number[] = []
  const rewrites: number[] = []
  for (let turn = 1; turn <= TURNS; turn++) {
    updates.push(await timeAfterPause(() => notes.update({ id }, { title: `Title ${turn}` })))
    rewrites.push(await timeAfterPause(() => rewriteCopy(turn)))
  }
  insist(localStorage.getItem('copy')!.startsWith(`[${TURNS},`), true, 'the last rewrite is stored')
  localStorage.removeItem('copy')
  const after = largeText()
  insist(after.includes(`"Title ${TURNS}"`), true, 'the last title is stored')
  insist(after.length >= before.length, true, 'the large field is still stored')
  notes.reset()
  return { [name]: median(updates), [`${name}Rewrite`]: median(rewrites) }
}

export const steps: Steps = {
  bytes: () => updateTitle('bytes', bytes()),
  array: () => updateTitle('array', points()),
  bytesWithSchema: () => updateTitle('bytesWithSchema', bytes(), bytesSchema),
  arrayWithSchema: () => updateTitle('arrayWithSchema', points(), pointsSchema),
}

import { z } from 'zod'
import { OWNERS, type Records } from './records.js'

const schema = z.object({
  id: z.string(),
  title: z.string(),
  done: z.boolean(),
  owner: z.string(),
  tags: z.array(z.string()),
  due: z.date(),
  meta: z.object({ n: z.number(), colour: z.string() }),
})

function realisticTask(n: number): z.infer<typeof schema> {
  return {
    id: `id${n}`,
    title: `Task number ${n} to do`,
    done: false,
    owner: `user${n % OWNERS}`,
    tags: ['a', `b${n % 10}`],
    due: new Date(Date.UTC(2026, 0, 1, n)),
    meta: { n, colour: 'green' },
  }
}

export const records: Records = { schema, make: realisticTask, change: (i) => ({ title: `Renamed ${i} times` }) }

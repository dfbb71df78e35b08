import type { Task } from './contender.js'
import { OWNERS, type Records } from './records.js'

export function flatTask(n: number): Task {
  return { id: `id${n}`, title: `Task number ${n} to do`, done: false, owner: `user${n % OWNERS}`, n }
}

export const records: Records = { make: flatTask, change: (i) => ({ n: -1 - i }) }

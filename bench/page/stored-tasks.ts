// The flat records that `createMany` stored on an earlier page.
import { LocalRecord } from 'localrecord'
import type { Task } from './contender.js'
import { unusedNumber } from './unused-number.js'

export const tasks = new LocalRecord<Task>('tasks')

export const touch = (n: number): unknown => tasks.update({ id: `id${n}` }, { n: unusedNumber() })

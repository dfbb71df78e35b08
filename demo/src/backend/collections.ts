// This page's data: one collection, and its way to the server.
import { LocalRecord, type RecordOf } from 'localrecord'
import { connectBackend } from 'localrecord/backend'
import { z } from 'zod'
import { report } from '../data/notices.js'
import { pull, push } from './requests.js'

export const tasks = new LocalRecord('tasks', {
  namespace: 'shared-list',
  schema: z.object({
    title: z.string().trim().min(1, 'Give the task a title'),
    done: z.boolean().default(false),
    // The server sets it.
    createdAt: z.string().optional(),
  }),
  allowDuplicates: true,
  onError: report,
})

// Far more often than an app needs, so that two windows side by side meet soon.
export const backend = connectBackend([{ collection: tasks, push, pull }], { pullEvery: 1000 })

export type Task = RecordOf<typeof tasks>

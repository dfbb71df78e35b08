// The app's data model. Everything else reads and writes through these two collections.
import { LocalRecord, type RecordOf } from 'localrecord'
import { z } from 'zod'
import { report } from './notices.js'
import { storage } from './storage.js'
import { LABELS, PRIORITIES, STARTER_PROJECTS, STARTER_TASKS } from './tables.js'

export const NAMESPACE = 'planner'

const common = { namespace: NAMESPACE, storage, onError: report }

export const projects = new LocalRecord('projects', {
  ...common,
  schema: z.object({
    name: z.string().trim().min(1, 'Give the project a name').max(60, 'Keep the name under 60 characters'),
  }),
  unique: ['name'],
  allowDuplicates: true,
  seed: STARTER_PROJECTS,
})

export const storedFile = z.object({ id: z.string(), name: z.string(), type: z.string(), size: z.number() })
const photoSchema = z.object({ full: storedFile, thumbnail: storedFile })

const taskSchema = z.object({
  title: z.string().trim().min(1, 'Give the task a title').max(200, 'Keep the title under 200 characters'),
  done: z.boolean().default(false),
  projectId: z.string().nullable().default(null),
  priority: z.enum(PRIORITIES.query().pluck('id')).default('normal'),
  labelIds: z.array(z.enum(LABELS.query().pluck('id'))).default([]),
  due: z.date('Enter a real date').min(new Date(2000, 0), 'Choose a date from 2000 on').nullable().default(null),
  photo: photoSchema.nullable().default(null),
})

export const tasks = new LocalRecord('tasks', {
  ...common,
  schema: taskSchema,
  references: {
    projectId: { to: projects, onDestroy: 'cascade' },
    priority: { to: PRIORITIES },
    labelIds: { to: LABELS },
  },
  allowDuplicates: true,
  seed: STARTER_TASKS,
})

export type Photo = z.output<typeof photoSchema>
export type TaskFields = z.output<typeof taskSchema>
export type Task = RecordOf<typeof tasks>
export type Project = RecordOf<typeof projects>

// What each request means, and what the server refuses.
import { z } from 'zod'
import type { Row, TaskTable } from './task-table.js'

export interface Call {
  readonly method: string
  readonly url: URL
  readonly body: string
}

/** A text is a reason, for a person to read. An object goes as JSON. */
export type Reply = readonly [status: number, body?: string | object]

// The browser has a schema too, but only this one can be trusted. Fields that it does not name are dropped.
const fields = z.object({ title: z.string().trim().min(1), done: z.boolean() })
const newTask = fields.extend({ id: z.string().regex(/^[\w-]{1,64}$/) })
const changedFields = fields.partial()

function withBody<T>(body: string, schema: z.ZodType<T>, act: (value: T) => Reply): Reply {
  let json: unknown
  try {
    json = JSON.parse(body)
  } catch {
    return [400, 'The body is not JSON.']
  }
  const { success, data, error } = schema.safeParse(json)
  return success ? act(data) : [422, z.prettifyError(error)]
}

/** No browser can keep this rule alone, as another may have taken the title meanwhile. */
function save(table: TaskTable, row: Row, status: number): Reply {
  const isTaken = table.all().some(({ id, title }) => id !== row.id && title === row.title)
  if (isTaken) return [409, `“${row.title}” is already on the list.`]
  table.write(row.id, row)
  return [status, row]
}

/** The id is the browser's. That of a deleted task may be used again, as an undo does. */
function create(table: TaskTable, body: string): Reply {
  return withBody(body, newTask, (task) =>
    table.find(task.id)
      ? [409, 'A task with this id exists.']
      : save(table, { ...task, createdAt: new Date().toISOString() }, 201),
  )
}

/** Only the fields that were sent change, so two browsers can each edit another. */
function update(table: TaskTable, row: Row, body: string): Reply {
  return withBody(body, changedFields, ({ title = row.title, done = row.done }) =>
    save(table, { ...row, title, done }, 200),
  )
}

export function route(table: TaskTable, { method, url, body }: Call): Reply {
  const [isKnown, id] = /^\/api\/tasks(?:\/([^/]+))?$/.exec(url.pathname) ?? []
  if (!isKnown) return [404, 'There is no such address.']
  if (!id && method === 'GET') return [200, table.changesSince(url.searchParams.get('cursor'))]
  if (!id && method === 'POST') return create(table, body)
  if (!id || !['PATCH', 'DELETE'].includes(method)) return [405, `${method} is not allowed here.`]
  const row = table.find(id)
  // Not 404, which any proxy on the way may give too.
  if (!row) return [410, 'This task has been deleted.']
  if (method === 'PATCH') return update(table, row, body)
  table.write(id, null)
  return [204]
}

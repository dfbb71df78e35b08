// The demo's server is the example of what a server must do.
import { afterEach, beforeEach, expect, test } from 'vitest'
import { createApi } from '../demo/backend/api.js'
import { TaskTable } from '../demo/backend/task-table.js'
import { listen, type Site } from './harness/serve.js'

let site: Site
let keys = 0
beforeEach(async () => void (site = await listen(createApi(new TaskTable(2)))))
afterEach(() => site.close())

async function call(method: string, path: string, body?: unknown, key = `key-${keys++}`): Promise<[number, any]> {
  const response = await fetch(`${site.url}api/tasks${path}`, {
    method,
    headers: { 'idempotency-key': key },
    ...(body !== undefined && { body: typeof body === 'string' ? body : JSON.stringify(body) }),
  })
  const isJson = response.headers.get('content-type') === 'application/json'
  return [response.status, await (isJson ? response.json() : response.text())]
}
const task = (id: string, title = id) => ({ id, title, done: false })
const pull = async (cursor?: string) => (await call('GET', cursor ? `?cursor=${cursor}` : ''))[1]

test('a key that comes again gets the first reply, and changes nothing', async () => {
  const first = await call('POST', '', task('a'), 'same')
  await call('PATCH', '/a', { done: true })
  expect(await call('POST', '', task('a'), 'same')).toEqual(first)
  expect((await call('POST', '', task('b'), 'same'))[0]).toBe(422)
  expect((await pull()).rows).toMatchObject([{ id: 'a', title: 'a', done: true }])
})

test('pages miss nothing that is written between them', async () => {
  for (const id of ['a', 'b', 'c']) await call('POST', '', task(id))
  const first = await pull()
  expect(first).toMatchObject({ rows: [{ id: 'a' }, { id: 'b' }], more: true })
  await call('DELETE', '/a')
  const second = await pull(first.cursor)
  expect(second).toMatchObject({ rows: [{ id: 'c' }], destroyed: ['a'], more: false })
  expect(await pull(second.cursor)).toEqual({ rows: [], destroyed: [], cursor: second.cursor, more: false })
})

test('a cursor that is not its own gets the whole table', async () => {
  for (const id of ['a', 'b', 'c']) await call('POST', '', task(id))
  for (const cursor of ['earlier.1', 'nonsense']) expect((await pull(cursor)).all).toHaveLength(3)
})

test.each([
  ['bad JSON', 400, 'POST', '', '{"id":'],
  ['no key', 400, 'POST', '', task('b'), ''],
  ['a body of another shape', 422, 'POST', '', 'null'],
  ['an empty title', 422, 'PATCH', '/a', { title: ' ' }],
  ['a title that is taken', 409, 'POST', '', task('b', 'a')],
  ['an id that is taken', 409, 'POST', '', task('a', 'b')],
  ['a long body', 413, 'POST', '', task('b', 'x'.repeat(200_000))],
  ['a task that it does not have', 410, 'PATCH', '/b', {}],
  ['another method', 405, 'PUT', '/a', {}],
  ['another address', 404, 'POST', '/a/b', {}],
])('%s gets a %i with a reason, and changes nothing', async (_, status, method, path, body, key?: string) => {
  const [, row] = await call('POST', '', task('a'))
  expect(await call(method, path, body, key)).toEqual([status, expect.stringMatching(/\w/)])
  expect((await pull()).rows).toEqual([row])
})

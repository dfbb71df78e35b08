// A REST API for connectBackend, on node:http. It has no users: a real one checks whose change each request is.
//
//   GET    /api/tasks?cursor=…   one page of what has changed
//   POST   /api/tasks            { id, title, done }
//   PATCH  /api/tasks/:id        the fields that have changed
//   DELETE /api/tasks/:id
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http'
import { Replies } from './replies.js'
import { type Reply, route } from './routes.js'
import { TaskTable } from './task-table.js'

const LONGEST_BODY = 100_000

/** Null if it is too long. It is read to its end even so, or the answer might not arrive. */
async function readBody(request: IncomingMessage): Promise<string | null> {
  let body: string | null = ''
  for await (const chunk of request.setEncoding('utf8') as AsyncIterable<string>)
    body = body === null || body.length + chunk.length > LONGEST_BODY ? null : body + chunk
  return body
}

function send(response: ServerResponse, [status, body]: Reply): void {
  const isJson = typeof body === 'object'
  response.writeHead(status, {
    'content-type': isJson ? 'application/json' : 'text/plain; charset=utf-8',
    // The same cursor has another answer after each write.
    'cache-control': 'no-store',
  })
  response.end(isJson ? JSON.stringify(body) : body)
}

export function createApi(table: TaskTable = new TaskTable()): RequestListener {
  const replies = new Replies()

  async function answer(request: IncomingMessage): Promise<Reply> {
    const { method = 'GET', url = '/', headers } = request
    const body = await readBody(request)
    if (body === null) return [413, 'That is too long.']
    const call = { method, url: new URL(url, 'http://localhost'), body }
    if (method === 'GET') return route(table, call)
    const key = headers['idempotency-key']
    if (typeof key !== 'string' || !key) return [400, 'A change needs an Idempotency-Key.']
    // Nothing is awaited from here on, so two requests with one key cannot both be the first.
    return replies.once(key, call, () => route(table, call))
  }

  return (request, response) =>
    void answer(request)
      .catch((): Reply => [500, 'The server has failed.'])
      .then((reply) => send(response, reply))
}

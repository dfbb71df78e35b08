// The two functions that connectBackend needs, for the API in demo/backend.
import type { BackendChange, PullAnswer, PushAnswer } from 'localrecord/backend'

const TASKS = '/api/tasks'
const METHODS = { create: 'POST', update: 'PATCH', destroy: 'DELETE' } as const
const JSON_HEADERS = { accept: 'application/json', 'content-type': 'application/json' }
/** The statuses with which the API refuses the change itself. Any other failure may pass. */
const REFUSALS = [400, 409, 413, 422]

export async function push(
  { type, id, record, changes, idempotencyKey }: BackendChange<{ readonly id: string }>,
  signal: AbortSignal,
): Promise<PushAnswer | void> {
  const response = await fetch(type === 'create' ? TASKS : `${TASKS}/${encodeURIComponent(id)}`, {
    method: METHODS[type],
    headers: { ...JSON_HEADERS, 'idempotency-key': idempotencyKey },
    body: type === 'destroy' ? null : JSON.stringify(type === 'create' ? record : changes),
    // Or a login page would pass for an answer.
    redirect: 'error',
    signal,
  })
  const { ok, status } = response
  if (status === 410) return { gone: true }
  if (REFUSALS.includes(status)) return { rejected: await response.text() }
  // It is sent again later, under the same key.
  if (!ok) throw new Error(`The server answered ${status}`)
  if (type !== 'destroy') return { row: (await response.json()) as object }
}

export async function pull(cursor: string | number | null, signal: AbortSignal): Promise<PullAnswer> {
  const query = cursor === null ? '' : `?cursor=${encodeURIComponent(cursor)}`
  const response = await fetch(TASKS + query, { headers: JSON_HEADERS, signal })
  if (!response.ok) throw new Error(`The server answered ${response.status}`)
  return (await response.json()) as PullAnswer
}

// What the backend tests' pages run: the built library, with `connect` to give `tasks` a backend.
import * as lr from 'localrecord'
import { type BackendOptions, connectBackend } from 'localrecord/backend'
import { largeStorage } from 'localrecord/large'
import * as demo from '../../demo/src/backend/requests.js'
import { fillLocalStorage } from './fill-local-storage.js'

export interface Connection extends BackendOptions {
  readonly kind: 'localStorage' | 'largeStorage'
  readonly api?: 'demo' | 'json-server'
  readonly onlyPulls?: boolean
}

/** An API that knows nothing of cursors or keys. */
const jsonServer = {
  async push({ type, id, record, changes }: any, signal: AbortSignal) {
    const response = await fetch(type === 'create' ? '/api/tasks' : `/api/tasks/${id}`, {
      method: { create: 'POST', update: 'PATCH', destroy: 'DELETE' }[type as string],
      headers: { 'content-type': 'application/json' },
      body: type === 'destroy' ? null : JSON.stringify(type === 'create' ? record : changes),
      signal,
    })
    if (response.status === 404) return { gone: true as const }
    if (!response.ok) throw new Error(`The server answered ${response.status}`)
    // It answers a DELETE with {}.
    if (type !== 'destroy') return { row: await response.json() }
  },
  pull: async (_: unknown, signal: AbortSignal) => ({ all: await (await fetch('/api/tasks', { signal })).json() }),
}

const page = window as any
const errors: string[] = []
const onError = (error: unknown) => errors.push(String(error))
addEventListener('error', ({ error }) => onError(error))
addEventListener('unhandledrejection', ({ reason }) => onError(reason))

Object.assign(window, {
  lr,
  connectBackend,
  /** What `onError` was told, and what nobody caught. */
  errors,

  async connect({ kind, api = 'demo', onlyPulls, ...options }: Connection) {
    const storage = kind === 'largeStorage' ? largeStorage('tasks', { onError }) : undefined
    const tasks = new lr.LocalRecord<any>('tasks', { storage, allowDuplicates: true, onError })
    const { push, pull } = api === 'demo' ? demo : jsonServer
    const pullAndTell = async (cursor: string | number | null, signal: AbortSignal) => {
      const answer = await pull(cursor, signal)
      await page.onPulled?.()
      return answer
    }
    const pushAndTell: typeof push = (change, signal) => (page.onPush?.(change), push(change, signal))
    // No round comes of the clock, so each one has the cause that its test gave it.
    const backend = connectBackend(
      [{ collection: tasks, push: onlyPulls ? undefined : pushAndTell, pull: pullAndTell }],
      {
        pullEvery: 1e9,
        ...options,
      },
    )
    Object.assign(window, { storage, tasks, backend })
    await storage?.open()
  },

  /** Gives the name of the error that a round ends with, or 'none'. */
  trySync: () =>
    page.backend.sync().then(
      () => 'none',
      ({ name }: Error) => name,
    ),

  /** Lets other tasks, such as storage events, run meanwhile. Timers would be too coarse. */
  async until(time: number) {
    const { port1, port2 } = new MessageChannel()
    while (Date.now() < time) await new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(0)))
    port1.close()
  },

  fillLocalStorage,
})

import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { Doc } from 'yjs'
import { connectBackend } from '../entries/backend.js'
import { largeStorage } from '../entries/large.js'
import { yjsStorage } from '../entries/yjs.js'
import { LocalRecord, memoryStorage } from '../index.js'
import { staticTable } from '../static/index.js'
import { connectedApp, gate, offline, server, syncedApp } from '../testing/backend.js'
import { dig } from '../testing/planner.js'
import { dump } from '../testing/storages.js'

const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms)

describe('by the clock', () => {
  beforeEach(() => void vi.useFakeTimers())
  afterEach(() => void vi.useRealTimers().unstubAllGlobals())

  test('a round runs at the start, soon after a write, and every pullEvery, until stop', async () => {
    const { tasks, backend, remote } = connectedApp({ pullEvery: 10_000 })
    const rounds = async (ms: number) => (await pass(ms), remote.tasks.cursors.splice(0).length)
    expect(await rounds(60_000)).toBe(0)
    backend.start()
    backend.start()
    expect([await rounds(1), await rounds(9000), await rounds(1000)]).toEqual([1, 0, 1])
    tasks.create({ id: 'a' })()
    expect([await rounds(5000), remote.heard()]).toEqual([1, ['create a']])
    backend.stop()
    tasks.create({ id: 'b' })()
    expect([await rounds(60_000), backend.pending.length]).toEqual([0, 1])
  })

  test('a round fails, and says why, when another tab keeps its turn', async () => {
    const request = (_: string, { signal }: any) =>
      new Promise((_, reject) => (signal.onabort = () => reject(signal.reason)))
    const localStorage = memoryStorage()
    vi.stubGlobal(
      'window',
      Object.assign(new EventTarget(), { isSecureContext: true, localStorage, navigator: { locks: { request } } }),
    )
    vi.stubGlobal('localStorage', localStorage)
    const backend = connectBackend([{ collection: new LocalRecord('tasks'), push() {} }])
    backend.sync().catch(() => {})
    await pass(29_000)
    expect(backend.status).toBe('syncing')
    await pass(1000)
    expect(backend.error).toMatchObject({
      name: 'StorageUnavailableError',
      message: expect.stringMatching('keeps its turn'),
    })
  })

  test('the pauses after failures grow to a minute, whatever is typed, and coming online or into view ends one', async () => {
    const window = Object.assign(new EventTarget(), { document: { hidden: false } })
    vi.stubGlobal('window', window)
    const { tasks, backend, remote } = await syncedApp()
    const times: number[] = []
    remote.tasks.answer = () => (times.push(Date.now()), offline())
    backend.start()
    for (let i = 0; i < 200; i++) {
      tasks.update(dig, { title: `${i}` })
      await pass(1000)
    }
    expect(times.slice(1).map((time, i) => Math.round((time - times[i]!) / 1000))).toEqual([1, 2, 4, 8, 16, 32, 60, 60])
    for (const name of ['online', 'visibilitychange']) {
      times.length = 0
      window.dispatchEvent(new Event(name))
      await pass(1)
      expect(times).toHaveLength(1)
    }
  })

  test('a slow request that fails is not repeated at once', async () => {
    const { tasks, backend, remote } = await syncedApp()
    remote.tasks.answer = () => new Promise((resolve) => setTimeout(resolve, 2000)).then(offline)
    backend.start()
    tasks.update(dig, { done: true })
    await pass(2900)
    expect([backend.status, remote.heard()]).toEqual(['failing', ['update dig']])
  })

  test('a pull that keeps failing delays no push', async () => {
    const { tasks, backend, remote } = await syncedApp()
    remote.notes.page = offline
    backend.start()
    await pass(100_000)
    tasks.update(dig, { done: true })
    await pass(1000)
    expect([remote.heard(), backend.status]).toEqual([['update dig'], 'failing'])
  })

  test.each(['not started', 'waiting for an answer'])(
    'typing takes the room of one change, while it is %s',
    async (state) => {
      const { notes, backend, remote, storage } = await syncedApp({
        storage: memoryStorage({ quota: 50_000 }),
        timeout: Infinity,
      })
      remote.notes.answer = gate().handler
      if (state !== 'not started') backend.start()
      for (let i = 0; i < 1000; i++) {
        notes.update({ id: 'note' }, { text: `${i}`.padEnd(2000) })
        await pass(80)
      }
      await pass(1000)
      expect(Object.keys(dump(storage)).filter((key) => key.includes(':change-'))).toHaveLength(
        state === 'not started' ? 1 : 2,
      )
    },
  )

  test('nothing is stored after a logout until a round runs', async () => {
    const { projects, tasks, notes, storage } = await syncedApp()
    for (const collection of [projects, tasks, notes]) collection.reset()
    await pass(60_000)
    expect(dump(storage)).toEqual({})
  })

  test('on a server it shows nothing, starts nothing, and sync says why', async () => {
    for (const options of [{}, { storage: largeStorage('app') }]) {
      const [pull, onError] = [vi.fn(), vi.fn()]
      const backend = connectBackend([{ collection: new LocalRecord('tasks', options), pull }], { onError })
      backend.start()
      await pass(60_000)
      expect({ ...backend }).toMatchObject({
        pending: [],
        rejected: [],
        status: 'idle',
        error: null,
        lastPulledAt: null,
      })
      await expect(backend.sync()).rejects.toMatchObject({ name: 'StorageUnavailableError' })
      expect([pull.mock.calls, onError.mock.calls]).toEqual([[], []])
    }
  })
})

test('stop aborts the round, drops its answer, and is no failure', async () => {
  const { tasks, backend, remote } = connectedApp()
  const wait = gate()
  let signal!: AbortSignal
  remote.tasks.page = (_, given) => ((signal = given), wait.handler())
  const rounds = [backend.sync(), backend.sync()]
  await wait.reached
  backend.stop()
  wait.release({ all: [{ id: 'a' }] })
  for (const round of rounds) await expect(round).rejects.toMatchObject({ name: 'AbortError' })
  expect([signal.aborted, tasks.all(), remote.notes.cursors, backend.status]).toEqual([true, [], [], 'idle'])
})

test('rounds take turns, and a subscriber follows them', async () => {
  const { tasks, backend, remote } = await syncedApp()
  const states = new Set<string>()
  const stop = backend.subscribe(() => states.add(`${backend.status} ${backend.pending.length}`))
  tasks.update(dig, { done: true })
  await Promise.all([backend.sync(), backend.sync()])
  stop()
  tasks.destroyAll()
  expect([[...states], remote.heard()]).toEqual([['idle 1', 'syncing 1', 'syncing 0', 'idle 0'], ['update dig']])
})

test('pending stays the same frozen array while only what is typed changes', async () => {
  const { tasks, backend } = await syncedApp()
  tasks.update(dig, { title: 'a' })
  const { pending, rejected } = backend
  tasks.update(dig, { title: 'ab' })
  expect([backend.pending === pending, backend.rejected === rejected, Object.isFrozen(pending)]).toEqual([
    true,
    true,
    true,
  ])
})

const plain = () => new LocalRecord('tasks', { storage: memoryStorage() })

test.each<[string, () => [unknown, unknown?]]>([
  ['pass an array', () => [{ collection: plain() }]],
  ['pass an array', () => [[]]],
  ['each item must be', () => [[plain()]]],
  ['each item must be', () => [[{ collection: plain(), psuh() {} }]]],
  ['each item must be', () => [[{ collection: plain(), pull: '/api' }]]],
  ['pass a collection', () => [[{ collection: 'tasks' }]]],
  ['static table', () => [[{ collection: staticTable('a', {}) }]]],
  ['share a name', () => [[{ collection: plain() }, { collection: plain() }]]],
  ['with seeds', () => [[{ collection: new LocalRecord('a', { seed: staticTable('a', {}) }) }]]],
  ['a Yjs document', () => [[{ collection: new LocalRecord('a', { storage: yjsStorage(new Doc()) }) }]]],
  ['the options are', () => [[{ collection: plain() }], { pullEvery: 0 }]],
  ['the options are', () => [[{ collection: plain() }], { timeout: '5' }]],
  ['the options are', () => [[{ collection: plain() }], { existing: 'keep' }]],
  ['the options are', () => [[{ collection: plain() }], { interval: 5 }]],
])('a bad argument is refused: %s', (message, make) => {
  expect(() => connectBackend(...(make() as [any]))).toThrow(
    expect.objectContaining({ name: 'ArgumentError', message: expect.stringContaining(message) }),
  )
})

test('retry and discard refuse what is not theirs, and pass over a record with no such change', async () => {
  const { backend, tasks, sent } = await syncedApp()
  await expect(backend.retry('others', 'dig')).rejects.toThrow('one of its collections')
  await expect(backend.discard(tasks, dig as never)).rejects.toThrow('and an id')
  await backend.discard(tasks, 'dig')
  await backend.retry(tasks, 'dig')
  expect([tasks.count(), await sent()]).toEqual([2, []])
})

function fakeTimers() {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
}

test('after the computer has slept, a write is sent soon', async () => {
  fakeTimers()
  const { tasks, backend, remote } = connectedApp({ pullEvery: 600_000 })
  backend.start()
  await vi.advanceTimersByTimeAsync(2000)
  // The clock goes on in sleep, and timers do not.
  vi.setSystemTime(Date.now() + 3_600_000)
  tasks.create({ id: 'dig' }).orThrow()
  await vi.advanceTimersByTimeAsync(60_000)
  expect(remote.heard()).toEqual(['create dig'])
})

test('start runs a round at once, though a stopped sync is still queued', async () => {
  fakeTimers()
  const { backend, remote } = connectedApp()
  backend.sync().catch(() => {})
  backend.stop()
  backend.start()
  await vi.advanceTimersByTimeAsync(5000)
  expect(remote.tasks.cursors).toHaveLength(1)
})

test('changes in two storages go in the order made', async () => {
  fakeTimers()
  const remote = server()
  const projects = new LocalRecord<any>('projects', { storage: memoryStorage() })
  const tasks = new LocalRecord<any>('tasks', { storage: memoryStorage() })
  const backend = connectBackend([
    { collection: projects, push: remote.projects.push },
    { collection: tasks, push: remote.tasks.push },
  ])
  tasks.create({ id: 'dig', title: 'Dig' }).orThrow()
  projects.create({ id: 'garden' }).orThrow()
  tasks.create({ id: 'sow', title: 'Sow' }).orThrow()
  await backend.sync()
  expect(remote.heard()).toEqual(['create dig', 'create garden', 'create sow'])
})

test('while the browser says that it is offline, changes go once any pull succeeds', async () => {
  const { tasks, remote, backend } = await syncedApp()
  vi.stubGlobal('window', Object.assign(new EventTarget(), { navigator: { onLine: false } }))
  onTestFinished(() => void vi.unstubAllGlobals())
  remote.projects.page = remote.tasks.page = remote.notes.page = offline
  tasks.update(dig, { done: true })
  await expect(backend.sync()).rejects.toThrow('Failed to fetch')
  expect(remote.heard()).toEqual([])
  remote.notes.page = undefined
  await expect(backend.sync()).rejects.toThrow('Failed to fetch')
  expect(remote.heard()).toEqual(['update dig'])
})

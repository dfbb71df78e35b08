import { openDB } from 'idb'
import { expect, onTestFinished, test, vi } from 'vitest'
import { indexedDbStorage } from '../entries/indexeddb.js'
import { ArgumentError, LocalRecord, StorageUnavailableError } from '../index.js'
import { Site } from '../testing/site.js'

test('subscribers hear each status once, until they stop', async () => {
  const { storage } = new Site().visit()
  const heard: string[] = [storage.status]
  storage.subscribe(() => heard.push(storage.status))
  storage.subscribe(() => heard.push('stopped'))()
  for (const call of [storage.open, storage.open, storage.close, storage.close, storage.erase]) await call()
  expect([heard, storage.error]).toEqual([['opening', 'open', 'closed', 'erased'], null])
  expect(() => storage.subscribe(undefined as any)).toThrow(ArgumentError)
})

test('a subscriber that throws is reported, and stops no other', async () => {
  const [onError, listener, error] = [vi.fn(), vi.fn(), new Error('No')]
  const { storage } = new Site().visit({ onError })
  storage.subscribe(() => {
    throw error
  })
  storage.subscribe(listener)
  await storage.open()
  expect([onError.mock.calls, listener.mock.calls]).toEqual([[[error]], [[]]])
})

test('a failed opening is the error, and an erase still works', async () => {
  const site = new Site()
  ;(await openDB(site.name, 1, { upgrade: (database) => void database.createObjectStore('things') })).close()
  const { storage } = site.visit()
  const error: unknown = await storage.open().catch((reason) => reason)
  expect([storage.status, storage.error]).toEqual(['failed', expect.any(StorageUnavailableError)])
  expect(storage.error).toBe(error)
  await storage.erase()
  expect([storage.status, storage.error, await site.hasDatabase()]).toEqual(['erased', null, false])
})

test.each([
  ['close', /closed/],
  ['erase', /erased/],
] as const)('open rejects before, around and after %s', async (end, cause) => {
  const [unopened, opening, opened] = [new Site().visit(), new Site().visit(), await new Site().open()]
  const overtaken = opening.storage.open()
  const endings = [unopened, opening, opened].map(({ storage }) => storage[end]())
  for (const call of [overtaken, unopened.storage.open(), opened.storage.open()])
    await expect(call).rejects.toThrow(cause)
  await Promise.all(endings)
})

test('erase removes what has the name now, even if the storage was erased before', async () => {
  const site = new Site()
  const [first, stale] = [await site.open(), await site.open()]
  await first.storage.erase()
  const next = await site.open()
  await stale.storage.erase()
  expect([next.storage.status, await site.hasDatabase()]).toEqual(['erased', false])
})

test('an erase that failed can be tried again', async () => {
  const site = new Site()
  const { storage } = await site.open()
  vi.spyOn(indexedDB, 'deleteDatabase').mockImplementationOnce(() => {
    throw new DOMException('Internal error.', 'UnknownError')
  })
  await expect(storage.erase()).rejects.toThrow(StorageUnavailableError)
  await storage.erase()
  expect(await site.hasDatabase()).toBe(false)
})

test('an edge runtime, which looks like a worker with no IndexedDB, counts as a server', async () => {
  const { indexedDB } = globalThis
  Reflect.deleteProperty(globalThis, 'indexedDB')
  vi.stubGlobal('WorkerGlobalScope', Object)
  onTestFinished(() => {
    vi.unstubAllGlobals()
    Object.assign(globalThis, { indexedDB })
  })
  const storage = indexedDbStorage('edge')
  await storage.open()
  await storage.erase()
  expect(new LocalRecord('notes', { storage }).count()).toBe(0)
})

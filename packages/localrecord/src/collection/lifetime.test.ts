import { setImmediate } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { expect, test, vi } from 'vitest'
import { LocalRecord, memoryStorage, type WebStorage } from '../index.js'

setFlagsFromString('--expose-gc')
const gc = runInNewContext('gc')
const open = (storage: WebStorage) => new LocalRecord('birds', { storage })

async function collectGarbage() {
  // A weak reference holds its target until the task ends.
  await setImmediate()
  gc()
}

test('a subscriber keeps hearing when nothing else holds its collection', async () => {
  const storage = memoryStorage()
  const listener = vi.fn()
  open(storage).subscribe(listener)
  await collectGarbage()
  open(storage).create({})()
  expect(listener).toHaveBeenCalledOnce()
})

test('a dropped collection frees its records once its subscribers have stopped', async () => {
  const storage = memoryStorage()
  const useAndDrop = () => {
    const birds = open(storage)
    const stop = birds.subscribe(() => {})
    const record = birds.create({}).orThrow()
    stop()
    return new WeakRef(record)
  }
  const record = useAndDrop()
  await collectGarbage()
  expect([record.deref(), open(storage).count()]).toEqual([undefined, 1])
})

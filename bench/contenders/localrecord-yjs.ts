import { yjsStorage } from 'localrecord/yjs'
import { IndexeddbPersistence } from 'y-indexeddb'
import { Doc } from 'yjs'
import type { Contender, Setup } from '../page/contender.js'
import { open as openOn } from './localrecord.js'

export async function open(setup: Setup): Promise<Contender> {
  const doc = new Doc()
  const disk = await new IndexeddbPersistence('tasks', doc).whenSynced
  const tasks = openOn(setup, yjsStorage(doc))
  // A read of the updates waits for the writes before it to be committed.
  const stored = (): Promise<unknown> =>
    new Promise((resolve) =>
      disk.db!.transaction('updates').objectStore('updates').getKey(0).addEventListener('success', resolve),
    )
  const awaited =
    <Args extends unknown[]>(write: (...args: Args) => unknown) =>
    (...args: Args): Promise<unknown> => {
      write(...args)
      return stored()
    }
  return {
    ...tasks,
    createMany: awaited(tasks.createMany),
    create: awaited(tasks.create),
    update: awaited(tasks.update),
    destroy: awaited(tasks.destroy),
  }
}

import { indexedDbStorage } from 'localrecord/indexeddb'
import type { Contender, Setup } from '../page/contender.js'
import { open as openOn } from './localrecord.js'

export async function open(setup: Setup): Promise<Contender & { flush: () => Promise<void> }> {
  const storage = indexedDbStorage('tasks')
  await storage.open()
  const tasks = openOn(setup, storage)
  return { ...tasks, createMany: (many) => storage.commit(() => void tasks.createMany(many)), flush: storage.flush }
}

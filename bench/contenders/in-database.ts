import type { LargeStorage } from 'localrecord/large'
import type { Contender, Setup } from '../page/contender.js'
import { open } from './localrecord.js'

export interface InDatabase extends Contender {
  readonly flush: () => Promise<void>
}

export async function openIn(storage: LargeStorage, setup: Setup): Promise<InDatabase> {
  await storage.open()
  const tasks = open(setup, storage)
  return { ...tasks, createMany: (many) => storage.commit(() => void tasks.createMany(many)), flush: storage.flush }
}

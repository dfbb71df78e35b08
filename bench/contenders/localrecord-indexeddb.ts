import { indexedDbStorage } from 'localrecord/indexeddb'
import type { Setup } from '../page/contender.js'
import { type InDatabase, openIn } from './in-database.js'

export function open(setup: Setup): Promise<InDatabase> {
  return openIn(indexedDbStorage('tasks'), setup)
}

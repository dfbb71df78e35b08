import { largeStorage } from 'localrecord/large'
import type { Setup } from '../page/contender.js'
import { type InDatabase, openIn } from './in-database.js'

export function open(setup: Setup): Promise<InDatabase> {
  return openIn(largeStorage('tasks'), setup)
}

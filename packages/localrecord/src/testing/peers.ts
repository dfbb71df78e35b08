import * as Y from 'yjs'
import type { RecordStorage } from '../index.js'
import { yjsStorage } from '../entries/yjs.js'
import { Site } from './site.js'
import { Browser } from './tabs.js'

/** Two tabs or devices that share their data, and start empty. */
export interface Peers {
  readonly here: RecordStorage
  readonly there: RecordStorage
  /** Delivers what each has written to the other. */
  readonly sync: () => void
}

function tabs(): Peers {
  const browser = new Browser()
  return { here: browser.open().storage, there: browser.open().storage, sync: () => browser.settle() }
}

export function devices(): Peers {
  const [here, there] = [new Y.Doc(), new Y.Doc()]
  const send = (from: Y.Doc, to: Y.Doc) => Y.applyUpdate(to, Y.encodeStateAsUpdate(from, Y.encodeStateVector(to)))
  return {
    here: yjsStorage(here),
    there: yjsStorage(there),
    sync() {
      send(here, there)
      send(there, here)
    },
  }
}

async function databaseTabs(open: 'open' | 'openLarge'): Promise<Peers> {
  const site = new Site()
  const [here, there] = [await site[open](), await site[open]()]
  return { here: here.storage, there: there.storage, sync: () => site.browser.settle() }
}

/** Every kind of storage. The tests of undo run on each. */
export const STORAGES: readonly [name: string, connect: () => Peers | Promise<Peers>][] = [
  ['Web Storage', tabs],
  ['Yjs', devices],
  ['IndexedDB', () => databaseTabs('open')],
  ['largeStorage', () => databaseTabs('openLarge')],
]

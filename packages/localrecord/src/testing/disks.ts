import * as Y from 'yjs'
import { memoryStorage, type RecordStorage } from '../index.js'
import { yjsStorage } from '../entries/yjs.js'
import { reopen } from './storages.js'

/** A storage, and what a page that is loaded later finds in it. */
export interface Disk {
  readonly storage: RecordStorage
  readonly reopened: () => RecordStorage
}

export function webDisk(): Disk {
  const storage = memoryStorage()
  return { storage, reopened: () => reopen(storage) }
}

export function yjsDisk(): Disk {
  const doc = new Y.Doc()
  function reopened() {
    const copy = new Y.Doc()
    Y.applyUpdate(copy, Y.encodeStateAsUpdate(doc))
    return yjsStorage(copy)
  }
  return { storage: yjsStorage(doc), reopened }
}

export const DISKS = [
  ['Web Storage', webDisk],
  ['Yjs', yjsDisk],
] as const

import type { IDBPDatabase } from 'idb'
import { onTestFinished, vi } from 'vitest'
import { fileStore } from '../entries/files.js'
import { inDatabase } from './site.js'

let stores = 0

/** A file store with a database of its own, or with a name another page's store of that database. */
export function openFiles(name = `files-${++stores}`) {
  const onError = vi.fn()
  const files = fileStore(name, { onError })
  onTestFinished(() => files.erase().catch(() => {}))
  return {
    name,
    files,
    errors: () => onError.mock.calls.map(([error]) => error.name),
    add: (text: string) => files.add(new File([text], text, { type: 'text/plain' })),
    names: async () => (await files.list()).map((file) => file.name),
    /** Works on the database, past the library. */
    inDatabase: <R>(act: (database: IDBPDatabase) => Promise<R>, version?: number) =>
      inDatabase(`localrecord%files-${name}`, act, version),
  }
}

/** Fails each put that `refuses` gives an error's name for, until the test ends or the function that it gives is called. */
export function refusePuts(refuses: (value: unknown) => string | false): () => void {
  const { put } = IDBObjectStore.prototype
  IDBObjectStore.prototype.put = function (value, key) {
    const name = refuses(value)
    if (name) throw new DOMException('Refused', name)
    return put.call(this, value, key)
  }
  const stop = () => void (IDBObjectStore.prototype.put = put)
  onTestFinished(stop)
  return stop
}

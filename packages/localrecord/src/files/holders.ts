// A file is held while its id occurs anywhere in stored text. That needs no schema, so it covers damaged and newer records.
import type { StoredTable } from '../collection/stored-table.js'
import { guard } from '../stores/storage-error.js'
import type { Visit } from '../stores/store.js'
import { isServer, keysOf, requireDone, type WebStorage } from '../stores/web/web-storage.js'
import { databases, resolveStorage } from '../transaction/database.js'
import { isString } from '../values/objects.js'
import { idsIn, type StoredFile } from './stored-file.js'

function textOf(stored: unknown): string {
  if (ArrayBuffer.isView(stored)) return new TextDecoder().decode(stored)
  if (isString(stored)) return stored
  return JSON.stringify([stored], (_, value: unknown) => (typeof value === 'bigint' ? 0 : value))
}

/** The files that nothing holds, in these collections' storages and seeds, or in localStorage. */
export async function unheldAmong(files: readonly StoredFile[], tables: readonly StoredTable[]): Promise<StoredFile[]> {
  const held = new Set<string>()
  const visit: Visit = (stored) => idsIn(textOf(stored)).forEach((id) => held.add(id))
  const storages = new Set(tables.map(({ storage }) => storage))
  if (!isServer()) storages.add(resolveStorage(undefined, 'sweep'))
  // The databases first, as that empties their logs of records that have been destroyed since.
  for (const storage of storages) {
    const database = databases.get(storage)
    if (!database?.scan) continue
    await database.scan(visit)
    storages.delete(storage)
  }
  guard('sweep', () => {
    for (const storage of storages as Set<WebStorage>)
      for (const key of keysOf(storage)) [key, requireDone(storage.getItem(key))].forEach(visit)
  })
  for (const table of tables)
    for (const key of table.seeds().rows.keys()) [key, table.seedAt(key)!.fields].forEach(visit)
  return files.filter(({ id }) => !held.has(id))
}

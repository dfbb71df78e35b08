// The manual's recipe for a backup with files. Only ever imported on demand, as zip.js is large.
import { BlobReader, BlobWriter, type FileEntry, TextReader, ZipReader, ZipWriter } from '@zip.js/zip.js'
import { type AnyCollection, exportData } from 'localrecord'
import type { FileStore, StoredFile } from 'localrecord/files'
import { z } from 'zod'
import { storedFile } from './collections.js'

export const MOST_BYTES = 2e9
const MOST_TEXT_BYTES = 64 * 2 ** 20
const fileList = z.array(storedFile)

export async function exportZip(
  collections: AnyCollection[],
  files: FileStore,
): Promise<{ zip: Blob; missing: string[] }> {
  const records = exportData(collections)
  const missing = new Set(records.match(/lrf_[\w-]{21}/g))
  const held = (await files.list()).filter(({ id }) => missing.has(id))
  const zip = new ZipWriter(new BlobWriter('application/zip'), { useWebWorkers: false })
  await zip.add('records.json', new TextReader(records))
  const packed: StoredFile[] = []
  for (const stored of held) {
    const file = await files.get(stored)
    if (!file) continue
    // Under its id, as its name is the user's text. Photos are compressed already.
    const entry = await zip.add(`files/${stored.id}`, new BlobReader(file), { level: 0 })
    packed.push({ ...stored, size: entry.uncompressedSize })
    missing.delete(stored.id)
  }
  await zip.add('files.json', new TextReader(JSON.stringify(packed)))
  return { zip: await zip.close(), missing: [...missing] }
}

/** Hands each file to `store`, and then gives the records. In that order, a failure leaves only files to sweep. */
export async function unpackZip(zip: Blob, store: (blob: Blob, file: StoredFile) => unknown): Promise<Blob> {
  const entries = await entriesOf(zip)
  const [records, list] = [entries.get('records.json'), entries.get('files.json')]
  if (!records || !list) throw new Error('This zip is no backup: it lacks records.json or files.json.')

  const listed = await unpack(list)
    .then(async (blob) => fileList.parse(await new Response(blob).json()))
    .catch((cause: unknown) => {
      throw new Error('The backup is damaged: its files.json cannot be read.', { cause })
    })
  for (const stored of listed) {
    const entry = entries.get(stored.id)
    if (entry) await store(await unpack(entry), stored)
    entries.delete(stored.id)
  }
  return unpack(records)
}

/** By the last part of the path, as a zip that was unpacked and packed again has a folder around it. */
async function entriesOf(zip: Blob): Promise<Map<string, FileEntry>> {
  const reader = new ZipReader(new BlobReader(zip), {
    useWebWorkers: false,
    checkCrc32: true,
    filenameValidation: 'tolerant',
  })
  const all = await reader.getEntries().catch((cause: unknown) => {
    throw new Error('This file is no zip, or only a part of one.', { cause })
  })
  const entries = new Map<string, FileEntry>()
  let bytes = 0
  for (const entry of all) {
    const name = entry.filename.split(/[/\\]/).at(-1)!
    if (entry.directory || !/^(records\.json|files\.json|lrf_.{21})$/.test(name)) continue
    if (entries.has(name)) throw new Error(`This zip has ${name} twice. Pack one backup at a time.`)
    if (entry.encrypted) throw new Error('This zip has a password. Unpack it, and pack it again without.')
    bytes += entry.uncompressedSize
    if (bytes > MOST_BYTES || (name.endsWith('.json') && entry.uncompressedSize > MOST_TEXT_BYTES))
      throw new Error('This zip is too large: it may unpack to 2 GB, with 64 MiB of records.')
    entries.set(name, entry)
  }
  return entries
}

const unpack = (entry: FileEntry): Promise<Blob> =>
  entry.getData(new BlobWriter()).catch((cause: unknown) => {
    throw new Error(`${entry.filename} in this zip cannot be unpacked (${String(cause)}).`, { cause })
  })

// The export file, version 1, as docs/moving-data.md specifies it.
import { ImportError, messageOf, refuse } from '../errors.js'
import { isCount } from '../stores/format.js'
import { type Fields, MAX_DEPTH } from '../values/encoding.js'
import { type Id, isArray, isId, isObject, isPlain, kindOf } from '../values/objects.js'

export const FILE_FORMAT = 'localrecord'
export const FILE_VERSION = 1

const MAX_BYTES = 64 * 1024 * 1024

/** A Map takes three levels of JSON for each of its own, and the file wraps a record in a few more. */
const MAX_JSON_DEPTH = 3 * MAX_DEPTH + 10

export interface FileRecord {
  readonly id: Id
  readonly fields: Fields
  /** An edited seed, which keeps its seed's place. */
  readonly seed?: boolean
}

export interface FileCollection {
  readonly name: string
  /** How many migrations the records have passed. */
  readonly migrations: number
  readonly records: readonly FileRecord[]
  readonly destroyed: readonly Id[]
  readonly damaged: readonly { readonly id: Id; readonly text: string }[]
}

/** Tells the encoding by its byte-order mark, or by where the zero byte of the first character lies. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8'
}

function requireSmall(size: number): void {
  if (size > MAX_BYTES)
    throw new ImportError('too_large', 'the file is over 64 MiB. Export fewer collections at a time.')
}

function textOf(data: unknown): string {
  if (typeof data === 'string') {
    requireSmall(data.length)
    // A character takes at most three bytes.
    if (data.length * 3 > MAX_BYTES) requireSmall(new TextEncoder().encode(data).length)
    return data
  }
  const isView = ArrayBuffer.isView(data)
  if (!isView && !(isObject(data) && kindOf(data) === 'ArrayBuffer')) {
    refuse('importData', 'pass the text or the bytes of a file. For a File, await its arrayBuffer().')
  }
  const bytes = isView
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data as unknown as ArrayBuffer)
  requireSmall(bytes.length)
  const encoding = encodingOf(bytes)
  const decoder = new TextDecoder(encoding, { fatal: true })
  try {
    return decoder.decode(bytes)
  } catch (cause) {
    throw new ImportError(
      'unreadable',
      `the file is not ${encoding.toUpperCase()} text, or is cut short. Save it as UTF-8, or export it again.`,
      { cause },
    )
  }
}

/** Walks the brackets before parsing, so that a very deep file costs nothing. Gives whether they all close. */
function isComplete(text: string): boolean {
  let depth = 0
  let inString = false
  for (let i = 0; i < text.length; i++) {
    const char = text[i]
    if (inString) {
      if (char === '\\') i++
      else if (char === '"') inString = false
    } else if (char === '"') inString = true
    else if (char === ']' || char === '}') depth--
    else if ((char === '[' || char === '{') && ++depth > MAX_JSON_DEPTH) {
      throw new ImportError(
        'too_deep',
        `the file is nested beyond ${MAX_DEPTH} levels, which no export is. Choose another file.`,
      )
    }
  }
  return depth <= 0 && !inString
}

function parse(text: string): unknown {
  const json = text.replace(/^\uFEFF+/, '').trim()
  if (!json) throw new ImportError('unreadable', 'the file is empty. Export it again.')
  if (!/^[[{]/.test(json))
    throw new ImportError('foreign', 'the file is not JSON. Choose a file that the app exported.')
  if (!isComplete(json)) throw new ImportError('unreadable', 'the file is cut short. Export or copy it again.')
  try {
    return JSON.parse(json)
  } catch (cause) {
    throw new ImportError(
      'unreadable',
      `the file is not valid JSON (${messageOf(cause)}). Correct it, or export it again.`,
      { cause },
    )
  }
}

function expect(holds: unknown, where: string, what: string): asserts holds {
  if (!holds) throw new ImportError('unreadable', `${where} must be ${what}. Correct the file, or export it again.`)
}

function collectionFrom(json: unknown, i: number): FileCollection {
  expect(isPlain(json) && typeof json.name === 'string', `collections[${i}]`, 'an object with a name')
  const { name, migrations, records, destroyed, damaged } = json
  expect(isCount(migrations), `${name}.migrations`, 'a whole number')
  expect(isArray(records), `${name}.records`, 'an array')
  expect(isArray(destroyed) && destroyed.every(isId), `${name}.destroyed`, 'an array of ids')
  const isDamage = (item: unknown): boolean => isPlain(item) && isId(item.id) && typeof item.text === 'string'
  expect(isArray(damaged) && damaged.every(isDamage), `${name}.damaged`, 'an array of ids with texts')
  records.forEach((record, at) => {
    expect(
      isPlain(record) && isId(record.id) && isPlain(record.fields),
      `${name}.records[${at}]`,
      'an object with an id and fields',
    )
  })
  const collection = json as unknown as FileCollection
  const seen = new Set<string>()
  for (const id of [
    ...collection.records.map((record) => record.id),
    ...collection.destroyed,
    ...collection.damaged.map((item) => item.id),
  ]) {
    expect(!seen.has(String(id)), `the id "${id}" in ${name}`, 'used once')
    seen.add(String(id))
  }
  return collection
}

/** Reads a file as far as its structure. Throws an `ImportError` that names what is wrong. */
export function readFile(data: unknown): FileCollection[] {
  const file = parse(textOf(data))
  if (!isPlain(file) || file.format !== FILE_FORMAT) {
    throw new ImportError('foreign', 'the file is not a localrecord export. Choose a file that the app exported.')
  }
  expect(isCount(file.version) && file.version > 0, 'version', 'a whole number')
  if (file.version > FILE_VERSION)
    throw new ImportError('newer', 'a newer version of the app wrote the file. Update the app first.')
  expect(isArray(file.collections), 'collections', 'an array')
  const collections = file.collections.map(collectionFrom)
  expect(new Set(collections.map(({ name }) => name)).size === collections.length, 'each collection', 'listed once')
  return collections
}

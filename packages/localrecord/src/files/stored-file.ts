import { nanoid } from 'nanoid'
import { refuse } from '../errors.js'
import { isObject, isPlain, isString } from '../values/objects.js'

/** What a record holds in the place of a file. It is plain data. */
export interface StoredFile {
  /** `lrf_` and 21 random characters. */
  readonly id: string
  readonly name: string
  /** The media type that the file claims to have, or `''`. */
  readonly type: string
  /** In bytes. */
  readonly size: number
}

/** A `StoredFile`, or anything else with its id. */
export type FileReference = Pick<StoredFile, 'id'>

const ID = /^lrf_[\w-]{21}$/
/** It looks ahead, so that one match cannot hide the start of another. */
const IDS = /lrf_(?=([\w-]{21}))/g

export function idsIn(text: string): string[] {
  return text.includes('lrf_') ? Array.from(text.matchAll(IDS), ([start, rest]) => start + rest) : []
}

export function idOf(subject: string, file: FileReference): string {
  return isObject(file) && isString(file.id) ? file.id : refuse(subject, 'pass a StoredFile.')
}

/** What `add` is to store, given its arguments. */
export function describeFile(subject: string, blob: Blob, known: Partial<StoredFile>): StoredFile {
  if (!isObject(blob) || !('arrayBuffer' in blob) || !isString(blob.type))
    refuse(subject, 'add takes a File or a Blob.')
  const {
    id = `lrf_${nanoid()}`,
    name = (blob as Partial<File>).name ?? '',
    type = blob.type,
    size = blob.size,
    ...others
  } = (isPlain(known) ? known : { known }) as Partial<StoredFile>
  if (![id, name, type].every(isString) || Object.keys(others).length)
    refuse(subject, 'the options of add are id, name, type and size.')
  // A sweep would not find it in a record.
  if (!ID.test(id)) refuse(subject, `"${id}" is not a file's id.`)
  if (size !== blob.size) refuse(subject, `"${name}" should have ${size} bytes, and has ${blob.size}.`)
  return { id, name, type, size }
}

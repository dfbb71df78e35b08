// What a write does to the text of one record, as docs/storage-format.md specifies it. It knows no schema.
import { changedKeys } from '../../values/equal.js'
import { own, put } from '../../values/objects.js'
import { asEntry, entryIn, lifeOf, makeEntry, parseStored } from '../format.js'
import type { Entry, Stored, Write } from '../store.js'

/** A record in format 1, or null for none. */
export type Text = string | null
/** By address: a collection's prefix, and then a record's key. */
export type Texts = Map<string, Text>

/** A record's life, or the state of what is no record. */
export type Life = number | string

/** With no value it removes the field. If the count stays, it is no edit: a default has filled the field. */
type FieldChange = readonly [field: string, countBefore: number, count: number, value?: unknown]

type Put = readonly [kind: 'put', address: string, text: string, replacedLife?: Life]
type Remove = readonly [kind: 'remove', address: string, life: Life, marker: Text]
export type Patch = readonly [
  kind: 'patch',
  address: string,
  life: Life,
  version: number,
  changes: readonly FieldChange[],
  base: Text,
]
export type Operation = Put | Remove | Patch
/** Removes all at the addresses that start this way, or only what one row has there. */
export type Clear = readonly [kind: 'clear', start: string, rowId?: number]

/** What operations are applied to. */
export interface Source {
  textOf(address: string): Text
  /** All, or those whose text is one row's. */
  addresses(rowId?: number): string[]
}

/** The record that a write has edited, in the writer's shape, where that is not what was stored: a seed, or an older version. */
export type BaseOf = (write: Write) => Entry | undefined

export function split(address: string): [prefix: string, key: string] {
  const end = address.indexOf(':', address.indexOf(':') + 1) + 1
  return [address.slice(0, end), address.slice(end)]
}

/** With nothing stored it is 0, the life of an untouched seed. */
export function lifeIn(stored: Stored | undefined): Life {
  return stored ? (stored.state ?? lifeOf(stored)!) : 0
}

function changesBetween(before: Entry, after: Entry): FieldChange[] {
  const fields = new Set([...changedKeys(before.fields, after.fields), ...changedKeys(before.edits, after.edits)])
  return Array.from(fields, (field): FieldChange => {
    const counts = [own(before.edits, field) ?? 0, own(after.edits, field) ?? 0] as const
    return Object.hasOwn(after.fields, field) ? [field, ...counts, after.fields[field]] : [field, ...counts]
  })
}

export function operationOf(write: Write, baseOf: BaseOf): Operation {
  const { prefix, key, stored, replaced } = write
  const address = prefix + key
  const life = lifeIn(replaced)
  if (!stored || stored.state === 'destroyed') return ['remove', address, life, stored?.text ?? null]
  if (!stored.state && lifeOf(stored) === life) {
    const earlier = asEntry(replaced)
    const base = earlier && earlier.version >= stored.version ? earlier : baseOf(write)
    if (base?.version === stored.version)
      return ['patch', address, life, stored.version, changesBetween(base, stored), base === earlier ? null : base.text]
  }
  return replaced ? ['put', address, stored.text, life] : ['put', address, stored.text]
}

function patched([, , , version, changes, base]: Patch, current: Entry | undefined): string | undefined {
  const entry = current && current.version >= version ? current : entryIn(base)
  if (entry?.version !== version) return undefined
  const { fields } = entry
  const edits = { ...entry.edits }
  for (const [field, countBefore, count, value] of changes) {
    // A default gives way to an edit that its writer had not seen.
    if (count === countBefore && count !== (own(edits, field) ?? 0)) continue
    if (value === undefined) delete fields[field]
    else put<unknown>(fields, field, value)
    if (count) put(edits, field, count)
    else delete edits[field]
  }
  return makeEntry({ ...entry, edits }).text
}

function apply(operation: Operation, text: Text): Text {
  if (operation[0] === 'put') return operation[2]
  const [, address, life] = operation
  const current = text === null ? undefined : parseStored(split(address)[1], text)
  if (lifeIn(current) !== life) return text
  return operation[0] === 'remove' ? operation[3] : (patched(operation, asEntry(current)) ?? text)
}

/** The texts that the operations leave, where they touch the source. */
export function applyAll(operations: Iterable<Operation | Clear>, source: Source): Texts {
  const texts: Texts = new Map()
  for (const operation of operations) {
    const [kind, address] = operation
    if (kind === 'clear') {
      const [, , rowId] = operation
      const stored = source.addresses(rowId)
      for (const each of rowId ? stored.filter((each) => !texts.has(each)) : [...stored, ...texts.keys()])
        if (each.startsWith(address)) texts.set(each, null)
    } else {
      const text = texts.get(address)
      texts.set(address, apply(operation, text === undefined ? source.textOf(address) : text))
    }
  }
  return texts
}

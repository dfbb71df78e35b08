import type { AnyCollection } from '../collection/any-collection.js'
import type { StoredTable } from '../collection/stored-table.js'
import { QuotaError, refuse, StorageUnavailableError } from '../errors.js'
import { backendPrefix, LIFE, makeEntry } from '../stores/format.js'
import type { Direct, Entry, Stored } from '../stores/store.js'
import { browserWindow, isServer } from '../stores/web/web-storage.js'
import { automatically } from '../transaction/automatic.js'
import { unsent } from '../transaction/connected.js'
import { databaseOf, type RecordStorage } from '../transaction/database.js'
import { isWebStorage } from '../transaction/maintenance.js'
import { page } from '../transaction/page.js'
import { claimScopes } from '../transaction/scopes.js'
import type { WriteBuffer } from '../transaction/write-buffer.js'
import { equal } from '../values/equal.js'
import { type Id, own, put } from '../values/objects.js'
import { tablesByName } from './collections.js'
import { type Ends, Meeting, type Outcome, takesOnlyCache } from './move-backend.js'
import { oneAtATime } from './move-lock.js'
import { MoveNotes } from './move-notes.js'

/** What `moveData` did. */
export interface MoveResult {
  /** How many records this call stored in the new place. */
  readonly moved: number
  /** The records left where they were: the new place has others under their ids, or this app cannot read them whole. */
  readonly conflicts: { readonly collection: string; readonly id: Id }[]
}

/** What `largeStorage` and `indexedDbStorage` have, which this file must not import. */
interface Asynchronous {
  open(): Promise<void>
  flush(): Promise<void>
  commit<R>(fn: () => R): Promise<R>
}

/** One prefix's way from the old storage to the new. The notes of `adopt` and of a backend have no table. */
interface Route extends Ends {
  readonly notes: WriteBuffer
  /** What earlier moves into the old storage noted there. */
  readonly oldNotes: WriteBuffer
  readonly table?: StoredTable
  /** The texts that are safe to remove, by key. */
  readonly arrived: Map<string, string>
}

/** All that belongs to one collection. */
type Routes = readonly [records: Route & { readonly version: number }, adopted: Route, backend: Route]

type Settle = (original: Stored, there: Stored | undefined, usual: Outcome) => Outcome

function asynchronous(storage: RecordStorage): Partial<Asynchronous> {
  return (isWebStorage(storage) ? {} : storage) as Partial<Asynchronous>
}

async function commitTo(storage: RecordStorage, act: () => void): Promise<void> {
  const { commit } = asynchronous(storage)
  if (commit) await commit(() => automatically(act))
  else automatically(act)
}

function routesOf(source: StoredTable, target: StoredTable): Routes {
  const beside = (prefix: string, suffix: string): string => `${prefix.slice(0, -1)}${suffix}:`
  const bufferOf = ({ storage, label }: StoredTable, prefix: string): WriteBuffer =>
    databaseOf(storage, label).buffer(prefix)
  const route = (prefixFor: (prefix: string) => string): Route => ({
    from: bufferOf(source, prefixFor(source.prefix)),
    to: bufferOf(target, prefixFor(target.prefix)),
    notes: bufferOf(target, beside(prefixFor(target.prefix), '%moved')),
    oldNotes: bufferOf(source, beside(prefixFor(source.prefix), '%moved')),
    arrived: new Map(),
  })
  return [
    { ...route((prefix) => prefix), table: source, version: target.builder.migrations.length },
    route((prefix) => beside(prefix, '%adopted')),
    route(backendPrefix),
  ]
}

/** A Yjs record can be spread over several versions, which no other storage can hold. Undefined if it cannot be read. */
function inOnePiece(stored: Stored, table: StoredTable | undefined): Stored | undefined {
  if (stored.state || !stored.upgrade || !table) return stored
  const key = String(stored.id)
  table.reread(key)
  const record = table.rows.get(key)?.record
  if (!record) return undefined
  const { builder } = table
  const fields = builder.fieldsOf(record, stored)
  return makeEntry({ ...stored, id: record.id, version: builder.migrations.length, fields })
}

/** The copy with the fields that an old tab has changed since it was made. Undefined if they cannot be told. */
function withLaterEdits(copy: Entry, original: Entry, copiedEdits: Entry['edits']): Entry | undefined {
  const changed = Object.keys(original.edits).filter(
    (field) => field !== LIFE && original.edits[field] !== own(copiedEdits, field),
  )
  if (!changed.length || copy.upgrade || copy.version !== original.version) return undefined
  // A seed's counts start again once it has been moved, so there an equal count does not show an equal value.
  const isInDoubt = (field: string): boolean =>
    !changed.includes(field) && !equal(own(original.fields, field), own(copy.fields, field))
  if (!original.order && Object.keys(original.edits).some(isInDoubt)) return undefined
  const fields = { ...copy.fields }
  const edits = { ...copy.edits }
  for (const field of changed) {
    if (Object.hasOwn(original.fields, field)) put(fields, field, original.fields[field])
    else delete fields[field]
    put(edits, field, (own(edits, field) ?? 0) + 1)
  }
  return makeEntry({ ...copy, fields, edits })
}

function resolve(original: Stored, there: Stored | undefined, notes: MoveNotes): Outcome {
  if (!there) return original
  // What the user has made of a seed in the new place stays.
  if (original.state === 'destroyed') return undefined
  if (original.state || there.state) return original.text === there.text ? undefined : false
  if (original.version === there.version && equal(original.fields, there.fields)) return undefined
  const copiedEdits = there.order === original.order ? notes.earlierCopy(original)?.[3] : undefined
  return (copiedEdits && withLaterEdits(there, original, copiedEdits)) ?? false
}

/** Stages the copies, as they are stored: damaged records and those that break a rule move too. */
function copy({ from, to, notes: noteBuffer, table, arrived }: Route, settle?: Settle): MoveResult {
  const notes = new MoveNotes(noteBuffer)
  const originals: Stored[] = []
  from.each((stored) => originals.push(stored))
  // So that every tab makes the very same copies.
  originals.sort((a, b) => (String(a.id) < String(b.id) ? -1 : 1))
  const conflicts: MoveResult['conflicts'] = []
  let moved = 0
  for (const original of originals) {
    const key = String(original.id)
    if (!notes.has(original)) {
      const whole = inOnePiece(original, table)
      const there = to.read(key)
      let stored = whole ? resolve(whole, there, notes) : false
      if (whole && settle) stored = settle(whole, there, stored)
      if (stored === false) {
        if (table) conflicts.push({ collection: to.collection, id: original.id })
        continue
      }
      if (stored) to.stage(key, stored)
      if (stored && !stored.state && table) moved++
      notes.add(original)
    }
    arrived.set(key, original.text)
  }
  notes.stageAdded()
  return { moved, conflicts }
}

/** Undefined if no backend has a say in what arrives. */
function meetingOf([records, , backend]: Routes): Meeting | undefined {
  const hasSay = !isEmpty(backend.from) || (takesOnlyCache(records.to) && !isEmpty(records.from))
  return hasSay ? new Meeting(records, backend, records.version) : undefined
}

/** Records that come with a backend's notes are no news to the server. */
function copyCollection([records, adopted, backend]: Routes, meeting: Meeting | undefined): MoveResult {
  copy(adopted)
  if (!meeting) return copy(records)
  return unsent(() => {
    meeting.prepare()
    const result = copy(records, (...given) => meeting.settleRecord(...given))
    copy(backend, (note, _there, usual) => meeting.settleNote(note, usual))
    return result
  })
}

/** If an old tab has written meanwhile, the next call moves what it wrote. */
function removeArrived({ from, oldNotes, arrived }: Route): void {
  // Or a later move back would take these records for copied already, and only remove them.
  if (arrived.size) new MoveNotes(oldNotes).stageRemoval()
  for (const [key, text] of arrived) if (from.read(key)?.text === text) from.stage(key, undefined)
}

function tidyNotes({ from, notes, arrived }: Route): void {
  if (!arrived.size && isEmpty(from)) new MoveNotes(notes).stageRemovalOfOld()
  new MoveNotes(notes).stageRemovalOfSeeds((key) => !from.read(key))
}

function isEmpty(buffer: WriteBuffer): boolean {
  let count = 0
  buffer.each(() => count++)
  return !count
}

function needsBrowser({ options: { storage } }: StoredTable): boolean {
  return !storage || !!asynchronous(storage).open
}

/** The one storage that all of the tables are in. */
function storageOf(tables: Iterable<StoredTable>): RecordStorage {
  const [storage, other] = new Set(Array.from(tables, (table) => table.storage))
  return storage && !other
    ? storage
    : refuse('moveData', 'each array must hold one or more collections of one storage.')
}

/**
 * Moves collections, matched by name, to another storage. The old data goes only once the new is on disk.
 * It is harmless at every start, in two tabs at once, and when the page dies at any point.
 *
 * @example
 * const storage = largeStorage('planner')
 * await moveData([new LocalRecord('tasks')], [new LocalRecord('tasks', { storage })])
 */
export async function moveData(from: readonly AnyCollection[], to: readonly AnyCollection[]): Promise<MoveResult> {
  if (page.transaction) refuse('moveData', 'it waits for the disk, which no transaction can. Call it outside.')
  claimScopes()
  const sources = tablesByName(from, 'moveData')
  const targets = tablesByName(to, 'moveData')
  const window = browserWindow()
  if (!window && [...sources.values(), ...targets.values()].some(needsBrowser)) {
    if (isServer()) return { moved: 0, conflicts: [] }
    throw new StorageUnavailableError('moveData: a worker has no localStorage. Call it in the page.')
  }
  const oldStorage = storageOf(sources.values())
  const newStorage = storageOf(targets.values())
  const { open, flush } = asynchronous(newStorage)
  if (!flush && !isWebStorage(newStorage)) {
    refuse(
      'moveData',
      'a yjsStorage cannot say when it is on disk, so the old data could never go. Move to a largeStorage or an indexedDbStorage.',
    )
  }
  const collections = [...sources].map(([name, source]) => {
    const target =
      targets.get(name) ??
      refuse('moveData', `"${name}" has no collection of that name to move to. Add it, or leave it out.`)
    if (oldStorage === newStorage && source.prefix === target.prefix)
      refuse('moveData', `"${name}" would move to where it is.`)
    return routesOf(source, target)
  })
  const routes = collections.flat()
  await Promise.all([open?.(), asynchronous(oldStorage).open?.()])

  async function tidy(): Promise<void> {
    // An earlier call's removal may be in memory alone, and the notes must outlast what they describe.
    await asynchronous(oldStorage).flush?.()
    automatically(() => routes.forEach(tidyNotes))
    await flush?.()
  }

  async function move(): Promise<MoveResult> {
    for (const { arrived } of routes) arrived.clear()
    const hasArrivals = (): boolean => routes.some(({ arrived }) => arrived.size)
    const passFullDiskIfIdle = (error: unknown): void => {
      if (hasArrivals() || !(error instanceof QuotaError)) throw error
    }
    // This takes in what another tab has just moved.
    await flush?.().catch(passFullDiskIfIdle)
    let results: MoveResult[] = []
    let meetings: (Meeting | undefined)[] = []
    let direct: Direct | undefined
    await commitTo(newStorage, () => {
      direct = page.transaction!.direct
      if (direct) direct.isCopying = true
      meetings = collections.map(meetingOf)
      results = collections.map((each, i) => copyCollection(each, meetings[i]))
    }).catch(passFullDiskIfIdle)
    if (direct?.isOvertaken) return move()
    if (hasArrivals()) await commitTo(oldStorage, () => unsent(() => routes.forEach(removeArrived)))
    // The move is done, and the next call tidies what this one cannot.
    await tidy().catch(() => {})
    for (const meeting of meetings) await meeting?.layChangesOver().catch(() => {})
    return {
      moved: results.reduce((sum, { moved }) => sum + moved, 0),
      conflicts: results.flatMap(({ conflicts }) => conflicts),
    }
  }

  return oneAtATime(window?.navigator?.locks, move)
}

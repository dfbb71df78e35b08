// Data that format 1 wrote. The files in golden/data are never regenerated: every release must open them.
import 'fake-indexeddb/auto'
import { readFileSync } from 'node:fs'
import { IDBFactory } from 'fake-indexeddb'
import {
  adopt,
  exportData,
  importData,
  LocalRecord,
  memoryStorage,
  moveData,
  type RecordStorage,
  storageUsage,
} from 'localrecord'
import { connectBackend } from 'localrecord/backend'
import { fileStore } from 'localrecord/files'
import { indexedDbStorage } from 'localrecord/indexeddb'
import { largeStorage } from 'localrecord/large'
import { yjsStorage } from 'localrecord/yjs'
import { expect, onTestFinished, test, vi } from 'vitest'
import * as Y from 'yjs'
import { ADOPTION, ODD_ID, open, SIZES, VALUES } from './golden/app.js'

const file = (name: string) => readFileSync(new URL(`golden/data/${name}`, import.meta.url))
const json = (name: string) => JSON.parse(String(file(name)))

function storageFrom(name: string) {
  const storage = memoryStorage()
  for (const [key, text] of Object.entries<string>(json(name))) storage.setItem(key, text)
  return storage
}

function fromDocument(name: string): RecordStorage {
  const doc = new Y.Doc()
  Y.applyUpdate(doc, file(name))
  return yjsStorage(doc)
}

/** `database-1.json` holds the rows of `updates` by key, in base 64. format-1.json was moved into it, and then edited. */
const WITHOUT_ID = { emptyStores: ['custom'], updates: json('database-1.json') }

async function fromDatabase(localStorage: RecordStorage, database = WITHOUT_ID) {
  vi.stubGlobal('indexedDB', new IDBFactory())
  vi.stubGlobal('window', { localStorage })
  const request = indexedDB.open('gold:en', 1)
  request.onupgradeneeded = () => {
    const updates = request.result.createObjectStore('updates', { autoIncrement: true })
    for (const name of database.emptyStores) request.result.createObjectStore(name)
    for (const [key, row] of Object.entries<string>(database.updates))
      updates.add(Uint8Array.from(Buffer.from(row, 'base64')), Number(key))
  }
  await new Promise((resolve) => (request.onsuccess = resolve))
  request.result.close()
  const storage = indexedDbStorage('gold:en')
  onTestFinished(() => storage.close().then(() => void vi.unstubAllGlobals()))
  await storage.open()
  return storage
}

/** JSON has no bytes, so the files hold them in base 64, under the name of their class. */
function revived(value: any): unknown {
  const bytes = new Uint8Array(Buffer.from(value.$Blob ?? value.$ArrayBuffer ?? '', 'base64'))
  return value.$Blob !== undefined ? new Blob([bytes]) : value.$ArrayBuffer ? bytes.buffer : value
}

/** Makes a database of a file that lists each object store's keys and values. */
async function restore(database: string, name: string) {
  vi.stubGlobal('indexedDB', new IDBFactory())
  const request = indexedDB.open(database, 1)
  request.onupgradeneeded = () => {
    for (const [storeName, entries] of Object.entries<[IDBValidKey, unknown][]>(json(name))) {
      const store = request.result.createObjectStore(storeName, { autoIncrement: storeName === 'rows' })
      for (const [key, value] of entries) store.add(revived(value), key)
    }
  }
  await new Promise((resolve) => (request.onsuccess = resolve))
  request.result.close()
}

/**
 * format-1.json was moved into `large-1.json`, and then edited. Its log has each kind of operation, an entry that the
 * rows already hold, and one for a database that was erased.
 */
async function fromLarge(localStorage: RecordStorage, name = 'large-1.json') {
  vi.stubGlobal('window', { localStorage })
  await restore('localrecord%large-gold%003aen', name)
  const onError = vi.fn()
  const storage = largeStorage('gold:en', { onError })
  onTestFinished(async () => {
    await storage.close().finally(() => vi.unstubAllGlobals())
    expect(onError).not.toHaveBeenCalled()
  })
  await storage.open()
  return storage
}

function fromExport(): RecordStorage {
  const storage = memoryStorage()
  importData(Object.values(open(storage)), file('export-1.json'))
  return storage
}

const SOURCES: Record<string, () => RecordStorage | Promise<RecordStorage>> = {
  'stored keys': () => storageFrom('format-1.json'),
  'a Yjs document': () => fromDocument('format-1.yjs'),
  'a database and its log': () => fromDatabase(storageFrom('log-1.json')),
  // The first entry of this log is for a database that was erased.
  'a database with an id, and its log': () =>
    fromDatabase(storageFrom('log-1-with-id.json'), json('database-1-with-id.json')),
  'the rows of a largeStorage and its log': () => fromLarge(storageFrom('large-log-1.json')),
  async 'the same once the log is in the rows'() {
    const storage = await fromLarge(storageFrom('large-log-1.json'))
    await storage.flush()
    return storage
  },
  'an export': fromExport,
}

test.each(Object.entries(SOURCES))(
  '%s of format 1 open whole, and can be written to and exported',
  async (_, storageOf) => {
    const first = open(await storageOf())
    const second = open(memoryStorage())
    importData(Object.values(second), exportData(Object.values(first)))
    for (const { values, seeded, runs, adopted, unnamed } of [first, second]) {
      expect(values.all()).toStrictEqual([
        { id: ODD_ID, ...VALUES },
        { id: 7, n: 2, ...VALUES },
      ])
      expect(values.find(7)?.size).toBe(SIZES.get('small'))
      expect(values.damaged()).toEqual([{ id: 'torn', reason: 'unreadable', text: '[1,0,' }])
      expect(seeded.all()).toEqual([
        { id: 'kept', name: 'Kept' },
        { id: 'edited', name: 'Mine' },
        { id: 'own', name: 'Own' },
        { id: 'reused', name: 'Again' },
      ])
      expect(runs.all()).toEqual([
        { id: 'old', km: 2 },
        { id: 'rewritten', km: 6, note: 'later' },
        { id: 'new', km: 9 },
      ])
      expect(adopted.query().pluck('name')).toEqual(['second'])
      expect([unnamed.all(), unnamed.query().pluck('id')]).toStrictEqual([
        [{ tea: 'hidden' }, { id: 'listed', tea: 'shown' }],
        [12, 'listed'],
      ])
      expect(values.update({ id: 7 }, { n: 3 })).toStrictEqual({ id: 7, n: 3, ...VALUES })
    }
  },
)

test('what was adopted is not adopted again', () => {
  expect(adopt(open(storageFrom('format-1.json')).adopted, ADOPTION)).toEqual({ adopted: 0, conflicts: [] })
})

test.each([
  ['format-1-undecided.json', ['Kept', 'Before', 'Gone', 'Reused', 'Doomed']],
  ['format-1-decided.json', ['Kept', 'After', 'Gone', 'Reused', 'New']],
])('the journal in %s is honoured', (name, expected) => {
  expect(open(storageFrom(name)).seeded.query().pluck('name')).toEqual(expected)
})

test.each([fromDatabase, fromLarge])('the database opens without its log: %o', async (from) => {
  const { values, seeded } = open(await from(memoryStorage()))
  expect([values.find(7)?.n, seeded.find('own')?.name]).toEqual([0, 'In the database'])
})

test('the log of a largeStorage clears a namespace', async () => {
  const namespacesWith = async (log: RecordStorage) =>
    new Set(storageUsage(await fromLarge(log)).collections.map(({ namespace }) => namespace))
  expect(await namespacesWith(memoryStorage())).toEqual(new Set(['gold:en', 'third']))
  expect(await namespacesWith(storageFrom('large-log-1.json'))).toEqual(new Set(['gold:en']))
})

test('what a page logged and stored while it could read no row reaches those rows', async () => {
  const storage = await fromLarge(storageFrom('large-log-1-unread.json'), 'large-1-unread.json')
  const shown = () =>
    ['edited', 'cleared', 'logged'].map((namespace) => new LocalRecord('notes', { storage, namespace }).all())
  const expected = [[{ id: 'a', text: 'New' }], [], [{ id: 'b', text: 'Next' }]]
  expect([shown(), await storage.flush().then(shown)]).toEqual([expected, expected])
})

test('the files of format 1 open whole, and a note still counts', async () => {
  await restore('localrecord%files-gold%003aen', 'files-1.json')
  onTestFinished(() => void vi.unstubAllGlobals())
  const files = fileStore('gold:en')
  const listed = await files.list()
  expect(listed).toStrictEqual([
    { id: 'lrf_yRylKN8bbWYB4lnhm9U4r', name: 'Straße: 😀.png', type: 'image/png', size: 4 },
    { id: 'lrf_xhvNJNXXSf-M1XQjAqoU5', name: 'private.txt', type: 'text/plain', size: 5 },
    { id: 'lrf_whvm6_3vTm8Gej7nKiHtR', name: '', type: '', size: 0 },
  ])
  const bytes = await Promise.all(listed.map(async (each) => Buffer.from(await (await files.get(each))!.arrayBuffer())))
  expect(bytes).toEqual([Buffer.from([0, 255, 10, 128]), Buffer.from('bytes'), Buffer.alloc(0)])
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.UTC(2027, 0, 2))
  onTestFinished(() => clock.mockRestore())
  expect(await files.sweep([new LocalRecord('notes', { storage: memoryStorage() })])).toEqual([listed[2]])
})

test('what was moved is not moved again', async () => {
  const [old, moved] = [open(storageFrom('format-1.json')), open(await fromDatabase(memoryStorage()))]
  expect(await moveData(Object.values(old), Object.values(moved))).toEqual({ moved: 0, conflicts: [] })
  expect([old.values.count(), moved.values.find(7)?.n]).toEqual([0, 0])
})

test('changes to a seed whose first write is gone lie over the seed', () => {
  const { seeded } = open(fromDocument('format-1-over-seed.yjs'))
  expect(seeded.find('edited')).toEqual({ id: 'edited', name: 'Edited', note: 'Theirs' })
})

test('a backend’s notes of format 1 are sent, listed and discarded as they were left', async () => {
  const options = { storage: storageFrom('backend-1.json'), namespace: 'gold:en' }
  const [tasks, old] = [new LocalRecord('tasks', options), new LocalRecord('old', options)]
  const [push, pull] = [vi.fn(), vi.fn((_cursor: unknown) => ({ rows: [] }))]
  const backend = connectBackend([
    { collection: tasks, push, pull },
    { collection: old, push },
  ])
  expect([backend.lastPulledAt! > 0, backend.rejected]).toEqual([
    true,
    [
      { type: 'update', collection: 'tasks', id: 'refused', reason: { title: 'Too short' } },
      { type: 'update', collection: 'tasks', id: 'gone', reason: 'gone' },
    ],
  ])
  await backend.sync()
  const requests = push.mock.calls.map(([request]) => request)
  expect(requests.map(({ type, id, changes }) => [type, id, changes])).toStrictEqual([
    ['create', 'first', { n: 1 }],
    ['create', 2, { n: 2 }],
    ['update', 'sent', { rank: 2 }],
    ['update', 'edited', { title: 'Ours', due: new Date('2030-01-02'), $odd: 1, rank: undefined }],
    ['destroy', 'destroyed', {}],
    ['create', 7, { title: 'Newer' }],
  ])
  // The cursor is 'two', and a row of that page could not be used.
  expect([requests[2].idempotencyKey, pull.mock.calls.map(([cursor]) => cursor)]).toEqual([
    'Ck9BtymzPNDD8CMz-1',
    ['two', 'one'],
  ])
  for (const { id } of backend.rejected) await backend.discard(tasks, id)
  expect([tasks.find('refused'), tasks.find('gone')]).toEqual([{ id: 'refused', title: 'Theirs', rank: 5 }, null])
})

test('a backend’s notes of format 1 from after a move pull from both storages’ cursors', async () => {
  const tasks = new LocalRecord('tasks', { storage: storageFrom('backend-1-moved.json'), namespace: 'gold:en' })
  const [push, pull] = [vi.fn(), vi.fn((_cursor: unknown) => ({ rows: [], cursor: 'end' }))]
  await connectBackend([{ collection: tasks, push, pull }]).sync()
  expect(push.mock.calls).toMatchObject([[{ type: 'update', id: 'a', changes: { n: 2 } }, {}]])
  expect([...new Set(pull.mock.calls.map(([cursor]) => cursor))]).toEqual(['old', 'halfway'])
  expect(tasks.query().order('id').pluck('n')).toEqual([2, 1])
})

test('a backend’s notes of format 1 keep an answered row, and the tombstone of a discarded create', async () => {
  const storage = storageFrom('backend-1-answered.json')
  const tasks = new LocalRecord('tasks', { storage, namespace: 'gold:en' })
  const backend = connectBackend([{ collection: tasks, push: () => {} }])
  expect(backend.changeOf(tasks, 'a')).toMatchObject({ previous: { title: 'Dig' }, changes: { title: 'Dig x' } })
  expect(backend.pending).toEqual([{ type: 'update', collection: 'tasks', id: 'a' }])
  vi.setSystemTime(new Date('2030-01-01'))
  onTestFinished(() => void vi.useRealTimers())
  await backend.sync()
  expect([tasks.all(), storage.getItem('gold%003aen:tasks%backend:row-b')]).toEqual([
    [{ id: 'a', title: 'Dig x' }],
    null,
  ])
})

test('a backend’s notes of format 1 keep the fields that a nullify has changed, for a discard', async () => {
  const options = { storage: storageFrom('backend-1-nullified.json'), namespace: 'gold:en' }
  const projects = new LocalRecord('projects', options)
  const tasks = new LocalRecord('tasks', {
    ...options,
    references: { projectId: { to: projects, onDestroy: 'nullify' } },
  })
  const backend = connectBackend([{ collection: projects }, { collection: tasks }])
  await backend.discard(projects, 'p')
  expect([tasks.all(), backend.pending]).toEqual([[{ id: 'a', projectId: 'p', section: 'Beds' }], []])
})

test('a backend’s notes of format 1 tell of a destroy that was cut short', async () => {
  const tasks = new LocalRecord('tasks', { storage: storageFrom('backend-1-cut-short.json'), namespace: 'gold:en' })
  const pull = (cursor: unknown) => ({ rows: cursor ? [] : [{ id: 'a' }, { id: 'b' }], cursor: 'one' })
  await connectBackend([{ collection: tasks, pull }]).sync()
  expect(tasks.query().order('id').pluck('id')).toEqual(['a', 'b'])
})

test('a backend’s notes of format 1 keep the row that a destroy’s writer knew, and a pull that is halfway', async () => {
  const options = { storage: storageFrom('backend-1-overtaken.json'), namespace: 'gold:en' }
  const tasks = new LocalRecord('tasks', { ...options, migrations: [(task) => task] })
  const [push, pull] = [vi.fn(), vi.fn((_cursor: unknown) => ({ rows: [] }))]
  const backend = connectBackend([{ collection: tasks, push, pull }])
  tasks.create({ n: 1 })('a')
  await backend.sync()
  expect([tasks.all(), push.mock.calls, pull.mock.calls.map(([cursor]) => cursor)]).toEqual([
    [{ id: 'a', n: 2 }],
    [],
    [2],
  ])
})

test('a backend’s notes of format 1 hold back the edits that missed a discard, and no other', async () => {
  const tasks = new LocalRecord('tasks', { storage: storageFrom('backend-1-discarded.json'), namespace: 'gold:en' })
  const rows = ['a', 'b', 'c'].map((id) => ({ id, n: 1 }))
  const push = vi.fn()
  const pull = vi.fn((cursor: unknown) => ({ rows: cursor ? [] : rows, cursor: 'one' }))
  const backend = connectBackend([{ collection: tasks, push, pull }])
  await pull.withImplementation(
    (): any => Promise.reject(new Error('Down')),
    () => expect(backend.sync()).rejects.toThrow('Down'),
  )
  await backend.sync()
  expect(push.mock.calls.map(([{ record }]) => record)).toEqual(['c', 'a', 'b'].map((id) => ({ id, n: 1, done: true })))
})

import { openDB } from 'idb'
import { describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import {
  ArgumentError,
  DamagedRecordError,
  exclusive,
  exportData,
  isStorageAvailable,
  LocalRecord,
  QuotaError,
  type RecordStorage,
  StorageUnavailableError,
  transaction,
  undoHistory,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { fillDisk, Site } from '../testing/site.js'
import { dump, ids } from '../testing/storages.js'
import { yjsStorage } from '../entries/yjs.js'
import { indexedDbStorage } from '../entries/indexeddb.js'

const seed = staticTable('notes', { welcome: { text: 'Hello' } })
const notesOn = (storage: RecordStorage) => new LocalRecord<any>('notes', { storage, seed, allowDuplicates: true })

function visit(site: Site, doc?: Y.Doc) {
  const onError = vi.fn()
  const page = site.visit({ doc, onError })
  return { ...page, onError, notes: notesOn(page.storage) }
}

async function open(site: Site, doc?: Y.Doc) {
  const page = visit(site, doc)
  await page.storage.open()
  return page
}

const storedIds = async (site: Site) => ids((await open(site)).notes.all())

async function siteWithNote(): Promise<Site> {
  const site = new Site()
  const { storage, notes } = await open(site)
  notes.create({ text: 'Mine' })('a')
  await storage.close()
  return site
}

describe('before it is open', () => {
  test('it touches nothing, reads give the seeds, and writes and exports throw', async () => {
    const site = new Site()
    const { storage, notes, tab } = visit(site)
    expect([notes.all(), isStorageAvailable(storage)]).toEqual([seed.all(), false])
    for (const call of [() => notes.create({})(), () => notes.destroy({ id: 'a' }), () => exportData([notes])]) {
      expect(call).toThrow(StorageUnavailableError)
      expect(call).toThrow(/storage\.open\(\)/)
    }
    await expect(storage.commit(() => notes.create({})())).rejects.toThrow(StorageUnavailableError)
    expect([tab.writes, await site.hasDatabase()]).toEqual([0, false])
  })

  test('subscribers hear of the data once, when it opens', async () => {
    const { storage, notes } = visit(await siteWithNote())
    const listener = vi.fn()
    notes.query().subscribe(listener)
    expect(storage.open()).toBe(storage.open())
    expect(notes.count()).toBe(1)
    await storage.open()
    expect(listener.mock.calls.map(([records]) => ids(records))).toEqual([['welcome', 'a']])
    expect(isStorageAvailable(storage)).toBe(true)
  })

  test('on a server it stays so, and its promises resolve', async () => {
    const storage = indexedDbStorage('server')
    const notes = notesOn(storage)
    await storage.open()
    expect(notes.all()).toEqual(seed.all())
    expect(() => notes.create({})()).toThrow(StorageUnavailableError)
    for (const call of [storage.flush, storage.close, storage.erase]) await expect(call()).resolves.toBeUndefined()
  })

  test('blocked site data rejects', async () => {
    const { storage, notes, tab } = visit(new Site())
    Object.defineProperty(tab.window, 'localStorage', {
      get() {
        throw new DOMException('Access is denied.', 'SecurityError')
      },
    })
    await expect(storage.open()).rejects.toThrow(StorageUnavailableError)
    expect(notes.all()).toEqual(seed.all())
  })

  test("another library's database of that name rejects, and is left alone", async () => {
    const site = new Site()
    const theirs = await openDB(site.name, 1, { upgrade: (database) => void database.createObjectStore('things') })
    await expect(visit(site).storage.open()).rejects.toThrow(/holds something else/)
    expect([...theirs.objectStoreNames]).toEqual(['things'])
    theirs.close()
  })
})

test('a commit is one key of the log, which goes once it is in the database', async () => {
  const site = new Site()
  const { storage, notes } = await open(site)
  notes.create({})('a')
  notes.createMany([{ id: 'b' }, { id: 'c' }])
  expect(site.keys()).toEqual(Array(2).fill(expect.stringContaining(`localrecord%log-${site.name}:`)))
  await storage.flush()
  expect([site.keys(), await storedIds(site)]).toEqual([[], ['welcome', 'a', 'b', 'c']])
})

test('other tabs follow, as remote changes', async () => {
  const site = new Site()
  const [here, there] = [await open(site), await open(site)]
  const listener = vi.fn()
  there.notes.subscribe(listener)
  here.notes.create({})('a')
  site.browser.settle()
  expect(listener.mock.calls).toMatchObject([[[{ type: 'create', origin: 'remote', record: { id: 'a' } }]]])
})

test('after close, reads go on and writes throw', async () => {
  const site = new Site()
  const { storage, notes } = await open(site)
  notes.create({})('a')
  const closed = storage.close()
  expect(() => notes.create({})()).toThrow(/closed/)
  await closed
  expect([ids(notes.all()), site.keys(), await storedIds(site)]).toEqual([['welcome', 'a'], [], ['welcome', 'a']])
})

test('after erase, every tab shows the seeds, and none writes the data back', async () => {
  const site = await siteWithNote()
  const pages = [await open(site), await open(site)] as const
  pages[0].notes.create({})('b')
  pages[1].notes.create({})('c')
  site.browser.settle()
  await pages[0].storage.erase()
  site.browser.settle()
  for (const { notes, storage } of pages) {
    expect(notes.all()).toEqual(seed.all())
    expect(() => notes.create({})()).toThrow(/erased/)
    await expect(storage.flush()).rejects.toThrow(/erased/)
    await storage.close()
  }
  expect([site.keys(), await site.hasDatabase()]).toEqual([[], false])
  expect(await storedIds(site)).toEqual(['welcome'])
})

test('erase needs no open', async () => {
  const site = await siteWithNote()
  await visit(site).storage.erase()
  expect(await site.hasDatabase()).toBe(false)
})

describe('commit', () => {
  test('stores what the log has no room for, gives the result, and tells other tabs', async () => {
    const site = new Site()
    const [{ storage, notes, tab }, other] = [await open(site), await open(site)]
    tab.quota = 1000
    const create = () => notes.create({ text: 'x'.repeat(5000) }).orThrow('large')
    expect(create).toThrow(/storage\.commit/)
    expect(await storage.commit(create)).toBe(notes.find('large'))
    expect(await storedIds(site)).toEqual(['welcome', 'large'])
    site.browser.settle()
    await expect.poll(() => other.notes.count(), { timeout: 60_000 }).toBe(2)
  })

  test('that throws changes nothing, and later writes are logged', async () => {
    const site = new Site()
    const { storage, notes } = await open(site)
    await expect(storage.commit(() => [notes.create({})('a'), notes.destroy({ id: 'none' })])).rejects.toThrow(/none/)
    notes.create({})('b')
    expect([site.keys().length, await storedIds(site)]).toEqual([1, ['welcome', 'b']])
  })

  test('that never reaches the disk holds back no later write', async () => {
    const site = new Site()
    const { storage, notes } = await open(site)
    fillDisk()
    await expect(storage.commit(() => notes.create({})('lost'))).rejects.toThrow(QuotaError)
    notes.create({})('kept')
    await expect(storage.close()).rejects.toThrow(QuotaError)
    expect(await storedIds(site)).toEqual(['welcome', 'kept'])
  })

  test('refuses an async function, and a call inside a transaction', async () => {
    const { storage, notes } = await open(new Site())
    const create = () => notes.create({})()
    await expect(storage.commit((async () => create()) as any)).rejects.toThrow(/synchronous/)
    await expect(transaction(() => [storage.commit(create)])[0]).rejects.toThrow(/Call it outside/)
    await expect(exclusive(create)).rejects.toThrow(/other devices/)
    expect(notes.count()).toBe(1)
  })
})

describe('a full log', () => {
  test('refuses the write and changes nothing, until a flush makes room', async () => {
    const site = new Site()
    const { storage, notes, tab, local } = await open(site)
    const create = (id: string) => notes.create({ text: 'x'.repeat(500) })(id)
    tab.quota = 1200
    create('a')
    const before = [dump(local), Y.encodeStateAsUpdate(storage.doc), notes.all()]
    expect(() => create('b')).toThrow(QuotaError)
    expect([dump(local), Y.encodeStateAsUpdate(storage.doc), notes.all()]).toEqual(before)
    await storage.flush()
    create('b')
    expect(await storedIds(site)).toEqual(['welcome', 'a', 'b'])
  })

  test.each(['x', 'é', '棚', '📚', '\uD800', '"'])('logs every write of %j that it accepts', async (character) => {
    const { notes, tab, local } = await open(new Site())
    const outcomes = new Set<string>()
    for (let room = 0; room < 1500; room += 13) {
      const { length } = local
      tab.quota = tab.used + room
      try {
        notes.create({ text: character.repeat(100) })(`${character}${room}`)
        outcomes.add(`logged ${local.length - length}`)
      } catch (error) {
        outcomes.add(`${(error as Error).name} ${local.length - length}`)
      }
    }
    expect([...outcomes]).toEqual(['QuotaError 0', 'logged 1'])
  })
})

test('while the disk is full, onError is told once and the log keeps the writes', async () => {
  const site = new Site()
  const { storage, notes, onError } = await open(site)
  const makeRoom = fillDisk()
  for (const id of ['a', 'b']) {
    notes.create({})(id)
    await expect(storage.flush()).rejects.toThrow(QuotaError)
  }
  expect([onError.mock.calls, site.keys().length]).toEqual([[[expect.any(QuotaError)]], 2])
  makeRoom()
  await vi.waitFor(() => expect(site.keys()).toEqual([]), { timeout: 60_000 })
  expect(await storedIds(site)).toEqual(['welcome', 'a', 'b'])
})

describe('damage', () => {
  /** A page wrote three entries, and closed before they could move. */
  async function siteWithLog(change: (second: string) => string) {
    const site = new Site()
    const { storage, notes, local } = await open(site)
    const makeRoom = fillDisk()
    for (const id of ['a', 'b', 'c']) notes.create({})(id)
    await storage.close()
    makeRoom()
    const key = site.keys()[1]!
    const text = change(local.getItem(key)!)
    local.setItem(key, text)
    return { site, key, text }
  }

  test.each<[string, (text: string) => string]>([
    ['is cut', (text) => text.slice(0, -9)],
    ['is empty', () => ''],
    ['has a wrong character', (text) => text.replace(/(?<= \S+ .{20})./, (char) => (char === 'A' ? 'B' : 'A'))],
  ])('a log entry that %s is reported and set aside, and those around it are kept', async (_, change) => {
    const { site, text } = await siteWithLog(change)
    const { storage, notes, onError } = await open(site)
    expect([ids(notes.all()), onError.mock.calls]).toEqual([['welcome', 'a', 'c'], [[expect.any(DamagedRecordError)]]])
    await storage.close()
    expect([site.keys(), await site.rows('custom')]).toEqual([[], [text]])
    const next = await open(site)
    expect([ids(next.notes.all()), next.onError.mock.calls]).toEqual([['welcome', 'a', 'c'], []])
  })

  test('a log key that went before anyone stored it is reported, and those around it are kept', async () => {
    const { site, key } = await siteWithLog((text) => text)
    site.visit().local.removeItem(key)
    const { storage, notes, onError } = await open(site)
    expect([ids(notes.all()), onError.mock.calls]).toEqual([['welcome', 'a', 'c'], [[expect.any(DamagedRecordError)]]])
    notes.put({ id: 'c', text: 'Later' })
    await storage.close()
    const next = await open(site)
    expect([next.notes.find('c'), next.onError.mock.calls]).toEqual([{ id: 'c', text: 'Later' }, []])
  })

  test('a damaged entry that a server still has comes back with the next sync', async () => {
    let update = ''
    const { site } = await siteWithLog((text) => ((update = text.split(' ')[2]!), ''))
    const { storage, notes } = await open(site)
    Y.applyUpdate(storage.doc, Buffer.from(update, 'base64'))
    expect(ids(notes.all())).toEqual(['welcome', 'a', 'b', 'c'])
  })

  test('an entry of a newer format is reported, and left in the log', async () => {
    const { site, key } = await siteWithLog((text) => `2${text.slice(1)}`)
    const { storage, onError } = await open(site)
    await storage.close()
    expect([site.keys(), onError.mock.calls[0]![0].message]).toEqual([[key], expect.stringContaining('newer version')])
  })

  test('a row of the database that is no update is reported and set aside', async () => {
    const site = await siteWithNote()
    const database = await openDB(site.name)
    await database.add('updates', Uint8Array.of(9, 9))
    database.close()
    const { storage, notes, onError } = await open(site)
    await storage.close()
    expect([notes.count(), onError.mock.calls.length]).toEqual([2, 1])
    expect([(await site.rows('updates')).length, await site.rows('custom')]).toEqual([1, [Uint8Array.of(9, 9)]])
  })
})

test('the database grows with the data, and not with its history', async () => {
  const site = new Site()
  const { storage, notes } = await open(site)
  for (let i = 0; i < 100; i++) {
    notes.update({ id: 'welcome' }, { text: String(i).padEnd(10_000) })
    await storage.flush()
  }
  const rows = (await site.rows('updates')) as Uint8Array[]
  expect(rows.reduce((sum, { length }) => sum + length, 0)).toBeLessThan(150_000)
  expect((await open(site)).notes.find('welcome')?.text.trim()).toBe('99')
})

describe('the document', () => {
  function documentWith(id: string, text = ''): Uint8Array {
    const doc = new Y.Doc()
    notesOn(yjsStorage(doc)).create({ text })(id)
    return Y.encodeStateAsUpdate(doc)
  }

  test("may be the app's own, and what it held already is kept", async () => {
    const site = await siteWithNote()
    const doc = new Y.Doc()
    Y.applyUpdate(doc, documentWith('brought'))
    const { storage } = await open(site, doc)
    doc.getText('essay').insert(0, 'Hello')
    expect([storage.doc === doc, yjsStorage(doc) === storage]).toEqual([true, true])
    await storage.close()
    const next = await open(site)
    expect([next.notes.count(), next.storage.doc.getText('essay').toJSON()]).toEqual([3, 'Hello'])
  })

  test('keeps what a provider brings, of any size, and while it opens too', async () => {
    const site = new Site()
    const { storage, tab } = visit(site)
    const opened = storage.open()
    Y.applyUpdate(storage.doc, documentWith('early'))
    await opened
    Y.applyUpdate(storage.doc, documentWith('large', 'x'.repeat(300_000)))
    tab.quota = 0
    Y.applyUpdate(storage.doc, documentWith('small'))
    await storage.flush()
    expect(new Set(await storedIds(site))).toEqual(new Set(['early', 'large', 'small', 'welcome']))
  })

  test("logs a write although a provider's listener throws, and then refuses the next", async () => {
    const site = new Site()
    const { storage } = await open(site)
    const notes = new LocalRecord('notes', { storage, onError() {} })
    storage.doc.once('update', () => {
      throw new Error('No socket')
    })
    notes.create({ n: 1 })('a')
    expect(() => notes.create({ n: 2 })('b')).toThrow(/No socket/)
    expect(await storedIds(site)).toEqual(['welcome', 'a'])
  })
})

test('bad arguments are refused', () => {
  const taken = new Y.Doc()
  yjsStorage(taken)
  const bad = [
    [],
    [''],
    [7],
    ['a', null],
    ['a', new Y.Doc()],
    ['a', { doc: {} }],
    ['a', { onError: 1 }],
    ['a', { dok: 1 }],
  ]
  for (const args of [...bad, ['a', { doc: taken }]])
    expect(() => indexedDbStorage(...(args as [string]))).toThrow(ArgumentError)
})

test('an undo that is too large for the log works inside commit, as its one write', async () => {
  const site = new Site()
  const { storage, notes, tab } = await open(site)
  tab.quota = 2000
  const text = 'x'.repeat(5000)
  await storage.commit(() => notes.create({ text })('large'))
  const history = undoHistory([notes])
  notes.destroy({ id: 'large' })
  await storage.flush()
  expect(history.undo).toThrow(QuotaError)
  await expect(storage.commit(() => [notes.create({})(), history.undo()])).rejects.toThrow(/commit of its own/)
  expect(await storage.commit(history.undo)).toMatchObject([{ type: 'create', id: 'large' }])
  expect([history.canUndo, history.canRedo, await storedIds(site)]).toEqual([false, true, ['welcome', 'large']])
})

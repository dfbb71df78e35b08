// Writes beside changes that are in memory alone, or that a page has lost.
import { describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { yjsStorage } from '../entries/yjs.js'
import {
  exportData,
  LocalRecord,
  moveData,
  QuotaError,
  type RecordStorage,
  transaction,
  undoHistory,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { fillDisk, Site } from '../testing/site.js'

type Notes = LocalRecord<any>

const seed = staticTable('notes', { welcome: { text: 'Hello' } })
const notesOn = (storage: RecordStorage): Notes =>
  new LocalRecord<any>('notes', { storage, seed, allowDuplicates: true })
const textsOf = (notes: Notes) => notes.query().pluck('text')
const sync = (from: Y.Doc, to: Y.Doc) => Y.applyUpdate(to, Y.encodeStateAsUpdate(from))

async function open(site: Site) {
  const page = await site.open({ onError() {} })
  return { ...page, notes: notesOn(page.storage) }
}

describe.each<[string, (notes: Notes) => unknown]>([
  ['update', (notes) => notes.update({ id: 'a' }, { text: 'New' })],
  ['edit', (notes) => notes.edit({ id: 'a' }, { text: 'New' })()],
  ['replace', (notes) => notes.replace({ id: 'a' }, { text: 'New' })],
  ['upsert', (notes) => notes.upsert({ id: 'a', text: 'New' })],
  ['putMany', (notes) => notes.putMany([{ id: 'a', text: 'New' }])],
  ['updateAll', (notes) => notes.query().where({ id: 'a' }).updateAll({ text: 'New' })],
  ['transaction', (notes) => transaction(() => [notes.update({ id: 'a' }, { text: 'New' }), notes.create({})()])],
])('a plain %s that repeats a refused commit', (_, repeat) => {
  async function afterRefusal() {
    const site = new Site()
    const page = await open(site)
    page.notes.create({ text: 'Old' })('a')
    await page.storage.flush()
    fillDisk()
    const edit = () => [
      page.notes.update({ id: 'a' }, { text: 'New' }),
      page.notes.create({ more: 'x'.repeat(9000) })(),
    ]
    await expect(page.storage.commit(edit)).rejects.toThrow(QuotaError)
    return { ...page, site }
  }

  test('is stored', async () => {
    const { notes, site } = await afterRefusal()
    repeat(notes)
    expect((await open(site)).notes.find('a')).toEqual({ id: 'a', text: 'New' })
  })

  test('throws if the log has no room, and other calls go on', async () => {
    const { notes, tab } = await afterRefusal()
    tab.quota = 3000
    expect(() => repeat(notes)).toThrow(QuotaError)
    expect(notes.update({ id: 'welcome' }, { text: 'Mine' }).text).toBe('Mine')
    expect(exportData([notes])).toContain('New')
  })
})

describe('a write on top of a first sync that is too large for the log', () => {
  async function afterSync() {
    const [site, server] = [new Site(), new Y.Doc()]
    notesOn(yjsStorage(server)).createMany([
      { id: 'a', text: 'Theirs' },
      { id: 'large', more: 'x'.repeat(300_000) },
    ])
    const page = await open(site)
    page.tab.quota = 3000
    sync(server, page.storage.doc)
    return { ...page, site, server }
  }

  test('works, holds back no later write, and shows after the next sync if the page dies', async () => {
    const { notes, site, server } = await afterSync()
    notes.update({ id: 'a' }, { text: 'Mine' })
    notes.create({ text: 'Later' })('b')
    fillDisk()
    const next = await open(site)
    expect(next.notes.find('b')?.text).toBe('Later')
    sync(server, next.storage.doc)
    expect(next.notes.find('a')?.text).toBe('Mine')
  })

  test('throws if it also writes to a record that the sync leaves alone', async () => {
    const { notes } = await afterSync()
    const writeBoth = () => [notes.update({ id: 'a' }, { text: 'Mine' }), notes.create({ text: 'Other' })()]
    expect(() => transaction(writeBoth)).toThrow(QuotaError)
  })

  test('takes the sync along once the log has room', async () => {
    const { notes, site, tab } = await afterSync()
    tab.quota = Infinity
    notes.update({ id: 'a' }, { text: 'Mine' })
    fillDisk()
    expect((await open(site)).notes.find('a')?.text).toBe('Mine')
  })

  test('throws once the disk has refused that sync', async () => {
    const { notes, storage } = await afterSync()
    fillDisk()
    await expect(storage.flush()).rejects.toThrow(QuotaError)
    expect(() => notes.update({ id: 'a' }, { text: 'Mine' })).toThrow(QuotaError)
  })
})

describe('when a lost entry comes back from a server', () => {
  async function afterLoss() {
    const [site, server] = [new Site(), new Y.Doc()]
    const { storage, notes, local } = await open(site)
    const makeRoom = fillDisk()
    for (const id of ['lost', 'b', 'c']) notes.create({ text: id })(id)
    notes.update({ id: 'c' }, { text: 'c1' })
    storage.doc.getText('essay').insert(0, 'Hello')
    sync(storage.doc, server)
    await storage.close()
    makeRoom()
    local.setItem(site.keys()[0]!, 'damaged')
    return { ...(await open(site)), site, server }
  }

  test.each(['plain', 'commit'])('the %s writes that were made meanwhile stay, on every device', async (way) => {
    const { storage, notes, site, server } = await afterLoss()
    expect([textsOf(notes), storage.doc.getText('essay').toJSON()]).toEqual([['Hello', 'b', 'c1'], 'Hello'])
    const change = () => [notes.destroy({ id: 'b' }), notes.update({ id: 'c' }, { text: 'c2' })]
    await (way === 'commit' ? storage.commit(change) : change())
    await storage.close()
    const next = await open(site)
    expect(textsOf(next.notes)).toEqual(['Hello', 'c2'])
    sync(next.storage.doc, server)
    sync(server, next.storage.doc)
    for (const each of [next.notes, notesOn(yjsStorage(server)), (await open(site)).notes])
      expect(textsOf(each)).toEqual(['Hello', 'lost', 'c2'])
  })

  test('what another device has made of the later records stays', async () => {
    const { storage, notes, server } = await afterLoss()
    const theirs = notesOn(yjsStorage(server))
    theirs.destroy({ id: 'b' })
    theirs.update({ id: 'c' }, { text: 'c2' })
    sync(server, storage.doc)
    sync(storage.doc, server)
    for (const each of [notes, theirs]) expect(textsOf(each)).toEqual(['Hello', 'lost', 'c2'])
  })
})

test.each([0, 1])('after a move that was refused in two tabs, the writes of tab %i last', async (writer) => {
  // Which of two Yjs clients wins is chance.
  for (let round = 0; round < 8; round++) {
    const site = new Site()
    const old = notesOn(site.visit().local)
    old.update({ id: 'welcome' }, { text: 'Old' })
    old.create({ text: 'Doomed' })('doomed')
    const pages = [await open(site), await open(site)]
    const makeRoom = fillDisk()
    for (const { local, notes } of pages) await expect(moveData([notesOn(local)], [notes])).rejects.toThrow(QuotaError)
    pages[writer]!.notes.destroy({ id: 'doomed' })
    pages[writer]!.notes.update({ id: 'welcome' }, { text: 'New' })
    makeRoom()
    for (const { storage } of pages) await storage.close()
    expect(textsOf((await open(site)).notes)).toEqual(['New'])
  }
})

test('a moved record that an undo brings back stays, although another device destroyed it too', async () => {
  const { storage, notes, local } = await open(new Site())
  notesOn(local).create({ text: 'Moved' })('a')
  await moveData([notesOn(local)], [notes])
  const device = new Y.Doc()
  sync(storage.doc, device)
  const theirs = notesOn(yjsStorage(device))
  const history = undoHistory([theirs])
  for (const each of [notes, theirs]) each.destroy({ id: 'a' })
  history.undo()
  sync(device, storage.doc)
  expect(textsOf(notes)).toEqual(['Hello', 'Moved'])
})

test("beside a refused commit, the app's own changes to the document are logged", async () => {
  const site = new Site()
  const { storage, notes } = await open(site)
  fillDisk()
  await expect(storage.commit(() => notes.create({ text: 'x'.repeat(300_000) })())).rejects.toThrow(QuotaError)
  storage.doc.getText('essay').insert(0, 'Hi')
  expect((await open(site)).storage.doc.getText('essay').toJSON()).toBe('Hi')
})

test('with nothing to move, moveData resolves beside a refused commit', async () => {
  const { storage, notes, local } = await open(new Site())
  fillDisk()
  await expect(storage.commit(() => notes.create({})())).rejects.toThrow(QuotaError)
  expect(await moveData([notesOn(local)], [notes])).toEqual({ moved: 0, conflicts: [] })
})

test('another tab shows no older value while it reads the commit that an entry builds on', async () => {
  const site = new Site()
  const { storage, notes } = await open(site)
  notes.createMany([{ id: 'a', text: 'First' }])
  notes.update({ id: 'a' }, { text: 'Second' })
  await storage.flush()
  const other = await open(site)
  const shown: unknown[] = []
  other.notes.subscribe(() => shown.push(other.notes.find('a')?.text))
  await storage.commit(() => notes.update({ id: 'welcome' }, { text: 'Committed' }))
  notes.update({ id: 'welcome' }, { text: 'Logged' })
  notes.update({ id: 'a' }, { text: 'Third' })
  site.browser.settle()
  await vi.waitFor(() => expect(textsOf(other.notes)).toEqual(['Logged', 'Third']), { timeout: 60_000 })
  expect(shown).not.toContain('First')
})

// Changes that do not build on a large unstored one must neither wait for it, nor take it into the log.
import { describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { yjsStorage } from '../entries/yjs.js'
import { LocalRecord, QuotaError, type RecordStorage, transaction } from '../index.js'
import { fillDisk, Site } from '../testing/site.js'

const on = (storage: RecordStorage, name = 'notes') => new LocalRecord<any>(name, { storage, allowNewFields: true })
const sync = (from: Y.Doc, to: Y.Doc) => Y.applyUpdate(to, Y.encodeStateAsUpdate(from, Y.encodeStateVector(to)))
const LARGE = 'x'.repeat(300_000)

async function open(site: Site) {
  const page = await site.open({ onError() {} })
  return { ...page, notes: on(page.storage) }
}

async function synced() {
  const [site, server] = [new Site(), new Y.Doc()]
  const theirs = on(yjsStorage(server))
  theirs.createMany([
    { id: 'a', n: 90 },
    { id: 'b', n: 100 },
  ])
  const page = await open(site)
  sync(server, page.storage.doc)
  await page.storage.flush()
  return { ...page, site, server, theirs }
}

describe('beside a refused commit', () => {
  async function afterRefusal() {
    const page = await synced()
    on(page.storage, 'drafts').create({})('draft')
    await page.storage.flush()
    fillDisk()
    await expect(page.storage.commit(() => page.notes.create({ more: LARGE })('large'))).rejects.toThrow(QuotaError)
    return page
  }

  test('a keystroke and a reset are logged without it', async () => {
    const { storage, site } = await afterRefusal()
    storage.doc.getText('essay').insert(0, 'Hi')
    on(storage, 'drafts').reset()
    const next = await open(site)
    expect([next.storage.doc.getText('essay').toJSON(), on(next.storage, 'drafts').count()]).toEqual(['Hi', 0])
    expect(next.notes.query().pluck('id')).toEqual(['a', 'b'])
  })

  test('a record that another device has changed can be edited', async () => {
    const { storage, notes, tab, site, server, theirs } = await afterRefusal()
    tab.quota = 10_000
    theirs.update({ id: 'a' }, { label: 'Theirs' })
    sync(server, storage.doc)
    notes.update({ id: 'a' }, { n: 1 })
    expect((await open(site)).notes.find('a')).toEqual({ id: 'a', n: 1, label: 'Theirs' })
  })
})

describe('beside a later sync that is too large for the log', () => {
  async function afterSync() {
    const page = await synced()
    const { theirs, server } = page
    theirs.update({ id: 'a' }, { n: 100 })
    theirs.update({ id: 'b' }, { label: 'Savings' })
    theirs.createMany([{ id: 'c', more: LARGE }, { id: 'd' }])
    server.getText('essay').insert(0, 'Theirs')
    page.tab.quota = 10_000
    sync(server, page.storage.doc)
    return page
  }

  test.each<[string, (notes: LocalRecord<any>) => unknown]>([
    ['two records', (notes) => transaction(() => ['a', 'b'].map((id) => notes.update({ id }, { n: 0 })))],
    ['two fields', (notes) => notes.update({ id: 'a' }, { n: 0, label: 'Mine' })],
  ])('a write to %s that a death could leave half done throws', async (_, write) => {
    const { notes } = await afterSync()
    expect(() => write(notes)).toThrow(QuotaError)
    expect(notes.get('a')).toEqual({ id: 'a', n: 100 })
  })

  test('a write to one field, or to records that it has brought, works', async () => {
    const { notes, site, server } = await afterSync()
    notes.update({ id: 'a' }, { n: 1 })
    transaction(() => ['c', 'd'].map((id) => notes.update({ id }, { n: 2 })))
    fillDisk()
    const next = await open(site)
    expect(next.notes.query().pluck('n')).toEqual([90, 100])
    sync(server, next.storage.doc)
    expect(next.notes.query().pluck('n')).toEqual([1, 100, 2, 2])
  })

  test('a keystroke in a text that it has brought takes it along, if the log has room', async () => {
    const { storage, tab, site } = await afterSync()
    tab.quota = Infinity
    storage.doc.getText('essay').insert(6, ', mine')
    fillDisk()
    expect((await open(site)).storage.doc.getText('essay').toJSON()).toBe('Theirs, mine')
  })

  test('a loop of writes tries only once to take it along', async () => {
    const { storage, notes, local } = await afterSync()
    const setItem = vi.spyOn(local, 'setItem')
    for (let n = 0; n < 5; n++) {
      notes.update({ id: 'd' }, { n: 1 })
      storage.doc.getText('essay').insert(0, 'a')
    }
    expect(setItem.mock.calls.filter(([, text]) => text.length > LARGE.length)).toHaveLength(1)
  })
})

describe('after a large sync and a death', () => {
  test('a keystroke in a text under the unnamed root is there', async () => {
    const { storage, site, server } = await synced()
    const essayIn = (doc: Y.Doc) => doc.getMap<Y.Text>().get('essay')
    server.getMap().set('essay', new Y.Text(LARGE))
    sync(server, storage.doc)
    essayIn(storage.doc)!.insert(0, 'Hi')
    fillDisk()
    expect(essayIn((await open(site)).storage.doc)?.length).toBe(LARGE.length + 2)
  })

  test('an edit is there, in a collection that was first read during the sync', async () => {
    const { storage, site, server } = await synced()
    on(yjsStorage(server), 'drafts').create({ more: LARGE })('draft')
    const drafts = on(storage, 'drafts')
    storage.doc.once('afterTransaction', () => drafts.count())
    sync(server, storage.doc)
    drafts.update({ id: 'draft' }, { n: 1 })
    fillDisk()
    expect(on((await open(site)).storage, 'drafts').find('draft')?.n).toBe(1)
  })
})

test('a transaction cannot wait for a sync if it creates an id that the sync has destroyed', async () => {
  const { storage, notes, tab, server, theirs } = await synced()
  theirs.destroy({ id: 'a' })
  theirs.create({ more: LARGE })('c')
  tab.quota = 10_000
  sync(server, storage.doc)
  const writeBoth = () => [notes.update({ id: 'c' }, { n: 1 }), notes.create({ n: 2 })('a')]
  expect(() => transaction(writeBoth)).toThrow(QuotaError)
})

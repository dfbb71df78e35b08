// A sweep that removes a file which a record holds is the worst fault here.
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import * as Y from 'yjs'
import { yjsStorage } from '../entries/yjs.js'
import {
  ArgumentError,
  type AnyCollection,
  LocalRecord,
  memoryStorage,
  moveData,
  QuotaError,
  type RecordStorage,
  StorageUnavailableError,
  transaction,
  undoHistory,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { openFiles, refusePuts } from '../testing/files.js'
import { beforeDatabaseWrites, failToRead, Site } from '../testing/site.js'
import { reopen } from '../testing/storages.js'

const DAY = 24 * 60 * 60 * 1000
const quiet = { onError() {} }
const notesIn = (storage?: RecordStorage) => new LocalRecord<any>('notes', { storage, allowDuplicates: true, ...quiet })

function start() {
  const store = openFiles()
  /** The names of what it removes. */
  const sweep = async (collections: AnyCollection[], options: object = { keepFor: 0 }) =>
    (await store.files.sweep(collections, options)).map(({ name }) => name)
  return { ...store, sweep }
}

/** Fails every write to the records' database, and none to the files'. */
function fillRecordsDisk() {
  return beforeDatabaseWrites((database) => {
    if (!database.name.includes('%files-')) throw new DOMException('The disk is full.', 'QuotaExceededError')
  })
}

const DATABASES = {
  largeStorage: (site: Site) => site.visitLarge(quiet),
  indexedDbStorage: (site: Site) => site.visit(quiet),
}

const STORAGES: Record<string, () => Promise<RecordStorage | undefined> | RecordStorage | undefined> = {
  localStorage: () => void new Site().visitLarge(),
  memoryStorage: () => memoryStorage(),
  yjsStorage: () => yjsStorage(new Y.Doc()),
  largeStorage: async () => (await new Site().openLarge()).storage,
  indexedDbStorage: async () => (await new Site().open()).storage,
}

afterEach(() => void vi.useRealTimers())

describe.each(Object.entries(STORAGES))('with records in %s', (_, open) => {
  test('a file stays wherever its id is, and goes once it is nowhere', async () => {
    const { add, sweep, names } = start()
    const storage = await open()
    const notes = notesIn(storage)
    const unlisted = new LocalRecord<any>('others', { storage, namespace: 'other' })
    const kept = ['field', 'map', 'text', 'key', 'id', 'unlisted', 'updated']
    const [field, map, text, key, id, other, updated] = await Promise.all(kept.map(add))
    const [destroyed, replaced] = await Promise.all(['destroyed', 'replaced', 'orphan'].map(add))
    notes.createMany([
      { photo: field },
      { deep: [new Map([[1, new Set([map])]])] },
      { markdown: `lrf_lrf_${text!.id}-and-more` },
      { [key!.id]: true },
      { id: id!.id },
    ])
    unlisted.create({ photo: other })()
    notes.destroy(notes.create({ photo: destroyed }).orThrow())
    notes.update(notes.create({ photo: replaced }).orThrow(), { photo: updated })
    expect(await sweep([notes])).toEqual(['destroyed', 'replaced', 'orphan'])
    expect((await names()).slice(0, kept.length)).toEqual(kept)
    notes.reset()
    await sweep([notes])
    expect(await names()).toEqual(['unlisted'])
  })

  test('a record that is newer, or fails its schema, holds its file', async () => {
    const { add, sweep } = start()
    const storage = await open()
    new LocalRecord<any>('notes', { storage, migrations: [(old) => old] }).create({ photo: await add('newer') })()
    const notes = notesIn(storage)
    expect([notes.damaged().length, await sweep([notes])]).toEqual([1, []])
  })

  test('an undo within the week finds its file', async () => {
    const { files, add, sweep } = start()
    const notes = notesIn(await open())
    const note = notes.create({ photo: await add('photo') }).orThrow()
    const history = undoHistory([notes])
    onTestFinished(history.stop)
    notes.destroy(note)
    expect(await sweep([notes], {})).toEqual([])
    history.undo()
    expect(await (await files.get(notes.get(note.id).photo))!.text()).toBe('photo')
  })

  test('a record that is made just after the call holds its file, and a file added meanwhile stays', async () => {
    const { add, sweep, names } = start()
    const notes = notesIn(await open())
    const photo = await add('photo')
    const sweeping = sweep([notes])
    notes.create({ photo })()
    await add('late')
    expect([await sweeping, await names()]).toEqual([[], ['photo', 'late']])
  })
})

describe('time', () => {
  async function withOrphan() {
    vi.useFakeTimers({ toFake: ['Date'] })
    const store = start()
    const notes = notesIn(memoryStorage())
    const sweepAfter = (days: number, options = {}) => {
      vi.setSystemTime(Date.now() + days * DAY)
      return store.sweep([notes], options)
    }
    return { ...store, notes, sweepAfter, photo: await store.add('photo') }
  }

  test('counts from the first sweep that finds a file unheld, and leaves no note behind', async () => {
    const { sweepAfter, inDatabase } = await withOrphan()
    expect([await sweepAfter(30), await sweepAfter(6), await sweepAfter(1)]).toEqual([[], [], ['photo']])
    expect(await inDatabase((database) => database.count('unheld'))).toBe(0)
  })

  test('is what keepFor says', async () => {
    const { sweepAfter } = await withOrphan()
    await sweepAfter(0)
    expect([await sweepAfter(99, { keepFor: Infinity }), await sweepAfter(0, { keepFor: 99 * DAY })]).toEqual([
      [],
      ['photo'],
    ])
  })

  test.each(['held', 'held on a full disk', 'restored'])('starts again once the file is %s', async (how) => {
    const { files, notes, photo, sweepAfter } = await withOrphan()
    await sweepAfter(0)
    if (how === 'restored') await files.add(new Blob(['photo']), photo)
    else {
      const makeRoom = refusePuts(() => how !== 'held' && 'QuotaExceededError')
      const note = notes.create({ photo }).orThrow()
      await sweepAfter(6)
      notes.destroy(note)
      makeRoom()
    }
    expect([await sweepAfter(8), await sweepAfter(6), await sweepAfter(1)]).toEqual([[], [], ['photo']])
  })

  test('a file that is restored during the sweep that would remove it stays', async () => {
    const { name, photo, sweepAfter } = await withOrphan()
    await sweepAfter(0)
    const other = openFiles(name).files
    await other.list()
    await Promise.all([sweepAfter(8), other.add(new Blob(['photo']), photo)])
    expect(await other.list()).toEqual([photo])
  })

  test('that passes within a sweep, as in a frozen tab, does not count', async () => {
    const { sweepAfter } = await withOrphan()
    await sweepAfter(0)
    beforeDatabaseWrites(() => vi.setSystemTime(Date.now() + 8 * DAY))
    expect(await sweepAfter(0)).toEqual([])
  })

  test('on a full disk, a sweep removes what is due, though it can note nothing', async () => {
    const { add, sweepAfter } = await withOrphan()
    await sweepAfter(0)
    await add('later')
    refusePuts(() => 'QuotaExceededError')
    expect([await sweepAfter(7), await sweepAfter(0, { keepFor: 0 })]).toEqual([['photo'], ['later']])
  })
})

test('a seed holds its file, even once it is destroyed', async () => {
  const { add, sweep } = start()
  const seed = staticTable('notes', { welcome: { photo: await add('seeded') } })
  const notes = new LocalRecord<any>('notes', { storage: memoryStorage(), seed })
  notes.destroy({ id: 'welcome' })
  expect(await sweep([notes])).toEqual([])
})

test('localStorage holds files for any storage, in text that is no record too', async () => {
  const { add, sweep } = start()
  const { storage, local } = await new Site().openLarge()
  local.setItem('lr:notes:torn', `[1,0,"a",{"photo":{"id":"${(await add('torn')).id}`)
  local.setItem('an editor', (await add('foreign')).id)
  await add('orphan')
  expect(await sweep([notesIn(storage)])).toEqual(['orphan'])
})

test('a page that dies at any call of a transaction leaves every file that the next page shows', async () => {
  const outcomes = new Set<string>()
  for (let calls = 0; calls < 40; calls++) {
    const { add, sweep, names } = start()
    const disk = memoryStorage()
    const [old, next] = [await add('old'), await add('new')]
    notesIn(disk).createMany([{ id: 'a', photo: old }, { id: 'b' }])
    let left = calls
    const dying = notesIn(
      reopen(disk, (method, call) => {
        if (/setItem|removeItem/.test(method) && left-- <= 0) throw new Error('The page is dead')
        return call()
      }),
    )
    try {
      transaction(() => [dying.update({ id: 'a' }, { photo: next }), dying.destroy({ id: 'b' })])
    } catch {
      // Its journal stays.
    }
    const notes = notesIn(reopen(disk))
    await sweep([notes])
    outcomes.add(notes.get('a').photo.name)
    expect(await names()).toContain(notes.get('a').photo.name)
  }
  expect([...outcomes]).toEqual(['old', 'new'])
})

describe.each(Object.entries(DATABASES))('%s', (kind, visit) => {
  async function openTab(site: Site) {
    const page = visit(site)
    await page.storage.open()
    return { ...page, notes: notesIn(page.storage) }
  }

  test.each(['in the log', 'in a commit'])(
    'a record %s of another tab holds its file before this tab hears of it',
    async (where) => {
      const { add, sweep } = start()
      const site = new Site()
      const [writer, sweeper] = [await openTab(site), await openTab(site)]
      const photo = await add('photo')
      if (where === 'in a commit') await writer.storage.commit(() => writer.notes.create({ photo })())
      else {
        writer.tab.window.dispatchEvent(new Event('freeze'))
        writer.notes.create({ photo })()
        writer.tab.send(Infinity)
        sweeper.tab.receive(Infinity)
      }
      expect([sweeper.notes.count(), await sweep([sweeper.notes])]).toEqual([0, []])
      writer.tab.window.dispatchEvent(new Event('resume'))
    },
  )

  test('a record that a waiting commit has destroyed holds its file, as the commit may fail', async () => {
    const { add, sweep, names } = start()
    const { notes, storage } = await openTab(new Site())
    notes.create({ photo: await add('photo') })()
    await storage.flush()
    fillRecordsDisk()
    await Promise.allSettled([sweep([notes]), storage.commit(() => notes.destroyAll())])
    await Promise.allSettled([sweep([notes])])
    expect(await names()).toEqual(['photo'])
  })

  test('on a full disk, a destroy that waits in the log frees its file', async () => {
    const { add, sweep } = start()
    const { notes, storage } = await openTab(new Site())
    const [note] = notes.createMany([{ photo: await add('destroyed') }, { photo: await add('kept') }])
    await storage.flush()
    fillRecordsDisk()
    notes.destroy(note)
    notes.create({ photo: await add('logged') })()
    expect(await sweep([notes])).toEqual(['destroyed'])
  })

  test('a log entry of a later release holds its file', async () => {
    const { add, sweep } = start()
    const site = new Site()
    const { notes, local } = await openTab(site)
    notes.create({ photo: await add('photo') })()
    const [key] = site.keys()
    const text = local.getItem(key!)!
    notes.destroyAll()
    local.setItem(key!.replace('-000000', '-later'), `2${text.slice(1)}`)
    expect(await sweep([notes])).toEqual([])
  })

  test.each(['set aside', 'not yet set aside'])('a damaged row holds its file when it is %s', async (state) => {
    const { add, sweep } = start()
    const site = new Site()
    const first = await openTab(site)
    await first.storage.close()
    const { id } = await add('photo')
    if (kind === 'largeStorage') await site.inLarge((database) => database.add('rows', ['lr:notes:', [], [id]]))
    else await site.inDocument((database) => database.add('updates', new TextEncoder().encode(`\xff\xff${id}`)))
    if (state === 'set aside') await (await openTab(site)).storage.close()
    else fillRecordsDisk()
    await add('orphan')
    expect(await sweep([(await openTab(site)).notes])).toEqual(['orphan'])
  })

  test.each(['unopened', 'closed', 'erased', 'failed', 'failing', 'partly unread', 'closed meanwhile'])(
    'a sweep rejects, and notes nothing, if the storage is %s',
    async (state) => {
      const { add, sweep, names, inDatabase } = start()
      const site = new Site()
      const first = await openTab(site)
      first.notes.create({ photo: await add('photo') })()
      await first.storage.close()
      const { storage } = visit(site)
      const denied = () => {
        throw new DOMException('Denied', 'SecurityError')
      }
      if (state === 'failed') vi.spyOn(indexedDB, 'open').mockImplementationOnce(denied)
      if (state === 'partly unread') failToRead(1)
      if (state !== 'unopened') await storage.open().catch(() => {})
      if (state === 'closed') await storage.close()
      if (state === 'erased') await storage.erase()
      if (state === 'failing') {
        const { transaction: begin } = IDBDatabase.prototype
        const failing = vi.spyOn(IDBDatabase.prototype, 'transaction').mockImplementation(function (
          this: IDBDatabase,
          ...given
        ) {
          return this.name.includes('%files-') ? begin.apply(this, given) : denied()
        })
        onTestFinished(() => failing.mockRestore())
      }
      const sweeping = sweep([notesIn(storage)])
      if (state === 'closed meanwhile') void storage.close()
      await expect(sweeping).rejects.toThrow(StorageUnavailableError)
      expect([await names(), await inDatabase((database) => database.count('unheld'))]).toEqual([['photo'], 0])
    },
  )

  test('a sweep waits for a storage that is opening', async () => {
    const { add, sweep } = start()
    const { storage } = visit(new Site())
    await add('orphan')
    void storage.open()
    expect(await sweep([notesIn(storage)])).toEqual(['orphan'])
  })

  test.each(['to', 'from'])('a move %s it, begun at any step of a sweep, costs no file', async (way) => {
    for (let steps = -12; steps < 24; steps++) {
      const { add, sweep } = start()
      const { notes, storage } = await openTab(new Site())
      const other = notesIn((await new Site().openLarge()).storage)
      const [from, to] = way === 'to' ? [other, notes] : [notes, other]
      from.create({ photo: await add('photo') })()
      await storage.flush()
      const calls = [() => sweep([notes, other]), () => moveData([from], [to])]
      const after = async (count: number) => {
        for (let i = 0; i < count; i++) await new Promise(setImmediate)
      }
      const [removed] = await Promise.all([after(-steps * 2).then(calls[0]), after(steps).then(calls[1] as any)])
      expect([removed, to.count()]).toEqual([[], 1])
    }
  })

  test('a move that a full disk has cut short leaves its files held', async () => {
    const { add, sweep } = start()
    const { notes } = await openTab(new Site())
    const old = notesIn()
    old.create({ photo: await add('photo') })()
    const makeRoom = fillRecordsDisk()
    await expect(moveData([old], [notes])).rejects.toThrow(QuotaError)
    makeRoom()
    expect(await sweep([notes])).toEqual([])
  })
})

test('a Yjs document holds files outside its collections too, and is refused while it is empty', async () => {
  const { add, sweep } = start()
  const doc = new Y.Doc()
  const notes = notesIn(yjsStorage(doc))
  const { id } = await add('photo')
  await expect(sweep([notes])).rejects.toThrow(/document is empty/)
  doc.getText('page').insert(0, `![](${id})`)
  doc.getText('page').insertEmbed(0, { image: await add('embedded') })
  doc.getXmlFragment('editor').insert(0, [new Y.XmlElement('img')])
  ;(doc.getXmlFragment('editor').get(0) as Y.XmlElement).setAttribute('src', (await add('attribute')).id)
  expect(await sweep([notes])).toEqual([])
  doc.getText('page').delete(0, 1)
  expect(await sweep([notes])).toEqual(['embedded'])
})

test.each<[string, (doc: Y.Doc, id: string) => unknown]>([
  [
    'a text that was typed in pieces',
    (doc, id) => [id.slice(4), id.slice(0, 4)].forEach((piece) => doc.getText('page').insert(0, piece)),
  ],
  [
    'an editor’s text that is partly bold',
    (doc, id) => {
      const text = new Y.XmlText(id)
      doc.getXmlFragment('editor').insert(0, [text])
      text.format(0, 9, { bold: true })
    },
  ],
  ['a list that has a BigInt too', (doc, id) => doc.getArray('list').push([{ count: 1n }, { id }])],
  [
    'a change to a record of a later format',
    (doc, id) => {
      doc.getMap('lr:notes:').set('a:1:0', '[2]')
      doc.getMap('lr:notes:').set('a:1:0:photo', JSON.stringify({ id }))
    },
  ],
])('in a Yjs document, %s holds its file', async (_, write) => {
  const { add, sweep } = start()
  const doc = new Y.Doc()
  write(doc, (await add('photo')).id)
  expect(await sweep([notesIn(yjsStorage(doc))])).toEqual([])
})

test('a Yjs update that waits for an earlier one holds its file', async () => {
  const { add, sweep } = start()
  const [doc, other] = [new Y.Doc(), new Y.Doc()]
  const [notes, theirs] = [doc, other].map((each) => notesIn(yjsStorage(each)))
  for (const each of [notes, theirs]) each!.create({})()
  other.on('update', (update) => Y.applyUpdate(doc, update))
  theirs!.create({ photo: await add('photo') })()
  expect([notes!.count(), await sweep([notes!])]).toEqual([1, []])
})

test.each(['the collection’s storage', 'localStorage'])('a sweep rejects if %s cannot be read', async (which) => {
  const { add, sweep, names } = start()
  await add('photo')
  const disk = memoryStorage()
  disk.setItem('key', 'text')
  const broken = reopen(disk, (method, call) => (method === 'getItem' ? (Promise.resolve('') as any) : call()))
  if (which === 'localStorage') vi.stubGlobal('window', { localStorage: broken })
  onTestFinished(() => void vi.unstubAllGlobals())
  await expect(sweep([notesIn(which === 'localStorage' ? disk : broken)])).rejects.toThrow(StorageUnavailableError)
  expect(await names()).toEqual(['photo'])
})

test.each<[unknown, unknown]>([
  [[], {}],
  [notesIn(memoryStorage()), {}],
  [['notes'], {}],
  [[staticTable('sizes', { small: {} })], {}],
  ...[{ keepFor: -1 }, { keepFor: NaN }, { keepFor: null }, { keepFor: '7d' }, { olderThan: 5 }, 0].map(
    (options): [unknown, unknown] => [[notesIn(memoryStorage())], options],
  ),
])('bad arguments are refused, and remove nothing: %#', async (collections, options) => {
  const { files, add, names } = start()
  await add('photo')
  await expect(files.sweep(collections as any, options as any)).rejects.toThrow(ArgumentError)
  expect(await names()).toEqual(['photo'])
})

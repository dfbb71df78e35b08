import { afterEach, describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import {
  adopt,
  ArgumentError,
  checkIntegrity,
  type CollectionOptions,
  LocalRecord,
  memoryStorage,
  moveData,
  QuotaError,
  type RecordStorage,
  transaction,
  undoHistory,
} from '../index.js'
import { indexedDbStorage } from '../entries/indexeddb.js'
import { staticTable } from '../static/index.js'
import { beforeDatabaseWrites, fillDisk, Site, type SitePage } from '../testing/site.js'
import { dump, ids } from '../testing/storages.js'
import { yjsStorage } from '../entries/yjs.js'

afterEach(() => void vi.useRealTimers())

const seed = staticTable('tasks', { kept: { n: 0 }, edited: { n: 0 }, gone: { n: 0 } })
const NOTHING = { moved: 0, conflicts: [] }
const MOVED = [
  { id: 'kept', n: 0 },
  { id: 'edited', n: 1 },
  { id: 'z', n: 2, due: new Date(5) },
  { id: 7, n: 3 },
]

/** The app at its start, with its collection declared on each storage. */
function start(site: Site, options: CollectionOptions<any> = {}) {
  const page = site.visit({ onError() {} })
  const on = (storage: RecordStorage) => new LocalRecord<any>('tasks', { seed, onError() {}, ...options, storage })
  const [old, tasks] = [on(page.local), on(page.storage)]
  return { ...page, old, tasks, move: () => moveData([old], [tasks]), moveBack: () => moveData([tasks], [old]) }
}

function siteWithData(): Site {
  const site = new Site()
  const { old } = start(site)
  old.update({ id: 'edited' }, { n: 1 })
  old.destroy({ id: 'gone' })
  old.createMany(MOVED.slice(2))
  return site
}

async function stored(site: Site, options?: CollectionOptions<any>) {
  const { storage, tasks } = start(site, options)
  await storage.open()
  return tasks
}

/** From the given write on, nothing that the page writes reaches localStorage or IndexedDB. Gives whether it got there. */
async function dieAt(write: number, { local, storage }: SitePage, act: () => Promise<unknown>): Promise<boolean> {
  let writes = 0
  const step = () => {
    if (writes++ >= write) throw new Error('The page is dead')
  }
  const [setItem, removeItem] = [local.setItem.bind(local), local.removeItem.bind(local)]
  local.setItem = (key, text) => (step(), setItem(key, text))
  local.removeItem = (key) => (step(), removeItem(key))
  const stop = beforeDatabaseWrites(step)
  await act().catch(() => {})
  const hasDied = writes > write
  writes = Infinity
  await storage.close().catch(() => {})
  stop()
  return hasDied
}

/** Both storages hold the data, as when a page has died between the two steps of a move. */
async function halfMoved(): Promise<Site> {
  const site = siteWithData()
  const page = start(site)
  await page.storage.open()
  page.local.setItem = page.local.removeItem = (key) => {
    if (!/%(room|signal|log)/.test(key)) throw new Error('The page is dead')
  }
  await expect(page.move()).rejects.toThrow('The page is dead')
  await page.storage.close()
  return site
}

test('moves records, their order, edited seeds and markers, and is harmless at every start', async () => {
  const site = siteWithData()
  const first = start(site)
  expect(await first.move()).toEqual({ moved: 3, conflicts: [] })
  expect([first.tasks.all(), first.old.all(), site.keys()]).toStrictEqual([MOVED, seed.all(), []])
  const rows = await site.rows('updates')
  const second = start(site)
  expect(await second.move()).toEqual(NOTHING)
  expect([second.tasks.all(), await site.rows('updates')]).toStrictEqual([MOVED, rows])
})

test('subscribers hear once, and no undo history takes it back', async () => {
  const { storage, old, tasks, move } = start(siteWithData())
  await storage.open()
  const histories = [undoHistory([old]), undoHistory([tasks])]
  const listener = vi.fn()
  tasks.subscribe(listener)
  await move()
  expect(listener).toHaveBeenCalledOnce()
  expect(histories.map(({ canUndo }) => canUndo)).toEqual([false, false])
})

describe('two tabs at once', () => {
  async function race(locks?: object) {
    const site = siteWithData()
    const [pages, moves] = [[], []] as [ReturnType<typeof start>[], ReturnType<typeof moveData>[]]
    for (let i = 0; i < 2; i++) {
      const page = start(site)
      Object.assign(page.tab.window, { navigator: { locks } })
      pages.push(page)
      moves.push(page.move())
    }
    const results = await Promise.all(moves)
    site.browser.settle()
    for (const { storage } of pages) await storage.flush()
    for (const tasks of [...pages.map(({ tasks }) => tasks), await stored(site)]) expect(tasks.all()).toEqual(MOVED)
    expect(site.keys()).toEqual([])
    return results
  }

  test('take turns under a lock', async () => {
    let turn: Promise<unknown> = Promise.resolve()
    const results = await race({ request: (_: string, act: () => unknown) => (turn = turn.then(act)) })
    expect(results.map(({ moved }) => moved).sort((a, b) => a - b)).toEqual([0, 3])
  })

  test('make the same copies without one', async () => {
    expect((await race()).flatMap(({ conflicts }) => conflicts)).toEqual([])
  })
})

describe.each(['move', 'moveBack'] as const)('%s, when the page dies', (direction) => {
  test('at any write, is finished by the next start', async () => {
    let write = 0
    for (let hasDied = true; hasDied; write++) {
      const site = siteWithData()
      if (direction === 'moveBack') await start(site).move()
      const dying = start(site)
      hasDied = await dieAt(write, dying, dying[direction])
      const next = start(site)
      expect((await next[direction]()).conflicts).toEqual([])
      const last = start(site)
      await last.storage.open()
      const expected = direction === 'move' ? [seed.all(), MOVED] : [MOVED, seed.all()]
      expect([last.old.all(), last.tasks.all()]).toEqual(expected)
    }
    expect(write).toBeGreaterThan(8)
  })
})

test('the old data stays while the disk is full, and goes once there is room', async () => {
  const site = siteWithData()
  const { local, storage, move } = start(site)
  await storage.open()
  const before = dump(local)
  let writes = 0
  const stop = beforeDatabaseWrites(() => {
    if (writes++) throw new DOMException('The disk is full.', 'QuotaExceededError')
  })
  await expect(move()).rejects.toThrow(QuotaError)
  await expect(move()).rejects.toThrow(QuotaError)
  expect(dump(local)).toEqual(before)
  stop()
  await move()
  expect([site.keys(), (await stored(site)).all()]).toEqual([[], MOVED])
})

test('a frozen tab that holds the lock delays it, and no more', async () => {
  const { tab, tasks, move } = start(siteWithData())
  const request = vi.fn(() => new Promise(() => {}))
  Object.assign(tab.window, { navigator: { locks: { request } } })
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  const moving = move()
  await vi.waitFor(() => expect(request).toHaveBeenCalled())
  await vi.advanceTimersByTimeAsync(5000)
  expect([await moving, tasks.all()]).toEqual([{ moved: 3, conflicts: [] }, MOVED])
})

test('a seed that an old tab edits again, just as before the move, is moved or listed', async () => {
  const { old, tasks, move } = start(siteWithData())
  await move()
  tasks.update({ id: 'edited' }, { n: 5 })
  old.update({ id: 'edited' }, { n: 1 })
  expect((await move()).conflicts).toEqual([{ collection: 'tasks', id: 'edited' }])
  expect([old.find('edited')?.n, tasks.find('edited')?.n]).toEqual([1, 5])
})

test('no Y.UndoManager takes it back', async () => {
  const { storage, tasks, move } = start(siteWithData())
  const manager = new Y.UndoManager(storage.doc.getMap('lr:tasks:'), { trackedOrigins: new Set(['localrecord']) })
  await move()
  tasks.destroy({ id: 7 })
  while (manager.canUndo()) manager.undo()
  expect(tasks.all()).toEqual(MOVED)
})

test('a full localStorage is no obstacle', async () => {
  const site = siteWithData()
  const { tab, move } = start(site)
  tab.quota = tab.used
  expect(await move()).toEqual({ moved: 3, conflicts: [] })
  expect([site.keys(), (await stored(site)).all()]).toEqual([[], MOVED])
})

describe('between the copy and the removal', () => {
  test('edits and destroys in the new place stay', async () => {
    const site = await halfMoved()
    const { storage, tasks, move } = start(site)
    await storage.open()
    tasks.update({ id: 'edited' }, { n: 9 })
    tasks.destroy({ id: 'z' })
    expect(await move()).toEqual(NOTHING)
    expect([tasks.query().pluck('n'), site.keys()]).toEqual([[0, 9, 3], []])
  })

  test("an old tab's edits follow, and merge by field", async () => {
    const site = await halfMoved()
    const { old } = start(site)
    old.replace({ id: 'z' }, { n: 8 })
    old.update({ id: 'edited' }, { n: 6 })
    old.create({ n: 4 })('late')
    const { storage, tasks, move } = start(site)
    await storage.open()
    tasks.createProperty({ id: 'z' }, { done: true })
    expect(await move()).toEqual({ moved: 3, conflicts: [] })
    expect([tasks.find('z'), tasks.query().pluck('n'), site.keys()]).toStrictEqual([
      { id: 'z', n: 8, done: true },
      [0, 6, 8, 3, 4],
      [],
    ])
  })

  test("an old tab's edit brings a destroyed copy back, and its destroy leaves the copy", async () => {
    const site = await halfMoved()
    const { storage, old, tasks, move } = start(site)
    await storage.open()
    tasks.destroy({ id: 'z' })
    old.update({ id: 'z' }, { n: 8 })
    old.destroy({ id: 7 })
    await move()
    expect([tasks.query().pluck('n'), site.keys()]).toEqual([[0, 1, 8, 3], []])
  })

  test('what is written during the call is left for the next', async () => {
    const { old, tasks, move } = start(siteWithData())
    const stop = tasks.subscribe(() => {
      stop()
      old.update({ id: 7 }, { n: 5 })
    })
    await move()
    expect([old.find(7)?.n, tasks.find(7)?.n]).toEqual([5, 3])
    await move()
    expect([old.find(7), tasks.find(7)?.n]).toEqual([null, 5])
  })
})

test('another record under the same id is a conflict, and both stay until one is destroyed', async () => {
  const { storage, old, tasks, move } = start(siteWithData())
  await storage.open()
  tasks.createMany([{ id: 7, n: 70 }, MOVED[2]])
  tasks.update({ id: 'gone' }, { n: 5 })
  const conflicts = [{ collection: 'tasks', id: 7 }]
  expect([await move(), await move()]).toEqual([
    { moved: 1, conflicts },
    { moved: 0, conflicts },
  ])
  expect([old.query().pluck('n'), tasks.query().pluck('n')]).toEqual([
    [0, 0, 0, 3],
    [0, 1, 5, 70, 2],
  ])
  tasks.destroy({ id: 7 })
  expect([await move(), tasks.find(7)?.n]).toEqual([{ moved: 1, conflicts: [] }, 3])
})

test('damaged and newer records move as they are, there and back', async () => {
  const site = new Site()
  const texts = { cut: '[1,0,', future: '[2,{}]', later: '[1,2,"5",{"n":1}]', tag: '[1,0,"5",{"n":{"$:Gone":1}}]' }
  const { local, old, move } = start(site)
  for (const [id, text] of Object.entries(texts)) local.setItem(`lr:tasks:${id}`, text)
  const damaged = old.damaged()
  expect(damaged.map(({ reason }) => reason)).toEqual(['unreadable', 'newer', 'newer', 'unreadable'])
  await move()
  expect([site.keys(), (await stored(site)).damaged()]).toEqual([[], damaged])
  const back = start(site)
  await back.moveBack()
  expect([back.old.damaged(), back.tasks.damaged()]).toEqual([damaged, []])
})

describe('migrations', () => {
  const migrations = [({ n, ...task }: any) => ({ ...task, n: n * 10 })]

  test('run once, whether or not the old collection has them', async () => {
    const site = siteWithData()
    const { local, old, tasks } = start(site, { migrations })
    old.update({ id: 7 }, { n: 31 })
    await moveData([new LocalRecord('tasks', { storage: local })], [tasks])
    expect((await stored(site, { migrations })).query().pluck('n')).toEqual([0, 10, 20, 31])
  })

  async function editedAtTwoVersions(): Promise<Site> {
    const site = siteWithData()
    const { tasks, move } = start(site, { migrations })
    await move()
    tasks.createProperty({ id: 7 }, { done: true })
    return site
  }

  test('a record with edits from two versions moves back in one piece', async () => {
    const site = await editedAtTwoVersions()
    await start(site, { migrations }).moveBack()
    expect(start(site, { migrations }).old.find(7)).toEqual({ id: 7, n: 30, done: true })
  })

  test('an app that is too old to read such a record leaves it', async () => {
    const site = await editedAtTwoVersions()
    expect((await start(site).moveBack()).conflicts).toEqual([{ collection: 'tasks', id: 7 }])
    expect((await stored(site, { migrations })).find(7)).toEqual({ id: 7, n: 30, done: true })
  })
})

test('references hold, nothing cascades, and records that break a rule move too', async () => {
  const { local, storage } = new Site().visit()
  function app(storage: RecordStorage) {
    const projects = new LocalRecord<any>('projects', { storage })
    const references = { projectId: { to: projects, onDestroy: 'cascade' } } as const
    return [new LocalRecord<any>('tasks', { storage, references, unique: ['title'] }), projects] as const
  }
  new LocalRecord<any>('projects', { storage: local }).create({})('p')
  const records = [
    { id: 'a', title: 'Dig', projectId: 'p' },
    { id: 'b', title: 'Dig', projectId: 'none' },
  ]
  new LocalRecord<any>('tasks', { storage: local }).createMany(records)
  const [old, fresh] = [app(local), app(storage)]
  const issues = checkIntegrity(old)
  await moveData([old[1]], [fresh[1]])
  expect(old[0].all()).toEqual(records)
  await moveData(old, [...fresh].reverse())
  expect([fresh[0].all(), checkIntegrity(fresh), issues.length]).toEqual([records, issues, 3])
})

test('what was adopted before the move is not adopted again', async () => {
  const site = new Site()
  const { local, old, tasks, move } = start(site)
  local.setItem('store', '{"tasks":[{"id":"a","n":1},{"id":"b","n":2}]}')
  const source = { key: 'store', from: local, select: (saved: any) => saved.tasks }
  adopt(old, source)
  old.destroy({ id: 'a' })
  expect(await move()).toEqual({ moved: 1, conflicts: [] })
  expect([adopt(tasks, source).adopted, tasks.find('a'), site.keys()]).toEqual([0, null, ['store']])
})

test('data can move there and back any number of times', async () => {
  const site = siteWithData()
  for (let round = 0; round < 3; round++) {
    const { old, tasks, move, moveBack } = start(site)
    await move()
    expect([old.all(), tasks.all()]).toEqual([seed.all(), MOVED])
    await moveBack()
    expect([old.all(), tasks.all()]).toEqual([MOVED, seed.all()])
  }
})

test('what does not fit in localStorage stays in IndexedDB', async () => {
  const site = siteWithData()
  const { tab, move, moveBack } = start(site)
  await move()
  tab.quota = 100
  await expect(moveBack()).rejects.toThrow(QuotaError)
  expect([site.keys(), (await stored(site)).all()]).toEqual([[], MOVED])
})

test('a move back whose removal fails is finished later, and overwrites no edit', async () => {
  const site = siteWithData()
  const { old, move, moveBack } = start(site)
  await move()
  let makeRoom = () => {}
  const stop = old.subscribe(() => (stop(), (makeRoom = fillDisk())))
  await expect(moveBack()).rejects.toThrow(QuotaError)
  old.update({ id: 7 }, { n: 9 })
  makeRoom()
  expect(await moveBack()).toEqual(NOTHING)
  // No later retry may do it in the call's place.
  fillDisk()
  expect([old.find(7)?.n, (await stored(site)).all()]).toEqual([9, seed.all()])
})

test('its notes go at the first start after a day', async () => {
  const { storage, move } = start(siteWithData())
  const notes = storage.doc.getMap('lr:tasks%moved:')
  await move()
  await move()
  expect(notes.size).toBe(1)
  vi.setSystemTime(Date.now() + 25 * 60 * 60 * 1000)
  await move()
  expect(notes.size).toBe(0)
})

test('it moves between namespaces, and out of a Yjs document', async () => {
  const storage = memoryStorage()
  const inDocument = new LocalRecord<any>('tasks', { storage: yjsStorage(new Y.Doc()) })
  const [guest, ann] = ['guest', 'ann'].map((namespace) => new LocalRecord<any>('tasks', { storage, namespace }))
  inDocument.create({})('a')
  await moveData([inDocument], [guest!])
  await moveData([guest!], [ann!])
  expect([inDocument, guest!, ann!].map((tasks) => ids(tasks.all()))).toEqual([[], [], ['a']])
})

test('a server has nothing to move, either way', async () => {
  const [old, tasks] = [new LocalRecord('tasks'), new LocalRecord('tasks', { storage: indexedDbStorage('server') })]
  expect([await moveData([old], [tasks]), await moveData([tasks], [old])]).toEqual([NOTHING, NOTHING])
})

test('bad arguments are refused, and nothing moves', async () => {
  const { local, storage, old, tasks, move } = start(siteWithData())
  const named = (name: string, storage: RecordStorage) => new LocalRecord(name, { storage })
  const before = dump(local)
  const refusals: [() => Promise<unknown>, RegExp][] = [
    [() => moveData(old as any, [tasks]), /moveData/],
    [() => moveData([old], [{}] as any), /moveData/],
    [() => moveData([], [tasks]), /one or more/],
    [() => moveData([old], []), /one or more/],
    [() => moveData([old, old], [tasks]), /two collections are named "tasks"/],
    [() => moveData([old, named('notes', local)], [tasks]), /"notes" has no collection/],
    [() => moveData([old], [tasks, named('notes', local)]), /of one storage/],
    [() => moveData([old], [named('tasks', local)]), /where it is/],
    [() => moveData([old], [named('tasks', yjsStorage(new Y.Doc()))]), /indexedDbStorage/],
    [() => transaction(() => [move()])[0]!, /Call it outside/],
  ]
  for (const [call, message] of refusals) {
    await expect(call()).rejects.toThrow(ArgumentError)
    await expect(call()).rejects.toThrow(message)
  }
  await storage.erase()
  await expect(move()).rejects.toThrow(/erased/)
  expect(dump(local)).toEqual(before)
})

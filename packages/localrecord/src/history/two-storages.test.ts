import { describe, expect, test } from 'vitest'
import {
  LocalRecord,
  memoryStorage,
  QuotaError,
  type RecordStorage,
  StorageUnavailableError,
  undoHistory,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { DISKS, yjsDisk } from '../testing/disks.js'
import { fillDisk, Site } from '../testing/site.js'
import { caught, ids, reopen } from '../testing/storages.js'

describe('a group across two storages, with a reference between them', () => {
  function start() {
    const projects = new LocalRecord<any>('projects', { storage: memoryStorage() })
    const tasks = new LocalRecord<any>('tasks', {
      storage: memoryStorage(),
      references: { projectId: { to: projects } },
    })
    const fill = () => [projects.upsert({ id: 'garden' }), tasks.upsert({ id: 'dig', projectId: 'garden' })]
    return { projects, tasks, fill, state: () => [ids(projects.all()), ids(tasks.all())] }
  }

  test('brings back a project and its task', () => {
    const { projects, tasks, fill, state } = start()
    fill()
    const history = undoHistory([projects, tasks])
    const end = history.group('delete project')
    tasks.destroyAll()
    projects.destroyAll()
    end()
    history.undo()
    expect(state()).toEqual([['garden'], ['dig']])
  })

  test('removes a project and its task', () => {
    const { projects, tasks, fill, state } = start()
    const history = undoHistory([projects, tasks])
    history.group('new project')
    fill()
    history.undo()
    expect(state()).toEqual([[], []])
  })
})

describe('a group across two storages', () => {
  function start() {
    const drafts = new LocalRecord<any>('drafts', { storage: memoryStorage() })
    const posts = new LocalRecord<any>('posts', { storage: memoryStorage() })
    const draft = drafts.upsert({ id: 'd', text: 'The only copy' })
    const history = undoHistory([drafts, posts])
    const end = history.group('publish')
    posts.upsert(draft)
    drafts.destroy(draft)
    end()
    return { drafts, posts, history }
  }

  test('changes nothing when its undo throws, so a move never leaves the record in neither', () => {
    let isFull = false
    const storage = reopen(memoryStorage(), (method, act) => {
      if (isFull && method === 'setItem') throw new DOMException('Full', 'QuotaExceededError')
      return act()
    })
    const notes = new LocalRecord<any>('notes', { storage })
    const archive = new LocalRecord<any>('archive', { storage: memoryStorage() })
    const note = notes.upsert({ id: 'n', text: 'The only copy' })
    const history = undoHistory([notes, archive])
    const end = history.group('archive')
    archive.upsert(note)
    notes.destroy(note)
    end()
    isFull = true
    expect(history.undo).toThrow(QuotaError)
    expect([...notes.all(), ...archive.all()]).toEqual([note])
  })

  test('is never shown to a subscriber half undone', () => {
    const { drafts, posts, history } = start()
    const totals: number[] = []
    for (const each of [drafts, posts]) each.subscribe(() => totals.push(drafts.count() + posts.count()))
    history.undo()
    expect(totals).toEqual([1, 1])
  })

  test("leaves no half of itself to redo when a subscriber's write ends redo", () => {
    const { drafts, posts, history } = start()
    const stop = posts.subscribe(() => [stop(), posts.upsert({ id: 'count' })])
    history.undo()
    history.redo()
    expect([drafts.find('d'), posts.find('d')].filter(Boolean)).toHaveLength(1)
  })

  test('can be undone when its part in IndexedDB is too large for the log', async () => {
    const site = new Site()
    const { storage, tab } = await site.open()
    const notes = new LocalRecord<any>('notes', { storage })
    const settings = new LocalRecord<any>('settings', { storage: memoryStorage() })
    await storage.commit(() => notes.upsert({ id: 'big', text: 'x'.repeat(6_000_000) }))
    const history = undoHistory([notes, settings])
    const end = history.group('empty the bin')
    notes.destroyAll()
    settings.upsert({ id: 'emptied' })
    end()
    tab.quota = 5_000_000
    if (caught(history.undo) instanceof QuotaError) await storage.commit(history.undo)
    expect([notes.count(), settings.count()]).toEqual([1, 0])
  })
})

test.each(DISKS)('what an undo has stored in %s is taken back when the other storage is full', (_, makeDisk) => {
  let isFull = false
  const crowded = reopen(memoryStorage(), (method, act) => {
    if (isFull && method === 'setItem') throw new DOMException('Full', 'QuotaExceededError')
    return act()
  })
  const disk = makeDisk()
  const notes = new LocalRecord<any>('notes', { storage: disk.storage })
  const totals = new LocalRecord<any>('totals', { storage: crowded })
  notes.createMany([
    { id: 'edited', text: 'Old' },
    { id: 'destroyed', text: 'Gone' },
  ])
  totals.upsert({ id: 'edits', count: 0 })
  const state = () => [notes.all(), new LocalRecord('notes', { storage: disk.reopened() }).all(), totals.all()]
  const before = state()
  const history = undoHistory([notes, totals])
  history.group('tidy')
  notes.update({ id: 'edited' }, { text: 'New' })
  notes.destroy({ id: 'destroyed' })
  totals.update({ id: 'edits' }, { count: 2 })
  const after = state()

  isFull = true
  expect(history.undo).toThrow(QuotaError)
  expect([state(), history.undoLabel]).toEqual([after, 'tidy'])
  isFull = false
  history.undo()
  expect(state()).toEqual(before)
  history.redo()
  expect(state()).toEqual(after)
})

describe('what an undo has stored on Yjs is taken back when a second document refuses its part', () => {
  const seed = staticTable('notes', { seeded: { text: 'Seed' }, untouched: { text: 'Seed' } })
  const open = (storage: RecordStorage) =>
    new LocalRecord<any>('notes', {
      storage,
      seed,
      allowNewFields: true,
      migrations: [(note: any) => ({ ...note, isPinned: false })],
    })
  const acts: [string, (notes: LocalRecord<any>, id: string) => unknown][] = [
    ['an edit', (notes, id) => notes.update({ id }, { text: 'New' })],
    ['a new field', (notes, id) => notes.update({ id }, { color: 'red' })],
    ['a destroy', (notes, id) => notes.destroy({ id })],
  ]
  const cases = acts.flatMap(([name, act]) =>
    ['migrated', 'plain', 'seeded', 'untouched'].map((id) => [name, id, act] as const),
  )

  test.each(cases)('%s of the %s record', async (_, id, act) => {
    const disk = yjsDisk()
    new LocalRecord<any>('notes', { storage: disk.storage }).upsert({ id: 'migrated', text: 'First' })
    const notes = open(disk.storage)
    notes.upsertMany(['migrated', 'plain', 'seeded'].map((each) => ({ id: each, text: 'Work' })))
    const { storage } = await new Site().open()
    const totals = new LocalRecord<any>('totals', { storage })
    totals.upsert({ id: 'edits', count: 0 })
    const history = undoHistory([notes, totals])
    history.group()
    act(notes, id)
    totals.update({ id: 'edits' }, { count: 1 })
    const after = notes.all()

    await storage.close()
    expect(history.undo).toThrow(StorageUnavailableError)
    expect([notes.all(), open(disk.reopened()).all()]).toEqual([after, after])
  })
})

describe('a group across IndexedDB and the localStorage that holds its log', () => {
  async function start() {
    const { storage, tab, local } = await new Site().open({ onError() {} })
    const notes = new LocalRecord<any>('notes', { storage })
    const drafts = new LocalRecord<any>('drafts', { storage: local })
    return { storage, tab, notes, drafts, history: undoHistory([notes, drafts]) }
  }

  test('changes nothing when there is room for the log entry alone', async () => {
    const { storage, tab, notes, drafts, history } = await start()
    notes.upsert({ id: 'n', text: 'old'.repeat(5000) })
    drafts.upsert({ id: 'd', text: 'x'.repeat(40_000) })
    history.group('publish')
    const note = notes.update({ id: 'n' }, { text: 'new'.repeat(5000) })
    drafts.destroyAll()
    await storage.flush()
    tab.quota = 30_000
    expect(history.undo).toThrow(QuotaError)
    expect([notes.all(), drafts.all()]).toEqual([[note], []])
  })

  test('is put back by a redo when the disk refuses its large commit', async () => {
    const { storage, notes, drafts, history } = await start()
    const note = notes.upsert({ id: 'n', text: 'The only copy' })
    history.group('withdraw')
    drafts.upsert(note)
    notes.destroy(note)
    await storage.flush()
    fillDisk()
    await expect(storage.commit(history.undo)).rejects.toThrow(QuotaError)
    expect(drafts.all()).toEqual([note])
    history.redo()
    expect([notes.all(), drafts.all()]).toEqual([[], [note]])
  })
})

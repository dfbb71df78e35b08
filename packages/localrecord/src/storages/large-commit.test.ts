// A `commit` is in memory alone for a while. What comes meanwhile must be right whether or not it is then stored.
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import {
  adopt,
  clearNamespace,
  exportData,
  importData,
  LocalRecord,
  memoryStorage,
  oneOf,
  QuotaError,
  transaction,
  undoHistory,
} from '../index.js'
import { freeze, openNotes, seed, shownByAll } from '../testing/large.js'
import { beforeDatabaseWrites, fillDisk, Site } from '../testing/site.js'
import { ids } from '../testing/storages.js'

async function start(options = {}) {
  const site = new Site()
  const first = await openNotes(site)
  first.notes.createMany(['x', 'y'].map((id) => ({ id, a: 0, b: 0 })))
  await first.storage.close()
  const tab = await openNotes(site, options)
  return { ...tab, site, tab }
}

describe('that is rejected', () => {
  test('is taken back, subscribers hear of that, and it is never stored', async () => {
    const { site, tab, notes, storage } = await start()
    const before = notes.all()
    const live = vi.fn()
    notes.query().subscribe(live)
    const makeRoom = fillDisk()
    const committing = storage.commit(() => [
      notes.create({})('new'),
      notes.update({ id: 'welcome' }, { a: 1 }),
      notes.destroy({ id: 'x' }),
    ])
    expect(ids(notes.all())).toEqual(['welcome', 'y', 'new'])
    await expect(committing).rejects.toThrow(QuotaError)
    expect([notes.all(), live.mock.calls.length]).toEqual([before, 2])
    makeRoom()
    expect(await shownByAll(site, [tab])).toEqual([before, before])
  })

  const migrated = { migrations: [(old: object) => old] }

  test.each([
    ['a record', 'x', {}],
    ['an untouched seed', 'welcome', {}],
    ['a record that it migrated', 'x', migrated],
  ])('leaves a later edit of %s, and none of its own', async (_, id, options) => {
    const { site, tab, notes, storage } = await start(options)
    const makeRoom = fillDisk()
    const committing = storage.commit(() => notes.update({ id }, { a: 1 }))
    notes.update({ id }, { b: 2 })
    await expect(committing).rejects.toThrow(QuotaError)
    expect(notes.find(id)).toEqual({ id, a: 0, b: 2 })
    makeRoom()
    for (const all of await shownByAll(site, [tab], options)) expect(all).toContainEqual({ id, a: 0, b: 2 })
  })

  test('leaves a record that was created where it had destroyed one', async () => {
    const { notes, storage } = await start()
    fillDisk()
    const committing = storage.commit(() => notes.destroy({ id: 'x' }))
    notes.create({ a: 5 })('x')
    await expect(committing).rejects.toThrow(QuotaError)
    expect(notes.find('x')).toEqual({ id: 'x', a: 5 })
  })

  test.each([
    ['a logout', 'replaced', ['welcome']],
    ['a logout', 'destroyed', ['welcome']],
    ['a destroy', 'replaced', ['welcome', 'x']],
  ])('does not undo %s of the records that it had %s', async (later, earlier, left) => {
    const { site, tab, notes, storage } = await start()
    const file = exportData([notes])
    const makeRoom = fillDisk()
    const committing = storage.commit(() =>
      earlier === 'replaced' ? importData([notes], file, { mode: 'replace' }) : notes.destroyAll(),
    )
    if (later === 'a logout') clearNamespace('lr', storage)
    else notes.destroy({ id: 'y' })
    await expect(committing).rejects.toThrow(QuotaError)
    makeRoom()
    expect((await shownByAll(site, [tab])).map(ids)).toEqual([left, left])
  })

  test('does not undo a logout, however little room the log has', async () => {
    const { site, tab, notes, storage } = await start()
    await storage.commit(() => notes.createMany(Array.from({ length: 100 }, (_, id) => ({ id }))))
    const makeRoom = fillDisk()
    tab.tab.quota = 300
    const committing = storage.commit(() => notes.destroyAll())
    clearNamespace('lr', storage)
    tab.tab.quota = Infinity
    notes.create({})('next')
    await expect(committing).rejects.toThrow(QuotaError)
    makeRoom()
    expect((await shownByAll(site, [tab])).map(ids)).toEqual(Array(2).fill(['welcome', 'next']))
  })

  test.each([
    ['all', ['x', 'y']],
    ['some', ['x']],
  ])('and had hidden %s records from a logout: at any room in the log, that holds or throws', async (_, hidden) => {
    const outcomes = new Set<string>()
    for (let room = 0; room < 400; room += 20) {
      const { site, tab, notes, storage } = await start()
      const makeRoom = fillDisk()
      const committing = storage.commit(() =>
        notes
          .query()
          .where({ id: oneOf(hidden) })
          .destroyAll(),
      )
      tab.tab.quota = room
      let outcome = 'returned'
      try {
        clearNamespace('lr', storage)
      } catch (error) {
        outcome = (error as Error).name
      }
      await expect(committing).rejects.toThrow(QuotaError)
      makeRoom()
      outcomes.add(`${outcome}: ${ids((await shownByAll(site, [tab]))[1]!).join(' ')}`)
    }
    expect([...outcomes]).toEqual(['QuotaError: welcome x y', 'returned: welcome'])
  })

  test.each(['reset', 'import'])('does not undo a %s that leaves records behind', async (kind) => {
    const { site, tab, notes, storage } = await start()
    notes.destroy({ id: 'welcome' })
    const rewrite = () => [notes.reset(), notes.destroy({ id: 'welcome' }), notes.create({})('next')]
    const other = new LocalRecord<any>('notes', { storage: memoryStorage(), seed })
    other.destroy({ id: 'welcome' })
    other.create({})('next')
    const makeRoom = fillDisk()
    const committing = storage.commit(() => notes.destroy({ id: 'x' }))
    if (kind === 'reset') transaction(rewrite)
    else importData([notes], exportData([other]), { mode: 'replace' })
    await expect(committing).rejects.toThrow(QuotaError)
    makeRoom()
    expect((await shownByAll(site, [tab])).map(ids)).toEqual([['next'], ['next']])
  })

  test('leaves an edited seed that a replacing import has found unchanged', async () => {
    const { site, tab, notes, storage } = await start()
    const edited = notes.update({ id: 'welcome' }, { a: 1 })
    const file = exportData([notes])
    const makeRoom = fillDisk()
    const committing = storage.commit(() => notes.create({})('new'))
    importData([notes], file, { mode: 'replace' })
    await expect(committing).rejects.toThrow(QuotaError)
    makeRoom()
    expect((await shownByAll(site, [tab])).map(([first]) => first)).toEqual([edited, edited])
  })

  test('brings back a record that it had destroyed, though another with its id was destroyed meanwhile', async () => {
    const { notes, storage } = await start()
    fillDisk()
    const commits = [storage.commit(() => notes.destroyAll()), storage.commit(() => notes.create({})('x'))]
    notes.destroy({ id: 'x' })
    await Promise.allSettled(commits)
    expect(ids(notes.all())).toEqual(['welcome', 'x', 'y'])
  })

  test('and was itself a reset removes nothing', async () => {
    const { notes, storage } = await start()
    fillDisk()
    await expect(storage.commit(() => notes.reset())).rejects.toThrow(QuotaError)
    expect(notes.count()).toBe(3)
  })

  test('does not reject a commit whose writes are stored elsewhere', async () => {
    const { notes, storage } = await start()
    const other = new LocalRecord('other', { storage: memoryStorage() })
    fillDisk()
    const commits = [notes, other].map((each) => storage.commit(() => each.create({})()))
    expect((await Promise.allSettled(commits)).map(({ status }) => status)).toEqual(['rejected', 'fulfilled'])
  })

  test('takes along the commits that were made meanwhile, even one that found nothing to do', async () => {
    const { notes, storage } = await start()
    const makeRoom = fillDisk()
    const create = () => notes.find('new') ?? notes.create({ a: 0 })('new')
    const commits = [create, create, () => notes.update({ id: 'new' }, { a: 1 })].map((act) => storage.commit(act))
    commits[0]!.catch(makeRoom)
    expect(await Promise.allSettled(commits)).toMatchObject(Array(3).fill({ reason: expect.any(QuotaError) }))
    expect(notes.find('new')).toBe(null)
  })

  describe('leaves the undo history as it was', () => {
    async function withStep(others: LocalRecord<any>[] = []) {
      const app = await start()
      const history = undoHistory([app.notes, ...others])
      onTestFinished(() => history.stop())
      history.group('first')
      app.notes.update({ id: 'x' }, { a: 1 })
      return { ...app, history }
    }

    test.each(['a step of its own', 'a part of a group'])('if it was %s', async (kind) => {
      const { notes, storage, history } = await withStep()
      if (kind === 'a step of its own') history.group('second')
      fillDisk()
      await expect(storage.commit(() => notes.update({ id: 'x' }, { a: 2 }))).rejects.toThrow(QuotaError)
      expect(history.undoLabel).toBe('first')
      history.undo()
      expect([notes.get('x').a, history.canUndo]).toEqual([0, false])
    })

    test('if it was an undo or a redo', async () => {
      const { notes, storage, history } = await withStep()
      const listener = vi.fn()
      history.subscribe(listener)
      fillDisk()
      await expect(storage.commit(history.undo)).rejects.toThrow(QuotaError)
      expect([notes.get('x').a, history.undoLabel, history.canRedo]).toEqual([1, 'first', false])
      expect(listener).toHaveBeenCalledTimes(2)
      history.undo()
      await expect(storage.commit(history.redo)).rejects.toThrow(QuotaError)
      expect([notes.get('x').a, history.canUndo, history.redoLabel]).toEqual([0, false, 'first'])
      history.redo()
      expect(notes.get('x').a).toBe(1)
    })

    test('under a step that was made meanwhile', async () => {
      const { notes, storage, history } = await withStep()
      fillDisk()
      const undoing = storage.commit(history.undo)
      notes.update({ id: 'y' }, { a: 5 })
      await expect(undoing).rejects.toThrow(QuotaError)
      const values = () => [notes.get('x').a, notes.get('y').a]
      expect([values(), history.undo() && values(), history.undo() && values()]).toEqual([
        [1, 5],
        [1, 0],
        [0, 0],
      ])
    })

    test.each(['update', 'destroy'] as const)('if it was an ignored %s', async (verb) => {
      const { notes, storage, history } = await withStep()
      fillDisk()
      const write = () => (verb === 'update' ? notes.update({ id: 'x' }, { a: 5 }) : notes.destroy({ id: 'x' }))
      await expect(storage.commit(() => history.ignore(write))).rejects.toThrow(QuotaError)
      history.undo()
      expect(notes.get('x').a).toBe(0)
    })

    test.each(['before', 'after', 'by a reset in it'])('and keeps none of its values, if cleared %s', async (when) => {
      const other = new LocalRecord('other', { storage: memoryStorage() })
      const { notes, storage, history } = await withStep([other])
      fillDisk()
      if (when === 'before') history.clear()
      const committing = storage.commit(() => {
        if (when === 'by a reset in it') other.reset()
        history.ignore(() => notes.update({ id: 'x' }, { a: 'rejected' }))
      })
      if (when === 'after') history.clear()
      notes.update({ id: 'x' }, { a: 'mine' })
      await expect(committing).rejects.toThrow(QuotaError)
      expect([history.undo(), notes.get('x').a]).toEqual([[], 'mine'])
    })

    test('and still knows what another tab has done meanwhile', async () => {
      const { site, notes, storage, history } = await withStep()
      const other = await openNotes(site)
      fillDisk()
      const committing = storage.commit(() => notes.update({ id: 'x' }, { b: 1 }))
      history.ignore(() => [2, 1].map((a) => other.notes.update({ id: 'x' }, { a })))
      site.browser.settle()
      await expect(committing).rejects.toThrow(QuotaError)
      history.undo()
      expect(notes.get('x')).toEqual({ id: 'x', a: 1, b: 0 })
    })

    test('in the middle of a group', async () => {
      const { notes, storage, history } = await withStep()
      fillDisk()
      const committing = storage.commit(() => [notes.update({ id: 'x' }, { a: 2 }), notes.create({})('new')])
      notes.update({ id: 'y' }, { a: 1 })
      await expect(committing).rejects.toThrow(QuotaError)
      history.undo()
      expect([notes.query().pluck('a'), history.canUndo]).toEqual([[0, 0, 0], false])
    })

    test('with the other fields of a group that has changed one record', async () => {
      const { notes, storage, history } = await withStep()
      fillDisk()
      const committing = storage.commit(() => ['x', 'y'].map((id) => notes.update({ id }, { a: 2 })))
      for (const id of ['x', 'y']) notes.update({ id }, { b: 3 })
      await expect(committing).rejects.toThrow(QuotaError)
      history.undo()
      expect([notes.query().pluck('a'), notes.query().pluck('b'), history.canUndo]).toEqual([
        [0, 0, 0],
        [0, 0, 0],
        false,
      ])
    })

    test.each(['undo', 'redo', 'a new step'] as const)('if it was a redo, and %s came next', async (next) => {
      const { notes, storage, history } = await withStep()
      history.group('second')
      notes.update({ id: 'y' }, { a: 1 })
      history.undo()
      history.undo()
      fillDisk()
      await expect(storage.commit(() => notes.create({})())).rejects.toThrow(QuotaError)
      const redoing = storage.commit(history.redo)
      if (next === 'a new step') notes.update({ id: 'y' }, { b: 1 })
      else history[next]()
      await expect(redoing).rejects.toThrow(QuotaError)
      expect([notes.get('x').a, history.redoLabel]).toEqual([0, next === 'a new step' ? null : 'first'])
      history.redo()
      expect(notes.get('x').a).toBe(next === 'a new step' ? 0 : 1)
    })

    test('but for later steps, which stay unless they hold its values', async () => {
      const { notes, storage, history } = await withStep()
      fillDisk()
      history.group('rejected')
      const committing = storage.commit(() => ['welcome', 'y'].map((id) => notes.update({ id }, { a: 'rejected' })))
      history.group('stays')
      notes.update({ id: 'y' }, { b: 1 })
      history.group('holds its values')
      notes.destroy({ id: 'welcome' })
      await expect(committing).rejects.toThrow(QuotaError)
      expect([history.undoLabel, history.undo() && history.undoLabel]).toEqual(['stays', 'first'])
      expect(notes.all()).toEqual([
        { id: 'x', a: 1, b: 0 },
        { id: 'y', a: 0, b: 0 },
      ])
    })

    test.each(['it', 'only this one'])(
      'and puts a record back into another storage unless that is reset: %s is',
      async (reset) => {
        const local = memoryStorage()
        const archive = new LocalRecord<any>('archive', { storage: local })
        const { notes, storage, history } = await withStep([archive])
        archive.create(notes.destroy({ id: 'y' }))('y')
        fillDisk()
        const undoing = storage.commit(history.undo)
        history.stop()
        clearNamespace('lr', reset === 'it' ? local : storage)
        await expect(undoing).rejects.toThrow(QuotaError)
        expect(local.length).toBe(reset === 'it' ? 0 : 1)
      },
    )

    test('but brings no step back after clear()', async () => {
      const { storage, history } = await withStep()
      fillDisk()
      const undoing = storage.commit(history.undo)
      history.clear()
      await expect(undoing).rejects.toThrow(QuotaError)
      expect([history.canUndo, history.canRedo]).toEqual([false, false])
    })

    test('with the part of its step that is in another storage', async () => {
      const archive = new LocalRecord<any>('archive', { storage: memoryStorage() })
      const { notes, storage, history } = await withStep([archive])
      archive.create(notes.destroy({ id: 'y' }))('y')
      fillDisk()
      await expect(storage.commit(history.undo)).rejects.toThrow(QuotaError)
      expect([ids(notes.all()), ids(archive.all())]).toEqual([['welcome', 'x'], ['y']])
      history.undo()
      expect([ids(notes.all()), ids(archive.all())]).toEqual([['welcome', 'x', 'y'], []])
    })
  })
})

test.each([
  ['records', ['x']],
  ['nothing', ['x', 'y']],
])('a logout that finds %s, with the log full, clears the histories of other tabs', async (_, destroyed) => {
  const { site, tab, storage } = await start()
  const other = await openNotes(site)
  const history = undoHistory([other.notes])
  onTestFinished(() => history.stop())
  for (const id of destroyed) other.notes.destroy({ id })
  await shownByAll(site, [other, tab])
  tab.tab.quota = 0
  await storage.commit(() => clearNamespace('lr', storage))
  await other.storage.flush()
  expect(history.canUndo).toBe(false)
})

test('a logout is heard though the clock was set back since the last one', async () => {
  const { site, storage } = await start()
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 3_600_000)
  await storage.commit(() => clearNamespace('lr', storage))
  clock.mockRestore()
  const [leaving, other] = [await openNotes(site), await openNotes(site)]
  const history = undoHistory([other.notes])
  onTestFinished(() => history.stop())
  other.notes.destroy(other.notes.create({}).orThrow())
  await shownByAll(site, [other, leaving])
  clearNamespace('lr', leaving.storage)
  await shownByAll(site, [leaving, other])
  expect(history.canUndo).toBe(false)
})

test('with the log full, a reset of nothing does not make a stored transaction throw', async () => {
  const { tab, storage } = await start()
  const other = new LocalRecord('other', { storage: memoryStorage() })
  tab.tab.quota = 0
  transaction(() => [other.create({})(), clearNamespace('unused', storage)])
  expect(other.count()).toBe(1)
})

test('adopts more than the log holds', async () => {
  const { site, tab, notes, storage } = await start()
  const from = memoryStorage()
  from.setItem('old', JSON.stringify([{ id: 'old', text: 'x'.repeat(2000) }]))
  tab.tab.quota = 1000
  expect(() => adopt(notes, { key: 'old', from })).toThrow(/storage.commit/)
  expect(await storage.commit(() => adopt(notes, { key: 'old', from }))).toEqual({ adopted: 1, conflicts: [] })
  expect(ids((await openNotes(site)).notes.all())).toContain('old')
  const inWebStorage = new LocalRecord('notes', { storage: from })
  await expect(storage.commit(() => adopt(inWebStorage, { key: 'old' }))).rejects.toThrow(/Call it outside/)
})

test('one that writes nothing resolves on a full disk', async () => {
  const { notes, storage } = await start()
  fillDisk()
  notes.create({})('logged')
  expect(await storage.commit(() => 7)).toBe(7)
})

test('another tab may store the writes that follow it first', async () => {
  const { site, tab, notes, storage } = await start()
  const other = await openNotes(site)
  const resume = freeze(tab)
  const committing = storage.commit(() => [
    notes.createMany(['edited', 'destroyed'].map((id) => ({ id, a: 1, b: 1 }))),
    notes.update({ id: 'x' }, { a: 1, b: 1 }),
    notes.update({ id: 'welcome' }, { a: 1 }),
  ])
  transaction(() => {
    for (const id of ['edited', 'x', 'welcome']) notes.update({ id }, { b: 2 })
    notes.destroy({ id: 'destroyed' })
  })
  site.browser.settle()
  other.notes.update({ id: 'x' }, { b: 3 })
  await other.storage.flush()
  resume()
  await committing
  for (const all of await shownByAll(site, [tab, other])) {
    expect(all).toEqual([
      { id: 'welcome', a: 1, b: 2 },
      { id: 'x', a: 1, b: 3 },
      { id: 'y', a: 0, b: 0 },
      { id: 'edited', a: 1, b: 2 },
    ])
  }
})

test('a reset beside a commit of other records removes nothing that it has not seen', async () => {
  const { site, tab, notes, storage } = await start()
  const other = await openNotes(site)
  const resume = freeze(tab)
  const committing = storage.commit(() => new LocalRecord('unrelated', { storage }).create({})())
  notes.reset()
  await other.storage.commit(() => other.notes.create({})('later'))
  resume()
  await committing
  for (const all of await shownByAll(site, [tab, other])) expect(ids(all)).toEqual(['welcome', 'later'])
})

test('one that is stored after a logout brings nothing back, though the next is rejected', async () => {
  const { site, tab, notes, storage } = await start()
  const other = await openNotes(site)
  const resume = freeze(tab)
  const first = storage.commit(() => notes.create({})('secret'))
  await new Promise((resolve) => setTimeout(resolve))
  const second = storage.commit(() => notes.destroyAll())
  clearNamespace('lr', storage)
  site.browser.settle()
  await other.storage.flush()
  let writes = 0
  const makeRoom = beforeDatabaseWrites(() => {
    if (writes++) throw new DOMException('The disk is full.', 'QuotaExceededError')
  })
  resume()
  expect((await Promise.allSettled([first, second])).map(({ status }) => status)).toEqual(['fulfilled', 'rejected'])
  makeRoom()
  for (const all of await shownByAll(site, [tab, other])) expect(ids(all)).toEqual(['welcome'])
})

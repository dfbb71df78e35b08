import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { clearNamespace, LocalRecord, undoHistory, type WebStorage } from '../index.js'
import { Site } from '../testing/site.js'
import { ids, reopen } from '../testing/storages.js'
import { Browser } from '../testing/tabs.js'

describe('after a logout', () => {
  test("erase leaves no label of the last user's, and no step that blocks the others", async () => {
    const { storage } = await new Site().open()
    const notes = new LocalRecord<any>('notes', { storage })
    const history = undoHistory([notes])
    const end = history.group('Delete “Divorce lawyer”')
    notes.upsert({ id: 'n' })
    end()
    await storage.erase()
    expect([history.canUndo, history.undoLabel]).toEqual([false, null])
  })

  test("a group that was open does not put its label on the next user's writes", () => {
    const browser = new Browser()
    const [here, there] = [browser.open(), browser.open()]
    const notes = new LocalRecord<any>('notes', { storage: here.storage })
    const history = undoHistory([notes])
    history.group('Edit “Divorce lawyer”')
    notes.upsert({ id: 'ann' })
    browser.settle()
    clearNamespace('lr', there.storage)
    browser.settle()
    notes.upsert({ id: 'bo' })
    expect(history.undoLabel).toBe(null)
  })
})

describe('a return from the back/forward cache', () => {
  function undoAfter(meanwhile: (notes: LocalRecord<any>, storage: WebStorage) => unknown) {
    const browser = new Browser()
    const here = browser.open()
    vi.stubGlobal('window', here.window)
    onTestFinished(() => void vi.unstubAllGlobals())
    const notes = new LocalRecord<any>('notes', { storage: here.storage })
    notes.upsertMany([
      { id: 'a', n: 1 },
      { id: 'b', n: 2 },
      { id: 'c', n: 3 },
    ])
    const history = undoHistory([notes, new LocalRecord('empty', { storage: here.storage })])
    notes.destroy({ id: 'a' })
    browser.settle()
    const send = (name: string) => here.window.dispatchEvent(Object.assign(new Event(name), { persisted: true }))
    send('pagehide')
    // In the page's own copy of the storage, and with no event.
    meanwhile(new LocalRecord<any>('notes', { storage: reopen(here.storage) }), reopen(here.storage))
    send('pageshow')
    return ids(history.undo())
  }

  test('keeps the steps where a record shows that there was no logout', () => {
    expect(undoAfter((notes) => notes.update({ id: 'c' }, { n: 4 }))).toEqual(['a'])
  })

  test("keeps them when the app's own pagehide listener saves a draft", () => {
    const here = new Browser().open()
    vi.stubGlobal('window', here.window)
    onTestFinished(() => void vi.unstubAllGlobals())
    const notes = new LocalRecord<any>('notes', { storage: here.storage })
    const drafts = new LocalRecord<any>('drafts', { storage: here.storage })
    for (const each of [notes, drafts]) each.upsertMany([{ id: 'a' }, { id: 'b' }])
    const history = undoHistory([notes, drafts])
    notes.destroy({ id: 'a' })
    here.window.addEventListener('pagehide', () => drafts.upsert({ id: 'typed' }))
    for (const name of ['pagehide', 'pageshow'])
      here.window.dispatchEvent(Object.assign(new Event(name), { persisted: true }))
    expect([ids(history.undo()), ids(history.undo())]).toEqual([['typed'], ['a']])
  })

  test('forgets them after a logout, though the next user has written', () => {
    expect(undoAfter((notes, storage) => [clearNamespace('lr', storage), notes.upsert({ id: 'b', n: 5 })])).toEqual([])
  })
})

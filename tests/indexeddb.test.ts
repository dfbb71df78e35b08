// @vitest-environment jsdom
// indexedDbStorage beside React and y-indexeddb, which the core package's own tests do not have.
import 'fake-indexeddb/auto'
import { act, cleanup, render, renderHook } from '@testing-library/react'
import { LocalRecord, type RecordStorage } from 'localrecord'
import { useCount, useRecord, useRecords } from 'localrecord-react'
import { indexedDbStorage } from 'localrecord/indexeddb'
import { staticTable } from 'localrecord/static'
import { yjsStorage } from 'localrecord/yjs'
import { createElement, Suspense, use } from 'react'
import { afterEach, expect, onTestFinished, test } from 'vitest'
import { IndexeddbPersistence } from 'y-indexeddb'
import * as Y from 'yjs'

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true })
afterEach(cleanup)

const seed = staticTable('notes', { welcome: { text: 'Hello' } })
const notesOn = (storage: RecordStorage) => new LocalRecord<{ text: string }>('notes', { storage, seed })

function start(name: string) {
  const storage = indexedDbStorage(name)
  onTestFinished(storage.close)
  return { storage, notes: notesOn(storage) }
}

async function withStoredNote(name: string) {
  const { storage, notes } = start(name)
  await storage.open()
  notes.create({ text: 'Mine' })('a')
  await storage.close()
  return start(name)
}

test('hooks render the seeds, the data once it is open, and the seeds once it is erased', async () => {
  const { storage, notes } = await withStoredNote('hooks')
  const { result } = renderHook(() => [useRecords(notes).length, useRecord(notes, 'a')?.text, useCount(notes)])
  expect(result.current).toEqual([1, undefined, 1])
  await act(storage.open)
  expect(result.current).toEqual([2, 'Mine', 2])
  await act(storage.erase)
  expect(result.current).toEqual([1, undefined, 1])
})

test('under use(storage.open()), a component never renders the seeds alone', async () => {
  const { storage, notes } = await withStoredNote('use')
  const counts = new Set<number>()
  function Notes() {
    use(storage.open())
    const count = useCount(notes)
    counts.add(count)
    return `${count} notes`
  }
  const { container } = await act(async () =>
    render(createElement(Suspense, { fallback: 'Loading' }, createElement(Notes))),
  )
  await act(storage.open)
  expect([container.textContent, [...counts]]).toEqual(['2 notes', [2]])
})

test('it opens what y-indexeddb wrote, and y-indexeddb what it wrote', async () => {
  const openOldWay = () => new IndexeddbPersistence('shared', new Y.Doc()).whenSynced
  const before = await openOldWay()
  const old = notesOn(yjsStorage(before.doc))
  old.update(old.create({ text: 'Old' }).orThrow('a'), { text: 'Older' })
  old.destroy({ id: 'welcome' })
  await before.set('theme', 'dark')
  await before.destroy()

  const { storage, notes } = start('shared')
  await storage.open()
  expect(notes.all()).toEqual([{ id: 'a', text: 'Older' }])
  notes.create({ text: 'New' })('b')
  await storage.close()

  const after = await openOldWay()
  expect([notesOn(yjsStorage(after.doc)).all(), await after.get('theme')]).toEqual([notes.all(), 'dark'])
  await after.destroy()
})

import 'fake-indexeddb/auto'
import { act, render, renderHook, waitFor } from '@testing-library/react'
import { ArgumentError, LocalRecord, memoryStorage, StorageUnavailableError } from 'localrecord'
import { indexedDbStorage } from 'localrecord/indexeddb'
import { staticTable } from 'localrecord/static'
import { yjsStorage } from 'localrecord/yjs'
import * as React from 'react'
import { renderToString } from 'react-dom/server'
import { expect, onTestFinished, test, vi } from 'vitest'
import { useCount, useStorageState } from './index.js'

const seed = staticTable('notes', { welcome: { text: 'Hello' } })
let databases = 0

function app(name = `notes-${++databases}`) {
  const storage = indexedDbStorage(name)
  const notes = new LocalRecord<{ text: string }>('notes', { storage, seed })
  const shown: string[] = []
  function App() {
    const [{ status }, count] = [useStorageState(storage), useCount(notes)]
    shown.push(`${status} ${count}`)
    return <p>{shown.at(-1)}</p>
  }
  onTestFinished(() => act(storage.close))
  return { name, storage, notes, shown, App }
}

async function appWithNote() {
  const { name, storage, notes } = app()
  await storage.open()
  notes.create({ text: 'Mine' })()
  await storage.close()
  return app(name)
}

test('it opens the storage, and no render shows it open over the seeds, or erased over the data', async () => {
  const { storage, shown, App } = await appWithNote()
  const { findByText } = render(<App />, { wrapper: React.StrictMode })
  await findByText('open 2')
  await act(storage.close)
  await act(storage.erase)
  expect([...new Set(shown)]).toEqual(['opening 1', 'open 2', 'closed 2', 'erased 1'])
})

test('it follows an erase by another storage of that name', async () => {
  const { name, App } = await appWithNote()
  const { findByText } = render(<App />)
  await findByText('open 2')
  await act(indexedDbStorage(name).erase)
  expect(await findByText('erased 1')).toBeTruthy()
})

test('a failure is in the state, which keeps its identity', async () => {
  const { storage } = app()
  vi.spyOn(indexedDB, 'open').mockImplementationOnce(() => {
    throw new DOMException('Access is denied.', 'SecurityError')
  })
  const { result, rerender } = renderHook(() => useStorageState(storage))
  await waitFor(() => expect(result.current).toEqual({ status: 'failed', error: expect.any(StorageUnavailableError) }))
  const failed = result.current
  rerender()
  expect(result.current).toBe(failed)
})

test('it moves on to the next user’s storage', async () => {
  const [first, next] = [app().storage, app().storage]
  await first.erase()
  const { result, rerender } = renderHook((storage) => useStorageState(storage).status, { initialProps: first })
  expect(result.current).toBe('erased')
  rerender(next)
  expect(result.current).toBe('opening')
  await waitFor(() => expect(result.current).toBe('open'))
})

test('it is opening on a server and while hydrating, even if the storage is open by then', async () => {
  const { storage, shown, App } = await appWithNote()
  await storage.open()
  const container = Object.assign(document.createElement('main'), { innerHTML: renderToString(<App />) })
  const warnings = vi.spyOn(console, 'error')
  render(<App />, { container, hydrate: true })
  expect([shown, warnings.mock.calls]).toEqual([['opening 1', 'opening 1', 'open 2'], []])
})

test.runIf('use' in React)('a component that waits with use(open()) lives through a logout', async () => {
  const { storage, App } = await appWithNote()
  function Waiting() {
    useStorageState(storage)
    React.use(storage.open())
    return <App />
  }
  const { findByText } = await act(async () => render(<Waiting />, { wrapper: React.Suspense }))
  await act(storage.open)
  await act(storage.erase)
  expect(await findByText('erased 1')).toBeTruthy()
})

test('a storage that needs no opening is open', () => {
  localStorage.setItem('open', 'text')
  const { doc } = indexedDbStorage('unused')
  const storages = [localStorage, memoryStorage(), yjsStorage(new (doc.constructor as any)())]
  const { result } = renderHook(() => storages.map(useStorageState))
  expect(result.current).toEqual(storages.map(() => ({ status: 'open', error: null })))
})

test.each([[undefined], ['notes'], [{}], [new LocalRecord('notes')], [seed]])('%o is refused', (value) => {
  const App = () => useStorageState(value as any).status
  expect(() => renderToString(<App />)).toThrow(ArgumentError)
})

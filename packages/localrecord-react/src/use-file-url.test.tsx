import 'fake-indexeddb/auto'
import { act, render, renderHook, waitFor } from '@testing-library/react'
import { ArgumentError } from 'localrecord'
import { type FileStore, fileStore, type StoredFile } from 'localrecord/files'
import { StrictMode } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, onTestFinished, test, vi } from 'vitest'
import { useFileUrl } from './index.js'

let stores = 0

/** Each URL names the size of its file. `live` has those that are not revoked. */
async function start() {
  const live = new Set<string>()
  let made = 0
  const spies = [
    vi.spyOn(URL, 'createObjectURL').mockImplementation((blob) => {
      const url = `blob:${(blob as Blob).size}/${made++}`
      live.add(url)
      return url
    }),
    vi.spyOn(URL, 'revokeObjectURL').mockImplementation((url) => void live.delete(url)),
  ]
  const files = fileStore(`photos-${++stores}`)
  onTestFinished(async () => {
    await act(files.erase)
    for (const spy of spies) spy.mockRestore()
  })
  const [small, large] = await Promise.all(['a', 'bb'].map((text) => files.add(new File([text], text))))
  const settled = () =>
    act(async () => void (await files.list(), await new Promise((resolve) => setTimeout(resolve, 20))))
  return { files, live, small: small!, large: large!, settled }
}

function renderUrl(files: FileStore, file: StoredFile | null) {
  const shown: (string | null | undefined)[] = []
  const hook = renderHook(
    (given) => {
      const url = useFileUrl(files, given)
      const size = url && url.split('/')[0]
      if (!shown.length || shown.at(-1) !== size) shown.push(size)
      return url
    },
    { initialProps: file, wrapper: StrictMode },
  )
  return { ...hook, shown }
}

test('it never gives one file’s URL for another, or one that is revoked, and leaves none behind', async () => {
  const { files, live, small, large, settled } = await start()
  const { result, rerender, unmount, shown } = renderUrl(files, small)
  for (const next of [[large], [small, large], [null], [small]]) {
    await waitFor(() => expect([...live]).toEqual(result.current === null ? [] : [result.current]))
    next.forEach(rerender)
  }
  unmount()
  await settled()
  expect([shown, [...live]]).toEqual([
    [undefined, 'blob:1', undefined, 'blob:2', undefined, 'blob:2', null, undefined],
    [],
  ])
})

test('an equal StoredFile keeps the URL', async () => {
  const { files, small } = await start()
  const { result, rerender } = renderUrl(files, small)
  await waitFor(() => expect(result.current).toBeTruthy())
  const url = result.current
  rerender({ ...small, name: 'renamed' })
  expect(result.current).toBe(url)
})

test('it follows a file that is removed, restored and erased', async () => {
  const { files, live, small } = await start()
  const { shown } = renderUrl(files, small)
  const steps = [async () => {}, () => files.remove(small), () => files.add(new Blob(['a']), small), files.erase]
  for (const [i, step] of steps.entries()) {
    await act(async () => void (await step()))
    await waitFor(() => expect(shown).toHaveLength(i + 2))
  }
  expect([shown, [...live]]).toEqual([[undefined, 'blob:1', null, 'blob:1', null], []])
})

test('on a server and while hydrating it is loading, or null for no file', async () => {
  const { files, small } = await start()
  const App = () => [useFileUrl(files, small), useFileUrl(files, undefined)].map(String).join()
  const container = Object.assign(document.createElement('main'), { innerHTML: renderToString(<App />) })
  expect(container.textContent).toBe('undefined,null')
  const warnings = vi.spyOn(console, 'error')
  await render(<App />, { container, hydrate: true }).findByText(/^blob:1/)
  expect(warnings).not.toHaveBeenCalled()
  warnings.mockRestore()
})

test('bad arguments are refused', async () => {
  const { files, small } = await start()
  const quiet = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => quiet.mockRestore())
  // React 18 throws each error at the window too.
  window.addEventListener('error', (event) => event.preventDefault())
  for (const given of [[files, small.id], [files, new File([], 'a')], [small, files], [small]])
    expect(() => renderHook(() => useFileUrl(...(given as [any, any])))).toThrow(ArgumentError)
})

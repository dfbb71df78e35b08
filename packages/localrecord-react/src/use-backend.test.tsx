import { act, render, renderHook, waitFor } from '@testing-library/react'
import { LocalRecord, memoryStorage } from 'localrecord'
import { connectBackend } from 'localrecord/backend'
import { StrictMode, useEffect, useState } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, test, vi } from 'vitest'
import { useBackend, useRecords } from './index.js'

function start() {
  const tasks = new LocalRecord<any>('tasks', { storage: memoryStorage() })
  const push = vi.fn()
  const backend = connectBackend([{ collection: tasks, push, pull: () => ({ all: [{ id: 'theirs' }] }) }])
  function Status() {
    const { pending, rejected, status, error, lastPulledAt } = useBackend(backend)
    const parts = [
      pending.length,
      status,
      error?.message,
      lastPulledAt && 'pulled',
      ...rejected.map(({ reason }) => reason),
    ]
    return (
      <p>
        {parts
          .filter((part) => part != null)
          .map(String)
          .join()}
      </p>
    )
  }
  return { tasks, push, backend, Status }
}

test('it follows a change from pending, through a failure and a rejection, to its discard', async () => {
  const { tasks, push, backend, Status } = start()
  const { container } = render(<Status />, { wrapper: StrictMode })
  const after = async (step: () => unknown) => (await act(async () => void (await step())), container.textContent)
  expect(await after(() => tasks.create({ id: 'dig' })())).toBe('1,idle')
  push.mockRejectedValue(new Error('Offline'))
  expect(await after(() => backend.sync().catch(() => {}))).toBe('1,failing,Offline,pulled')
  push.mockResolvedValue({ rejected: '<b>No</b>' })
  expect(await after(backend.sync)).toBe('0,idle,pulled,<b>No</b>')
  expect(await after(() => backend.discard(tasks, 'dig'))).toBe('0,idle,pulled')
})

test('typing in a record that is already pending renders nothing, and the result keeps its identity', () => {
  const { tasks, backend } = start()
  const task = tasks.create({ title: '' }).orThrow()
  const useCounted = vi.fn(() => useBackend(backend))
  const { result, rerender } = renderHook(useCounted)
  const first = result.current
  act(() => void tasks.update(task, { title: 'a' }))
  expect(useCounted).toHaveBeenCalledTimes(1)
  rerender()
  expect(result.current).toBe(first)
})

test('a pull that changes nothing renders no list', async () => {
  const { tasks, backend } = start()
  await backend.sync()
  const useCounted = vi.fn(() => useRecords(tasks))
  renderHook(useCounted)
  await act(backend.sync)
  expect(useCounted).toHaveBeenCalledTimes(1)
})

test('a server has nothing pending, and hydration then shows what there is', () => {
  const { tasks, Status } = start()
  tasks.create({ id: 'dig' })()
  const container = document.createElement('div')
  container.innerHTML = renderToString(<Status />)
  expect(container.textContent).toBe('0,idle')
  const onRecoverableError = vi.fn()
  render(<Status />, { container, hydrate: true, onRecoverableError })
  expect([container.textContent, onRecoverableError.mock.calls]).toEqual(['1,idle', []])
})

test('anything else is refused', () => {
  expect(() => renderToString(<Wrong />)).toThrow('pass the result of connectBackend')
})

function Wrong() {
  return useBackend(start().tasks as never).status
}

test('a store that StrictMode makes twice shows and sends its changes', async () => {
  const [storage, push] = [memoryStorage(), vi.fn()]
  function openStore() {
    const tasks = new LocalRecord<any>('tasks', { storage })
    return { tasks, backend: connectBackend([{ collection: tasks, push, pull: () => ({ rows: [] }) }]) }
  }
  const { result, unmount } = renderHook(
    () => {
      const [{ tasks, backend }] = useState(openStore)
      useEffect(() => (backend.start(), backend.stop), [backend])
      return { tasks, ...useBackend(backend) }
    },
    { wrapper: StrictMode },
  )
  await waitFor(() => expect(result.current).toMatchObject({ status: 'idle', lastPulledAt: expect.any(Number) }))
  act(() => void result.current.tasks.create({ id: 'a' })())
  expect(result.current.pending).toHaveLength(1)
  await waitFor(() => expect(result.current.pending).toEqual([]), { timeout: 4000 })
  expect(push).toHaveBeenCalledOnce()
  unmount()
})

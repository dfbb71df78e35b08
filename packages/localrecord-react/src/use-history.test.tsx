import { act, fireEvent, render, renderHook, screen } from '@testing-library/react'
import { ArgumentError, LocalRecord, memoryStorage, type UndoHistory, undoHistory } from 'localrecord'
import { StrictMode } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, test, vi } from 'vitest'
import { useCount, useHistory } from './index.js'

function start() {
  const tasks = new LocalRecord('tasks', { storage: memoryStorage(), allowDuplicates: true })
  return { tasks, history: undoHistory([tasks]), add: () => act(() => void tasks.createMany([{ title: 'Dig' }])) }
}

function Toolbar({ tasks, history }: ReturnType<typeof start>) {
  const { canUndo, canRedo } = useHistory(history)
  return (
    <p>
      <output>{useCount(tasks)}</output>
      <button disabled={!canUndo} onClick={history.undo}>
        Undo
      </button>
      <button disabled={!canRedo} onClick={history.redo}>
        Redo
      </button>
    </p>
  )
}

test('buttons follow the history, and take undo and redo as their handlers', () => {
  const app = start()
  const { container } = render(<Toolbar {...app} />, { wrapper: StrictMode })
  const shown = () => Array.from(container.querySelectorAll('output, button:enabled'), (node) => node.textContent)
  expect(shown()).toEqual(['0'])
  app.add()
  expect(shown()).toEqual(['1', 'Undo'])
  fireEvent.click(screen.getByText('Undo'))
  expect(shown()).toEqual(['0', 'Redo'])
  fireEvent.click(screen.getByText('Redo'))
  expect(shown()).toEqual(['1', 'Undo'])
  act(app.history.clear)
  expect(shown()).toEqual(['1'])
})

test('a step that changes neither answer renders nothing, and the result keeps its identity', () => {
  const { history, add } = start()
  add()
  const useCounted = vi.fn(() => useHistory(history))
  const { result, rerender } = renderHook(useCounted)
  const first = result.current
  add()
  expect(useCounted).toHaveBeenCalledTimes(1)
  rerender()
  expect(result.current).toBe(first)
})

test('it gives the labels, and renders when only a label changes', () => {
  const { history, add } = start()
  const { result } = renderHook(() => useHistory(history))
  for (const label of ['add', 'paste']) {
    history.group(label)
    add()
    expect(result.current).toEqual({ canUndo: true, canRedo: false, undoLabel: label, redoLabel: null })
  }
  act(() => void history.undo())
  expect(result.current).toMatchObject({ undoLabel: 'add', redoLabel: 'paste' })
  const Label = () => String(useHistory(history).undoLabel)
  expect(renderToString(<Label />)).toBe('null')
})

test('it follows another history when it is given one', () => {
  const [first, second] = [start(), start()]
  first.add()
  const { result, rerender } = renderHook(useHistory, { initialProps: first.history })
  rerender(second.history)
  expect(result.current.canUndo).toBe(false)
  second.add()
  expect(result.current.canUndo).toBe(true)
})

test('a server renders no steps, whatever the history holds', () => {
  const app = start()
  app.add()
  app.add()
  app.history.undo()
  expect(renderToString(<Toolbar {...app} />).match(/disabled/g)).toHaveLength(2)
})

test.each([undefined, null, {}, start().tasks])('anything but a history is refused: %#', (value) => {
  const Broken = () => String(useHistory(value as UndoHistory).canUndo)
  expect(() => renderToString(<Broken />)).toThrow(ArgumentError)
})

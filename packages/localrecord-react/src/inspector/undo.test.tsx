import { act, fireEvent, render, screen } from '@testing-library/react'
import { clearNamespace, exportData, LocalRecord, memoryStorage, type RecordStorage, undoHistory } from 'localrecord'
import { yjsStorage } from 'localrecord/yjs'
import { StrictMode } from 'react'
import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { Inspector } from './index.js'

interface Thing {
  name: string
  n: number
}

const press = (name: string) => fireEvent.click(screen.getByRole('button', { name }))
const canUndo = () => screen.getByRole('button', { name: 'Undo' }).getAttribute('aria-disabled') === 'false'
const offers = () =>
  ['Undo', 'Redo'].map((name) => screen.getByRole('button', { name }).parentElement!.textContent.trim())

function rename(name: string) {
  press('Edit a')
  fireEvent.change(screen.getByLabelText('name'), { target: { value: name } })
  press('Save')
}

function thingsIn(storage: RecordStorage, name = 'things') {
  const things = new LocalRecord<Thing>(name, { storage, unique: ['name'] })
  things.create({ name: 'first', n: 0 })('a')
  return things
}

test.each([
  ['Web Storage', () => memoryStorage()],
  ['Yjs', () => yjsStorage(new Y.Doc())],
])("on %s, Undo and Redo pass over the app's writes, also those that an edit sets off", (_, makeStorage) => {
  const things = thingsIn(makeStorage())
  const panel = () => (
    <StrictMode>
      <Inspector sources={[things]} />
    </StrictMode>
  )
  const { rerender } = render(panel())
  act(() => void things.update({ id: 'a' }, { n: 1 }))
  expect(canUndo()).toBe(false)
  const stop = things.subscribe(() => {
    stop()
    things.update({ id: 'a' }, { n: 2 })
  })
  rename('second')
  rerender(panel())
  press('Undo')
  expect([things.get('a'), canUndo()]).toEqual([{ id: 'a', name: 'first', n: 2 }, false])
  act(() => void things.update({ id: 'a' }, { n: 3 }))
  press('Redo')
  expect(things.get('a')).toEqual({ id: 'a', name: 'second', n: 3 })
})

test('one history spans storages, and leaves nothing of its own in them', () => {
  const storage = memoryStorage()
  const sources = [thingsIn(storage), thingsIn(memoryStorage(), 'others')]
  const names = () => sources.map((source) => source.get('a').name)
  render(<Inspector sources={sources} />)
  rename('second')
  press('others 1')
  rename('third')
  expect(Array.from({ length: storage.length }, (_, i) => storage.key(i))).toEqual(['lr:things:a'])
  press('Undo')
  expect(names()).toEqual(['second', 'first'])
  press('Undo')
  expect(names()).toEqual(['first', 'first'])
})

test('an import is a step, also where the collections are in several storages', async () => {
  const [things, others] = [thingsIn(memoryStorage()), thingsIn(memoryStorage(), 'others')]
  const bytes = new TextEncoder().encode(exportData([others]))
  others.update({ id: 'a' }, { name: 'mine' })
  render(<Inspector sources={[things, others]} />)
  const file = { name: 'backup.json', arrayBuffer: () => Promise.resolve(bytes) }
  fireEvent.change(screen.getByLabelText('File to import'), { target: { files: [file] } })
  fireEvent.click(await screen.findByRole('button', { name: 'Merge' }))
  expect([others.get('a').name, offers()]).toEqual(['first', ['Undo import', 'Redo']])
  press('Undo')
  expect(others.get('a').name).toBe('mine')
})

test('an undo that is refused says why', () => {
  const things = thingsIn(memoryStorage())
  render(<Inspector sources={[things]} />)
  rename('second')
  act(() => void things.create({ name: 'first', n: 1 })())
  press('Undo')
  expect(screen.getByText(/^Could not undo/).textContent).toContain('name: Already taken')
  expect(things.get('a').name).toBe('second')
})

test('a logout ends the history', () => {
  const storage = memoryStorage()
  render(<Inspector sources={[thingsIn(storage)]} />)
  press('Destroy a')
  press('Destroy')
  expect(canUndo()).toBe(true)
  act(() => clearNamespace('lr', storage))
  expect(canUndo()).toBe(false)
})

test('the buttons say which step is next', () => {
  render(<Inspector sources={[thingsIn(memoryStorage()), thingsIn(memoryStorage(), '<b>others</b>')]} />)
  expect(offers()).toEqual(['Undo', 'Redo'])
  rename('second')
  press('<b>others</b> 1')
  press('Destroy a')
  press('Destroy')
  expect(offers()).toEqual(['Undo removal from <b>others</b>', 'Redo'])
  press('Undo')
  expect(offers()).toEqual(['Undo edit of things', 'Redo removal from <b>others</b>'])
  expect(screen.queryByRole('button', { name: 'Undo', description: 'edit of things' })).not.toBeNull()
  press('Undo')
  expect(offers()).toEqual(['Undo', 'Redo edit of things'])
})

test("a save that is refused is no step, and nor is the app's next write", () => {
  const things = thingsIn(memoryStorage())
  things.create({ name: 'taken', n: 0 })('b')
  render(<Inspector sources={[things]} />)
  rename('taken')
  act(() => void things.update({ id: 'b' }, { n: 1 }))
  expect([things.get('a').name, canUndo()]).toEqual(['first', false])
})

test("the app's own history sees an edit, and its undo, as steps", () => {
  const things = thingsIn(memoryStorage())
  const history = undoHistory([things])
  render(<Inspector sources={[things]} />)
  rename('second')
  press('Undo')
  const undone = () => history.undo().map(({ record }) => record.name)
  act(() => expect([undone(), undone(), history.canUndo]).toEqual([['second'], ['first'], false]))
  history.stop()
})

test('a step that the app has overwritten is spent, and the one before is still offered', () => {
  const things = thingsIn(memoryStorage())
  render(<Inspector sources={[things]} />)
  rename('second')
  rename('third')
  act(() => void things.update({ id: 'a' }, { name: 'by the app' }))
  press('Undo')
  expect([!!screen.queryByText('That step has nothing left to undo.'), offers()[0]]).toEqual([
    true,
    'Undo edit of things',
  ])
})

// Firefox's storage events give as their old value what the writer saw, which never holds the write that it overwrote.
import { expect, test } from 'vitest'
import { LocalRecord, undoHistory } from '../../index.js'
import { staticTable } from '../../static/index.js'
import { Browser } from '../../testing/tabs.js'

const seed = staticTable('pins', { s: { x: 0, y: 0, z: 0 } })

function twoTabs() {
  const browser = Object.assign(new Browser(), { tellsWritersView: true })
  const open = () => new LocalRecord<any>('pins', { storage: browser.open().storage, seed, allowDuplicates: true })
  const [a, b] = [open(), open()]
  a.create({ x: 0, y: 0, z: 0 })('p')
  a.update({ id: 's' }, { z: 1 })
  browser.settle()
  function agreed(id: string) {
    browser.settle()
    expect([a.find(id), b.find(id)]).toEqual(Array(2).fill(open().find(id)))
    return a.find(id)
  }
  return { a, b, agreed }
}

test.each(['p', 's'])('changes to different fields of %s are both kept', (id) => {
  const { a, b, agreed } = twoTabs()
  a.update({ id }, { x: 1 })
  b.update({ id }, { y: 2 })
  expect(agreed(id)).toMatchObject({ x: 1, y: 2 })
})

test.each(['p', 's'])('a destroy of %s beats an update', (id) => {
  const { a, b, agreed } = twoTabs()
  a.destroy({ id })
  b.update({ id }, { y: 2 })
  expect(agreed(id)).toBeNull()
})

test('a stale update does not replace the record that took its id', () => {
  const { a, b, agreed } = twoTabs()
  a.destroy({ id: 'p' })
  a.create({ fresh: true })('p')
  b.update({ id: 'p' }, { y: 2 })
  expect(agreed('p')).toEqual({ id: 'p', fresh: true })
})

test('a race after a reset brings back nothing from before it', () => {
  const { a, b, agreed } = twoTabs()
  b.reset()
  b.update({ id: 's' }, { y: 1 })
  agreed('s')
  a.update({ id: 's' }, { x: 1 })
  b.update({ id: 's' }, { y: 2 })
  expect(agreed('s')).toEqual({ id: 's', x: 1, y: 2, z: 0 })
})

test('nor does an edit after a reset, in a tab that had restored the record with the edits of another', () => {
  const { a, b, agreed } = twoTabs()
  const history = undoHistory([b])
  b.destroy({ id: 's' })
  history.undo()
  b.reset()
  b.update({ id: 's' }, { x: 1 })
  agreed('s')
  a.update({ id: 's' }, { y: 1 })
  expect(agreed('s')).toEqual({ id: 's', x: 1, y: 1, z: 0 })
})

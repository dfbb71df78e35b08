import { setImmediate } from 'node:timers/promises'
import { getHeapStatistics, setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { expect, onTestFinished, test } from 'vitest'
import { LocalRecord, memoryStorage, search } from '../index.js'

setFlagsFromString('--expose-gc')
const gc = runInNewContext('gc')

async function heapSize() {
  // A weak reference holds its target until the task ends.
  await setImmediate()
  gc()
  return getHeapStatistics().used_heap_size
}

const LENGTH = 2000
/** As many changes as a collection remembers for its live queries, so that it is as full after each round. */
const EDITS = 2050

test.each<[string, string, (text: string) => object]>([
  ['a field', 'text', (text) => ({ text })],
  ['a list', 'lines', (text) => ({ lines: [text] })],
  ['a path', 'body.text', (text) => ({ body: { text } })],
])('a live search of %s keeps none of the texts that a record has had', async (_, path, attributesOf) => {
  const notes = new LocalRecord<any>('notes', { storage: memoryStorage() })
  const note = notes.create(attributesOf('')).orThrow()
  let [edits, heard] = [0, 0]
  onTestFinished(
    notes
      .query()
      .where(search('fern', [path]))
      .subscribe(() => heard++),
  )
  const heapAfterTyping = () => {
    for (let i = 0; i < EDITS; i++) notes.update(note, attributesOf(`Fern ${edits++}`.padEnd(LENGTH, 'X')))
    return heapSize()
  }
  const before = await heapAfterTyping()
  const growth = (await heapAfterTyping()) - before
  expect(heard).toBe(edits)
  expect(growth).toBeLessThan((EDITS * LENGTH) / 4)
})

test('a search that is still in use lets go of the records that it has read', async () => {
  const condition = search<any>('fern', ['text'])
  const searchAndDestroy = () => {
    const notes = new LocalRecord<any>('notes', { storage: memoryStorage() })
    const note = notes.create({ text: 'Fern' }).orThrow()
    expect(notes.count(condition)).toBe(1)
    notes.destroy(note)
    return new WeakRef(note)
  }
  const note = searchAndDestroy()
  await heapSize()
  expect([note.deref(), condition({ text: 'Ferns' })]).toEqual([undefined, true])
})

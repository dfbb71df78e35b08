// Data that format 1 wrote. The files in golden/data are never regenerated: every release must open them.
import { readFileSync } from 'node:fs'
import { adopt, exportData, importData, memoryStorage, type RecordStorage } from 'localrecord'
import { yjsStorage } from 'localrecord/yjs'
import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { ADOPTION, ODD_ID, open, SIZES, VALUES } from './golden/app.js'

const file = (name: string) => readFileSync(new URL(`golden/data/${name}`, import.meta.url))

function storageFrom(name: string) {
  const storage = memoryStorage()
  for (const [key, text] of Object.entries<string>(JSON.parse(String(file(name))))) storage.setItem(key, text)
  return storage
}

function fromDocument(): RecordStorage {
  const doc = new Y.Doc()
  Y.applyUpdate(doc, file('format-1.yjs'))
  return yjsStorage(doc)
}

function fromExport(): RecordStorage {
  const storage = memoryStorage()
  importData(Object.values(open(storage)), file('export-1.json'))
  return storage
}

const SOURCES = {
  'stored keys': () => storageFrom('format-1.json'),
  'a Yjs document': fromDocument,
  'an export': fromExport,
}

test.each(Object.entries(SOURCES))('%s of format 1 open whole, and can be written to and exported', (_, storageOf) => {
  const first = open(storageOf())
  const second = open(memoryStorage())
  importData(Object.values(second), exportData(Object.values(first)))
  for (const { values, seeded, runs, adopted, unnamed } of [first, second]) {
    expect(values.all()).toStrictEqual([
      { id: ODD_ID, ...VALUES },
      { id: 7, n: 2, ...VALUES },
    ])
    expect(values.find(7)?.size).toBe(SIZES.get('small'))
    expect(values.damaged()).toEqual([{ id: 'torn', reason: 'unreadable', text: '[1,0,' }])
    expect(seeded.all()).toEqual([
      { id: 'kept', name: 'Kept' },
      { id: 'edited', name: 'Mine' },
      { id: 'own', name: 'Own' },
      { id: 'reused', name: 'Again' },
    ])
    expect(runs.all()).toEqual([
      { id: 'old', km: 2 },
      { id: 'rewritten', km: 6, note: 'later' },
      { id: 'new', km: 9 },
    ])
    expect(adopted.query().pluck('name')).toEqual(['second'])
    expect([unnamed.all(), unnamed.query().pluck('id')]).toStrictEqual([
      [{ tea: 'hidden' }, { id: 'listed', tea: 'shown' }],
      [12, 'listed'],
    ])
    expect(values.update({ id: 7 }, { n: 3 })).toStrictEqual({ id: 7, n: 3, ...VALUES })
  }
})

test('what was adopted is not adopted again', () => {
  expect(adopt(open(storageFrom('format-1.json')).adopted, ADOPTION)).toEqual({ adopted: 0, conflicts: [] })
})

test.each([
  ['format-1-undecided.json', ['Kept', 'Before', 'Gone', 'Reused', 'Doomed']],
  ['format-1-decided.json', ['Kept', 'After', 'Gone', 'Reused', 'New']],
])('the journal in %s is honoured', (name, expected) => {
  expect(open(storageFrom(name)).seeded.query().pluck('name')).toEqual(expected)
})

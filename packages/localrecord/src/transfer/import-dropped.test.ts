import { describe, expect, test } from 'vitest'
import * as Y from 'yjs'
import { exportData, importData, LocalRecord, memoryStorage } from '../index.js'
import { staticTable } from '../static/index.js'
import { ids } from '../testing/storages.js'
import { yjsStorage } from '../entries/yjs.js'

const seed = staticTable('notes', { hello: { text: 'Hello' } })
const migrations = [(old: any) => (old.text === 'obsolete' ? null : old)]

const old = new LocalRecord<any>('notes', { storage: memoryStorage(), seed })
old.update({ id: 'hello' }, { text: 'obsolete' })
old.createMany([
  { id: 'own', text: 'obsolete', n: 1 },
  { id: 'sound', text: 'Sound' },
])
const file = exportData([old])

describe.each([
  ['Web Storage', () => memoryStorage()],
  ['Yjs', () => yjsStorage(new Y.Doc())],
])('on %s, a file with records that a migration drops', (_, makeStorage) => {
  function open() {
    const storage = makeStorage()
    const again = () => new LocalRecord<any>('notes', { storage, seed, migrations, onError() {} })
    return { storage, again, notes: again() }
  }

  test("merges without harm to the user's edit of that seed, or their record with that id", () => {
    const { notes, again } = open()
    notes.update({ id: 'hello' }, { text: 'Mine' })
    notes.create({ text: 'Mine too' }).orThrow('own')
    expect([importData([notes], file), importData([notes], file)]).toEqual([1, 1])
    for (const each of [notes, again()]) expect(each.query().pluck('text')).toEqual(['Mine', 'Mine too', 'Sound'])
  })

  test("merges without harm to a record that the user made under the seed's id", () => {
    const { notes } = open()
    notes.destroy({ id: 'hello' })
    notes.create({ text: 'Mine' }).orThrow('hello')
    importData([notes], file)
    expect(notes.query().pluck('text')).toEqual(['Mine', 'Sound'])
  })

  test('merges without harm to an edit of that seed by a newer version', () => {
    const { notes, storage } = open()
    const newer = new LocalRecord<any>('notes', { storage, seed, migrations: [...migrations, (same) => same] })
    newer.update({ id: 'hello' }, { text: 'Mine' })
    importData([notes], file)
    expect(newer.find('hello')?.text).toBe('Mine')
  })

  test('drops the seed where the user has not touched it', () => {
    const { notes } = open()
    importData([notes], file)
    expect(ids(notes.all())).toEqual(['sound'])
  })

  test("drops the user's edit when it replaces", () => {
    const { notes } = open()
    notes.update({ id: 'hello' }, { text: 'Mine' })
    importData([notes], file, { mode: 'replace' })
    expect(ids(notes.all())).toEqual(['sound'])
  })
})

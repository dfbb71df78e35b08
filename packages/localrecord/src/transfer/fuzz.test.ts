import fc from 'fast-check'
import { afterEach, expect, test } from 'vitest'
import * as Y from 'yjs'
import { classCodec, exportData, importData, LocalRecord, memoryStorage, type RecordStorage } from '../index.js'
import { dump, ids, reopen, storageWith } from '../testing/storages.js'
import { yjsStorage } from '../entries/yjs.js'

class Point {
  x = 1
}
const open = (storage: RecordStorage) =>
  new LocalRecord<any>('f', { storage, codecs: [classCodec('P', Point)], onError() {} })

const source = memoryStorage()
open(source).create({
  n: 0,
  all: [new Map([[1n, new Set([new Date(0)])]]), Uint8Array.of(1), new Point(), { $: -0, u: undefined }],
})(7)
open(source).update({ id: 7 }, { n: 1 })

const token = fc.constantFrom(
  '__proto__',
  'constructor',
  'prototype',
  'toJSON',
  'valueOf',
  'id',
  '$Date',
  '$Map',
  '$Set',
  '$bytes',
  '$bigint',
  '$number',
  '$:P',
  '$$',
  '#z',
  'zzzzzzzzzzzzz',
)
const json = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    token,
    fc.constantFrom(null, true, 0, 1, -1, 1.5, 1e21, 2 ** 53, ''),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.array(fc.tuple(token, tie('value')), { maxLength: 2 }).map(Object.fromEntries),
  ),
})).value

/** A sound text with some characters changed, or with one of its values replaced. */
function mutations(text: string) {
  const spliced = fc
    .tuple(
      fc.nat(text.length),
      fc.nat(6),
      fc.oneof(fc.string({ maxLength: 3 }), token, fc.constantFrom('['.repeat(9000), '1e999', '"', '}')),
    )
    .map(([at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut))
  let nodes = 0
  JSON.parse(text, (_, value) => (nodes++, value))
  const grafted = fc
    .tuple(fc.nat(nodes - 1), json)
    .map(([target, graft]) => JSON.stringify(JSON.parse(text, (_, value) => (target-- ? value : graft))))
  return fc.oneof(spliced, grafted, grafted)
}

/** Whatever was read must stand up to use, and leave its neighbours working. */
function exercise(records: LocalRecord<any>) {
  expect(records.count() + records.damaged().length).toBeLessThan(2)
  for (const record of records.query().order('n').order('all')) {
    expect(Object.getPrototypeOf(record)).toBe(Object.prototype)
    records.createProperty(record, { n: 'changed' })
  }
  records.create({ fresh: true }).orThrow('fresh')
  expect(ids(records.where({ fresh: true }))).toEqual(['fresh'])
  const copy = open(memoryStorage())
  importData([copy], exportData([records]))
  expect(ids(copy.all())).toEqual(ids(records.all()))
}

const prototypes = () => [Object, Array, Map, Date, Point].map(({ prototype }) => Reflect.ownKeys(prototype))
const pristine = prototypes()
afterEach(() => {
  if (JSON.stringify(prototypes()) !== JSON.stringify(pristine)) throw new Error('A prototype was changed')
})

test('any stored text is a record or a damaged one', () => {
  const outcomes = new Set()
  fc.assert(
    fc.property(mutations(source.getItem('lr:f:7')!), (text) => {
      const storage = storageWith({ 'lr:f:7': text })
      const records = open(storage)
      outcomes.add(records.damaged()[0]?.reason ?? 'record')
      expect(dump(storage)).toEqual({ 'lr:f:7': text })
      exercise(records)
      expect(ids(open(reopen(storage)).all())).toEqual(ids(records.all()))
    }),
    { seed: 8, numRuns: 2500 },
  )
  expect(outcomes).toEqual(new Set(['record', 'unreadable', 'newer']))
})

test('any journal leaves the collection working', () => {
  fc.assert(
    fc.property(mutations('[1,["lr:f:7",1,"[1]"],["lr:f:8",2]]'), (text) => {
      const records = open(
        storageWith({ ...dump(source), 'localrecord%journal': 'localrecord%journal-x', 'localrecord%journal-x': text }),
      )
      expect(records.find(7)?.n).toBe(1)
    }),
    { seed: 9, numRuns: 300 },
  )
})

test('anything that a remote device puts in a document is a record or a damaged one', () => {
  const key = fc.constantFrom(
    '7',
    '7:',
    '7:1:0',
    '7:0:0',
    '7:1:0:n',
    '7:1:0:__proto__',
    '7:1:3:n',
    '7:1:0:$Date',
    '7:1:0:id',
    '7:1:x:n',
    '7:0',
  )
  const value = fc.oneof(
    json,
    json.map((item) => JSON.stringify(item)),
    fc.constant(0).map(() => new Y.Map()),
    fc.uint8Array(),
  )
  fc.assert(
    fc.property(fc.array(fc.tuple(key, value), { maxLength: 3 }), (entries) => {
      const doc = new Y.Doc()
      const records = open(yjsStorage(doc))
      doc.getMap('lr:f:').set('7:1:0', '[1,0,"#1",{"n":0}]')
      expect(records.count()).toBe(1)
      for (const [at, held] of entries)
        doc
          .getMap('lr:f:')
          .set(
            at,
            held instanceof Y.Map
              ? new Y.Map()
              : typeof held === 'object' && held?.constructor !== Object
                ? [held]
                : held,
          )
      expect(records.damaged().every(({ text }) => typeof text === 'string')).toBe(true)
      exercise(records)
    }),
    { seed: 10, numRuns: 800 },
  )
})

test('any import file is taken whole, or refused with a typed error and nothing changed', () => {
  const outcomes = new Set()
  fc.assert(
    fc.property(fc.oneof({ arbitrary: mutations(exportData([open(source)])), weight: 9 }, fc.uint8Array()), (file) => {
      const storage = memoryStorage()
      try {
        importData([open(storage)], file)
      } catch (error) {
        outcomes.add((error as Error).name)
        return storage.length === 0
      }
      outcomes.add('imported')
      const records = open(reopen(storage))
      exercise(records)
      return !records.damaged().length
    }),
    { seed: 11, numRuns: 2500 },
  )
  expect(outcomes).toEqual(new Set(['imported', 'ImportError', 'ValidationError']))
})

import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import {
  ArgumentError,
  type CollectionOptions,
  exportData,
  importData,
  LocalRecord,
  memoryStorage,
  transaction,
  ValidationError,
} from '../index.js'
import { caught, dump, ids, reopen } from '../testing/storages.js'

const schema = z.looseObject({ litres: z.number(), name: z.string().optional() })
const kept = { id: 'kept', litres: 1, name: 'Kept' }

function validate({ litres }: any) {
  if (litres === 13) throw new RangeError('Unlucky')
  return { litres: litres < 0 && 'Too small' }
}

function open(options: CollectionOptions<any> = {}) {
  const storage = memoryStorage()
  const references = { insideId: { to: () => pots } }
  const pots: LocalRecord<any> = new LocalRecord<any>('pots', {
    storage,
    schema,
    validate,
    unique: ['name'],
    references,
    allowDuplicates: true,
    ...options,
  })
  pots.createMany([kept])
  /** Gives the error, once it is sure that nothing has changed. */
  const refusal = (act: () => unknown) => {
    const state = () => [dump(storage), pots.all(), pots.damaged()]
    const [before, listener] = [state(), vi.fn()]
    pots.subscribe(listener)
    const error = caught(act)
    expect([state(), listener.mock.calls]).toEqual([before, []])
    return error
  }
  return { storage, pots, refusal }
}

function fileOf(collections: Record<string, object[]>) {
  const storage = memoryStorage()
  return exportData(
    Object.entries(collections).map(([name, rows]) => {
      const collection = new LocalRecord<any>(name, { storage, allowDuplicates: true })
      collection.createMany(rows)
      return collection
    }),
  )
}

/** Each row has its index for an id, so that the paths of an import end as the others do. */
const numbered = (rows: object[]) => rows.map((row, id) => ({ id, litres: 1, ...row }))
const issuesOf = ({ errors }: ValidationError) => errors.map(({ path, code }) => [...path, code])

type Write = (pots: LocalRecord<any>) => unknown

function importing(rows: object[]): Write {
  const file = fileOf({ pots: rows })
  return (pots) => importData([pots], file)
}

describe.each<[string, (rows: any[]) => Write, string[]]>([
  ['createMany', (rows) => (pots) => pots.createMany(rows), []],
  ['upsertMany', (rows) => (pots) => pots.upsertMany(rows), []],
  ['putMany', (rows) => (pots) => pots.putMany(rows), []],
  ['importData', importing, ['pots']],
])('%s', (_, prepare, start) => {
  const writing = (rows: object[]) => prepare(numbered(rows))

  function issuesFor(rows: object[]) {
    const { pots, refusal } = open()
    const error = refusal(() => writing(rows)(pots))
    expect(error).toBeInstanceOf(ValidationError)
    return issuesOf(error)
  }
  const at = (...issue: unknown[]) => [...start, ...issue]

  test('lists every bad row in order, whatever refuses it', () => {
    const rows = [{ insideId: 'lost' }, {}, { litres: 'two', name: 2 }, { litres: -1 }, { name: 'Kept' }]
    expect(issuesFor(rows)).toEqual([
      at(0, 'insideId', 'missing_reference'),
      at(2, 'litres', 'invalid'),
      at(2, 'name', 'invalid'),
      at(3, 'litres', 'invalid'),
      at(4, 'name', 'not_unique'),
    ])
  })

  test('does not list a row for referring to a bad one, before or after it', () => {
    expect(issuesFor([{ insideId: 1 }, { litres: 'two' }, { insideId: 1 }])).toEqual([at(1, 'litres', 'invalid')])
  })

  test.each([
    [99, 99],
    [100, 100],
    [101, 100],
    [250, 100],
  ])('of %i bad rows it lists %i, each with all of its issues', (count, listed) => {
    const rows = Array.from({ length: 2 * count }, (_, i) => (i % 2 ? { litres: 'two', name: 2 } : {}))
    const issuesAt = (i: number) => [at(2 * i + 1, 'litres', 'invalid'), at(2 * i + 1, 'name', 'invalid')]
    expect(issuesFor(rows)).toEqual(Array.from({ length: listed }, (_, i) => issuesAt(i)).flat())
  })

  test('the limit holds for the checks that come last too', () => {
    const rows = Array.from({ length: 150 }, () => ({ insideId: 'lost' }))
    expect(issuesFor(rows)).toEqual(rows.slice(0, 100).map((_, i) => at(i, 'insideId', 'missing_reference')))
  })

  test('after a bad row, another kind of error only ends the list', () => {
    const rows = [{ litres: -1 }, { litres: -2 }, { litres: 13 }, { litres: -3 }]
    expect(issuesFor(rows)).toEqual([at(0, 'litres', 'invalid'), at(1, 'litres', 'invalid')])
  })

  test('before any bad row, it is thrown as it is', () => {
    const { pots, refusal } = open()
    expect(refusal(() => writing([{}, { litres: 13 }, { litres: -1 }])(pots))).toEqual(new RangeError('Unlucky'))
  })

  test('leaves no trace in a transaction that goes on, and takes the corrected rows', () => {
    const { storage, pots } = open()
    const heard: unknown[] = []
    pots.query().subscribe((records) => heard.push(ids(records)))
    const [bad, corrected] = [
      writing([{ name: 'Free' }, { litres: 'two' }]),
      writing([{ name: 'Free' }, { litres: 2 }]),
    ]
    transaction(() => {
      expect(() => bad(pots)).toThrow(ValidationError)
      expect([pots.all(), pots.find(1), pots.count({ name: 'Free' })]).toEqual([[kept], null, 0])
      corrected(pots)
    })
    expect(heard).toEqual([['kept', 0, 1]])
    expect(new LocalRecord('pots', { storage: reopen(storage) }).all()).toEqual(pots.all())
  })
})

test('createMany lists taken ids, copies and clashes among its own rows, which need no ids', () => {
  const { pots, refusal } = open({ allowDuplicates: false })
  const rows = [
    { id: 'kept', litres: 2 },
    { litres: 3 },
    { litres: 3 },
    { litres: 4, name: 'Twin' },
    { litres: 5, name: 'Twin' },
    {},
  ]
  expect(issuesOf(refusal(() => pots.createMany(rows)))).toEqual([
    [0, 'id', 'id_taken'],
    [2, 'duplicate'],
    [4, 'name', 'not_unique'],
    [5, 'litres', 'invalid'],
  ])
})

describe.each(['upsertMany', 'putMany'] as const)('%s', (method) => {
  test('lists bad changes beside bad new records', () => {
    const { pots, refusal } = open()
    const rows = [{ id: 'kept', litres: -1 }, { id: 'fine', litres: 2, insideId: 'kept' }, { id: 'new' }]
    expect(issuesOf(refusal(() => pots[method](rows)))).toEqual([
      [0, 'litres', 'invalid'],
      [2, 'litres', 'invalid'],
    ])
  })

  test.each<[string, unknown]>([
    ['has no id', { litres: 1 }],
    ['repeats an id', { id: 'a', litres: 1 }],
    ['is no object', null],
    ['cannot be stored', { id: 'b', litres: 1, water() {} }],
  ])('a row that %s is refused once the rows before it are corrected', (_, row) => {
    const { pots, refusal } = open()
    const errorWith = (litres: number) =>
      refusal(() => pots[method]([{ id: 'a', litres }, row as any, { id: 'c', litres: -1 }]))
    expect(issuesOf(errorWith(-1))).toEqual([[0, 'litres', 'invalid']])
    expect(errorWith(1)).toBeInstanceOf(ArgumentError)
  })
})

test('a replacing import lists its bad records, and removes nothing', () => {
  const { pots, refusal } = open()
  const file = fileOf({ pots: numbered([{ litres: 'two' }, { name: 'Kept' }, { insideId: 'kept' }]) })
  expect(issuesOf(refusal(() => importData([pots], file, { mode: 'replace' })))).toEqual([
    ['pots', 0, 'litres', 'invalid'],
    ['pots', 2, 'insideId', 'missing_reference'],
  ])
})

describe('an import of several collections', () => {
  function openBoth() {
    const { storage, pots, refusal } = open()
    const migrations = [(old: any) => ({ ...old, name: old.name.trim() })]
    const plants = new LocalRecord<any>('plants', { storage, migrations, references: { potId: { to: pots } } })
    return (collections: Record<string, object[]>) =>
      issuesOf(refusal(() => importData([plants, pots], fileOf(collections))))
  }

  test('lists the bad records of each, and none that only refers to one', () => {
    const plants = [
      { id: 'fern', name: 'Fern', potId: 'clay' },
      { id: 'nameless' },
      { id: 'ivy', name: 'Ivy', potId: 'lost' },
    ]
    expect(openBoth()({ plants, pots: [{ id: 'clay' }] })).toEqual([
      ['plants', 'nameless', 'invalid'],
      ['plants', 'ivy', 'potId', 'missing_reference'],
      ['pots', 'clay', 'litres', 'invalid'],
    ])
  })

  test('has one limit for them all', () => {
    const rows = Array.from({ length: 60 }, (_, id) => ({ id }))
    const issues = openBoth()({ plants: rows, pots: rows })
    expect([issues.length, issues.at(-1)]).toEqual([100, ['pots', 39, 'litres', 'invalid']])
  })
})

test('createMany takes no row for a copy of a bad one', () => {
  const jars = new LocalRecord<any>('jars', {
    storage: memoryStorage(),
    validate: ({ size }) => ({ size: size < 0 && 'No' }),
  })
  const { errors } = caught(() => jars.createMany([{ id: 'a', size: -1 }, { id: 'b' }]))
  expect(errors.map(({ path }: any) => path)).toEqual([[0, 'size']])
})

test("a good row is not listed for holding a bad row's id in a unique field", () => {
  const pots = new LocalRecord<any>('pots', { storage: memoryStorage(), schema, unique: ['key'] })
  const { errors } = caught(() => pots.createMany([{ id: 'a' }, { id: 'b', litres: 1, key: 'a' }]))
  expect(errors.map(({ path }: any) => path)).toEqual([[0, 'litres']])
})

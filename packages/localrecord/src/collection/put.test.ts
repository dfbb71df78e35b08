import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import {
  ArgumentError,
  type CollectionOptions,
  LocalRecord,
  memoryStorage,
  QuotaError,
  type RecordStorage,
  transaction,
  undoHistory,
  ValidationError,
} from '../index.js'
import { staticTable } from '../static/index.js'
import { STORAGES } from '../testing/peers.js'
import { filledPlanner } from '../testing/planner.js'
import { caught, dump, filledCopy, ids, recorded, reopen } from '../testing/storages.js'

const open = (options: CollectionOptions<any> = {}, storage: RecordStorage = memoryStorage()) =>
  new LocalRecord<any>('plants', { storage, ...options })

const fern = { id: 'fern', name: 'Fern', note: 'Shade', pot: { litres: 2, glazed: true } }
const ivy = { id: 'ivy', name: 'Ivy' }
const issuesOf = (act: () => unknown) => caught(act).errors.map(({ path, code }: any) => [...path, code])

/** A collection over rows that were stored with no options. */
function stored(options: CollectionOptions<any> = {}, rows: object[] = [fern, ivy]) {
  const disk = memoryStorage()
  open({}, disk).createMany(rows)
  const { storage, calls } = recorded(disk)
  return {
    disk,
    plants: open(options, storage),
    reloaded: (others = options) => open(others, reopen(disk)).all(),
    writes: () => calls.filter((method) => method === 'setItem' || method === 'removeItem').length,
  }
}

describe.each<[string, (plants: LocalRecord<any>, row: any) => any]>([
  ['put', (plants, row) => plants.put(row)],
  ['putMany', (plants, row) => plants.putMany([row])[0]],
])('%s', (_, put) => {
  test('creates a record at the end, even a copy of another', () => {
    const { plants, reloaded } = stored()
    const record = put(plants, { ...ivy, id: 0 })
    expect(record).toBe(plants.get(0))
    expect(reloaded()).toEqual([fern, ivy, { ...ivy, id: 0 }])
  })

  test('leaves a record exactly the row, in its place', () => {
    const { plants, reloaded } = stored()
    const row = { id: 'fern', height: 30, name: undefined, pot: { litres: 2 } }
    expect(put(plants, row)).toStrictEqual(row)
    expect(reloaded()).toStrictEqual([row, ivy])
    expect(put(plants, { id: 'fern' })).toStrictEqual({ id: 'fern' })
  })

  test('copies the row, and keeps the objects of fields that are equal', () => {
    const { plants } = stored()
    const { pot } = plants.get('fern')
    const row = { id: 'fern', pot: { ...pot }, tags: ['green'] }
    const record = put(plants, row)
    row.tags.push('late')
    expect([record.pot === pot, record.tags, Object.isFrozen(record.tags)]).toEqual([true, ['green'], true])
  })

  test('writes nothing and tells nobody of a row that changes nothing', () => {
    const { plants, writes } = stored()
    const [before, listener] = [plants.get('fern'), vi.fn()]
    plants.subscribe(listener)
    expect(put(plants, structuredClone(fern))).toBe(before)
    expect([writes(), listener.mock.calls]).toEqual([0, []])
  })

  test('keeps an id as it was first given', () => {
    const { plants, reloaded } = stored({}, [{ id: 7, name: 'Fern' }])
    put(plants, { id: '7', height: 1 })
    expect(reloaded()).toEqual([{ id: 7, height: 1 }])
  })

  test.each([[null], ['fern'], [[]], [{}], [{ id: null }], [{ id: NaN }], [{ id: 'fern', water() {} }]])(
    'refuses the row %o',
    (row) => {
      const { plants, writes } = stored()
      expect(() => put(plants, row)).toThrow(ArgumentError)
      expect([plants.all(), writes()]).toEqual([[fern, ivy], 0])
    },
  )

  test('takes a field that the row lacks back to its default', () => {
    const { plants, reloaded } = stored({ defaults: { note: 'None' } })
    expect(put(plants, { id: 'fern' })).toEqual({ id: 'fern', note: 'None' })
    expect(put(plants, { id: 'oak', note: undefined })).toEqual({ id: 'oak', note: 'None' })
    expect(reloaded().map(({ note }) => note)).toEqual(['None', 'None', 'None'])
  })

  test("stores a schema's output, and nothing of the old record", () => {
    const schema = z.object({ name: z.string().trim(), note: z.string().default('None') })
    const { plants, reloaded } = stored({ schema })
    const record = put(plants, { id: 'fern', name: ' Tree fern ', stripped: 1 })
    expect(record).toEqual({ id: 'fern', name: 'Tree fern', note: 'None' })
    expect(reloaded({})[0]).toEqual(record)
  })

  test('moves a record to another variant', () => {
    const schema = z.discriminatedUnion('state', [
      z.strictObject({ state: z.literal('seed') }),
      z.strictObject({ state: z.literal('sown'), bed: z.number() }),
    ])
    const { plants, reloaded } = stored({ schema }, [{ id: 'pea', state: 'sown', bed: 2 }])
    put(plants, { id: 'pea', state: 'seed' })
    expect(reloaded({})).toEqual([{ id: 'pea', state: 'seed' }])
  })

  test('transforms a row once, however often it comes', () => {
    const plants = open({ schema: z.object({ price: z.number().transform((price) => price * 100) }) })
    expect([2, 2, 3].map((price) => put(plants, { id: 'fern', price }).price)).toEqual([200, 200, 300])
  })

  test.each<[string, CollectionOptions<any>]>([
    ['the schema', { schema: z.looseObject({ name: z.string() }) }],
    ['validate', { validate: ({ name }) => ({ name: !name && 'Name it' }) }],
  ])('refuses a row that lacks what %s needs, although the record has it', (_, options) => {
    const { plants, writes } = stored(options)
    for (const id of ['fern', 'oak']) {
      const error = caught(() => put(plants, { id, note: 'Sun' }))
      expect(error).toBeInstanceOf(ValidationError)
      expect(error.errors.map(({ path }: any) => path.at(-1))).toEqual(['name'])
    }
    expect([plants.all(), writes()]).toEqual([[fern, ivy], 0])
  })

  describe('with stamps from beforeSave', () => {
    function stamped(options: CollectionOptions<any> = {}) {
      let clock = 0
      const beforeSave = (record: any, previous: any) => ({
        ...record,
        createdAt: previous?.createdAt ?? clock,
        updatedAt: clock,
      })
      const plants = open({ beforeSave, ...options })
      return (time: number, row: object) => ((clock = time), put(plants, { id: 'fern', ...row }))
    }

    test('a field that is changed or removed is stamped', () => {
      const putAt = stamped()
      putAt(1, { name: 'Fern', note: 'Shade' })
      expect(putAt(2, { name: 'Fern' })).toEqual({ id: 'fern', name: 'Fern', createdAt: 1, updatedAt: 2 })
      expect(putAt(3, { name: 'Ivy' })).toEqual({ id: 'fern', name: 'Ivy', createdAt: 1, updatedAt: 3 })
    })

    test('the same row again is no change, with its stamps or without', () => {
      const putAt = stamped({ defaults: { note: 'None' } })
      const record = putAt(1, { name: 'Fern' })
      expect(putAt(2, { name: 'Fern' })).toBe(record)
      expect(putAt(3, record)).toBe(record)
    })

    test('nor is one that differs only in what the schema takes out', () => {
      const putAt = stamped({
        schema: z.object({ name: z.string().trim(), createdAt: z.number(), updatedAt: z.number() }),
      })
      const record = putAt(1, { name: 'Fern' })
      expect(putAt(2, { name: ' Fern ', stripped: 1 })).toBe(record)
    })
  })

  test('takes a row in the newest shape, and stores it as migrated', () => {
    const migrations = [({ inches, ...rest }: any) => (inches ? { ...rest, cm: inches * 2.5 } : null)]
    const { plants, reloaded } = stored({ migrations }, [{ id: 'fern', inches: 2, note: 'Shade' }, { id: 'dropped' }])
    const rows = [
      { id: 'fern', cm: 5 },
      { id: 'dropped', cm: 7 },
    ]
    for (const row of rows) put(plants, row)
    expect(reloaded()).toEqual(rows)
  })

  test('gives an instance of the model', () => {
    class Plant {
      declare name: string
      get label() {
        return `${this.name}!`
      }
    }
    const { plants } = stored({ model: Plant })
    expect(['fern', 'oak'].map((id) => put(plants, { id, name: id }).label)).toEqual(['fern!', 'oak!'])
  })

  describe('on a seed', () => {
    const seed = staticTable('plants', { moss: { name: 'Moss', note: 'Damp' } })

    test('removes its fields too, until a reset', () => {
      const { plants, reloaded } = stored({ seed }, [ivy])
      put(plants, { id: 'moss', name: 'Moss' })
      expect(reloaded()).toEqual([{ id: 'moss', name: 'Moss' }, ivy])
      plants.reset()
      expect(plants.all()).toEqual(seed.toArray())
    })

    test('stores nothing if the row is the same', () => {
      const { plants, disk } = stored({ seed }, [])
      expect(put(plants, { id: 'moss', name: 'Moss', note: 'Damp' })).toEqual(seed.get('moss'))
      expect(dump(disk)).toEqual({})
    })

    test('that was destroyed, makes a new record', () => {
      const { plants, reloaded } = stored({ seed }, [ivy])
      plants.destroy({ id: 'moss' })
      put(plants, { id: 'moss', height: 1 })
      expect(reloaded()).toEqual([ivy, { id: 'moss', height: 1 }])
    })
  })

  test('changes nothing in a full storage', () => {
    const plants = open({}, filledCopy(stored().disk))
    expect(() => put(plants, { id: 'ivy', note: 'x'.repeat(100) })).toThrow(QuotaError)
    expect(plants.all()).toEqual([fern, ivy])
  })
})

describe('putMany', () => {
  test('gives the records in the order of the rows, and is one commit', () => {
    const { plants } = stored()
    const heard: unknown[] = []
    plants.subscribe((changes) => heard.push(changes.map(({ type, id }) => `${type} ${id}`)))
    const rows = [{ id: 'oak' }, ivy, { id: 'fern' }]
    expect([plants.putMany(rows), plants.putMany([])]).toEqual([rows, []])
    expect(heard).toEqual([['create oak', 'update fern']])
  })

  test.each([[ivy], [undefined], [[{ id: 7 }, { id: '7' }]], [[{ id: 'fern' }, { name: 'Oak' }]]])(
    'refuses %o whole',
    (rows) => {
      const { plants, writes } = stored()
      expect(() => plants.putMany(rows as any)).toThrow(ArgumentError)
      expect([plants.all(), writes()]).toEqual([[fern, ivy], 0])
    },
  )

  test('checks uniqueness in the state that it ends in', () => {
    const { plants } = stored({ unique: ['name'] })
    expect(issuesOf(() => plants.put({ id: 'ivy', name: 'Fern' }))).toEqual([['name', 'not_unique']])
    expect(issuesOf(() => plants.putMany([{ id: 'oak', name: 'Fern' }]))).toEqual([[0, 'name', 'not_unique']])
    plants.putMany([
      { id: 'ivy', name: 'Fern' },
      { id: 'fern', name: 'Ivy' },
    ])
    plants.putMany([{ id: 'oak', name: 'Fern' }, { id: 'ivy' }])
    expect(plants.query().pluck('name')).toEqual(['Ivy', undefined, 'Fern'])
  })

  test('lets a row refer to a later one', () => {
    const plants: LocalRecord<any> = open({ references: { parentId: { to: () => plants } } })
    expect(ids(plants.putMany([{ id: 'shoot', parentId: 'stem' }, { id: 'stem' }]))).toEqual(['shoot', 'stem'])
  })
})

test('put checks references, and neither cascades nor nullifies', () => {
  const { projects, tasks, notes } = filledPlanner(memoryStorage())
  expect(issuesOf(() => tasks.put({ id: 'dig', projectId: 'shed' }))).toEqual([['projectId', 'missing_reference']])
  projects.put({ id: 'garden' })
  tasks.put({ id: 'dig' })
  expect([tasks.count(), notes.get('note').taskIds]).toEqual([3, ['dig', 'call']])
  projects.destroy({ id: 'garden' })
  expect(ids(tasks.all())).toEqual(['dig', 'call'])
})

test('in a transaction put sees earlier writes, and is rolled back with them', () => {
  const { plants, reloaded, writes } = stored()
  const write = () => {
    plants.update(fern, { note: 'Sun' })
    plants.destroy(ivy)
    return plants.putMany([{ id: 'fern', name: 'Fern' }, { id: 'ivy' }])
  }
  expect(() =>
    transaction(() => {
      write()
      throw new Error('Stop')
    }),
  ).toThrow('Stop')
  expect([plants.all(), writes()]).toEqual([[fern, ivy], 0])
  transaction(write)
  expect(reloaded()).toEqual([{ id: 'fern', name: 'Fern' }, { id: 'ivy' }])
})

test('put replaces what is stored now, though this page has not heard of it', () => {
  const { plants, disk, reloaded } = stored()
  plants.all()
  const other = open({}, reopen(disk))
  other.createProperty(ivy, { height: 80 })
  other.createMany([{ id: 'oak', height: 900 }])
  other.destroy(fern)
  plants.putMany([ivy, { id: 'oak' }, fern])
  expect(reloaded()).toEqual([ivy, { id: 'oak' }, fern])
})

describe.each(STORAGES)('on %s', (_, connect) => {
  async function shared() {
    const peers = await connect()
    const [here, there] = [open({}, peers.here), open({}, peers.there)]
    here.createMany([fern, ivy])
    peers.sync()
    return { here, there, sync: peers.sync }
  }

  test('a peer hears put as an update that removes fields', async () => {
    const { here, there, sync } = await shared()
    const listener = vi.fn()
    there.subscribe(listener)
    const record = here.put({ id: 'fern', height: 30 })
    sync()
    await vi.waitUntil(() => listener.mock.calls.length)
    expect(listener.mock.calls).toEqual([[[{ type: 'update', id: 'fern', record, previous: fern, origin: 'remote' }]]])
    expect(there.all()).toStrictEqual([record, ivy])
  })

  test("put merges by field with a peer's edit in the same moment", async () => {
    const { here, there, sync } = await shared()
    here.put({ id: 'fern', name: 'Fern', height: 30 })
    there.update(fern, { name: 'Tree fern' })
    sync()
    const merged = { id: 'fern', name: 'Tree fern', height: 30 }
    expect([here.get('fern'), there.get('fern')]).toStrictEqual([merged, merged])
  })

  test('putMany is one step to undo and redo', async () => {
    const { here, there, sync } = await shared()
    const history = undoHistory([here])
    const rows = [{ id: 'fern', height: 30 }, ivy, { id: 'oak' }]
    here.putMany(rows)
    history.undo()
    sync()
    expect([there.all(), history.canUndo]).toStrictEqual([[fern, ivy], false])
    history.redo()
    sync()
    expect(there.all()).toStrictEqual(rows)
  })
})

import fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { ArgumentError, type CollectionOptions, LocalRecord, memoryStorage, oneOf, ValidationError } from '../index.js'
import { staticTable } from '../static/index.js'
import { caught, dump, ids, recorded, reopen } from '../testing/storages.js'

const open = (options: CollectionOptions<any> = {}) =>
  new LocalRecord<any>('birds', { storage: memoryStorage(), ...options })
const codes = (save: { errors: readonly { path: unknown[]; code: string }[] }) =>
  save.errors.map(({ path, code }) => [code, ...path])

afterEach(() => void vi.useRealTimers())

describe('create', () => {
  test('constructing touches no storage', () => {
    const { calls, storage } = recorded(memoryStorage())
    const nests = new LocalRecord('nests', { storage })
    open({ storage, references: { nestId: { to: nests } } }).create({ name: 'wren' })
    expect(calls).toEqual([])
  })

  test("takes a snapshot, and leaves the caller's objects alone", () => {
    const attributes = { name: 'wren', songs: [{ notes: 3 }] }
    const save = open().create(attributes)
    attributes.songs[0]!.notes = 4
    const record = save.orThrow('w')
    expect(record).toEqual({ id: 'w', name: 'wren', songs: [{ notes: 3 }] })
    expect(Object.isFrozen(record.songs[0])).toBe(true)
    expect(Object.isFrozen(attributes.songs)).toBe(false)
    expect(attributes).not.toHaveProperty('id')
  })

  test('says why it failed, and saves at most once', () => {
    const birds = open({ validate: ({ name }) => (name ? undefined : { name: 'Name it' }), allowDuplicates: true })
    const bad = birds.create({ name: '' })
    expect(bad()).toBe(false)
    expect(bad.errors).toEqual([{ path: ['name'], code: 'invalid', message: 'Name it' }])
    expect(caught(bad.orThrow)).toMatchObject({
      name: 'ValidationError',
      errors: bad.errors,
      message: expect.stringMatching(/birds.*name: Name it/),
    })
    const good = birds.create({ name: 'wren' })
    expect(good.isValid()).toBe(true)
    expect(birds.count()).toBe(0)
    expect(good()).toBeTruthy()
    expect(good()).toBe(false)
    expect(birds.count()).toBe(1)
  })

  test("7 and '7' are one record, whose id comes back as given", () => {
    const storage = memoryStorage()
    open({ storage }).create({ id: 7, name: 'wren' })()
    const birds = open({ storage: reopen(storage) })
    expect(birds.find('7')?.id).toBe(7)
    expect([birds.count({ id: '7' }), birds.count({ id: oneOf(['7']) })]).toEqual([1, 1])
    const save = birds.create({ name: 'rook' })
    expect(save.isValid('7')).toBe(false)
    expect(codes(save)).toEqual([['id_taken', 'id']])
    expect(birds.update({ id: '7' }, { name: 'jay', id: '7' }).id).toBe(7)
    expect(() => birds.update({ id: 7 }, { id: 8 })).toThrow(/ids never change/)
    for (const id of [NaN, Infinity, {}, true]) expect(() => save(id as any)).toThrow(ArgumentError)
  })

  test('an exact copy is deep, in any key order, ids aside', () => {
    const birds = open()
    birds.create({ a: { x: 1, y: [new Date(5)] }, b: 2 })('one')
    const save = birds.create({ id: 'two', b: 2, a: { y: [new Date(5)], x: 1 } })
    expect(save()).toBe(false)
    expect(codes(save)).toEqual([['duplicate']])
    expect(birds.create({ b: '2', a: { y: [new Date(5)], x: 1 } })()).toBeTruthy()
    birds.update({ id: 'one' }, { b: 3 })
    expect(save()).toBeTruthy()
  })

  test('keeps creation order when the clock goes backwards', () => {
    const storage = memoryStorage()
    for (const [id, time] of [
      ['c', 9e11],
      ['a', 0],
      ['b', -5e11],
    ] as const) {
      vi.setSystemTime(time)
      open({ storage: reopen(storage) }).create({ id, name: id })()
    }
    expect(ids(open({ storage }).all())).toEqual(['c', 'a', 'b'])
  })

  test('createMany is all or nothing, and names the row', () => {
    const birds = open({ unique: ['name'] })
    expect(codes(caught(() => birds.createMany([{ name: 'a' }, { name: 'b' }, { name: 'a', n: 1 }])))).toEqual([
      ['not_unique', 2, 'name'],
    ])
    expect(birds.all()).toEqual([])
    expect(birds.createMany([{ name: 'a' }, { name: 'b' }])).toEqual(birds.all())
  })

  test('findOrCreateBy', () => {
    const birds = open()
    const made = birds.findOrCreateBy({ name: 'wren' }, { seen: 1 })
    expect(made).toMatchObject({ name: 'wren', seen: 1 })
    expect(birds.findOrCreateBy({ name: 'wren' }, { seen: 2 })).toBe(made)
  })
})

describe('update', () => {
  test('merges onto what is stored now', () => {
    const birds = open()
    const stale = birds.create({ name: 'wren', seen: 1 }).orThrow()
    birds.update(stale, { seen: 2 })
    expect(birds.update(stale, { name: 'jay' })).toMatchObject({ name: 'jay', seen: 2 })
    expect(birds.update(stale, ({ seen }) => ({ seen: seen + 1 })).seen).toBe(3)
  })

  test('an object given to createMany finds its record, however that has changed', () => {
    const birds = open()
    const rows = [{ name: 'wren' }, { name: 'rook' }]
    const [, rook] = birds.createMany(rows)
    birds.update(rook, { name: 'jay' })
    expect(birds.update(rows[1], { name: 'crow' })).toEqual({ id: rook.id, name: 'crow' })
  })

  test('an exact copy finds its record on a page that has just opened', () => {
    const storage = memoryStorage()
    open({ storage }).create({ name: 'wren' })('w')
    expect(open({ storage: reopen(storage) }).update({ name: 'wren' }, { name: 'jay' }).id).toBe('w')
  })

  test('a change that changes nothing writes nothing, and unchanged records keep their identity', () => {
    const { calls, storage } = recorded(memoryStorage())
    const birds = open({ storage, beforeSave: (bird) => ({ ...bird, saves: (bird.saves ?? 0) + 1 }) })
    const [wren, rook] = birds.createMany([{ tags: ['small'] }, { tags: [] }])
    calls.length = 0
    expect(birds.update(wren, { tags: ['small'] })).toBe(wren)
    expect(calls).not.toContain('setItem')
    expect(birds.update(wren, { tags: [] })).toMatchObject({ saves: 2 })
    birds.reload()
    expect(birds.all()[1]).toBe(rook)
  })

  test('stores bytes that were changed in place', () => {
    const storage = memoryStorage()
    const birds = open({ storage })
    const { bytes } = birds.create({ bytes: Uint8Array.of(1) }).orThrow('b')
    bytes[0] = 2
    birds.update({ id: 'b' }, { bytes })
    expect(open({ storage: reopen(storage) }).find('b')?.bytes).toEqual(Uint8Array.of(2))
  })

  test('find and update on a page that has just opened read one record', () => {
    const disk = memoryStorage()
    open({ storage: disk }).createMany(Array.from({ length: 200 }, (_, id) => ({ id, n: id })))
    const { calls, storage } = recorded(disk)
    const birds = open({ storage })
    expect(birds.find(150)?.n).toBe(150)
    expect(birds.update({ id: 20 }, { n: -1 }).n).toBe(-1)
    expect(calls).not.toContain('key')
    expect(calls.length).toBeLessThan(25)
  })
})

describe('options', () => {
  test('defaults fill what is missing, in older records too, and are never shared', () => {
    const storage = memoryStorage()
    open({ storage }).create({ name: 'old' })('old')
    const defaults = { tags: [], seen: 0 }
    const birds = open({ storage, defaults })
    expect(birds.create({ seen: undefined }).orThrow('new')).toEqual({ id: 'new', tags: [], seen: 0 })
    expect(birds.update({ id: 'old' }, { seen: 1 })).toEqual({ id: 'old', name: 'old', tags: [], seen: 1 })
    expect(Object.isFrozen(defaults.tags)).toBe(false)
  })

  test('beforeSave runs before validation, with the previous record', () => {
    const birds = open({
      beforeSave: (bird, previous) => ({ ...bird, name: bird.name.trim(), was: previous?.name ?? null }),
      validate: ({ name }) => ({ name: !name && 'Name it' }),
    })
    expect(birds.create({ name: ' ' })()).toBe(false)
    expect(birds.update(birds.create({ name: ' wren' }).orThrow(), { name: 'jay ' })).toMatchObject({
      name: 'jay',
      was: 'wren',
    })
    expect(() => open({ beforeSave: (() => {}) as any }).create({})()).toThrow(/must return the record/)
  })

  test('validate is not run on load, and must be synchronous', () => {
    const storage = memoryStorage()
    open({ storage }).create({ name: '' })()
    expect(open({ storage, validate: () => ({ name: 'No' }) }).count()).toBe(1)
    expect(() => open({ validate: (async () => ({ name: 'No' })) as any }).create({})()).toThrow(/synchronously/)
  })

  test('unique takes fields and groups, and null never clashes', () => {
    const birds = open({ unique: ['ring', ['nest', 'name']], allowDuplicates: true })
    birds.createMany([{ ring: 'A', nest: 1, name: 'x' }, { ring: null, nest: 2, name: 'x' }, { ring: null }, {}])
    const save = birds.create({ ring: 'A', nest: 2, name: 'x' })
    expect(save()).toBe(false)
    expect(codes(save)).toEqual([
      ['not_unique', 'ring'],
      ['not_unique', 'name'],
    ])
    expect(() => birds.update(birds.all()[1], { nest: 1 })).toThrow(ValidationError)
    expect(birds.update(birds.all()[0], { name: 'y' }).ring).toBe('A')
  })

  test.each([
    [{ uniqe: [] }, /"uniqe" is no option/],
    [{ unique: 'name' }, /unique must be/],
    [{ storage: {} }, /storage must be/],
    [{ schema: {} }, /Standard Schema/],
    [{ seed: [{ id: 'a' }] }, /static table/],
    [{ defaults: { at: () => 1 } }, /defaults must be/],
    [{ references: { a: { to: undefined } } }, /references must be/],
    [{ references: { a: { to: () => {}, onDelete: 'cascade' } } }, /onDestroy/],
    [{ migrations: [undefined] }, /migrations must be/],
  ])('refuses %o', (options, message) => {
    expect(() => open(options as any)).toThrow(message)
  })

  test('no namespace, name or id reaches the keys of another', () => {
    const texts = ['', ':', 'a', 'a:', ':a', '%003a', '%', '\0', '\uD800', '__proto__']
    const storage = memoryStorage()
    const all = texts.flatMap((namespace) => texts.map((name) => ({ namespace, name })))
    for (const { namespace, name } of all) {
      new LocalRecord<any>(name, { namespace, storage }).createMany(
        texts.map((id) => ({ id, at: [namespace, name, id] })),
      )
    }
    expect(storage.length).toBe(texts.length ** 3)
    const page = reopen(storage)
    for (const { namespace, name } of all) {
      expect(new LocalRecord<any>(name, { namespace, storage: page }).destroyAll()).toEqual(
        texts.map((id) => ({ id, at: [namespace, name, id] })),
      )
    }
    expect(dump(storage)).toEqual({})
  })
})

describe('subscribe', () => {
  test('hears each commit once, and nothing from before it', () => {
    const storage = memoryStorage()
    open({ storage }).create({ n: 0 })('old')
    const birds = open({ storage })
    const listener = vi.fn()
    const stop = birds.subscribe(listener)
    const [a, b] = birds.createMany([{ n: 1 }, { n: 2 }])
    const changed = birds.update(a, { n: 3 })
    birds.destroy(b)
    stop()
    birds.destroyAll()
    const origin = 'local'
    expect(listener.mock.calls.flat()).toEqual([
      [a, b].map((record) => ({ type: 'create', id: record.id, record, previous: null, origin })),
      [{ type: 'update', id: a.id, record: changed, previous: a, origin }],
      [{ type: 'destroy', id: b.id, record: b, previous: b, origin }],
    ])
  })

  test('a listener that throws or writes harms neither the write nor the others', () => {
    const onError = vi.fn()
    const birds = open({ onError })
    const heard: unknown[] = []
    birds.subscribe(([change]) => {
      if (change!.id !== 'a') return
      birds.create({ n: 2 })('b')
      birds.create({ n: 3 })('c')
      throw new Error('Listener')
    })
    birds.subscribe((changes) => heard.push(ids(changes)))
    expect(birds.create({ n: 1 })('a')).toBeTruthy()
    expect(heard).toEqual([['a'], ['b'], ['c']])
    expect(onError.mock.calls).toEqual([[new Error('Listener')]])
  })

  test('a listener removed by an earlier one is not called', () => {
    const birds = open()
    const later = vi.fn()
    birds.subscribe(() => stop())
    const stop = birds.subscribe(later)
    birds.create({})()
    expect(later).not.toHaveBeenCalled()
  })
})

test('random operations and reloads agree with a plain model', () => {
  const id = fc.constantFrom('s1', 's2', 'a', 'b', 'c')
  const n = fc.nat(3)
  const step = fc.tuple(
    fc.constantFrom(
      'create',
      'create',
      'update',
      'update',
      'destroy',
      'many',
      'get',
      'edit',
      'replace',
      'upsert',
      'upsertMany',
      'destroyAll',
      'reset',
      'reload',
      'twin',
      'clear',
    ),
    id,
    n,
    id,
  )
  const rows = [
    { id: 's1', n: 10 },
    { id: 's2', n: 11 },
  ]
  const seed = staticTable('start', rows)
  const fails = (act: () => unknown) => {
    try {
      return act() === false
    } catch {
      return true
    }
  }
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40 }), (steps) => {
      const disk = memoryStorage()
      let storage = reopen(disk)
      let birds = open({ storage, seed })
      let twin = open({ storage, seed })
      let model: { id: string; n: number; extra?: number }[] = [...rows]
      for (const [verb, id, n, other] of steps) {
        const has = (key: string) => model.some((row) => row.id === key)
        const clashes = (key: string, value: number) =>
          has(key) || model.some((row) => row.n === value && !('extra' in row))
        const merged = (into: typeof model, row: (typeof model)[number]) =>
          into.some((old) => old.id === row.id)
            ? into.map((old) => (old.id === row.id ? { ...old, ...row } : old))
            : [...into, row]
        const [refused, expected, next] = {
          create: () => [fails(() => birds.create({ n })(id)), clashes(id, n), [...model, { id, n }]] as const,
          update: () =>
            [
              fails(() => birds.update({ id }, { n })),
              !has(id),
              model.map((row) => (row.id === id ? { ...row, n } : row)),
            ] as const,
          get: () => [fails(() => birds.get(id)), !has(id), model] as const,
          edit: () => [birds.edit({ id }, { n })() === false, !has(id), merged(model, { id, n })] as const,
          replace: () =>
            [
              fails(() => birds.replace({ id }, { n })),
              !has(id),
              model.map((row) => (row.id === id ? { id, n } : row)),
            ] as const,
          upsert: () =>
            [fails(() => birds.upsert({ id, n, extra: n })), false, merged(model, { id, n, extra: n })] as const,
          upsertMany: () => {
            const batch = [
              { id, n },
              { id: other, n, extra: n },
            ]
            return [fails(() => birds.upsertMany(batch)), id === other, batch.reduce(merged, model)] as const
          },
          destroy: () => [fails(() => birds.destroy({ id })), !has(id), model.filter((row) => row.id !== id)] as const,
          many: () => {
            const batch = [
              { id, n },
              { id: other, n: n + 1 },
            ]
            return [
              fails(() => birds.createMany(batch)),
              id === other || clashes(id, n) || clashes(other, n + 1),
              [...model, ...batch],
            ] as const
          },
          destroyAll: () => [fails(() => birds.destroyAll()), false, []] as const,
          reset: () => [fails(() => birds.reset()), false, rows] as const,
          clear: () => [fails(() => disk.clear()), false, rows] as const,
          twin: () => [fails(() => ([birds, twin] = [twin, birds])), false, model] as const,
          reload: () => {
            storage = reopen(disk)
            ;[birds, twin] = [open({ storage, seed }), open({ storage, seed })]
            return [false, false, model] as const
          },
        }[verb]()
        expect(refused).toBe(expected)
        if (!refused) model = [...next]
        // Not after every step, so that some steps meet a collection that has not been read.
        expect(n % 2 ? birds.all() : model).toEqual(model)
      }
      expect([birds.all(), twin.all(), open({ storage: reopen(disk), seed }).all()]).toEqual([model, model, model])
    }),
    { seed: 2026, numRuns: 500 },
  )
})

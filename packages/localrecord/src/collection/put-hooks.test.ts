import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { type CollectionOptions, LocalRecord, memoryStorage } from '../index.js'

function open(options: CollectionOptions<any> = {}, storage = memoryStorage()) {
  return new LocalRecord<any>('things', { storage, ...options })
}

describe('put, with a beforeSave that leaves the stored record as it is', () => {
  const beforeSave = (note: any) => ({ ...note, title: note.title.trim() })
  const row = { id: 'a', title: 'One', tags: ['x'] }

  test('takes the same row again', () => {
    const notes = open({ beforeSave })
    const note = notes.put(row)
    expect(notes.put(row)).toBe(note)
  })

  test('removes a field', () => {
    const notes = open({ beforeSave })
    notes.put({ ...row, pinned: true })
    expect(notes.put(row)).toEqual(row)
  })
})

describe('put removes a field that beforeSave would alter', () => {
  let tick = 0
  const lower = (user: any) => (user.email ? { ...user, email: user.email.toLowerCase() } : user)

  test.each<[string, CollectionOptions<any>, object, object]>([
    ['in case', { beforeSave: lower }, { email: 'Ann@Example.org' }, {}],
    ['or throw on', { beforeSave: lower }, { email: 7 }, {}],
    [
      'in order, and goes back to its default',
      { defaults: { tags: [] }, beforeSave: (user) => ({ ...user, tags: [...user.tags].sort((a, b) => a - b) }) },
      { tags: [2, 1] },
      { tags: [] },
    ],
    [
      'by a stamp inside it',
      { beforeSave: (user) => (user.session ? { ...user, session: { ...user.session, seen: ++tick } } : user) },
      { session: { token: 'secret' } },
      {},
    ],
    [
      'by a stamp inside it, and goes back to null',
      {
        defaults: { session: null },
        beforeSave: (user) => (user.session ? { ...user, session: { ...user.session, seen: ++tick } } : user),
      },
      { session: { token: 'secret' } },
      { session: null },
    ],
    ['by leaving it out', { beforeSave: ({ token: _, ...user }) => user }, { token: 'secret' }, {}],
    [
      'or fill in by chance',
      { beforeSave: (user) => ({ token: ++tick, ...user }) },
      { token: 'secret' },
      { token: expect.any(Number) },
    ],
    [
      'by a stamp that it always adds',
      { beforeSave: (user) => ({ ...user, session: { ...user.session, seen: ++tick } }) },
      { session: { token: 'secret' } },
      { session: { seen: expect.any(Number) } },
    ],
  ])('%s', (_, options, held, left) => {
    const storage = memoryStorage()
    open({}, storage).put({ id: 'me', ...held })
    open(options, storage).put({ id: 'me' })
    expect(open({}, storage).all()).toEqual([{ id: 'me', ...left }])
  })

  test('but a stamp that is never the same twice is no change', () => {
    const users = open({ beforeSave: (user) => ({ ...user, at: new Date(++tick), meta: { revision: ++tick } }) })
    const user = users.put({ id: 'me' })
    expect(users.put({ id: 'me' })).toBe(user)
  })
})

test('put takes a renewed stamp back to its default, also when the clock ticks during the call', () => {
  let now = 0
  const leases = new LocalRecord<any>('leases', {
    storage: memoryStorage(),
    defaults: { until: null },
    beforeSave: (lease) => ({ ...lease, until: lease.until && ++now }),
  })
  leases.put({ id: 'a', until: 1 })
  expect(leases.put({ id: 'a' }).until).toBeNull()
})

test.each(['upsert', 'put'])('%s stores what beforeSave takes from a field that the schema strips', (verb) => {
  let stamps = 0
  const people = new LocalRecord<any>('people', {
    storage: memoryStorage(),
    schema: z.object({ name: z.string(), stamp: z.number() }),
    beforeSave: (person) => ({ ...person, name: person.display_name ?? person.name, stamp: ++stamps }),
  })
  people[verb]({ id: 1, display_name: 'Ann' })
  const anna = people[verb]({ id: 1, display_name: 'Anna' })
  expect(anna.name).toBe('Anna')
  expect(people[verb]({ id: 1, display_name: 'Anna' })).toBe(anna)
})

test.each(['upsert', 'put'])('%s does not run beforeSave for a row that equals its record', (verb) => {
  let runs = 0
  const people = new LocalRecord<any>('people', { storage: memoryStorage(), beforeSave: (person) => (runs++, person) })
  people[verb]({ id: 1, name: 'Ann' })
  people[verb]({ id: 1, name: 'Ann' })
  expect(runs).toBe(1)
})

test('put takes an empty object back to a default that is an empty list', () => {
  const notes = new LocalRecord<any>('notes', {
    storage: memoryStorage(),
    defaults: { parts: [] },
    beforeSave: (note) => ({ ...note, stamp: 1 }),
  })
  notes.put({ id: 1, parts: {} })
  expect(notes.put({ id: 1 }).parts).toEqual([])
})
